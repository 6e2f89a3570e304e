//! One change that leaves a tree just inside or just outside what is valid.

use arbitrary::Unstructured;
use moconform_reference::Spec;
use moconform_reference::schema::{Kind, Values};
use serde_json::{Value, json};

use super::basics::{Draw, remove};
use super::trees;
use crate::input::Input;

/// An input of a tree alone, which has such a change in so many of a hundred.
pub(crate) fn nearly_valid_tree(u: &mut Unstructured<'_>, spec: Spec, percent: i64) -> Input {
    let is_faulty = u.chance(percent);
    let mut tree = trees::tree(u, spec);
    if is_faulty {
        plant(u, spec, &mut tree);
    }
    Input::with_tree(spec, tree, json!({}))
}

fn plant(u: &mut Unstructured<'_>, spec: Spec, tree: &mut Value) {
    let sites = trees::sites(spec, tree);
    let site = &sites[u.index(sites.len())];
    let Some(node) = tree.pointer_mut(&site.pointer) else {
        return;
    };
    let children = site.def.children();
    match site.def.kind() {
        Kind::Leaf(values) => *node = near_miss(u, values, node),
        _ if node.is_array() => *node = json!([]),
        _ if children.is_empty() || u.chance(10) => node["Future"] = "1".into(),
        _ => {
            // Without a child, or with a fresh one, the rules between leaves may break too.
            let child = &children[u.index(children.len())];
            if node.get(child.name()).is_some() && u.chance(70) {
                remove(node, &[child.name()]);
            } else {
                node[child.name()] = trees::node(u, child, 0);
            }
        }
    }
}

/// A value close to `valid`, or close to the limits of `values`.
pub(super) fn near_miss(u: &mut Unstructured<'_>, values: Values, valid: &Value) -> Value {
    let text = valid.as_str().unwrap_or_default();
    match values {
        Values::Range(low, high) => u.pick(&[low - 1, high + 1]).into(),
        Values::Table(ranges) => {
            let range = &ranges[u.index(ranges.len())];
            u.pick(&[range.start() - 1, range.end() + 1, 256]).into()
        }
        Values::Bool => 2.into(),
        Values::Null => "x".into(),
        Values::Octet(most) => format!("{:02X}", u.pick(&[most + 1, u8::MAX])).into(),
        // A whole octet, so that the length is wrong in Base64 too.
        _ if values.bits().is_some() && u.chance(50) => format!("{text}00").into(),
        _ if values.bits().is_some() => text.get(2..).unwrap_or_default().into(),
        _ if valid.is_string() => u.damaged(text, "G9:@").into(),
        _ => valid.clone(),
    }
}
