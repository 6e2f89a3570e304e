//! `moconform coverage` shows which requirements have vectors.

use std::collections::{BTreeMap, HashMap, HashSet};
use std::path::PathBuf;

use moconform_reference::Spec;
use moconform_reports::printable;
use moconform_vectors::{Answer, Basis, Requirement, Suite, Vector};
use serde::Serialize;
use serde_json::json;

use super::input::one_of;
use super::output::{Format, Output};
use super::{Status, Stop};
use crate::cases::load_suite;

#[derive(clap::Args)]
pub(super) struct Args {
    /// Show only the requirements of this spec, and those that its vectors cite
    #[arg(long, value_parser = one_of(Spec::ALL, Spec::as_str))]
    spec: Option<Spec>,
    /// Use the vectors in this folder instead of the built-in ones
    #[arg(long, value_name = "DIR")]
    vectors: Option<PathBuf>,
    /// A table, or one JSON object that also names each requirement's vectors
    #[arg(long, value_enum, default_value = "text")]
    format: Format,
}

#[derive(Clone, Copy, PartialEq, Serialize)]
#[serde(rename_all = "lowercase")]
enum Coverage {
    Covered,
    Untestable,
    /// It has no vector, or lacks one of its two outcomes.
    Gap,
}

#[derive(Serialize)]
struct Row<'s> {
    #[serde(flatten)]
    requirement: &'s Requirement,
    document: &'s str,
    status: Coverage,
    /// Case ids without their encodings.
    vectors: Vec<String>,
}

#[derive(Default, Serialize)]
struct Totals {
    covered: usize,
    untestable: usize,
    gaps: usize,
}

impl Totals {
    fn of<'r>(rows: impl IntoIterator<Item = &'r Row<'r>>) -> Self {
        let mut totals = Self::default();
        for row in rows {
            *match row.status {
                Coverage::Covered => &mut totals.covered,
                Coverage::Untestable => &mut totals.untestable,
                Coverage::Gap => &mut totals.gaps,
            } += 1;
        }
        totals
    }
}

impl std::fmt::Display for Totals {
    fn fmt(&self, f: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
        write!(
            f,
            "{} covered, {} untestable, {} with a gap",
            self.covered, self.untestable, self.gaps
        )
    }
}

pub(super) fn run(args: Args) -> Result<Status, Stop> {
    let suite = load_suite(args.vectors.as_deref()).map_err(Stop)?;
    let mut rows = rows(&suite);
    if let Some(spec) = args.spec {
        rows.retain(|row| {
            is_of_spec(&row.requirement.id, spec)
                || row.vectors.iter().any(|id| is_of_spec(id, spec))
        });
    }
    let totals = Totals::of(&rows);
    let mut output = Output::new();
    match args.format {
        Format::Json => {
            output.line(json!({"format": 1, "totals": totals, "requirements": rows}))?
        }
        Format::Text => {
            write_matrix(&rows, &mut output)?;
            output.line(format_args!("{} requirements: {totals}", rows.len()))?;
        }
    }
    output.finish()?;
    Ok(Status::faulty_if(totals.gaps > 0))
}

fn rows(suite: &Suite) -> Vec<Row<'_>> {
    let mut citing: HashMap<&str, Vec<(&str, &Vector)>> = HashMap::new();
    for vector in suite.vectors() {
        for (spec, citation) in &vector.specs {
            citation
                .requirements
                .iter()
                .for_each(|id| citing.entry(id).or_default().push((spec, vector)));
        }
    }
    let rows = suite.requirements().iter().map(|requirement| {
        let cited_by = citing.remove(requirement.id.as_str()).unwrap_or_default();
        let mut outcomes = cited_by.iter().map(|(_, vector)| outcome(vector));
        let is_covered = outcomes
            .next()
            .is_some_and(|first| requirement.outcomes < 2 || outcomes.any(|other| other != first));
        let status = match &requirement.untestable {
            _ if is_covered => Coverage::Covered,
            Some(_) => Coverage::Untestable,
            None => Coverage::Gap,
        };
        let vectors = cited_by
            .iter()
            .map(|(spec, vector)| format!("{spec}/{}", vector.id))
            .collect();
        Row {
            requirement,
            document: &requirement.document,
            status,
            vectors,
        }
    });
    rows.collect()
}

/// The allowed answers, with every rejection alike.
fn outcome(vector: &Vector) -> HashSet<Option<&serde_json::Value>> {
    let answers = vector.allowed.iter().map(|answer| match answer {
        Answer::Ok(value) => Some(value),
        Answer::Reject(_) => None,
    });
    answers.collect()
}

fn write_matrix(rows: &[Row<'_>], output: &mut Output) -> Result<(), Stop> {
    let mut by_document: BTreeMap<&str, Vec<&Row<'_>>> = BTreeMap::new();
    rows.iter()
        .for_each(|row| by_document.entry(row.document).or_default().push(row));
    for (document, rows) in by_document {
        output.line(format_args!(
            "{}: {}",
            printable(document),
            Totals::of(rows.iter().copied())
        ))?;
        let longest = rows.iter().map(|row| row.requirement.id.len()).max();
        let width = longest.unwrap_or(0).min(56);
        for row in rows {
            let requirement = row.requirement;
            let count = match (row.status, row.vectors.len()) {
                (Coverage::Untestable, _) => "untestable".to_owned(),
                (Coverage::Gap, 0) => "GAP: none".to_owned(),
                (Coverage::Gap, _) => "GAP: 1 side".to_owned(),
                (Coverage::Covered, 1) => "1 vector".to_owned(),
                (Coverage::Covered, count) => format!("{count} vectors"),
            };
            let basis = requirement.basis.map_or("not stated", Basis::as_str);
            let why_not = requirement
                .untestable
                .as_ref()
                .map_or(String::new(), |why| format!(" ({why})"));
            let Requirement { id, text, .. } = requirement;
            let level = requirement.level.as_str();
            output.line(printable(&format!(
                "  {id:width$}  {level:7}  {basis:11}  {count:11}  {text}{why_not}"
            )))?;
        }
        output.line("")?;
    }
    Ok(())
}

/// Whether the id of a requirement or a case starts with the name of `spec`.
fn is_of_spec(id: &str, spec: Spec) -> bool {
    id.split([':', '/']).next() == Some(spec.as_str())
}
