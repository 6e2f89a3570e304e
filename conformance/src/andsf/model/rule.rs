//! A rule of any list: Policy, DiscoveryInformation, ISRP or a flow distribution container.

use compact_str::CompactString;

use super::access::Accesses;
use super::exclusion::{Exclusion, Inspector, first_invalid};
use crate::andsf::condition::{
    Area, Component, Condition, Window, any_window_holds, is_ignored, is_not_allowed,
    read_description, read_windows,
};
use crate::andsf::name;
use crate::andsf::situation::{Capability, Ue};
use crate::ident::Plmn;
use crate::table::NodeDef;
use crate::tree::{Mark, Node};
use crate::{Reading, Readings, Spec};

/// What a list does not define, and what is faulty, stays empty and asks for nothing.
#[derive(Debug, Clone)]
pub(crate) struct Rule {
    pub(crate) name: CompactString,
    /// The list that it stands in, which also gives the clauses.
    pub(crate) list: &'static NodeDef,
    pub(crate) spec: Spec,
    pub(crate) priority: Option<i32>,
    pub(crate) plmn: Option<Plmn>,
    pub(crate) roaming: Option<bool>,
    pub(crate) update: Option<bool>,
    /// Any one has to hold.
    pub(crate) criteria: Vec<Criteria>,
    pub(crate) traffic: Vec<Vec<Component>>,
    pub(crate) accesses: Accesses,
    pub(crate) exclusion: Option<Box<Exclusion>>,
    /// The readings on which its values are valid.
    accepted_by: Readings,
}

/// A place and a time, both of which have to hold.
#[derive(Debug, Clone)]
pub(crate) struct Criteria {
    pub(crate) area: Area,
    pub(crate) windows: Vec<Window>,
}

impl Criteria {
    fn read(holder: &Node, spec: Spec) -> Self {
        let area =
            sound(holder, name::VALIDITY_AREA).or_else(|| sound(holder, name::ACCESS_NETWORK_AREA));
        Self {
            area: area.map(|area| Area::read(area, spec)).unwrap_or_default(),
            windows: (sound(holder, name::TIME_OF_DAY)
                .filter(|list| !list.items().any(is_not_allowed)))
            .map(read_windows)
            .unwrap_or_default(),
        }
    }
}

/// The child `name`, unless it is unknown or has a fault.
fn sound<'n>(holder: &'n Node, name: &str) -> Option<&'n Node> {
    holder
        .known_child(name)
        .filter(|node| first_invalid(node).is_none())
}

/// The readings on which `node` is valid, less those that the release settles for a UE.
pub(super) fn readings_for_evaluation(node: &Node, spec: Spec) -> Readings {
    // V12.2.0 4.1.2 tells a UE to pass over empty nodes.
    node.readings()
        .without(Reading::EMPTY_NODES.when(spec.is_since(Spec::AndsfR12)))
}

impl Rule {
    /// A rule of Policy, or a flow distribution rule.
    pub(crate) fn with_accesses(
        node: &Node,
        list: &'static NodeDef,
        inspector: &Inspector<'_>,
    ) -> Self {
        let mut rule = Self::bare(node, list, inspector.spec);
        let holders: Vec<_> = match list.name() {
            name::POLICY => vec![node],
            // V12.2.0 5.7.18: an empty item is not considered.
            _ => node
                .items_of(name::ROUTING_CRITERIA)
                .filter(|item| item.known_children().next().is_some())
                .collect(),
        };
        rule.criteria = holders
            .iter()
            .map(|holder| Criteria::read(holder, inspector.spec))
            .collect();
        let accesses = node
            .child(name::PRIORITIZED_ACCESS)
            .or_else(|| node.child(name::ROUTING_RULE));
        rule.accesses = accesses.map(Accesses::read).unwrap_or_default();
        rule.traffic = match list.name() {
            name::FOR_SERVICE_BASED => vec![read_description(node)],
            _ => node
                .items_of(name::IP_FLOW)
                .filter(|item| !is_ignored(item))
                .map(read_description)
                .collect(),
        };
        let no_description =
            rule.traffic.is_empty() && node.items_of(name::IP_FLOW).next().is_some();
        let banned_time = holders
            .iter()
            .any(|holder| holder.items_of(name::TIME_OF_DAY).any(is_not_allowed));
        let exclusion = (inspector.unsupported(node))
            .or(no_description.then_some(Exclusion::NoDescription))
            .or(banned_time.then_some(Exclusion::TimeNotAllowed))
            .or_else(|| first_invalid(node).map(|culprit| inspector.invalid(culprit)));
        Self {
            exclusion: exclusion.map(Box::new),
            ..rule
        }
    }

    /// V12.2.0 4.1.3: unknown nodes do no harm here.
    pub(crate) fn discovery(
        node: &Node,
        list: &'static NodeDef,
        inspector: &Inspector<'_>,
    ) -> Self {
        Self {
            criteria: vec![Criteria::read(node, inspector.spec)],
            exclusion: first_invalid(node).map(|culprit| inspector.invalid(culprit).into()),
            ..Self::bare(node, list, inspector.spec)
        }
    }

    /// V12.2.0 4.1.5: unknown children do no harm, and each flow distribution rule stands or falls
    /// alone.
    pub(crate) fn isrp(node: &Node, list: &'static NodeDef, inspector: &Inspector<'_>) -> Self {
        let leaves = node
            .children
            .iter()
            .filter(|child| Capability::of_container(&child.name).is_none());
        // A bad PLMN comes last, so that it is named only when it is the one fault.
        let culprits = [node]
            .into_iter()
            .chain(leaves)
            .filter(|node| node.mark == Mark::Invalid);
        let culprit = culprits.min_by_key(|node| node.name == name::PLMN);
        Self {
            exclusion: culprit.map(|culprit| inspector.invalid(culprit).into()),
            ..Self::bare(node, list, inspector.spec)
        }
    }

    fn bare(node: &Node, list: &'static NodeDef, spec: Spec) -> Self {
        Self {
            name: node.name.clone(),
            list,
            spec,
            priority: node.get(name::RULE_PRIORITY),
            plmn: node.get(name::PLMN),
            roaming: node.flag(name::ROAMING),
            update: node.flag(name::UPDATE_POLICY),
            criteria: Vec::new(),
            traffic: Vec::new(),
            accesses: Accesses::default(),
            exclusion: None,
            accepted_by: readings_for_evaluation(node, spec),
        }
    }

    /// False for a rule that is left out.
    pub(crate) fn counts(&self) -> Condition {
        self.exclusion
            .as_ref()
            .map_or(Condition::TRUE.by(self.accepted_by), |exclusion| {
                Condition::FALSE.by(exclusion.readings(self.spec))
            })
    }

    /// V9.0.0 4; V12.2.0 4.1.2, 5.7.18 and 5.7.19.
    pub(crate) fn criteria_hold(&self, ue: &Ue) -> Condition {
        if self.criteria.is_empty() {
            return Condition::TRUE;
        }
        Condition::any(self.criteria.iter().map(|criteria| {
            any_window_holds(&criteria.windows, ue.now, self.spec)
                .and(|| criteria.area.holds(&ue.location, self.spec))
        }))
    }
}
