//! Several runs set against each other.

mod render;

use std::collections::{BTreeMap, BTreeSet};

use serde::Serialize;

use crate::render::summary;
use crate::{Case, Format, Implementation, Level, Outcome, Report, Suite, Tally, Verdict, json};

/// The changes between two runs, or several implementations side by side.
///
/// ```
/// use moconform_reports::{Case, Comparison, Level, Outcome, Report};
///
/// fn run(outcome: Outcome) -> Report {
///     let case = Case::new("pani-base/list", "pani-base", "pani.parse", Level::Must, outcome);
///     let mut report = Report::default();
///     report.cases.push(case);
///     report
/// }
/// assert!(Comparison::regressions(&run(Outcome::Pass), &run(Outcome::Crash)).has_regressions());
/// ```
#[derive(Clone, Debug, Serialize)]
pub struct Comparison {
    format: u64,
    #[serde(rename = "kind")]
    mode: Mode,
    regressed: bool,
    runs: Vec<Run>,
    notes: Vec<&'static str>,
    cases: Vec<Row>,
}

#[derive(Clone, Copy, Debug, PartialEq, Serialize)]
#[serde(rename_all = "kebab-case")]
enum Mode {
    Regressions,
    SideBySide,
}

#[derive(Clone, Debug, Serialize)]
struct Run {
    #[serde(skip)]
    name: String,
    implementation: Implementation,
    suite: Suite,
    verdict: Verdict,
    verdict_reason: String,
    limits: Vec<String>,
    totals: BTreeMap<&'static str, Tally>,
    /// The `must` cases of each spec and operation.
    operations: BTreeMap<String, Tally>,
}

#[derive(Clone, Debug, Serialize)]
struct Row {
    id: String,
    level: Level,
    clause: String,
    change: Change,
    /// One for each run; null where the run lacks the case.
    outcomes: Vec<Option<Outcome>>,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Serialize)]
#[serde(rename_all = "kebab-case")]
enum Change {
    Regressed,
    NewlyDiffers,
    NewFailure,
    Fixed,
    NoLongerRun,
    NotPassed,
}

impl Comparison {
    /// What changed from one run to the next.
    ///
    /// A regression is a `must` case that passed and no longer does. A case that has gone counts
    /// too when both runs have the same vectors, filter and shard, since the adapter then dropped a
    /// claim.
    pub fn regressions(before: &Report, after: &Report) -> Self {
        let same_selection = same_vectors(before, after) && same_narrowing(before, after);
        Self::new(
            Mode::Regressions,
            &[before, after],
            |level, outcomes| match (outcomes[0].map(is_pass), outcomes[1].map(is_pass)) {
                (Some(true), Some(true))
                | (Some(false), Some(false))
                | (None, Some(true) | None) => None,
                (Some(false), Some(true)) => Some(Change::Fixed),
                (None, Some(false)) => Some(Change::NewFailure),
                (Some(passed), None) if !passed || !same_selection => Some(Change::NoLongerRun),
                _ if level == Level::Must => Some(Change::Regressed),
                _ => Some(Change::NewlyDiffers),
            },
        )
    }

    /// Counts for each operation, and every case that one of the runs did not pass.
    ///
    /// ```
    /// use moconform_reports::{Comparison, Format, Report};
    ///
    /// let mut reports = [Report::default(), Report::default()];
    /// reports[0].implementation.name = "acme-ue".into();
    /// reports[1].implementation.name = "other-ue".into();
    /// let text = Comparison::side_by_side(&reports).render(Format::Text).unwrap();
    /// assert!(text.contains("acme-ue") && text.contains("other-ue"));
    /// ```
    pub fn side_by_side(reports: &[Report]) -> Self {
        Self::new(
            Mode::SideBySide,
            &reports.iter().collect::<Vec<_>>(),
            |_, outcomes| {
                outcomes
                    .iter()
                    .flatten()
                    .any(|&outcome| outcome != Outcome::Pass)
                    .then_some(Change::NotPassed)
            },
        )
    }

    /// Whether a `must` case regressed. Never true side by side.
    pub fn has_regressions(&self) -> bool {
        self.regressed
    }

    /// The comparison as text, JSON, Markdown or HTML. `None` for any other format.
    pub fn render(&self, format: Format) -> Option<String> {
        match format {
            Format::Text => Some(render::text(self)),
            Format::Json => Some(json::to_string(self)),
            Format::Markdown => Some(render::markdown(self)),
            Format::Html => Some(render::html(self)),
            Format::Junit | Format::Badge => None,
        }
    }

    fn new(
        mode: Mode,
        reports: &[&Report],
        classify: impl Fn(Level, &[Option<Outcome>]) -> Option<Change>,
    ) -> Self {
        let catalogues: Vec<_> = reports
            .iter()
            .map(|report| crate::render::Catalogue::of(report))
            .collect();
        let mut by_id = BTreeMap::new();
        for (index, report) in reports.iter().enumerate() {
            for case in &report.cases {
                let entry = by_id
                    .entry(&case.id)
                    .or_insert_with(|| ((index, case), vec![None; reports.len()]));
                // The last run that has the case gives its level and clause.
                entry.0 = (index, case);
                entry.1[index] = Some(case.outcome);
            }
        }
        let rows = by_id.into_values().filter_map(|((index, case), outcomes)| {
            let change = classify(case.level, &outcomes)?;
            let clause = catalogues[index].citation(case);
            Some(Row {
                id: case.id.clone(),
                level: case.level,
                clause,
                change,
                outcomes,
            })
        });
        let mut cases: Vec<_> = rows.collect();
        cases.sort_by_key(|row| (row.change, row.level));
        let notes = [
            any_differ(reports, same_vectors).then_some("The runs used different vectors."),
            any_differ(reports, same_narrowing)
                .then_some("The runs used different filters or shards."),
        ];
        Self {
            format: json::FORMAT,
            mode,
            regressed: cases.iter().any(|row| row.change == Change::Regressed),
            runs: reports.iter().map(|report| Run::of(report)).collect(),
            notes: notes.into_iter().flatten().collect(),
            cases,
        }
    }

    fn operations(&self) -> BTreeSet<&String> {
        self.runs
            .iter()
            .flat_map(|run| run.operations.keys())
            .collect()
    }
}

fn same_vectors(a: &Report, b: &Report) -> bool {
    a.suite.digest == b.suite.digest
}

fn same_narrowing(a: &Report, b: &Report) -> bool {
    a.filter == b.filter && a.shard == b.shard
}

impl Run {
    fn of(report: &Report) -> Self {
        let mut operations = BTreeMap::<_, Vec<&Case>>::new();
        for case in report.cases.iter().filter(|case| case.level == Level::Must) {
            operations
                .entry(format!("{} {}", case.spec, case.op))
                .or_default()
                .push(case);
        }
        Self {
            name: summary::name(report),
            implementation: report.implementation.clone(),
            suite: report.suite.clone(),
            verdict: report.verdict(),
            verdict_reason: report.verdict_reason(),
            limits: report.limits(),
            totals: report.totals(),
            operations: operations
                .into_iter()
                .map(|(name, cases)| (name, Tally::of(cases)))
                .collect(),
        }
    }
}

fn is_pass(outcome: Outcome) -> bool {
    outcome == Outcome::Pass
}

fn any_differ(reports: &[&Report], same: fn(&Report, &Report) -> bool) -> bool {
    reports.windows(2).any(|pair| !same(pair[0], pair[1]))
}
