//! Draws the verdict as an SVG badge.

use maud::html;

use super::{profiles, summary};
use crate::escape::brief;
use crate::{Level, ProfileStatus, Report, Verdict};

const PADDING: usize = 6;

pub(crate) fn render(report: &Report) -> String {
    let (must, limits, verdict) = (report.tally(Level::Must), report.limits(), report.verdict());
    // An adapter may claim a single operation, so the count always stands beside the verdict.
    let score = format!(
        "{}, {}/{} passed",
        headline(report),
        must.passed,
        must.total
    );
    let message = if limits.is_empty() {
        score
    } else {
        format!("partial ({}): {score}", limits.join(", "))
    };
    let colour = match verdict {
        Verdict::Fail => "#c0262d",
        Verdict::Incomplete => "#9a6700",
        Verdict::Pass if limits.is_empty() && !profiles::meets_none(report) => "#1a7f37",
        Verdict::Pass => "#6e7781",
    };
    let label = "moconform";
    let specs = brief(&report.claims.specs.join(", "), 200);
    let title = format!(
        "{}: {} ({}); claims {specs}",
        summary::name(report),
        verdict.as_str(),
        summary::grounds(report)
    );
    let (left, right) = (width(label), width(&message));
    let svg = html! {
        svg xmlns="http://www.w3.org/2000/svg" width=(left + right) height="20"
            role="img" aria-label=(title) {
            title { (title) }
            clipPath id="round" { rect width=(left + right) height="20" rx="3" {} }
            g clip-path="url(#round)" {
                rect width=(left) height="20" fill="#3d444d" {}
                rect x=(left) width=(right) height="20" fill=(colour) {}
            }
            g fill="#fff" font-family="Verdana,DejaVu Sans,sans-serif" font-size="11" {
                text x=(PADDING) y="14" textLength=(left - 2 * PADDING) { (label) }
                text x=(left + PADDING) y="14" textLength=(right - 2 * PADDING) { (message) }
            }
        }
    };
    svg.into_string() + "\n"
}

/// The verdict with the profiles that it is about, or "partial" for a pass that meets none.
fn headline(report: &Report) -> String {
    let verdict = report.verdict();
    let named = match verdict {
        Verdict::Fail => profiles::with_status(report, ProfileStatus::Failed),
        Verdict::Pass => profiles::with_status(report, ProfileStatus::Met),
        Verdict::Incomplete => Vec::new(),
    };
    match &named[..] {
        [] if summary::no_profile_met(report).is_some() && report.limits().is_empty() => {
            "partial".into()
        }
        [] => verdict.as_str().into(),
        [_] | [_, _] => format!("{}: {}", named.join(", "), verdict.as_str()),
        [first, others @ ..] => format!("{first} and {} more: {}", others.len(), verdict.as_str()),
    }
}

/// An estimate in pixels. `textLength` fits the text to it in any font.
fn width(text: &str) -> usize {
    text.chars().map(advance).sum::<usize>() + 2 * PADDING
}

/// About how many pixels a character takes.
fn advance(c: char) -> usize {
    match c {
        'm' => 11,
        'f' | 'i' | 'l' | 'r' | 't' | ' ' | '(' | ')' | ',' | ':' | '/' => 4,
        _ => 7,
    }
}
