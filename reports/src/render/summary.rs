//! What every format says about a run. All strings that leave here are printable.

use super::profiles;
use super::words::{cases, counted};
use crate::escape::brief;
use crate::{Case, Filter, Level, Outcome, Report, Tally, Verdict};

/// How a case is presented.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(crate) enum Status {
    /// A `must` case that failed.
    Fail,
    /// A case that was unsupported or skipped.
    Unanswered,
    /// A `should` or `reading` case that failed.
    Differs,
    Pass,
}

impl Status {
    pub(crate) const ALL: [Self; 4] = [Self::Pass, Self::Differs, Self::Unanswered, Self::Fail];

    pub(crate) fn of(case: &Case) -> Self {
        match case.outcome {
            Outcome::Pass => Self::Pass,
            Outcome::Unsupported | Outcome::Skipped => Self::Unanswered,
            _ if case.fails_verdict() => Self::Fail,
            _ => Self::Differs,
        }
    }

    pub(crate) fn as_str(self) -> &'static str {
        match self {
            Self::Fail => "fail",
            Self::Unanswered => "unanswered",
            Self::Differs => "differs",
            Self::Pass => "pass",
        }
    }
}

/// The cases that are listed briefly, under their headings. Empty groups are left out.
pub(crate) fn minor_groups(report: &Report) -> Vec<(&'static str, Vec<&Case>)> {
    type Test = fn(&Case) -> bool;
    let groups: [(_, Test); 4] = [
        ("Unsupported must cases", |case| {
            case.is_decisive() && case.outcome == Outcome::Unsupported
        }),
        (
            "Differences from recommendations, which do not decide the verdict",
            |case| case.level == Level::Should && case.outcome.is_failure(),
        ),
        (
            "Differences from the suite's readings, which do not decide the verdict",
            |case| case.level == Level::Reading && case.outcome.is_failure() && !case.required,
        ),
        ("Passed, but rejected for another reason", |case| {
            case.outcome == Outcome::Pass && case.other_reason.is_some()
        }),
    ];
    groups
        .into_iter()
        .map(|(title, test)| (title, cases_where(report, test)))
        .filter(|(_, cases)| !cases.is_empty())
        .collect()
}

/// One line on why the case did not plainly pass.
pub(crate) fn remark(case: &Case) -> String {
    let reason = case
        .other_reason
        .as_deref()
        .or(case.detail.reason.as_deref());
    brief(reason.unwrap_or(case.outcome.as_str()), 200)
}

pub(crate) fn name(report: &Report) -> String {
    let implementation = &report.implementation;
    let name = if implementation.name.is_empty() {
        "unnamed implementation"
    } else {
        &implementation.name
    };
    format!(
        "{} {}",
        brief(name, 120),
        brief(&implementation.version, 60)
    )
    .trim_end()
    .to_owned()
}

/// The warning that a partial run carries beside its verdict.
pub(crate) fn caveat(report: &Report) -> Option<String> {
    let limits = report.limits();
    (!limits.is_empty()).then(|| format!("not a full conformance run: {}", limits.join(", ")))
}

/// The warning beside a pass whose claims add up to no kind of product.
pub(crate) fn no_profile_met(report: &Report) -> Option<String> {
    let is_partial = report.verdict() == Verdict::Pass && profiles::meets_none(report);
    is_partial.then(|| "partial: no profile is met".to_owned())
}

/// What follows the verdict in a heading when it says less than it seems to.
pub(crate) fn qualifier(report: &Report) -> &'static str {
    match (caveat(report), no_profile_met(report)) {
        (Some(_), _) => " (partial run)",
        (None, Some(_)) => " (partial)",
        (None, None) => "",
    }
}

pub(crate) const BROKEN: &str = "an error, crash or time-out";

/// No reading excuses a crash, so it is told even where its case does not decide the verdict.
pub(crate) fn broken_elsewhere(report: &Report) -> Option<String> {
    let others = report.cases.iter().filter(|case| !case.is_decisive());
    let broken = Tally::of(others).broken;
    (broken > 0).then(|| format!("{} ended in {BROKEN}", counted(broken, "other case")))
}

/// The reason for the verdict, and what has to be said beside it.
pub(crate) fn grounds(report: &Report) -> String {
    let remarks = [
        Some(report.verdict_reason()),
        broken_elsewhere(report),
        caveat(report).or_else(|| no_profile_met(report)),
    ];
    Vec::from_iter(remarks.into_iter().flatten()).join("; ")
}

