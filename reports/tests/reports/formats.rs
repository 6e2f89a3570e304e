//! What each format shows of a run.

use moconform_reports::Level::{Must, Reading, Should};
use moconform_reports::Outcome::*;
use moconform_reports::{Format, NotClaimed};
use quick_xml::events::Event;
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
    assert_eq!(changes, ["- /rules/r/p = 1", "+ /rules/r/p = 2"]);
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
    let text = report.text(false);
    assert!(text.lines().count() <= 100 && text.starts_with("3000 failures"));
    assert!(report.full_text(false).contains("FAIL s/2999"));
    for (case, number) in report.cases[..60].iter_mut().zip(0..) {
        case.op = format!("op{number}");
        case.detail.stderr = Some(format!("{}\n", "\x1b".repeat(500)).repeat(20));
    }
    assert!(report.text(false).lines().count() <= 100);
    let markdown = report.render(Format::Markdown);
    assert!(markdown.len() < 1 << 20 && markdown.ends_with("the JSON result has them all.\n"));
}

#[test]
fn differences_are_grouped_by_reading_and_a_crash_is_told_under_a_pass() {
    let mut report = run(&[(Must, Pass), (Reading, Fail), (Reading, Crash)]);
    for case in &mut report.cases[1..] {
        case.readings.push("time-equal".into());
    }
    let (short, full) = (report.text(false), report.full_text(false));
    assert!(short.contains("time-equal: 2 cases, 1 with an error, crash or time-out"));
    // Only the crash is a cause.
    assert!(short.contains("CRASH s/2") && short.matches("expected:").count() == 1);
    assert!(full.matches("expected:").count() > 1);
    let told = "1 other case ended in an error, crash or time-out";
    assert!(short.ends_with(&format!(
        "verdict: pass (1 of 1 must case passed; {told})\n"
    )));
    for format in [Format::Html, Format::Markdown, Format::Junit] {
        assert!(report.render(format).contains(told), "{format:?}");
    }
}

/// The attributes that `junit-10.xsd` of Jenkins' xUnit plug-in allows, of those that CI tools use.
fn allowed_by_jenkins(element: &str) -> &'static [&'static str] {
    match element {
        "testsuites" => &["name", "time", "tests", "failures", "errors"],
        "testsuite" => &["name", "time", "tests", "failures", "errors", "skipped"],
        "testcase" => &["name", "time", "classname"],
        "failure" | "error" | "skipped" => &["type", "message"],
        "property" => &["name", "value"],
        "properties" | "system-out" => &[],
        _ => panic!("the schema has no {element}"),
    }
}

#[test]
fn junit_has_times_and_only_what_jenkins_allows() {
    let mut report = run(&[
        (Must, Fail),
        (Must, Crash),
        (Must, Skipped),
        (Reading, Fail),
    ]);
    report.implementation.name = "a skipped=\"2\"".into();
    (report.cases[0].milliseconds, report.cases[1].milliseconds) = (1500, 20);
    let xml = report.render(Format::Junit);
    let (mut reader, mut times) = (quick_xml::Reader::from_str(&xml), Vec::new());
    loop {
        let tag = match reader.read_event().unwrap() {
            Event::Start(tag) | Event::Empty(tag) => tag,
            Event::Eof => break,
            _ => continue,
        };
        for attribute in tag.attributes().map(Result::unwrap) {
            let name = attribute.key.as_ref();
            assert!(
                allowed_by_jenkins(tag.name().as_ref()).contains(&name),
                "{tag:?}"
            );
            times.extend((name == "time").then(|| attribute.value.to_string()));
        }
    }
    assert_eq!(times.join(" "), "1.520 0.000 1.520 1.500 0.020 0.000 0.000");
}
