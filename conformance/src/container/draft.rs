//! A tree that commands change by name. Each change costs only what it touches, and can be undone.

use std::collections::HashMap;

use compact_str::CompactString;

use crate::tree::Node;

/// A node of a [`Draft`].
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub(crate) struct NodeId(usize);

/// A state that a [`Draft`] can return to.
#[derive(Clone, Copy)]
pub(crate) struct Checkpoint(usize);

struct Slot {
    node: Node,
    /// Orders siblings. A replacement takes over the rank of the node that it replaces.
    rank: usize,
    /// The children by name. They move here from `node` when the first is asked for.
    named: HashMap<CompactString, Vec<NodeId>>,
}

enum Undo {
    Pop,
    Restore(Vec<NodeId>),
}

pub(crate) struct Draft {
    slots: Vec<Slot>,
    journal: Vec<(NodeId, CompactString, Undo)>,
}

impl Draft {
    /// The node `.`, above all others.
    pub(crate) const TOP: NodeId = NodeId(0);

    pub(crate) fn new(nodes: Vec<Node>) -> Self {
        let mut draft = Self {
            slots: Vec::new(),
            journal: Vec::new(),
        };
        draft.store(Node {
            children: nodes,
            ..Node::default()
        });
        draft
    }

    pub(crate) fn child(&mut self, parent: NodeId, name: &str) -> Option<NodeId> {
        self.named(parent).get(name)?.first().copied()
    }

    pub(crate) fn find(&mut self, path: &[&str]) -> Option<NodeId> {
        path.iter()
            .try_fold(Self::TOP, |parent, name| self.child(parent, name))
    }

    /// The number of different names among the children.
    pub(crate) fn width(&mut self, parent: NodeId) -> usize {
        self.named(parent).len()
    }

    /// Adds a last child, even if one has its name.
    pub(crate) fn append(&mut self, parent: NodeId, node: Node) -> NodeId {
        let name = node.name.clone();
        self.named(parent);
        let place = self.store(node);
        self.named(parent)
            .entry(name.clone())
            .or_default()
            .push(place);
        self.journal.push((parent, name, Undo::Pop));
        place
    }

    /// Puts `node` where the children of its name were.
    pub(crate) fn replace(&mut self, parent: NodeId, node: Node) {
        let old = self.child(parent, &node.name);
        self.remove(parent, &node.name);
        let new = self.append(parent, node);
        self.slots[new.0].rank = self.slots[old.unwrap_or(new).0].rank;
    }

    pub(crate) fn remove(&mut self, parent: NodeId, name: &str) {
        if let Some(places) = self.named(parent).remove(name) {
            self.journal
                .push((parent, name.into(), Undo::Restore(places)));
        }
    }

    pub(crate) fn checkpoint(&self) -> Checkpoint {
        Checkpoint(self.journal.len())
    }

    pub(crate) fn roll_back(&mut self, to: Checkpoint) {
        for (parent, name, undo) in self.journal.drain(to.0..).rev() {
            let named = &mut self.slots[parent.0].named;
            let places = match undo {
                Undo::Restore(places) => places,
                Undo::Pop => {
                    let mut places = named.remove(&name).unwrap_or_default();
                    places.pop();
                    places
                }
            };
            if !places.is_empty() {
                named.insert(name, places);
            }
        }
    }

    /// The children of [`Self::TOP`].
    pub(crate) fn finish(mut self) -> Vec<Node> {
        self.take(Self::TOP).children
    }

    fn take(&mut self, place: NodeId) -> Node {
        let slot = &mut self.slots[place.0];
        let mut node = std::mem::take(&mut slot.node);
        let mut children: Vec<NodeId> = std::mem::take(&mut slot.named)
            .into_values()
            .flatten()
            .collect();
        children.sort_unstable_by_key(|child| self.slots[child.0].rank);
        node.children.reserve_exact(children.len());
        node.children
            .extend(children.into_iter().map(|child| self.take(child)));
        node
    }

    fn store(&mut self, node: Node) -> NodeId {
        let rank = self.slots.len();
        self.slots.push(Slot {
            node,
            rank,
            named: HashMap::new(),
        });
        NodeId(rank)
    }

    fn named(&mut self, parent: NodeId) -> &mut HashMap<CompactString, Vec<NodeId>> {
        for child in std::mem::take(&mut self.slots[parent.0].node.children) {
            let name = child.name.clone();
            let place = self.store(child);
            self.slots[parent.0]
                .named
                .entry(name)
                .or_default()
                .push(place);
        }
        &mut self.slots[parent.0].named
    }
}
