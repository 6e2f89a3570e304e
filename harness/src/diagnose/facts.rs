//! What the reply and the reference say of a failure, without an experiment.

use std::collections::BTreeSet;

use moconform_reference::{Finding, pani};
use moconform_reports::{Difference, differences};
use serde::Deserialize;
use serde_json::{Value, json};

use super::lab::Experiment;
use crate::input::{COMMANDS, DOCUMENT, TREE};
use crate::ops::EntryMeaning;
use crate::ops::Refusal;
use crate::ops::document::read_back;
use crate::protocol::Reply;

/// How many differences a heading names.
const NAMED: usize = 2;
const LONGEST: usize = 80;

#[derive(Clone, Default)]
pub(super) struct Facts {
    /// The names of what is wrong. They tell two faults apart where no change does.
    pub(super) about: BTreeSet<String>,
    /// What the product does, such as `gives mnc "31" for "310"`.
    pub(super) deed: Option<String>,
    /// The tree that a written document holds.
    pub(super) reads_as: Option<Value>,
}

impl Facts {
    pub(super) fn of(failure: &Experiment) -> Self {
        let (case, Some(Reply::Ok(answer))) = (&failure.case, &failure.reply) else {
            return Self::default();
        };
        if let Some(fault) = case.fault.as_ref().filter(|_| !failure.is_valid()) {
            return Self::of_finding("accepts an input with a fault", fault);
        }
        let input = &case.request.input;
        if let Some(document) = answer[DOCUMENT].as_str() {
            return match read_back(input, document) {
                Ok(read) => {
                    let mut faults = read.findings().iter();
                    let fault = faults.find(|it| it.breaks_conformance() && it.reading.is_none());
                    let facts = fault.map(Self::of_written);
                    let trees = [json!(input.tree()), read.to_json()].map(|it| json!({TREE: it}));
                    let facts =
                        facts.unwrap_or_else(|| Self::between("writes", &trees[0], &trees[1]));
                    Self {
                        reads_as: Some(read.to_json()),
                        ..facts
                    }
                }
                Err(Refusal::Invalid(faults)) => Self::of_written(&faults[0]),
                Err(Refusal::BadRequest(_)) => Self::default(),
            };
        }
        match answer["value"]
            .as_str()
            .filter(|_| input.members["entries"].is_array())
        {
            Some(value) => Self::of_header(failure, value),
            None if case.form.op.last_rules.is_some() => Self::default(),
            None if input.text(COMMANDS).is_some() => Self::of_commands(failure, answer),
            None => Self::of_differences(
                "gives",
                &differences(&right_answers(failure), &json!({"ok": answer})),
            ),
        }
    }

    /// A wrong status explains the tree, and a client stores every leaf in the same way.
    fn of_commands(failure: &Experiment, answer: &Value) -> Self {
        let mut all = differences(&right_answers(failure), &json!({"ok": answer}));
        let part = |one: &Difference| one.path.split('/').nth(1).unwrap_or_default().to_owned();
        let first = all.first().map(part);
        all.retain(|one| Some(part(one)) == first);
        let facts = Self::of_differences("gives", &all);
        match first.filter(|part| part != "statuses") {
            Some(part) => Self {
                deed: facts.deed.map(|deed| format!("{deed} in its {part}")),
                about: [part].into(),
                reads_as: None,
            },
            None => facts,
        }
    }

    /// A written header value is compared by the fields that it decodes to.
    fn of_header(failure: &Experiment, value: &str) -> Self {
        let input = &failure.case.request.input;
        let decoded = pani::decode(input.spec, value);
        if let Some(fault) = decoded.findings.iter().find(|it| it.breaks_conformance()) {
            return Self::of_written(fault);
        }
        let entries = Vec::from_iter(decoded.entries.iter().map(EntryMeaning::from));
        let wanted =
            Vec::<EntryMeaning>::deserialize(&input.members["entries"]).unwrap_or_default();
        let [wanted, given] = [wanted, entries].map(|entries| json!({"entries": entries}));
        Self::between("writes", &wanted, &given)
    }

    /// One writer serves many clauses, so the clause tells none of its faults apart.
    fn of_written(fault: &Finding) -> Self {
        let mut facts = Self::of_finding("writes a fault", fault);
        if fault.path.is_none() {
            facts.about = [fault.code.to_string()].into();
        }
        facts
    }

    fn of_finding(verb: &str, fault: &Finding) -> Self {
        let node = fault
            .path
            .as_deref()
            .and_then(|path| path.rsplit('/').next());
        Self {
            about: [node.map_or(format!("{} {}", fault.code, fault.clause), Into::into)].into(),
            deed: Some(format!("{verb}: {}", fault.message)),
            reads_as: None,
        }
    }

    fn between(verb: &str, wanted: &Value, given: &Value) -> Self {
        Self::of_differences(
            verb,
            &differences(&[json!({"ok": wanted})], &json!({"ok": given})),
        )
    }

    fn of_differences(verb: &str, all: &[Difference]) -> Self {
        let is_status = |one: &Difference| one.path.starts_with("/statuses/");
        let name = |one: &Difference| match &one.actual {
            Some(code) if is_status(one) => format!("the status {code}"),
            _ => one.member.clone(),
        };
        let words = all.iter().take(NAMED).map(|one| {
            match (
                one.expected.as_deref().map(short),
                one.actual.as_deref().map(short),
            ) {
                (Some(wanted), Some(_)) if is_status(one) => format!("{} for {wanted}", name(one)),
                (Some(wanted), Some(_)) if wanted.starts_with("\"<") => {
                    format!("a wrong {}", one.member)
                }
                (Some(wanted), Some(given)) => format!("{} {given} for {wanted}", one.member),
                (Some(_), None) => format!("no {}", one.member),
                _ => format!("a further {}", one.member),
            }
        });
        let mut words = Vec::from_iter(words);
        words.dedup();
        let words = words.join(" and ");
        Self {
            about: all.iter().map(name).collect(),
            deed: (!all.is_empty()).then(|| format!("{verb} {words}")),
            reads_as: None,
        }
    }
}

/// A vector may only describe its answers, so those of the reference serve better.
fn right_answers(failure: &Experiment) -> Vec<Value> {
    match failure.case.request.answer() {
        Ok(all) => Vec::from_iter(all.into_all().iter().map(|it| json!({"ok": it.to_json()}))),
        Err(_) => failure.entry.detail.allowed.clone(),
    }
}

/// `text` as it fits in a heading.
pub(super) fn short(text: &str) -> String {
    match text.char_indices().nth(LONGEST) {
        Some((end, _)) => format!("{}...", &text[..end]),
        None => text.into(),
    }
}
