//! Selection, discovery and routing: TS 24.312 V9.0.0 4, V12.2.0 4.1.2 to 4.1.5, TS 24.302
//! 6.8.2.2.4.

use moconform::{Value, json};

use super::{Temper, traffic};
use crate::request::Request;
use crate::tree::{any_node, items, members};

const RESTRICTED: u64 = 254;
const CONTAINERS: [(&str, &str); 3] = [
    ("ForFlowBased", "ifom"),
    ("ForServiceBased", "mapcon"),
    ("ForNonSeamlessOffload", "nswo"),
];

/// Every node name that a rule may hold.
const NODES: &str = "RulePriority PrioritizedAccess AccessTechnology AccessId SecondaryAccessId AccessNetworkPriority \
    ValidityArea 3GPP_Location PLMN TAC LAC GERAN_CI UTRAN_CI EUTRA_CI 3GPP2_Location 1x SID NID Base_ID HRPD Sector_ID \
    Netmask WiMAX_Location NAP-ID BS-ID WLAN_Location HESSID SSID BSSID Geo_Location Circular AnchorLatitude \
    AnchorLongitude Radius Roaming TimeOfDay TimeStart TimeStop DateStart DateStop UpdatePolicy IPFlow App-ID OSId OSApps \
    OSAppId AddressType StartSourceIPaddress EndSourceIPaddress StartDestIPaddress EndDestIPaddress ProtocolType \
    StartSourcePortNumber EndSourcePortNumber StartDestPortNumber EndDestPortNumber QoS DomainName APN RoutingCriteria \
    RoutingRule";

pub(super) fn is_defined(node: &str) -> bool {
    NODES.split(' ').any(|known| known == node)
}

pub(super) struct Device<'a> {
    pub(super) ue: &'a Value,
    pub(super) is_r12: bool,
    pub(super) temper: Temper,
}

/// A rule and the index of the access that it gives.
type Choice<'t> = (Option<&'t Value>, Option<usize>);

fn name(rule: Option<&Value>) -> Value {
    rule.map(|rule| rule["@name"].clone()).unwrap_or_default()
}

fn names<'t>(rules: impl DoubleEndedIterator<Item = &'t Value>) -> Value {
    rules.rev().map(|rule| rule["@name"].clone()).collect()
}

