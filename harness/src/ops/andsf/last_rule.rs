//! The spare network and the last rule that a UE gets which always ends on some network, as in a
//! test lab.

use std::sync::Arc;

use moconform_reference::andsf::{Capability, name};
use serde_json::{Value, json};

use super::choices::WLAN;
use crate::input::Object;
use crate::members::{ITEM_NAME, visit, visit_mut};
use crate::ops::declare::*;

const LAST: &str = "last-resort";
/// Higher values restrict or forbid (V9.0.0 table 5.11.1).
const LOWEST_RANK: u64 = 250;

/// The chosen network. No other member of the answer is judged.
#[derive(Serialize, Deserialize)]
pub(crate) struct Chosen {
    #[serde(deserialize_with = "nullable")]
    access: Option<usize>,
}

impl Description for Chosen {
    type Answer = Self;

    fn fits(&self, _: View<'_>, actual: Self) -> bool {
        self.access == actual.access
    }
}

impl Chosen {
    /// The network in an answer of an operation that has last rules.
    pub(crate) fn of(answer: &Expected) -> Option<usize> {
        Self::deserialize(answer.to_json()).ok()?.access
    }

    pub(crate) fn expected(access: Option<usize>) -> Expected {
        Arc::new(Self { access })
    }
}

/// The network of a last rule. It comes last among those that are available.
pub(crate) struct Spare;

impl Spare {
    /// `chooses` says whether the policy of `input` chooses a network.
    pub(crate) fn add_to(input: &Input, chooses: bool) -> Option<Input> {
        let mut tree = input.tree()?.clone();
        let mut members = input.members.clone();
        let available = available(&mut members)?;
        // A choice among several networks shows enough, and may be about an entry for any WLAN.
        if !chooses || available.len() < 2 {
            name_each_wlan(&mut tree, available);
        }
        available.push(json!({name::ACCESS_TECHNOLOGY: WLAN, name::ACCESS_ID: LAST}));
        Some(Input {
            object: Object::Tree(tree),
            members,
            ..*input
        })
    }

    pub(crate) fn position(input: &Input) -> Option<usize> {
        input.members["ue"]["available"]
            .as_array()?
            .len()
            .checked_sub(1)
    }

    /// `input` with no other network available.
    pub(crate) fn alone(input: &Input) -> Input {
        let mut alone = input.clone();
        if let Some((all, at)) = available(&mut alone.members).zip(Self::position(input)) {
            all.drain(..at);
        }
        alone
    }
}

fn available(members: &mut Value) -> Option<&mut Vec<Value>> {
    members.get_mut("ue")?.get_mut("available")?.as_array_mut()
}

pub(super) fn of_selection(input: &Input) -> Vec<Input> {
    in_each_rule_set(input, name::POLICY, |mut rule, priority| {
        rule[name::RULE_PRIORITY] = priority.into();
        rule[name::PRIORITIZED_ACCESS] = json!([entry(true)]);
        // Without the leaf, a rule of Policy holds at home and abroad.
        rule.as_object_mut()
            .map(|rule| rule.shift_remove(name::ROAMING));
        rule
    })
}

/// A last flow distribution rule for all traffic: in each ISRP rule, or else in a further one.
pub(super) fn of_routing(input: &Input) -> Vec<Input> {
    let rules = &input.tree().unwrap_or_default()[name::ROOT][name::ISRP];
    let mut containers = Vec::from_iter(Capability::ALL.iter().map(|one| one.container()));
    // The container that the case is about comes first, since the UE is sure to have it.
    containers.sort_by_key(|container| rules[0].get(container).is_none());
    let inside = containers.iter().filter_map(|container| {
        edited(input, name::ISRP, |rules, priority| {
            for rule in rules {
                let mut list = rule[container].as_array().cloned().unwrap_or_default();
                list.push(flow_rule(container, priority));
                rule[container] = list.into();
            }
        })
    });
    let beside = containers.iter().flat_map(|container| {
        in_each_rule_set(input, name::ISRP, |mut rule, priority| {
            rule[container] = json!([flow_rule(container, priority)]);
            rule
        })
    });
    inside.chain(beside).collect()
}

/// With a further rule that is valid here: for the PLMN of the first rule, or for one of the UE's.
fn in_each_rule_set(
    input: &Input,
    list: &str,
    complete: impl Fn(Value, i64) -> Value,
) -> Vec<Input> {
    let (ue, tree) = (&input.members["ue"], input.tree().unwrap_or_default());
    let plmns = [
        &tree[name::ROOT][list][0][name::PLMN],
        &ue["registered_plmn"],
        &ue["home_plmn"],
    ];
    let each = plmns.into_iter().filter(|plmn| plmn.is_string());
    Vec::from_iter(each.filter_map(|plmn| {
        let rule = json!({ITEM_NAME: LAST, name::PLMN: plmn, name::ROAMING: ue["roaming"] == true});
        edited(input, list, |rules, priority| {
            rules.push(complete(rule, priority))
        })
    }))
}

/// `edit` gets the rules of `list`, and a priority that is worse than any in the tree.
fn edited(input: &Input, list: &str, edit: impl FnOnce(&mut Vec<Value>, i64)) -> Option<Input> {
    let (mut tree, mut worst) = (input.tree()?.clone(), 0);
    visit("", &tree, &mut |leaf, value| {
        worst = worst.max(
            value
                .as_i64()
                .filter(|_| leaf == name::RULE_PRIORITY)
                .unwrap_or(0),
        );
    });

    edit(
        tree.get_mut(name::ROOT)?.get_mut(list)?.as_array_mut()?,
        worst + 1,
    );
    Some(Input {
        object: Object::Tree(tree),
        members: input.members.clone(),
        ..*input
    })
}

/// An entry for any WLAN would also take that of the last rule, and so hide that its own rule was
/// wrongly applied. It gets the name of a WLAN that was there before, or else of one that is not.
fn name_each_wlan(tree: &mut Value, available: &[Value]) {
    let is_wlan = |one: &Value| one.get(name::ACCESS_TECHNOLOGY).is_none_or(|it| it == WLAN);

    let ssid = available
        .iter()
        .find_map(|one| one.get(name::ACCESS_ID).filter(|_| is_wlan(one)));
    let ssid = ssid.cloned().unwrap_or("out-of-range".into());
    visit_mut("", tree, &mut |_, entry| {
        let rank = entry
            .get(name::ACCESS_NETWORK_PRIORITY)
            .and_then(Value::as_u64);
        let is_ranked = rank.is_some_and(|it| it <= LOWEST_RANK);
        if is_ranked && is_wlan(entry) && entry.get(name::ACCESS_ID).is_none() {
            entry[name::ACCESS_ID] = ssid.clone();
        }
    });
}

/// V12.2.0 5.7.5 and 5.7.27: an empty IPFlow, or no APN, matches all traffic.
fn flow_rule(container: &str, priority: i64) -> Value {
    let mut rule = json!({ITEM_NAME: LAST, name::RULE_PRIORITY: priority});
    if container != Capability::Mapcon.container() {
        rule[name::IP_FLOW] = json!([]);
    }
    // An entry for non-seamless offload has no technology.
    rule[name::ROUTING_RULE] = json!([entry(container != Capability::Nswo.container())]);
    rule
}

fn entry(has_technology: bool) -> Value {
    let mut entry =
        json!({ITEM_NAME: LAST, name::ACCESS_ID: LAST, name::ACCESS_NETWORK_PRIORITY: 1});
    if has_technology {
        entry[name::ACCESS_TECHNOLOGY] = WLAN.into();
    }
    entry
}
