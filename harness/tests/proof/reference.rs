//! The reference passes in every spelling of `bin` leaves.

use moconform::{Implementation, Outcome, Reference, Run, Verdict, from_fn};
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
