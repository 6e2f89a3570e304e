//! Keeps a case for a UE without 3GPP access, where that access only serves as something to choose.

use std::cell::OnceCell;

use moconform_reference::BinSpelling;
use moconform_reference::andsf::Network;

use super::{PlannedCase, encode};
use crate::input::Input;
use crate::ops::Request;
use crate::statement::{Needs, answer_stands};

/// The case's request with a WLAN in the place of each 3GPP network, and what that needs. `None`
/// unless the vector's answers hold for it too.
pub(super) fn with_wlan(case: &PlannedCase<'_>) -> Option<(Request, Needs)> {
    let (op, mut source) = (case.about.op, Input::clone(&case.source));
    Network::replace_3gpp_in_json(source.tree_mut().filter(|_| op.decides)?);
    Network::replace_3gpp_in_json(&mut source.members);
    let bin = case.request.input.bin.unwrap_or(BinSpelling::B64);
    let input = encode::input(op, &source, case.about.encoding, bin, &OnceCell::new())?;
    let request = Request::new(op, input);
    let needs = Needs::of(&request, source.tree());
    answer_stands(&case.expectation, &case.request, &request.input).then_some((request, needs))
}
