//! Turns canonical JSON that is already parsed into nodes. They have no place in any text.

use serde_json::{Map, Value};

use super::{BAD_ITEM, BAD_ITEMS, BAD_NAME, ITEMS, LAYOUT, NAME, NO_OBJECT};
use crate::limits::{self, NodeBudget};
use crate::tree::{Format, Node, Role};
use crate::{Code, Finding};

/// The members of the top object as nodes.
pub(crate) fn nodes_of(document: &Value) -> Result<Vec<Node>, Finding> {
    if !document.is_object() {
        return Err(invalid(NO_OBJECT));
    }
    Ok(node("", Role::Member, document, 0)?.children)
}

/// The node `name` whose value is `value`.
pub(crate) fn node_of(name: &str, value: &Value) -> Result<Node, Finding> {
    node(name, Role::Member, value, 1)
}

fn node(name: &str, role: Role, value: &Value, depth: usize) -> Result<Node, Finding> {
    limits::check_depth(depth)?;
    NodeBudget::default().admit(name)?;
    let mut node = Node {
        name: name.into(),
        role,
        ..Node::default()
    };
    let (format, text) = match value {
        Value::Object(members) => {
            add_members(&mut node, members, depth)?;
            (Format::Node, String::new())
        }
        Value::Array(items) => {
            add_items(&mut node, items, depth)?;
            (Format::List, String::new())
        }
        Value::Bool(flag) => (Format::Bool, u8::from(*flag).to_string()),
        Value::Null => (Format::Null, String::new()),
        Value::String(text) => (Format::Chr, text.clone()),
        Value::Number(number) if number.is_f64() => (Format::Float, number.to_string()),
        Value::Number(number) => (Format::Int, number.to_string()),
    };
    Ok(Node {
        format: Some(format),
        value: text.into(),
        ..node
    })
}

fn add_members(
    parent: &mut Node,
    members: &Map<String, Value>,
    depth: usize,
) -> Result<(), Finding> {
    for (key, value) in members {
        // A node's own leading `@` is doubled.
        let name = key
            .strip_prefix('@')
            .filter(|rest| rest.starts_with('@'))
            .unwrap_or(key);
        match (key.as_str(), value) {
            (NAME, Value::String(name)) if parent.role == Role::Item => {
                if !name.is_empty() {
                    NodeBudget::default().admit(name)?;
                    parent.name = name.into();
                }
            }
            (NAME, _) => return Err(invalid(BAD_NAME)),
            (ITEMS, Value::Array(items)) => add_items(parent, items, depth)?,
            (ITEMS, _) => return Err(invalid(BAD_ITEMS)),
            (_, Value::Array(values)) if !values.is_empty() && values.iter().all(is_plain) => {
                for value in values {
                    parent
                        .children
                        .push(node(name, Role::Repeated, value, depth + 1)?);
                }
            }
            _ => parent
                .children
                .push(node(name, Role::Member, value, depth + 1)?),
        }
    }
    Ok(())
}

fn add_items(list: &mut Node, items: &[Value], depth: usize) -> Result<(), Finding> {
    for (position, item) in items.iter().enumerate() {
        if !item.is_object() {
            return Err(invalid(BAD_ITEM));
        }
        list.children.push(node(
            &Node::item_name(position),
            Role::Item,
            item,
            depth + 1,
        )?);
    }
    Ok(())
}

fn is_plain(value: &Value) -> bool {
    !value.is_object() && !value.is_array()
}

fn invalid(message: &str) -> Finding {
    Finding::error(Code::ContainerInvalid, LAYOUT, message)
}
