//! Routing by ISRP. Clauses are those of V12.2.0.

use super::ranking::{Peers, rank};
use super::{Choice, Decision, MOST_ANSWERS, Outcome, RuleResult};
use crate::andsf::condition::{Component, Condition, any_matches};
use crate::andsf::model::{Andsf, Rule};
use crate::andsf::situation::{Flow, Ue};
use crate::{Reading, Readings};

impl Andsf {
    /// Which ISRP rule is active. That depends on the UE alone (4.1.5).
    pub fn active_isrp<'a>(&'a self, ue: &'a Ue) -> Decision<'a> {
        let mut rules: Vec<_> = self
            .isrp
            .iter()
            .map(|(rule, _)| evaluate_isrp(rule, ue))
            .collect();
        let visited_wins = rules
            .iter()
            .any(|result| result.is_valid() && is_visited(result.rule, ue));
        // 4.1.5 puts the visited network first, and does not speak of its equivalents.
        let by_equivalent = !rules
            .iter()
            .any(|result| result.is_valid() && result.rule.plmn == Some(ue.registered));
        let (mut allowed, mut readings) = (Vec::new(), Readings::NONE);
        for result in &mut rules {
            let yields = visited_wins && result.rule.plmn.is_some() && !is_visited(result.rule, ue);
            readings |= result.validity.readings.when(!yields);
            if result.is_valid() && yields {
                result.outcome = Outcome::OtherPlmn;
                readings |= Reading::POLICY_SETS.when(by_equivalent);
            } else if result.is_valid() {
                result.outcome = if allowed.is_empty() {
                    Outcome::Chosen
                } else {
                    Outcome::Tied
                };
                allowed.push(Choice {
                    active_rule: Some(result.name()),
                    ..Choice::default()
                });
            }
        }
        if allowed.is_empty() {
            allowed.push(Choice::default());
        }
        Decision {
            allowed,
            rules,
            readings,
        }
        .finish(ue)
    }

    /// Which flow distribution rule and access `flow` gets. [`Decision::rules`] are those of the
    /// chosen ISRP rule; the allowed answers cover every ISRP rule that may be active.
    ///
    /// ```
    /// use moconform_reference::andsf::{Andsf, Flow, Network, Ue};
    /// use moconform_reference::{Document, ReadOptions};
    ///
    /// let text = r#"{"ANDSF": {"ISRP": [{"PLMN": "00101", "ForServiceBased": [{"@name": "voice",
    ///     "APN": "ims", "RulePriority": 1,
    ///     "RoutingRule": [{"AccessTechnology": 1, "AccessNetworkPriority": 1}]}]}]}}"#;
    /// let andsf = Andsf::new(&Document::read(text, &ReadOptions::default())?, &[])?;
    /// let ue = Ue::at_home("00101".parse()?).reaching([Network::cellular()]);
    /// let flow = Flow::of_apn("ims");
    /// assert_eq!(andsf.route(&ue, &flow).choice().flow_rule, Some(("ForServiceBased", "voice")));
    /// # Ok::<(), Box<dyn std::error::Error>>(())
    /// ```
    pub fn route<'a>(&'a self, ue: &'a Ue, flow: &'a Flow) -> Decision<'a> {
        let active = self.active_isrp(ue);
        if active.choice().active_rule.is_none() {
            return Decision {
                rules: Vec::new(),
                ..active
            };
        }
        let mut route = Decision {
            allowed: Vec::new(),
            rules: Vec::new(),
            readings: active.readings,
        };
        for (isrp, (_, flow_rules)) in active.rules.iter().zip(&self.isrp) {
            let may_be_active = matches!(isrp.outcome, Outcome::Chosen | Outcome::Tied);
            if !may_be_active || route.allowed.len() > MOST_ANSWERS {
                continue;
            }
            let under_this_rule = route_under(isrp, flow_rules, flow);
            route.allowed.extend(under_this_rule.allowed);
            route.readings |= under_this_rule.readings;
            if isrp.outcome == Outcome::Chosen {
                route.rules = under_this_rule.rules;
            }
        }
        route.finish(ue)
    }
}

fn is_visited(rule: &Rule, ue: &Ue) -> bool {
    ue.roaming && rule.plmn.is_some_and(|plmn| ue.is_registered(plmn))
}

fn evaluate_isrp<'a>(rule: &'a Rule, ue: &'a Ue) -> RuleResult<'a> {
    // TS 24.302 6.8.2.2.4.1: a UE with none of the capabilities does not use ISRP.
    let is_capable = !ue.capabilities.is_empty();
    let mut result = RuleResult::new(rule, ue, || {
        Condition::of(is_capable).and(|| isrp_is_valid(rule, ue))
    });
    if !is_capable {
        result.outcome = Outcome::NotCapable;
    }
    result
}

/// 5.7.60 and 5.7.61. An absent Roaming is 0.
fn isrp_is_valid(rule: &Rule, ue: &Ue) -> Condition {
    let Some(plmn) = rule.plmn.filter(|_| !is_visited(rule, ue)) else {
        return Condition::TRUE;
    };
    let for_roaming = rule.roaming == Some(true);
    let roaming_fits = Condition::of(for_roaming == ue.roaming)
        .by(Reading::ISRP_ROAMING_AT_HOME.when(for_roaming && !ue.roaming));
    Condition::of(ue.is_home(plmn)).and(|| roaming_fits)
}

/// The routes that `flow` may get while `isrp` is the active rule.
fn route_under<'a>(isrp: &RuleResult<'a>, flow_rules: &'a [Rule], flow: &'a Flow) -> Decision<'a> {
    let mut decision = rank_flow_rules(isrp, flow_rules.iter(), flow);
    // 5.7A.4 and 4.1.5: a UE need not support App-ID, and then ignores the rules that hold it.
    if flow_rules.iter().any(names_application) {
        let others = flow_rules.iter().filter(|rule| !names_application(rule));
        let mut without = rank_flow_rules(isrp, others, flow);
        without
            .allowed
            .retain(|choice| !decision.allowed.contains(choice));
        decision.allowed.extend(without.allowed);
        decision.readings |= without.readings;
    }
    decision
}

fn rank_flow_rules<'a>(
    isrp: &RuleResult<'a>,
    flow_rules: impl Iterator<Item = &'a Rule>,
    flow: &'a Flow,
) -> Decision<'a> {
    let ue = isrp.ue;
    let mut rules: Vec<_> = flow_rules
        .map(|rule| evaluate_flow_rule(rule, ue, flow))
        .collect();
    let (allowed, readings) = rank(&mut rules, ue, Peers::MayBeTried, |rule, access| Choice {
        active_rule: Some(isrp.name()),
        flow_rule: rule.map(|rule| (rule.list.name(), rule.name.as_str())),
        access,
    });
    Decision {
        allowed,
        rules,
        readings,
    }
}

fn names_application(rule: &Rule) -> bool {
    let mut components = rule.traffic.iter().flatten();
    components.any(|component| matches!(component, Component::Applications(_)))
}

fn evaluate_flow_rule<'a>(rule: &'a Rule, ue: &'a Ue, flow: &'a Flow) -> RuleResult<'a> {
    let is_capable = ue.evaluates(rule.list.name());
    let traffic = any_matches(&rule.traffic, flow);
    let mut result = RuleResult::new(rule, ue, || {
        Condition::of(is_capable)
            .and(|| traffic)
            .and(|| rule.criteria_hold(ue))
    });
    result.flow = Some(flow);
    if !is_capable {
        result.outcome = Outcome::NotCapable;
    } else if !traffic.holds {
        result.outcome = Outcome::OtherTraffic;
    }
    result
}
