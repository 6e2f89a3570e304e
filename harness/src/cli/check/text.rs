//! The result for a reader: each finding once with its repeats, and a table at the end.

use std::cmp::Reverse;
use std::collections::{HashMap, HashSet};

use moconform_reference::{Code, Severity};
use moconform_reports::printable;

use super::file::{Checked, Judged, Outcome, Weight};
use super::gate::Ruling;
use super::totals::{Count, Kind, Totals};
use crate::cli::Status;
use crate::cli::diagnostics::{Source, counted, tally_of};
use crate::files::name_of;

/// How many places or rules a note lists.
const LISTED: usize = 10;
const TABLE_ROWS: usize = 30;

/// The findings that are not allowed, each under its source line.
pub(super) fn findings(file: &Checked<'_>, source: &Source<'_>, colour: bool) -> String {
    let groups = folded(&file.findings).into_iter();
    groups
        .map(|group| render(group[0], &group[1..], source, colour))
        .collect()
}

/// Groups the findings that differ only in their place, in the order of each group's first.
fn folded<'j>(findings: &'j [Judged<'j>]) -> Vec<Vec<&'j Judged<'j>>> {
    let (mut positions, mut groups) = (HashMap::new(), Vec::<Vec<_>>::new());
    for judged in findings
        .iter()
        .filter(|one| one.weight() != Weight::Allowed)
    {
        let finding = judged.finding;
        let what = match (finding.code, judged.node()) {
            // These messages also name an item, which is a part of the place.
            (Code::MissingNode | Code::RepeatedName, Some(node)) => node,
            _ => &finding.message,
        };
        let kind = (finding.code, judged.weight(), judged.ruling);
        let key = (
            kind,
            finding.clause.number,
            what,
            judged.ignored_rule().is_some(),
        );
        let position = *positions.entry(key).or_insert(groups.len());
        match groups.get_mut(position) {
            Some(group) => group.push(judged),
            None => groups.push(vec![judged]),
        }
    }
    groups
}

fn render(
    first: &Judged<'_>,
    repeats: &[&Judged<'_>],
    source: &Source<'_>,
    colour: bool,
) -> String {
    let (mut finding, mut notes) = (first.finding.clone(), Vec::new());
    notes.extend(first.effect().map(|effect| ("effect", effect)));
    if let Ruling::Denied(selector) = first.ruling {
        finding.severity = Severity::Error;
        notes.push(("denied", format!("by --deny {selector}")));
    }
    if !repeats.is_empty() {
        notes.push(("repeats", places(repeats, source)));
    }
    notes.extend(further_rules(first, repeats).map(|rules| ("also ignored", rules)));
    source.render_with(&finding, notes, colour)
}

fn places(repeats: &[&Judged<'_>], source: &Source<'_>) -> String {
    let places = repeats.iter().filter_map(|one| source.place(one.finding));
    let places: Vec<_> = places.take(LISTED).collect();
    match repeats.len() {
        count if places.is_empty() => format!("{count} more"),
        count => format!("{count} more, at {}", listed(&places, count)),
    }
}

/// The other rules that a UE ignores. One that shares its list with the one before has only its
/// name.
fn further_rules(first: &Judged<'_>, repeats: &[&Judged<'_>]) -> Option<String> {
    let first = first.ignored_rule()?;
    let mut seen = HashSet::from([first]);
    let rules = repeats.iter().filter_map(|judged| judged.ignored_rule());
    let rules: Vec<_> = rules.filter(|&rule| seen.insert(rule)).collect();
    let mut list = first.rsplit_once('/').map(|(list, _)| list);
    let mut names = Vec::new();
    for &rule in rules.iter().take(LISTED) {
        let (own_list, name) = rule.rsplit_once('/').unwrap_or(("", rule));
        let is_same = list.replace(own_list) == Some(own_list);
        names.push(String::from(if is_same { name } else { rule }));
    }
    (!rules.is_empty()).then(|| listed(&names, rules.len()))
}

fn listed(first_few: &[String], all: usize) -> String {
    match all - first_few.len() {
        0 => first_few.join(", "),
        others => format!("{} and {}", first_few.join(", "), counted(others, "other")),
    }
}

/// Such as `a.xml: ok, 1 warning, 2 allowed (xml, andsf-r12)`.
pub(super) fn summary(file: &Checked<'_>) -> String {
    let name = printable(&name_of(file.path));
    let Outcome::Read(document) = file.outcome else {
        return format!("{name}: not read\n");
    };
    let mut tally = tally_of(file.count(Weight::Error), file.count(Weight::Warning));
    if let allowed @ 1.. = file.count(Weight::Allowed) {
        tally += &format!(", {allowed} allowed");
    }
    let (encoding, spec) = (document.encoding(), document.spec());
    format!("{name}: {tally} ({encoding}, {spec})\n")
}

/// A line for each value of `--allow` that has allowed something.
pub(super) fn allowances(totals: &Totals) -> String {
    let lines = totals.allowed.iter().map(|(selector, count)| {
        let mut found = counted(count.findings, "finding");
        if totals.statuses.len() > 1 {
            found += &format!(" in {}", counted(count.files, "file"));
        }
        let selector = printable(selector);
        format!("allowed {selector}: {found}{}\n", lost_rules(count))
    });
    lines.collect()
}

fn lost_rules(count: &Count) -> String {
    match count.ignored_rules {
        0 => String::new(),
        rules => format!(" (a Release 12 UE ignores {})", counted(rules, "rule")),
    }
}

/// What ends a run over several files.
pub(super) fn closing(totals: &Totals) -> String {
    let [clean, faulty, unread] = [Status::Clean, Status::Faulty, Status::Unreadable]
        .map(|wanted| totals.statuses.iter().filter(|&&one| one == wanted).count());
    let files = counted(totals.statuses.len(), "file");
    format!(
        "{}{}{files}: {clean} without errors, {faulty} with errors, {unread} not read\n",
        table(totals),
        allowances(totals)
    )
}

/// Errors come first, and of those the kind that is in most files.
fn table(totals: &Totals) -> String {
    let kinds = totals.kinds.iter();
    let mut rows: Vec<_> = kinds
        .filter(|(kind, _)| kind.weight != Weight::Allowed)
        .collect();
    if rows.is_empty() {
        return String::new();
    }
    rows.sort_by_key(|(kind, count)| (kind.weight, Reverse((count.files, count.findings))));
    let mut table = String::from("\nFiles  Findings  Severity  Finding\n");
    table.extend(
        rows.iter()
            .take(TABLE_ROWS)
            .map(|(kind, count)| row(kind, count)),
    );
    if let others @ 1.. = rows.len().saturating_sub(TABLE_ROWS) {
        table += &format!("and {} of finding\n", counted(others, "more kind"));
    }
    table + "\n"
}

fn row(kind: &Kind, count: &Count) -> String {
    let severity = match kind.weight {
        Weight::Error => Severity::Error,
        Weight::Warning | Weight::Allowed => Severity::Warning,
    };
    let node = kind
        .node
        .as_deref()
        .map(|node| format!(":{}", printable(node)));
    format!(
        "{:>5}  {:>8}  {severity:<8}  {}{}{}\n",
        count.files,
        count.findings,
        kind.code,
        node.unwrap_or_default(),
        lost_rules(count)
    )
}
