//! Tells a CP document whose meaning annex B settles from one that hangs on our mapping.

use super::{ANNEX_LEAVES, APPID, APPLICATION, APPREF, PROVIDER_ID, TO_NAPID};
use crate::ims::name;
use crate::ims::table::THE_APP_ID;
use crate::tree::Node;

/// Whether every reader of annex B finds the same accounts among these characteristics.
pub(crate) fn is_settled(nodes: &[Node]) -> bool {
    // The annex gives two APPIDs, and a reader may know either, so each application needs a twin.
    let [registered, of_the_object] = [name::ROOT, THE_APP_ID].map(|id| applications(nodes, id));
    // Of several providers, a UE with one account (5.2) may keep any.
    registered.len() == 1
        && registered
            .iter()
            .map(|node| settings(node))
            .eq(of_the_object.iter().map(|node| settings(node)))
        && registered
            .iter()
            .all(|application| is_plain(application, nodes))
}

fn applications<'n>(nodes: &'n [Node], id: &str) -> Vec<&'n Node> {
    let applications = nodes.iter().filter(|node| node.name == APPLICATION);
    applications
        .filter(|node| node.text(APPID) == Some(id))
        .collect()
}

/// The parms of an application, but for those that only tell it from others.
fn settings(application: &Node) -> Vec<(&str, &str)> {
    let parms = application
        .children
        .iter()
        .filter(|parm| parm.name != APPID && parm.name != APPREF);
    parms
        .map(|parm| (parm.name.as_str(), parm.value.as_str()))
        .collect()
}

fn is_plain(application: &Node, nodes: &[Node]) -> bool {
    application
        .children
        .iter()
        .all(|parm| match parm.name.as_str() {
            _ if parm.is_interior() || parm.value.is_empty() => false,
            APPID | APPREF | PROVIDER_ID => true,
            TO_NAPID => nodes.iter().any(|node| is_access_point(node, &parm.value)),
            timer if timer.starts_with("TIMER_") && parm.value.parse::<i32>().is_err() => false,
            other => ANNEX_LEAVES
                .iter()
                .any(|leaf| leaf.to_ascii_uppercase() == other),
        })
}

/// A reader may take ConRef from the id, the name or the address, so all three have to agree.
fn is_access_point(node: &Node, id: &str) -> bool {
    node.name == "NAPDEF"
        && ["NAPID", "NAME", "NAP-ADDRESS"]
            .iter()
            .all(|parm| node.text(parm) == Some(id))
}

/// Whether an account under `root` has another NAME than the one value that B.2 lists.
pub(crate) fn has_other_name(root: &Node) -> bool {
    let mut names = root.items().filter_map(|account| account.text(name::NAME));
    names.any(|name| name != THE_APP_ID)
}
