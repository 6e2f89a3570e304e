//! IMS objects, each with a situation that is near one part of a policy.

use arbitrary::Unstructured;
use moconform_reference::Spec;
use moconform_reference::ims::name as ims;
use serde_json::Value;

use super::basics::{Draw, items, object, remove};
use super::trees::{self, root_of};
use crate::input::Input;
use crate::members::ITEM_NAME;

pub(crate) const MMTEL: &str = "urn:urn-7:3gpp-service.ims.icsi.mmtel";

/// An item of the list that a question consults, and a session that mostly fits it.
pub(crate) struct Near<'n> {
    pub(crate) spec: Spec,
    pub(crate) part: &'n Value,
    pub(crate) icsi: Value,
    pub(crate) media_type: Value,
}

/// Makes the members of a question.
pub(crate) type Situation = fn(&mut Unstructured<'_>, Near<'_>) -> Value;

/// `list` is the path from an account to the list that the question consults.
pub(crate) fn question(
    u: &mut Unstructured<'_>,
    spec: Spec,
    list: &[&str],
    situation: Situation,
) -> Input {
    let root = root_of(spec);
    let mut accounts = trees::node(u, root, 60);
    let account = if u.chance(30) {
        u.item(&accounts)
    } else {
        &accounts[0]
    };
    let part = u.item(list.iter().fold(account, |node, name| &node[name]));
    let near = near(u, spec, part);
    let mut members = situation(u, near);
    // No clause says which of several accounts a UE uses unasked.
    if items(&accounts).len() > 1 || u.chance(30) {
        members["account"] = account[ITEM_NAME].clone();
    }
    for account in accounts.as_array_mut().into_iter().flatten() {
        // With these, whether the document is valid may be a reading, and then so is any answer.
        let retry_times = [ims::REG_RETRY_BASE_TIME, ims::REG_RETRY_MAX_TIME];
        remove(account, &retry_times);
        if list != [ims::PHONE_CONTEXT_LIST] {
            remove(account, &[ims::PHONE_CONTEXT_LIST]);
        }
    }
    Input::with_tree(spec, object([(root.name(), accounts)]), members)
}

fn near<'n>(u: &mut Unstructured<'_>, spec: Spec, part: &'n Value) -> Near<'n> {
    Near {
        spec,
        part,
        icsi: if u.chance(15) {
            Value::Null
        } else {
            mostly(u, &part[ims::ICSI], &[MMTEL, "urn:example:other"])
        },
        media_type: mostly(u, &part[ims::MEDIA_TYPE], &["audio", "video", "text"]),
    }
}

/// Mostly `leaf`, and otherwise one of `others`.
pub(crate) fn mostly(u: &mut Unstructured<'_>, leaf: &Value, others: &[&str]) -> Value {
    if leaf.is_null() || u.chance(25) {
        u.pick(others).into()
    } else {
        leaf.clone()
    }
}
