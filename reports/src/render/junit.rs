//! Renders a result as JUnit XML, for CI systems.

use std::collections::BTreeMap;

use quick_junit::{NonSuccessKind, Property, TestCase, TestCaseStatus, TestSuite};

use super::clauses::Catalogue;
use super::evidence::{self, TERMINAL};
use super::{profiles, summary};
use crate::escape::printable;
use crate::{Case, Outcome, Report, Verdict};

pub(crate) fn render(report: &Report) -> String {
    let catalogue = Catalogue::of(report);
    let mut suites = BTreeMap::new();
    for case in &report.cases {
        let suite = suites
            .entry(&case.spec)
            .or_insert_with(|| TestSuite::new(printable(&case.spec)));
        suite.add_test_case(test_case(case, &catalogue));
    }
    let caveat = summary::caveat(report)
        .map(|caveat| format!(" ({caveat})"))
        .unwrap_or_default();
    let mut junit =
        quick_junit::Report::new(format!("moconform: {}{caveat}", summary::name(report)));
    junit
        .add_test_suite(run_suite(report))
        .add_test_suites(suites.into_values());
    junit.to_string().expect("writing to a string cannot fail")
}

/// The facts of the run, and a case for what the others cannot show: that the run is incomplete or
/// partial.
fn run_suite(report: &Report) -> TestSuite {
    let mut suite = TestSuite::new("moconform");
    let verdict = report.verdict();
    let grounds = format!("{} ({})", verdict.as_str(), summary::grounds(report));
    let facts = summary::facts(report)
        .into_iter()
        .chain(summary::notices(report));
    suite.add_property(Property::new("Verdict", grounds.as_str()));
    for profile in report.profiles() {
        let result = format!(
            "{} ({})",
            profile.status.as_str(),
            profiles::describe(&profile)
        );
        suite.add_property(Property::new(
            printable(&format!("Profile {}", profile.id)),
            result,
        ));
    }
    suite.add_properties(facts.map(|(label, value)| Property::new(label, value)));
    let mut status = match verdict {
        Verdict::Incomplete => TestCaseStatus::non_success(NonSuccessKind::Error),
        _ if !report.limits().is_empty() => TestCaseStatus::skipped(),
        _ => return suite,
    };
    status.set_message(grounds);
    let mut case = TestCase::new("complete run", status);
    case.set_classname("moconform");
    suite.add_test_case(case);
    suite
}

fn test_case(case: &Case, catalogue: &Catalogue<'_>) -> TestCase {
    let mut status = match case.outcome {
        Outcome::Pass => TestCaseStatus::success(),
        _ if !case.fails_verdict() => TestCaseStatus::skipped(),
        Outcome::Fail => TestCaseStatus::non_success(NonSuccessKind::Failure),
        _ => TestCaseStatus::non_success(NonSuccessKind::Error),
    };
    if case.outcome != Outcome::Pass {
        let (level, outcome) = (case.level.as_str(), case.outcome.as_str());
        status.set_type(outcome);
        status.set_message(format!(
            "{outcome} ({level}, {}): {}",
            catalogue.citation(case),
            summary::remark(case)
        ));
    }
    if case.outcome.is_failure() {
        status.set_description(evidence::plain(case, catalogue, TERMINAL));
    }
    let mut test = TestCase::new(printable(&case.id), status);
    test.set_classname(printable(&format!("{}.{}", case.spec, case.op)));
    if case.other_reason.is_some() {
        test.set_system_out(format!(
            "rejected for another reason: {}",
            summary::remark(case)
        ));
    }
    test
}
