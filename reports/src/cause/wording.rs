//! Puts a group of failures into words, and counts what bears it out.

use std::collections::BTreeSet;

use serde_json::Value;

use super::fact::{Fact, Part, Property};
use super::grouping::Group;
use super::sample::Sample;
use super::{Cause, Certainty, leaves, rerun, symptom};
use crate::escape::{brief, clip};
use crate::render::words::counted;
use crate::{Case, Outcome};

const NAMES_SHOWN: usize = 4;
const MESSAGE_CHARACTERS: usize = 160;
/// Two vectors may share a rare fact by chance.
const STRONG_VECTORS: usize = 3;

pub(super) fn cause(sample: &Sample<'_>, group: &Group) -> Cause {
    let members = group.members(sample);
    let mut cases = Vec::from_iter(members.flat_map(|member| member.cases.iter().copied()));
    cases.sort_by_cached_key(|case| (case.detail.request.as_ref().map(size), &case.id));
    Cause {
        summary: summary(sample, group, &cases),
        cases: cases.iter().map(|case| case.id.clone()).collect(),
        certainty: certainty(sample, group),
        evidence: evidence(sample, group, &cases),
        leaves: leaves::that_matter(sample, group, cases[0]),
        rerun: rerun::command(sample.report, &cases),
    }
}

/// About the length of `value` as JSON.
fn size(value: &Value) -> usize {
    match value {
        Value::String(text) => text.len(),
        Value::Array(items) => items.iter().map(size).sum(),
        Value::Object(members) => (members.iter())
            .map(|(name, value)| name.len() + size(value))
            .sum(),
        _ => 1,
    }
}

fn summary(sample: &Sample<'_>, group: &Group, cases: &[&Case]) -> String {
    let symptoms = group.members(sample).map(|member| &member.symptom);
    let ops = BTreeSet::from_iter(symptoms.clone().map(|symptom| symptom.op));
    let manners = BTreeSet::from_iter(symptoms.map(|symptom| symptom.manner));
    let manners = Vec::from_iter(manners.iter().map(|manner| manner.as_str()));
    let mut summary = format!("{}: {}", some_of(&ops), manners.join(" or "));
    if group.vectors(sample).len() == 1 {
        summary += &format!(" on {}", clip(cases[0].vector_id(), 200));
    } else if !group.telling.is_empty() {
        let facts = (group.telling.iter()).map(|&fact| sentence(sample, sample.facts[fact]));
        summary += &format!(" when {}", Vec::from_iter(facts).join(" and "));
    } else if !group.exceptions.is_clear() {
        summary += &format!(" on inputs such as {}", clip(cases[0].vector_id(), 200));
    }
    for limit in limits(sample, group, cases) {
        summary += &format!(", only in {}", some_of(&limit));
    }
    if let Some(message) = symptom::message(cases[0]) {
        summary += &format!(", saying: {}", clip(message, MESSAGE_CHARACTERS));
    }
    summary
}

