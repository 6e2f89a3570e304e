//! Renders a result as text for a terminal.

use super::clauses::Catalogue;
use super::evidence::{self, DIFF, TERMINAL};
use super::{profiles, summary};
use crate::escape::brief;
use crate::{Case, Level, ProfileStatus, Report, Verdict};

const FULL_FAILURES: usize = 20;
const BRIEF_LINES: usize = 10;

const BOLD: &str = "1";
const DIM: &str = "2";
const RED: &str = "1;31";
const GREEN: &str = "1;32";
const YELLOW: &str = "1;33";

struct Text<'a> {
    out: String,
    colour: bool,
    catalogue: Catalogue<'a>,
}

pub(crate) fn render(report: &Report, colour: bool) -> String {
    let mut text = Text {
        out: String::new(),
        colour,
        catalogue: Catalogue::of(report),
    };
    text.profiles(report);
    for (label, value) in summary::facts(report) {
        text.labelled(DIM, &format!("{:<16}", format!("{label}:")), &value);
    }
    // The failures come last, where a terminal leaves them in view.
    for (title, cases) in summary::minor_groups(report) {
        text.briefly(title, &cases);
    }
    text.failures(&summary::failures(report));
    text.totals(report);
    for (label, notice) in summary::notices(report) {
        text.labelled(YELLOW, &format!("{label}: "), &notice);
    }
    let verdict = report.verdict();
    let style = match verdict {
        Verdict::Fail => RED,
        Verdict::Pass if report.limits().is_empty() && !profiles::meets_none(report) => GREEN,
        Verdict::Pass | Verdict::Incomplete => YELLOW,
    };
    text.labelled(
        style,
        &format!("verdict: {}", verdict.as_str()),
        &format!(" ({})", summary::grounds(report)),
    );
    text.out
}

impl Text<'_> {
    fn paint(&self, style: &str, text: &str) -> String {
        if self.colour {
            format!("\x1b[{style}m{text}\x1b[0m")
        } else {
            text.to_owned()
        }
    }

    fn labelled(&mut self, style: &str, label: &str, rest: &str) {
        self.out += &format!("{}{rest}\n", self.paint(style, label));
    }

    fn profiles(&mut self, report: &Report) {
        let results = report.profiles();
        for profile in &results {
            let style = match profile.status {
                ProfileStatus::Met => GREEN,
                ProfileStatus::Failed => RED,
                ProfileStatus::Partial => YELLOW,
            };
            let label = format!(
                "profile {}: {}",
                brief(&profile.id, 40),
                profile.status.as_str()
            );
            self.labelled(
                style,
                &label,
                &format!(" ({})", profiles::describe(profile)),
            );
        }
        if profiles::has_statement(report) {
            if results.is_empty() {
                self.labelled(
                    YELLOW,
                    "no profile",
                    &format!(" ({})", profiles::NO_PROFILE),
                );
            }
            self.out.push('\n');
        }
    }

    fn heading(&mut self, title: &str, count: usize) {
        self.out.push('\n');
        self.labelled(BOLD, title, &format!(" ({count})"));
    }

    fn list(&mut self, lines: impl ExactSizeIterator<Item = String>) {
        let hidden = lines.len().saturating_sub(BRIEF_LINES);
        self.out
            .extend(lines.take(BRIEF_LINES).map(|line| format!("  {line}\n")));
        if hidden > 0 {
            self.out += &format!("  {}\n", summary::more(hidden));
        }
    }

    fn briefly(&mut self, title: &str, cases: &[&Case]) {
        self.heading(title, cases.len());
        let cases = self.catalogue.spread(cases);
        self.list(
            cases
                .iter()
                .map(|case| format!("{}: {}", brief(&case.id, 200), summary::remark(case))),
        );
    }

    fn failures(&mut self, failures: &[&Case]) {
        let (new, known) =
            failures.split_at(failures.partition_point(|case| case.known_failure.is_none()));
        if !known.is_empty() {
            self.heading("Known failures", known.len());
            let lines = self.catalogue.spread(known).into_iter().map(|case| {
                let reason = case
                    .known_failure
                    .as_deref()
                    .filter(|reason| !reason.is_empty());
                let reason =
                    reason.map_or_else(|| summary::remark(case), |reason| brief(reason, 200));
                format!(
                    "{} ({}): {reason}",
                    brief(&case.id, 200),
                    self.catalogue.citation(case)
                )
            });
            self.list(lines.collect::<Vec<_>>().into_iter());
        }
        for case in self.catalogue.spread(new).into_iter().take(FULL_FAILURES) {
            self.failure(case);
        }
        if new.len() > FULL_FAILURES {
            self.out += &format!("\n{}\n", summary::more(new.len() - FULL_FAILURES));
            self.heading("Failures by clause", new.len());
            self.list(
                self.catalogue
                    .counts(new)
                    .iter()
                    .map(|(clause, count)| format!("{count:>5}  {clause}")),
            );
        }
    }

    fn failure(&mut self, case: &Case) {
        self.out.push('\n');
        self.labelled(
            RED,
            &case.outcome.as_str().to_uppercase(),
            &format!(" {}", brief(&case.id, 200)),
        );
        for (label, margin, line) in evidence::lines(case, &self.catalogue, TERMINAL) {
            let line = match line.chars().next() {
                Some('-') if label == DIFF => self.paint(GREEN, &line),
                Some('+') if label == DIFF => self.paint(RED, &line),
                _ => line,
            };
            self.labelled(DIM, &format!("  {margin}"), &line);
        }
    }

    fn totals(&mut self, report: &Report) {
        self.out.push('\n');
        let headings = summary::TALLY_HEADINGS
            .map(|heading| format!("{heading:>13}"))
            .concat();
        self.labelled(DIM, &format!("Level  {headings}"), "");
        for level in Level::ALL {
            let cells = summary::tally_cells(report.tally(level))
                .map(|count| format!("{count:>13}"))
                .concat();
            self.out += &format!("{:<7}{cells}\n", level.as_str());
        }
        self.out.push('\n');
    }
}
