//! Renders a result as JUnit XML, for CI systems.

use std::collections::{BTreeMap, HashMap};
use std::time::Duration;

use quick_junit::{NonSuccessKind, Property, TestCase, TestCaseStatus, TestSuite};

use super::causes::{self, Shown};
use super::clauses::Catalogue;
use super::evidence::{self, LIST};
use super::{profiles, summary};
use crate::escape::printable;
use crate::{Case, Outcome, Report, Verdict};

pub(crate) fn render(report: &Report) -> String {
    let (catalogue, causes) = (Catalogue::of(report), causes::of(report));
    let mut cause_of = HashMap::new();
    for cause in &causes {
        cause_of.extend(cause.cases.iter().map(|case| (&case.id, cause)));
    }
    let mut suites = BTreeMap::new();
    for case in &report.cases {
        let suite = suites
            .entry(&case.spec)
            .or_insert_with(|| TestSuite::new(printable(&case.spec)));
        suite.set_time(suite.time.unwrap_or_default() + time_of(case));
        suite.add_test_case(test_case(case, cause_of.get(&case.id).copied(), &catalogue));
    }
    let caveat = summary::caveat(report)
        .map(|caveat| format!(" ({caveat})"))
        .unwrap_or_default();
    let mut junit =
        quick_junit::Report::new(format!("moconform: {}{caveat}", summary::name(report)));
    junit
        .set_time(report.cases.iter().map(time_of).sum())
        .add_test_suite(run_suite(report, &causes, &catalogue))
        .add_test_suites(suites.into_values());
    let xml = junit.to_string().expect("writing to a string cannot fail");
    // The schema of Jenkins' xUnit plug-in has no `skipped` on the root, where this one stands.
    xml.replacen(&format!(" skipped=\"{}\"", junit.skipped), "", 1)
}

fn time_of(case: &Case) -> Duration {
    Duration::from_millis(case.milliseconds.into())
}

fn headline(cause: &Shown<'_>) -> String {
    let (number, weight) = (cause.number, cause.weight());
    format!("Cause {number} ({weight}): {}", cause.summary())
}

/// The facts and causes of the run, and a case for what the others cannot show: that the run is
/// incomplete or partial.
fn run_suite(report: &Report, causes: &[Shown<'_>], catalogue: &Catalogue<'_>) -> TestSuite {
    let mut suite = TestSuite::new("moconform");
    suite.set_time(Duration::ZERO);
    if !causes.is_empty() {
        let blocks = causes.iter().map(|cause| {
            let evidence = evidence::plain(&cause.parts(catalogue, LIST));
            format!("{}\n{evidence}", headline(cause))
        });
        suite.set_system_out(Vec::from_iter(blocks).join("\n"));
    }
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
    suite.add_properties(causes.iter().map(|cause| {
        let summary = format!("{} ({})", cause.summary(), cause.weight());
        Property::new(format!("Cause {}", cause.number), summary)
    }));
    suite.add_properties(facts.map(|(label, value)| Property::new(label, value)));
    let mut status = match verdict {
        Verdict::Incomplete => TestCaseStatus::non_success(NonSuccessKind::Error),
        _ if !report.limits().is_empty() => TestCaseStatus::skipped(),
        _ => return suite,
    };
    status.set_message(grounds);
    let mut case = TestCase::new("complete run", status);
    case.set_classname("moconform").set_time(Duration::ZERO);
    suite.add_test_case(case);
    suite
}

fn test_case(case: &Case, cause: Option<&Shown<'_>>, catalogue: &Catalogue<'_>) -> TestCase {
    let mut status = match case.outcome {
        Outcome::Pass => TestCaseStatus::success(),
        // A gate that exits with 0 must not be shown as red.
        _ if !case.fails_verdict() || case.known_failure.is_some() => TestCaseStatus::skipped(),
        Outcome::Fail => TestCaseStatus::non_success(NonSuccessKind::Failure),
        _ => TestCaseStatus::non_success(NonSuccessKind::Error),
    };
    if case.outcome != Outcome::Pass {
        let (level, outcome) = (case.level.as_str(), case.outcome.as_str());
        status.set_type(outcome);
        let known = case
            .known_failure
            .as_ref()
            .map(|reason| format!("known failure ({}): ", printable(reason)).replace(" ()", ""));
        status.set_message(format!(
            "{}{outcome} ({level}, {}): {}",
            known.unwrap_or_default(),
            catalogue.citation(case),
            summary::remark(case)
        ));
    }
    if case.outcome.is_failure() {
        let cause = cause.map(|cause| headline(cause) + "\n");
        let evidence = evidence::plain(&evidence::parts(case, catalogue, LIST));
        status.set_description(cause.unwrap_or_default() + &evidence);
    }
    let mut test = TestCase::new(printable(&case.id), status);
    test.set_time(time_of(case));
    test.set_classname(printable(&format!("{}.{}", case.spec, case.op)));
    if case.other_reason.is_some() {
        test.set_system_out(format!(
            "rejected for another reason: {}",
            summary::remark(case)
        ));
    }
    test
}
