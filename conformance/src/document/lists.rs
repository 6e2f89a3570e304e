//! Only JSON marks a list. In XML the node table tells one, and it says nothing of a vendor's
//! nodes.

use std::collections::HashMap;

use crate::tree::{EXT, Format, Node, Role, Trail, note_alteration};
use crate::{Clause, Code, Finding};

/// Warns of each list under `Ext` that would read back as plain nodes. An unknown node has its
/// error already.
pub(super) fn report_unmarked(
    node: &Node,
    above: &Trail<'_>,
    is_free: bool,
    findings: &mut Vec<Finding>,
) {
    let trail = above.to(&node.name);
    let is_free = is_free || (node.name == EXT && node.role != Role::Item);
    if is_free {
        if node.format == Some(Format::List) || node.items().next().is_some() {
            warn(node, &trail, findings);
        }
        for leaf in lone_repeated_leaves(node) {
            warn(leaf, &trail.to(&leaf.name), findings);
        }
    }
    node.children
        .iter()
        .for_each(|child| report_unmarked(child, &trail, is_free, findings));
}

/// Two or more leaves of one name do read back as an array.
fn lone_repeated_leaves(node: &Node) -> Vec<&Node> {
    let mut repeated: Vec<_> = node
        .children
        .iter()
        .filter(|child| child.role == Role::Repeated)
        .collect();
    let mut counts: HashMap<&str, usize> = HashMap::new();
    for leaf in &repeated {
        *counts.entry(&leaf.name).or_default() += 1;
    }
    repeated.retain(|leaf| counts[leaf.name.as_str()] == 1);
    repeated
}

fn warn(list: &Node, trail: &Trail<'_>, findings: &mut Vec<Finding>) {
    let message = "XML cannot mark this as a list; it is written as plain nodes";
    let finding = Finding::warning(
        Code::NotWritten,
        Clause::new("moconform", "canonical JSON"),
        message,
    );
    note_alteration(findings, finding.at(list.span), trail);
}
