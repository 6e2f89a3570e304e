//! What in a checked tree takes a rule out of the evaluation, and what a UE just ignores.

use std::collections::{BTreeMap, BTreeSet};

use compact_str::CompactString;

use super::traffic::is_ignored;
use super::truth::Doubts;
use crate::tree::{Mark, Node, Role};
use crate::{Clause, Document, Finding, Span, Spec};

/// Why a rule is left out.
#[derive(Debug, Clone)]
pub(super) enum Fault {
    /// V12.2.0 4.1.2 and 4.1.5: it holds nodes of these names, which the UE does not support.
    Unsupported(BTreeSet<CompactString>),
    /// V12.2.0 5.7.8 to 5.7.16: the UE ignores each of its flow descriptions.
    NoDescription,
    /// V12.2.0 table 5.4.47.1.
    TimeNotAllowed,
    Invalid {
        node: CompactString,
        cause: Option<(String, Clause)>,
    },
}

impl Fault {
    pub(super) fn doubts(&self, spec: Spec) -> Doubts {
        match self {
            Self::Unsupported(_) => Doubts::UNKNOWN_NODES.when(spec == Spec::AndsfR9),
            Self::NoDescription => Doubts::NONE,
            Self::TimeNotAllowed => Doubts::TIME_NOT_ALLOWED,
            Self::Invalid { .. } => Doubts::INVALID_RULE,
        }
    }
}

pub(super) fn known_children(node: &Node) -> impl Iterator<Item = &Node> {
    node.children
        .iter()
        .filter(|child| child.mark != Mark::Unknown)
}

/// Nothing below an unknown node has been checked, even if its name means something elsewhere.
pub(super) fn known_child<'n>(node: &'n Node, name: &str) -> Option<&'n Node> {
    node.child(name).filter(|child| child.mark != Mark::Unknown)
}

/// Whether no known leaf stands at or below `node`.
pub(super) fn is_hollow(node: &Node) -> bool {
    node.is_interior() && known_children(node).all(is_hollow)
}

/// The first invalid node at or below `node`, apart from those that V12.2.0 tells a UE to ignore.
pub(super) fn first_invalid(node: &Node) -> Option<&Node> {
    fn search(node: &Node, in_condition: bool) -> Option<&Node> {
        const CONDITIONS: [&str; 4] = [
            "ValidityArea",
            "AccessNetworkArea",
            "TimeOfDay",
            "RoutingCriteria",
        ];
        let name = Some(node.name.as_str()).filter(|_| node.role != Role::Item);
        let in_condition = in_condition || name.is_some_and(|name| CONDITIONS.contains(&name));
        // 4.1.2: an empty node is not evaluated.
        if node.mark == Mark::Invalid && !(in_condition && is_hollow(node)) {
            return Some(node);
        }
        let mut counted =
            known_children(node).filter(|child| !(name == Some("IPFlow") && is_ignored(child)));
        counted.find_map(|child| search(child, in_condition))
    }
    search(node, false)
}

/// Finds the faults of one document, for one UE.
pub(super) struct Inspector<'a> {
    pub(super) spec: Spec,
    supported: &'a [String],
    errors: BTreeMap<Span, &'a Finding>,
}

impl<'a> Inspector<'a> {
    pub(super) fn new(document: &'a Document, supported: &'a [String]) -> Self {
        let errors = document
            .findings()
            .iter()
            .rev()
            .filter(|finding| finding.is_error());
        let errors = errors
            .filter_map(|finding| Some((finding.span?, finding)))
            .collect();
        Self {
            spec: document.spec(),
            supported,
            errors,
        }
    }

    pub(super) fn unsupported(&self, rule: &Node) -> Option<Fault> {
        let mut names = BTreeSet::new();
        self.collect_unsupported(rule, &mut names);
        (!names.is_empty()).then_some(Fault::Unsupported(names))
    }

    fn collect_unsupported(&self, node: &Node, names: &mut BTreeSet<CompactString>) {
        if node.mark != Mark::Unknown {
            node.children
                .iter()
                .for_each(|child| self.collect_unsupported(child, names));
        } else if !self.supported.iter().any(|name| node.name == name) {
            names.insert(node.name.clone());
        }
    }

    pub(super) fn invalid(&self, culprit: &Node) -> Fault {
        let finding = self
            .errors
            .get(&culprit.value_span)
            .or_else(|| self.errors.get(&culprit.span));
        let cause = finding.map(|finding| (finding.message.clone(), finding.clause));
        Fault::Invalid {
            node: culprit.name.clone(),
            cause,
        }
    }
}
