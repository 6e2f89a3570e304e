//! Selection among the rules of Policy, and discovery.

use super::ranking::{Peers, competes, rank};
use super::{Choice, Decision, Outcome, RuleResult};
use crate::andsf::condition::Condition;
use crate::andsf::model::{Andsf, Rule};
use crate::andsf::situation::Ue;
use crate::{Reading, Readings, Spec};

impl Andsf {
    /// Which rules of Policy are valid, which is active, and which access it gives.
    /// The [module](crate::andsf) has an example.
    pub fn select<'a>(&'a self, ue: &'a Ue) -> Decision<'a> {
        let mut decision = self.activate(ue);
        // The valid rules are part of this answer, so the readings behind any rule count.
        decision.readings |= readings_of(&decision.rules);
        decision
    }

    /// As [`Self::select`], with only the readings that bear on the active rule and its access.
    pub(super) fn activate<'a>(&'a self, ue: &'a Ue) -> Decision<'a> {
        let mut rules: Vec<_> = self
            .policy
            .iter()
            .map(|rule| evaluate_rule(rule, ue))
            .collect();
        let has_sets = self
            .policy
            .first()
            .is_some_and(|rule| rule.spec.is_since(Spec::AndsfR12));
        let set_readings = if has_sets {
            keep_one_set(&mut rules, ue)
        } else {
            Readings::NONE
        };
        let (mut allowed, readings) = rank(&mut rules, ue, Peers::HaveToBeTried, policy_choice);
        if has_sets && !rules.iter().any(has_to_be_used) && !allowed.contains(&Choice::default()) {
            allowed.push(Choice::default());
        }
        Decision {
            allowed,
            rules,
            readings: readings | set_readings,
        }
        .finish(ue)
    }

    /// Which entries of DiscoveryInformation are expected where the UE is (V9.0.0 5.53,
    /// V12.2.0 5.5.4). The answer is in [`Decision::rules`]; there is nothing to choose.
    ///
    /// ```
    /// use moconform_reference::andsf::{Andsf, Location, Ue};
    /// use moconform_reference::{Document, ReadOptions};
    ///
    /// let text = r#"{"ANDSF": {"DiscoveryInformation": [{"@name": "cafe", "AccessNetworkType": 3,
    ///     "AccessNetworkArea": {"3GPP_Location": [{"PLMN": "00101", "TAC": "0007"}]}}]}}"#;
    /// let andsf = Andsf::new(&Document::read(text, &ReadOptions::default())?, &[])?;
    /// let home = "00101".parse()?;
    /// let ue = Ue::at_home(home).located([Location::eutra(home, Some(7), None)]);
    /// assert_eq!(andsf.discover(&ue).valid_rules(), ["cafe"]);
    /// # Ok::<(), Box<dyn std::error::Error>>(())
    /// ```
    pub fn discover<'a>(&'a self, ue: &'a Ue) -> Decision<'a> {
        let rules: Vec<_> = self
            .discovery
            .iter()
            .map(|entry| evaluate_entry(entry, ue))
            .collect();
        let readings = readings_of(&rules);
        Decision {
            allowed: vec![Choice::default()],
            rules,
            readings,
        }
        .finish(ue)
    }
}

impl<'a> Decision<'a> {
    /// The names of the rules whose conditions hold, in document order.
    pub fn valid_rules(&self) -> Vec<&'a str> {
        let valid = self.rules.iter().filter(|rule| rule.is_valid());
        valid.map(RuleResult::name).collect()
    }

    /// Each list that a UE may give as its valid rules, [`Self::valid_rules`] first. A UE that uses
    /// one network's set of rules (TS 24.302 6.8.2.2.4.2) need not evaluate the others.
    pub fn allowed_valid_rules(&self) -> Vec<Vec<&'a str>> {
        let in_use = self
            .rules
            .iter()
            .filter(|rule| rule.is_valid() && rule.outcome != Outcome::OtherPlmn);
        let mut lists = vec![self.valid_rules(), in_use.map(RuleResult::name).collect()];
        lists.dedup();
        lists
    }
}

fn readings_of(rules: &[RuleResult<'_>]) -> Readings {
    rules.iter().map(|rule| rule.validity.readings).collect()
}

fn policy_choice(rule: Option<&Rule>, access: Option<usize>) -> Choice<'_> {
    Choice {
        active_rule: rule.map(|rule| rule.name.as_str()),
        flow_rule: None,
        access,
    }
}

