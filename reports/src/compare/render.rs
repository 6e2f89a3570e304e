//! Lays a comparison out as tables, and writes those in each format.

use maud::html;

use super::{Change, Comparison, Kind, Row, Run};
use crate::escape::brief;
use crate::render::markdown::{Markdown, code};
use crate::render::summary;
use crate::{Level, Outcome, Tally};

const TEXT_ROWS: usize = 100;
const MARKDOWN_ROWS: usize = 300;

struct Table {
    title: String,
    headings: Vec<String>,
    rows: Vec<Vec<Cell>>,
}

struct Cell {
    text: String,
    /// The class that colours it on a page.
    tone: Option<&'static str>,
}

fn cell(text: &str, tone: Option<&'static str>) -> Cell {
    Cell {
        text: brief(text, 200),
        tone,
    }
}

fn score(tally: Option<&Tally>, failing: &'static str) -> Cell {
    let Some(tally) = tally.filter(|tally| tally.total > 0) else {
        return cell("not run", None);
    };
    let tone = match tally {
        _ if tally.failed > 0 => failing,
        _ if tally.passed < tally.total => "unanswered",
        _ => "pass",
    };
    cell(&format!("{}/{}", tally.passed, tally.total), Some(tone))
}

fn verdict(run: &Run) -> Cell {
    let verdict = run.verdict.as_str();
    match run.limits.as_slice() {
        [] => cell(verdict, Some(verdict)),
        limits => cell(&format!("{verdict} (partial: {})", limits.join(", ")), None),
    }
}

fn failing_tone(level: Level) -> &'static str {
    if level == Level::Must {
        "fail"
    } else {
        "differs"
    }
}

fn case_cells(row: &Row) -> Vec<Cell> {
    let outcomes = row.outcomes.iter().map(|outcome| match *outcome {
        None => cell("not run", None),
        Some(Outcome::Pass) => cell("pass", Some("pass")),
        Some(other) if other.is_failure() => cell(other.as_str(), Some(failing_tone(row.level))),
        Some(other) => cell(other.as_str(), Some("unanswered")),
    });
    [&row.id, &row.clause, row.level.as_str()]
        .map(|text| cell(text, None))
        .into_iter()
        .chain(outcomes)
        .collect()
}

impl Change {
    fn title(self) -> &'static str {
        match self {
            Self::Regressed => "Regressions",
            Self::NewlyDiffers => "Should and reading cases that no longer pass",
            Self::NewFailure => "New cases that do not pass",
            Self::Fixed => "Fixed",
            Self::NoLongerRun => "No longer run",
            Self::NotPassed => "Cases that an implementation did not pass",
        }
    }
}

impl Comparison {
    fn title(&self) -> &'static str {
        match self.kind {
            Kind::Regressions => "Changes between two runs",
            Kind::SideBySide => "Implementations side by side",
        }
    }

    fn remarks(&self) -> Vec<String> {
        let count = |change| self.cases.iter().filter(|row| row.change == change).count();
        let conclusion = match self.kind {
            Kind::Regressions => {
                format!(
                    "regressions: {}, fixed: {}",
                    count(Change::Regressed),
                    count(Change::Fixed)
                )
            }
            Kind::SideBySide => "Each verdict covers only what that implementation claims.".into(),
        };
        self.notes
            .iter()
            .map(|&note| note.to_owned())
            .chain([conclusion])
            .collect()
    }

    fn tables(&self) -> Vec<Table> {
        let columns: Vec<_> = match self.kind {
            Kind::Regressions => vec!["Before".into(), "After".into()],
            Kind::SideBySide => self.runs.iter().map(|run| run.name.clone()).collect(),
        };
        let table = |title: &str, leading: &[&str], rows| Table {
            title: title.into(),
            headings: leading
                .iter()
                .map(|&heading| heading.into())
                .chain(columns.clone())
                .collect(),
            rows,
        };
        let across = |label: &str, of: &dyn Fn(&Run) -> Cell| -> Vec<Cell> {
            [cell(label, None)]
                .into_iter()
                .chain(self.runs.iter().map(of))
                .collect()
        };
        let mut runs = vec![across("verdict", &verdict)];
        if self.kind == Kind::Regressions {
            runs.insert(0, across("implementation", &|run| cell(&run.name, None)));
        }
        runs.extend(Level::ALL.map(|level| {
            let name = level.as_str();
            across(&format!("{name} cases passed"), &|run| {
                score(run.totals.get(name), failing_tone(level))
            })
        }));
        let mut tables = vec![table("Summary", &["Run"], runs)];
        if self.kind == Kind::SideBySide {
            let rows = self
                .operations()
                .into_iter()
                .map(|name| across(name, &|run| score(run.operations.get(name), "fail")));
            tables.push(table(
                "Must cases passed, by operation",
                &["Operation"],
                rows.collect(),
            ));
        }
        for rows in self.cases.chunk_by(|a, b| a.change == b.change) {
            let title = format!("{} ({})", rows[0].change.title(), rows.len());
            tables.push(table(
                &title,
                &["Case", "Clause", "Level"],
                rows.iter().map(case_cells).collect(),
            ));
        }
        tables
    }
}

pub(super) fn text(comparison: &Comparison) -> String {
    let mut out = String::new();
    for Table {
        title,
        headings,
        rows,
    } in comparison.tables()
    {
        let mut lines: Vec<Vec<&String>> = vec![headings.iter().collect()];
        lines.extend(
            rows.iter()
                .take(TEXT_ROWS)
                .map(|row| row.iter().map(|cell| &cell.text).collect()),
        );
        let width = |column: usize| {
            lines
                .iter()
                .map(|line| line[column].chars().count())
                .max()
                .unwrap_or(0)
        };
        let widths: Vec<_> = (0..headings.len()).map(width).collect();
        out += &format!("{title}\n");
        for line in &lines {
            let line: String = line
                .iter()
                .zip(&widths)
                .map(|(text, &width)| format!("  {text:<width$}"))
                .collect();
            out += &format!("{}\n", line.trim_end());
        }
        if rows.len() > TEXT_ROWS {
            out += &format!("  {}\n", summary::more(rows.len() - TEXT_ROWS));
        }
        out.push('\n');
    }
    out + &comparison.remarks().join("\n") + "\n"
}

pub(super) fn markdown(comparison: &Comparison) -> String {
    let mut page = Markdown::default();
    page.block(&format!("## {}", comparison.title()));
    page.block(&comparison.remarks().join(" "));
    for Table {
        title,
        headings,
        rows,
    } in comparison.tables()
    {
        page.block(&format!("### {title}"));
        let headings: Vec<_> = headings.iter().map(|heading| code(heading)).collect();
        let rows = rows
            .iter()
            .map(|row| row.iter().map(|cell| code(&cell.text)).collect());
        page.table(
            &headings.iter().map(String::as_str).collect::<Vec<_>>(),
            rows,
            MARKDOWN_ROWS,
        );
    }
    page.finish()
}

pub(super) fn html(comparison: &Comparison) -> String {
    let body = html! {
        p.kicker { "moconform comparison" }
        h1 { (comparison.title()) }
        @for remark in comparison.remarks() { p { (remark) } }
        @for table in comparison.tables() {
            h2 { (table.title) }
            table.comparison {
                thead { tr { @for heading in &table.headings { th { (heading) } } } }
                tbody {
                    @for row in &table.rows {
                        tr {
                            @for cell in row {
                                td { @if let Some(tone) = cell.tone { span.pill.(tone) { (cell.text) } } @else { (cell.text) } }
                            }
                        }
                    }
                }
            }
        }
    };
    crate::render::html::page(comparison.title(), &body)
}
