//! What is shown for a case that did not plainly pass. All strings that leave here are printable.

use serde_json::Value;

use super::clauses::Catalogue;
use crate::escape::{brief, clip, printable, printable_lines};
use crate::{Case, difference};

/// How much of each part a format has room for.
#[derive(Clone, Copy)]
pub(crate) struct Room {
    pub(crate) characters: usize,
    pub(crate) lines: usize,
}

/// For the case that stands for a cause on a terminal.
pub(crate) const GLANCE: Room = Room {
    characters: 300,
    lines: 8,
};
/// For each of many cases in one file.
pub(crate) const LIST: Room = Room {
    characters: 400,
    lines: 20,
};
pub(crate) const PAGE: Room = Room {
    characters: 4000,
    lines: 80,
};
/// For a reader who asked for everything. No built-in request is longer.
pub(crate) const WHOLE: Room = Room {
    characters: 200_000,
    lines: 400,
};

/// Answers shorter than this are easier to compare whole than as a diff.
const SHORT_ANSWER: usize = 80;
const ALLOWED_SHOWN: usize = 5;

pub(crate) const DIFF: &str = "diff";
pub(crate) const ALSO: &str = "also";

/// Labelled parts. A part may have several lines.
pub(crate) type Parts = Vec<(&'static str, String)>;

pub(crate) fn parts(case: &Case, catalogue: &Catalogue<'_>, room: Room) -> Parts {
    let detail = &case.detail;
    let known = case.known_failure.as_deref().map(|reason| {
        if reason.is_empty() {
            "no reason given"
        } else {
            reason
        }
    });
    let parts = [
        (
            "clause",
            case.requirements.first().map(|_| catalogue.citation(case)),
        ),
        (
            "requires",
            case.requirements.first().map(|id| catalogue.text(id)),
        ),
        (
            "basis",
            case.requirements.first().and_then(|id| catalogue.basis(id)),
        ),
        ("why", prose(Some(&case.why))),
        ("readings", prose(Some(&case.readings.join(", ")))),
        (
            "reason",
            prose(case.other_reason.as_deref().or(detail.reason.as_deref())),
        ),
        ("known", prose(known)),
        (
            "request",
            detail.request.as_ref().map(|value| request(value, room)),
        ),
        ("expected", Some(expected(&detail.allowed, room))),
        (
            "actual",
            detail.actual.as_ref().map(|value| one_line(value, room)),
        ),
        (DIFF, diff(case, room)),
        (
            "stderr",
            detail.stderr.as_deref().map(|log| log_tail(log, room)),
        ),
        ("rerun", detail.rerun.as_deref().map(printable)),
    ];
    parts
        .into_iter()
        .filter_map(|(label, text)| Some((label, text.filter(|text| !text.is_empty())?)))
        .collect()
}

/// The other cases of the vector whose first case is shown.
pub(crate) fn also(cases: &[&Case]) -> (&'static str, String) {
    let ids = cases.iter().map(|case| brief(&case.id, 200));
    (ALSO, Vec::from_iter(ids).join("\n"))
}

/// The parts as aligned lines: for each its part's label, its margin and its text.
pub(crate) fn lines(parts: &Parts) -> Vec<(&'static str, String, &str)> {
    let mut lines = Vec::new();
    for (label, text) in parts {
        let mut margin = format!("{label}:");
        for line in text.lines() {
            lines.push((*label, format!("{margin:<11}"), line));
            margin.clear();
        }
    }
    lines
}

pub(crate) fn plain(parts: &Parts) -> String {
    lines(parts)
        .iter()
        .map(|(_, margin, line)| format!("{margin}{line}\n"))
        .collect()
}

/// A request that is cut says where the rest is, since the value that matters may be there.
fn request(request: &Value, room: Room) -> String {
    let text = request.to_string();
    let is_cut = text.chars().nth(room.characters).is_some();
    let hint = if is_cut { "; --full has it whole" } else { "" };
    brief(&text, room.characters) + hint
}

/// The bar keeps a line of the log from passing for one of ours, or for a command to a CI runner.
fn log_tail(log: &str, room: Room) -> String {
    let lines: Vec<_> = log.trim_end().lines().collect();
    let tail = &lines[lines.len().saturating_sub(room.lines)..];
    tail.iter()
        .map(|line| format!("| {}\n", printable_lines(&clip(line, room.characters))))
        .collect()
}

/// The actual answer against the nearest allowed one.
fn diff(case: &Case, room: Room) -> Option<String> {
    let mut answers = case.detail.allowed.iter().chain(&case.detail.actual);
    let differences = difference::of_case(case);
    if differences.is_empty() || answers.all(is_short) {
        return None;
    }
    let mut lines = Vec::new();
    for difference in &differences {
        for (sign, value) in [('-', &difference.expected), ('+', &difference.actual)] {
            let line = value
                .iter()
                .map(|value| format!("{sign} {} = {value}", difference.path));
            lines.extend(line.map(|line| clip(&line, room.characters)));
        }
    }
    let hidden = lines.len().saturating_sub(room.lines);
    lines.truncate(room.lines);
    lines.extend((hidden > 0).then(|| format!("  ... ({hidden} more lines)")));
    Some(format!("--- expected\n+++ actual\n{}\n", lines.join("\n")))
}

fn is_short(answer: &Value) -> bool {
    answer["ok"].to_string().len() <= SHORT_ANSWER
}

fn prose(text: Option<&str>) -> Option<String> {
    text.map(|text| brief(text, 1000))
}

fn one_line(value: &Value, room: Room) -> String {
    brief(&value.to_string(), room.characters)
}

/// The first allowed answers, and how many more there are.
fn expected(allowed: &[Value], room: Room) -> String {
    let shown = allowed.iter().take(ALLOWED_SHOWN);
    let mut lines: Vec<_> = shown.map(|value| one_line(value, room)).collect();
    if allowed.len() > ALLOWED_SHOWN {
        lines.push(format!("one of {} more", allowed.len() - ALLOWED_SHOWN));
    }
    lines.join("\nor ")
}
