//! One file after the check: its findings, each with what the gate and a UE make of it.

use std::collections::HashMap;
use std::path::Path;

use moconform_reference::andsf::Ignored;
use moconform_reference::{Code, Document, Finding};

use super::gate::{Gate, Ruling};
use crate::cli::Status;

/// What became of one file.
#[derive(Clone, Copy)]
pub(super) enum Outcome<'a> {
    Read(&'a Document),
    Unread(&'a Finding),
    Unopened(&'a str),
}

/// How a finding counts, once the gate has ruled on it.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub(super) enum Weight {
    Error,
    Warning,
    Allowed,
}

pub(super) struct Judged<'a> {
    pub(super) finding: &'a Finding,
    pub(super) ruling: Ruling<'a>,
    /// What a Release 12 UE does about this unknown node.
    pub(super) ignored: Option<Ignored>,
}

impl Judged<'_> {
    pub(super) fn weight(&self) -> Weight {
        match self.ruling {
            Ruling::Allowed(_) => Weight::Allowed,
            Ruling::AsFound if !self.finding.is_error() => Weight::Warning,
            Ruling::AsFound | Ruling::Denied(_) => Weight::Error,
        }
    }

    /// The last name in its path.
    pub(super) fn node(&self) -> Option<&str> {
        self.finding.path.as_deref()?.rsplit('/').next()
    }

    /// The path of the rule that a UE ignores for it.
    pub(super) fn ignored_rule(&self) -> Option<&str> {
        self.ignored.as_ref()?.rule.as_deref()
    }

    /// What a UE does about it, where that is known.
    pub(super) fn effect(&self) -> Option<String> {
        let Ignored { rule, clause, .. } = self.ignored.as_ref()?;
        let what = rule.as_ref().map_or("only this node".into(), |rule| {
            format!("the whole rule {rule}")
        });
        Some(format!(
            "a Release 12 UE that does not support it ignores {what} ({clause})"
        ))
    }

    /// The message, and the effect where that is a lost rule. For formats that have no notes.
    pub(super) fn whole_message(&self) -> String {
        match self.effect().filter(|_| self.ignored_rule().is_some()) {
            Some(effect) => format!("{}; {effect}", self.finding.message),
            None => self.finding.message.clone(),
        }
    }
}

pub(super) struct Checked<'a> {
    pub(super) path: &'a Path,
    pub(super) outcome: Outcome<'a>,
    pub(super) findings: Vec<Judged<'a>>,
}

impl<'a> Checked<'a> {
    pub(super) fn new(path: &'a Path, outcome: Outcome<'a>, gate: &'a Gate) -> Self {
        let findings = match outcome {
            Outcome::Read(document) => judge(document, gate),
            // Nothing is known of such a file, so no option can make it pass.
            Outcome::Unread(finding) => vec![Judged {
                finding,
                ruling: Ruling::AsFound,
                ignored: None,
            }],
            Outcome::Unopened(_) => Vec::new(),
        };
        Self {
            path,
            outcome,
            findings,
        }
    }

    pub(super) fn count(&self, weight: Weight) -> usize {
        let findings = self.findings.iter();
        findings.filter(|judged| judged.weight() == weight).count()
    }

    pub(super) fn status(&self) -> Status {
        match self.outcome {
            Outcome::Read(_) => Status::faulty_if(self.count(Weight::Error) > 0),
            Outcome::Unread(_) | Outcome::Unopened(_) => Status::Unreadable,
        }
    }
}

fn judge<'a>(document: &'a Document, gate: &'a Gate) -> Vec<Judged<'a>> {
    let findings = document.findings();
    let mut by_node = HashMap::new();
    if findings.iter().any(is_on_unknown_node) {
        let all = Ignored::all_in(document).into_iter();
        by_node.extend(all.map(|ignored| (ignored.node.clone(), ignored)));
    }
    let judged = findings.iter().map(|finding| {
        let path = finding
            .path
            .as_ref()
            .filter(|_| is_on_unknown_node(finding));
        Judged {
            finding,
            ruling: gate.rule_on(finding),
            ignored: path.and_then(|path| by_node.get(path).cloned()),
        }
    });
    judged.collect()
}

fn is_on_unknown_node(finding: &Finding) -> bool {
    finding.code == Code::UnknownNode
}
