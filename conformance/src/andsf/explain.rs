//! Words for what became of a rule, with the values on both sides.

use std::fmt::{self, Display};

use super::access::{FORBIDDEN, RESTRICTED};
use super::fault::Fault;
use super::place::Place;
use super::rule::{CONTAINERS, Criteria};
use super::select::{plmn_fits, roaming_fits};
use super::{Outcome, Verdict, window};
use crate::schema::NodeDef;
use crate::{Clause, Spec};

/// One ground for a verdict.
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
        ["RoutingCriteria", "IPFlow"]
            .iter()
            .find_map(|list| row(item.child(list)?, name))
    })
}

impl Verdict<'_> {
    /// Why: every condition that fails, or how the rule ranks.
    pub fn reasons(&self) -> Vec<Reason> {
        let (rule, ue) = (self.rule, self.ue);
        let is_isrp = self.list() == "ISRP";
        let plmn = || listed(rule.plmn, "", "none");
        let on = |node: &str, message, clause| {
            vec![Reason {
                node: node.into(),
                message,
                clause,
            }]
        };
        match self.outcome {
            Outcome::Expected => Vec::new(),
            Outcome::Chosen | Outcome::Tied if is_isrp => Vec::new(),
            Outcome::Chosen | Outcome::Tied | Outcome::NoAccess => vec![self.accesses()],
            Outcome::Outranked => {
                let message = "a rule with a lower number ranks an available access".into();
                vec![self.reason("RulePriority", message)]
            }
            Outcome::OtherPlmn => {
                let message = format!(
                    "the rule is from {}; those of the registered PLMN {} come first, then those of home, {}",
                    plmn(),
                    ue.registered,
                    ue.home
                );
                on(
                    "PLMN",
                    message,
                    if is_isrp {
                        r12("4.1.5")
                    } else {
                        ts24302("6.8.2.2.4.2")
                    },
                )
            }
            Outcome::NotCapable => match CONTAINERS.iter().find(|(name, _)| *name == self.list()) {
                Some((name, capability)) => on(
                    name,
                    format!("the UE lacks the capability {capability}"),
                    r12("4.1.5"),
                ),
                None => on(
                    "ISRP",
                    "the UE has none of ifom, mapcon and nswo".into(),
                    ts24302("6.8.2.2.4.1"),
                ),
            },
            Outcome::OtherTraffic => self.traffic(),
            Outcome::LeftOut => rule.fault.iter().map(|fault| self.fault(fault)).collect(),
            Outcome::NotValid if is_isrp && rule.plmn.is_some_and(|plmn| ue.is_home(plmn)) => {
                vec![self.roaming()]
            }
            Outcome::NotValid if is_isrp => vec![self.plmn()],
            Outcome::NotValid => {
                let roaming = (!roaming_fits(rule, ue)).then(|| self.roaming());
                let plmn = (!plmn_fits(rule, ue).holds).then(|| self.plmn());
                let criteria = rule
                    .criteria
                    .iter()
                    .flat_map(|criteria| self.criteria(criteria));
                roaming.into_iter().chain(plmn).chain(criteria).collect()
            }
        }
    }

    fn reason(&self, node: &str, message: String) -> Reason {
        let clause = row(self.rule.list, node).unwrap_or(self.rule.list).clause();
        Reason {
            node: node.into(),
            message,
            clause,
        }
    }

    fn roaming(&self) -> Reason {
        let message = match self.rule.roaming {
            Some(true) => "the rule has 1, for roaming; the UE is not roaming",
            Some(false) => "the rule has 0, for home; the UE is roaming",
            None => "the rule has none, which means 0, for home; the UE is roaming",
        };
        self.reason("Roaming", message.into())
    }

    fn plmn(&self) -> Reason {
        let (plmn, ue) = (listed(self.rule.plmn, "", "none"), self.ue);
        let state = if ue.roaming { "roams" } else { "is registered" };
        let message = format!(
            "the rule is from {plmn}; the UE is from {} and {state} in {}",
            ue.home, ue.registered
        );
        self.reason("PLMN", message)
    }

    fn criteria(
        &self,
        Criteria { area, windows }: &Criteria,
    ) -> impl Iterator<Item = Reason> + use<> {
        let (ue, spec) = (self.ue, self.rule.spec);
        let place = (!area.holds(&ue.location, spec).holds).then(|| {
            let wanted = area.places.iter().map(|place| {
                let distance = ue.location.iter().find_map(|seen| match (place, seen) {
                    (Place::Circle { centre, .. }, Place::Position(seen)) => {
                        Some(centre.metres_to(*seen))
                    }
                    _ => None,
                });
                distance.map_or_else(
                    || place.to_string(),
                    |metres| format!("{place} ({metres:.0} m away)"),
                )
            });
            let found = listed(&ue.location, " and ", "no location");
            let node = if self.list() == "DiscoveryInformation" {
                "AccessNetworkArea"
            } else {
                "ValidityArea"
            };
            self.reason(
                node,
                format!("needs {}; the UE has {found}", listed(wanted, " or ", "")),
            )
        });
        let time = (!window::any_holds(windows, ue.now, spec).holds).then(|| {
            let found = ue
                .now
                .map_or("no clock".into(), |(date, time)| format!("{date} {time}"));
            self.reason(
                "TimeOfDay",
                format!("needs {}; the UE has {found}", listed(windows, " or ", "")),
            )
        });
        place.into_iter().chain(time)
    }

    fn traffic(&self) -> Vec<Reason> {
        let Some(flow) = self.flow else {
            return Vec::new();
        };
        let failed = self
            .rule
            .traffic
            .iter()
            .flatten()
            .filter(|test| !test.passes(flow).holds);
        let word = |(node, wanted, found): (_, String, Option<String>)| {
            self.reason(
                node,
                format!(
                    "needs {wanted}; the flow has {}",
                    found.as_deref().unwrap_or("none")
                ),
            )
        };
        failed.map(|test| word(test.sides(flow))).collect()
    }

    fn accesses(&self) -> Reason {
        let accesses = &self.rule.accesses;
        let standing = |priority| match priority {
            Some(RESTRICTED) => "restricted (254)".into(),
            Some(FORBIDDEN) => "forbidden (255)".into(),
            Some(priority) => format!("at {priority}"),
            None => "not listed".to_owned(),
        };
        let found = self.ue.available.iter().map(|network| {
            format!(
                "{network} {}",
                standing(accesses.rank(network).map(|rank| rank.priority))
            )
        });
        let mut message = format!("available: {}", listed(found, ", ", "nothing"));
        if self.outcome == Outcome::NoAccess {
            let named = accesses
                .0
                .iter()
                .map(|(network, rank)| format!("{network} {}", standing(Some(*rank))));
            message = format!("lists {}; {message}", listed(named, ", ", "nothing"));
        }
        self.reason(
            if self.flow.is_some() {
                "RoutingRule"
            } else {
                "PrioritizedAccess"
            },
            message,
        )
    }

    fn fault(&self, fault: &Fault) -> Reason {
        let on = |node: &str, message: &str, clause| Reason {
            node: node.into(),
            message: message.into(),
            clause,
        };
        match fault {
            Fault::Unsupported(names) => on(
                &listed(names, ", ", ""),
                "a UE ignores a rule that holds a node it does not support",
                r12(if self.flow.is_some() {
                    "4.1.5"
                } else {
                    "4.1.2"
                }),
            ),
            Fault::NoDescription => self.reason(
                "IPFlow",
                "each description has an end without its start, or an address without AddressType"
                    .into(),
            ),
            Fault::TimeNotAllowed => on(
                "TimeOfDay",
                "a lone TimeStart needs DateStart, and a lone TimeStop DateStop",
                r12("5.4.47"),
            ),
            Fault::Invalid {
                node,
                cause: Some((message, clause)),
            } => on(node, message, *clause),
            Fault::Invalid { node, cause: None } => self.reason(node, "it is not valid".into()),
        }
    }
}
