//! Comparing two runs, and several implementations.

use moconform_reports::Level::{Must, Reading};
use moconform_reports::Outcome::*;
use moconform_reports::{Comparison, Format, Level, Outcome};
use rstest::rstest;

use crate::run;

#[rstest]
#[case(&[(Must, Pass)], &[(Must, Timeout)], true)]
#[case(&[(Must, Pass)], &[(Must, Unsupported)], true)]
#[case(&[(Must, Pass)], &[], true)]
#[case(&[(Must, Fail)], &[(Must, Crash)], false)]
#[case(&[(Reading, Pass)], &[(Reading, Fail)], false)]
#[case(&[], &[(Must, Fail)], false)]
fn a_regression_is_a_must_case_that_stops_passing(
    #[case] before: &[(Level, Outcome)],
    #[case] after: &[(Level, Outcome)],
    #[case] regressed: bool,
) {
    assert_eq!(
        Comparison::regressions(&run(before), &run(after)).has_regressions(),
        regressed
    );
}

#[test]
fn changes_are_listed_by_kind() {
    let before = run(&[(Must, Pass), (Must, Fail), (Reading, Pass), (Must, Pass)]);
    let mut after = run(&[(Must, Crash), (Must, Pass), (Reading, Fail)]);
    after.filter.skip.push("s/3".into());
    insta::assert_snapshot!(
        Comparison::regressions(&before, &after)
            .render(Format::Text)
            .unwrap()
    );
}

#[test]
fn implementations_stand_side_by_side() {
    let mut other = run(&[(Must, Pass)]);
    other.implementation.name = "other".into();
    let comparison = Comparison::side_by_side(&[run(&[(Must, Pass), (Must, Fail)]), other]);
    insta::assert_snapshot!(comparison.render(Format::Text).unwrap());
    let json: serde_json::Value =
        serde_json::from_str(&comparison.render(Format::Json).unwrap()).unwrap();
    assert_eq!(
        json["cases"][0]["outcomes"],
        serde_json::json!(["fail", null])
    );
}
