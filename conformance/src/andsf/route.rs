//! Routing by ISRP. Clauses are those of V12.2.0.

use super::decision::MOST_ANSWERS;
use super::ranking::{Peers, rank};
use super::rule::Rule;
use super::traffic::{Test, any_matches};
use super::truth::{Doubts, Truth};
use super::{Andsf, Choice, Decision, Flow, Outcome, Ue, Verdict};

fn is_visited(rule: &Rule, ue: &Ue) -> bool {
    ue.roaming && rule.plmn.is_some_and(|plmn| ue.is_registered(plmn))
}

/// 5.7.60 and 5.7.61. An absent Roaming is 0.
fn isrp_is_valid(rule: &Rule, ue: &Ue) -> Truth {
    let Some(plmn) = rule.plmn.filter(|_| !is_visited(rule, ue)) else {
        return Truth::TRUE;
    };
    let for_roaming = rule.roaming == Some(true);
    Truth::of(ue.is_home(plmn)).and(|| {
        Truth::of(for_roaming == ue.roaming)
            .by(Doubts::ROAMING_AT_HOME.when(for_roaming && !ue.roaming))
    })
}

fn names_application(rule: &Rule) -> bool {
    rule.traffic
        .iter()
        .flatten()
        .any(|test| matches!(test, Test::Applications(_)))
}

fn judge_flow_rule<'a>(rule: &'a Rule, ue: &'a Ue, flow: &'a Flow) -> Verdict<'a> {
    let is_capable = ue.evaluates(rule.list.name());
    let traffic = any_matches(&rule.traffic, flow);
    let verdict = Verdict::new(rule, ue, || {
        Truth::of(is_capable)
            .and(|| traffic)
            .and(|| rule.criteria_hold(ue))
    });
    let outcome = match verdict.outcome {
        _ if !is_capable => Outcome::NotCapable,
        _ if !traffic.holds => Outcome::OtherTraffic,
        outcome => outcome,
    };
    Verdict {
        flow: Some(flow),
        outcome,
        ..verdict
    }
}

impl Andsf {
    /// Which ISRP rule is active. That depends on the UE alone (4.1.5).
    pub fn active_isrp<'a>(&'a self, ue: &'a Ue) -> Decision<'a> {
        // TS 24.302 6.8.2.2.4.1: a UE with none of the capabilities does not use ISRP.
        let is_capable = !ue.containers.is_empty();
        let judge = |(rule, _): &'a (Rule, _)| {
            let verdict = Verdict::new(rule, ue, || {
                Truth::of(is_capable).and(|| isrp_is_valid(rule, ue))
            });
            if is_capable {
                verdict
            } else {
                Verdict {
                    outcome: Outcome::NotCapable,
                    ..verdict
                }
            }
        };
        let mut verdicts: Vec<_> = self.isrp.iter().map(judge).collect();
        let visited_wins = verdicts
            .iter()
            .any(|verdict| verdict.is_valid() && is_visited(verdict.rule, ue));
        // 4.1.5 puts the visited network first, and does not speak of its equivalents.
        let is_registered =
            |verdict: &Verdict<'_>| verdict.is_valid() && verdict.rule.plmn == Some(ue.registered);
        let by_equivalent = !verdicts.iter().any(is_registered);
        let (mut allowed, mut doubts) = (Vec::new(), Doubts::NONE);
        for verdict in &mut verdicts {
            let yields =
                visited_wins && verdict.rule.plmn.is_some() && !is_visited(verdict.rule, ue);
            doubts |= verdict.validity.doubts.when(!yields);
            if verdict.is_valid() && yields {
                verdict.outcome = Outcome::OtherPlmn;
                doubts |= Doubts::POLICY_SETS.when(by_equivalent);
            } else if verdict.is_valid() {
                verdict.outcome = if allowed.is_empty() {
                    Outcome::Chosen
                } else {
                    Outcome::Tied
                };
                allowed.push(Choice {
                    active_rule: Some(verdict.name()),
                    ..Choice::default()
                });
            }
        }
        if allowed.is_empty() {
            allowed.push(Choice::default());
        }
        Decision {
            allowed,
            verdicts,
            doubts,
        }
        .cut()
    }

    /// Which flow distribution rule and access `flow` gets. The verdicts are on the flow distribution rules
    /// of the chosen ISRP rule; the allowed answers cover every ISRP rule that may be active.
    pub fn route<'a>(&'a self, ue: &'a Ue, flow: &'a Flow) -> Decision<'a> {
        let active = self.active_isrp(ue);
        if active.choice().active_rule.is_none() {
            return Decision {
                verdicts: Vec::new(),
                ..active
            };
        }
        let mut route = Decision {
            allowed: Vec::new(),
            verdicts: Vec::new(),
            doubts: active.doubts,
        };
        for (isrp, (_, flow_rules)) in active.verdicts.iter().zip(&self.isrp) {
            if !matches!(isrp.outcome, Outcome::Chosen | Outcome::Tied)
                || route.allowed.len() > MOST_ANSWERS
            {
                continue;
            }
            let decide = |knows: fn(&&Rule) -> bool| {
                let mut verdicts: Vec<_> = flow_rules
                    .iter()
                    .filter(knows)
                    .map(|rule| judge_flow_rule(rule, ue, flow))
                    .collect();
                let (allowed, doubts) =
                    rank(&mut verdicts, ue, Peers::MayBeTried, |rule, access| {
                        Choice {
                            active_rule: Some(isrp.name()),
                            flow_rule: rule.map(|rule| (rule.list.name(), rule.name.as_str())),
                            access,
                        }
                    });
                Decision {
                    allowed,
                    verdicts,
                    doubts,
                }
            };
            let Decision {
                mut allowed,
                verdicts,
                mut doubts,
            } = decide(|_| true);
            // 5.7A.4 and 4.1.5: a UE need not support App-ID, and then ignores the rules that hold it.
            if flow_rules.iter().any(names_application) {
                let without = decide(|rule| !names_application(rule));
                let further: Vec<_> = without
                    .allowed
                    .into_iter()
                    .filter(|choice| !allowed.contains(choice))
                    .collect();
                allowed.extend(further);
                doubts |= without.doubts;
            }
            route.allowed.extend(allowed);
            route.doubts |= doubts;
            if isrp.outcome == Outcome::Chosen {
                route.verdicts = verdicts;
            }
        }
        route.cut()
    }
}
