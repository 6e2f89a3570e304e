//! Looks for the nearest request that passes.

use std::collections::{BTreeSet, HashMap};

use moconform_reference::BinSpelling;
use serde_json::{Value, json};

use super::change::{Change, Characters, edit_leaves, plainly_written, spelling_of, visit_leaves};
use super::facts::Facts;
use super::lab::{Experiment, Lab, Variant};
use super::subject::Subject;
use crate::cases::PlannedCase;
use crate::generate::FuzzCase;
use crate::input::{COMMANDS, Input};
use crate::members::{ITEM_NAME, visit};
use crate::session::Halt;

/// How many of the commonest values of a leaf are tried, and how many of the most similar.
const DONORS: usize = 3;

/// A request that passes, and how it differs from the one that fails.
#[derive(Clone)]
pub(super) struct Neighbour {
    pub(super) passes: Experiment,
    pub(super) change: Change,
    /// The leaf that changed, with its value in the failure and here.
    pub(super) moved: Option<(String, Value, Value)>,
}

/// The values that each leaf has in the cases that passed, the commonest first.
pub(super) struct Donors(HashMap<String, Vec<Value>>);

impl Donors {
    pub(super) fn of<'c>(passed: impl Iterator<Item = &'c PlannedCase<'c>>) -> Self {
        let mut counts = HashMap::<String, HashMap<Value, usize>>::new();
        for case in passed {
            visit_leaves(&case.source, &mut |name, value| {
                let of_leaf = counts.entry(name.into()).or_default();
                *of_leaf.entry(value.clone()).or_default() += 1;
            });
        }
        Self(HashMap::from_iter(counts.into_iter().map(
            |(name, counts)| {
                let mut values = Vec::from_iter(counts);
                values.sort_by_cached_key(|(value, count)| (usize::MAX - count, value.to_string()));
                (name, values.into_iter().map(|(value, _)| value).collect())
            },
        )))
    }

    /// Other values for a leaf of `input`: those beside it, the most similar, and the commonest.
    fn for_leaf(&self, input: &Input, leaf: &str, old: &Value) -> Vec<Value> {
        let mut values = Vec::new();
        visit_leaves(input, &mut |name, it| {
            values.extend((name == leaf).then(|| it.clone()))
        });
        let common = self.0.get(leaf).map_or(&[][..], Vec::as_slice);
        let mut similar = Vec::from_iter(common.iter().filter(|&value| value != old));
        similar.sort_by_cached_key(|value| distance(old, value));
        values.extend(
            similar
                .into_iter()
                .take(DONORS)
                .chain(common.iter().take(DONORS))
                .cloned(),
        );
        let mut seen = vec![old.clone()];
        values.retain(|value| {
            !seen.contains(value) && {
                seen.push(value.clone());
                true
            }
        });
        values
    }
}

/// Numbers are near by their difference, and texts by what lies between their common ends.
fn distance(old: &Value, new: &Value) -> u64 {
    if let Some((old, new)) = old.as_i64().zip(new.as_i64()) {
        return old.abs_diff(new);
    }
    let (old, new) = (old.to_string().into_bytes(), new.to_string().into_bytes());
    let start = old.iter().zip(&new).take_while(|(a, b)| a == b).count();
    let ends = old[start..].iter().rev().zip(new[start..].iter().rev());
    (old.len().max(new.len()) - start - ends.take_while(|(a, b)| a == b).count()) as u64
}

struct Candidate {
    variant: Variant,
    change: Change,
    moved: Option<(String, Value, Value)>,
}

/// `failure` is shrunk.
pub(super) fn find(
    lab: &mut Lab<'_>,
    failure: &Experiment,
    donors: &Donors,
) -> Result<Option<Neighbour>, Halt> {
    let whole = |change: Change| {
        Some(Candidate {
            variant: change.apply(failure)?,
            change,
            moved: None,
        })
    };
    let subject = Subject::of(&failure.case);
    let spelling =
        plainly_written(&failure.variant).map(|_| Change::Spelling(spelling_of(failure)));
    let first = spelling
        .into_iter()
        .chain(BinSpelling::ALL.iter().map(|&bin| Change::Bin(bin)));
    let mut members = BTreeSet::new();
    visit("", &failure.variant.source.members, &mut |name, _| {
        _ = members.insert(name.to_owned())
    });
    let removals = members.into_iter().map(|name| Change::Member(name, None));
    let encodings = lab.hello.encodings_of(failure.case.source.spec).into_iter();
    let encodings = encodings.filter_map(|to| {
        Some(Change::Encoding {
            from: failure.variant.writing.encoding?,
            to,
        })
    });
    let nodes = subject.parts().into_iter();
    let last = nodes.map(Change::Nodes).chain(encodings).chain(removals);

    let moves = ranked(lab, failure, &subject, moves(&failure.variant, donors));
    for Candidate {
        variant,
        change,
        moved,
    } in first
        .filter_map(whole)
        .chain(moves)
        .chain(last.filter_map(whole))
    {
        let is_new = |case: &FuzzCase| differs(case, &failure.case, &change);
        // A reply that agrees with a reading is right too.
        let Some(case) = lab.admitted(&variant).filter(is_new) else {
            continue;
        };
        let passes = lab.send(variant, case)?;
        if passes.passes() {
            return Ok(Some(Neighbour {
                passes,
                change,
                moved,
            }));
        }
    }
    Ok(None)
}

