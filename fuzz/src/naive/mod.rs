//! ANDSF selection in the plainest way: every rule, every entry, no index and no shortcut.
//!
//! It is written from TS 24.312 and the manual's readings, and shares no logic with the reference.
//! It takes valid documents only. Where several answers are allowed it gives the one that the
//! readings name.
//!
//! ```
//! use moconform_fuzz::naive;
//! use moconform_reference::Spec;
//! use serde_json::json;
//!
//! let tree = json!({"ANDSF": {"Policy": [{"@name": "wlan", "RulePriority": 1, "PLMN": "00101",
//!     "PrioritizedAccess": [{"AccessTechnology": 3, "AccessNetworkPriority": 1}]}]}});
//! let policy = naive::policy(Spec::AndsfR9, &tree)?;
//! let ue = naive::ue(&json!({"home_plmn": "00101", "available": [{"AccessTechnology": 3}]}))?;
//! assert_eq!(policy.evaluate(&ue).active_rule, Some("wlan"));
//! # Ok::<(), serde_json::Error>(())
//! ```

mod leaves;
mod place;
mod time;

use moconform_reference::Spec;
use serde::Deserialize;
use serde_json::Value;

use leaves::{Hex, agrees};
pub(crate) use place::same_leading_bits;
use place::{Area, Location};
use time::{Moment, Window};

/// The rules under `ANDSF/Policy`.
#[derive(Debug)]
pub struct Policy {
    spec: Spec,
    rules: Vec<Rule>,
}

#[derive(Debug, Deserialize)]
#[serde(rename_all = "PascalCase")]
struct Rule {
    #[serde(rename = "@name", default)]
    name: String,
    rule_priority: i64,
    prioritized_access: Vec<Access>,
    #[serde(default)]
    validity_area: Area,
    roaming: Option<bool>,
    #[serde(rename = "PLMN")]
    plmn: String,
    #[serde(default)]
    time_of_day: Vec<Window>,
}

#[derive(Debug, Deserialize)]
#[serde(rename_all = "PascalCase")]
struct Access {
    #[serde(flatten)]
    network: Network,
    access_network_priority: u8,
}

#[derive(Debug, Deserialize)]
#[serde(rename_all = "PascalCase")]
struct Network {
    access_technology: u8,
    access_id: Option<String>,
    secondary_access_id: Option<Hex>,
}

/// Where and when a UE is, and what it can reach.
#[derive(Debug, Deserialize)]
pub struct Ue {
    home_plmn: String,
    registered_plmn: Option<String>,
    #[serde(default)]
    equivalent_home_plmns: Vec<String>,
    #[serde(default)]
    equivalent_plmns: Vec<String>,
    #[serde(default)]
    roaming: bool,
    time: Option<Moment>,
    location: Option<Location>,
    #[serde(default)]
    available: Vec<Network>,
}

/// The answer of `andsf.select`.
#[derive(Debug, PartialEq, Eq)]
pub struct Selection<'a> {
    /// The rules whose conditions hold, in document order.
    pub valid_rules: Vec<&'a str>,
    /// The rule that gives the access.
    pub active_rule: Option<&'a str>,
    /// An index into the UE's `available`.
    pub access: Option<usize>,
}

/// Reads the rules of a valid ANDSF object in canonical JSON.
pub fn policy(spec: Spec, tree: &Value) -> serde_json::Result<Policy> {
    let mut rules = tree["ANDSF"]
        .get("Policy")
        .map_or(Ok(Vec::new()), Vec::<Rule>::deserialize)?;
    for (position, rule) in rules
        .iter_mut()
        .enumerate()
        .filter(|(_, rule)| rule.name.is_empty())
    {
        rule.name = format!("item-{}", position + 1);
    }
    Ok(Policy { spec, rules })
}

/// Reads the protocol's `ue` object.
pub fn ue(ue: &Value) -> serde_json::Result<Ue> {
    Ue::deserialize(ue)
}

