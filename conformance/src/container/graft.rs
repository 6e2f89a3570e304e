//! Joins nodes that each name their own place, by a TNDS `Path` or a SyncML `LocURI`, into one
//! tree.

use std::collections::{HashMap, HashSet};

use compact_str::CompactString;

use crate::Finding;
use crate::limits::{self, NodeBudget};
use crate::tree::{Node, Uri};

/// A node with the names of the nodes above it, the outermost last.
pub(crate) struct Placed {
    above: Vec<CompactString>,
    node: Node,
}

impl Placed {
    /// `parent` is the URI of the node's parent. It may end in a slash, as the node's name follows.
    pub(crate) fn new(parent: &str, node: Node, budget: &mut NodeBudget) -> Result<Self, Finding> {
        let parent = parent.strip_suffix('/').unwrap_or(parent);
        if !parent.is_empty() {
            Uri::new(parent)
                .check()
                .map_err(|finding| finding.at(node.span))?;
        }
        // A query stays in the last name, whose check refuses it.
        let segments = parent
            .split('/')
            .filter(|segment| !matches!(*segment, "" | "."));
        limits::check_depth(segments.clone().count() + height(&node))
            .map_err(|finding| finding.at(node.span))?;
        // Each segment may become a node.
        segments
            .clone()
            .try_for_each(|name| budget.admit(name))
            .map_err(|finding| finding.at(node.span))?;
        Ok(Self {
            above: segments.rev().map(CompactString::from).collect(),
            node,
        })
    }
}

pub(crate) fn height(node: &Node) -> usize {
    1 + node.children.iter().map(height).max().unwrap_or(0)
}

/// Adds each node below `siblings`, in order, with any node on the way that nothing declares. Such
/// a node is partial if its parent `is_partial`.
pub(crate) fn graft(siblings: &mut Vec<Node>, arrivals: Vec<Placed>, is_partial: bool) {
    let declared: HashSet<CompactString> = arrivals
        .iter()
        .filter(|placed| placed.above.is_empty())
        .map(|placed| placed.node.name.clone())
        .collect();
    let mut position: HashMap<CompactString, usize> = siblings
        .iter()
        .enumerate()
        .map(|(at, node)| (node.name.clone(), at))
        .collect();
    let mut deeper: HashMap<CompactString, Vec<Placed>> = HashMap::new();
    for Placed { mut above, node } in arrivals {
        if let Some(name) = above.pop() {
            if !declared.contains(&name) && !position.contains_key(&name) {
                position.insert(name.clone(), siblings.len());
                siblings.push(Node {
                    is_partial,
                    ..Node::on_the_way(name.clone(), node.span)
                });
            }
            deeper.entry(name).or_default().push(Placed { above, node });
            continue;
        }
        match position.get(&node.name).map(|&at| &mut siblings[at]) {
            // OMA TNDS 6.3.1.5: a node with neither value nor children continues elsewhere.
            Some(stub)
                if stub.value.is_empty()
                    && stub.children.is_empty()
                    && !node.children.is_empty() =>
            {
                stub.children = node.children;
            }
            _ => {
                position.insert(node.name.clone(), siblings.len());
                siblings.push(node);
            }
        }
    }
    siblings.shrink_to_fit();
    for (name, arrivals) in deeper {
        let parent = &mut siblings[position[&name]];
        graft(&mut parent.children, arrivals, parent.is_partial);
    }
}
