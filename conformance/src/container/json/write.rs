use std::collections::HashMap;

use serde_json::{Map, Number, Value};

use super::{ITEMS, NAME};
use crate::tree::{Format, Node, Role};

/// The document whose one member is `root`.
pub(crate) fn write(root: &Node) -> Value {
    Value::Object(Map::from_iter([(root.name.to_string(), value_of(root))]))
}

/// The value that stands for `node` in its parent.
pub(crate) fn value_of(node: &Node) -> Value {
    if !node.is_interior() {
        return scalar(node);
    }
    let mut members = members(node, Map::new());
    match members.len() {
        0 if node.format == Some(Format::List) => Value::Array(Vec::new()),
        1 => members.remove(ITEMS).unwrap_or(Value::Object(members)),
        _ => Value::Object(members),
    }
}

fn members(node: &Node, mut members: Map<String, Value>) -> Map<String, Value> {
    let mut namesakes: HashMap<&str, usize> = HashMap::new();
    for child in node
        .children
        .iter()
        .filter(|child| !(child.role == Role::Item && child.is_interior()))
    {
        *namesakes.entry(&child.name).or_default() += 1;
    }
    for child in &node.children {
        let shares_name = namesakes
            .get(child.name.as_str())
            .is_some_and(|&count| count > 1);
        // An object cannot repeat a member, so interior namesakes are written as items too.
        if child.is_interior() && (child.role != Role::Member || shares_name) {
            let items = array(&mut members, ITEMS.into());
            items.push(item(child, items.len()));
        } else if child.role == Role::Repeated || shares_name {
            array(&mut members, key(child)).push(scalar(child));
        } else {
            members.insert(key(child), value_of(child));
        }
    }
    members
}

fn array(members: &mut Map<String, Value>, key: String) -> &mut Vec<Value> {
    let slot = members
        .entry(key)
        .or_insert_with(|| Value::Array(Vec::new()));
    slot.as_array_mut()
        .expect("only namesakes share a key, and they all come here")
}

fn item(node: &Node, position: usize) -> Value {
    let named = node.name != Node::item_name(position);
    let name = named.then(|| (NAME.to_owned(), node.name.as_str().into()));
    Value::Object(members(node, name.into_iter().collect()))
}

fn scalar(leaf: &Node) -> Value {
    let text = leaf.value.as_str();
    let typed = match (leaf.format, text) {
        (Some(Format::Int), _) => text
            .parse::<Number>()
            .ok()
            .filter(|n| !n.is_f64())
            .map(Value::Number),
        (Some(Format::Float), _) => text.parse::<Number>().ok().map(Value::Number),
        (Some(Format::Bool), "1" | "true") => Some(true.into()),
        (Some(Format::Bool), "0" | "false") => Some(false.into()),
        (Some(Format::Null), "") => Some(Value::Null),
        _ => None,
    };
    typed.unwrap_or_else(|| text.into())
}

/// A node's own leading `@` is doubled.
fn key(child: &Node) -> String {
    if child.name.starts_with('@') {
        format!("@{}", child.name)
    } else {
        child.name.to_string()
    }
}
