//! What each format shows of a run.

use moconform_reports::Level::{Must, Reading, Should};
use moconform_reports::Outcome::*;
use moconform_reports::{Format, NotClaimed};
use serde_json::json;

use crate::{elements, run};

#[test]
fn text_shows_a_failure_whole_and_differences_briefly() {
    let mut report = run(&[(Must, Pass), (Must, Fail), (Should, Fail), (Reading, Fail)]);
    report.cases[0].other_reason = Some("code is bad-value, expected bad-length".into());
    report.not_claimed.push(NotClaimed {
        kind: "spec".into(),
        name: "ims-r8".into(),
        cases: 12,
    });
    report.stale_known_failures.push("s/gone".into());
    insta::assert_snapshot!(report.text(false));
    assert!(report.text(true).contains("\x1b[1;31mverdict: fail\x1b[0m"));
}

#[test]
fn a_diff_names_the_place_and_ignores_what_is_free() {
    let mut report = run(&[(Must, Fail)]);
    let name = "n".repeat(80);
    report.cases[0].detail.allowed = vec![
        json!({"ok": {"x": 0}}),
        json!({"ok": {"name": name, "rules": [{"@name": "r", "p": 1}]}}),
    ];
    report.cases[0].detail.actual = Some(json!({"ok": {"rules": [{"p": 2}], "name": name}}));
    let text = report.text(false);
    let changes: Vec<_> = text
        .lines()
        .map(str::trim)
        .filter(|line| line.contains(" = "))
        .collect();
    assert_eq!(changes, ["- /rules/0/p = 1", "+ /rules/0/p = 2"]);
}

#[test]
fn junit_fails_only_on_what_decides_the_verdict() {
    let report = run(&[
        (Must, Pass),
        (Must, Fail),
        (Must, Crash),
        (Should, Fail),
        (Reading, Timeout),
    ]);
    let names = elements(&report.render(Format::Junit));
    let counts = ["testcase", "failure", "error", "skipped"]
        .map(|name| names.iter().filter(|found| *found == name).count());
    assert_eq!(counts, [5, 1, 1, 2]);
}

#[test]
fn thousands_of_failures_stay_readable() {
    let mut report = run(&[(Must, Fail); 3000]);
    report.cases[2999].requirements = vec!["rare".into()];
    let text = report.text(false);
    assert!(
        text.lines().count() < 300
            && text.contains("FAIL s/2999")
            && text.contains("and 2980 more")
    );
    for case in &mut report.cases[..60] {
        case.detail.stderr = Some(format!("{}\n", "\x1b".repeat(500)).repeat(20));
    }
    let markdown = report.render(Format::Markdown);
    assert!(markdown.len() < 1 << 20 && markdown.ends_with("the JSON result has them all.\n"));
}
