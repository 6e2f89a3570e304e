//! Renders a result as Markdown that fits a GitHub job summary.

use super::clauses::Catalogue;
use super::evidence::{self, TERMINAL};
use super::{profiles, summary};
use crate::escape::{clip, markdown_block, markdown_code};
use crate::{Level, Report};

/// GitHub drops a job summary over 1 MiB. This leaves room for others to add to it.
const BUDGET: usize = 900 * 1024;
const FULL_FAILURES: usize = 50;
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
    let results = report.profiles();
    if !results.is_empty() {
        let rows = results.iter().map(|profile| {
            vec![
                code(&profile.id),
                profile.status.as_str().into(),
                markdown_code(&profiles::describe(profile)),
            ]
        });
        page.table(&["Profile", "Status", "Result"], rows, TABLE_ROWS);
    }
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
    page.table(
        &[&["Level"], &summary::TALLY_HEADINGS[..]].concat(),
        totals,
        usize::MAX,
    );

    let failures = summary::failures(report);
    if !failures.is_empty() {
        page.block(&format!("### Failures ({})", failures.len()));
        let counts = catalogue.counts(&failures);
        let rows = counts
            .iter()
            .map(|(clause, count)| vec![code(clause), count.to_string()]);
        page.table(&["Clause", "Failures"], rows, TABLE_ROWS);
    }
    for case in catalogue.spread(&failures).into_iter().take(FULL_FAILURES) {
        let evidence = markdown_block("text", &evidence::plain(case, &catalogue, TERMINAL));
        let known = if case.known_failure.is_some() {
            " (known)"
        } else {
            ""
        };
        page.block(&format!(
            "**{}**{known} {}\n\n{evidence}",
            case.outcome.as_str(),
            code(&case.id)
        ));
    }
    if failures.len() > FULL_FAILURES {
        page.block(&summary::more(failures.len() - FULL_FAILURES));
    }
    for (title, cases) in summary::minor_groups(report) {
        page.block(&format!("### {title} ({})", cases.len()));
        let rows = cases.iter().map(|case| {
            vec![
                code(&case.id),
                code(&catalogue.citation(case)),
                markdown_code(&summary::remark(case)),
            ]
        });
        page.table(&["Case", "Clause", "Reason"], rows, TABLE_ROWS);
    }
    page.finish()
}
