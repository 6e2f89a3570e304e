//! Whether two trees that come from a CP document mean the same. Annex B does not say how
//! parameters become a tree, so only what its parameters state is compared.

use serde_json::{Map, Value, json};

use super::ANNEX_LEAVES;
use crate::container::json::NAME;
use crate::ims::name;
use crate::table::Schema;

/// What a reader may fill in for an absent parameter: the defaults of B.2, and for the timers also
/// the values of TS 24.229 for other accesses.
const DEFAULTS: [(&str, &[&str]); 5] = [
    (name::NAME, &["ap2001"]),
    (name::P_CSCF_ADDRESS, &["0"]),
    (name::TIMER_T1, &["2000", "500"]),
    (name::TIMER_T2, &["16000", "4000"]),
    (name::TIMER_T4, &["17000", "5000"]),
];

/// Whether annex B has a parameter for the leaf `name` of an account.
///
/// ```
/// use moconform_reference::ims::has_cp_parameter;
///
/// assert!(has_cp_parameter("Timer_T1") && !has_cp_parameter("Private_user_identity"));
/// ```
pub fn has_cp_parameter(name: &str) -> bool {
    ANNEX_LEAVES.contains(&name)
}

/// As [`Schema::same_tree`], but the names of items and AppID do not count, equal accounts are one,
/// and `actual` may add defaults, and nodes that annex B lacks.
///
/// ```
/// use moconform_reference::{Spec, ims, schema};
/// use serde_json::json;
///
/// let expected = json!({"3GPP_IMS": [{"AppID": "ap2001", "Keep_Alive_Enabled": true}]});
/// let filled_in = json!({"3GPP_IMS": [{"Keep_Alive_Enabled": "1", "Timer_T1": 2000}]});
/// assert!(ims::same_cp_tree(schema::of(Spec::ImsR8).unwrap(), &expected, &filled_in));
/// ```
pub fn same_cp_tree(schema: &Schema, expected: &Value, actual: &Value) -> bool {
    let (expected, mut actual) = (accounts(expected), accounts(actual));
    for account in &mut actual {
        account.retain(|leaf, value| !is_filled_in(leaf, value, &expected));
    }
    schema.same_tree(&tree_of(expected), &tree_of(actual), None)
}

type Account = Map<String, Value>;

fn accounts(tree: &Value) -> Vec<Account> {
    let list = tree.as_object().and_then(|roots| roots.values().next());
    let mut accounts: Vec<Account> = list.map(items).unwrap_or_default();
    for account in &mut accounts {
        account.remove(name::APP_ID);
        if let Some(references) = account.get_mut(name::CON_REFS) {
            *references = json!(items(references));
        }
    }
    accounts
}

/// The items of a list in either of its forms, without their names.
fn items(list: &Value) -> Vec<Account> {
    let in_array = list.as_array().into_iter().flatten();
    let in_object = list.as_object().into_iter().flat_map(Map::values);
    let items = in_array
        .chain(in_object)
        .map(|item| item.as_object().cloned().unwrap_or_default());
    let mut items: Vec<_> = items.collect();
    for item in &mut items {
        item.remove(NAME);
    }
    items
}

fn tree_of(accounts: Vec<Account>) -> Value {
    let mut distinct = Vec::new();
    for account in accounts {
        if !distinct.contains(&account) {
            distinct.push(account);
        }
    }
    json!({name::ROOT: distinct})
}

/// Whether the reader may have added this member, which the document does not state.
fn is_filled_in(member: &str, value: &Value, expected: &[Account]) -> bool {
    if member != name::CON_REFS && !ANNEX_LEAVES.contains(&member) {
        return expected.iter().all(|account| !account.contains_key(member));
    }
    let mut stated = expected
        .iter()
        .map(|account| account.get(member).map(text_of));
    let text = text_of(value);
    let is_default = DEFAULTS
        .iter()
        .any(|(leaf, defaults)| *leaf == member && defaults.contains(&text.as_str()));
    is_default && stated.all(|stated| stated.as_ref() != Some(&text))
}

fn text_of(leaf: &Value) -> String {
    leaf.as_str().map_or_else(|| leaf.to_string(), Into::into)
}
