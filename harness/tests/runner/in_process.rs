//! The library's entry points.

use moconform::{Implementation, Outcome, Reference, Reply, Run, Verdict, from_fn, json};
use rstest::rstest;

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
fn no_member_on_the_wire_excuses_an_invalid_document() {
    let input = json!({"spec": "andsf-r9", "encoding": "json", "is_part": true,
        "document": r#"{"ANDSF": {"Policy": [{"@name": "a"}]}}"#});
    assert!(matches!(
        Reference.answer("mo.validate", &input),
        Reply::Reject(_)
    ));
}

#[test]
fn a_cause_shows_its_own_vector_where_two_share_an_id() {
    let faulty = from_fn(Reference.hello(), |op, input| {
        match input["document"].as_str() {
            Some(r#"{"ANDSF":{"Name":"Home"}}"#) => Reply::reject("no"),
            _ => Reference.answer(op, input),
        }
    });
    let run = Run::new().only("*/apply/access-types/root@json");
    let report = run.against(faulty).unwrap();
    let cause = &report.causes()[0];
    // The vector of WNDS passes, which says nothing of the releases in which this one fails.
    assert!(!cause.summary.contains("only in"), "{cause:?}");
    assert!(!cause.leaves.concat().contains("WNDS"), "{cause:?}");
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
