//! Renders a result as Markdown that fits a GitHub job summary.

use super::clauses::Catalogue;
use super::evidence::{self, LIST};
use super::{causes, profiles, summary};
use crate::escape::{clip, markdown_block, markdown_code};
use crate::{Level, Report};

/// GitHub drops a job summary over 1 MiB. This leaves room for others to add to it.
const BUDGET: usize = 900 * 1024;
const FULL_CAUSES: usize = 50;
const TABLE_ROWS: usize = 50;

/// Markdown made of whole blocks, which stops growing at the budget.
#[derive(Default)]
pub(crate) struct Markdown {
    out: String,
    cut: bool,
}

impl Markdown {
    pub(crate) fn block(&mut self, block: &str) {
        if self.out.len() + block.len() > BUDGET {
            self.cut = true;
        } else {
            self.out += block.trim_end();
            self.out += "\n\n";
        }
    }

    /// A table of at most `limit` rows. Cells have to be Markdown already.
    pub(crate) fn table(
        &mut self,
        headings: &[&str],
        rows: impl ExactSizeIterator<Item = Vec<String>>,
        limit: usize,
    ) {
        let hidden = rows.len().saturating_sub(limit);
        let mut table = format!(
            "| {} |\n|{}\n",
            headings.join(" | "),
            "---|".repeat(headings.len())
        );
        table.extend(
            rows.take(limit)
                .map(|row| format!("| {} |\n", row.join(" | "))),
        );
        self.block(&table);
        if hidden > 0 {
            self.block(&summary::more(hidden));
        }
    }

    pub(crate) fn finish(self) -> String {
        let note = if self.cut {
            "\n\nParts were left out to fit a job summary; the JSON result has them all."
        } else {
            ""
        };
        format!("{}{note}\n", self.out.trim_end())
    }
}

pub(crate) fn code(text: &str) -> String {
    markdown_code(&clip(text, 200))
}

pub(crate) fn render(report: &Report) -> String {
    let catalogue = Catalogue::of(report);
    let mut page = Markdown::default();
    let partial = summary::qualifier(report);
    page.block(&format!(
        "## moconform: {}{partial}",
        report.verdict().as_str()
    ));
    page.block(&format!("**{}**", summary::grounds(report)));
    add_profiles(&mut page, report);
    add_causes(&mut page, report, &catalogue);
    add_run(&mut page, report);
    add_minor_groups(&mut page, report, &catalogue);
    page.finish()
}

fn add_profiles(page: &mut Markdown, report: &Report) {
    let results = report.profiles();
    if results.is_empty() {
        return;
    }
    let rows = results.iter().map(|profile| {
        vec![
            code(&profile.id),
            profile.status.as_str().into(),
            markdown_code(&profiles::describe(profile)),
        ]
    });
    page.table(&["Profile", "Status", "Result"], rows, TABLE_ROWS);
}

fn add_causes(page: &mut Markdown, report: &Report, catalogue: &Catalogue<'_>) {
    let all = causes::of(report);
    if all.is_empty() {
        return;
    }
    page.block(&format!("### {}", causes::headline(&all)));
    for cause in all.iter().take(FULL_CAUSES) {
        page.block(&format!(
            "**Cause {}** ({}): {}\n\n{}",
            cause.number,
            cause.weight(),
            markdown_code(&cause.summary()),
            markdown_block("text", &evidence::plain(&cause.parts(catalogue, LIST)))
        ));
    }
    if all.len() > FULL_CAUSES {
        page.block(&summary::more(all.len() - FULL_CAUSES));
    }
}

fn add_run(page: &mut Markdown, report: &Report) {
    let labelled = summary::facts(report)
        .into_iter()
        .chain(summary::notices(report));
    let rows: Vec<_> = labelled
        .map(|(label, value)| vec![label.to_owned(), markdown_code(&value)])
        .collect();
    page.table(&["Run", ""], rows.into_iter(), usize::MAX);
    let totals = Level::ALL.iter().map(|&level| {
        let cells = summary::tally_cells(report.tally(level)).map(|count| count.to_string());
        [&[level.as_str().to_owned()], &cells[..]].concat()
    });
    let headings = [&["Level"], &summary::TALLY_HEADINGS[..]].concat();
    page.table(&headings, totals, usize::MAX);
}

fn add_minor_groups(page: &mut Markdown, report: &Report, catalogue: &Catalogue<'_>) {
    for (title, cases) in summary::minor_groups(report) {
        page.block(&format!("### {title} ({})", cases.len()));
        let subjects = causes::by_subject(&cases, catalogue);
        let rows = subjects.iter().map(|(subject, cases)| {
            vec![
                code(subject),
                causes::count_with_broken(cases),
                code(&cases[0].id),
                markdown_code(&summary::remark(cases[0])),
            ]
        });
        let headings = ["Reading or clause", "Cases", "Such as", "Reason"];
        page.table(&headings, rows, TABLE_ROWS);
    }
}
