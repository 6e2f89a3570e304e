//! How failures are grouped, on results that are small enough to see through.

use moconform_reports::{Case, Certainty, Format, Level, Outcome, Question, Report};
use serde_json::{Value, json};

use crate::{case, report};

/// A hundred vectors. The first five have a `Radius`, and the next five a `Netmask`.
fn input(number: usize) -> Value {
    match number {
        0..5 => json!({"tree": {"Area": {"Name": "a", "Radius": number}}}),
        5..10 => json!({"tree": {"Area": {"Name": "a", "Netmask": number}}}),
        _ => json!({"tree": {"Area": {"Name": "a"}}}),
    }
}

fn run_where(failing: &[usize], edit: impl Fn(usize, &mut Case)) -> Report {
    let mut report = report((0..100).map(|number| {
        let outcome = match failing.contains(&number) {
            true => Outcome::Fail,
            false => Outcome::Pass,
        };
        let mut case = case(&format!("s/{number}"), Level::Must, outcome);
        edit(number, &mut case);
        case
    }));
    report.implementation.command = vec!["./adapter".into()];
    report.find_causes(|case| {
        let input = input(case.vector_id().parse().ok()?);
        Some(Question::new(input, json!({"ok": {}})))
    });
    report
}

fn summaries(report: &Report) -> Vec<String> {
    Vec::from_iter(report.causes().iter().map(|cause| cause.summary.clone()))
}

#[test]
fn a_cause_names_what_only_the_failing_inputs_have() {
    let report = run_where(&[0, 1, 2, 3, 4], |_, _| {});
    let cause = &report.causes()[0];
    assert_eq!(
        summaries(&report),
        ["hrpd.match: answers wrongly when the document has Radius"]
    );
    assert_eq!(
        cause.evidence,
        "failed: all 5 cases like this, and none of the 95 others"
    );
    assert_eq!(cause.certainty, Certainty::Strong);
    assert_eq!(cause.leaves, ["Area/Radius = 0"]);
    assert_eq!(
        cause.rerun.as_deref(),
        Some("moconform run --only '*/{0,1,2,3,4}' --spec s --level must -- ./adapter")
    );
}

#[test]
fn two_faults_with_one_symptom_stay_apart() {
    let report = run_where(&[0, 1, 2, 3, 4, 5, 6, 7, 8], |_, _| {});
    let certainties = Vec::from_iter(report.causes().iter().map(|cause| cause.certainty));
    assert_eq!(certainties, [Certainty::Strong, Certainty::Likely]);
    assert!(summaries(&report)[1].ends_with("the document has Netmask"));
}

#[test]
fn failures_with_nothing_rare_in_common_are_not_merged() {
    assert_eq!(run_where(&[20, 50, 70], |_, _| {}).causes().len(), 3);
}

#[test]
fn one_message_joins_failures_and_another_does_not() {
    let report = run_where(&[20, 50, 70], |number, case| {
        let message = match number {
            70 => "out of memory".to_owned(),
            _ => format!("no slot {number} in Table_{number}"),
        };
        case.detail.actual = Some(json!({"reject": {"message": message}}));
    });
    assert_eq!(report.causes()[0].cases, ["s/20", "s/50"]);
    assert_eq!(report.causes().len(), 2);
}

#[test]
fn a_new_failure_never_hides_among_known_ones() {
    let report = run_where(&[0, 1, 2, 3, 4], |number, case| {
        case.known_failure = (number != 3).then(|| "ticket 12".into());
    });
    let text = report.text(false);
    assert!(text.starts_with("1 failure, 1 probable cause\n"), "{text}");
    assert!(text.contains("FAIL s/3") && text.contains("4 cases, such as s/0"));
}

#[test]
fn saved_causes_are_kept_for_as_long_as_they_fit_the_cases() {
    let report = run_where(&[0, 1, 2, 3, 4], |_, _| {});
    let mut saved = Report::from_json(report.render(Format::Json).as_bytes()).unwrap();
    assert_eq!(saved.causes(), report.causes());
    saved.cases[4].outcome = Outcome::Pass;
    let causes = saved.causes();
    assert_eq!(causes.iter().flat_map(|cause| &cause.cases).count(), 4);
}

#[test]
fn an_id_that_is_no_plain_name_gets_into_no_command() {
    let ids = ["s/a", "s/b'; reboot; '"];
    let mut report = report(ids.map(|id| case(id, Level::Must, Outcome::Fail)));
    report.find_causes(|_| None);
    assert_eq!(report.causes()[0].cases, ids);
    assert_eq!(report.causes()[0].rerun, None);
}
