//! The rules of one ANDSF document, read from its tree.

mod access;
mod exclusion;
mod rule;

use std::collections::{BTreeSet, HashSet};

pub(crate) use access::{FORBIDDEN, RESTRICTED, Rank};
pub(crate) use exclusion::Exclusion;
use exclusion::{Inspector, first_invalid};
pub(crate) use rule::{Criteria, Rule};

use super::condition::Component;
use super::name;
use super::situation::{Capability, Ue};
use crate::table::{CheckedTree, NodeDef};
use crate::tree::{Mark, Node};
use crate::{Code, Finding, Reading, Readings, Severity, Spec, Subject};

/// The rules of a document, ready to be evaluated many times.
#[derive(Debug, Clone)]
pub struct Andsf {
    pub(crate) policy: Vec<Rule>,
    pub(crate) discovery: Vec<Rule>,
    /// Each ISRP rule with its flow distribution rules.
    pub(crate) isrp: Vec<(Rule, Vec<Rule>)>,
    tolerated: Vec<Reading>,
}

type ReadRule = fn(&Node, &'static NodeDef, &Inspector<'_>) -> Rule;

/// The rules in the list `name` of `parent`, if the release has such a list.
fn read_rules(
    parent: &Node,
    def: &'static NodeDef,
    name: &str,
    read: ReadRule,
    inspector: &Inspector<'_>,
) -> Vec<Rule> {
    let Some(list) = def.child(name) else {
        return Vec::new();
    };
    parent
        .items_of(name)
        .map(|node| read(node, list, inspector))
        .collect()
}

fn read_isrp(
    root: &Node,
    def: &'static NodeDef,
    inspector: &Inspector<'_>,
) -> Vec<(Rule, Vec<Rule>)> {
    let Some((list, item)) = def
        .child(name::ISRP)
        .and_then(|list| Some((list, list.item()?)))
    else {
        return Vec::new();
    };
    let mut rules = Vec::new();
    for node in root.items_of(name::ISRP) {
        let containers = Capability::ALL
            .iter()
            .map(|capability| capability.container());
        let flow_rules = containers
            .flat_map(|name| read_rules(node, item, name, Rule::with_accesses, inspector));
        rules.push((Rule::isrp(node, list, inspector), flow_rules.collect()));
    }
    rules
}

impl Andsf {
    pub(crate) fn of_tree(tree: &CheckedTree, supported_nodes: &[String]) -> Result<Self, Finding> {
        let (root, def) = (&tree.root, tree.schema.root());
        if tree.schema.spec().subject() != Subject::Andsf {
            let message = format!("the document is {}, not ANDSF", root.name);
            return Err(Finding::error(
                Code::UnknownMo,
                Spec::AndsfR9.clause("5.2"),
                message,
            ));
        }
        let inspector = &Inspector::new(tree, supported_nodes);
        Ok(Self {
            policy: read_rules(root, def, name::POLICY, Rule::with_accesses, inspector),
            discovery: read_rules(
                root,
                def,
                name::DISCOVERY_INFORMATION,
                Rule::discovery,
                inspector,
            ),
            isrp: read_isrp(root, def, inspector),
            tolerated: tolerated(tree).to_vec(),
        })
    }

    /// The readings by which the document is evaluated at all: with any, a UE may refuse it.
    pub fn tolerated(&self) -> &[Reading] {
        &self.tolerated
    }

    /// The names of the vendor nodes for which rules are left out.
    pub fn unsupported_nodes(&self) -> BTreeSet<&str> {
        let flow_rules = self.isrp.iter().flat_map(|(_, flow_rules)| flow_rules);
        let mut unsupported = BTreeSet::new();
        for rule in self.policy.iter().chain(flow_rules) {
            if let Some(Exclusion::Unsupported(names)) = rule.exclusion.as_deref() {
                unsupported.extend(names.iter().map(|name| name.as_str()));
            }
        }
        unsupported
    }

    /// The APNs that the flow distribution rules of the ISRP rule `isrp_rule` name, each once.
    pub fn apns(&self, isrp_rule: &str) -> Vec<&str> {
        let named = self.isrp.iter().filter(|(rule, _)| rule.name == isrp_rule);
        let flow_rules = named.flat_map(|(_, flow_rules)| flow_rules);
        let (mut apns, mut seen) = (Vec::new(), HashSet::new());
        for component in flow_rules.flat_map(|rule| rule.traffic.iter().flatten()) {
            match component {
                Component::Apn(apn) if seen.insert(apn.to_ascii_lowercase()) => {
                    apns.push(apn.as_str())
                }
                _ => {}
            }
        }
        apns
    }

    /// The model as it would be if each ISRP rule whose one fault is its PLMN were from the UE's
    /// home network; `None` if there is no such rule. Some modem files have a placeholder there.
    pub fn assuming_home_plmn(&self, ue: &Ue) -> Option<Self> {
        if !self.isrp.iter().any(|(rule, _)| has_bad_plmn(rule)) {
            return None;
        }
        let mut mended = self.clone();
        for (rule, _) in &mut mended.isrp {
            if has_bad_plmn(rule) {
                (rule.plmn, rule.exclusion) = (Some(ue.home), None);
            }
        }
        Some(mended)
    }
}

fn has_bad_plmn(rule: &Rule) -> bool {
    matches!(rule.exclusion.as_deref(), Some(Exclusion::Invalid { node, .. }) if node == name::PLMN)
}

fn tolerated(tree: &CheckedTree) -> Readings {
    let (root, spec) = (&tree.root, tree.schema.spec());
    let is_faulty = first_invalid(root).is_some();
    let mut readings =
        rule::readings_for_evaluation(root, spec) | Reading::INVALID_RULE_LEFT_OUT.when(is_faulty);
    // Only from V12.2.0 on is a UE told to ignore unknown and empty nodes.
    if !spec.is_since(Spec::AndsfR12) {
        readings |= Reading::UNKNOWN_NODES.when(root.find_marked(Mark::Unknown).is_some());
        readings |=
            Reading::EMPTY_NODES.when(!is_faulty && root.find_marked(Mark::Invalid).is_some());
    }
    for finding in &tree.findings {
        if finding.severity == Severity::Liberty || finding.code == Code::OtherName {
            readings |= finding.reading.unwrap_or(Reading::ELEMENT_XML);
        }
    }
    readings
}
