//! Selection among the rules of Policy, and discovery.

use super::ranking::{Peers, rank};
use super::rule::Rule;
use super::truth::{Doubts, Truth};
use super::{Andsf, Choice, Decision, Outcome, Ue, Verdict};
use crate::Spec;

/// V9.0.0 5.37, V12.2.0 5.4.44.
pub(super) fn roaming_fits(rule: &Rule, ue: &Ue) -> bool {
    rule.roaming.is_none_or(|roaming| roaming == ue.roaming)
}

/// V9.0.0 4 makes the PLMN a condition; V12.2.0 4.1.2 does not.
pub(super) fn plmn_fits(rule: &Rule, ue: &Ue) -> Truth {
    let Some(plmn) = rule.plmn.filter(|_| rule.spec == Spec::AndsfR9) else {
        return Truth::TRUE;
    };
    let (is_home, is_registered) = (plmn == ue.home, plmn == ue.registered);
    Truth::of(is_home || is_registered).by(Doubts::PLMN_ROAMING.when(is_home != is_registered))
}

/// TS 24.302 6.8.2.2.4.2: a UE uses one network's set of rules. Takes the others out of the running.
fn keep_one_set(verdicts: &mut [Verdict<'_>], ue: &Ue) -> Doubts {
    let standing = |verdict: &Verdict<'_>| match verdict.rule.plmn {
        Some(plmn) if ue.is_registered(plmn) => 0,
        Some(plmn) if ue.is_home(plmn) => 1,
        _ => 2,
    };
    let valid = verdicts.iter().filter(|verdict| verdict.is_valid());
    let Some((best, plmn)) = valid
        .map(|verdict| (standing(verdict), verdict.rule.plmn))
        .min()
    else {
        return Doubts::NONE;
    };
    let mut doubts = Doubts::NONE;
    for verdict in verdicts
        .iter_mut()
        .filter(|verdict| verdict.rule.plmn != plmn)
    {
        let (standing, is_valid) = (standing(verdict), verdict.is_valid());
        // The clause ranks the set of the registered PLMN itself, and no other.
        let is_settled = plmn == Some(ue.registered) && standing > best;
        doubts |= Doubts::POLICY_SETS.when(!is_settled && (is_valid || standing < best));
        doubts |= verdict.validity.doubts.when(standing < best);
        if is_valid && standing > best {
            verdict.outcome = Outcome::OtherPlmn;
        }
    }
    // If no rule of this set is valid beyond doubt, another set may be the one in use.
    let in_use = || {
        verdicts
            .iter()
            .filter(|verdict| verdict.outcome == Outcome::Outranked)
    };
    if in_use().all(|verdict| verdict.validity != Truth::TRUE) {
        in_use().for_each(|verdict| doubts |= verdict.validity.doubts);
    }
    doubts
}

impl Andsf {
    /// Which rules of Policy are valid, which is active, and which access it gives.
    pub fn select<'a>(&'a self, ue: &'a Ue) -> Decision<'a> {
        let mut decision = self.activate(ue);
        // The valid rules are part of this answer, so a doubt about any rule counts.
        decision
            .verdicts
            .iter()
            .for_each(|verdict| decision.doubts |= verdict.validity.doubts);
        decision
    }

    /// As [`Self::select`], with only the readings that bear on the active rule and its access.
    pub(super) fn activate<'a>(&'a self, ue: &'a Ue) -> Decision<'a> {
        let judge = |rule| {
            Verdict::new(rule, ue, || {
                Truth::of(roaming_fits(rule, ue))
                    .and(|| plmn_fits(rule, ue))
                    .and(|| rule.criteria_hold(ue))
            })
        };
        let mut verdicts: Vec<_> = self.policy.iter().map(judge).collect();
        let has_sets = self
            .policy
            .first()
            .is_some_and(|rule| rule.spec != Spec::AndsfR9);
        let set_doubts = if has_sets {
            keep_one_set(&mut verdicts, ue)
        } else {
            Doubts::NONE
        };
        let (mut allowed, doubts) =
            rank(&mut verdicts, ue, Peers::HaveToBeTried, |rule, access| {
                Choice {
                    active_rule: rule.map(|rule| rule.name.as_str()),
                    flow_rule: None,
                    access,
                }
            });
        // Nothing obliges a UE to use the set of a network that is neither its home nor the one it is in.
        let is_ours = |plmn| ue.is_home(plmn) || ue.is_registered(plmn);
        let is_binding =
            |verdict: &Verdict<'_>| verdict.is_valid() && verdict.rule.plmn.is_some_and(is_ours);
        if has_sets && !verdicts.iter().any(is_binding) && !allowed.contains(&Choice::default()) {
            allowed.push(Choice::default());
        }
        Decision {
            allowed,
            verdicts,
            doubts: doubts | set_doubts,
        }
        .cut()
    }

    /// Which entries of DiscoveryInformation are expected where the UE is (V9.0.0 5.53, V12.2.0 5.5.4).
    /// The answer is in the verdicts; there is nothing to choose.
    pub fn discover<'a>(&'a self, ue: &'a Ue) -> Decision<'a> {
        let mut doubts = Doubts::NONE;
        let judge = |entry: &'a Rule| {
            // TS 24.302 6.8.2.2.4.3 lets a UE use the entries of two networks, and does not oblige it to.
            let is_foreign = entry
                .plmn
                .is_some_and(|plmn| plmn != ue.home || plmn != ue.registered);
            let author = Truth::TRUE.by(Doubts::DISCOVERY_PLMN.when(is_foreign));
            let has_no_place = entry
                .criteria
                .iter()
                .all(|criteria| criteria.area.places.is_empty());
            let anywhere =
                Doubts::DISCOVERY_ANYWHERE.when(has_no_place && entry.spec != Spec::AndsfR9);
            let verdict = Verdict::new(entry, ue, || {
                author.and(|| entry.criteria_hold(ue).by(anywhere))
            });
            doubts |= verdict.validity.doubts;
            if verdict.is_valid() {
                Verdict {
                    outcome: Outcome::Expected,
                    ..verdict
                }
            } else {
                verdict
            }
        };
        let verdicts = self.discovery.iter().map(judge).collect();
        Decision {
            allowed: vec![Choice::default()],
            verdicts,
            doubts,
        }
    }
}
