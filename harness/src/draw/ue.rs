//! Policies, each with a UE that is placed at the edge of one of its rules.

use arbitrary::Unstructured;
use moconform_reference::Spec;
use moconform_reference::andsf::Capability;
use moconform_reference::andsf::name as andsf;
use serde_json::{Value, json};

use super::basics::{Draw, items, object, remove};
use super::trees::tree_of;
use super::{leaves, place, traffic, window};
use crate::input::Input;
use crate::members::ITEM_NAME;

/// A [`policy`] with a UE near it.
pub(crate) fn selection(u: &mut Unstructured<'_>, spec: Spec) -> Input {
    let tree = policy(u, spec);
    let ue = ue_near(u, spec, &tree);
    Input::with_tree(spec, tree, object([("ue", ue)]))
}

/// A valid tree of one to four rules.
///
/// # Panics
/// If `spec` is no release of the ANDSF MO.
pub fn policy(u: &mut Unstructured<'_>, spec: Spec) -> Value {
    tree_of(u, spec, andsf::POLICY, 4)
}

/// A `ue` in, or just outside, the area and the time window of one rule of a [`policy`].
pub fn ue_near(u: &mut Unstructured<'_>, spec: Spec, tree: &Value) -> Value {
    near_policy(u, spec, &tree[andsf::ROOT][andsf::POLICY])
}

pub(crate) fn timeline(u: &mut Unstructured<'_>, spec: Spec) -> Input {
    let tree = tree_of(u, spec, andsf::POLICY, 3);
    let rules = &tree[andsf::ROOT][andsf::POLICY];
    let mut states = vec![near_policy(u, spec, rules)];
    for _ in 0..u.number(1..=4) {
        // The same subscriber moves, waits, or finds other networks.
        let (mut next, other) = (
            states[states.len() - 1].clone(),
            near_policy(u, spec, rules),
        );
        for member in ["time", "location", "available"] {
            if let Some(value) = other.get(member).filter(|_| u.chance(70)) {
                next[member] = value.clone();
            }
        }
        states.push(next);
    }
    Input::with_tree(spec, tree, object([("states", states.into())]))
}

pub(crate) fn discovery(u: &mut Unstructured<'_>, spec: Spec) -> Input {
    let tree = tree_of(u, spec, andsf::DISCOVERY_INFORMATION, 3);
    let entry = u.item(&tree[andsf::ROOT][andsf::DISCOVERY_INFORMATION]);
    let mut ue = subscriber(u, spec, entry);
    situate(u, &mut ue, entry, &[]);
    Input::with_tree(spec, tree, object([("ue", ue)]))
}

pub(crate) fn routing(u: &mut Unstructured<'_>, spec: Spec) -> Input {
    let tree = tree_of(u, spec, andsf::ISRP, 2);
    let rule = u.item(&tree[andsf::ROOT][andsf::ISRP]);
    let flow_rules: Vec<_> = Capability::ALL
        .iter()
        .flat_map(|capability| items(&rule[capability.container()]))
        .collect();
    let accesses: Vec<_> = flow_rules
        .iter()
        .flat_map(|rule| items(&rule[andsf::ROUTING_RULE]))
        .collect();
    let target = u.pick(&flow_rules);
    let criterion = u.item(&target[andsf::ROUTING_CRITERIA]);
    let mut ue = subscriber(u, spec, rule);
    situate(u, &mut ue, criterion, &accesses);
    if u.chance(20) {
        ue["capabilities"] = Capability::ALL
            .iter()
            .filter(|_| u.chance(60))
            .map(|capability| capability.as_str())
            .collect();
    }
    let flow = traffic::flow(u, target);
    Input::with_tree(spec, tree, object([("ue", ue), ("flow", flow)]))
}

fn near_policy(u: &mut Unstructured<'_>, spec: Spec, rules: &Value) -> Value {
    let rule = u.item(rules);
    let accesses: Vec<_> = items(rules)
        .iter()
        .flat_map(|rule| items(&rule[andsf::PRIORITIZED_ACCESS]))
        .collect();
    let mut ue = subscriber(u, spec, rule);
    situate(u, &mut ue, rule, &accesses);
    ue
}

/// The networks of a UE, which mostly suit `rule`.
fn subscriber(u: &mut Unstructured<'_>, spec: Spec, rule: &Value) -> Value {
    const ELSEWHERE: &str = "99901";
    let suited = rule[andsf::PLMN]
        .as_str()
        .filter(|_| !u.chance(10))
        .unwrap_or_else(|| leaves::plmn(u));
    let roaming = (rule[andsf::ROAMING] == true) != u.chance(15);
    let (home, registered) = match roaming {
        false => (suited, suited),
        true if u.chance(40) => (ELSEWHERE, suited),
        true => (
            suited,
            u.pick(&[
                ELSEWHERE,
                if suited == "00101" { "001001" } else { "00101" },
            ]),
        ),
    };
    let mut ue = json!({"home_plmn": home, "registered_plmn": registered, "roaming": roaming});
    let equivalent = u.pick(&["001010", "00102", "99999"]);
    if spec.is_since(Spec::AndsfR12) && u.chance(10) && ![home, registered].contains(&equivalent) {
        ue[if roaming {
            "equivalent_plmns"
        } else {
            "equivalent_home_plmns"
        }] = json!([equivalent]);
    }
    ue
}

/// Gives `ue` a time and a place near the conditions in `holder`, and most of these accesses.
fn situate(u: &mut Unstructured<'_>, ue: &mut Value, holder: &Value, accesses: &[&Value]) {
    let area = holder.get(andsf::VALIDITY_AREA);
    let area = area.unwrap_or(&holder[andsf::ACCESS_NETWORK_AREA]);
    let entry = u.item(&holder[andsf::TIME_OF_DAY]);
    ue["time"] = window::now(u, entry).into();
    if let Some(location) = place::near(u, area).filter(|_| !u.chance(5)) {
        ue["location"] = location;
    }
    let mut available = Vec::new();
    for access in accesses {
        let network = network(u, access);
        if !u.chance(25) && !available.contains(&network) {
            available.insert(u.index(available.len() + 1), network);
        }
    }
    ue["available"] = available.into();
}

/// A network that an entry of PrioritizedAccess or RoutingRule names, or nearly names.
fn network(u: &mut Unstructured<'_>, access: &Value) -> Value {
    let technology = access[andsf::ACCESS_TECHNOLOGY].as_i64().unwrap_or(3);
    let mut network = access.clone();
    remove(&mut network, &[ITEM_NAME, andsf::ACCESS_NETWORK_PRIORITY]);
    network[andsf::ACCESS_TECHNOLOGY] = technology.into();
    if technology != 1 && (network.get(andsf::ACCESS_ID).is_none() || u.chance(10)) {
        network[andsf::ACCESS_ID] = if technology == 3 {
            u.pick(&["Guest", "CAFE"])
        } else {
            "111111"
        }
        .into();
    }
    if technology == 3 && u.chance(10) {
        network[andsf::SECONDARY_ACCESS_ID] = "00005e005302".into();
    }
    network
}
