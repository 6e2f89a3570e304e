//! The active rule over a sequence of UE states (V9.0.0 4 and 5.48; V12.2.0 4.1.2 and 5.4.52).

use std::collections::{HashMap, HashSet};

use super::decision::MOST_ANSWERS;
use super::truth::Doubts;
use super::{Andsf, Outcome, Ue, Verdict};
use crate::{Reading, Spec};

/// The steps of all listed sequences together, so that a long timeline lists fewer of them.
const MOST_STEPS: usize = 1 << 17;

/// What holds in one state.
#[derive(Debug, Clone, Copy, Default, PartialEq, Eq)]
#[non_exhaustive]
pub struct Step<'a> {
    /// The active rule of Policy.
    pub active_rule: Option<&'a str>,
    /// Whether the rule active before has stopped being valid, and its UpdatePolicy asks for new rules.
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
    /// Follows `states` in order. The reference selects afresh in each; a UE may also keep a valid rule.
    pub fn timeline<'a>(&'a self, states: &'a [Ue]) -> Timeline<'a> {
        let most = (MOST_STEPS / states.len().max(1)).clamp(1, MOST_ANSWERS);
        let positions: HashMap<_, _> = self
            .policy
            .iter()
            .enumerate()
            .map(|(at, rule)| (rule.name.as_str(), at))
            .collect();
        let mut doubts = Doubts::NONE;
        // For each state, the last step of each sequence so far, and its place in the layer before.
        let mut layers = vec![vec![(Step::default(), 0)]];
        // The rules that were valid in the state before, and ask for an update when they end.
        let mut watched: Vec<usize> = Vec::new();
        for ue in states {
            let decision = self.activate(ue);
            doubts |= decision.doubts;
            let mut seen = HashSet::new();
            let fresh = decision.allowed.iter().map(|choice| choice.active_rule);
            let fresh: Vec<_> = fresh.filter(|&rule| seen.insert(rule)).collect();
            let any_ended = watched.iter().any(|&at| !decision.verdicts[at].is_valid());
            let mut layer = Vec::new();
            for (from, (before, _)) in layers[layers.len() - 1].iter().enumerate() {
                let verdict = before
                    .active_rule
                    .map(|name| &decision.verdicts[positions[name]]);
                let update = verdict.is_some_and(|verdict| asks_for_update(verdict, &mut doubts));
                doubts |= Doubts::UPDATE_INACTIVE.when(!update && any_ended);
                // TS 24.302 6.8.2.2.4.2: a rule cannot stay once another network's set takes precedence.
                let may_stay = verdict
                    .is_some_and(|rule| rule.is_valid() && rule.outcome != Outcome::OtherPlmn);
                let kept =
                    (may_stay && !seen.contains(&before.active_rule)).then_some(before.active_rule);
                let next = fresh.iter().copied().chain(kept);
                layer.extend(next.map(|active_rule| {
                    (
                        Step {
                            active_rule,
                            update,
                        },
                        from,
                    )
                }));
                if layer.len() > most {
                    doubts |= Doubts::TIES;
                    layer.truncate(most);
                    break;
                }
            }
            layers.push(layer);
            let asks = |&at: &usize| {
                decision.verdicts[at].is_valid() && self.policy[at].update == Some(true)
            };
            watched = (0..self.policy.len()).filter(asks).collect();
        }
        let sequence = |last| {
            let back = layers[1..]
                .iter()
                .rev()
                .scan(last, |at: &mut usize, layer| {
                    let (step, from) = layer[*at];
                    *at = from;
                    Some(step)
                });
            let mut steps: Vec<_> = back.collect();
            steps.reverse();
            steps
        };
        let allowed = (0..layers[layers.len() - 1].len()).map(sequence).collect();
        Timeline {
            allowed,
            readings: doubts.readings().collect(),
        }
    }
}

/// For the rule that was active in the state before.
fn asks_for_update(verdict: &Verdict<'_>, doubts: &mut Doubts) -> bool {
    let (rule, has_ended) = (verdict.rule, !verdict.is_valid());
    *doubts |= verdict.validity.doubts;
    *doubts |= Doubts::UPDATE_DEFAULT
        .when(has_ended && rule.update.is_none() && rule.spec == Spec::AndsfR9);
    *doubts |= Doubts::POLICY_SETS
        .when(verdict.outcome == Outcome::OtherPlmn && rule.update == Some(true));
    has_ended && rule.update == Some(true)
}
