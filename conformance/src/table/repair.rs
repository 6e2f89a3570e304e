//! Lists as real files have them: without the `<X>` level, or with one name for every item.

use std::collections::HashSet;

use compact_str::{CompactString, format_compact};

use super::{Checker, Dialect, NodeDef};
use crate::finding::quoted;
use crate::tree::{Node, Role, Trail};
use crate::{Clause, Code, Finding};

const NODE_NAMES: Clause = Clause::new("OMA DM Tree 1.2.1", "7.7.3");

/// How many of `nodes` are members of `def` by their names.
pub(crate) fn members_known(nodes: &[Node], def: &NodeDef) -> usize {
    nodes
        .iter()
        .filter(|node| node.role != Role::Item && def.find(&node.name).is_some())
        .count()
}

/// The member of `item` that `node` is, if it is no item itself: a rule may well be named
/// `Roaming`.
fn as_member<'d>(node: &Node, item: &'d NodeDef) -> Option<&'d NodeDef> {
    let (_, member) = item.find(&node.name)?;
    let shaped_alike = if member.is_leaf() {
        node.children.is_empty()
    } else {
        members_known(&node.children, item) == 0
    };
    (shaped_alike && node.role != Role::Item).then_some(member)
}

fn is_fixed_leaf(node: &Node, list: &NodeDef) -> bool {
    node.children.is_empty() && list.find(&node.name).is_some()
}

fn has_content(node: &Node) -> bool {
    !node.value.is_empty() || !node.children.is_empty()
}

/// It takes quadratic time and no allocation, so it is for short lists.
fn has_namesakes(items: &[Node]) -> bool {
    (1..items.len()).any(|at| {
        items[..at]
            .iter()
            .any(|before| before.name == items[at].name)
    })
}

impl Checker<'_> {
    /// Marks the items among the children of `list`, and makes items of members that stand there
    /// directly.
    pub(super) fn find_items(
        &mut self,
        list: &mut Node,
        def: &NodeDef,
        item: &NodeDef,
        trail: &Trail<'_>,
    ) {
        if let Some(stray) = list
            .children
            .iter()
            .filter(|node| has_content(node))
            .find(|node| as_member(node, item).is_some())
        {
            let message = format!(
                "{} stands directly in {}; it is read as part of an item",
                stray.name, def.name
            );
            let finding = Finding::liberty(Code::MissingLevel, item.clause, message)
                .by((item.refused_by)(""));
            self.findings.push(finding.on(trail.path()).at(stray.span));
            list.children = gather(std::mem::take(&mut list.children), item);
        }
        for (position, child) in list.children.iter_mut().enumerate() {
            if child.role == Role::Item || is_fixed_leaf(child, def) {
                continue;
            }
            child.role = Role::Item;
            if child.name.is_empty() {
                child.name = Node::item_name(position);
            }
            if matches!(self.dialect, Dialect::Json) && child.is_interior() {
                let message = format!(
                    "the items of {} belong in an array, each with its \"@name\"",
                    def.name
                );
                let finding = Finding::liberty(Code::WrongFormat, item.clause, message);
                self.report(child, trail, finding);
            }
        }
    }

    /// Gives each item a name of its own, so that paths and answers can tell them apart.
    pub(super) fn separate_namesakes(&mut self, list: &mut Node, trail: &Trail<'_>) {
        const SHORT: usize = 8;
        let items = &list.children;
        if items.len() <= SHORT && !has_namesakes(items) {
            return;
        }
        let mut taken: HashSet<CompactString> = HashSet::with_capacity(items.len());
        let later: Vec<usize> = (0..items.len())
            .filter(|&at| items[at].role == Role::Item && !taken.insert(items[at].name.clone()))
            .collect();
        for (count, &at) in later.iter().enumerate() {
            let item = &mut list.children[at];
            let mut name = format_compact!("{}-{}", item.name, at + 1);
            while !taken.insert(name.clone()) {
                name.push('x');
            }
            if count == 0 {
                let message = format!(
                    "items share the name {}; each later one gets its position added, as in {}",
                    quoted(&item.name),
                    quoted(&name)
                );
                let finding = Finding::liberty(Code::RepeatedName, NODE_NAMES, message);
                self.findings
                    .push(finding.on(trail.to(&item.name).path()).at(item.span));
            }
            item.name = name;
        }
    }
}

/// Puts members into items; a member that occurs once starts a new item when it comes again.
fn gather(children: Vec<Node>, item: &NodeDef) -> Vec<Node> {
    let mut items: Vec<Node> = Vec::new();
    let mut open: Option<(usize, HashSet<&str>)> = None;
    for child in children {
        let member = as_member(&child, item);
        if member.is_none() && (child.is_interior() || open.is_none()) {
            items.push(child);
            continue;
        }
        let single = member
            .filter(|member| !member.occurrence.repeats())
            .map(|member| member.name);
        let continued = open
            .take()
            .filter(|(_, names)| !single.is_some_and(|name| names.contains(name)));
        let (at, names) = open.insert(continued.unwrap_or_else(|| {
            let name = Node::item_name(items.len());
            items.push(Node {
                role: Role::Item,
                ..Node::interior(name, child.span, Vec::new())
            });
            (items.len() - 1, HashSet::new())
        }));
        names.extend(single);
        items[*at].children.push(child);
    }
    items
}
