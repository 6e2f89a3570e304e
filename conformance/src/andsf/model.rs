//! The typed model of one ANDSF document.

use std::collections::{BTreeSet, HashSet};

use super::fault::{Fault, Inspector, first_invalid};
use super::rule::{CONTAINERS, Rule};
use super::traffic::Test;
use super::truth::Doubts;
use super::{OBJECT, Ue};
use crate::schema::NodeDef;
use crate::tree::{Mark, Node};
use crate::{Code, Document, Finding, Reading, Severity, Spec};

/// The rules of a document, ready to be evaluated many times.
#[derive(Debug, Clone)]
pub struct Andsf {
    pub(super) policy: Vec<Rule>,
    pub(super) discovery: Vec<Rule>,
    /// Each ISRP rule with its flow distribution rules.
    pub(super) isrp: Vec<(Rule, Vec<Rule>)>,
    tolerated: Vec<Reading>,
}

/// The items of the list `name`, if the release has such a list.
fn items<'n>(
    parent: &'n Node,
    def: Option<&'static NodeDef>,
    name: &'static str,
) -> impl Iterator<Item = (&'n Node, &'static NodeDef)> {
    let list = def.and_then(|def| def.child(name));
    parent
        .items_of(name)
        .filter_map(move |item| Some((item, list?)))
}

impl Andsf {
    /// Builds the model. A faulty rule is kept only to say why it is left out.
    ///
    /// `supported_nodes` names the vendor nodes that the UE knows: a rule that holds one counts, and the
    /// node is no condition. It fails if the document is another management object.
    pub fn new(document: &Document, supported_nodes: &[String]) -> Result<Self, Finding> {
        let (root, def) = (&document.root, Some(document.schema().root()));
        if !OBJECT.releases.contains(&document.spec()) {
            let message = format!("the document is {}, not ANDSF", root.name);
            return Err(Finding::error(
                Code::UnknownMo,
                Spec::AndsfR9.clause("5.2"),
                message,
            ));
        }
        let inspector = &Inspector::new(document, supported_nodes);
        let with_accesses = |(node, list)| Rule::with_accesses(node, list, inspector);
        let isrp = items(root, def, "ISRP").map(|(node, list)| {
            let flow_rules = CONTAINERS
                .iter()
                .flat_map(|(name, _)| items(node, list.item(), name));
            (
                Rule::isrp(node, list, inspector),
                flow_rules.map(with_accesses).collect(),
            )
        });
        Ok(Self {
            policy: items(root, def, "Policy").map(with_accesses).collect(),
            discovery: items(root, def, "DiscoveryInformation")
                .map(|(node, list)| Rule::discovery(node, list, inspector))
                .collect(),
            isrp: isrp.collect(),
            tolerated: tolerated(document),
        })
    }

    /// The readings by which the document is evaluated at all: where there is one, a UE may refuse it.
    pub fn tolerated(&self) -> &[Reading] {
        &self.tolerated
    }

    /// The names of the vendor nodes for which rules are left out.
    pub fn unsupported_nodes(&self) -> BTreeSet<&str> {
        let rules = self
            .policy
            .iter()
            .chain(self.isrp.iter().flat_map(|(_, flow_rules)| flow_rules));
        let names = rules.filter_map(|rule| match rule.fault.as_deref() {
            Some(Fault::Unsupported(names)) => Some(names),
            _ => None,
        });
        names.flatten().map(|name| name.as_str()).collect()
    }

    /// The APNs that the flow distribution rules of the ISRP rule `isrp_rule` name, each once.
    pub fn apns(&self, isrp_rule: &str) -> Vec<&str> {
        let named = self.isrp.iter().filter(|(rule, _)| rule.name == isrp_rule);
        let tests = named
            .flat_map(|(_, flow_rules)| flow_rules)
            .flat_map(|rule| rule.traffic.iter().flatten());
        let mut seen = HashSet::new();
        tests
            .filter_map(|test| {
                if let Test::Apn(apn) = test {
                    Some(apn.as_str())
                } else {
                    None
                }
            })
            .filter(|apn| seen.insert(apn.to_ascii_lowercase()))
            .collect()
    }

    /// The model as it would be if each ISRP rule whose one fault is its PLMN were from the UE's home
    /// network; `None` if there is no such rule. Some modem files have a placeholder there.
    pub fn assuming_home_plmn(&self, ue: &Ue) -> Option<Self> {
        let has_bad_plmn = |rule: &Rule| matches!(rule.fault.as_deref(), Some(Fault::Invalid { node, .. }) if node == "PLMN");
        self.isrp
            .iter()
            .any(|(rule, _)| has_bad_plmn(rule))
            .then(|| {
                let mut mended = self.clone();
                for (rule, _) in mended
                    .isrp
                    .iter_mut()
                    .filter(|(rule, _)| has_bad_plmn(rule))
                {
                    (rule.plmn, rule.fault) = (Some(ue.home), None);
                }
                mended
            })
    }
}

fn tolerated(document: &Document) -> Vec<Reading> {
    let has = |mark| document.root.find_marked(mark).is_some();
    let is_faulty = first_invalid(&document.root).is_some();
    // Only V12.2.0 tells a UE to ignore unknown and empty nodes.
    let ignored = Doubts::UNKNOWN_NODES.when(has(Mark::Unknown))
        | Doubts::EMPTY_NODES.when(!is_faulty && has(Mark::Invalid));
    let doubts =
        Doubts::INVALID_RULE.when(is_faulty) | ignored.when(document.spec() == Spec::AndsfR9);
    let liberties = document
        .findings()
        .iter()
        .filter(|finding| finding.severity == Severity::Liberty);
    let liberties = liberties.map(|finding| finding.reading.unwrap_or(Reading("element-xml")));
    doubts
        .readings()
        .chain(liberties)
        .collect::<BTreeSet<_>>()
        .into_iter()
        .collect()
}
