//! Renders a result as text for a terminal.

use super::causes::{self, Shown};
use super::clauses::Catalogue;
use super::evidence::{self, DIFF, GLANCE, Parts, WHOLE};
use super::words;
use super::{profiles, summary};
use crate::escape::brief;
use crate::{Case, Level, ProfileStatus, Report, Verdict};

/// The short report shows as many causes whole as fit in this many lines, and at least one.
const SHORT_LINES: usize = 100;
/// How many entries it has in a list of causes, and in a list of what does not decide the verdict.
const CAUSE_LINES: usize = 10;
const MINOR_LINES: usize = 5;
const MORE: &str = "--full shows every case, with what was expected and what came";

const BOLD: &str = "1";
const DIM: &str = "2";
const RED: &str = "1;31";
const GREEN: &str = "1;32";
const YELLOW: &str = "1;33";

#[derive(Clone, Copy, PartialEq)]
pub(crate) enum Length {
    Short,
    Full,
}

struct Text<'a> {
    out: String,
    colour: bool,
    length: Length,
    catalogue: &'a Catalogue<'a>,
}

pub(crate) fn render(report: &Report, colour: bool, length: Length) -> String {
    let mut text = Text {
        out: String::new(),
        colour,
        length,
        catalogue: &Catalogue::of(report),
    };
    let all = causes::of(report);
    let (new, known) = all.split_at(all.partition_point(|cause| !cause.is_known()));
    let mut end = text.blank();
    end.known_failures(known);
    end.minor_groups(report);
    end.run(report);

    text.profiles(report);
    let taken = text.lines() + end.lines();
    text.causes(new, SHORT_LINES.saturating_sub(taken));
    text.out + &end.out
}

