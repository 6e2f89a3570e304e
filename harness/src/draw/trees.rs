//! Valid trees, made from the node tables.

use arbitrary::Unstructured;
use moconform_reference::Spec;
use moconform_reference::andsf::name as andsf;
use moconform_reference::ims::name as ims;
use moconform_reference::schema::{self, Kind, NodeDef};
use moconform_reference::wnds::name as wnds;
use serde_json::{Map, Value, json};

use super::basics::{Draw, object, remove};
use super::{identifiers, leaves, traffic, window};
use crate::members::ITEM_NAME;

/// Document order is not alphabetical order.
const ITEM_NAMES: [&str; 6] = ["m", "b", "z-9", "A1", "k", "c"];

/// The percentage of optional nodes in a small tree.
const SPARSE: i64 = 15;

pub(crate) fn root_of(spec: Spec) -> &'static NodeDef {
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
    object([(root.name(), node(u, root, 35))])
}

/// A valid tree with few nodes, which is quick to work on: just one child of the root, or one
/// account.
///
/// # Panics
/// If `spec` is no management object.
pub fn small_tree(u: &mut Unstructured<'_>, spec: Spec) -> Value {
    let root = root_of(spec);
    let optional = root
        .children()
        .iter()
        .all(|child| !child.occurrence().is_required());
    match root.children() {
        children @ [_, ..] if optional => {
            let child = &children[u.index(children.len())];
            let part = object([(child.name(), node(u, child, SPARSE))]);
            object([(root.name(), part)])
        }
        _ => object([(root.name(), node(u, root, SPARSE))]),
    }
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
    object([(root.name(), object([(name, child)]))])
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
    let may_be_empty = !item.occurrence().is_required() || def.name() == andsf::IP_FLOW;
    let most = if item.occurrence().repeats() { most } else { 1 };
    let count = if may_be_empty && u.chance(15) {
        0
    } else {
        u.number(1..=most)
    };
    ITEM_NAMES
        .iter()
        .take(count as usize)
        .map(|name| named_item(u, def, item, name, fullness))
        .collect()
}

/// The children with fixed names: at least one. `owner` names the node, or the list of which it is
/// an item.
fn members(u: &mut Unstructured<'_>, def: &NodeDef, owner: &str, fullness: i64) -> Value {
    if owner == andsf::TIME_OF_DAY {
        return window::entry(u);
    }
    let children = def.children();
    let mut chosen: Vec<_> = children
        .iter()
        .filter(|child| child.occurrence().is_required() || u.chance(share(owner, child, fullness)))
        .collect();
    if owner == andsf::ISRP && !chosen.iter().any(|child| child.item().is_some()) {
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
        andsf::PRIORITIZED_ACCESS | andsf::ROUTING_RULE => {
            match node[andsf::ACCESS_TECHNOLOGY].as_i64() {
                Some(1) => remove(node, &[andsf::ACCESS_ID, andsf::SECONDARY_ACCESS_ID]),
                Some(4) if node.get(andsf::ACCESS_ID).is_some() => {
                    node[andsf::ACCESS_ID] = u.pick(&["123456", "654321"]).into();
                    remove(node, &[andsf::SECONDARY_ACCESS_ID]);
                }
                _ if node.get(andsf::ACCESS_ID).is_none() => {
                    remove(node, &[andsf::SECONDARY_ACCESS_ID])
                }
                _ => {}
            }
        }
        // Leaves of several radios in one entry are valid, but what they mean is a reading.
        andsf::LOCATION_3GPP if !u.chance(10) => remove(
            node,
            u.pick(&[
                &[andsf::LAC, andsf::GERAN_CI, andsf::UTRAN_CI],
                &[andsf::TAC, andsf::EUTRA_CI, andsf::UTRAN_CI],
                &[andsf::TAC, andsf::EUTRA_CI, andsf::GERAN_CI],
            ]),
        ),
        andsf::IP_FLOW => traffic::reconcile(u, node),
        wnds::FREQUENCY_INFO => {
            let (first, range) = identifiers::frequency_range(u);
            node[wnds::FIRST_FREQ] = first.into();
            remove(node, &[wnds::LAST_FREQ, wnds::NEXT_FREQ_STEP]);
            if let Some((last, step)) = range {
                (node[wnds::LAST_FREQ], node[wnds::NEXT_FREQ_STEP]) = (last.into(), step.into());
            }
        }
        ims::LBO_P_CSCF_ADDRESS => {
            let host = u.number(1..=254);
            node[ims::ADDRESS] = match node[andsf::ADDRESS_TYPE].as_str() {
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
    while let Some(parent) = sites.get(next) {
        let mut below = parent.children_in(tree);
        sites.append(&mut below);
        next += 1;
    }
    sites
}

fn named_item(
    u: &mut Unstructured<'_>,
    def: &NodeDef,
    item: &NodeDef,
    name: &str,
    fullness: i64,
) -> Value {
    let mut item = members(u, item, def.name(), fullness);
    if let Some(members) = item.as_object_mut() {
        members.shift_insert(0, ITEM_NAME.into(), name.into());
    }
    item
}

/// The percentage of nodes that have the optional `child`.
fn share(owner: &str, child: &NodeDef, fullness: i64) -> i64 {
    match (owner, child.name()) {
        // Most arithmetic hides behind these.
        (_, andsf::VALIDITY_AREA | andsf::HRPD) => fullness * 2,
        (_, andsf::GEO_LOCATION | andsf::LOCATION_3GPP2) => fullness,
        // An entry is as large as an account.
        (_, ims::SNPN_CONFIGURATION) => fullness / 2,
        // Each leaf of a flow description narrows it, and each kind of location is a subtree.
        (andsf::IP_FLOW | andsf::VALIDITY_AREA | andsf::ACCESS_NETWORK_AREA, _) => fullness / 3,
        _ => fullness,
    }
}

impl Site {
    fn children_in(&self, tree: &Value) -> Vec<Self> {
        let node = tree.pointer(&self.pointer).unwrap_or(&Value::Null);
        let present = self
            .def
            .children()
            .iter()
            .filter(|child| node.get(child.name()).is_some());
        let mut below: Vec<_> = present
            .map(|child| self.child(child, child.name(), child.name()))
            .collect();
        for (at, item) in super::basics::items(node).iter().enumerate() {
            if let Some((def, name)) = self.def.item().zip(item[ITEM_NAME].as_str()) {
                below.push(self.child(def, &at.to_string(), name));
            }
        }
        below
    }

    fn child(&self, def: &'static NodeDef, step: &str, name: &str) -> Self {
        Self {
            def,
            pointer: format!("{}/{step}", self.pointer),
            uri: format!("{}/{name}", self.uri),
        }
    }
}
