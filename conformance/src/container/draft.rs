//! A tree that commands change by name. Each change costs only what it touches, and can be undone.

use std::collections::HashMap;
use std::rc::Rc;

use compact_str::CompactString;

use crate::tree::{Acl, Node};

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
    acl: Option<Rc<Acl>>,
}

/// How to take back one change of a node.
enum Undo {
    /// Drop its last child of this name.
    Pop(CompactString),
    /// Give it these children of this name again.
    Restore(CompactString, Vec<NodeId>),
    Name(CompactString),
    Acl(Option<Rc<Acl>>),
}

pub(crate) struct Draft {
    slots: Vec<Slot>,
    journal: Vec<(NodeId, Undo)>,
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

    /// The node itself. Its children are those that [`Self::children`] gives.
    pub(crate) fn node(&self, place: NodeId) -> &Node {
        &self.slots[place.0].node
    }

    pub(crate) fn is_interior(&self, place: NodeId) -> bool {
        self.node(place).is_interior() || !self.slots[place.0].named.is_empty()
    }

    /// The children in their order.
    pub(crate) fn children(&mut self, parent: NodeId) -> Vec<NodeId> {
        let mut children: Vec<_> = self.named(parent).values().flatten().copied().collect();
        children.sort_unstable_by_key(|child| self.slots[child.0].rank);
        children
    }

    /// The node's own ACL.
    pub(crate) fn acl(&self, place: NodeId) -> Option<&Acl> {
        self.slots[place.0].acl.as_deref()
    }

    pub(crate) fn set_acl(&mut self, place: NodeId, acl: Option<Acl>) {
        let old = std::mem::replace(&mut self.slots[place.0].acl, acl.map(Rc::new));
        self.journal.push((place, Undo::Acl(old)));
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
        self.link(parent, name, place);
        place
    }

    /// Puts `node` where the children of its name were, with the ACL of the first.
    pub(crate) fn replace(&mut self, parent: NodeId, node: Node) {
        let old = self.child(parent, &node.name);
        self.remove(parent, &node.name);
        let new = self.append(parent, node);
        if let Some(old) = old {
            self.slots[new.0].rank = self.slots[old.0].rank;
            self.slots[new.0].acl = self.slots[old.0].acl.clone();
        }
    }

    /// Gives the child `old` the name `new`. It keeps its place.
    pub(crate) fn rename(&mut self, parent: NodeId, old: &str, new: &str) {
        if let Some(place) = self.child(parent, old) {
            self.remove(parent, old);
            let name = std::mem::replace(&mut self.slots[place.0].node.name, new.into());
            self.journal.push((place, Undo::Name(name)));
            self.link(parent, new.into(), place);
        }
    }

    pub(crate) fn remove(&mut self, parent: NodeId, name: &str) {
        if let Some(places) = self.named(parent).remove(name) {
            self.journal
                .push((parent, Undo::Restore(name.into(), places)));
        }
    }

    pub(crate) fn checkpoint(&self) -> Checkpoint {
        Checkpoint(self.journal.len())
    }

    pub(crate) fn roll_back(&mut self, to: Checkpoint) {
        for (place, undo) in self.journal.drain(to.0..).rev() {
            let slot = &mut self.slots[place.0];
            match undo {
                Undo::Pop(name) => {
                    let mut places = slot.named.remove(&name).unwrap_or_default();
                    places.pop();
                    if !places.is_empty() {
                        slot.named.insert(name, places);
                    }
                }
                Undo::Restore(name, places) => _ = slot.named.insert(name, places),
                Undo::Name(name) => slot.node.name = name,
                Undo::Acl(acl) => slot.acl = acl,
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

    fn link(&mut self, parent: NodeId, name: CompactString, place: NodeId) {
        let namesakes = self.named(parent).entry(name.clone()).or_default();
        namesakes.push(place);
        self.journal.push((parent, Undo::Pop(name)));
    }

    fn store(&mut self, node: Node) -> NodeId {
        let rank = self.slots.len();
        self.slots.push(Slot {
            node,
            rank,
            named: HashMap::new(),
            acl: None,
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
