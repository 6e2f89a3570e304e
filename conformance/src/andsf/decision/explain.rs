//! Words for what became of a rule, with the values on both sides.

use std::fmt::{self, Display};

use super::select::{plmn_fits, roaming_fits};
use super::{Outcome, RuleResult};
use crate::andsf::condition::{Area, Component, Window, any_window_holds};
use crate::andsf::model::{Criteria, Exclusion, FORBIDDEN, RESTRICTED};
use crate::andsf::name;
use crate::andsf::situation::{Capability, Entry, Flow};
use crate::table::NodeDef;
use crate::{Clause, Spec};

/// One reason for what became of a rule.
#[derive(Debug, Clone, PartialEq, Eq)]
#[non_exhaustive]
pub struct Reason {
    /// The node that it is about.
    pub node: String,
    /// What the rule asks for, and what the UE or the flow has.
    pub message: String,
    /// The clause that decides it.
    pub clause: Clause,
}

impl Reason {
    fn new(node: &str, message: impl Into<String>, clause: Clause) -> Self {
        Self {
            node: node.into(),
            message: message.into(),
            clause,
        }
    }
}

impl Display for Reason {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "{}: {} ({})", self.node, self.message, self.clause)
    }
}

const fn r12(number: &'static str) -> Clause {
    Spec::AndsfR12.clause(number)
}

const fn ts24302(number: &'static str) -> Clause {
    Clause::new("TS 24.302 V12.3.0", number)
}

/// The first few of `items`, or `none`.
fn listed(items: impl IntoIterator<Item = impl Display>, joint: &str, none: &str) -> String {
    const SHOWN: usize = 6;
    let mut items = items.into_iter();
    let mut shown: Vec<_> = items
        .by_ref()
        .take(SHOWN)
        .map(|item| item.to_string())
        .collect();
    shown.extend(
        Some(items.count())
            .filter(|&more| more > 0)
            .map(|more| format!("{more} more")),
    );
    if shown.is_empty() {
        none.into()
    } else {
        shown.join(joint)
    }
}

