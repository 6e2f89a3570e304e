//! Keeps a case for a UE without 3GPP access, where that access only serves as something to choose.

use std::cell::OnceCell;

use moconform_reference::{BinSpelling, andsf};
use moconform_vectors::Vector;
use serde_json::Value;

use super::{Candidate, Case};
use crate::statement::{Needs, answer_stands};

/// The case's request with a WLAN in the place of each 3GPP network, and what that needs. `None`
/// unless the vector's answers hold for it too.
pub(super) fn with_wlan(case: &Case<'_>) -> Option<(Value, Needs)> {
    let Candidate {
        op, spec, vector, ..
    } = case.about;
    if !op.decides || !vector.input.contains_key("tree") {
        return None;
    }
    let mut edited = Vector::clone(vector);
    (edited.input.values_mut()).for_each(andsf::Network::replace_3gpp_in_json);
    let about = Candidate {
        vector: &edited,
        ..case.about.clone()
    };
    let bin = case.input["bin"].as_str().and_then(|bin| bin.parse().ok());
    let input = about.input(bin.unwrap_or(BinSpelling::B64), &OnceCell::new())?;
    let needs = about.needs(&input);
    answer_stands((op, spec), &vector.allowed, &case.input, &input).then_some((input, needs))
}
