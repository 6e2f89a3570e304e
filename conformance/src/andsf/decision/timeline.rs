//! The active rule over a sequence of UE states (V9.0.0 4 and 5.48; V12.2.0 4.1.2 and 5.4.52).

use std::collections::{BTreeSet, HashMap};

use super::{Choice, Decision, MOST_ANSWERS, Outcome, RuleResult};
use crate::andsf::condition::Condition;
use crate::andsf::model::{Andsf, RESTRICTED, Rule};
use crate::andsf::situation::Ue;
use crate::{Reading, Readings, Spec};

/// The steps of all listed sequences together, so that a long timeline lists fewer of them.
const MOST_STEPS: usize = 1 << 17;

/// What holds in one state.
#[derive(Debug, Clone, Copy, Default, PartialEq, Eq)]
#[non_exhaustive]
pub struct Step<'a> {
    /// The active rule of Policy.
    pub active_rule: Option<&'a str>,
    /// An index into that state's [`Ue::available`].
    pub access: Option<usize>,
    /// Whether the rule active before has stopped being valid, and its UpdatePolicy asks for new
    /// rules.
    pub update: bool,
}

/// The ways in which a UE may go through its states.
#[derive(Debug, Clone)]
#[non_exhaustive]
pub struct Timeline<'a> {
    /// Whole sequences, the reference's own first. Too long a list is cut, with the reading `ties`.
    pub allowed: Vec<Vec<Step<'a>>>,
    /// The readings without which the sequences could be others.
    pub readings: Vec<Reading>,
}

impl Andsf {
    /// Follows `states` in order. The reference selects afresh in each; a UE may also keep a rule
    /// that is still valid, and may never ask for an update.
    ///
    /// ```
    /// use moconform_reference::andsf::{Andsf, Network, Ue};
    /// use moconform_reference::{Document, ReadOptions};
    ///
    /// let text = r#"{"ANDSF": {"Policy": [{"RulePriority": 1, "PLMN": "00101", "Roaming": false,
    ///     "UpdatePolicy": true,
    ///     "PrioritizedAccess": [{"AccessTechnology": 1, "AccessNetworkPriority": 1}]}]}}"#;
    /// let andsf = Andsf::new(&Document::read(text, &ReadOptions::default())?, &[])?;
    /// let at_home = Ue::at_home("00101".parse()?).reaching([Network::cellular()]);
    /// let states = [at_home.clone(), at_home.roaming_in("00102".parse()?)];
    /// assert!(andsf.timeline(&states).allowed[0][1].update);
    /// # Ok::<(), Box<dyn std::error::Error>>(())
    /// ```
    pub fn timeline<'a>(&'a self, states: &'a [Ue]) -> Timeline<'a> {
        let names = self.policy.iter().map(|rule| rule.name.as_str());
        let mut sequences = Sequences {
            positions: names.zip(0..).collect(),
            most: (MOST_STEPS / states.len().max(1)).clamp(1, MOST_ANSWERS),
            layers: vec![vec![Link::default()]],
            watched: Vec::new(),
            readings: Readings::NONE,
        };
        for ue in states {
            sequences.advance(&self.activate(ue));
        }
        let mut allowed = Vec::new();
        for asks in WAYS_TO_ASK {
            let each = (0..sequences.ends().len()).map(|end| sequences.ending_at(end, asks));
            allowed.extend(each);
        }
        let mut seen = BTreeSet::new();
        allowed.retain(|steps: &Vec<Step<'_>>| {
            seen.insert(Vec::from_iter(
                steps
                    .iter()
                    .map(|it| (it.active_rule, it.access, it.update)),
            ))
        });
        Timeline {
            allowed,
            readings: sequences.readings.to_vec(),
        }
    }
}

/// When a UE asks for an update: as UpdatePolicy says, never, or whenever its rule ends. V9.0.0 5.48
/// and V12.2.0 5.4.52 only permit it to go by the leaf, and the value 0 bars no request.
const WAYS_TO_ASK: [fn(&Link<'_>) -> bool; 3] =
    [|link| link.step.update, |_| false, |link| link.has_ended];

/// The last step of a sequence, and where the step before stands in its own layer.
#[derive(Clone, Copy, Default)]
struct Link<'a> {
    step: Step<'a>,
    before: usize,
    /// Whether the rule that was active before is no longer valid.
    has_ended: bool,
}

/// The allowed sequences so far, with one layer of links for each state.
struct Sequences<'a> {
    /// The position of each rule, by its name.
    positions: HashMap<&'a str, usize>,
    /// The most sequences that are kept.
    most: usize,
    layers: Vec<Vec<Link<'a>>>,
    /// The rules that were valid in the state before on some reading, and ask for an update when
    /// they end.
    watched: Vec<usize>,
    readings: Readings,
}

