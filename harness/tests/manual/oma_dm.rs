//! The tables of docs/oma-dm.md against the catalogue of requirements.

use std::collections::BTreeSet;
use std::fs;

use moconform_vectors::Suite;

use crate::repository;

/// How many rows have the status M in annex B of Protocol, Representation and Tree.
const MANDATORY: [(&str, usize); 3] = [("DM-PRO-", 33), ("DMREPPRO-", 69), ("DMTND-", 14)];

/// The first and last cell of each table row that starts with an item id.
fn rows() -> Vec<(String, String)> {
    let page = fs::read_to_string(repository().join("docs/oma-dm.md")).unwrap();
    let rows = page.lines().filter(|line| line.starts_with("| DM"));
    let cells = rows.map(|row| row.split('|').map(str::trim).collect::<Vec<_>>());
    cells
        .map(|cells| (cells[1].into(), cells[3].into()))
        .collect()
}

/// The item ids in `DM-PRO-C-001` or `DM-PRO-C-005..006`.
fn items(range: &str) -> Vec<String> {
    let (table, numbers) = range.rsplit_once('-').unwrap();
    let (first, last) = numbers.split_once("..").unwrap_or((numbers, numbers));
    let numbers = first.parse::<u8>().unwrap()..=last.parse().unwrap();
    numbers
        .map(|number| format!("{table}-{number:03}"))
        .collect()
}

#[test]
fn every_mandatory_row_stands_once() {
    let rows = rows();
    let ranges = rows.iter().flat_map(|(ranges, _)| ranges.split(", "));
    let ids: Vec<_> = ranges.flat_map(items).collect();
    assert_eq!(BTreeSet::from_iter(&ids).len(), ids.len());
    for (text, count) in MANDATORY {
        let of_text = ids.iter().filter(|id| id.starts_with(text));
        assert_eq!(of_text.count(), count, "{text}");
    }
}

/// The catalogue's own tests see to it that a testable requirement has vectors.
#[test]
fn every_requirement_exists_and_is_marked_truly() {
    let suite = Suite::embedded().unwrap();
    for (ranges, requirements) in rows() {
        for named in requirements.split(", ") {
            let (id, mark) = named.trim_start_matches('`').split_once('`').unwrap();
            let requirement = suite.requirement(id);
            let requirement = requirement.unwrap_or_else(|| panic!("{ranges}: there is no {id}"));
            let is_marked = mark == " (untestable)";
            assert_eq!(
                requirement.untestable.is_some(),
                is_marked,
                "{ranges}: {id}"
            );
        }
    }
}