fn evaluate_rule<'a>(rule: &'a Rule, ue: &'a Ue) -> RuleResult<'a> {
    RuleResult::new(rule, ue, || {
        Condition::of(roaming_fits(rule, ue))
            .and(|| plmn_fits(rule, ue))
            .and(|| rule.criteria_hold(ue))
    })
}

/// V9.0.0 5.37, V12.2.0 5.4.44.
pub(super) fn roaming_fits(rule: &Rule, ue: &Ue) -> bool {
    rule.roaming.is_none_or(|roaming| roaming == ue.roaming)
}

/// V9.0.0 4 makes the PLMN a condition; V12.2.0 4.1.2 does not.
pub(super) fn plmn_fits(rule: &Rule, ue: &Ue) -> Condition {
    let Some(plmn) = rule.plmn.filter(|_| !rule.spec.is_since(Spec::AndsfR12)) else {
        return Condition::TRUE;
    };
    let (is_home, is_registered) = (plmn == ue.home, plmn == ue.registered);
    Condition::of(is_home || is_registered)
        .by(Reading::RULE_PLMN_ROAMING.when(is_home != is_registered))
}

/// Whose set of rules a rule belongs to, the set that takes precedence first.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
enum Author {
    Registered,
    Home,
    Other,
}

fn author(result: &RuleResult<'_>) -> Author {
    match result.rule.plmn {
        Some(plmn) if result.ue.is_registered(plmn) => Author::Registered,
        Some(plmn) if result.ue.is_home(plmn) => Author::Home,
        _ => Author::Other,
    }
}

/// Nothing obliges a UE to use the set of a network that is neither its home nor the one it is in.
fn has_to_be_used(result: &RuleResult<'_>) -> bool {
    result.is_valid() && author(result) != Author::Other
}

/// TS 24.302 6.8.2.2.4.2: a UE uses one network's set of rules. Takes the others out.
fn keep_one_set(rules: &mut [RuleResult<'_>], ue: &Ue) -> Readings {
    let valid = rules.iter().filter(|result| result.is_valid());
    let Some((best, plmn)) = valid.map(|result| (author(result), result.rule.plmn)).min() else {
        return Readings::NONE;
    };
    let is_equivalent =
        best != Author::Other && ![Some(ue.registered), Some(ue.home)].contains(&plmn);
    let mut readings = Reading::POLICY_SETS.when(is_equivalent);
    for result in rules.iter_mut().filter(|result| result.rule.plmn != plmn) {
        let (author, is_valid) = (author(result), result.is_valid());
        // The clause ranks the set of the registered PLMN itself, and no other.
        let is_settled = plmn == Some(ue.registered) && author > best;
        readings |= Reading::POLICY_SETS.when(!is_settled && (is_valid || author < best));
        readings |= result.validity.readings.when(author < best);
        if is_valid && author > best {
            result.outcome = Outcome::OtherPlmn;
        }
    }
    readings | readings_that_could_empty_the_set(rules)
}

/// If each valid rule of the set in use hangs on a reading, another set may be the one in use.
fn readings_that_could_empty_the_set(rules: &[RuleResult<'_>]) -> Readings {
    let mut readings = Readings::NONE;
    for result in rules.iter().filter(|result| competes(result)) {
        if result.validity == Condition::TRUE {
            return Readings::NONE;
        }
        readings |= result.validity.readings;
    }
    readings
}

fn evaluate_entry<'a>(entry: &'a Rule, ue: &'a Ue) -> RuleResult<'a> {
    // TS 24.302 6.8.2.2.4.3 lets a UE use the entries of two networks, and does not oblige it to.
    let is_foreign = entry
        .plmn
        .is_some_and(|plmn| plmn != ue.home || plmn != ue.registered);
    let may_be_used = Condition::TRUE.by(Reading::DISCOVERY_PLMN.when(is_foreign));
    let has_no_area = entry
        .criteria
        .iter()
        .all(|criteria| criteria.area.entries.is_empty());
    let anywhere =
        Reading::DISCOVERY_EMPTY_AREA.when(has_no_area && entry.spec.is_since(Spec::AndsfR12));
    let nowhere = Reading::DISCOVERY_LOCATION_UNKNOWN.when(!has_no_area && ue.location.is_empty());
    let mut result = RuleResult::new(entry, ue, || {
        may_be_used.and(|| entry.criteria_hold(ue).by(anywhere | nowhere))
    });
    if result.is_valid() {
        result.outcome = Outcome::Expected;
    }
    result
}