impl<'a> Sequences<'a> {
    fn ends(&self) -> &[Link<'a>] {
        &self.layers[self.layers.len() - 1]
    }

    /// Adds to each sequence each step that `decision`, the selection in the next state, allows.
    fn advance(&mut self, decision: &Decision<'a>) {
        self.readings |= decision.readings;
        let any_ended = self
            .watched
            .iter()
            .any(|&at| decision.rules[at].validity != Condition::TRUE);
        let mut layer = Vec::new();
        for before in 0..self.ends().len() {
            let was_active = self.ends()[before].step.active_rule;
            let result = was_active.map(|name| &decision.rules[self.positions[name]]);
            let update = result.is_some_and(asks_for_update);
            self.readings |= result.map_or(Readings::NONE, readings_on_update);
            self.readings |= Reading::UPDATE_INACTIVE_RULE.when(!update && any_ended);

            let mut kept = result
                .filter(|result| may_stay(result))
                .map(choices_under)
                .unwrap_or_default();
            kept.retain(|choice| !decision.allowed.contains(choice));
            for &Choice {
                active_rule,
                access,
                ..
            } in decision.allowed.iter().chain(&kept)
            {
                layer.push(Link {
                    step: Step {
                        active_rule,
                        access,
                        update,
                    },
                    before,
                    has_ended: result.is_some_and(|result| !result.is_valid()),
                });
            }
            if layer.len() > self.most {
                self.readings |= Reading::TIES;
                layer.truncate(self.most);
                break;
            }
        }
        self.layers.push(layer);
        let rules = decision.rules.iter().enumerate();
        let watched = rules.filter(|(_, result)| {
            result.validity != Condition::FALSE && could_ask_for_update(result.rule)
        });
        self.watched = watched.map(|(at, _)| at).collect();
    }

    fn ending_at(&self, end: usize, asks: fn(&Link<'_>) -> bool) -> Vec<Step<'a>> {
        let (mut steps, mut at) = (Vec::new(), end);
        for layer in self.layers[1..].iter().rev() {
            let update = asks(&layer[at]);
            steps.push(Step {
                update,
                ..layer[at].step
            });
            at = layer[at].before;
        }
        steps.reverse();
        steps
    }
}

/// While a rule stays active, the UE keeps to the best network that it ranks (V9.0.0 4).
fn choices_under<'a>(kept: &RuleResult<'a>) -> Vec<Choice<'a>> {
    let (accesses, available) = (&kept.rule.accesses, &kept.ue.available);
    let best = accesses.best(available);
    let mut tied = Vec::new();
    accesses.tied_at(best, available, &mut tied);
    let none = (best >= RESTRICTED).then_some(None);
    let choices = tied.into_iter().map(|(_, access)| Some(access)).chain(none);
    choices
        .map(|access| Choice {
            active_rule: Some(kept.name()),
            flow_rule: None,
            access,
        })
        .collect()
}

/// TS 24.302 6.8.2.2.4.2: a rule cannot stay once another network's set takes precedence.
fn may_stay(was_active: &RuleResult<'_>) -> bool {
    was_active.is_valid() && was_active.outcome != Outcome::OtherPlmn
}

/// Before Release 12 UpdatePolicy has no default.
fn could_ask_for_update(rule: &Rule) -> bool {
    rule.update.unwrap_or(!rule.spec.is_since(Spec::AndsfR12))
}

fn asks_for_update(was_active: &RuleResult<'_>) -> bool {
    !was_active.is_valid() && was_active.rule.update == Some(true)
}

fn readings_on_update(was_active: &RuleResult<'_>) -> Readings {
    let rule = was_active.rule;
    let has_no_default = rule.update.is_none() && !rule.spec.is_since(Spec::AndsfR12);
    let is_displaced = was_active.outcome == Outcome::OtherPlmn;
    was_active.validity.readings
        | Reading::UPDATE_DEFAULT.when(has_no_default && !was_active.is_valid())
        | Reading::POLICY_SETS.when(is_displaced && rule.update == Some(true))
}
