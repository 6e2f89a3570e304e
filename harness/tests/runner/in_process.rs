//! The library's entry points.

use moconform::{Implementation, Outcome, Reference, Reply, Run, Verdict, from_fn};
use rstest::rstest;

#[rstest]
fn the_reference_passes_every_case_for_the_stated_reason(
    #[values("bits", "hex", "b64", "b64-left")] bin: &str,
) {
    let reference = from_fn(Reference.hello().bin(bin), |op, input| {
        Reference.answer(op, input)
    });
    let report = Run::new().against(reference).unwrap();
    let flawed = report
        .cases
        .iter()
        .filter(|case| case.outcome != Outcome::Pass || case.other_reason.is_some());
    let flawed: Vec<_> = flawed.map(|case| &case.id).collect();
    assert!(flawed.is_empty(), "{flawed:#?}");
    assert_eq!(
        (report.verdict(), &report.warnings),
        (Verdict::Pass, &vec![])
    );
    assert!(
        report
            .not_claimed
            .iter()
            .all(|left_out| left_out.kind == "bin")
    );
}

#[test]
fn every_vector_is_a_case_in_each_of_its_specs() {
    let listed = super::Bench::new().call("list").stdout;
    let ids: std::collections::HashSet<_> = listed
        .lines()
        .filter_map(|line| line.split([' ', '@']).next())
        .collect();
    let suite = moconform_vectors::Suite::embedded().unwrap();
    let all = suite.vectors().iter().flat_map(|vector| {
        vector
            .specs
            .keys()
            .map(|spec| format!("{spec}/{}", vector.id))
    });
    assert_eq!(
        Vec::from_iter(all.filter(|id| !ids.contains(id.as_str()))),
        [""; 0]
    );
}

#[test]
fn a_panic_costs_one_case() {
    let fragile = from_fn(Reference.hello(), |op, input| {
        assert!(input["bits"] != "", "no bits");
        Reference.answer(op, input)
    });
    let report = Run::new()
        .op("cell.check")
        .spec("andsf-r9")
        .against(fragile)
        .unwrap();
    let lost = report
        .cases
        .iter()
        .filter(|case| case.outcome != Outcome::Pass);
    let reasons: Vec<_> = lost.map(|case| case.detail.reason.as_deref()).collect();
    assert_eq!(
        reasons,
        [Some("the implementation broke: panicked: no bits")]
    );
}

#[test]
#[should_panic = "verdict: fail"]
fn a_faulty_implementation_fails_the_test() {
    Run::new()
        .op("cell.check")
        .assert_passes(from_fn(Reference.hello(), |_, _| Reply::reject("no")));
}

#[rstest]
fn a_document_operation_without_a_usable_encoding_does_not_pass(
    #[values(None, Some("cp"))] encoding: Option<&str>,
) {
    let hello = Reference
        .hello()
        .specs(["andsf-r9"])
        .ops(["cell.check", "mo.write"])
        .encodings(encoding);
    let run = Run::new().op("cell.check").op("mo.write");
    let report = run
        .against(from_fn(hello, |op, input| Reference.answer(op, input)))
        .unwrap();
    assert_eq!(report.verdict(), Verdict::Incomplete);
    assert!(
        report
            .warnings
            .iter()
            .any(|warning| warning.contains("claims mo.write, but no encoding"))
    );
}

#[test]
fn the_reference_keeps_its_own_choices() {
    let folder = concat!(env!("CARGO_MANIFEST_DIR"), "/tests/own-choices");
    let report = Run::new().vectors(folder).against(Reference).unwrap();
    let unclean = report
        .cases
        .iter()
        .filter(|case| case.outcome != moconform::Outcome::Pass || case.other_reason.is_some());
    assert_eq!(Vec::from_iter(unclean.map(|case| &case.id)), [""; 0]);
    assert!(report.cases.len() > 100);
}
