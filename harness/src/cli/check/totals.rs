//! Counts files, and their findings by kind.

use std::collections::{BTreeMap, HashSet};
use std::path::PathBuf;

use moconform_reference::Code;

use super::file::{Checked, Judged, Outcome, Weight};
use super::gate::Ruling;
use crate::cli::Status;

/// Findings that one value of `--allow` would name.
#[derive(Clone, PartialEq, Eq, PartialOrd, Ord)]
pub(super) struct Kind {
    pub(super) weight: Weight,
    pub(super) code: Code,
    pub(super) node: Option<String>,
}

#[derive(Clone, Copy, Default)]
pub(super) struct Count {
    pub(super) files: usize,
    pub(super) findings: usize,
    /// The rules that a Release 12 UE ignores for these findings.
    pub(super) ignored_rules: usize,
}

impl Count {
    fn in_one_file(findings: &[&Judged<'_>]) -> Self {
        let rules = findings.iter().filter_map(|judged| judged.ignored_rule());
        Self {
            files: 1,
            findings: findings.len(),
            ignored_rules: rules.collect::<HashSet<_>>().len(),
        }
    }

    fn add(&mut self, other: Self) {
        self.files += other.files;
        self.findings += other.findings;
        self.ignored_rules += other.ignored_rules;
    }
}

#[derive(Default)]
pub(super) struct Totals {
    pub(super) statuses: Vec<Status>,
    pub(super) kinds: BTreeMap<Kind, Count>,
    /// By the value of `--allow`.
    pub(super) allowed: BTreeMap<String, Count>,
    /// Each file that could not be opened, with the reason.
    pub(super) unopened: Vec<(PathBuf, String)>,
}

impl Totals {
    pub(super) fn of(file: &Checked<'_>) -> Self {
        let mut kinds: BTreeMap<Kind, Vec<_>> = BTreeMap::new();
        let mut allowed: BTreeMap<String, Vec<_>> = BTreeMap::new();
        for judged in &file.findings {
            let kind = Kind {
                weight: judged.weight(),
                code: judged.finding.code,
                node: judged.node().map(Into::into),
            };
            kinds.entry(kind).or_default().push(judged);
            if let Ruling::Allowed(selector) = judged.ruling {
                allowed.entry(selector.into()).or_default().push(judged);
            }
        }
        Self {
            statuses: vec![file.status()],
            kinds: counts(kinds),
            allowed: counts(allowed),
            unopened: match file.outcome {
                Outcome::Unopened(reason) => vec![(file.path.into(), reason.into())],
                _ => Vec::new(),
            },
        }
    }

    pub(super) fn add(&mut self, other: Self) {
        self.statuses.extend(other.statuses);
        self.unopened.extend(other.unopened);
        add_counts(&mut self.kinds, other.kinds);
        add_counts(&mut self.allowed, other.allowed);
    }

    pub(super) fn status(&self) -> Status {
        self.statuses.iter().copied().max().unwrap_or(Status::Clean)
    }
}

fn counts<K: Ord>(groups: BTreeMap<K, Vec<&Judged<'_>>>) -> BTreeMap<K, Count> {
    let groups = groups.into_iter();
    groups
        .map(|(key, findings)| (key, Count::in_one_file(&findings)))
        .collect()
}

fn add_counts<K: Ord>(sums: &mut BTreeMap<K, Count>, further: BTreeMap<K, Count>) {
    for (key, count) in further {
        sums.entry(key).or_default().add(count);
    }
}
