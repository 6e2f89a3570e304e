//! Joins cases to the requirements that they cite.

use std::collections::{BTreeMap, HashMap};

use crate::escape::brief;
use crate::{Case, Report, Requirement};

pub(crate) struct Catalogue<'a> {
    requirements: HashMap<&'a str, &'a Requirement>,
    bases: &'a BTreeMap<String, String>,
}

/// One clause of a document, with the cases of each of its requirements.
pub(crate) struct Clause<'a> {
    pub(crate) document: &'a str,
    pub(crate) number: &'a str,
    pub(crate) requirements: BTreeMap<&'a str, Vec<&'a Case>>,
}

impl<'a> Clause<'a> {
    /// Each case once, however many of the requirements it cites.
    pub(crate) fn cases(&self) -> Vec<&'a Case> {
        let by_id: BTreeMap<_, _> = self
            .requirements
            .values()
            .flatten()
            .map(|&case| (&case.id, case))
            .collect();
        by_id.into_values().collect()
    }
}

impl<'a> Catalogue<'a> {
    pub(crate) fn of(report: &'a Report) -> Self {
        let requirements = report.requirements.iter();
        Self {
            requirements: requirements
                .map(|entry| (entry.id.as_str(), entry))
                .collect(),
            bases: &report.bases,
        }
    }

    pub(crate) fn text(&self, id: &str) -> String {
        self.requirements
            .get(id)
            .map(|requirement| brief(&requirement.text, 1000))
            .unwrap_or_default()
    }

    /// What the requirement rests on, in words, if the result says.
    pub(crate) fn basis(&self, id: &str) -> Option<String> {
        Some(match self.bases.get(id)?.as_str() {
            "text" => "a text at hand".into(),
            "second-hand" => "a second-hand source".into(),
            "informative" => "an informative annex".into(),
            "protocol" => "the adapter protocol".into(),
            other => brief(other, 40),
        })
    }

    /// The document and clause of the case's main requirement.
    pub(crate) fn citation(&self, case: &Case) -> String {
        let Some(id) = case.requirements.first() else {
            return "no clause cited".into();
        };
        match self.requirements.get(id.as_str()) {
            Some(entry) => brief(&format!("{} clause {}", entry.document, entry.clause), 200),
            None => brief(id, 200),
        }
    }

    /// The cited clauses, by document and in the order of their numbers.
    pub(crate) fn clauses(&self, cases: &'a [Case]) -> Vec<Clause<'a>> {
        let mut clauses = BTreeMap::<_, BTreeMap<_, Vec<_>>>::new();
        for case in cases {
            for id in &case.requirements {
                let entry = self.requirements.get(id.as_str());
                let place = entry.map_or(("Other", ""), |entry| {
                    (entry.document.as_str(), entry.clause.as_str())
                });
                clauses
                    .entry(place)
                    .or_default()
                    .entry(id.as_str())
                    .or_default()
                    .push(case);
            }
        }
        let mut clauses: Vec<_> = clauses
            .into_iter()
            .map(|((document, number), requirements)| Clause {
                document,
                number,
                requirements,
            })
            .collect();
        clauses.sort_by_cached_key(|clause| (clause.document, numeric_order(clause.number)));
        clauses
    }
}

/// Sorts 5.9 before 5.10, 5.10 before 5.10A, and annexes last.
fn numeric_order(clause: &str) -> Vec<(u64, &str)> {
    let parts = clause.split('.').map(|part| {
        let suffix = part.trim_start_matches(|c: char| c.is_ascii_digit());
        (
            part[..part.len() - suffix.len()]
                .parse()
                .unwrap_or(u64::MAX),
            suffix,
        )
    });
    parts.collect()
}

#[cfg(test)]
mod tests {
    #[test]
    fn clauses_sort_by_number() {
        let mut clauses = ["A.1", "5.10A", "5.10", "10", "5.9"];
        clauses.sort_by_key(|clause| super::numeric_order(clause));
        assert_eq!(clauses, ["5.9", "5.10", "5.10A", "10", "A.1"]);
    }
}
