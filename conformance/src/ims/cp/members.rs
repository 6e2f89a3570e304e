//! The characteristics inside an application, which annex B does not describe: they follow the node
//! table.

use std::collections::HashSet;

use super::numbered;
use crate::table::{Kind, NodeDef};
use crate::tree::{Format, Node, Role, Trail};
use crate::{Code, Finding, Reading};

/// Gives each list among `members` of `def` its items.
pub(super) fn form_lists(
    members: &mut [Node],
    def: &NodeDef,
    above: &Trail<'_>,
    findings: &mut Vec<Finding>,
) {
    for member in members {
        let Some((_, def)) = def.find(&member.name).filter(|(_, def)| !def.is_leaf()) else {
            continue;
        };
        let trail = above.to(def.name);
        if !member.is_interior() {
            // Otherwise a parm without a value would pass for an empty characteristic.
            member.format = Some(Format::Chr);
        } else if let Some(item) = def.item() {
            member.children = items(std::mem::take(&mut member.children), item);
            findings.extend(numbered::spread(member, item, &trail));
            for entry in &mut member.children {
                form_lists(&mut entry.children, item, &trail.to(&entry.name), findings);
            }
        } else {
            form_lists(&mut member.children, def, &trail, findings);
        }
    }
}

/// An unnamed item that starts with `member`.
pub(super) fn item_of(member: Node, position: usize) -> Node {
    Node::interior(Node::item_name(position), member.span, vec![member])
}

/// A characteristic is one item. Parms gather into items, and a new one starts when a single leaf
/// comes again.
fn items(children: Vec<Node>, def: &NodeDef) -> Vec<Node> {
    let mut types = HashSet::new();
    // Files that call every item NODE mean no name by it.
    let are_named = children
        .iter()
        .filter(|child| child.is_interior())
        .all(|child| types.insert(&child.name));
    let mut items: Vec<Node> = Vec::new();
    let mut open: Option<HashSet<&str>> = None;
    for child in children {
        if child.is_interior() {
            let name = if are_named && !child.name.is_empty() {
                child.name
            } else {
                Node::item_name(items.len())
            };
            items.push(Node {
                name,
                role: Role::Item,
                ..child
            });
            open = None;
            continue;
        }
        let single = def
            .find(&child.name)
            .filter(|(_, leaf)| !leaf.occurrence.repeats())
            .map(|(_, leaf)| leaf.name);
        match (&mut open, items.last_mut()) {
            (Some(seen), Some(item)) if single.is_none_or(|name| !seen.contains(name)) => {
                seen.extend(single);
                item.children.push(child);
            }
            _ => {
                open = Some(single.into_iter().collect());
                items.push(item_of(child, items.len()));
            }
        }
    }
    items
}

/// CP lets an account do without most nodes, but a characteristic that is there has to be whole.
pub(super) fn check_members(
    node: &Node,
    def: &NodeDef,
    trail: &Trail<'_>,
    findings: &mut Vec<Finding>,
) {
    for child in node.children.iter().filter(|child| child.is_interior()) {
        let known = match def.item() {
            Some(item) => Some((child.name.as_str(), item)),
            None => def
                .find(&child.name)
                .map(|(_, member)| (member.name, member)),
        };
        let Some((name, def)) = known.filter(|(_, def)| matches!(def.kind, Kind::Interior)) else {
            continue;
        };
        let trail = trail.to(name);
        for member in def
            .children
            .iter()
            .filter(|member| member.occurrence.is_required())
            .filter(|member| lacks(child, member))
        {
            let message = format!("{name} has no {}, which is required", member.name);
            let finding = Finding::error(Code::MissingNode, member.clause, message);
            let finding = finding.by(Reading::IMS_CP_BEYOND_ANNEX);
            findings.push(finding.on(trail.to(member.name).path()).at(child.span));
        }
        check_members(child, def, &trail, findings);
    }
}

fn lacks(parent: &Node, member: &NodeDef) -> bool {
    !parent
        .children
        .iter()
        .any(|node| member.answers_to(&node.name))
}
