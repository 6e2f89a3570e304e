//! Rewrites a case so that it asks the same of a UE that lacks something. The answers still come
//! from the vector; the reference only tells whether the rewritten case has the same ones.

use std::sync::Arc;

use moconform_reference::andsf::Network;
use moconform_reference::{BinSpelling, Feature, Readings};

use super::PlannedCase;
use crate::expectation::Expectation;
use crate::input::Input;
use crate::ops::{Chosen, Request};
use crate::statement::{Product, answer_stands};

/// Says whether it changed the case.
pub(super) fn adapt(case: &mut PlannedCase<'_>, product: &Product) -> bool {
    let needs_rule = product.without.contains(&Feature::NullAccess);
    let has_rule = needs_rule && add_last_rule(case).is_some();
    use_own_networks(case, product).is_some() || has_rule
}

fn request_of(case: &PlannedCase<'_>, source: &Input) -> Option<Request> {
    let bin = case.request.input.bin.unwrap_or(BinSpelling::B64);
    Some(Request::new(
        case.about.op,
        case.about.writing(bin).input(source)?,
    ))
}

/// Most cases use a network only as something to choose, so one that the UE has can take its place.
fn use_own_networks(case: &mut PlannedCase<'_>, product: &Product) -> Option<()> {
    let lacks = |feature| product.without.contains(&feature);
    if !case.about.op.decides || !lacks(Feature::Access3gpp) && !lacks(Feature::WlanAccess) {
        return None;
    }
    let mut source = Input::clone(&case.source);
    Network::replace_lacking_in_json(source.tree_mut()?, &product.without);
    Network::replace_lacking_in_json(&mut source.members, &product.without);
    let request = request_of(case, &source)?;
    answer_stands(&case.expectation, &case.request, &request.input)
        .then(|| (case.request, case.source) = (request, source.into()))
}

/// Where the vector says that the policy chooses nothing, a last rule without conditions wins.
fn add_last_rule(case: &mut PlannedCase<'_>) -> Option<()> {
    let last_rules = case.about.op.last_rules?;
    let Expectation::OneOf {
        answers,
        rejections,
    } = &*case.expectation
    else {
        return None;
    };
    if !rejections.is_empty() || answers.iter().any(|one| Chosen::of(one).is_some()) {
        return None;
    }
    let known = case.request.answer().ok()?.readings;
    let tried = last_rules(&case.source).into_iter().filter_map(|source| {
        let request = request_of(case, &source)?;
        Some((networks_with_last_rule(&request, known)?, source, request))
    });
    let (networks, source, request) = tried.min_by_key(|(networks, ..)| networks.len())?;
    case.expectation = Arc::new(Expectation::OneOf {
        answers: networks.into_iter().map(Chosen::expected).collect(),
        rejections: Vec::new(),
    });
    (case.source, case.request, case.has_last_rule) = (source.into(), request, true);
    Some(())
}

/// The network of the last rule and, if the UE may stop at an earlier rule, none or any that is
/// not forbidden. `None` if the rule has changed the case in another way.
fn networks_with_last_rule(request: &Request, known: Readings) -> Option<Vec<Option<usize>>> {
    let (answers, last) = (request.answer().ok()?, Chosen::last(&request.input)?);
    let is_fair = (answers.readings | known) == known;
    let (mut networks, all) = (vec![Some(last)], answers.into_all());
    let stops = all.iter().filter(|one| Chosen::of(one).is_none());
    networks.extend(stops.clone().map(|_| None));
    let free = stops.flat_map(|one| (request.op.on_any_network)(&request.input, one));
    networks.extend(free.map(|one| Chosen::of(&one)));
    networks.sort_unstable();
    networks.dedup();
    let is_alone = all
        .iter()
        .filter_map(Chosen::of)
        .all(|chosen| chosen == last);
    (is_fair && is_alone).then_some(networks)
}
