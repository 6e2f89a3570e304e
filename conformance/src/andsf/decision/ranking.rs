//! Ranks valid rules by RulePriority, for Policy and for flow distribution alike.

use super::{Choice, MOST_ANSWERS, Outcome, RuleResult};
use crate::Readings;
use crate::andsf::model::{FORBIDDEN, RESTRICTED, Rank, Rule};
use crate::andsf::situation::Ue;

/// Whether a UE has to try the other rules of a priority when one ranks no available access.
#[derive(Clone, Copy, PartialEq)]
pub(super) enum Peers {
    /// V9.0.0 5.6, V12.2.0 5.4.3.
    HaveToBeTried,
    /// V12.2.0 5.7.24.
    MayBeTried,
}

/// Stands for the winning priority when no rule gives an access.
const NO_WINNER: i64 = i64::MAX;

/// Settles the outcomes of the valid rules, without sorting them. Returns the allowed answers, ours
/// first, and the readings that bear on them. `answer` names a rule, or none, with an access.
pub(super) fn rank<'a>(
    rules: &mut [RuleResult<'a>],
    ue: &Ue,
    peers: Peers,
    answer: impl Fn(Option<&'a Rule>, Option<usize>) -> Choice<'a>,
) -> (Vec<Choice<'a>>, Readings) {
    let winning = winning_priority(rules, ue);
    let mut answers = Answers::new(answer, winning == NO_WINNER);
    let mut readings = Readings::NONE;
    for result in rules
        .iter_mut()
        .filter(|result| priority(result) <= winning)
    {
        if !could_compete(result) {
            continue;
        }
        let rule = result.rule;
        let best = rule.accesses.best(&ue.available);
        let can_stop_here = priority(result) < winning || peers == Peers::MayBeTried;
        let gives_answers = best != FORBIDDEN || can_stop_here || rule.exclusion.is_some();
        readings |= result.validity.readings.when(gives_answers);
        if competes(result) {
            readings |= rule.accesses.readings(best, &ue.available);
            result.outcome = answers.outcome_at(best);
            answers.add(rule, best, ue, can_stop_here);
        }
    }
    (answers.into_list(), readings)
}

/// A rule whose priority is faulty might have had any.
fn priority(result: &RuleResult<'_>) -> i64 {
    result.rule.priority.map_or(i64::MIN, i64::from)
}

/// A valid rule counts as outranked until it is found to be better.
pub(super) fn competes(result: &RuleResult<'_>) -> bool {
    result.outcome == Outcome::Outranked
}

/// Whether the rule competes, on our readings or on others.
fn could_compete(result: &RuleResult<'_>) -> bool {
    competes(result)
        || (result.outcome != Outcome::OtherPlmn && !result.validity.readings.is_empty())
}

/// The best priority of a valid rule that ranks an available access.
fn winning_priority(rules: &[RuleResult<'_>], ue: &Ue) -> i64 {
    let mut winning = NO_WINNER;
    for result in rules.iter().filter(|result| competes(result)) {
        if priority(result) < winning && result.rule.accesses.best(&ue.available) < RESTRICTED {
            winning = priority(result);
        }
    }
    winning
}

/// The allowed answers so far.
struct Answers<'a, F> {
    answer: F,
    /// Those with an access that its rule ranks.
    ranked: Vec<Choice<'a>>,
    /// Those with a restricted access, or with a rule and no access.
    fallbacks: Vec<Choice<'a>>,
    /// Whether the UE may end with no rule at all.
    may_stop: bool,
    /// Kept between rules to spare allocations.
    tied: Vec<(Rank, usize)>,
}

impl<'a, F: Fn(Option<&'a Rule>, Option<usize>) -> Choice<'a>> Answers<'a, F> {
    fn new(answer: F, may_stop: bool) -> Self {
        Self {
            answer,
            ranked: Vec::new(),
            fallbacks: Vec::new(),
            may_stop,
            tied: Vec::new(),
        }
    }

    /// The outcome of the next rule, whose best available access has the priority `best`.
    fn outcome_at(&self, best: u8) -> Outcome {
        match best {
            RESTRICTED.. => Outcome::NoAccess,
            _ if self.ranked.is_empty() => Outcome::Chosen,
            _ => Outcome::Tied,
        }
    }

    fn add(&mut self, rule: &'a Rule, best: u8, ue: &Ue, can_stop_here: bool) {
        // V9.0.0 5.11 only advises against a restricted access, so a UE may take one at last.
        let list = if best < RESTRICTED {
            &mut self.ranked
        } else {
            &mut self.fallbacks
        };
        if list.len() > MOST_ANSWERS {
            return;
        }
        rule.accesses.tied_at(best, &ue.available, &mut self.tied);
        for &(_, access) in &self.tied {
            list.push((self.answer)(Some(rule), Some(access)));
        }
        if best >= RESTRICTED && can_stop_here {
            self.may_stop = true;
            list.push((self.answer)(Some(rule), None));
        }
    }

    fn into_list(mut self) -> Vec<Choice<'a>> {
        if self.may_stop {
            self.ranked.push((self.answer)(None, None));
        }
        self.ranked.append(&mut self.fallbacks);
        self.ranked
    }
}
