//! IMS objects, each with a situation that is near one part of a policy.

use arbitrary::Unstructured;
use moconform_reference::Spec;
use moconform_reference::ims::name as ims;
use moconform_reference::schema::NodeDef;
use serde_json::Value;

use super::basics::{Draw, items, object, remove};
use super::trees::{self, root_of};
use crate::input::Input;
use crate::members::ITEM_NAME;

pub(crate) const MMTEL: &str = "urn:urn-7:3gpp-service.ims.icsi.mmtel";

/// An item of the list that a question consults, and a session that mostly fits it.
pub(crate) struct Near<'n> {
    pub(crate) spec: Spec,
    /// The account or the SNPN entry that is asked, and its row.
    pub(crate) holder: &'n Value,
    pub(crate) row: &'static NodeDef,
    pub(crate) part: &'n Value,
    pub(crate) icsi: Value,
    pub(crate) media_type: Value,
}

/// Makes the members of a question.
pub(crate) type Situation = fn(&mut Unstructured<'_>, Near<'_>) -> Value;

/// `list` is the path from an account to the list that the question consults. With `of_snpns` it is
/// at times about an SNPN, in a release that has them.
pub(crate) fn question(
    u: &mut Unstructured<'_>,
    spec: Spec,
    list: &[&str],
    of_snpns: bool,
    situation: Situation,
) -> Input {
    let root = root_of(spec);
    let row = root.item().expect("the root holds accounts");
    let mut accounts = trees::node(u, root, 60);
    let account = if u.chance(30) {
        u.item(&accounts)
    } else {
        &accounts[0]
    };
    let entries = &account[ims::SNPN_CONFIGURATION];
    let entry_row = row.child(ims::SNPN_CONFIGURATION).and_then(NodeDef::item);
    let (holder, row) = match entry_row.filter(|_| of_snpns && entries.is_array() && u.chance(80)) {
        Some(entry_row) => (u.item(entries), entry_row),
        None => (account, row),
    };
    let part = u.item(list.iter().fold(holder, |node, name| &node[name]));
    let near = near(u, spec, (holder, row), part);
    let mut members = situation(u, near);
    if let Some(identity) = holder.get(ims::SNPN_IDENTIFIER) {
        members["snpn"] = identity.clone();
    }
    // No clause says which of several accounts a UE uses unasked.
    if items(&accounts).len() > 1 || u.chance(30) {
        members["account"] = account[ITEM_NAME].clone();
    }
    remove_doubts(&mut accounts, list);
    Input::with_tree(spec, object([(root.name(), accounts)]), members)
}

/// With these nodes, whether the document is valid may be a reading, and then so is any answer.
fn remove_doubts(holders: &mut Value, list: &[&str]) {
    for holder in holders.as_array_mut().into_iter().flatten() {
        remove(holder, &[ims::REG_RETRY_BASE_TIME, ims::REG_RETRY_MAX_TIME]);
        if list != [ims::PHONE_CONTEXT_LIST] {
            remove(holder, &[ims::PHONE_CONTEXT_LIST]);
        }
        if items(&holder[ims::IMS_REGISTRATION_POLICY]).is_empty() {
            remove(holder, &[ims::IMS_REGISTRATION_POLICY]);
        }
        if let Some(entries) = holder.get_mut(ims::SNPN_CONFIGURATION) {
            remove_doubts(entries, list);
        }
    }
}

/// `members` with `roaming`, in a release whose policy asks about that.
pub(crate) fn with_roaming(
    u: &mut Unstructured<'_>,
    spec: Spec,
    mut members: Value,
    percent: i64,
) -> Value {
    if spec.is_since(Spec::ImsR18) {
        members["roaming"] = u.chance(percent).into();
    }
    members
}

/// Mostly within a second of the timer `leaf`.
pub(crate) fn seconds_near(u: &mut Unstructured<'_>, leaf: &Value) -> i64 {
    match leaf.as_i64().filter(|_| u.chance(75)) {
        Some(timer) => (timer + u.number(-1..=1)).max(0),
        None => u.edgy(0..=70_000),
    }
}

fn near<'n>(
    u: &mut Unstructured<'_>,
    spec: Spec,
    (holder, row): (&'n Value, &'static NodeDef),
    part: &'n Value,
) -> Near<'n> {
    Near {
        spec,
        holder,
        row,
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
