//! The nodes that are in force: those of an account, or of one of its SNPN entries.

use super::network::{Network, PLMN, SNPN};
use crate::tree::{Mark, Node};

/// A question is answered from the first of its levels that has the node.
#[derive(Debug, Clone)]
pub(super) struct Scope<'d> {
    pub(super) account: &'d Node,
    pub(super) is_snpn: bool,
    levels: Vec<(&'d Node, &'static Network)>,
}

impl<'d> Scope<'d> {
    pub(super) fn of_account(account: &'d Node) -> Self {
        Self {
            account,
            is_snpn: false,
            levels: vec![(account, &PLMN)],
        }
    }

    /// The same account in an SNPN, for which it may have no entry.
    pub(super) fn of_snpn(&self, entry: Option<&'d Node>) -> Self {
        Self {
            account: self.account,
            is_snpn: true,
            levels: Vec::from_iter(entry.map(|entry| (entry, &SNPN))),
        }
    }

    /// With the account's own nodes behind those that it has.
    pub(super) fn with_account(&self) -> Self {
        let mut scope = self.clone();
        scope.levels.push((self.account, &PLMN));
        scope
    }

    /// The node that holds `name`, and the names that are used below it.
    pub(super) fn holder(&self, name: &str) -> Option<(&'d Node, &'static Network)> {
        let mut levels = self.levels.iter().copied();
        levels.find(|(node, _)| node.child(name).is_some())
    }

    pub(super) fn child(&self, name: &str) -> Option<&'d Node> {
        self.holder(name)?.0.child(name)
    }

    pub(super) fn interior(&self, name: &str) -> Option<&'d Node> {
        sound(self.holder(name)?.0, name)
    }

    pub(super) fn text(&self, leaf: &str) -> Option<&'d str> {
        self.holder(leaf)?.0.text(leaf)
    }

    pub(super) fn flag(&self, leaf: &str) -> Option<bool> {
        self.holder(leaf)?.0.flag(leaf)
    }

    pub(super) fn meaning<T: Copy>(&self, leaf: &str, lowest: usize, meanings: &[T]) -> Option<T> {
        meaning(self.holder(leaf)?.0, leaf, lowest, meanings)
    }

    pub(super) fn entries<T>(&self, list: &str, read: impl Fn(&'d Node) -> Option<T>) -> Vec<T> {
        (self.holder(list)).map_or(Vec::new(), |(node, _)| entries(node, list, read))
    }
}

/// What the number in `leaf` stands for, where `meanings` starts at the value `lowest`.
pub(super) fn meaning<T: Copy>(
    node: &Node,
    leaf: &str,
    lowest: usize,
    meanings: &[T],
) -> Option<T> {
    meanings
        .get(node.get::<usize>(leaf)?.checked_sub(lowest)?)
        .copied()
}

/// The items of the list `name`. Under an unknown node nothing is marked, so the list's own mark
/// decides.
pub(super) fn entries<'d, T>(
    node: &'d Node,
    name: &str,
    read: impl Fn(&'d Node) -> Option<T>,
) -> Vec<T> {
    sound(node, name)
        .into_iter()
        .flat_map(Node::items)
        .filter_map(read)
        .collect()
}

pub(super) fn sound<'d>(node: &'d Node, name: &str) -> Option<&'d Node> {
    node.child(name).filter(|child| child.mark == Mark::Sound)
}
