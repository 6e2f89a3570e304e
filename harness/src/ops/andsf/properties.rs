//! The properties of selection, discovery and routing.

use std::collections::{BTreeMap, BTreeSet};

use moconform_reference::andsf::name;
use serde_json::Value;

use super::choices::{SPARE_RANK, give_rank};
use crate::draw::edges;
use crate::input::Input;
use crate::members::{ITEM_NAME, visit, visit_mut};
use crate::ops::{Property, Relation, Requests};

pub(super) const RULE_ORDER: Property = Property::new(
    "rule-order",
    "The order of rules, and of the entries in them, does not change the answer.",
    Requests::Changed(&[], reorder),
);

pub(super) const RULE_NAMES: Property = Property::new(
    "rule-names",
    "The names of rules, and of the entries in them, do not change the answer.",
    Requests::Changed(&[], rename),
);

pub(super) const INVALID_RULE: Property = Property::new(
    "invalid-rule",
    "A further rule, which is not valid here, does not change the answer.",
    Requests::Changed(&["Policy/Roaming"], add_invalid_rule),
);

/// `change` is [`shorten_masks`] with the member of the answer that says what matches.
pub(crate) const fn shorter_mask(change: fn(&mut Input) -> Option<Relation>) -> Property {
    let claim = "A shorter Netmask never loses a match.";
    Property::new("shorter-mask", claim, Requests::Changed(&[], change))
        .citing(&["andsf-r9:5.27A:sel-netmask", "andsf-r12:5.4.28:sel-netmask"])
        .aimed(edges::add_sector)
}

fn reorder(input: &mut Input) -> Option<Relation> {
    visit_mut("", input.tree_mut()?, &mut |_, node| {
        if let Some(items) = node.as_array_mut().filter(|items| items.len() > 1) {
            items.rotate_left(1);
        }
    });
    Some(Relation::SAME)
}

/// The new names sort the other way round.
fn rename(input: &mut Input) -> Option<Relation> {
    let (tree, mut old_names) = (input.tree_mut()?, BTreeSet::new());
    visit_item_names(tree, |old| _ = old_names.insert(old.clone()));
    let new_names = (1..).map(|number| format!("renamed-{number}"));
    let renamed: BTreeMap<_, _> = old_names.into_iter().rev().zip(new_names).collect();
    visit_item_names(tree, |old| *old = renamed[old.as_str()].clone());
    Some(Relation::Same { renamed })
}

fn visit_item_names(tree: &mut Value, mut visit: impl FnMut(&mut String)) {
    visit_mut("", tree, &mut |member, node| {
        if let (ITEM_NAME, Value::String(item_name)) = (member, node) {
            visit(item_name);
        }
    });
}

/// The new rule stands first and has the best priority, but is for the other roaming state: V9.0.0
/// 5.37, V12.2.0 5.4.44.
fn add_invalid_rule(input: &mut Input) -> Option<Relation> {
    let is_roaming = input.members["ue"]["roaming"].as_bool()?;
    let rules = input.tree_mut()?[name::ROOT][name::POLICY].as_array_mut()?;
    let mut rule = rules.last()?.clone();
    rule[ITEM_NAME] = "not-here".into();
    rule[name::ROAMING] = (!is_roaming).into();
    give_rank(&mut rule, SPARE_RANK)?;
    rules.insert(0, rule);
    Some(Relation::SAME)
}

/// The UE's own masks get no longer than the others, since a product may use them too (the reading
/// `ue-netmask`).
pub(crate) fn shorten_masks(input: &mut Input, member: &str) -> Option<Relation> {
    let longest = shorter_length(input)?;
    let mut shorten = |name: &str, mask: &mut Value| {
        if mask_length(name, mask) > Some(longest) {
            *mask = match mask {
                Value::String(_) => format!("{longest:02X}").into(),
                _ => longest.into(),
            };
        }
    };
    visit_mut("", &mut input.members, &mut shorten);
    if let Some(tree) = input.tree_mut() {
        visit_mut("", tree, &mut shorten);
    }
    let member = member.into();
    Some(Relation::Includes { member })
}

/// One to five bits less than the policy's longest mask, which often crosses the edge of an octet.
fn shorter_length(input: &Input) -> Option<u64> {
    let mut longest = mask_length("netmask", &input.members["netmask"]);
    visit("", input.tree().unwrap_or_default(), &mut |name, mask| {
        longest = longest.max(mask_length(name, mask));
    });
    longest.and_then(|length| length.checked_sub(1 + length % 5))
}

fn mask_length(member: &str, mask: &Value) -> Option<u64> {
    match member {
        "netmask" => mask.as_u64(),
        name::NETMASK => u64::from_str_radix(mask.as_str()?, 16).ok(),
        _ => None,
    }
}
