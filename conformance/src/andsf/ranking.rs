//! Ranks valid rules by RulePriority, for Policy and for flow distribution alike.

use super::access::{FORBIDDEN, RESTRICTED};
use super::decision::MOST_ANSWERS;
use super::rule::Rule;
use super::truth::Doubts;
use super::{Choice, Outcome, Ue, Verdict};

/// Whether a UE has to try the other rules of a priority when one ranks no available access.
#[derive(Clone, Copy, PartialEq)]
pub(super) enum Peers {
    /// V9.0.0 5.6, V12.2.0 5.4.3.
    HaveToBeTried,
    /// V12.2.0 5.7.24.
    MayBeTried,
}

/// A rule whose priority is faulty might have had any.
fn priority(verdict: &Verdict<'_>) -> i64 {
    verdict.rule.priority.map_or(i64::MIN, i64::from)
}

/// Settles the outcomes of the rules in the running, without sorting them. Returns the allowed answers,
/// ours first, and the readings that bear on them. `answer` names a rule, or none, with an access.
pub(super) fn rank<'a>(
    verdicts: &mut [Verdict<'a>],
    ue: &Ue,
    peers: Peers,
    answer: impl Fn(Option<&'a Rule>, Option<usize>) -> Choice<'a>,
) -> (Vec<Choice<'a>>, Doubts) {
    const NO_WINNER: i64 = i64::MAX;
    let is_running = |verdict: &Verdict<'_>| verdict.outcome == Outcome::Outranked;
    let mut winning = NO_WINNER;
    for verdict in verdicts.iter().filter(|verdict| is_running(verdict)) {
        if priority(verdict) < winning && verdict.rule.accesses.best(&ue.available) < RESTRICTED {
            winning = priority(verdict);
        }
    }
    let (mut allowed, mut fallbacks, mut tied) = (Vec::new(), Vec::new(), Vec::new());
    let mut doubts = Doubts::NONE;
    let mut may_stop = winning == NO_WINNER;
    for verdict in verdicts
        .iter_mut()
        .filter(|verdict| priority(verdict) <= winning)
    {
        let (rule, is_running) = (verdict.rule, is_running(verdict));
        if verdict.outcome == Outcome::OtherPlmn
            || !(is_running || verdict.validity.doubts != Doubts::NONE)
        {
            continue;
        }
        let best = rule.accesses.best(&ue.available);
        let can_stop_here = priority(verdict) < winning || peers == Peers::MayBeTried;
        let gives_answers = best != FORBIDDEN || can_stop_here || rule.fault.is_some();
        doubts |= verdict.validity.doubts.when(gives_answers);
        if !is_running {
            continue;
        }
        doubts |= rule.accesses.doubts(best, &ue.available);
        verdict.outcome = match best {
            RESTRICTED.. => Outcome::NoAccess,
            _ if allowed.is_empty() => Outcome::Chosen,
            _ => Outcome::Tied,
        };
        // V9.0.0 5.11 only advises against a restricted access, so a UE may take one as a rule's last.
        let answers = if best < RESTRICTED {
            &mut allowed
        } else {
            &mut fallbacks
        };
        if answers.len() <= MOST_ANSWERS {
            rule.accesses.tied_at(best, &ue.available, &mut tied);
            answers.extend(
                tied.iter()
                    .map(|&(_, access)| answer(Some(rule), Some(access))),
            );
            if best >= RESTRICTED && can_stop_here {
                may_stop = true;
                answers.push(answer(Some(rule), None));
            }
        }
    }
    allowed.extend(may_stop.then(|| answer(None, None)));
    allowed.append(&mut fallbacks);
    (allowed, doubts)
}
