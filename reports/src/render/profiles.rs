//! What every format says about profiles, the statement and the bases. All strings that leave here
//! are printable.

use std::collections::BTreeMap;

use maud::{Markup, html};

use super::words;
use crate::escape::brief;
use crate::{Level, ProfileResult, ProfileStatus, Report, StatementItem};

/// What is said in place of profiles when the implementation claims nothing of any.
pub(crate) const NO_PROFILE: &str = "nothing that it claims belongs to a profile";

/// Whether the result knows of profiles at all. One from an early version does not.
pub(crate) fn has_statement(report: &Report) -> bool {
    !report.statement.items.is_empty()
}

/// The ids of the profiles that have `status`.
pub(crate) fn with_status(report: &Report, status: ProfileStatus) -> Vec<String> {
    let profiles = report
        .profiles()
        .into_iter()
        .filter(|profile| profile.status == status);
    profiles.map(|profile| brief(&profile.id, 40)).collect()
}

/// Whether the claims, though they may pass, add up to no kind of product.
pub(crate) fn meets_none(report: &Report) -> bool {
    has_statement(report) && with_status(report, ProfileStatus::Met).is_empty()
}

/// One sentence on how the implementation fares against a profile.
pub(crate) fn describe(profile: &ProfileResult) -> String {
    let must = profile.must;
    let mut text = match profile.status {
        ProfileStatus::Failed => format!("{} of {} must cases failed", must.failed, must.total),
        _ => format!("{} of {} must cases passed", must.passed, must.total),
    };
    if !profile.specs.is_empty() && !profile.id.starts_with(&profile.specs[0]) {
        text += &format!(" in {}", profile.specs.join(", "));
    }
    if !profile.missing.is_empty() {
        text += &format!("; missing: {}", profile.missing.join("; "));
    }
    brief(&text, 1000)
}

/// How many `must` cases rest on each basis, such as `812 text, 40 second-hand`.
pub(crate) fn must_cases_by_basis(report: &Report) -> String {
    let mut counts = BTreeMap::<&str, usize>::new();
    for case in report.cases.iter().filter(|case| case.level == Level::Must) {
        if let Some(basis) = case
            .requirements
            .first()
            .and_then(|id| report.bases.get(id))
        {
            *counts.entry(basis).or_default() += 1;
        }
    }
    let mut counts: Vec<_> = counts.into_iter().collect();
    counts.sort_by_key(|&(_, count)| std::cmp::Reverse(count));
    let counts = counts
        .iter()
        .map(|(basis, count)| format!("{count} {basis}"));
    Vec::from_iter(counts).join(", ")
}

pub(crate) fn profile_table(report: &Report) -> Markup {
    let profiles = report.profiles();
    html! {
        @if !profiles.is_empty() {
            table #profiles {
                thead { tr { th { "Profile" } th { "Status" } th { "Result" } } }
                tbody { @for profile in &profiles { (profile_row(report, profile)) } }
            }
        } @else if has_statement(report) {
            p.notice { b { "No profile: " } (NO_PROFILE) }
        }
    }
}

fn profile_row(report: &Report, profile: &ProfileResult) -> Markup {
    let claim = report
        .profile_claims
        .iter()
        .find(|claim| claim.id == profile.id);
    let tone = match profile.status {
        ProfileStatus::Met => "pass",
        ProfileStatus::Failed => "fail",
        ProfileStatus::Partial => "incomplete",
    };
    html! {
        tr {
            td {
                code { (brief(&profile.id, 40)) } br;
                small { (brief(claim.map_or("", |claim| &claim.product), 200)) }
            }
            td { span.pill.(tone) { (profile.status.as_str()) } }
            td { (describe(profile)) }
        }
    }
}

/// The filled-in statement, in the manner of ISO 9646.
pub(crate) fn statement_table(report: &Report) -> Markup {
    let items = &report.statement.items;
    html! {
        @if has_statement(report) {
            section #statement {
                h2 { "Implementation conformance statement" }
                p.hint {
                    "What the adapter states, and the must cases that tested it. A case that needs "
                    "something unsupported was not run. Mandatory means that the profile is not met "
                    "without it."
                }
                table.statement {
                    thead {
                        tr {
                            th { "Feature" } th { "Clause" } th { "Mandatory or optional" }
                            th { "Supported" } th.number { "Cases passed" }
                        }
                    }
                    @for group in items.chunk_by(|one, other| one.kind == other.kind) {
                        tbody {
                            tr.clause { th colspan="5" { (heading(&group[0].kind)) } }
                            @for item in group { (item_row(report, item)) }
                        }
                    }
                }
                @for claim in report.profile_claims.iter().filter(|one| !one.untested.is_empty()) {
                    h3 { "Not tested by " code { (brief(&claim.id, 40)) } }
                    ul { @for what in &claim.untested { li { (brief(what, 20_000)) } } }
                }
            }
        }
    }
}

fn heading(kind: &str) -> &'static str {
    match kind {
        "spec" => "Specs",
        "op" => "Operations",
        "encoding" => "Encodings",
        _ => "Features",
    }
}

fn item_row(report: &Report, item: &StatementItem) -> Markup {
    let must = report.tally_of(item);
    let mut not_claimed = report.not_claimed.iter();
    let not_run = not_claimed.find(|entry| entry.kind == item.kind && entry.name == item.name);
    html! {
        tr {
            td { code { (brief(&item.name, 60)) } " " small { (brief(&item.meaning, 200)) } }
            td { (brief(&item.clause, 200)) }
            td { (obligation(item)) }
            td { @if item.supported { "yes" } @else { "no" } }
            td.number {
                @if item.supported {
                    span.actual[must.failed > 0] { (must.passed) "/" (must.total) }
                } @else if let Some(entry) = not_run {
                    small { (words::cases(entry.cases)) " not run" }
                }
            }
        }
    }
}

fn obligation(item: &StatementItem) -> String {
    let profiles = item
        .mandatory_for
        .iter()
        .map(|(profile, others)| match &others[..] {
            [] => profile.clone(),
            [_] | [_, _] => format!("{profile} (or {})", others.join(" or ")),
            _ => format!("{profile} (or one of {} others)", others.len()),
        });
    match Vec::from_iter(profiles).join(", ") {
        profiles if profiles.is_empty() => "optional".into(),
        profiles => brief(&format!("mandatory for {profiles}"), 400),
    }
}
