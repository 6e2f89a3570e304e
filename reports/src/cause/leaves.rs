//! Picks out of a failed case the leaves or fields that its cause is about.

use serde_json::Value;

use super::Question;
use super::fact::{Fact, Part, Property, Step, texts, visit_facts};
use super::grouping::Group;
use super::sample::{Sample, Vector};
use crate::Case;
use crate::difference::{self, ITEM_NAME};
use crate::escape::clip;

const MOST_LEAVES: usize = 4;
const VALUE_CHARACTERS: usize = 200;
/// How much of a long text is shown before the word that matters.
const LEAD_CHARACTERS: usize = 40;
/// A member that the case's explanation names, or in which its answer is wrong, counts as if it
/// were this many times rarer.
const NAMED_WEIGHT: usize = 8;

/// Each as `path = value`. Empty if nothing in the input sets the case apart from those that pass.
pub(super) fn that_matter(sample: &Sample<'_>, group: &Group, case: &Case) -> Vec<String> {
    let Some(question) = vector_of(sample, group, case).and_then(|vector| vector.question) else {
        return Vec::new();
    };
    let mut leaves = faulty_leaves(question);
    if leaves.is_empty() {
        leaves = places(question, &pointing_facts(sample, group, case));
    }
    leaves.dedup();
    leaves.truncate(MOST_LEAVES);
    leaves
}

fn vector_of<'s, 'a>(sample: &'s Sample<'a>, group: &Group, case: &Case) -> Option<&'s Vector<'a>> {
    let mut members = group.members(sample);
    let member = members.find(|member| member.cases.iter().any(|own| own.id == case.id))?;
    Some(&sample.vectors[member.vector])
}

/// The nodes that a right rejection names. One that is missing has no value to show.
fn faulty_leaves(question: &Question) -> Vec<String> {
    let paths = Vec::from_iter(texts(&question.answer["reject"]["paths"]));
    let mut leaves = Vec::new();
    visit_facts(question, &mut |fact, steps, value| {
        if let Fact::Member(Part::Document, _, Property::Present) = fact
            && paths.contains(&&*path(steps))
        {
            leaves.push(leaf(steps, value, None));
        }
    });
    if leaves.is_empty() {
        leaves.extend(paths.first().map(|&path| path.to_owned()));
    }
    leaves
}

/// The telling facts that are about the input, or else the rarest shared one that is.
fn pointing_facts<'a>(sample: &Sample<'a>, group: &Group, case: &Case) -> Vec<Fact<'a>> {
    let telling = group.telling.iter().map(|&fact| sample.facts[fact]);
    let telling = Vec::from_iter(telling.filter(|&fact| input_member(fact).is_some()));
    if !telling.is_empty() && group.vectors(sample).len() > 1 {
        return telling;
    }
    let mut requirements = sample.report.requirements.iter();
    let main = requirements.find(|entry| case.requirements.first() == Some(&entry.id));
    let explanation = format!("{} {}", case.why, main.map_or("", |main| &main.text));
    let wrong = difference::of_case(case);
    let peers = group.peers.count_ones(..);
    let ranked = group.shared.iter().filter_map(|&index| {
        let fact = sample.facts[index];
        let passing = group.peers.intersection_count(&sample.holders[index]);
        let name = input_member(fact)?;
        let is_named = explanation.contains(name) || wrong.iter().any(|it| it.member == name);
        let weight = if is_named { 1 } else { NAMED_WEIGHT };
        (passing * 2 <= peers && peers > 0).then_some(((passing + 1) * weight, fact))
    });
    Vec::from_iter(ranked.min_by_key(|pair| pair.0).map(|pair| pair.1))
}

/// The name of the member that the fact is about, if the input has that member.
fn input_member(fact: Fact<'_>) -> Option<&str> {
    match fact {
        Fact::Member(Part::Answer, ..) | Fact::Member(_, _, Property::Absent) => None,
        Fact::Member(_, name, _) => Some(name),
        _ => None,
    }
}

/// Where the facts are true, and then the other members of the same names: a leaf of a rule is
/// read against the same leaf of the UE.
fn places(question: &Question, facts: &[Fact<'_>]) -> Vec<String> {
    let word = facts.iter().find_map(|fact| match fact {
        Fact::Member(_, _, Property::HasWord(word)) => Some(*word),
        _ => None,
    });
    let (mut own, mut namesakes) = (Vec::new(), Vec::new());
    visit_facts(question, &mut |fact, steps, value| {
        let name = input_member(fact);
        if facts.contains(&fact) {
            own.push(leaf(steps, value, word));
        } else if matches!(fact, Fact::Member(_, _, Property::Present))
            && facts.iter().any(|&fact| input_member(fact) == name)
        {
            namesakes.push(leaf(steps, value, word));
        }
    });
    own.dedup();
    // One line is left for the other side of the comparison, which comes last.
    own.truncate(MOST_LEAVES - 1);
    namesakes.retain(|namesake| !own.contains(namesake));
    own.extend(namesakes.into_iter().rev());
    own
}

fn leaf(steps: &[Step<'_>], value: &Value, word: Option<&str>) -> String {
    let text = value.to_string();
    let found = word.and_then(|word| text.find(word));
    let lead = found.and_then(|at| text[..at].char_indices().nth_back(LEAD_CHARACTERS));
    let shown = match lead {
        Some((start, _)) if text.len() > VALUE_CHARACTERS => format!("...{}", &text[start..]),
        _ => text,
    };
    format!("{} = {}", path(steps), clip(&shown, VALUE_CHARACTERS))
}

fn path(steps: &[Step<'_>]) -> String {
    let names = steps.iter().map(|step| match *step {
        Step::Member(name) => name.to_owned(),
        Step::Item(index, item) => {
            (item[ITEM_NAME].as_str()).map_or_else(|| index.to_string(), str::to_owned)
        }
    });
    Vec::from_iter(names).join("/")
}
