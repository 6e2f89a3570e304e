//! What the rules decide in a situation: selection, discovery, routing, and the reasons.

mod explain;
mod ranking;
mod route;
mod select;
mod timeline;

pub use explain::Reason;
pub use timeline::{Step, Timeline};

use super::condition::Condition;
use super::model::{FORBIDDEN, Rule};
use super::situation::{Flow, Network, Ue};
use crate::named_enum::named_enum;
use crate::{Reading, Readings};

/// Past this many allowed answers the list is cut, and the reading `ties` says so.
pub(crate) const MOST_ANSWERS: usize = 1024;

/// One answer that the standard allows.
#[derive(Debug, Clone, Copy, Default, PartialEq, Eq, PartialOrd, Ord)]
#[non_exhaustive]
pub struct Choice<'a> {
    /// The active rule of Policy or of ISRP.
    pub active_rule: Option<&'a str>,
    /// In routing, the container and the name of the flow distribution rule applied.
    pub flow_rule: Option<(&'static str, &'a str)>,
    /// An index into [`Ue::available`].
    pub access: Option<usize>,
}

/// What the rules make of one situation.
#[derive(Debug, Clone)]
pub struct Decision<'a> {
    /// Never empty.
    pub(crate) allowed: Vec<Choice<'a>>,
    pub(crate) rules: Vec<RuleResult<'a>>,
    pub(crate) readings: Readings,
}

impl<'a> Decision<'a> {
    /// The reference's own answer.
    pub fn choice(&self) -> Choice<'a> {
        self.allowed[0]
    }

    /// Every allowed answer, the reference's own first. Past 1,024 it is cut, with the reading
    /// `ties`.
    pub fn allowed(&self) -> &[Choice<'a>] {
        &self.allowed
    }

    /// What became of each rule, in document order.
    pub fn rules(&self) -> &[RuleResult<'a>] {
        &self.rules
    }

    /// The name that [`Self::rules`] had first.
    pub fn verdicts(&self) -> &[RuleResult<'a>] {
        self.rules()
    }

    /// The readings without which the answer could be another.
    pub fn readings(&self) -> Vec<Reading> {
        self.readings.to_vec()
    }

    /// Bounds the list of answers, and adds the readings on which `ue` was read.
    /// Whether the UE has to keep off this available `network` even where the policy chooses none:
    /// each rule at which it may stop forbids it (V9.0.0 table 5.11.1).
    pub fn forbids(&self, network: &Network) -> bool {
        let stops = self.allowed.iter().filter(|choice| choice.access.is_none());
        let is_route = self.rules.iter().any(|result| result.flow.is_some());
        let names = stops.filter_map(|choice| match choice.flow_rule {
            Some((list, name)) => Some((list, name)),
            None => Some((
                super::name::POLICY,
                choice.active_rule.filter(|_| !is_route)?,
            )),
        });
        let names = Vec::from_iter(names);
        let mut rules = self
            .rules
            .iter()
            .filter(|it| it.is_valid() && names.contains(&(it.list(), it.name())));
        let forbids = |result: &RuleResult<'_>| {
            (result.rule.accesses.rank(network)).is_some_and(|rank| rank.priority == FORBIDDEN)
        };
        !names.is_empty() && rules.all(forbids)
    }

    fn finish(mut self, ue: &Ue) -> Self {
        self.readings |= ue.readings;
        self.readings |= Reading::TIES.when(self.allowed.len() > MOST_ANSWERS);
        self.allowed.truncate(MOST_ANSWERS);
        self
    }
}

named_enum! {
    /// What became of a rule.
    Outcome("outcome") {
        /// The reference takes it.
        Chosen = "chosen",
        /// It is as good as the chosen rule, and comes later.
        Tied = "tied",
        /// It is valid, but has a lower priority.
        Outranked = "outranked",
        /// It is valid, but ranks no available access.
        NoAccess = "no-access",
        /// It is valid, but another network's rules take precedence.
        OtherPlmn = "other-plmn",
        /// A discovery entry whose area holds the UE.
        Expected = "expected",
        /// One of its conditions fails.
        NotValid = "not-valid",
        /// It is for other traffic.
        OtherTraffic = "other-traffic",
        /// The UE lacks the capability for its container.
        NotCapable = "not-capable",
        /// It has a fault, or a node that the UE does not support.
        LeftOut = "left-out",
    }
}

/// The name that [`RuleResult`] had first.
pub type Verdict<'a> = RuleResult<'a>;

/// One rule in one situation. Nothing is worded until [`RuleResult::reasons`] is called.
#[derive(Debug, Clone, Copy)]
pub struct RuleResult<'a> {
    pub(crate) rule: &'a Rule,
    pub(crate) ue: &'a Ue,
    pub(crate) flow: Option<&'a Flow>,
    pub(crate) validity: Condition,
    pub(crate) outcome: Outcome,
}

impl<'a> RuleResult<'a> {
    /// A valid rule starts as outranked, until it is found to be better.
    #[inline]
    pub(crate) fn new(rule: &'a Rule, ue: &'a Ue, conditions: impl FnOnce() -> Condition) -> Self {
        let validity = rule.counts().and(conditions);
        let outcome = match validity.holds {
            true => Outcome::Outranked,
            false if rule.exclusion.is_some() => Outcome::LeftOut,
            false => Outcome::NotValid,
        };
        Self {
            rule,
            ue,
            flow: None,
            validity,
            outcome,
        }
    }

    /// The rule's name.
    pub fn name(&self) -> &'a str {
        &self.rule.name
    }

    /// The list that it stands in: `Policy`, `DiscoveryInformation`, `ISRP` or a container.
    pub fn list(&self) -> &'static str {
        self.rule.list.name()
    }

    /// Its RulePriority, where it has one.
    pub fn priority(&self) -> Option<i32> {
        self.rule.priority
    }

    /// Whether it counts and all its conditions hold.
    pub fn is_valid(&self) -> bool {
        self.validity.holds
    }

    /// What became of it.
    pub fn outcome(&self) -> Outcome {
        self.outcome
    }
}
