//! Tests of the result model and its renderers, in one binary so that they link once.
#![allow(clippy::unwrap_used)]

mod browser;
mod causes;
mod compare;
mod formats;
mod hostile;
mod saved;
mod verdict;

use moconform_reports::{Case, Detail, Level, Outcome, Report, Requirement};
use quick_xml::events::Event;
use serde_json::json;

fn case(id: &str, level: Level, outcome: Outcome) -> Case {
    let mut case = Case::new(
        id,
        id.split('/').next().unwrap(),
        "hrpd.match",
        level,
        outcome,
    );
    case.requirements.push("mask".into());
    if outcome.is_failure() {
        case.why = "Only the first four bits count.".into();
        case.detail = Detail {
            reason: Some("match is false, expected true".into()),
            request: Some(json!({"op": "hrpd.match", "input": {"netmask": 4}})),
            allowed: vec![json!({"ok": {"match": true}})],
            actual: Some(json!({"ok": {"match": false}})),
            stderr: Some("comparing 5 bits\n".into()),
            rerun: Some(format!("moconform run --only {id} -- ./adapter")),
        };
    }
    case
}

fn report(cases: impl IntoIterator<Item = Case>) -> Report {
    let mut report = Report::default();
    report.implementation.name = "acme-ue".into();
    report.implementation.version = "2.1".into();
    report.suite.version = "0.1.0".into();
    report.suite.digest = "00ff".into();
    report.cases.extend(cases);
    report.requirements.push(Requirement {
        id: "mask".into(),
        document: "TS 24.312 V9.0.0".into(),
        clause: "5.24".into(),
        text: "The mask gives the number of leading bits to compare.".into(),
    });
    report
}

/// Cases named by their position.
fn run(cases: &[(Level, Outcome)]) -> Report {
    report(
        cases
            .iter()
            .enumerate()
            .map(|(index, &(level, outcome))| case(&format!("s/{index}"), level, outcome)),
    )
}

/// The names of the elements of a well-formed XML document.
fn elements(xml: &str) -> Vec<String> {
    let mut reader = quick_xml::Reader::from_str(xml);
    let mut names = Vec::new();
    loop {
        match reader.read_event().unwrap() {
            Event::Start(tag) | Event::Empty(tag) => {
                assert!(tag.attributes().all(|attribute| attribute.is_ok()));
                names.push(tag.name().as_ref().to_owned());
            }
            Event::Eof => return names,
            _ => {}
        }
    }
}
