//! Finds the applications of a document that hold IMS settings.

use std::collections::HashSet;

use super::{APPID, APPREF, is_among, is_application, is_parm, parms, rcs};
use crate::finding::quoted;
use crate::ims::OBJECT;
use crate::ims::name::ROOT;
use crate::ims::table::THE_APP_ID;
use crate::tree::Node;
use crate::{Clause, Code, Finding, Reading};

/// The APPID of annex B, of the object's own leaf, and of later files.
pub(super) const IMS_IDS: [&str; 3] = [ROOT, THE_APP_ID, OBJECT.id];

/// The test for an application with IMS settings, among these `nodes`. Those of RCS count only
/// where the document has no IMS application.
pub(super) fn ims_test(nodes: &[Node]) -> fn(&Node) -> bool {
    if nodes.iter().any(has_ims_id) {
        has_ims_id
    } else {
        rcs::holds_ims_settings
    }
}

fn has_ims_id(node: &Node) -> bool {
    let wrappers = node
        .children
        .iter()
        .filter(|child| is_application(node) && rcs::is_wrapper(child));
    let inner = wrappers.flat_map(|wrapper| &wrapper.children);
    parms(node, APPID)
        .chain(inner.filter(|child| is_parm(child, APPID)))
        .any(|id| is_among(&id.value, &IMS_IDS))
}

pub(super) fn not_ims(node: &Node, clause: Clause) -> Finding {
    let what = match parms(node, APPID).next() {
        Some(id) => format!("the application {}", quoted(&id.value)),
        None if is_application(node) => "an application without APPID".into(),
        None => quoted(&node.name),
    };
    let message = format!("{what} is not the IMS application, and is left out");
    Finding::warning(Code::PassedOver, clause, message).at(node.span)
}

/// The refusal of a document in which no application holds IMS settings.
pub(super) fn no_ims(nodes: &[Node], clause: Clause) -> Finding {
    let message = format!(
        "the document has no APPLICATION whose APPID is one of {}; {}",
        IMS_IDS.join(", "),
        contents(nodes)
    );
    let first = nodes.iter().find_map(|node| parms(node, APPID).next());
    let span = first.map(|id| id.value_span);
    Finding::error(Code::UnknownMo, clause, message)
        .by(Reading::IMS_CP_APPID)
        .at(span
            .or(nodes.first().map(|node| node.span))
            .unwrap_or_default())
}

/// Names the APPIDs of a document, or else its characteristics.
pub(super) fn contents(nodes: &[Node]) -> String {
    let ids = nodes.iter().flat_map(|node| parms(node, APPID));
    let ids = listed(ids.map(|id| id.value.as_str()));
    if !ids.is_empty() {
        return format!("APPIDs found: {ids}");
    }
    match listed(nodes.iter().map(|node| node.name.as_str())).as_str() {
        "" => "it is empty".into(),
        types => format!("it has no APPID, and holds {types}"),
    }
}

/// The first few different `names`.
fn listed<'n>(names: impl Iterator<Item = &'n str>) -> String {
    const SHOWN: usize = 10;
    let mut seen = HashSet::new();
    let mut different = names.filter(|&name| seen.insert(name));
    let shown: Vec<_> = different.by_ref().take(SHOWN).map(quoted).collect();
    match different.count() {
        0 => shown.join(", "),
        more => format!("{} and {more} more", shown.join(", ")),
    }
}

/// B.2: the APPREF of an IMS application is unique in the document.
pub(super) fn check_references(nodes: &[Node], clause: Clause, findings: &mut Vec<Finding>) {
    let is_ims = ims_test(nodes);
    let (ims, others): (Vec<_>, Vec<_>) = nodes.iter().partition(|node| is_ims(node));
    let mut taken: HashSet<_> = references(others).map(|parm| &parm.value).collect();
    for parm in references(ims).filter(|parm| !parm.value.is_empty() && !taken.insert(&parm.value))
    {
        let message = format!(
            "another application has the APPREF {} too",
            quoted(&parm.value)
        );
        let finding = Finding::error(Code::RepeatedNode, clause, message).by(Reading::IMS_CP_ANNEX);
        findings.push(
            finding
                .on(format!("{ROOT}/{}", parm.value))
                .at(parm.value_span),
        );
    }
}

fn references(applications: Vec<&Node>) -> impl Iterator<Item = &Node> {
    applications
        .into_iter()
        .filter_map(|node| parms(node, APPREF).next())
}
