//! One cause: its witness, its trigger, and when another is the same.

use std::collections::BTreeSet;

use moconform_reports::{self as reports, Case, Certainty, Witness};
use serde_json::Value;

use super::change::Change;
use super::facts::Facts;
use super::lab::Experiment;
use super::neighbour::Neighbour;
use super::subject::Subject;
use super::wording;
use crate::members::visit;
use crate::names::listed;

pub(super) struct Cause {
    heading: String,
    pub(super) witness: Witness,
    pub(super) symptom: String,
    pub(super) about: BTreeSet<String>,
    /// What two shrunk failures of this cause have in common. `None` if that is only `about`.
    pub(super) key: Option<String>,
    /// Whether it is about what a reader or a writer got wrong, and not about a choice.
    is_by_member: bool,
    /// The change that tells whether a failure belongs here, if there is one that is narrow enough.
    pub(super) test: Option<Change>,
    topic: Option<String>,
    /// The leaf of the tree that changed, with its value in the failure and in the pass.
    moved: Option<(String, Value, Value)>,
    /// Whether the product threw or crashed.
    pub(super) is_broken: bool,
    /// Places in the run.
    pub(super) members: Vec<usize>,
}

impl Cause {
    pub(super) fn new(failure: &Experiment, neighbour: Option<&Neighbour>) -> Self {
        let (about, symptom) = (Facts::of(failure).about, failure.symptom());
        let trigger = neighbour.map(|neighbour| trigger(failure, neighbour));
        let (op, subject) = (failure.case.form.op, Subject::of(&failure.case));
        let key = match trigger.as_ref().map(|(change, _)| change) {
            // An exception or a sanitizer's report names its cause, whatever leads to it.
            _ if failure.entry.outcome.is_broken() && failure.entry.message().is_some() => {
                Some(String::new())
            }
            _ if !failure.is_valid() && !about.is_empty() => None,
            Some(Change::Nodes(_) | Change::Member(..)) | None
                if !op.decides && !about.is_empty() =>
            {
                None
            }
            Some(Change::Member(name, _)) if subject.is_empty() => Some(name.clone()),
            Some(Change::Nodes(nodes)) if !nodes.is_empty() => Some(format!("{nodes:?}")),
            Some(Change::Member(..)) | None if !subject.is_empty() => Some(format!("{subject:?}")),
            Some(change) => Some(format!("{change:?}")),
            None => Some(op.name.into()),
        };
        // The other `bin` is not in the statement, so its request is no witness.
        let shown = neighbour.filter(|it| !matches!(it.change, Change::Bin(_)));
        let mut witness = wording::witness(&[], failure, shown.map(|it| &it.passes));
        if witness.change.is_empty() && shown.is_some() {
            witness.change = "only the way in which the document is written".into();
        }
        Self {
            heading: wording::heading(failure, neighbour),
            topic: neighbour.and_then(|neighbour| topic(failure, neighbour)),
            is_by_member: key.is_none() || matches!(trigger, Some((Change::Encoding { .. }, _))),
            key,
            test: trigger
                .filter(|(_, is_narrow)| *is_narrow && failure.is_valid())
                .map(|(change, _)| change),
            moved: neighbour
                .and_then(|it| it.moved.clone())
                .filter(|(leaf, ..)| has_leaf(failure, leaf)),
            is_broken: failure.entry.outcome.is_broken(),
            members: Vec::new(),
            witness,
            symptom,
            about,
        }
    }

    /// The cause of failures that need an earlier request.
    pub(super) fn of_leak(failure: &Experiment, witness: Witness, key: Option<String>) -> Self {
        let manner = failure.entry.manner();
        Self {
            heading: format!("keeps something from an earlier request, and then {manner}"),
            is_by_member: false,
            about: BTreeSet::new(),
            witness,
            key,
            ..Self::new(failure, None)
        }
    }

    pub(super) fn is_like(&self, other: &Self) -> bool {
        let has_key = self.key.is_some() && self.key == other.key;
        if self.symptom != other.symptom {
            let is_of_writing = self.test.as_ref().is_some_and(Change::is_of_writing);
            return has_key && is_of_writing && !self.is_broken && !other.is_broken;
        }
        let by_member =
            (self.is_by_member || other.is_by_member) && !self.about.is_disjoint(&other.about);
        has_key || by_member || self.has_same_move(other)
    }

    /// The same leaf changed, or the same value in a sister leaf. Any two flags share their values.
    fn has_same_move(&self, other: &Self) -> bool {
        (self.moved.as_ref().zip(other.moved.as_ref())).is_some_and(|((leaf, old, new), it)| {
            *leaf == it.0 || !old.is_boolean() && (old, new) == (&it.1, &it.2)
        })
    }

    pub(super) fn finish(self, entries: &[Case]) -> (reports::Cause, Option<String>) {
        let members = || self.members.iter().map(|&at| &entries[at]);
        let ops = listed("", members().map(|entry| entry.op.clone()).collect());
        let mut cause = reports::Cause::default();
        cause.summary = format!("{}: {}", ops.unwrap_or_default().trim(), self.heading);
        cause.cases = members().map(|entry| entry.id.clone()).collect();
        let has_neighbour = !self.witness.passes.is_empty() || self.test.is_some();
        cause.certainty = if has_neighbour {
            Certainty::Strong
        } else {
            Certainty::Likely
        };
        cause.evidence = match self.test {
            Some(_) => "each case passes after the same change, or shrinks to the same request",
            None => "each case shrinks to a request that fails in the same way",
        }
        .into();
        cause
            .leaves
            .extend(Some(self.witness.change.clone()).filter(|it| !it.is_empty()));
        cause.witness = Some(self.witness);
        (cause, self.topic)
    }
}

fn has_leaf(failure: &Experiment, leaf: &str) -> bool {
    let mut has_it = false;
    if let Some(tree) = failure.variant.source.tree() {
        visit("", tree, &mut |name, _| has_it |= name == leaf);
    }
    has_it
}

/// What makes the product fail, and whether taking it out leaves other bugs in sight.
fn trigger(failure: &Experiment, neighbour: &Neighbour) -> (Change, bool) {
    let subject = Subject::of(&failure.case);
    let leaves = subject.leaves(failure.case.source.spec);
    match &neighbour.change {
        Change::Member(name, _) if leaves.iter().any(|one| one.ends_with(name)) => {
            (Change::Nodes(subject), true)
        }
        // Without a whole list or node, the bugs in its leaves are gone too.
        Change::Nodes(nodes) => (
            neighbour.change.clone(),
            !nodes.leaves(failure.case.source.spec).is_empty(),
        ),
        // Another whole header value or message has nothing in common with this one.
        Change::Member(name, _) => {
            let is_whole = failure.variant.source.text(name).is_some();
            (neighbour.change.clone(), !is_whole)
        }
        other => (other.clone(), true),
    }
}

/// The leaf or the spelling whose clause the cause is about.
fn topic(failure: &Experiment, neighbour: &Neighbour) -> Option<String> {
    match (&neighbour.change, &neighbour.moved) {
        (Change::Spelling(name), _) => name.clone(),
        (_, Some((leaf, ..))) => Some(leaf.clone()),
        (Change::Nodes(subject), _) => subject.leaves(failure.case.source.spec).pop(),
        _ => None,
    }
}
