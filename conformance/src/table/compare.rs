//! Whether two trees in JSON mean the same, though one may come from a reader without a schema.

use std::collections::BTreeMap;
use std::net::IpAddr;

use serde_json::Value;

use super::{Dialect, Kind, NodeDef, ReadValue, Schema, Values};
use crate::BinSpelling;
use crate::container::json::{ITEMS, NAME};
use crate::tree::Format;

impl Schema {
    /// Whether `actual` means the same as `expected`, which is canonical JSON.
    ///
    /// A leaf may be text in any spelling that the check reads, a `bin` leaf in the spelling `bin`
    /// too. A list may be an object with a member for each item. Items are in any order unless a
    /// clause makes it a priority, and their names count only where both sides give one. The name
    /// of the root does not count.
    ///
    /// ```
    /// use moconform_reference::{Spec, schema};
    /// use serde_json::json;
    ///
    /// let expected = json!({"ANDSF": {"Policy": [{"@name": "a", "RulePriority": 7}]}});
    /// let as_text = json!({"ANDSF": {"Policy": {"a": {"RulePriority": "7"}}}});
    /// assert!(schema::of(Spec::AndsfR9).unwrap().same_tree(&expected, &as_text, None));
    /// ```
    pub fn same_tree(&self, expected: &Value, actual: &Value, bin: Option<BinSpelling>) -> bool {
        match (only_member(expected), only_member(actual)) {
            (Some(expected), Some(actual)) => self.root.same_node(expected, actual, bin),
            _ => expected == actual,
        }
    }
}

impl NodeDef {
    /// As [`Schema::same_tree`], for the value of this node alone.
    pub fn same_node(&self, expected: &Value, actual: &Value, bin: Option<BinSpelling>) -> bool {
        Comparison { bin }.node(Some(self), expected, actual)
    }
}

fn only_member(tree: &Value) -> Option<&Value> {
    tree.as_object()
        .filter(|members| members.len() == 1)?
        .values()
        .next()
}

#[derive(Clone, Copy)]
struct Comparison {
    bin: Option<BinSpelling>,
}

/// A run-time node, with its name if it is given one.
type Item<'v> = (Option<&'v str>, &'v Value);

#[derive(Default)]
struct Children<'v> {
    members: BTreeMap<&'v str, &'v Value>,
    items: Vec<Item<'v>>,
}

impl Comparison {
    /// `row` is `None` for a node that the table does not describe.
    fn node(self, row: Option<&NodeDef>, expected: &Value, actual: &Value) -> bool {
        // Without a schema, an empty leaf and an empty interior node look alike.
        if expected == actual || (is_empty(expected) && is_empty(actual)) {
            return true;
        }
        if !holds_nodes(expected) {
            let (expected, actual) = (values_of(expected), values_of(actual));
            return pair_off(expected, actual, |expected, actual| {
                self.leaf(row, expected, actual)
            });
        }
        let is_list = row.and_then(NodeDef::item).is_some() || expected.is_array();
        match (
            children(expected, row, is_list),
            children(actual, row, is_list),
        ) {
            (Some(expected), Some(actual)) => {
                self.members(row, &expected, &actual)
                    && self.items(row, &expected.items, &actual.items)
            }
            _ => false,
        }
    }

    fn members(
        self,
        row: Option<&NodeDef>,
        expected: &Children<'_>,
        actual: &Children<'_>,
    ) -> bool {
        let mut pairs = expected.members.iter().zip(actual.members.values());
        expected.members.keys().eq(actual.members.keys())
            && pairs.all(|((name, expected), actual)| {
                self.node(row.and_then(|row| row.child(name)), expected, actual)
            })
    }

    fn items(self, list: Option<&NodeDef>, expected: &[Item<'_>], actual: &[Item<'_>]) -> bool {
        let row = list.and_then(NodeDef::item);
        if list.is_some_and(|list| list.is_ordered) {
            let mut pairs = expected.iter().zip(actual);
            return expected.len() == actual.len()
                && pairs.all(|(expected, actual)| self.item(row, expected, actual));
        }
        pair_off(expected, actual, |expected, actual| {
            self.item(row, expected, actual)
        })
    }

    fn item(self, row: Option<&NodeDef>, expected: &Item<'_>, actual: &Item<'_>) -> bool {
        let names_agree = expected
            .0
            .zip(actual.0)
            .is_none_or(|(one, other)| one == other);
        names_agree && self.node(row, expected.1, actual.1)
    }

