//! The pages that are written from the catalogue of readings and from the finding codes.

use std::collections::BTreeMap;
use std::fs;

use moconform_reference::{Code, Reading, Spec};
use moconform_vectors::Suite;

use crate::repository;

const READINGS: &str = "\
# Readings

<!-- Generated from vectors/readings. To rewrite it: MOCONFORM_UPDATE=1 cargo test -->

Where a standard is silent, contradicts itself or leaves a choice, the reference has to do something. Each such point has an id,
which cases and findings cite. A case that hangs on our choice has the level `reading`: it is reported and never decides the
verdict. Where the standard leaves a choice, a `must` case allows every answer.
";

const FINDINGS: &str = "\
# Findings

<!-- Generated from conformance/src/code.rs. To rewrite it: MOCONFORM_UPDATE=1 cargo test -->

A finding has a code, a place, the clause that it rests on, and one sentence on what was found and what is allowed. It names a
[reading](readings.md) when the clause alone does not decide.

| Severity | The input | `check` | `mo.validate` |
|---|---|---|---|
| Error | does not conform | shows an error and exits with 1 | rejects |
| Liberty | does not conform, but its meaning is plain | shows a warning | rejects |
| Warning | conforms | shows a warning | accepts |

An adapter may give a code and a path when it rejects. A path is the node names from the root, joined by `/`, with list items
by their names: `ANDSF/Policy/night/RulePriority`. For a missing node it is the path that the node would have.

Codes keep their names and meanings in later releases. Messages may change.

| Code | Meaning |
|---|---|
";

fn assert_current(name: &str, page: &str) {
    let path = repository().join("docs").join(name);
    if std::env::var_os("MOCONFORM_UPDATE").is_some() {
        fs::write(&path, page).unwrap();
    }
    assert!(
        fs::read_to_string(path).unwrap() == page,
        "docs/{name} is stale; run with MOCONFORM_UPDATE=1"
    );
}

/// Outside code spans, `<X>` would be taken for a tag.
fn cell(text: &str) -> String {
    let escape = |(at, part): (usize, &str)| {
        if at % 2 == 0 {
            part.replace('<', "\\<")
        } else {
            part.to_owned()
        }
    };
    text.split('`')
        .enumerate()
        .map(escape)
        .collect::<Vec<_>>()
        .join("`")
        .replace('|', "\\|")
}

#[test]
fn the_readings_page_is_current() {
    let suite = Suite::embedded().unwrap();
    let mut areas: BTreeMap<&str, String> = BTreeMap::new();
    for reading in suite.readings() {
        let [clauses, point, choice] =
            [&reading.clauses, &reading.point, &reading.choice].map(|text| cell(text));
        *areas.entry(&reading.area).or_default() +=
            &format!("| `{}` | {clauses} | {point} | {choice} |\n", reading.id);
    }
    let head = "| Id | Clauses | The open point | What the reference does |\n|---|---|---|---|";
    let tables: String = areas
        .iter()
        .map(|(area, rows)| format!("\n## {area}\n\n{head}\n{rows}"))
        .collect();
    assert_current("readings.md", &format!("{READINGS}{tables}"));
}

#[test]
fn the_findings_page_is_current() {
    let rows: String = Code::ALL
        .iter()
        .map(|code| format!("| `{code}` | {} |\n", cell(code.meaning())))
        .collect();
    assert_current("findings.md", &format!("{FINDINGS}{rows}"));
}

#[test]
fn every_reading_that_the_reference_names_is_in_the_catalogue() {
    let suite = Suite::embedded().unwrap();
    let ids: Vec<_> = Reading::ALL.iter().map(|reading| reading.id()).collect();
    assert!(
        ids.is_sorted(),
        "a set of readings lists them in this order"
    );
    let unknown: Vec<_> = ids
        .into_iter()
        .filter(|id| suite.reading(id).is_none())
        .collect();
    assert_eq!(unknown, [""; 0]);
}

#[test]
fn the_vectors_and_the_reference_agree_on_the_order_of_releases() {
    let mut named = 0;
    for standard in moconform_vectors::releases() {
        let first: Spec = standard[0].parse().unwrap();
        let onward: Vec<_> = first.onward().iter().map(|spec| spec.as_str()).collect();
        assert_eq!(&onward, standard);
        named += standard.len();
    }
    assert_eq!(named, Spec::ALL.len());
}
