//! The only test of `cargo mutants` (see .cargo/mutants.toml): the reference passes every case cleanly.

use std::fs;
use std::path::Path;

use moconform::{Implementation, Outcome, Reference, Run, from_fn};
use moconform_reference::BinSpelling;

#[test]
#[ignore = "runs the whole suite once for each bin spelling"]
fn the_reference_passes_every_case_for_the_expected_reason() {
    for bin in BinSpelling::ALL {
        let reference = from_fn(Reference.hello().bin(bin.as_str()), |op, input| {
            Reference.answer(op, input)
        });
        let report = Run::new().against(reference).unwrap();
        for case in &report.cases {
            assert_eq!(
                (case.outcome, &case.other_reason),
                (Outcome::Pass, &None),
                "{} in {bin}",
                case.id
            );
        }
        // A case that cannot be rendered is left out of a run. The first run, which cargo-mutants makes
        // without a mutant, notes how many there have to be.
        let note = Path::new(env!("CARGO_TARGET_TMPDIR"))
            .join(format!("cases-{}-{bin}", report.suite.digest));
        if !note.exists() {
            fs::write(&note, report.cases.len().to_string()).unwrap();
        }
        let expected: usize = fs::read_to_string(&note).unwrap().parse().unwrap();
        assert!(
            report.cases.len() >= expected,
            "{bin} has fewer cases than {} says",
            note.display()
        );
    }
}
