//! What every format shows of a cause, and of the cases that do not decide the verdict. All
//! strings that leave here are printable.

use std::collections::{BTreeMap, HashMap};

use super::clauses::Catalogue;
use super::evidence::{self, Parts, Room};
use super::{summary, witness, words};
use crate::escape::{brief, printable};
use crate::{Case, Cause, Report};

pub(crate) const RERUN_ALL: &str = "rerun all";

/// A cause with its cases, the smallest first.
pub(crate) struct Shown<'a> {
    /// Its place in the list, counted from 1.
    pub(crate) number: usize,
    cause: Cause,
    pub(crate) cases: Vec<&'a Case>,
}

/// The causes of a run, the largest first, and those of known failures last.
pub(crate) fn of(report: &Report) -> Vec<Shown<'_>> {
    let by_id = HashMap::<_, _>::from_iter(report.cases.iter().map(|case| (&case.id, case)));
    let mut all = Vec::new();
    for cause in report.causes().into_owned() {
        let cases = cause.cases.iter().filter_map(|id| by_id.get(id).copied());
        all.push(Shown {
            number: 0,
            cases: cases.collect(),
            cause,
        });
    }
    all.sort_by_key(Shown::is_known);
    for (shown, number) in all.iter_mut().zip(1..) {
        shown.number = number;
    }
    all
}

/// Such as `62 failures, 2 causes`.
pub(crate) fn headline(causes: &[Shown<'_>]) -> String {
    let failures = causes.iter().map(|cause| cause.cases.len()).sum();
    format!(
        "{}, {}",
        words::counted(failures, "failure"),
        words::counted(causes.len(), "cause")
    )
}

impl<'a> Shown<'a> {
    pub(crate) fn smallest(&self) -> &'a Case {
        self.cases[0]
    }

    pub(crate) fn is_known(&self) -> bool {
        self.smallest().known_failure.is_some()
    }

    pub(crate) fn summary(&self) -> String {
        brief(&self.cause.summary, 600)
    }

    /// Such as `62 cases, shown by experiment`.
    pub(crate) fn weight(&self) -> String {
        let known = if self.is_known() { ", known" } else { "" };
        let cases = words::cases(self.cases.len());
        format!("{cases}, {}{known}", self.cause.certainty.as_str())
    }

    /// Its witness or, without one, its smallest case.
    pub(crate) fn parts(&self, catalogue: &Catalogue<'_>, room: Room) -> Parts {
        let (cause, case) = (&self.cause, self.smallest());
        let smallest = format!("{} {}", case.outcome.as_str().to_uppercase(), case.id);
        let mut parts = vec![
            ("evidence", brief(&cause.evidence, 200)),
            ("smallest", brief(&smallest, 200)),
        ];
        if let Some(shown) = &cause.witness {
            parts.extend(witness::parts(shown, room));
            parts.extend(evidence::parts(
                &witness::as_case(shown, case),
                catalogue,
                room,
            ));
        } else {
            parts.extend(evidence::parts(case, catalogue, room));
        }
        let rerun = cause.rerun.as_deref().filter(|_| self.cases.len() > 1);
        parts.extend(rerun.map(|rerun| (RERUN_ALL, printable(rerun))));
        parts.retain(|(_, text)| !text.is_empty());
        parts
    }
}

/// The cases of each vector together, in the order in which the vectors first come. Vectors of
/// different specs may share an id, but not their reason.
pub(crate) fn by_vector<'a>(cases: &[&'a Case]) -> Vec<Vec<&'a Case>> {
    let (mut places, mut vectors) = (HashMap::new(), Vec::<Vec<_>>::new());
    for &case in cases {
        let place = *places
            .entry((case.vector_id(), &case.why))
            .or_insert(vectors.len());
        vectors.resize_with(vectors.len().max(place + 1), Vec::new);
        vectors[place].push(case);
    }
    vectors
}

/// The cases under the readings that they rely on, or else under their clause, the largest group
/// first.
pub(crate) fn by_subject<'a>(
    cases: &[&'a Case],
    catalogue: &Catalogue<'_>,
) -> Vec<(String, Vec<&'a Case>)> {
    let mut groups = BTreeMap::<_, Vec<_>>::new();
    for &case in cases {
        let subject = match &case.readings[..] {
            [] => catalogue.citation(case),
            readings => brief(&readings.join(", "), 200),
        };
        groups.entry(subject).or_default().push(case);
    }
    let mut groups = Vec::from_iter(groups);
    groups.sort_by_key(|(_, cases)| std::cmp::Reverse(cases.len()));
    groups
}

/// Such as `12 cases, 2 with an error, crash or time-out`.
pub(crate) fn count_with_broken(cases: &[&Case]) -> String {
    let broken = cases.iter().filter(|case| case.outcome.is_broken());
    match broken.count() {
        0 => words::cases(cases.len()),
        broken => format!(
            "{}, {broken} with {}",
            words::cases(cases.len()),
            summary::BROKEN
        ),
    }
}
