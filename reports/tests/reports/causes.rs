//! How failures are grouped, on results that are small enough to see through.

use moconform_reports::{Case, Cause, Certainty, Format, Level, Outcome, Report, Witness};
use serde_json::json;

use crate::{case, report};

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
    report
}

/// Cases 0 to 4 fail, and an experiment has explained the first four.
fn run_with_witness(edit: impl Fn(usize, &mut Case)) -> Report {
    let mut witness = Witness::default();
    witness.fails = vec![json!({"op": "hrpd.match", "input": {"netmask": 68}})];
    witness.passes = vec![json!({"op": "hrpd.match", "input": {"netmask": 64}})];
    witness.fails_as_text = "op = hrpd.match\nnetmask = 68\n".into();
    witness.passes_as_text = "op = hrpd.match\nnetmask = 64\u{1b}[2J<b>\n".into();
    let mut cause = Cause::default();
    (cause.summary, cause.witness) = ("takes 68 as 64".into(), Some(witness));
    cause.cases = (0..4).map(|number| format!("s/{number}")).collect();
    let mut report = run_where(&[0, 1, 2, 3, 4], edit);
    report.set_causes([cause]);
    report
}

#[test]
fn a_witness_shows_both_requests_as_text() {
    let report = run_with_witness(|_, _| {});
    let text = report.text(false);
    assert!(
        text.contains("- netmask = 68\n") && text.contains("+ netmask = 64"),
        "{text}"
    );
    assert!(!text.contains('\u{1b}') && !report.render(Format::Html).contains("[2J<b>"));
    assert_eq!(
        report.causes()[0].rerun.as_deref(),
        Some("moconform run --only '*/{0,1,2,3}' --spec s --level must -- ./adapter")
    );
}

#[test]
fn without_experiments_failures_are_grouped_by_requirement() {
    let report = run_where(&[0, 1, 2], |number, case| {
        if number == 2 {
            case.requirements = vec!["radius".into()];
        }
    });
    let causes = report.causes();
    let groups = Vec::from_iter(causes.iter().map(|it| (it.cases.len(), it.certainty)));
    assert_eq!(groups, [(2, Certainty::Guess), (1, Certainty::OneVector)]);
    assert_eq!(
        causes[0].summary,
        "hrpd.match: answers wrongly in the cases on mask"
    );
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
    let report = run_with_witness(|number, case| {
        case.known_failure = (number != 3).then(|| "ticket 12".into());
    });
    let text = report.text(false);
    assert!(text.starts_with("1 failure, 1 cause\n"), "{text}");
    assert!(text.contains("FAIL s/3") && text.contains(" cases, such as s/0"));
}

#[test]
fn saved_causes_are_kept_for_as_long_as_they_fit_the_cases() {
    let report = run_with_witness(|_, _| {});
    let mut saved = Report::from_json(report.render(Format::Json).as_bytes()).unwrap();
    assert_eq!(saved.causes(), report.causes());
    saved.cases[3].outcome = Outcome::Pass;
    let causes = saved.causes();
    assert_eq!(causes.iter().flat_map(|cause| &cause.cases).count(), 4);
}

#[test]
fn an_id_that_is_no_plain_name_gets_into_no_command() {
    let ids = ["s/a", "s/b'; reboot; '"];
    let report = report(ids.map(|id| case(id, Level::Must, Outcome::Fail)));

    assert_eq!(report.causes()[0].cases, ids);
    assert_eq!(report.causes()[0].rerun, None);
}
