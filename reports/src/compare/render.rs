//! Lays a comparison out as tables, and writes those in each format.

use maud::html;

use super::{Change, Comparison, Mode, Row, Run};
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
        match self.mode {
            Mode::Regressions => "Changes between two runs",
            Mode::SideBySide => "Implementations side by side",
        }
    }

    fn remarks(&self) -> Vec<String> {
        let conclusion = match self.mode {
            Mode::Regressions => {
                format!(
                    "regressions: {}, fixed: {}",
                    self.count(Change::Regressed),
                    self.count(Change::Fixed)
                )
            }
            Mode::SideBySide => "Each verdict covers only what that implementation claims.".into(),
        };
        self.notes
            .iter()
            .map(|&note| note.to_owned())
            .chain([conclusion])
            .collect()
    }

    fn count(&self, change: Change) -> usize {
        self.cases.iter().filter(|row| row.change == change).count()
    }

    /// A table with the `leading` columns and then one for each run.
    fn table(&self, title: &str, leading: &[&str], rows: Vec<Vec<Cell>>) -> Table {
        let mut headings: Vec<String> = leading.iter().map(|&heading| heading.into()).collect();
        match self.mode {
            Mode::Regressions => headings.extend(["Before".into(), "After".into()]),
            Mode::SideBySide => headings.extend(self.runs.iter().map(|run| run.name.clone())),
        }
        Table {
            title: title.into(),
            headings,
            rows,
        }
    }

    /// A row with a label and then a cell for each run.
    fn row(&self, label: &str, cell_of: impl Fn(&Run) -> Cell) -> Vec<Cell> {
        let mut cells = vec![cell(label, None)];
        cells.extend(self.runs.iter().map(cell_of));
        cells
    }

    fn summary_table(&self) -> Table {
        let mut rows = Vec::new();
        if self.mode == Mode::Regressions {
            rows.push(self.row("implementation", |run| cell(&run.name, None)));
        }
        rows.push(self.row("verdict", verdict));
        for level in Level::ALL {
            let (name, tone) = (level.as_str(), failing_tone(level));
            let label = format!("{name} cases passed");
            rows.push(self.row(&label, |run| score(run.totals.get(name), tone)));
        }
        self.table("Summary", &["Run"], rows)
    }

    fn operation_table(&self) -> Table {
        let mut rows = Vec::new();
        for name in self.operations() {
            rows.push(self.row(name, |run| score(run.operations.get(name), "fail")));
        }
        self.table("Must cases passed, by operation", &["Operation"], rows)
    }

    fn tables(&self) -> Vec<Table> {
        let mut tables = vec![self.summary_table()];
        if self.mode == Mode::SideBySide {
            tables.push(self.operation_table());
        }
        for rows in self.cases.chunk_by(|a, b| a.change == b.change) {
            let title = format!("{} ({})", rows[0].change.title(), rows.len());
            tables.push(self.table(
                &title,
                &["Case", "Clause", "Level"],
                rows.iter().map(case_cells).collect(),
            ));
        }
        tables
    }
}

fn column_width(lines: &[Vec<&String>], column: usize) -> usize {
    let widths = lines.iter().map(|line| line[column].chars().count());
    widths.max().unwrap_or(0)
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
        let widths: Vec<_> = (0..headings.len())
            .map(|column| column_width(&lines, column))
            .collect();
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
                        tr { @for cell in row { td { (html_cell(cell)) } } }
                    }
                }
            }
        }
    };
    crate::render::html::page(comparison.title(), &body)
}

fn html_cell(cell: &Cell) -> maud::Markup {
    match cell.tone {
        Some(tone) => html! { span.pill.(tone) { (cell.text) } },
        None => html! { (cell.text) },
    }
}