/// The encodings, and the specs, of the failures, where they tell something: their own vectors
/// pass in others, or there is just one and vectors like theirs pass in others.
fn limits<'a>(sample: &Sample<'a>, group: &Group, cases: &[&'a Case]) -> Vec<BTreeSet<&'a str>> {
    let aspects: [fn(&Case) -> Option<&str>; 2] =
        [|case| case.encoding.as_deref(), |case| Some(&case.spec)];
    let (own, like) = (group.vectors(sample), fitting_vectors(sample, group, cases));
    let mut limits = Vec::new();
    for aspect in aspects {
        let failing = BTreeSet::from_iter(cases.iter().filter_map(|case| aspect(case)));
        let compared = if failing.len() == 1 { &like } else { &own };
        let compared = compared.iter().flat_map(|&one| &sample.vectors[one].cases);
        let passes = compared.filter(|case| case.outcome == Outcome::Pass);
        let mut passing = passes.filter_map(|case| aspect(case));
        if !failing.is_empty() && passing.any(|name| !failing.contains(name)) {
            limits.push(failing);
        }
    }
    limits
}

/// The vectors that the summary speaks of, whether they fail or not.
fn fitting_vectors(sample: &Sample<'_>, group: &Group, cases: &[&Case]) -> BTreeSet<usize> {
    let own = group.vectors(sample);
    if own.len() == 1 {
        return own;
    }
    let ops = BTreeSet::from_iter(cases.iter().map(|case| &case.op));
    let fitting = (0..sample.vectors.len()).filter(|&index| {
        ops.contains(&sample.vectors[index].cases[0].op)
            && (group.telling.iter()).all(|&fact| sample.holders[fact].contains(index))
    });
    fitting.collect()
}

fn some_of(names: &BTreeSet<&str>) -> String {
    let shown = names.iter().take(NAMES_SHOWN).map(|name| clip(name, 60));
    let shown = Vec::from_iter(shown).join(", ");
    match names.len().saturating_sub(NAMES_SHOWN) {
        0 => shown,
        more => format!("{shown} and {more} more"),
    }
}

fn certainty(sample: &Sample<'_>, group: &Group) -> Certainty {
    match (group.vectors(sample).len(), group.exceptions.count_ones(..)) {
        (1, _) => Certainty::OneVector,
        (STRONG_VECTORS.., 0) => Certainty::Strong,
        (failing, passing) if failing >= passing => Certainty::Likely,
        _ => Certainty::Guess,
    }
}

/// How the cases fare that fit the summary, and how the others of the same operations do.
fn evidence(sample: &Sample<'_>, group: &Group, cases: &[&Case]) -> String {
    let ops = BTreeSet::from_iter(cases.iter().map(|case| &case.op));
    let like = fitting_vectors(sample, group, cases);
    let limits = limits(sample, group, cases);
    let (mut fitting, mut others) = (Share::default(), Share::default());
    for (index, vector) in sample.vectors.iter().enumerate() {
        if !ops.contains(&vector.cases[0].op) {
            continue;
        }
        let fits = like.contains(&index);
        for case in &vector.cases {
            let share = if fits && limits.iter().all(|limit| is_within(case, limit)) {
                &mut fitting
            } else {
                &mut others
            };
            share.total += 1;
            share.failed += usize::from(case.outcome.is_failure());
        }
    }
    let like = match like.len() {
        1 => "of this vector",
        _ => "like this",
    };
    let fitting = format!("failed: {} {like}", fitting.of("case"));
    match others.total {
        0 => fitting,
        _ if others.failed == 0 => format!("{fitting}, and {}", others.of("other")),
        _ => format!("{fitting}; under other causes, {}", others.of("other")),
    }
}

fn is_within(case: &Case, limit: &BTreeSet<&str>) -> bool {
    let encoding = case.encoding.as_deref();
    limit.contains(&*case.spec) || encoding.is_some_and(|encoding| limit.contains(encoding))
}

#[derive(Clone, Copy, Default)]
struct Share {
    failed: usize,
    total: usize,
}

impl Share {
    fn of(self, noun: &str) -> String {
        let all = counted(self.total, noun);
        match (self.failed, self.total) {
            (0, 1) => format!("not the one {noun}"),
            (_, 1) => format!("the one {noun}"),
            (0, _) => format!("none of the {all}"),
            (failed, total) if failed == total => format!("all {all}"),
            (failed, _) => format!("{failed} of the {all}"),
        }
    }
}

/// What follows "when".
fn sentence(sample: &Sample<'_>, fact: Fact<'_>) -> String {
    match fact {
        Fact::IsValid(true) => "the input is valid".into(),
        Fact::IsValid(false) => "the input is invalid".into(),
        Fact::BreaksWith(code) => format!("the input's fault is {code}"),
        Fact::BreaksAt(node) => format!("the input's fault is at {node}"),
        Fact::Tests(id) => {
            let mut requirements = sample.report.requirements.iter();
            match requirements.find(|requirement| requirement.id == id) {
                Some(entry) => {
                    let topic = id.rsplit(':').next().unwrap_or(id);
                    format!(
                        "the case tests {} {} ({topic})",
                        entry.document, entry.clause
                    )
                }
                None => format!("the case tests {id}"),
            }
        }
        Fact::Member(part, name, property) => about_member(part, name, property),
    }
}

fn about_member(part: Part, name: &str, property: Property<'_>) -> String {
    let whole = match part {
        Part::Document => "the document",
        Part::Input => "the input",
        Part::Answer => "the right answer",
    };
    let predicate = match property {
        Property::Present => return format!("{whole} has {name}"),
        Property::Absent => return format!("{whole} has no {name}"),
        Property::Varies => return format!("{whole} has different values of {name}"),
        Property::Empty => "is empty".into(),
        Property::Several => "has more than one item".into(),
        Property::Reversed => "lies before its start".into(),
        Property::Equals(value) => format!("is {}", brief(&value.to_string(), 80)),
        Property::Negative => "is negative".into(),
        Property::AtLeast(least) => format!("is {least} or more"),
        Property::Length(length) => format!("has length {length}"),
        Property::HasWord(word) => format!("holds \"{word}\""),
        Property::HasCharacter(character) => format!("holds {character:?}"),
        Property::BeyondAscii => "is not all ASCII".into(),
    };
    format!("{name} in {whole} {predicate}")
}
