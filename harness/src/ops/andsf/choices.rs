//! Takes the UE's free choices out of a policy, so that two answers to it can be compared.
//!
//! A UE may take any of several tied rules or accesses, may or may not use a restricted access, and
//! may or may not go on to the next rule. None of that is left here: each rule has a priority and
//! an available WLAN of its own. So `access` alone tells which rule won.

use moconform_reference::Spec;
use moconform_reference::andsf::{Capability, name};
use serde_json::{Value, json};

use crate::input::Input;

pub(super) const WLAN: i64 = 3;
/// No rule has this rank, so one that is added can have the best priority and an access.
pub(super) const SPARE_RANK: usize = 1;

/// TS 24.302 6.8.2.2.4.2 does not rank the rule sets of third operators, so all get one PLMN.
pub(super) fn of_selection(input: &mut Input) -> Option<()> {
    let has_rule_sets = input.spec.is_since(Spec::AndsfR12);
    let rules = list(input, name::POLICY)?;
    if has_rule_sets {
        let plmn = rules.first()?.get(name::PLMN)?.clone();
        (rules.iter_mut()).for_each(|rule| rule[name::PLMN] = plmn.clone());
    }
    input.members["ue"]["available"] = rank(rules.iter_mut().collect())?;
    Some(())
}

/// TS 24.312 V12.2.0 4.1.5 lets any valid ISRP rule be the active one, so just one stays.
pub(super) fn of_routing(input: &mut Input) -> Option<()> {
    let rules = list(input, name::ISRP)?;
    rules.truncate(1);
    let members = rules.first_mut()?.as_object_mut()?.iter_mut();
    let containers = members.filter(|(member, _)| is_container(member));
    let lists = containers.filter_map(|(_, list)| list.as_array_mut());
    input.members["ue"]["available"] = rank(lists.flatten().collect())?;
    Some(())
}

fn list<'i>(input: &'i mut Input, list: &str) -> Option<&'i mut Vec<Value>> {
    let root = input.tree_mut()?.get_mut(name::ROOT)?;
    root.get_mut(list)?.as_array_mut()
}

fn is_container(member: &str) -> bool {
    (Capability::ALL.iter()).any(|capability| capability.container() == member)
}

/// Gives each rule a rank, and returns the networks of all ranks.
fn rank(mut rules: Vec<&mut Value>) -> Option<Value> {
    rules.sort_by_key(|rule| rule[name::RULE_PRIORITY].as_i64());
    let last_rank = SPARE_RANK + rules.len();
    for (rule, rank) in rules.into_iter().zip(SPARE_RANK + 1..) {
        give_rank(rule, rank)?;
    }
    Some((SPARE_RANK..=last_rank).map(network).collect())
}

/// Gives `rule` this priority, and the WLAN of this rank as its only access.
pub(super) fn give_rank(rule: &mut Value, rank: usize) -> Option<()> {
    rule[name::RULE_PRIORITY] = rank.into();
    let list = [name::PRIORITIZED_ACCESS, name::ROUTING_RULE]
        .into_iter()
        .find(|list| rule.get(list).is_some())?;
    let accesses = rule[list].as_array_mut()?;
    accesses.truncate(1);
    let access = accesses.first_mut()?.as_object_mut()?;
    // An entry for non-seamless offload has no such leaf.
    if let Some(technology) = access.get_mut(name::ACCESS_TECHNOLOGY) {
        *technology = WLAN.into();
    }
    access.shift_remove(name::SECONDARY_ACCESS_ID);
    access.insert(name::ACCESS_ID.into(), ssid(rank).into());
    access.insert(name::ACCESS_NETWORK_PRIORITY.into(), 1.into());
    Some(())
}

fn network(rank: usize) -> Value {
    json!({name::ACCESS_TECHNOLOGY: WLAN, name::ACCESS_ID: ssid(rank)})
}

fn ssid(rank: usize) -> String {
    format!("wlan-{rank}")
}
