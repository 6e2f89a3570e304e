//! Only JSON marks a list. In XML the node table tells one, and it says nothing of a vendor's nodes.

use std::collections::HashMap;

use crate::tree::{Format, Node, Role, Trail};
use crate::{Clause, Code, Finding, limits};

/// Warns of each list under `Ext` that would read back as plain nodes. An unknown node has its error already.
pub(super) fn report_unmarked(
    node: &Node,
    above: &Trail<'_>,
    is_free: bool,
    findings: &mut Vec<Finding>,
) {
    let trail = above.to(&node.name);
    let is_free = is_free || (node.name == "Ext" && node.role != Role::Item);
    let mut warn = |list: &Node, trail: &Trail<'_>| {
        let message = "XML cannot mark this as a list; it is written as plain nodes";
        let finding = Finding::warning(
            Code::NotWritten,
            Clause::new("moconform", "canonical JSON"),
            message,
        );
        limits::note_alteration(findings, finding.at(list.span), trail);
    };
    if is_free {
        if node.format == Some(Format::List) || node.items().next().is_some() {
            warn(node, &trail);
        }
        // Two or more leaves of one name do read back as an array.
        let repeated = || {
            node.children
                .iter()
                .filter(|child| child.role == Role::Repeated)
        };
        let mut counts: HashMap<&str, usize> = HashMap::new();
        repeated().for_each(|leaf| *counts.entry(&leaf.name).or_default() += 1);
        for leaf in repeated().filter(|leaf| counts[leaf.name.as_str()] == 1) {
            warn(leaf, &trail.to(&leaf.name));
        }
    }
    node.children
        .iter()
        .for_each(|child| report_unmarked(child, &trail, is_free, findings));
}
