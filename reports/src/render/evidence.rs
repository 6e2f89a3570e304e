//! What is shown for a case that did not plainly pass. All strings that leave here are printable.

use serde_json::Value;
use similar::TextDiff;

use super::clauses::Catalogue;
use crate::Case;
use crate::escape::{brief, clip, printable, printable_lines};

/// How much of each part a format has room for.
#[derive(Clone, Copy)]
pub(crate) struct Room {
    pub(crate) characters: usize,
    pub(crate) lines: usize,
}

pub(crate) const TERMINAL: Room = Room {
    characters: 400,
    lines: 20,
};
pub(crate) const PAGE: Room = Room {
    characters: 4000,
    lines: 80,
};

/// Answers shorter than this are easier to compare whole than as a diff.
const SHORT_ANSWER: usize = 80;
/// Bounds the quadratic worst case of a diff.
const DIFF_LINES: usize = 1500;
const ALLOWED_SHOWN: usize = 5;

pub(crate) const DIFF: &str = "diff";

/// Labelled parts. A part may have several lines.
pub(crate) fn parts(
    case: &Case,
    catalogue: &Catalogue<'_>,
    room: Room,
) -> Vec<(&'static str, String)> {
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
            detail.request.as_ref().map(|value| one_line(value, room)),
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

/// The parts as aligned lines, each with the label of its part.
pub(crate) fn lines(
    case: &Case,
    catalogue: &Catalogue<'_>,
    room: Room,
) -> Vec<(&'static str, String, String)> {
    let mut lines = Vec::new();
    for (label, text) in parts(case, catalogue, room) {
        for (index, line) in text.lines().enumerate() {
            let margin = if index == 0 {
                format!("{label}:")
            } else {
                String::new()
            };
            lines.push((label, format!("{margin:<10}"), line.to_owned()));
        }
    }
    lines
}

pub(crate) fn plain(case: &Case, catalogue: &Catalogue<'_>, room: Room) -> String {
    lines(case, catalogue, room)
        .iter()
        .map(|(_, margin, line)| format!("{margin}{line}\n"))
        .collect()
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
    let actual = case.detail.actual.as_ref()?.get("ok")?;
    let allowed = case
        .detail
        .allowed
        .iter()
        .take(ALLOWED_SHOWN)
        .filter_map(|answer| answer.get("ok"));
    let nearest = allowed
        .filter(|expected| expected.to_string().len().max(actual.to_string().len()) > SHORT_ANSWER)
        .filter(|expected| expected.get("reads_as").is_none())
        .filter_map(|expected| {
            Some(changed_lines(
                &outline(expected, actual)?,
                &outline(actual, expected)?,
            ))
        })
        .min_by_key(Vec::len)
        .filter(|lines| !lines.is_empty())?;
    let mut text = String::from("--- expected\n+++ actual\n");
    text.extend(
        nearest
            .iter()
            .take(room.lines)
            .map(|line| brief(line, room.characters) + "\n"),
    );
    if nearest.len() > room.lines {
        text += &format!("  ... ({} more lines)\n", nearest.len() - room.lines);
    }
    Some(text)
}

/// One `path = value` line a leaf, so that a changed line names its place. `None` when it is too
/// long.
///
/// Member order is free, and so is an `@name` that the `other` side lacks: neither shows as a
/// change.
fn outline(value: &Value, other: &Value) -> Option<String> {
    fn walk(value: &Value, other: &Value, path: &str, lines: &mut Vec<String>) {
        match value {
            _ if lines.len() > DIFF_LINES => {}
            Value::Object(members) if !members.is_empty() => {
                let mut members: Vec<_> = members.iter().collect();
                members.retain(|&(name, _)| name != "@name" || other.get(name).is_some());
                members.sort_by_key(|&(name, _)| name);
                for (name, member) in members {
                    walk(
                        member,
                        &other[name],
                        &format!("{path}/{}", brief(name, 100)),
                        lines,
                    );
                }
            }
            Value::Array(items) if !items.is_empty() => {
                for (index, item) in items.iter().enumerate() {
                    walk(item, &other[index], &format!("{path}/{index}"), lines);
                }
            }
            leaf => lines.push(format!("{path} = {leaf}\n")),
        }
    }
    let mut lines = Vec::new();
    walk(value, other, "", &mut lines);
    (lines.len() <= DIFF_LINES).then(|| lines.concat())
}

fn changed_lines(expected: &str, actual: &str) -> Vec<String> {
    let diff = TextDiff::from_lines(expected, actual);
    let changes = diff
        .iter_all_changes()
        .filter(|change| change.tag() != similar::ChangeTag::Equal);
    changes
        .map(|change| format!("{} {}", change.tag(), change.value().trim_end()))
        .collect()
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