impl Text<'_> {
    fn blank(&self) -> Self {
        Self {
            out: String::new(),
            ..*self
        }
    }

    fn lines(&self) -> usize {
        self.out.lines().count()
    }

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
        // A filter leaves most profiles without a case, and their lines would bury the others.
        let is_filtered = !report.filter.is_empty() && results.iter().any(|it| it.must.total > 0);
        for profile in results
            .iter()
            .filter(|it| it.must.total > 0 || !is_filtered)
        {
            let style = match profile.status {
                ProfileStatus::Met => GREEN,
                ProfileStatus::Failed => RED,
                ProfileStatus::Partial => YELLOW,
            };
            let (id, status) = (brief(&profile.id, 40), profile.status.as_str());
            let result = format!(" ({})", profiles::describe(profile));
            self.labelled(style, &format!("profile {id}: {status}"), &result);
        }
        if profiles::has_statement(report) {
            if results.is_empty() {
                let reason = format!(" ({})", profiles::NO_PROFILE);
                self.labelled(YELLOW, "no profile", &reason);
            }
            self.out.push('\n');
        }
    }

    fn causes(&mut self, all: &[Shown<'_>], room: usize) {
        if all.is_empty() {
            return;
        }
        self.labelled(BOLD, &causes::headline(all), "");
        self.out.push('\n');
        let (start, mut left) = (self.lines(), all);
        while let [cause, others @ ..] = left {
            let mut block = self.blank();
            block.cause(cause);
            if self.length == Length::Short && left.len() < all.len() {
                // The list of the others has a heading, a last line and a gap.
                let list = others.len().min(CAUSE_LINES) + 3;
                if self.lines() - start + 2 + block.lines() + list > room {
                    break;
                }
            }
            self.out += &block.out;
            left = others;
        }
        if !left.is_empty() {
            self.labelled(BOLD, "Smaller causes", &format!(" ({})", left.len()));
            let lines = left.iter().map(|cause| {
                let (number, weight) = (cause.number, cause.weight());
                format!("{number}. {} ({weight})", cause.summary())
            });
            self.list(lines, CAUSE_LINES);
        }
    }

    fn cause(&mut self, cause: &Shown<'_>) {
        let label = format!("Cause {} ({}):", cause.number, cause.weight());
        self.labelled(RED, &label, &format!(" {}", cause.summary()));
        if self.length == Length::Short {
            self.parts(&cause.parts(self.catalogue, GLANCE));
        } else {
            self.parts(&cause.parts(self.catalogue, WHOLE));
            let mut vectors = causes::by_vector(&cause.cases).into_iter();
            self.others(&vectors.next().unwrap_or_default()[1..]);
            vectors.for_each(|cases| self.vector(&cases));
        }
        self.out.push('\n');
    }

    /// The first case whole, and the ids of the vector's others.
    fn vector(&mut self, cases: &[&Case]) {
        let outcome = format!("  {}", cases[0].outcome.as_str().to_uppercase());
        self.out.push('\n');
        self.labelled(BOLD, &outcome, &format!(" {}", brief(&cases[0].id, 200)));
        self.parts(&evidence::parts(cases[0], self.catalogue, WHOLE));
        self.others(&cases[1..]);
    }

    fn others(&mut self, cases: &[&Case]) {
        self.parts(&vec![evidence::also(cases)]);
    }

    fn parts(&mut self, parts: &Parts) {
        for (label, margin, line) in evidence::lines(parts) {
            let line = match line.chars().next() {
                Some('-') if label == DIFF => self.paint(GREEN, line),
                Some('+') if label == DIFF => self.paint(RED, line),
                _ => line.to_owned(),
            };
            self.labelled(DIM, &format!("  {margin}"), &line);
        }
    }

    fn list(&mut self, lines: impl ExactSizeIterator<Item = String>, most: usize) {
        let hidden = lines.len().saturating_sub(most);
        self.out
            .extend(lines.take(most).map(|line| format!("  {line}\n")));
        if hidden > 0 {
            self.out += &format!("  ... and {hidden} more\n");
        }
        self.out.push('\n');
    }

    fn known_failures(&mut self, known: &[Shown<'_>]) {
        if known.is_empty() {
            return;
        }
        let count = format!(" ({})", causes::headline(known));
        self.labelled(BOLD, "Known failures", &count);
        if self.length == Length::Full {
            return known.iter().for_each(|cause| self.cause(cause));
        }
        let lines = Vec::from_iter(known.iter().map(|cause| self.known_cause(cause)));
        self.list(lines.into_iter(), MINOR_LINES);
    }

    fn known_cause(&self, cause: &Shown<'_>) -> String {
        let case = cause.smallest();
        let reason = match case.known_failure.as_deref() {
            None | Some("") => cause.summary(),
            Some(reason) => brief(reason, 200),
        };
        let (cases, clause) = (cause.cases.len(), self.catalogue.citation(case));
        let id = brief(&case.id, 200);
        format!("{}, such as {id} ({clause}): {reason}", words::cases(cases))
    }

    fn minor_groups(&mut self, report: &Report) {
        for (title, cases) in summary::minor_groups(report) {
            self.labelled(BOLD, title, &format!(" ({})", cases.len()));
            let subjects = causes::by_subject(&cases, self.catalogue);
            if self.length == Length::Short {
                let lines = subjects.iter().map(|(subject, cases)| {
                    let (count, id) = (causes::count_with_broken(cases), brief(&cases[0].id, 200));
                    let remark = summary::remark(cases[0]);
                    format!("{subject}: {count}, such as {id}: {remark}")
                });
                self.list(lines, MINOR_LINES);
                continue;
            }
            for (subject, cases) in &subjects {
                self.out.push('\n');
                let count = format!(": {}", causes::count_with_broken(cases));
                self.labelled(BOLD, subject, &count);
                (causes::by_vector(cases).iter()).for_each(|cases| self.vector(cases));
            }
            self.out.push('\n');
        }
    }

    /// The facts of the run, its counts and, on the last line, its verdict.
    fn run(&mut self, report: &Report) {
        for (label, value) in summary::facts(report) {
            self.labelled(DIM, &format!("{:<16}", format!("{label}:")), &value);
        }
        self.totals(report);
        let mut cases = report.cases.iter();
        if self.length == Length::Short && cases.any(|case| case.detail.request.is_some()) {
            self.labelled(DIM, MORE, "");
        }
        for (label, notice) in summary::notices(report) {
            self.labelled(YELLOW, &format!("{label}: "), &notice);
        }
        let verdict = report.verdict();
        let style = match verdict {
            Verdict::Fail => RED,
            Verdict::Pass if report.limits().is_empty() && !profiles::meets_none(report) => GREEN,
            Verdict::Pass | Verdict::Incomplete => YELLOW,
        };
        let grounds = format!(" ({})", summary::grounds(report));
        self.labelled(style, &format!("verdict: {}", verdict.as_str()), &grounds);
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
