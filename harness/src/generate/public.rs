//! The generators in terms of JSON, for the coverage-guided targets and the tests.

use arbitrary::Unstructured;
use moconform_reference::{BinSpelling, Encoding, Spec};
use moconform_reports::Outcome;
use moconform_vectors::Answer;
use serde_json::{Value, json};

use super::case::{Form, FuzzCase};
use crate::protocol::Reply;
use crate::{draw, ops};

/// Every operation with each of its specs.
pub fn operations() -> impl Iterator<Item = (&'static str, Spec)> {
    ops::all().flat_map(|op| op.specs.iter().map(|&spec| (op.name, spec)))
}

/// An input as a vector holds it. `None` unless [`operations`] has this pair.
pub fn input(u: &mut Unstructured<'_>, op: &str, spec: Spec) -> Option<Value> {
    let op = ops::find(op).ok().filter(|op| op.specs.contains(&spec))?;
    Some((op.generator)(u, spec).to_stored().into())
}

/// An input of `andsf.select`. It panics if `spec` is no release of the ANDSF MO.
pub fn policy_with_ue(u: &mut Unstructured<'_>, spec: Spec) -> Value {
    draw::ue::selection(u, spec).to_stored().into()
}

/// An input of `op` whose document is CP, if annex B has anything to say to that operation.
pub fn provisioning_input(u: &mut Unstructured<'_>, op: &str) -> Option<Value> {
    let generator = ops::find(op).ok()?.cp_generator?;
    Some(generator(u, Spec::ImsR8).to_stored().into())
}

/// One generated case.
#[derive(Clone)]
pub struct GeneratedCase(FuzzCase, Value, Vec<Answer>, Vec<String>);

/// The name that [`GeneratedCase`] had first.
pub type Trial = GeneratedCase;

impl GeneratedCase {
    /// `None` when `encoding` cannot hold the tree of `input`, or when `op` takes no such input.
    pub fn new(
        op: &str,
        spec: Spec,
        input: Value,
        encoding: Encoding,
        bin: BinSpelling,
    ) -> Option<Self> {
        let op = ops::find(op).ok().filter(|op| op.specs.contains(&spec))?;
        let product = Default::default();
        let case = Form {
            op,
            encoding,
            bin,
            product,
        }
        .case(op.input(spec, input).ok()?)?;
        let (request, allowed) = (json!(*case.request.input), case.expectation.to_stored());
        Some(Self(case.clone(), request, allowed, case.reading_ids()))
    }

    /// The `input` of the request.
    pub fn request(&self) -> &Value {
        &self.1
    }

    /// Every allowed answer, the reference's own first.
    pub fn allowed(&self) -> &[Answer] {
        &self.2
    }

    /// The readings that the answers hang on.
    pub fn readings(&self) -> &[String] {
        &self.3
    }

    /// Whether `reply` means the same as an allowed answer.
    pub fn allows(&self, reply: &Reply) -> bool {
        self.0.judge(reply).outcome == Outcome::Pass
    }
}
