//! What takes a rule out of the evaluation, and what a UE just ignores.

use std::collections::{BTreeMap, BTreeSet};

use compact_str::CompactString;

use crate::andsf::condition::{is_hollow, is_ignored};
use crate::andsf::name;
use crate::table::CheckedTree;
use crate::tree::{Mark, Node, Role};
use crate::{Clause, Finding, Reading, Readings, Span, Spec};

/// Why a rule is left out.
#[derive(Debug, Clone)]
pub(crate) enum Exclusion {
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

impl Exclusion {
    pub(crate) fn readings(&self, spec: Spec) -> Readings {
        match self {
            Self::Unsupported(_) => Reading::UNKNOWN_NODES.when(!spec.is_since(Spec::AndsfR12)),
            Self::NoDescription => Readings::NONE,
            Self::TimeNotAllowed => Reading::TIME_NOT_ALLOWED.into(),
            Self::Invalid { .. } => Reading::INVALID_RULE_LEFT_OUT.into(),
        }
    }
}

/// The first invalid node at or below `node`, apart from those that V12.2.0 tells a UE to ignore.
pub(crate) fn first_invalid(node: &Node) -> Option<&Node> {
    fn search(node: &Node, in_condition: bool) -> Option<&Node> {
        const CONDITIONS: [&str; 4] = [
            name::VALIDITY_AREA,
            name::ACCESS_NETWORK_AREA,
            name::TIME_OF_DAY,
            name::ROUTING_CRITERIA,
        ];
        let name = Some(node.name.as_str()).filter(|_| node.role != Role::Item);
        let in_condition = in_condition || name.is_some_and(|name| CONDITIONS.contains(&name));
        // 4.1.2: an empty node is not evaluated.
        if node.mark == Mark::Invalid && !(in_condition && is_hollow(node)) {
            return Some(node);
        }
        let mut counted = node
            .known_children()
            .filter(|child| !(name == Some(name::IP_FLOW) && is_ignored(child)));
        counted.find_map(|child| search(child, in_condition))
    }
    search(node, false)
}

/// Finds why rules of one document are left out, for one UE.
pub(crate) struct Inspector<'a> {
    pub(crate) spec: Spec,
    supported: &'a [String],
    errors: BTreeMap<Span, &'a Finding>,
}

impl<'a> Inspector<'a> {
    pub(crate) fn new(tree: &'a CheckedTree, supported: &'a [String]) -> Self {
        let errors = tree
            .findings
            .iter()
            .rev()
            .filter(|finding| finding.is_error());
        let errors = errors
            .filter_map(|finding| {
                Some((finding.span.or(finding.offset.map(Span::of_byte))?, finding))
            })
            .collect();
        Self {
            spec: tree.schema.spec(),
            supported,
            errors,
        }
    }

    pub(crate) fn unsupported(&self, rule: &Node) -> Option<Exclusion> {
        let mut names = BTreeSet::new();
        self.collect_unsupported(rule, &mut names);
        (!names.is_empty()).then_some(Exclusion::Unsupported(names))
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

    pub(crate) fn invalid(&self, culprit: &Node) -> Exclusion {
        let finding = self
            .errors
            .get(&culprit.value_span)
            .or_else(|| self.errors.get(&culprit.span));
        let cause = finding.map(|finding| (finding.message.clone(), finding.clause));
        Exclusion::Invalid {
            node: culprit.name.clone(),
            cause,
        }
    }
}
