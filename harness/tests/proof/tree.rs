//! Reading and editing canonical JSON.

use serde_json::{Map, Value};

/// The items of a list. Anything else has none.
pub(crate) fn items(list: &Value) -> &[Value] {
    list.as_array().map_or(&[], Vec::as_slice)
}

pub(crate) fn text(value: &Value) -> &str {
    value.as_str().unwrap_or_default()
}

/// The children of an interior node, without its name.
pub(crate) fn members(node: &Value) -> impl Iterator<Item = (&str, &Value)> {
    let all = node.as_object().into_iter().flatten();
    all.map(|(name, child)| (name.as_str(), child))
        .filter(|(name, _)| *name != "@name")
}

/// Whether `test` holds for any node, given its name. List items have the name of their list.
pub(crate) fn any_node(node: &Value, test: &impl Fn(&str, &Value) -> bool) -> bool {
    members(node).any(|(name, child)| {
        test(name, child)
            || any_node(child, test)
            || items(child)
                .iter()
                .any(|item| test(name, item) || any_node(item, test))
    })
}

/// Edits every object, the innermost first.
pub(crate) fn each_object(node: &mut Value, edit: &impl Fn(&mut Map<String, Value>)) {
    match node {
        Value::Array(items) => items.iter_mut().for_each(|item| each_object(item, edit)),
        Value::Object(object) => {
            object
                .values_mut()
                .for_each(|child| each_object(child, edit));
            edit(object);
        }
        _ => {}
    }
}

/// Edits every member called `name`.
pub(crate) fn each(node: &mut Value, name: &str, edit: impl Fn(&mut Value)) {
    each_object(node, &|object| {
        object.get_mut(name).into_iter().for_each(&edit)
    });
}

/// Edits the leaf at `path`, which starts below the root of `tree` and has no names of items.
pub(crate) fn each_at(tree: &mut Value, path: &str, edit: &mut impl FnMut(&mut Value)) {
    let roots = tree.as_object_mut().into_iter().flat_map(Map::values_mut);
    roots.for_each(|root| each_below(root, &Vec::from_iter(path.split('/')), edit));
}

fn each_below(node: &mut Value, path: &[&str], edit: &mut impl FnMut(&mut Value)) {
    match (node, path) {
        (leaf, []) => edit(leaf),
        (Value::Array(items), _) => items.iter_mut().for_each(|it| each_below(it, path, edit)),
        (node, [name, below @ ..]) => {
            if let Some(child) = node.get_mut(name) {
                each_below(child, below, edit);
            }
        }
    }
}

pub(crate) fn each_list(node: &mut Value, name: &str, edit: impl Fn(&mut Vec<Value>)) {
    each(node, name, |list| {
        list.as_array_mut().into_iter().for_each(&edit)
    });
}

pub(crate) fn each_item(node: &mut Value, list: &str, edit: impl Fn(&mut Value)) {
    each_list(node, list, |items| items.iter_mut().for_each(&edit));
}

pub(crate) fn each_text(node: &mut Value, name: &str, edit: impl Fn(&str) -> String) {
    each(node, name, |leaf| {
        *leaf = leaf.as_str().map_or(leaf.clone(), |text| edit(text).into())
    });
}

pub(crate) fn each_number(node: &mut Value, name: &str, edit: impl Fn(i64) -> i64) {
    each(node, name, |leaf| {
        *leaf = leaf
            .as_i64()
            .map_or(leaf.clone(), |number| edit(number).into())
    });
}

pub(crate) fn remove(node: &mut Value, name: &str) {
    each_object(node, &|object| drop(object.shift_remove(name)));
}

/// Exchanges two members of every object that has either.
pub(crate) fn swap(node: &mut Value, one: &str, other: &str) {
    each_object(node, &|object| {
        let moved = [
            (other, object.shift_remove(one)),
            (one, object.shift_remove(other)),
        ];
        object.extend(
            moved
                .into_iter()
                .filter_map(|(name, value)| Some((name.to_owned(), value?))),
        );
    });
}
