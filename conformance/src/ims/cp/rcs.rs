//! RCS autoconfiguration files. They are CP with the IMS object's nodes, and do not follow annex B.
//! No text on them is at hand: this follows public files, and clients that read them.

use std::collections::HashMap;

use super::{APPID, APPREF, CP_ONLY, TO_NAPID, is_among, parms};
use crate::finding::quoted;
use crate::ims::OBJECT;
use crate::ims::name::{self, ROOT};
use crate::table::NodeDef;
use crate::tree::{Node, Trail};
use crate::{Code, Finding, Reading};

/// The APPID of RCS's own settings.
const RCS_ID: &str = "ap2002";
/// The characteristic with the version of the configuration.
const VERSION: &str = "VERS";

/// The characteristics of RCS's own settings.
const RCS_ONLY: [&str; 12] = [
    "APN",
    "CAPDISCOVERY",
    "CPM",
    "IM",
    "IMS",
    "MESSAGING",
    "OTHER",
    "PRESENCE",
    "SERVICEPROVIDEREXT",
    "SERVICES",
    "SUPL",
    "XDMS",
];

/// The characteristic that groups numbered P-CSCFs. Some files have it in place of their list.
const PCSCF_GROUP: &str = "LBO_P-CSCF_Addresses";

/// Whether the document with these characteristics has a mark of RCS autoconfiguration.
pub(super) fn is_autoconfiguration(nodes: &[Node]) -> bool {
    nodes.iter().any(|node| {
        node.name.eq_ignore_ascii_case(VERSION)
            || has_rcs_id(node)
            || node.children.iter().any(is_wrapper)
    })
}

fn has_rcs_id(node: &Node) -> bool {
    parms(node, APPID).any(is_rcs_id)
}

pub(super) fn is_rcs_id(id: &Node) -> bool {
    id.value.eq_ignore_ascii_case(RCS_ID)
}

/// Later files keep the object's nodes in a characteristic named after it.
pub(super) fn is_wrapper(node: &Node) -> bool {
    node.is_interior() && node.name.eq_ignore_ascii_case(ROOT)
}

/// Whether this is RCS's application, with a node that only the IMS object has.
pub(super) fn holds_ims_settings(application: &Node) -> bool {
    const IN_ANY: [&str; 3] = [name::APP_ID, name::NAME, name::EXT];
    let mut children = application.children.iter();
    has_rcs_id(application)
        && children
            .any(|node| is_wrapper(node) || is_member(node) && !is_among(&node.name, &IN_ANY))
}

/// Whether an account has a node of this name in any release.
fn is_member(node: &Node) -> bool {
    let releases = OBJECT.releases.iter();
    let mut accounts = releases.filter_map(|&spec| OBJECT.schema(spec)?.root().item());
    accounts.any(|account| account.find(&node.name).is_some())
        || node.name.eq_ignore_ascii_case(PCSCF_GROUP)
}

/// Takes out of an application's children those that are RCS's own.
pub(super) fn take_rcs_settings(application: &mut Node) -> Vec<Node> {
    // Where the application is more than the IMS object, a name unknown to that is no fault.
    let is_shared = has_rcs_id(application) || application.children.iter().any(is_wrapper);
    let foreign = application.children.extract_if(.., |node| {
        if is_shared {
            !is_member(node) && !is_wrapper(node) && !is_cp_parm(&node.name)
        } else {
            node.is_interior() && is_among(&node.name, &RCS_ONLY)
        }
    });
    foreign.collect()
}

fn is_cp_parm(name: &str) -> bool {
    is_among(name, &CP_ONLY) || is_among(name, &[APPREF, TO_NAPID])
}

/// Gives a group of P-CSCFs that stands in the account the name of their list.
pub(super) fn rename_group(
    members: &mut [Node],
    account: &Trail<'_>,
    def: &NodeDef,
) -> Vec<Finding> {
    let mut findings = Vec::new();
    let list = def.child(name::LBO_P_CSCF_ADDRESS).unwrap_or(def);
    for group in members {
        if group.is_interior() && group.name.eq_ignore_ascii_case(PCSCF_GROUP) {
            let message = format!("{} is read as {}", quoted(&group.name), list.name);
            let finding = Finding::liberty(Code::OtherName, list.clause, message);
            let finding = finding.by(Reading::IMS_CP_RCS).at(group.span);
            findings.push(finding.on(account.to(list.name).path()));
            group.name = list.name.into();
        }
    }
    findings
}

/// Where a list's characteristic comes once for each item, adds the later items to the first list.
pub(super) fn join_lists(
    members: &mut Vec<Node>,
    account: &Trail<'_>,
    def: &NodeDef,
) -> Vec<Finding> {
    let (mut firsts, mut findings) = (HashMap::new(), Vec::new());
    for member in std::mem::take(members) {
        let list = def.find(&member.name).map(|(_, list)| list);
        let Some(list) = list.filter(|list| list.item().is_some() && member.is_interior()) else {
            members.push(member);
            continue;
        };
        let first = *firsts.entry(list.name).or_insert(members.len());
        let Some(first) = members.get_mut(first) else {
            members.push(member);
            continue;
        };
        let message = format!(
            "{} comes again; its items are added to the first",
            list.name
        );
        let finding = Finding::liberty(Code::RepeatedNode, list.clause, message);
        let finding = finding.by(Reading::IMS_CP_RCS).at(member.span);
        findings.push(finding.on(account.to(list.name).path()));
        for mut item in member.children {
            if Node::position_of_unnamed(&item.name).is_some() {
                item.name = Node::item_name(first.children.len());
            }
            first.children.push(item);
        }
    }
    findings
}
