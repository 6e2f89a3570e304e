//! The parts of the page that fold open: causes, readings, and the vectors under each.

use maud::{Markup, html};

use super::causes::{self, RERUN_ALL, Shown};
use super::clauses::Catalogue;
use super::evidence::{self, ALSO, DIFF, LIST, PAGE, Parts};
use super::summary::{self, Status};
use super::witness::SENT;
use super::words;
use crate::escape::{brief, printable};
use crate::{Case, Report};

/// Causes beyond this many start folded.
const OPEN_CAUSES: usize = 3;
/// In a cause, vectors beyond this many get the shorter evidence, to keep the page quick to open.
const ROOMY_VECTORS: usize = 20;

pub(super) fn causes(report: &Report, catalogue: &Catalogue<'_>) -> Markup {
    let all = causes::of(report);
    html! {
        @if !all.is_empty() {
            section #failures data-group {
                h2 { (causes::headline(&all)) }
                @for shown in &all { (cause(shown, catalogue)) }
            }
        }
    }
}

fn cause(cause: &Shown<'_>, catalogue: &Catalogue<'_>) -> Markup {
    let vectors = causes::by_vector(&cause.cases);
    let mut parts = cause.parts(catalogue, PAGE);
    parts.push(evidence::also(&vectors[0][1..]));
    html! {
        details.fold.cause.fail open[cause.number <= OPEN_CAUSES] data-group {
            summary {
                b { "Cause " (cause.number) ": " } (cause.summary()) " "
                span.pill.fail { (cause.weight()) }
            }
            div.example data-tags=(tags(&vectors[0])) { (list(&parts)) }
            @if vectors.len() > 1 { (other_vectors(&vectors[1..], catalogue)) }
        }
    }
}

fn other_vectors(vectors: &[Vec<&Case>], catalogue: &Catalogue<'_>) -> Markup {
    html! {
        details.others data-group {
            summary { (words::counted(vectors.len(), "more vector")) " with this cause" }
            @for (index, cases) in vectors.iter().enumerate() {
                @let room = if index < ROOMY_VECTORS { PAGE } else { LIST };
                (card(cases, evidence::parts(cases[0], catalogue, room), catalogue))
            }
        }
    }
}

pub(super) fn minor_groups(report: &Report, catalogue: &Catalogue<'_>) -> Markup {
    html! {
        @for (title, cases) in summary::minor_groups(report) {
            section data-group {
                h2 { (title) " (" (cases.len()) ")" }
                @for (subject, cases) in causes::by_subject(&cases, catalogue) {
                    details.fold.(Status::of(cases[0]).as_str()) data-group {
                        summary { b { (subject) } " " small { (causes::count_with_broken(&cases)) } }
                        @for cases in causes::by_vector(&cases) {
                            (card(&cases, evidence::parts(cases[0], catalogue, LIST), catalogue))
                        }
                    }
                }
            }
        }
    }
}

/// The cases of one vector, with the evidence of the first.
fn card(cases: &[&Case], mut parts: Parts, catalogue: &Catalogue<'_>) -> Markup {
    let case = cases[0];
    parts.push(evidence::also(&cases[1..]));
    html! {
        details.card.(Status::of(case).as_str()) data-tags=(tags(cases)) {
            summary {
                (pill(case)) " " code { (brief(&case.id, 200)) } " "
                small {
                    @if cases.len() > 1 { "and " (cases.len() - 1) " more, " }
                    (catalogue.citation(case))
                }
            }
            (list(&parts))
        }
    }
}

fn list(parts: &Parts) -> Markup {
    html! {
        dl {
            @for (label, text) in parts.iter().filter(|(_, text)| !text.is_empty()) {
                dt { (label) }
                dd { (part(label, text)) }
            }
        }
    }
}

fn part(label: &str, text: &str) -> Markup {
    match label {
        DIFF | SENT => html! { pre { @for line in text.lines() { (diff_line(line)) } } },
        "smallest" => html! { code { (text) } },
        "request" | "expected" | "actual" => html! { pre.json { (text) } },
        ALSO | "stderr" | "rerun" | RERUN_ALL => html! { pre { (text) } },
        _ => html! { (text) },
    }
}

fn diff_line(line: &str) -> Markup {
    html! { span.expected[line.starts_with('-')].actual[line.starts_with('+')] { (line) "\n" } }
}

/// The combinations of status, level and spec that the cases have, for the page's filters.
pub(super) fn tags(cases: &[&Case]) -> String {
    let tags = cases.iter().map(|case| {
        format!(
            "{},{},{}",
            Status::of(case).as_str(),
            case.level.as_str(),
            printable(&case.spec)
        )
    });
    tags.collect::<std::collections::BTreeSet<_>>()
        .into_iter()
        .collect::<Vec<_>>()
        .join(" ")
}

pub(super) fn pill(case: &Case) -> Markup {
    let status = Status::of(case);
    let word = if status == Status::Differs {
        status.as_str()
    } else {
        case.outcome.as_str()
    };
    html! { span.pill.(status.as_str()) { (word) } }
}
