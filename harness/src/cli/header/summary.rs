//! The end of a run: the values by finding, what was skipped, and the totals.

use std::cmp::Reverse;
use std::collections::BTreeMap;

use moconform_reference::pani::scan::{Found, Skipped, Tally};
use moconform_reference::pani::{HeaderName, Inspection};
use moconform_reference::{Code, Finding};
use moconform_reports::printable;
use serde_json::{Value, json};

use crate::cli::diagnostics::counted;

/// From this many values on, their findings no longer fit on a screen.
const MANY: usize = 5;

/// It grows with the kinds of finding, and not with the input.
#[derive(Default)]
pub(super) struct Summary {
    values: usize,
    faulty: usize,
    headers: BTreeMap<HeaderName, usize>,
    /// By whether they are errors, and by code.
    findings: BTreeMap<(bool, Code), Row>,
}

/// The values that have one kind of finding.
struct Row {
    first: Finding,
    values: Tally,
    /// The number of the last of them, which counts once however often it has the finding.
    last_value: usize,
}

impl Summary {
    pub(super) fn add(&mut self, found: &Found, inspection: &Inspection<'_>) {
        let findings = &inspection.decoded.findings;
        self.values += 1;
        self.faulty += usize::from(findings.iter().any(Finding::is_error));
        *self.headers.entry(found.header).or_default() += 1;
        for finding in findings {
            let row = self.findings.entry(kind(finding)).or_insert_with(|| Row {
                first: finding.clone(),
                values: Tally::default(),
                last_value: 0,
            });
            if std::mem::replace(&mut row.last_value, self.values) != self.values {
                row.values.add(found.line);
            }
        }
    }

    pub(super) fn is_empty(&self) -> bool {
        self.values == 0
    }

    pub(super) fn has_errors(&self) -> bool {
        self.faulty > 0
    }

    /// How many values so far have a finding of this kind.
    pub(super) fn values_with(&self, finding: &Finding) -> usize {
        let row = self.findings.get(&kind(finding));
        row.map_or(0, |row| row.values.count)
    }

    /// `skipped` comes before the totals. `is_alone` says that the values were not printed.
    pub(super) fn to_text(&self, skipped: &str, is_alone: bool) -> String {
        let mut text = String::new();
        if !self.findings.is_empty() && (is_alone || self.values >= MANY) {
            text += &table_line("values", "finding", "first");
            text.extend(self.rows().into_iter().map(Row::to_text));
            text += "\n";
        }
        if self.headers.keys().any(|header| header.is_sister()) {
            let headers = self.headers.iter();
            let counts: Vec<_> = headers.map(|(name, n)| format!("{n} {name}")).collect();
            text += &format!("headers: {}\n", counts.join(", "));
        }
        let values = counted(self.values, "value");
        format!("{text}{skipped}{values}, {} with errors\n", self.faulty)
    }

    pub(super) fn to_json(&self, skipped: Option<&Skipped>) -> Value {
        let headers = self.headers.iter();
        json!({
            "values": self.values,
            "with_errors": self.faulty,
            "headers": headers.map(|(name, &count)| (name.as_str(), count)).collect::<Value>(),
            "findings": self.rows().into_iter().map(Row::to_json).collect::<Value>(),
            "skipped": skipped.map(|skipped| json!({
                "lines": skipped.lines,
                "mentions": skipped.mentions.count,
                "truncated": skipped.truncated.count,
            })),
        })
    }

    /// Errors first, and then the most frequent.
    fn rows(&self) -> Vec<&Row> {
        let mut rows: Vec<_> = self.findings.values().collect();
        rows.sort_by_key(|row| Reverse((row.first.is_error(), row.values.count)));
        rows
    }
}

impl Row {
    fn to_text(&self) -> String {
        let line = self.values.first_line.unwrap_or_default();
        table_line(
            &self.values.count.to_string(),
            &format!("{}[{}]", self.first.severity, self.first.code),
            &format!("line {line}: {}", printable(&self.first.message)),
        )
    }

    fn to_json(&self) -> Value {
        json!({
            "severity": self.first.severity.to_string(),
            "code": self.first.code.as_str(),
            "values": self.values.count,
            "first_line": self.values.first_line,
            "first_message": self.first.message,
        })
    }
}

fn kind(finding: &Finding) -> (bool, Code) {
    (finding.is_error(), finding.code)
}

fn table_line(values: &str, finding: &str, first: &str) -> String {
    format!("{values:>6}  {finding:29}  {first}\n")
}

/// A line for each kind of thing that was skipped.
pub(super) fn skipped_lines(skipped: &Skipped) -> String {
    let clauses = clauses(skipped).into_iter();
    clauses
        .map(|clause| format!("skipped {clause}\n"))
        .collect()
}

/// Why there is nothing to show for the input called `name`.
pub(super) fn nothing_in(name: &str, skipped: Option<&Skipped>) -> String {
    let clauses = skipped.map(clauses).unwrap_or_default();
    if clauses.is_empty() {
        return format!("{name} holds no header value");
    }
    format!(
        "{name} holds no header value: skipped {}. If each line is a value, add --read-as list",
        clauses.join("; ")
    )
}

fn clauses(skipped: &Skipped) -> Vec<String> {
    let lines = format!("{} without a header value", counted(skipped.lines, "line"));
    let mentions = skipped.mentions.first_line.map(|line| {
        let count = counted(skipped.mentions.count, "mention");
        format!("{count} of a header's name with no value after it, first on line {line}")
    });
    let truncated = skipped.truncated.first_line.map(|line| {
        let count = counted(skipped.truncated.count, "value");
        format!("{count} that Wireshark cut short, first on line {line} (give the capture instead)")
    });
    let clauses = [(skipped.lines > 0).then_some(lines), mentions, truncated];
    clauses.into_iter().flatten().collect()
}
