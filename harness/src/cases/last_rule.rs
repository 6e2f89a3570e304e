//! A UE that always ends on some network could pass a case by staying where it is. So the case gets
//! a spare network, and a last rule that chooses it.

use std::collections::BTreeSet;
use std::sync::Arc;

use moconform_reference::{Feature, Readings};

use super::PlannedCase;
use crate::expectation::Expectation;
use crate::input::{Input, Object};
use crate::ops::{Chosen, Op, Request, Spare};
use crate::statement::Product;

const LAST_RULE: &str = "The added rule `last-resort` wins only where the others choose nothing.";
const SPARE: &str = "The added network `last-resort` is in no rule.";

/// Positions among the available networks. `None` is no network.
type Networks = BTreeSet<Option<usize>>;

pub(super) fn add_last_rule(case: &mut PlannedCase<'_>, product: &Product) -> Option<()> {
    let op = case.about.op;
    let last_rules = (op.last_rules).filter(|_| product.without.contains(&Feature::NullAccess))?;
    let wanted = networks_of(&case.expectation)?;
    let chooses = wanted.iter().any(Option::is_some);
    if chooses && shows_its_rule(op, product) {
        return None;
    }
    let spare = Spare::add_to(&case.source, chooses)?;
    let known = case.request.answer().ok()?.readings;
    // Writing a document takes far longer than asking, so only the chosen one is written.
    let mut best: Option<(Networks, Input)> = None;
    for source in last_rules(&spare) {
        let request = Request::new(op, unwritten(&source));
        let networks = reaches_spare(&request).then(|| allowed(&request, &wanted, known));
        let tried = networks.flatten().map(|networks| (networks, source));
        best = best
            .into_iter()
            .chain(tried)
            .min_by_key(|(networks, _)| networks.len());
        if best
            .as_ref()
            .is_some_and(|(networks, _)| !networks.contains(&None))
        {
            break;
        }
    }
    // Where the UE may stop at an earlier rule, a last one would only hide what it does then.
    let (source, note) = match best? {
        (networks, _) if networks.contains(&None) => (spare, SPARE),
        (_, source) => (source, LAST_RULE),
    };
    let request = case.request_of(&source)?;
    let networks = allowed(&request, &wanted, known)?;
    case.notes.push(note);
    case.expectation = Arc::new(Expectation::OneOf {
        answers: networks.into_iter().map(Chosen::expected).collect(),
        rejections: Vec::new(),
    });
    (case.source, case.request, case.has_own_answers) = (source.into(), request, true);
    Some(())
}

fn unwritten(source: &Input) -> Input {
    let object = source.tree().cloned().map_or(Object::Absent, Object::Part);
    Input {
        object,
        members: source.members.clone(),
        ..*source
    }
}

/// The networks that a vector allows, unless it allows a refusal.
fn networks_of(expectation: &Expectation) -> Option<Networks> {
    match expectation {
        Expectation::OneOf {
            answers,
            rejections,
        } if rejections.is_empty() => Some(answers.iter().map(Chosen::of).collect()),
        _ => None,
    }
}

/// Whether its answer tells a network that a rule chose from one that it stayed on.
fn shows_its_rule(op: &Op, product: &Product) -> bool {
    let routes = op.may_hide.contains(&Feature::FlowRule);
    // In routing, the active rule depends on the UE alone.
    let mut members = op
        .may_hide
        .iter()
        .filter(|&&one| !routes || one != Feature::ActiveRule);
    members.any(|member| !product.without.contains(member))
}

/// Whether the last rule holds: it wins when only its own network is available.
fn reaches_spare(request: &Request) -> bool {
    let answers = (request.op.answer)(&Spare::alone(&request.input));
    answers.is_ok_and(|answers| Chosen::of(&answers.choice).is_some())
}

/// The `wanted` networks. In place of none: the spare one and, if the UE may stop at an earlier
/// rule, none or any that is not forbidden. `None` if the case has changed in another way.
fn allowed(request: &Request, wanted: &Networks, known: Readings) -> Option<Networks> {
    let (answers, spare) = (request.answer().ok()?, Spare::position(&request.input)?);
    let mut networks = Networks::from_iter(wanted.iter().copied().filter(Option::is_some));
    ((answers.readings | known) == known).then_some(())?;
    for answer in answers.into_all() {
        let chosen = Chosen::of(&answer);
        wanted
            .contains(&chosen.filter(|&at| at != spare))
            .then_some(())?;
        networks.insert(chosen);
        let free = (request.op.on_any_network)(&request.input, &answer);
        networks.extend(free.iter().map(Chosen::of));
    }
    Some(networks)
}