impl Device<'_> {
    /// Release 9 passes over an unknown node, and Release 12 over its rule. Only the eager UE knows
    /// App-ID.
    fn supports(&self, rule: &Value) -> bool {
        let is_foreign = |node: &str, _: &Value| {
            !is_defined(node) || node == "App-ID" && self.temper == Temper::Idle
        };
        !self.is_r12 || !any_node(rule, &is_foreign)
    }

    fn is_here_and_now(&self, holder: &Value) -> bool {
        self.is_in_area(&holder["ValidityArea"], self.is_r12)
            && self.is_in_time(&holder["TimeOfDay"])
    }

    fn is_valid(&self, rule: &Value) -> bool {
        let own_plmn = if self.temper == Temper::Idle {
            "home_plmn"
        } else {
            "registered_plmn"
        };
        self.supports(rule)
            && self.is_here_and_now(rule)
            && rule
                .get("Roaming")
                .is_none_or(|roaming| *roaming == self.ue["roaming"])
            && (self.is_r12 || rule["PLMN"] == self.ue[own_plmn])
    }

    /// The best priority that any entry gives to an available network, and the last network that
    /// has it.
    fn best_access(&self, rule: &Value) -> Option<(u64, usize)> {
        let entries = items(
            rule.get("PrioritizedAccess")
                .unwrap_or(&rule["RoutingRule"]),
        );
        let rank = |network: &Value| {
            let fits = |entry: &&Value| {
                let hessid = entry
                    .get("SecondaryAccessId")
                    .zip(network.get("SecondaryAccessId"));
                *entry.get("AccessTechnology").unwrap_or(&json!(3)) == network["AccessTechnology"]
                    && entry
                        .get("AccessId")
                        .is_none_or(|id| *id == network["AccessId"])
                    && hessid.is_none_or(|(wanted, shown)| wanted == shown)
            };
            entries
                .iter()
                .filter(fits)
                .filter_map(|entry| entry["AccessNetworkPriority"].as_u64())
                .min()
        };
        let networks = items(&self.ue["available"]).iter().enumerate().rev();
        let ranked = networks.filter_map(|(index, network)| Some((rank(network)?, index)));
        ranked
            .filter(|(rank, _)| *rank <= RESTRICTED)
            .min_by_key(|(rank, _)| *rank)
    }

    /// The last rule of the best priority that gives an access, a restricted one if need be. It
    /// never goes on to a lower priority. A rule without a priority ranks last.
    fn choose<'t>(&self, rules: &[&'t Value]) -> Choice<'t> {
        let priority = |rule: &Value| rule["RulePriority"].as_i64().unwrap_or(i64::MAX);
        let best = rules.iter().map(|rule| priority(rule)).min();
        let mut tied = rules
            .iter()
            .rev()
            .copied()
            .filter(|rule| Some(priority(rule)) == best);
        let offers = tied
            .clone()
            .filter_map(|rule| Some((rule, self.best_access(rule)?)));
        match offers.min_by_key(|(_, (rank, _))| *rank == RESTRICTED) {
            Some((rule, (_, access))) => (Some(rule), Some(access)),
            None => (tied.next().filter(|_| self.temper == Temper::Eager), None),
        }
    }

    /// Release 12 uses one PLMN's set even if none of its rules is valid, and never that of a third
    /// operator.
    fn select<'t>(&self, policy: &'t Value) -> (Vec<&'t Value>, Choice<'t>) {
        let rules = items(policy);
        let own = [&self.ue["registered_plmn"], &self.ue["home_plmn"]];
        let set = own
            .into_iter()
            .find(|plmn| self.is_r12 && rules.iter().any(|rule| rule["PLMN"] == **plmn));
        let in_set = rules
            .iter()
            .filter(|rule| set.is_none_or(|plmn| rule["PLMN"] == *plmn));
        let valid: Vec<_> = in_set.filter(|rule| self.is_valid(rule)).collect();
        let choice = if self.is_r12 && set.is_none() {
            (None, None)
        } else {
            self.choose(&valid)
        };
        (valid, choice)
    }

    fn is_expected(&self, network: &Value) -> bool {
        let mut area = network["AccessNetworkArea"].clone();
        // 4.1.3: an unknown node is ignored.
        area.as_object_mut()
            .into_iter()
            .for_each(|kinds| kinds.retain(|kind, _| is_defined(kind)));
        let is_own = self.ue["registered_plmn"] == network["PLMN"];
        let is_lost = members(&self.ue["location"]).next().is_none();
        members(&area).next().is_some()
            && (is_lost || self.is_in_area(&area, false))
            && (is_own || !self.is_r12)
    }

    /// 5.7.60 and 5.7.61; the visited network comes first (4.1.5).
    fn active_isrp<'t>(&self, isrp: &'t Value) -> Option<&'t Value> {
        let is_of = |rule: &Value, plmn: &str, equivalents: &str| {
            rule["PLMN"] == self.ue[plmn] || items(&self.ue[equivalents]).contains(&rule["PLMN"])
        };
        let is_home = |rule: &Value| is_of(rule, "home_plmn", "equivalent_home_plmns");
        let roaming = self.ue["roaming"] == true;
        let rules = || items(isrp).iter().rev();
        let visited = rules().find(|rule| {
            roaming && !is_home(rule) && is_of(rule, "registered_plmn", "equivalent_plmns")
        });
        visited
            .or_else(|| rules().find(|rule| is_home(rule) && (!roaming || rule["Roaming"] == true)))
    }

    /// 5.7.18: any one criterion, and an empty one is not considered.
    fn meets_criteria(&self, rule: &Value) -> bool {
        let mut criteria = items(&rule["RoutingCriteria"])
            .iter()
            .filter(|one| members(one).next().is_some())
            .peekable();
        criteria.peek().is_none() || criteria.any(|criterion| self.is_here_and_now(criterion))
    }

    fn route(&self, isrp: &Value, flow: &Value) -> Value {
        let can = |feature: &str| {
            self.ue
                .get("capabilities")
                .is_none_or(|all| items(all).contains(&json!(feature)))
        };
        let active = self
            .active_isrp(isrp)
            .filter(|_| CONTAINERS.iter().any(|(_, feature)| can(feature)));
        let rules_of = |container: &str| active.map_or(&[][..], |rule| items(&rule[container]));
        let applicable: Vec<_> = (CONTAINERS.iter().filter(|(_, feature)| can(feature)))
            .flat_map(|(container, _)| rules_of(container))
            .filter(|rule| self.supports(rule) && self.meets_criteria(rule))
            .filter(|rule| traffic::carries(rule, flow) && traffic::has_apn(rule, flow))
            .collect();
        let (chosen, access) = self.choose(&applicable);
        let holds_it = |container: &&str| {
            rules_of(container)
                .iter()
                .any(|rule| chosen.is_some_and(|one| std::ptr::eq(one, rule)))
        };
        let container = CONTAINERS
            .into_iter()
            .map(|(container, _)| container)
            .find(holds_it);
        json!({"active_rule": name(active), "container": container, "flow_rule": name(chosen), "access": access})
    }
}

/// The idle UE keeps its rule while it is valid, and never asks for an update. The eager one asks
/// when any rule ends, active or not.
fn timeline<'a>(policy: &Value, devices: impl Iterator<Item = Device<'a>>) -> Value {
    let (mut active, mut were_valid): (Option<&Value>, Vec<&Value>) = (None, Vec::new());
    let steps = devices.map(|device| {
        let wants_update = |rule: &Value| rule["UpdatePolicy"].as_bool().unwrap_or(!device.is_r12);
        let update = device.temper == Temper::Eager
            && were_valid
                .iter()
                .any(|rule| !device.is_valid(rule) && wants_update(rule));
        let (valid, (fresh, _)) = device.select(policy);
        active = active
            .filter(|rule| device.temper == Temper::Idle && device.is_valid(rule))
            .or(fresh);
        were_valid = valid;
        let access = active.and_then(|rule| Some(device.best_access(rule)?.1));
        json!({"active_rule": name(active), "access": access, "update": update})
    });
    json!({"steps": steps.collect::<Vec<_>>()})
}

pub(super) fn answer(request: &Request, temper: Temper) -> Value {
    let device = |ue| Device {
        ue,
        is_r12: request.text("spec") == "andsf-r12",
        temper,
    };
    let (andsf, ue) = (&request.tree()["ANDSF"], device(&request.input["ue"]));
    match request.op.as_str() {
        "andsf.select" => {
            let (valid, (active, access)) = ue.select(&andsf["Policy"]);
            json!({"valid_rules": names(valid.into_iter()), "active_rule": name(active), "access": access})
        }
        "andsf.discover" => {
            json!({"networks": names(items(&andsf["DiscoveryInformation"]).iter().filter(|one| ue.is_expected(one)))})
        }
        "andsf.route" => ue.route(&andsf["ISRP"], &request.input["flow"]),
        _ => timeline(
            &andsf["Policy"],
            items(&request.input["states"]).iter().map(device),
        ),
    }
}
