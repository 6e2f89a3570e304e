//! Inputs from the generators of `moconform fuzz`, with libFuzzer's bytes as their choices.

use arbitrary::Unstructured;
use moconform::generate;
use moconform_reference::{Document, Finding, Spec};
use serde_json::Value;

/// One of `specs`, and a valid or nearly valid input of `op` under it.
pub(super) fn input(op: &str, specs: &[Spec], choices: &mut Unstructured) -> Option<(Spec, Value)> {
    let spec = *choices.choose(specs).ok()?;
    let mut input = generate::input(choices, op, spec).expect("the operation has this spec");
    input["spec"] = spec.as_str().into();
    Some((spec, input))
}

/// A small and valid management object of any release.
pub(super) fn document(choices: &mut Unstructured) -> Option<Document> {
    let spec = *choices.choose(Spec::OBJECTS).ok()?;
    read(spec, &generate::small_tree(choices, spec))
}

/// The document of `tree`, if it conforms.
pub(super) fn valid_document(spec: Spec, tree: &Value) -> Option<Document> {
    read(spec, tree).filter(|document| !document.findings().iter().any(Finding::breaks_conformance))
}

fn read(spec: Spec, tree: &Value) -> Option<Document> {
    Document::from_json(tree, spec).ok()
}
