//! The contrarian against generated cases: `fuzz` has to be as fair as `run`.

use moconform::generate::{self, GeneratedCase, Unstructured};
use moconform::{Outcome, Reference, Run, Value, from_fn, json};
use moconform_reference::{BinSpelling, Encoding, Spec};
use proptest::prelude::Rng;
use proptest::test_runner::{RngAlgorithm, TestRng};

use super::{Implementation, Request, Temper, answer};

const CASES_EACH: usize = 60;
const ENCODINGS: [Encoding; 6] = [
    Encoding::Json,
    Encoding::Tnds,
    Encoding::Json,
    Encoding::Syncml,
    Encoding::Xml,
    Encoding::Cp,
];

/// The case that `bytes` give, as a `must` vector, if it hangs on no reading.
fn decisive_vector(bytes: &[u8], (op, spec): (&str, Spec), index: usize) -> Option<Value> {
    let (u, mut encoding) = (
        &mut Unstructured::new(bytes),
        ENCODINGS[index % ENCODINGS.len()],
    );
    let is_cp = encoding == Encoding::Cp && encoding.holds(spec);
    let of_annex = is_cp.then(|| generate::provisioning_input(u, op)).flatten();
    if encoding == Encoding::Cp && of_annex.is_none() {
        encoding = Encoding::Json;
    }
    let input = of_annex.unwrap_or_else(|| generate::input(u, op, spec).unwrap());
    let case = GeneratedCase::new(op, spec, input.clone(), encoding, BinSpelling::B64)?;
    case.readings().is_empty().then(|| {
        json!({
            "id": format!("generated/{index}"), "op": op, "generated": true, "why": "Generated.",
            "specs": {spec.as_str(): {"level": "must", "requirements": []}},
            "encodings": [encoding.as_str()], "input": input, "allowed": case.allowed(),
        })
    })
}

/// `MOCONFORM_CASES` asks for another number of cases for each operation and spec.
#[test]
fn the_contrarians_pass_every_generated_case_that_is_decisive() {
    let each = std::env::var("MOCONFORM_CASES").map_or(CASES_EACH, |count| count.parse().unwrap());
    let mut rng = TestRng::deterministic_rng(RngAlgorithm::XorShift);
    let mut vectors = Vec::new();
    let claims = generate::operations().flat_map(|claim| std::iter::repeat_n(claim, each));
    for (index, claim) in claims.enumerate() {
        let mut bytes = [0; 2048];
        rng.fill_bytes(&mut bytes);
        vectors.extend(decisive_vector(&bytes, claim, index));
    }
    println!(
        "{} of {} cases are decisive",
        vectors.len(),
        each * generate::operations().count()
    );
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