/// Another `bin` spelling changes nothing in a request without such a leaf.
fn differs(case: &FuzzCase, failed: &FuzzCase, change: &Change) -> bool {
    let (new, old) = (&case.request.input, &failed.request.input);
    match change {
        Change::Bin(_) if !case.form.op.writes() => new.object != old.object,
        _ => new != old,
    }
}

/// Each leaf with another value. Leaves that are equal stay so, or the request would ask something
/// else; but one may become equal to another of its name.
fn moves(variant: &Variant, donors: &Donors) -> Vec<Candidate> {
    let (source, mut leaves, mut all) = (&*variant.source, Vec::new(), Vec::new());
    visit_leaves(source, &mut |name, value| {
        let leaf = (name.to_owned(), value.clone());
        leaves.extend((!leaves.contains(&leaf)).then_some(leaf));
    });
    for (leaf, old) in &leaves {
        let text = old.as_str().filter(|_| !is_long(old)).unwrap_or_default();
        // Commands name the items that they are about.
        if leaf == ITEM_NAME && source.text(COMMANDS).is_some() {
            continue;
        }
        let kinds = Characters::of(text).into_iter();
        let plainer = kinds.map(|kind| (json!(kind.without(text)), Change::Characters(kind)));
        let others = donors
            .for_leaf(source, leaf, old)
            .into_iter()
            .filter(|_| leaf != ITEM_NAME);
        let others = others.map(|new| (new.clone(), Change::Member(leaf.clone(), Some(new))));
        for (new, change) in plainer.chain(others) {
            let mut edited = source.clone();
            edit_leaves(&mut edited, &mut |name, value| {
                if value == old && (name == leaf || old.is_string()) {
                    value.clone_from(&new);
                }
            });
            let moved = Some((leaf.clone(), old.clone(), new));
            all.push(Candidate {
                variant: variant.with_source(edited),
                change,
                moved,
            });
        }
    }
    all
}

/// A document or a message, and no value.
pub(super) fn is_long(value: &Value) -> bool {
    value
        .as_str()
        .is_some_and(|text| text.contains("</") || text.lines().count() > 2)
}

/// The most telling moves first. Many pass only because they ask something else.
fn ranked(
    lab: &Lab<'_>,
    failure: &Experiment,
    subject: &Subject,
    moves: Vec<Candidate>,
) -> Vec<Candidate> {
    let wanted = first_answer(&failure.case);
    let (needed, wrong) = (
        subject.leaves_in(&failure.case.source),
        Facts::of(failure).about,
    );
    let is_wrong_choice = failure.case.form.op.decides && !needed.is_empty();
    let mut ranked = Vec::from_iter(moves.into_iter().filter_map(|candidate| {
        let answer = first_answer(&lab.case_of(&candidate.variant)?);
        let leaf = &candidate.moved.as_ref()?.0;
        let is_needed = needed.iter().any(|one| one.ends_with(leaf.as_str()));
        // What passes has to be valid, and a rule to be decided by the leaves that it needs.
        let chooses = says_something(answer.as_ref().filter(|_| is_needed || !is_wrong_choice)?);
        let is_case = matches!(
            candidate.change,
            Change::Characters(Characters::Upper | Characters::Lower)
        );
        // Another letter case tells much if the answer stays, and little if it does not.
        let is_same = answer == wanted;
        Some((
            (
                wrong.contains(leaf),
                is_needed,
                chooses,
                is_same,
                is_case == is_same,
            ),
            candidate,
        ))
    }));
    ranked.sort_by_key(|(rank, _)| std::cmp::Reverse(*rank));
    ranked.into_iter().map(|(_, candidate)| candidate).collect()
}

fn first_answer(case: &FuzzCase) -> Option<Value> {
    case.expectation.answers().first().map(|one| one.to_json())
}

/// An empty answer is what most changes lead to, and passes for that reason alone.
fn says_something(answer: &Value) -> bool {
    let mut members = answer.as_object().into_iter().flatten();
    !members.any(|(_, value)| value.is_null() || *value == json!([]))
}
