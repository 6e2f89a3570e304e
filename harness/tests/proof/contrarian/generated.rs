//! The contrarian against generated cases: `fuzz` has to be as fair as `run`.

use moconform::generate::{self, GeneratedCase, Unstructured};
use moconform::{Outcome, Reference, Run, from_fn, json};
use moconform_reference::{BinSpelling, Encoding};
use proptest::prelude::Rng;
use proptest::test_runner::{RngAlgorithm, TestRng};

use super::{Implementation, Request, Temper, answer};

const CASES_EACH: usize = 60;

#[test]
fn the_contrarians_pass_every_generated_case_that_binds() {
    let mut rng = TestRng::deterministic_rng(RngAlgorithm::XorShift);
    let mut vectors = Vec::new();
    for (op, spec) in generate::operations().flat_map(|claim| [claim; CASES_EACH]) {
        let mut bytes = [0; 2048];
        rng.fill_bytes(&mut bytes);
        let input = generate::input(&mut Unstructured::new(&bytes), op, spec).unwrap();
        let case =
            GeneratedCase::new(op, spec, input.clone(), Encoding::Json, BinSpelling::B64).unwrap();
        if case.readings().is_empty() {
            vectors.push(json!({
                "id": format!("generated/{}", vectors.len()), "op": op, "generated": true, "why": "Generated.",
                "specs": {spec.as_str(): {"level": "must", "requirements": []}},
                "encodings": ["json"], "input": input, "allowed": case.allowed(),
            }));
        }
    }
    let folder = tempfile::tempdir().unwrap();
    std::fs::write(
        folder.path().join("cases.json"),
        json!({"format": 1, "vectors": vectors}).to_string(),
    )
    .unwrap();
    for temper in [Temper::Idle, Temper::Eager] {
        let contrarian = from_fn(Reference.hello(), |op, input| {
            answer(&Request::new(op, input), temper)
        });
        let report = Run::new()
            .vectors(folder.path())
            .against(contrarian)
            .unwrap();
        assert_eq!(report.cases.len(), vectors.len());
        let failed: Vec<_> = (report
            .cases
            .iter()
            .filter(|case| case.outcome != Outcome::Pass))
        .map(|case| {
            json!([
                case.op,
                case.detail.request,
                case.detail.allowed,
                case.detail.actual
            ])
            .to_string()
        })
        .collect();
        assert!(
            failed.is_empty(),
            "{} of {} fail:\n{}",
            failed.len(),
            vectors.len(),
            failed.join("\n")
        );
    }
}