    fn leaf(self, row: Option<&NodeDef>, expected: &Value, actual: &Value) -> bool {
        let Some(wanted) = text_of(expected) else {
            return expected == actual;
        };
        let values = match row.map(NodeDef::kind) {
            Some(Kind::Leaf(values)) => values,
            _ if expected.is_boolean() => Values::Bool,
            _ => Values::Text,
        };
        // A number where text belongs has lost its spelling; only a flag may be 0 or 1.
        let Some(given) = text_of(actual).filter(|_| actual.is_string() || expected.is_boolean())
        else {
            return expected == actual;
        };
        let wanted = canonical(values, &wanted, None, Dialect::Json).unwrap_or(wanted);
        let mut meanings = self.meanings(values, &given).into_iter().flatten();
        given == wanted || meanings.any(|meaning| same_text(row, &wanted, &meaning))
    }

    /// What `text` is in canonical form, if it is spelled as in JSON or as in the document.
    fn meanings(self, values: Values, text: &str) -> [Option<String>; 2] {
        let format = self.bin.filter(|bin| bin.is_base64()).map(|_| Format::B64);
        [
            canonical(values, text, None, Dialect::Json),
            canonical(values, text.trim_ascii(), format, Dialect::Xml(self.bin))
                .filter(|_| !matches!(values, Values::Text)),
        ]
    }
}

fn canonical(
    values: Values,
    text: &str,
    format: Option<Format>,
    dialect: Dialect,
) -> Option<String> {
    Some(match values.read(text, format, dialect).ok()? {
        ReadValue::Canonical => text.into(),
        ReadValue::Respelled(text)
        | ReadValue::ByReading(text, _)
        | ReadValue::Tolerated(text, _) => text.into(),
    })
}

/// Compares canonical texts, of which those of hex digits and addresses keep their spelling.
fn same_text(row: Option<&NodeDef>, one: &str, other: &str) -> bool {
    let is_address = row.is_some_and(|row| matches!(row.kind, Kind::Leaf(Values::Syntax(_))));
    one == other
        || (row.is_some_and(|row| row.is_hex) && one.eq_ignore_ascii_case(other))
        || (is_address
            && one
                .parse::<IpAddr>()
                .is_ok_and(|one| other.parse() == Ok(one)))
}

fn text_of(leaf: &Value) -> Option<String> {
    match leaf {
        Value::String(text) => Some(text.clone()),
        Value::Number(number) => Some(number.to_string()),
        Value::Bool(flag) => Some(u8::from(*flag).to_string()),
        Value::Null | Value::Array(_) | Value::Object(_) => None,
    }
}

fn is_empty(node: &Value) -> bool {
    match node {
        Value::Null => true,
        Value::String(text) => text.is_empty(),
        Value::Array(items) => items.is_empty(),
        Value::Object(members) => members.keys().all(|key| key == NAME),
        Value::Bool(_) | Value::Number(_) => false,
    }
}

fn holds_nodes(node: &Value) -> bool {
    node.is_object()
        || node
            .as_array()
            .is_some_and(|items| items.iter().all(Value::is_object))
}

/// The values of a leaf that may occur several times. One alone needs no array.
fn values_of(leaf: &Value) -> &[Value] {
    leaf.as_array()
        .map_or(std::slice::from_ref(leaf), Vec::as_slice)
}

fn children<'v>(node: &'v Value, row: Option<&NodeDef>, is_list: bool) -> Option<Children<'v>> {
    let mut children = Children::default();
    match node {
        Value::Array(items) if is_list => children.items.extend(items.iter().map(named)),
        Value::Object(members) => {
            for (key, member) in members.iter().filter(|(key, _)| *key != NAME) {
                let is_fixed =
                    !member.is_object() && row.is_some_and(|row| row.child(key).is_some());
                if key == ITEMS {
                    children.items.extend(member.as_array()?.iter().map(named));
                } else if is_list && !is_fixed {
                    children.items.push((Some(key), member));
                } else {
                    children.members.insert(key, member);
                }
            }
        }
        _ => return None,
    }
    Some(children)
}

fn named(item: &Value) -> Item<'_> {
    (item[NAME].as_str(), item)
}

/// Whether each of `left` can have a partner of its own among `right`, and none is left over.
/// An unnamed item may fit several, so a partner that is taken may have to be given up.
fn pair_off<T>(left: &[T], right: &[T], fits: impl Fn(&T, &T) -> bool) -> bool {
    fn find_partner(
        one: usize,
        fits: &dyn Fn(usize, usize) -> bool,
        partners: &mut [Option<usize>],
        tried: &mut [bool],
    ) -> bool {
        for other in (one..partners.len()).chain(0..one) {
            if tried[other] || !fits(one, other) {
                continue;
            }
            tried[other] = true;
            if partners[other].is_none_or(|rival| find_partner(rival, fits, partners, tried)) {
                partners[other] = Some(one);
                return true;
            }
        }
        false
    }
    let mut partners = vec![None; right.len()];
    left.len() == right.len()
        && (0..left.len()).all(|one| {
            find_partner(
                one,
                &|one, other| fits(&left[one], &right[other]),
                &mut partners,
                &mut vec![false; right.len()],
            )
        })
}
