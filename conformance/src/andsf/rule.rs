//! A rule of any list: Policy, DiscoveryInformation, ISRP or a flow distribution container.

use compact_str::CompactString;

use super::Ue;
use super::access::Accesses;
use super::area::Area;
use super::fault::{Fault, Inspector, first_invalid, known_child, known_children};
use super::traffic::{Test, is_ignored, read_description};
use super::truth::Truth;
use super::window::{self, Window};
use crate::Spec;
use crate::ident::Plmn;
use crate::schema::NodeDef;
use crate::tree::{Mark, Node};

/// The flow distribution containers, each with the capability that it needs.
pub(super) const CONTAINERS: [(&str, &str); 3] = [
    ("ForFlowBased", "ifom"),
    ("ForServiceBased", "mapcon"),
    ("ForNonSeamlessOffload", "nswo"),
];

/// What a list does not define, and what is faulty, stays empty and asks for nothing.
#[derive(Debug, Clone)]
pub(super) struct Rule {
    pub(super) name: CompactString,
    /// The list that it stands in, which also gives the clauses.
    pub(super) list: &'static NodeDef,
    pub(super) spec: Spec,
    pub(super) priority: Option<i32>,
    pub(super) plmn: Option<Plmn>,
    pub(super) roaming: Option<bool>,
    pub(super) update: Option<bool>,
    /// Any one has to hold.
    pub(super) criteria: Vec<Criteria>,
    pub(super) traffic: Vec<Vec<Test>>,
    pub(super) accesses: Accesses,
    pub(super) fault: Option<Box<Fault>>,
}

/// A place and a time, both of which have to hold.
#[derive(Debug, Clone)]
pub(super) struct Criteria {
    pub(super) area: Area,
    pub(super) windows: Vec<Window>,
}

impl Criteria {
    fn read(holder: &Node, spec: Spec) -> Self {
        let sound = |name| known_child(holder, name).filter(|node| first_invalid(node).is_none());
        let area = sound("ValidityArea").or_else(|| sound("AccessNetworkArea"));
        Self {
            area: area.map(|area| Area::read(area, spec)).unwrap_or_default(),
            windows: (sound("TimeOfDay").filter(|list| !list.items().any(window::is_not_allowed)))
                .map(window::read_windows)
                .unwrap_or_default(),
        }
    }
}

impl Rule {
    /// A rule of Policy, or a flow distribution rule.
    pub(super) fn with_accesses(
        node: &Node,
        list: &'static NodeDef,
        inspector: &Inspector<'_>,
    ) -> Self {
        let mut rule = Self::bare(node, list, inspector.spec);
        let holders: Vec<_> = match list.name() {
            "Policy" => vec![node],
            // V12.2.0 5.7.18: an empty item is not considered.
            _ => node
                .items_of("RoutingCriteria")
                .filter(|item| known_children(item).next().is_some())
                .collect(),
        };
        rule.criteria = holders
            .iter()
            .map(|holder| Criteria::read(holder, inspector.spec))
            .collect();
        let accesses = node
            .child("PrioritizedAccess")
            .or_else(|| node.child("RoutingRule"));
        rule.accesses = accesses.map(Accesses::read).unwrap_or_default();
        rule.traffic = match list.name() {
            "ForServiceBased" => vec![read_description(node)],
            _ => node
                .items_of("IPFlow")
                .filter(|item| !is_ignored(item))
                .map(read_description)
                .collect(),
        };
        let no_description = rule.traffic.is_empty() && node.items_of("IPFlow").next().is_some();
        let banned_time = holders
            .iter()
            .any(|holder| holder.items_of("TimeOfDay").any(window::is_not_allowed));
        let fault = (inspector.unsupported(node))
            .or(no_description.then_some(Fault::NoDescription))
            .or(banned_time.then_some(Fault::TimeNotAllowed))
            .or_else(|| first_invalid(node).map(|culprit| inspector.invalid(culprit)));
        Self {
            fault: fault.map(Box::new),
            ..rule
        }
    }

    /// V12.2.0 4.1.3: unknown nodes do no harm here.
    pub(super) fn discovery(
        node: &Node,
        list: &'static NodeDef,
        inspector: &Inspector<'_>,
    ) -> Self {
        Self {
            criteria: vec![Criteria::read(node, inspector.spec)],
            fault: first_invalid(node).map(|culprit| inspector.invalid(culprit).into()),
            ..Self::bare(node, list, inspector.spec)
        }
    }

    /// V12.2.0 4.1.5: unknown children do no harm, and each flow distribution rule stands or falls alone.
    pub(super) fn isrp(node: &Node, list: &'static NodeDef, inspector: &Inspector<'_>) -> Self {
        let leaves = node
            .children
            .iter()
            .filter(|child| CONTAINERS.iter().all(|(name, _)| child.name != name));
        // A bad PLMN comes last, so that it is named only when it is the one fault.
        let culprits = [node]
            .into_iter()
            .chain(leaves)
            .filter(|node| node.mark == Mark::Invalid);
        let culprit = culprits.min_by_key(|node| node.name == "PLMN");
        Self {
            fault: culprit.map(|culprit| inspector.invalid(culprit).into()),
            ..Self::bare(node, list, inspector.spec)
        }
    }

    fn bare(node: &Node, list: &'static NodeDef, spec: Spec) -> Self {
        Self {
            name: node.name.clone(),
            list,
            spec,
            priority: node.get("RulePriority"),
            plmn: node.get("PLMN"),
            roaming: node.flag("Roaming"),
            update: node.flag("UpdatePolicy"),
            criteria: Vec::new(),
            traffic: Vec::new(),
            accesses: Accesses::default(),
            fault: None,
        }
    }

    /// False for a rule that is left out.
    pub(super) fn counts(&self) -> Truth {
        self.fault.as_ref().map_or(Truth::TRUE, |fault| {
            Truth::FALSE.by(fault.doubts(self.spec))
        })
    }

    /// V9.0.0 4; V12.2.0 4.1.2, 5.7.18 and 5.7.19.
    pub(super) fn criteria_hold(&self, ue: &Ue) -> Truth {
        if self.criteria.is_empty() {
            return Truth::TRUE;
        }
        Truth::any(self.criteria.iter().map(|criteria| {
            window::any_holds(&criteria.windows, ue.now, self.spec)
                .and(|| criteria.area.holds(&ue.location, self.spec))
        }))
    }
}
