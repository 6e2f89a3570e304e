//! Rewrites a case so that it asks the same of a product that lacks something. The answers still come
//! from the vector; the reference only tells whether the rewritten case has the same ones.

use std::sync::Arc;

use moconform_reference::andsf::Network;
use moconform_reference::{Encoding, Feature, Finding, pani};
use serde_json::{Value, json};

use super::PlannedCase;
use super::last_rule::add_last_rule;
use crate::expectation::Expectation;
use crate::input::{COMMANDS, Input};
use crate::ops::{Refusal, Request};
use crate::statement::{Needs, Product, answer_stands};

/// The accesses for which another can stand in.
const NETWORKS: [Feature; 2] = [Feature::Access3gpp, Feature::WlanAccess];
const OWN_ACCESS: &str = "It is asked with an access type of the product that has the same rules.";
const BARE_MAC: &str = "A BSSID or HESSID has no separators here; `mac` in hello asks for them.";

/// Says whether the case may now need something else.
pub(super) fn adapt(case: &mut PlannedCase<'_>, needs: &Needs, product: &Product) -> bool {
    // No rewriting puts a UE in a state that it lacks, but for its networks.
    let mut states = needs
        .states(case.about.op)
        .filter(|one| !NETWORKS.contains(one));
    if states.any(|one| product.without.contains(&one)) {
        return false;
    }
    let changes = [
        add_last_rule(case, product),
        use_own_networks(case, needs, product),
        use_own_access_type(case, needs, product),
    ];
    changes.iter().any(Option::is_some)
}

/// This comes last, since the reference takes separators only on a reading.
pub(super) fn use_own_mac_spelling(case: &mut PlannedCase<'_>, needs: &Needs, product: &Product) {
    let input = &case.request.input;
    let is_canonical = input.encoding == Some(Encoding::Json) && input.text(COMMANDS).is_none();
    if case.about.op.writes() || is_canonical || !needs.has_mac_address() {
        return;
    } else if product.mac.is_none() {
        return case.notes.push(BARE_MAC);
    }
    let mut source = Input::clone(&case.source);
    // The request may have lost some of the UE's state by now.
    if let Some(ue) = ["ue", "states"]
        .into_iter()
        .find(|name| input.members.get(name).is_some())
    {
        source.members[ue] = input.members[ue].clone();
    }
    product.respell(&mut source);
    case.request = case.request_of(&source).unwrap_or(case.request.clone());
}

/// Access types with the same rules are alike to a case, so the product gets it with one of its own.
fn use_own_access_type(case: &mut PlannedCase<'_>, needs: &Needs, product: &Product) -> Option<()> {
    let spec = case.about.spec;
    let foreign = needs
        .accesses
        .iter()
        .find(|it| !product.has_access_type(it))?;
    let features = |access| pani::Entry::new(access).features(spec);
    let mut own = product
        .access_types_in(spec)
        .filter(|own| features(own) == features(foreign));
    let (request, expectation) = own.find_map(|own| with_access_type(case, foreign, own))?;
    (case.source, case.request) = (Arc::clone(&request.input), request);
    (case.expectation, case.has_own_answers) = (expectation.into(), true);
    case.notes.push(OWN_ACCESS);
    Some(())
}

/// The case with `own` for `foreign`, if that changes nothing else in what the reference says.
fn with_access_type(
    case: &PlannedCase<'_>,
    foreign: &str,
    own: &str,
) -> Option<(Request, Expectation)> {
    let replaced =
        |json: Value| serde_json::from_str::<Value>(&json.to_string().replace(foreign, own)).ok();
    let (op, before) = (case.about.op, &case.request);
    let members = replaced(before.input.members.clone())?;
    let request = Request::new(op, Input::new(case.about.spec, members));
    let is_alike = match (before.answer(), request.answer()) {
        (Ok(old), Ok(new)) => {
            old.readings == new.readings && replaced(old.choice.to_json())? == new.choice.to_json()
        }
        (Err(Refusal::Invalid(old)), Err(Refusal::Invalid(new))) => {
            let kind = |fault: &Finding| (fault.code, fault.clause, fault.reading);
            old.iter().map(kind).eq(new.iter().map(kind))
        }
        _ => false,
    };
    let allowed = serde_json::from_value::<Vec<_>>(replaced(json!(case.expectation.to_stored()))?);
    let expectation = Expectation::parse(op, &allowed.ok()?).ok()?;
    is_alike.then_some((request, expectation))
}

/// Most cases use a network only as something to choose, so one that the UE has can take its place.
fn use_own_networks(case: &mut PlannedCase<'_>, needs: &Needs, product: &Product) -> Option<()> {
    // An entry for 3GPP stays where none is available: it shows whether the UE reads the technology.
    let mut lacking = &product.without & &NETWORKS.into();
    lacking.retain(|one| *one != Feature::Access3gpp || needs.of_input.contains(one));
    if !case.about.op.decides || lacking.is_empty() {
        return None;
    }
    let mut source = Input::clone(&case.source);
    Network::replace_lacking_in_json(source.tree_mut()?, &lacking);
    Network::replace_lacking_in_json(&mut source.members, &lacking);
    let request = case.request_of(&source)?;
    answer_stands(&case.expectation, &case.request, &request.input)
        .then(|| (case.request, case.source) = (request, source.into()))
}