pub(crate) fn facts(report: &Report) -> Vec<(&'static str, String)> {
    let Report {
        implementation,
        suite,
        claims,
        not_claimed,
        ..
    } = report;
    let not_claimed = not_claimed.iter().map(|entry| entry.cases).sum();
    let statement = &report.statement;
    let vectors = match &suite.custom_vectors {
        Some(folder) => format!("custom, from {folder}"),
        None => "built in, model-labelled".to_owned(),
    };
    let facts = [
        ("Implementation", name(report)),
        ("Command", implementation.command.join(" ")),
        ("Date", report.date.clone().unwrap_or_default()),
        ("Suite", format!("moconform {}", suite.version)),
        ("Vectors", format!("{vectors}, SHA-256 {}", suite.digest)),
        ("Claimed specs", claims.specs.join(", ")),
        ("Claimed ops", claims.ops.join(", ")),
        ("Encodings", claims.encodings.join(", ")),
        ("Bin spelling", claims.bin.clone().unwrap_or_default()),
        ("MAC spelling", statement.mac.clone().unwrap_or_default()),
        ("Without", statement.without.join(", ")),
        (
            "Keeps only",
            statement
                .nodes
                .as_ref()
                .map(|nodes| nodes.join(", "))
                .unwrap_or_default(),
        ),
        (
            "Access types",
            statement
                .access_types
                .as_deref()
                .unwrap_or_default()
                .join(", "),
        ),
        (
            "Not claimed",
            if not_claimed == 0 {
                String::new()
            } else {
                cases(not_claimed)
            },
        ),
        ("Only profile", report.profile.clone().unwrap_or_default()),
        ("Required", report.required_readings.join(", ")),
        ("Must by basis", profiles::must_cases_by_basis(report)),
        ("Resumed", report.resumed_fact()),
        ("Filter", options(&report.filter)),
        (
            "Shard",
            report
                .shard
                .map(|shard| format!("{}/{}", shard.index, shard.count))
                .unwrap_or_default(),
        ),
    ];
    facts
        .into_iter()
        .filter(|(_, value)| !value.is_empty())
        .map(|(label, value)| (label, brief(&value, 2000)))
        .collect()
}

fn options(filter: &Filter) -> String {
    let Filter {
        only,
        skip,
        ops,
        specs,
        levels,
        encodings,
    } = filter;
    [
        ("only", only),
        ("skip", skip),
        ("op", ops),
        ("spec", specs),
        ("level", levels),
        ("encoding", encodings),
    ]
    .iter()
    .flat_map(|(option, values)| {
        values
            .iter()
            .map(move |value| format!("--{option} {value}"))
    })
    .collect::<Vec<_>>()
    .join(" ")
}

/// Things that need the reader's attention, each with a label.
pub(crate) fn notices(report: &Report) -> Vec<(&'static str, String)> {
    const SHOWN: usize = 20;
    let mut notices = Vec::new();
    for (label, texts) in [
        ("Ended early", report.ended_early.as_slice()),
        ("Mixed builds", report.mixed_builds_advice().as_slice()),
        ("Warning", &report.warnings),
        (
            "Known-failure entry that matches no case",
            &report.stale_known_failures,
        ),
        (
            "Listed as a known failure, but passes",
            &report.passing_known_failures,
        ),
    ] {
        notices.extend(
            texts
                .iter()
                .take(SHOWN)
                .map(|text| (label, brief(text, 1500))),
        );
        if texts.len() > SHOWN {
            notices.push((label, more(texts.len() - SHOWN)));
        }
    }
    notices
}

pub(crate) fn more(count: usize) -> String {
    format!("... and {count} more; the JSON result has them all")
}

pub(crate) const TALLY_HEADINGS: [&str; 5] =
    ["Cases", "Passed", "Failed", "Unsupported", "Skipped"];

pub(crate) fn tally_cells(tally: Tally) -> [usize; 5] {
    [
        tally.total,
        tally.passed,
        tally.failed,
        tally.unsupported,
        tally.skipped,
    ]
}

pub(crate) fn cases_where(report: &Report, test: impl Fn(&Case) -> bool) -> Vec<&Case> {
    report.cases.iter().filter(|case| test(case)).collect()
}