/// The row `name` at or below `def`, the nearest first.
fn row(def: &'static NodeDef, name: &str) -> Option<&'static NodeDef> {
    let item = def.item().unwrap_or(def);
    item.child(name).or_else(|| {
        [name::ROUTING_CRITERIA, name::IP_FLOW]
            .iter()
            .find_map(|list| row(item.child(list)?, name))
    })
}

impl RuleResult<'_> {
    /// Why: every condition that fails, or how the rule ranks.
    pub fn reasons(&self) -> Vec<Reason> {
        match self.outcome {
            Outcome::Expected => Vec::new(),
            Outcome::Chosen | Outcome::Tied if self.is_isrp() => Vec::new(),
            Outcome::Chosen | Outcome::Tied | Outcome::NoAccess => vec![self.accesses()],
            Outcome::Outranked => {
                let message = "a rule with a lower number ranks an available access".into();
                vec![self.reason(name::RULE_PRIORITY, message)]
            }
            Outcome::OtherPlmn => vec![self.other_plmn()],
            Outcome::NotCapable => vec![self.not_capable()],
            Outcome::OtherTraffic => self.traffic(),
            Outcome::LeftOut => Vec::from_iter(
                self.rule
                    .exclusion
                    .as_deref()
                    .map(|why| self.exclusion(why)),
            ),
            Outcome::NotValid => self.failed_conditions(),
        }
    }

    fn is_isrp(&self) -> bool {
        self.list() == name::ISRP
    }

    fn reason(&self, node: &str, message: String) -> Reason {
        let clause = row(self.rule.list, node).unwrap_or(self.rule.list).clause();
        Reason::new(node, message, clause)
    }

    fn other_plmn(&self) -> Reason {
        let message = format!(
            "the rule is from {}; those of the registered PLMN {} come first, \
             then those of home, {}",
            listed(self.rule.plmn, "", "none"),
            self.ue.registered,
            self.ue.home
        );
        let clause = if self.is_isrp() {
            r12("4.1.5")
        } else {
            ts24302("6.8.2.2.4.2")
        };
        Reason::new(name::PLMN, message, clause)
    }

    fn not_capable(&self) -> Reason {
        match Capability::of_container(self.list()) {
            Some(capability) => Reason::new(
                self.list(),
                format!("the UE lacks the capability {capability}"),
                r12("4.1.5"),
            ),
            None => Reason::new(
                name::ISRP,
                "the UE has none of ifom, mapcon and nswo",
                ts24302("6.8.2.2.4.1"),
            ),
        }
    }

    fn failed_conditions(&self) -> Vec<Reason> {
        let (rule, ue) = (self.rule, self.ue);
        if self.is_isrp() {
            let is_from_home = rule.plmn.is_some_and(|plmn| ue.is_home(plmn));
            return vec![if is_from_home {
                self.roaming()
            } else {
                self.plmn()
            }];
        }
        let mut reasons = Vec::new();
        if !roaming_fits(rule, ue) {
            reasons.push(self.roaming());
        }
        if !plmn_fits(rule, ue).holds {
            reasons.push(self.plmn());
        }
        for Criteria { area, windows } in &rule.criteria {
            if !area.holds(&ue.location, rule.spec).holds {
                reasons.push(self.outside(area));
            }
            if !any_window_holds(windows, ue.now, rule.spec).holds {
                reasons.push(self.out_of_time(windows));
            }
        }
        reasons
    }

    fn roaming(&self) -> Reason {
        let message = match self.rule.roaming {
            Some(true) => "the rule has 1, for roaming; the UE is not roaming",
            Some(false) => "the rule has 0, for home; the UE is roaming",
            None => "the rule has none, which means 0, for home; the UE is roaming",
        };
        self.reason(name::ROAMING, message.into())
    }

    fn plmn(&self) -> Reason {
        let (plmn, ue) = (listed(self.rule.plmn, "", "none"), self.ue);
        let state = if ue.roaming { "roams" } else { "is registered" };
        let message = format!(
            "the rule is from {plmn}; the UE is from {} and {state} in {}",
            ue.home, ue.registered
        );
        self.reason(name::PLMN, message)
    }

    fn outside(&self, area: &Area) -> Reason {
        let location = &self.ue.location;
        let wanted = area
            .entries
            .iter()
            .map(|entry| with_distance(entry, location));
        let (wanted, found) = (
            listed(wanted, " or ", ""),
            listed(location, " and ", "no location"),
        );
        let node = match self.list() {
            name::DISCOVERY_INFORMATION => name::ACCESS_NETWORK_AREA,
            _ => name::VALIDITY_AREA,
        };
        self.reason(node, format!("needs {wanted}; the UE has {found}"))
    }

    fn out_of_time(&self, windows: &[Window]) -> Reason {
        let (wanted, found) = (
            listed(windows, " or ", ""),
            listed(self.ue.now, "", "no clock"),
        );
        self.reason(
            name::TIME_OF_DAY,
            format!("needs {wanted}; the UE has {found}"),
        )
    }

    fn traffic(&self) -> Vec<Reason> {
        let Some(flow) = self.flow else {
            return Vec::new();
        };
        let components = self.rule.traffic.iter().flatten();
        let failed = components.filter(|component| !component.passes(flow).holds);
        failed
            .map(|component| self.other_traffic(component, flow))
            .collect()
    }

    fn other_traffic(&self, component: &Component, flow: &Flow) -> Reason {
        let (node, wanted, found) = component.sides(flow);
        let found = found.as_deref().unwrap_or("none");
        self.reason(node, format!("needs {wanted}; the flow has {found}"))
    }

    fn accesses(&self) -> Reason {
        let accesses = &self.rule.accesses;
        let found = self
            .ue
            .available
            .iter()
            .map(|network| match accesses.rank(network) {
                Some(rank) => format!("{network} {}", ranked(rank.priority)),
                None => format!("{network} not listed"),
            });
        let mut message = format!("available: {}", listed(found, ", ", "nothing"));
        if self.outcome == Outcome::NoAccess {
            let named = accesses
                .0
                .iter()
                .map(|access| format!("{} {}", access.network, ranked(access.priority)));
            message = format!("lists {}; {message}", listed(named, ", ", "nothing"));
        }
        self.reason(
            if self.flow.is_some() {
                name::ROUTING_RULE
            } else {
                name::PRIORITIZED_ACCESS
            },
            message,
        )
    }

    fn exclusion(&self, exclusion: &Exclusion) -> Reason {
        match exclusion {
            Exclusion::Unsupported(names) => Reason::new(
                &listed(names, ", ", ""),
                "a UE ignores a rule that holds a node it does not support",
                r12(if self.flow.is_some() {
                    "4.1.5"
                } else {
                    "4.1.2"
                }),
            ),
            Exclusion::NoDescription => self.reason(
                name::IP_FLOW,
                "each description has an end without its start, or an address without AddressType"
                    .into(),
            ),
            Exclusion::TimeNotAllowed => Reason::new(
                name::TIME_OF_DAY,
                "a lone TimeStart needs DateStart, and a lone TimeStop DateStop",
                r12("5.4.47"),
            ),
            Exclusion::Invalid {
                node,
                cause: Some((message, clause)),
            } => Reason::new(node, message, *clause),
            Exclusion::Invalid { node, cause: None } => self.reason(node, "it is not valid".into()),
        }
    }
}

/// The entry and, for a circle, how far the UE is from its centre.
fn with_distance(entry: &Entry, location: &[Entry]) -> String {
    for seen in location {
        if let (Entry::Circle { centre, .. }, Entry::Position(seen)) = (entry, seen) {
            return format!("{entry} ({:.0} m away)", centre.metres_to(*seen));
        }
    }
    entry.to_string()
}

fn ranked(priority: u8) -> String {
    match priority {
        RESTRICTED => "restricted (254)".into(),
        FORBIDDEN => "forbidden (255)".into(),
        _ => format!("at {priority}"),
    }
}
