//! Valid trees, made from the node tables.

use arbitrary::Unstructured;
use moconform_reference::Spec;
use moconform_reference::schema::{self, Kind, NodeDef};
use serde_json::{Map, Value, json};

use super::dice::{Dice, remove};
use super::{identifiers, leaves, traffic, window};

/// Document order is not alphabetical order.
const ITEM_NAMES: [&str; 6] = ["m", "b", "z-9", "A1", "k", "c"];

pub(super) fn root_of(spec: Spec) -> &'static NodeDef {
    schema::of(spec)
        .expect("the spec is a management object")
        .root()
}

/// A valid tree as canonical JSON.
///
/// # Panics
/// If `spec` is no management object.
pub fn tree(u: &mut Unstructured<'_>, spec: Spec) -> Value {
    let root = root_of(spec);
    json!({root.name(): node(u, root, 35)})
}

/// A tree that holds just the root's child `name`. A list there has up to `most` items.
pub(super) fn tree_of(u: &mut Unstructured<'_>, spec: Spec, name: &str, most: i64) -> Value {
    let root = root_of(spec);
    let def = root.child(name).expect("the root has this child");
    let child = if def.children().is_empty() {
        list(u, def, most, 35)
    } else {
        node(u, def, 35)
    };
    json!({root.name(): {name: child}})
}

/// A valid node. `fullness` is the percentage of its optional nodes that are there.
pub(super) fn node(u: &mut Unstructured<'_>, def: &NodeDef, fullness: i64) -> Value {
    match def.kind() {
        Kind::Leaf(values) if def.occurrence().repeats() => {
            let mut repeated = u.several(1..=2, |u| leaves::value(u, def.name(), values));
            repeated.dedup();
            repeated.into()
        }
        Kind::Leaf(values) => leaves::value(u, def.name(), values),
        Kind::Interior if def.item().is_none() => members(u, def, def.name(), fullness),
        Kind::Interior if def.children().is_empty() || u.chance(50) => list(u, def, 2, fullness),
        Kind::Interior => {
            let mut both = members(u, def, def.name(), fullness);
            // Canonical JSON has no empty `@items`.
            let items = list(u, def, 2, fullness);
            if items.get(0).is_some() {
                both["@items"] = items;
            }
            both
        }
        _ => json!({"Acme": {"Mode": leaves::text(u)}}),
    }
}

fn list(u: &mut Unstructured<'_>, def: &NodeDef, most: i64, fullness: i64) -> Value {
    let item = def.item().expect("a list has items");
    let may_be_empty = !item.occurrence().is_required() || def.name() == "IPFlow";
    let count = if may_be_empty && u.chance(15) {
        0
    } else {
        u.number(1..=most)
    };
    let named = |name: &&str| {
        let mut item = members(u, item, def.name(), fullness);
        if let Some(members) = item.as_object_mut() {
            members.shift_insert(0, "@name".into(), (*name).into());
        }
        item
    };
    ITEM_NAMES.iter().take(count as usize).map(named).collect()
}

/// The children with fixed names: at least one. `owner` names the node, or the list of which it is an item.
fn members(u: &mut Unstructured<'_>, def: &NodeDef, owner: &str, fullness: i64) -> Value {
    if owner == "TimeOfDay" {
        return window::entry(u);
    }
    let children = def.children();
    let share = |child: &NodeDef| match (owner, child.name()) {
        // Most arithmetic hides behind these.
        (_, "ValidityArea" | "HRPD") => fullness * 2,
        (_, "Geo_Location" | "3GPP2_Location") => fullness,
        // Each leaf of a flow description narrows it, and each kind of location is a subtree.
        ("IPFlow" | "ValidityArea" | "AccessNetworkArea", _) => fullness / 3,
        _ => fullness,
    };
    let mut chosen: Vec<_> = children
        .iter()
        .filter(|child| child.occurrence().is_required() || u.chance(share(child)))
        .collect();
    if owner == "ISRP" && !chosen.iter().any(|child| child.item().is_some()) {
        chosen.insert(0, &children[u.index(3)]);
    } else if chosen.is_empty() {
        chosen.push(&children[u.index(children.len())]);
    }
    let members = chosen
        .into_iter()
        .map(|child| (child.name().to_owned(), node(u, child, fullness)));
    let mut members = Value::Object(members.collect::<Map<_, _>>());
    reconcile(u, owner, &mut members);
    members
}

/// Meets the rules between leaves.
fn reconcile(u: &mut Unstructured<'_>, owner: &str, node: &mut Value) {
    match owner {
        "PrioritizedAccess" | "RoutingRule" => match node["AccessTechnology"].as_i64() {
            Some(1) => remove(node, &["AccessId", "SecondaryAccessId"]),
            Some(4) if node.get("AccessId").is_some() => {
                node["AccessId"] = u.pick(&["123456", "654321"]).into();
                remove(node, &["SecondaryAccessId"]);
            }
            _ if node.get("AccessId").is_none() => remove(node, &["SecondaryAccessId"]),
            _ => {}
        },
        // Leaves of several radios in one entry are valid, but what they mean is a reading.
        "3GPP_Location" if !u.chance(10) => remove(
            node,
            u.pick(&[
                &["LAC", "GERAN_CI", "UTRAN_CI"],
                &["TAC", "EUTRA_CI", "UTRAN_CI"],
                &["TAC", "EUTRA_CI", "GERAN_CI"],
            ]),
        ),
        "IPFlow" => traffic::reconcile(u, node),
        "FrequencyInfo" => {
            let (first, range) = identifiers::frequency_range(u);
            node["FirstFreq"] = first.into();
            remove(node, &["LastFreq", "NextFreqStep"]);
            if let Some((last, step)) = range {
                (node["LastFreq"], node["NextFreqStep"]) = (last.into(), step.into());
            }
        }
        "LBO_P-CSCF_Address" => {
            let host = u.number(1..=254);
            node["Address"] = match node["AddressType"].as_str() {
                Some("IPv4") => format!("192.0.2.{host}"),
                Some("IPv6") => format!("2001:db8::{host:x}"),
                _ => format!("pcscf{host}.example.com"),
            }
            .into();
        }
        _ => {}
    }
}

/// A node of a tree, with its row of the table.
pub(super) struct Site {
    pub(super) def: &'static NodeDef,
    /// Its JSON pointer.
    pub(super) pointer: String,
    /// Its address in OMA DM.
    pub(super) uri: String,
}

/// Every node of `tree` that the table describes, the root first.
pub(super) fn sites(spec: Spec, tree: &Value) -> Vec<Site> {
    let root = root_of(spec);
    let name = root.name();
    let mut sites = vec![Site {
        def: root,
        pointer: format!("/{name}"),
        uri: format!("./{name}"),
    }];
    let mut next = 0;
    while let Some(Site { def, pointer, uri }) = sites.get(next) {
        let node = tree.pointer(pointer).unwrap_or(&Value::Null);
        let site = |def, step: &str, name: &str| Site {
            def,
            pointer: format!("{pointer}/{step}"),
            uri: format!("{uri}/{name}"),
        };
        let present = def
            .children()
            .iter()
            .filter(|child| node.get(child.name()).is_some());
        let mut below: Vec<_> = present
            .map(|child| site(child, child.name(), child.name()))
            .collect();
        for (at, item) in super::dice::items(node).iter().enumerate() {
            below.extend(
                def.item()
                    .zip(item["@name"].as_str())
                    .map(|(def, name)| site(def, &at.to_string(), name)),
            );
        }
        sites.append(&mut below);
        next += 1;
    }
    sites
}
