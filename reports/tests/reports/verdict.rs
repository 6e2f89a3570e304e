//! Which verdict a run gets, and why.

use moconform_reports::Level::{Must, Reading, Should};
use moconform_reports::Outcome::*;
use moconform_reports::{Format, Level, Outcome, Report, Shard, Verdict};
use rstest::rstest;

use crate::{elements, run};

#[rstest]
#[case(
    &[(Must, Pass), (Should, Fail), (Reading, Crash), (Reading, Unsupported)],
    Verdict::Pass,
    "1 of 1 must case passed",
)]
#[case(
    &[(Must, Fail), (Must, Error), (Must, Crash), (Must, Timeout)],
    Verdict::Fail,
    "4 of 4 must cases failed",
)]
#[case(
    &[(Must, Fail), (Must, Skipped)],
    Verdict::Fail,
    "1 of 2 must cases failed; 1 of 2 must cases did not run",
)]
#[case(&[(Must, Pass), (Must, Unsupported)], Verdict::Incomplete, "1 of 2 must cases unsupported")]
#[case(&[(Must, Pass), (Must, Skipped)], Verdict::Incomplete, "1 of 2 must cases did not run")]
#[case(&[(Reading, Pass), (Should, Pass)], Verdict::Incomplete, "no must case ran")]
#[case(&[], Verdict::Incomplete, "no case ran")]
fn cases_decide(
    #[case] cases: &[(Level, Outcome)],
    #[case] verdict: Verdict,
    #[case] reason: &str,
) {
    let report = run(cases);
    assert_eq!(
        (report.verdict(), report.verdict_reason().as_str()),
        (verdict, reason)
    );
}

#[test]
fn a_known_failure_still_fails() {
    let mut report = run(&[(Must, Fail)]);
    report.cases[0].known_failure = Some("not mended yet".into());
    assert!(
        report
            .text(false)
            .ends_with("verdict: fail (1 of 1 must case failed (1 known))\n")
    );
}

#[rstest]
#[case(|report: &mut Report| report.interrupted = true)]
#[case(|report: &mut Report| report.ended_early = Some("the adapter cannot start".into()))]
#[case(|report: &mut Report| report.cases[0].level = Reading)]
#[case(|report: &mut Report| report.cases[0].outcome = Unsupported)]
fn an_incomplete_run_is_never_green(#[case] change: fn(&mut Report)) {
    let mut report = run(&[(Must, Pass)]);
    change(&mut report);
    assert!(elements(&report.render(Format::Junit)).contains(&"error".into()));
    assert!(
        report
            .render(Format::Html)
            .contains("class=\"verdict incomplete\"")
    );
    for format in Format::ALL {
        assert!(
            report.render(format).contains(&report.verdict_reason()),
            "{format:?}"
        );
    }
}

#[rstest]
#[case(|report: &mut Report| report.filter.only.push("s/*".into()), "filtered")]
#[case(|report: &mut Report| report.shard = Some(Shard { index: 1, count: 2 }), "shard 1/2")]
#[case(|report: &mut Report| report.suite.custom_vectors = Some("mine".into()), "custom vectors")]
fn a_partial_run_says_so_in_every_format(#[case] change: fn(&mut Report), #[case] limit: &str) {
    let mut report = run(&[(Must, Pass)]);
    let (caveat, green) = (format!("not a full conformance run: {limit}"), "#1a7f37");
    assert!(report.render(Format::Badge).contains(green));
    change(&mut report);
    for format in Format::ALL {
        let mark = if format == Format::Json {
            limit
        } else {
            &caveat
        };
        assert!(report.render(format).contains(mark), "{format:?}");
    }
    let badge = report.render(Format::Badge);
    assert!(
        badge.contains(&format!(">partial ({limit}): pass, 1/1 passed<")) && !badge.contains(green)
    );
}
