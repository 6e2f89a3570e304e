//! Visits the members of a request, an answer or a tree in canonical JSON.

use serde_json::Value;

/// The member that holds the name of a list's item.
pub(crate) const ITEM_NAME: &str = "@name";

/// Calls `each` with the member `name` and with every member below it. An item of a list goes by
/// the list's name.
pub(crate) fn visit(name: &str, value: &Value, each: &mut impl FnMut(&str, &Value)) {
    each(name, value);
    match value {
        Value::Array(items) => items.iter().for_each(|item| visit(name, item, each)),
        Value::Object(members) => (members.iter()).for_each(|(name, one)| visit(name, one, each)),
        _ => {}
    }
}

/// As [`visit`]. What `each` leaves of a member is visited next.
pub(crate) fn visit_mut(name: &str, value: &mut Value, each: &mut impl FnMut(&str, &mut Value)) {
    each(name, value);
    match value {
        Value::Array(items) => (items.iter_mut()).for_each(|item| visit_mut(name, item, each)),
        Value::Object(members) => {
            (members.iter_mut()).for_each(|(name, one)| visit_mut(name, one, each));
        }
        _ => {}
    }
}
