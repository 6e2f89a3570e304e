//! Inputs from the generators of the differential fuzzer, with libFuzzer's bytes as their choices.

use arbitrary::Unstructured;
use moconform::generate;
use moconform_reference::{Document, Encoding, Finding, ReadOptions, Spec};
use serde_json::Value;

const OBJECTS: &[Spec] = &[
    Spec::AndsfR9,
    Spec::AndsfR12,
    Spec::WndsR9,
    Spec::ImsR8,
    Spec::ImsR14,
];

/// One of `specs`, and a valid or nearly valid input of `op` under it.
pub(super) fn input(op: &str, specs: &[Spec], choices: &mut Unstructured) -> Option<(Spec, Value)> {
    let spec = *choices.choose(specs).ok()?;
    let mut input = generate::input(choices, op, spec).expect("the operation has this spec");
    input["spec"] = spec.as_str().into();
    Some((spec, input))
}

/// A management object of any release, valid or nearly valid.
pub(super) fn document(choices: &mut Unstructured) -> Option<Document> {
    let (spec, input) = input("mo.parse", OBJECTS, choices)?;
    read(spec, &input["tree"])
}

/// The document of `tree`, if it conforms.
pub(super) fn valid_document(spec: Spec, tree: &Value) -> Option<Document> {
    read(spec, tree).filter(|document| !document.findings().iter().any(Finding::breaks_conformance))
}

fn read(spec: Spec, tree: &Value) -> Option<Document> {
    Document::read(
        &tree.to_string(),
        &ReadOptions::new(Some(spec), Some(Encoding::Json), None),
    )
    .ok()
}