impl Policy {
    /// The valid rule of the lowest RulePriority that gives an access is active (V9.0.0 5.6).
    pub fn evaluate(&self, ue: &Ue) -> Selection<'_> {
        let valid: Vec<&Rule> = self
            .rules
            .iter()
            .filter(|rule| self.is_valid(rule, ue))
            .collect();
        let best_set = valid.iter().map(|rule| self.set(rule, ue)).min();
        // Of equal minima `min_by_key` returns the first: reading `ties`.
        let winner = valid
            .iter()
            .filter(|rule| Some(self.set(rule, ue)) == best_set)
            .filter_map(|rule| Some((rule, rule.best_access(&ue.available)?)))
            .min_by_key(|(rule, _)| rule.rule_priority);
        Selection {
            valid_rules: valid.iter().map(|rule| rule.name.as_str()).collect(),
            active_rule: winner.map(|(rule, _)| rule.name.as_str()),
            access: winner.map(|(_, access)| access),
        }
    }

    /// V9.0.0 4. In Release 12 the PLMN only says whose rule it is (5.4.45).
    fn is_valid(&self, rule: &Rule, ue: &Ue) -> bool {
        (self.spec != Spec::AndsfR9
            || rule.plmn == ue.home_plmn
            || rule.plmn == ue.registered_plmn())
            && rule.roaming.is_none_or(|roaming| roaming == ue.roaming)
            && rule.validity_area.holds(ue.location.as_ref())
            && time::holds(&rule.time_of_day, ue.time)
    }

    /// The lowest set with a valid rule is used (TS 24.302 6.8.2.2.4, reading `policy-sets`).
    fn set(&self, rule: &Rule, ue: &Ue) -> u8 {
        let is_registered =
            rule.plmn == ue.registered_plmn() || ue.equivalent_plmns.contains(&rule.plmn);
        let is_home = rule.plmn == ue.home_plmn || ue.equivalent_home_plmns.contains(&rule.plmn);
        match (is_registered, is_home) {
            _ if self.spec == Spec::AndsfR9 => 0,
            (true, _) => 0,
            (false, true) => 1,
            (false, false) => 2,
        }
    }
}

impl Ue {
    fn registered_plmn(&self) -> &str {
        self.registered_plmn.as_ref().unwrap_or(&self.home_plmn)
    }
}

impl Rule {
    /// The available network with the lowest priority from 1 to 250 (V9.0.0 5.11).
    fn best_access(&self, available: &[Network]) -> Option<usize> {
        let ranked = available.iter().enumerate().filter_map(|(index, network)| {
            let (position, entry) = self.entry_for(network)?;
            Some((entry.access_network_priority, position, index))
        });
        ranked
            .filter(|(priority, ..)| *priority <= 250)
            .min()
            .map(|(.., index)| index)
    }

    /// Reading `access-most-specific`. Of entries that are alike in all, the first counts.
    fn entry_for(&self, network: &Network) -> Option<(usize, &Access)> {
        let entries = self.prioritized_access.iter().enumerate().rev();
        entries
            .filter(|(_, entry)| entry.network.names(network))
            .max_by_key(|(_, entry)| {
                let named = &entry.network;
                (
                    named.secondary_access_id.is_some(),
                    named.access_id.is_some(),
                    entry.access_network_priority,
                )
            })
    }
}

impl Network {
    /// V9.0.0 5.9 to 5.10A. A WiMAX NAP-ID has no letter case: reading `wimax-id-spelling`.
    fn names(&self, seen: &Self) -> bool {
        const WIMAX: u8 = 4;
        let same_id = match (&self.access_id, &seen.access_id) {
            (Some(named), Some(seen)) if self.access_technology == WIMAX => {
                named.eq_ignore_ascii_case(seen)
            }
            (named, seen) => agrees(named, seen),
        };
        self.access_technology == seen.access_technology
            && same_id
            && agrees(&self.secondary_access_id, &seen.secondary_access_id)
    }
}
