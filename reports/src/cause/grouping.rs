//! Finds the groups of failures that are shortest to describe.
//!
//! A group is described by a few facts that all its inputs share, and by saying which of the
//! vectors with those facts are its failures. Both are counted in bits (minimum description
//! length). Facts that few passing vectors have make the second part short, and a fact that fits
//! by chance costs more than it saves.

use std::cmp::Reverse;
use std::collections::{BTreeMap, BTreeSet};

use fixedbitset::FixedBitSet;

use super::sample::{Failure, Sample};
use super::symptom::{Manner, fixed_words};

const MOST_FACTS: usize = 3;
/// Failures are alike if a fact of theirs is true of at most one vector in this many.
const RARE: usize = 8;
/// A group is offered to this many of the largest, which bounds the work on a run that fails
/// throughout.
const MOST_HOSTS: usize = 40;

/// What one more cause costs, and what it costs to join two groups that differ in each way.
const CAUSE_BITS: f64 = 6.0;
const OTHER_OP_BITS: f64 = 6.0;
const OTHER_MANNER_BITS: f64 = 16.0;
const OTHER_MEMBERS_BITS: f64 = 10.0;
const OTHER_MESSAGE_BITS: f64 = 12.0;
/// Two faults seldom share a message, and the longer it is the less so.
const SHARED_WORD_BITS: f64 = 4.0;

pub(super) struct Group {
    /// Indexes into the sample's failures.
    pub(super) failures: Vec<usize>,
    /// The facts that are true of all of them, in order.
    pub(super) shared: Vec<usize>,
    /// The vectors that pass where they fail.
    pub(super) peers: FixedBitSet,
    /// The shared facts that best tell them from their peers.
    pub(super) telling: Vec<usize>,
    /// The peers of which the telling facts are true.
    pub(super) exceptions: FixedBitSet,
    bits: f64,
}

pub(super) fn groups(sample: &Sample<'_>) -> Vec<Group> {
    let mut by_symptom = BTreeMap::<_, Vec<_>>::new();
    for (index, failure) in sample.failures.iter().enumerate() {
        by_symptom.entry(&failure.symptom).or_default().push(index);
    }
    let parts = (by_symptom.into_values()).flat_map(|failures| by_wrong_members(sample, failures));
    let mut groups = Vec::from_iter(parts.flat_map(|failures| split(sample, failures)));
    loop {
        let before = groups.len();
        groups = join(sample, groups);
        if groups.len() == before {
            return groups;
        }
    }
}

/// Parts failures so that those which are wrong in a common member stay together.
fn by_wrong_members(sample: &Sample<'_>, failures: Vec<usize>) -> Vec<Vec<usize>> {
    let mut parts: Vec<(BTreeSet<&String>, Vec<usize>)> = Vec::new();
    for failure in failures {
        let mut members = BTreeSet::from_iter(&sample.failures[failure].wrong_members);
        let mut together = Vec::new();
        parts.retain_mut(|(theirs, others)| {
            let is_apart = theirs.is_disjoint(&members) && *theirs != members;
            if !is_apart {
                members.append(theirs);
                together.append(others);
            }
            is_apart
        });
        together.push(failure);
        parts.push((members, together));
    }
    Vec::from_iter(parts.into_iter().map(|(_, failures)| failures))
}

/// Takes the best group out of failures with one symptom, for as long as there is one.
fn split(sample: &Sample<'_>, mut left: Vec<usize>) -> Vec<Group> {
    let mut groups = Vec::new();
    while let Some(group) = best_group(sample, &left) {
        let taken = BTreeSet::from_iter(&group.failures);
        left.retain(|failure| !taken.contains(failure));
        groups.push(group);
    }
    groups.extend(left.into_iter().map(|one| Group::of(sample, vec![one])));
    groups
}

/// Narrows `failures` fact by fact, as long as that saves bits over naming each failure alone.
fn best_group(sample: &Sample<'_>, failures: &[usize]) -> Option<Group> {
    let (mut failures, mut peers) = (failures.to_vec(), peers_of(sample, failures));
    let bits_alone = ((peers.count_ones(..) + 1) as f64).log2();
    let (mut saved, mut spent) = (0.0, 0.0);
    for _ in 0..MOST_FACTS {
        let mut best = None;
        for (fact, count) in commonest_facts(sample, &failures) {
            let at_most = count as f64 * bits_alone - spent;
            if at_most <= saved {
                break;
            }
            let passing = peers.intersection_count(&sample.holders[fact]);
            let saving = at_most - sample.costs[fact] - sample.bits_to_pick(count, passing);
            if saving > saved {
                (best, saved) = (Some(fact), saving);
            }
        }
        let Some(fact) = best else { break };
        let holders = &sample.holders[fact];
        failures.retain(|&failure| holders.contains(sample.failures[failure].vector));
        peers.intersect_with(holders);
        spent += sample.costs[fact];
    }
    let is_found = !failures.is_empty() && (saved > 0.0 || peers.is_clear());
    is_found
        .then(|| Group::of(sample, failures))
        .filter(|group| group.is_alike(sample))
}

/// Each fact of the failures with how many it is true of, the largest count first.
fn commonest_facts(sample: &Sample<'_>, failures: &[usize]) -> Vec<(usize, usize)> {
    let mut counts = vec![0; sample.facts.len()];
    for &failure in failures {
        for &fact in facts_of(sample, failure) {
            counts[fact] += 1;
        }
    }
    let mut counts = Vec::from_iter(counts.into_iter().enumerate().filter(|pair| pair.1 > 0));
    counts.sort_by_key(|&(_, count)| Reverse(count));
    counts
}

/// Joins each group to the larger one with which that saves the most bits, if any.
fn join(sample: &Sample<'_>, mut groups: Vec<Group>) -> Vec<Group> {
    groups.sort_by_key(|group| Reverse(group.failures.len()));
    let mut hosts: Vec<Group> = Vec::new();
    for group in groups {
        let offers = (hosts.iter().enumerate().take(MOST_HOSTS))
            .filter_map(|(index, host)| Some((index, host.joined(sample, &group)?)));
        match offers.max_by(|(_, a), (_, b)| a.1.total_cmp(&b.1)) {
            Some((index, (joined, _))) => hosts[index] = joined,
            None => hosts.push(group),
        }
    }
    hosts
}

impl Group {
    fn of(sample: &Sample<'_>, failures: Vec<usize>) -> Self {
        let mut shared = facts_of(sample, failures[0]).to_vec();
        for &failure in &failures[1..] {
            let vector = sample.failures[failure].vector;
            shared.retain(|&fact| sample.holders[fact].contains(vector));
        }
        let peers = peers_of(sample, &failures);
        Self::described(sample, failures, shared, peers)
    }

    fn described(
        sample: &Sample<'_>,
        failures: Vec<usize>,
        shared: Vec<usize>,
        peers: FixedBitSet,
    ) -> Self {
        let mut group = Self {
            bits: sample.bits_to_pick(failures.len(), peers.count_ones(..)),
            exceptions: peers.clone(),
            telling: Vec::new(),
            failures,
            shared,
            peers,
        };
        while let Some((fact, bits)) = group.next_telling_fact(sample) {
            group.exceptions.intersect_with(&sample.holders[fact]);
            group.telling.push(fact);
            group.bits = bits;
        }
        group
    }

    /// The shared fact that shortens the description most, with the bits that it then takes.
    fn next_telling_fact(&self, sample: &Sample<'_>) -> Option<(usize, f64)> {
        if self.telling.len() == MOST_FACTS || self.exceptions.is_clear() {
            return None;
        }
        let spent: f64 = (self.telling.iter()).map(|&fact| sample.costs[fact]).sum();
        let lengths = self.shared.iter().map(|&fact| {
            let passing = self.exceptions.intersection_count(&sample.holders[fact]);
            let to_pick = sample.bits_to_pick(self.failures.len(), passing);
            (fact, spent + sample.costs[fact] + to_pick)
        });
        lengths
            .min_by(|a, b| a.1.total_cmp(&b.1))
            .filter(|&(_, bits)| bits < self.bits)
    }

    /// The two as one group and the bits that this saves, if it saves any and they are alike.
    fn joined(&self, sample: &Sample<'_>, other: &Self) -> Option<(Self, f64)> {
        let apart = self.bits + other.bits + CAUSE_BITS - self.bits_to_bridge(sample, other)?;
        if apart <= 0.0 {
            return None;
        }
        let mut shared = self.shared.clone();
        shared.retain(|fact| other.shared.binary_search(fact).is_ok());
        let failures = [&self.failures[..], &other.failures].concat();
        let joined = Self::described(sample, failures, shared, &self.peers | &other.peers);
        let saving = apart - joined.bits;
        (saving > 0.0 && joined.is_alike(sample)).then_some((joined, saving))
    }

    /// What the difference between two groups' symptoms costs. `None` if they may not be joined.
    fn bits_to_bridge(&self, sample: &Sample<'_>, other: &Self) -> Option<f64> {
        let [ours, theirs] = [self, other].map(|group| &sample.failures[group.failures[0]]);
        let (a, b) = (&ours.symptom, &theirs.symptom);
        if a.is_known != b.is_known {
            return None;
        }
        let mut bits = 0.0;
        if a.manner != b.manner {
            bits += OTHER_MANNER_BITS;
        }
        if a.message == b.message {
            bits -= SHARED_WORD_BITS * fixed_words(&a.message) as f64;
        } else if !a.message.is_empty() && !b.message.is_empty() {
            bits += OTHER_MESSAGE_BITS;
        }
        if !self.members(sample).any(|member| member.symptom.op == b.op) {
            bits += OTHER_OP_BITS;
        } else if !theirs.wrong_members.is_empty()
            && (self.members(sample))
                .all(|ours| ours.wrong_members.is_disjoint(&theirs.wrong_members))
        {
            bits += OTHER_MEMBERS_BITS;
        }
        Some(bits)
    }

    /// Whether more speaks for one fault than that a run seldom has many.
    fn is_alike(&self, sample: &Sample<'_>) -> bool {
        let first = &sample.failures[self.failures[0]];
        let mut members = self.members(sample);
        let has_one_message = !first.symptom.message.is_empty()
            && (members.clone()).all(|member| member.symptom.message == first.symptom.message);
        let has_one_encoding = first.only_in.is_some()
            && (members.clone()).all(|member| member.only_in == first.only_in);
        if has_one_message || has_one_encoding || self.vectors(sample).len() == 1 {
            return true;
        }
        if self.telling.is_empty()
            && (members.clone()).any(|one| one.symptom.op != first.symptom.op)
        {
            // Each operation has its own ways to be wrong, but all may refuse for one reason.
            let manner = first.symptom.manner;
            return self.peers.is_clear()
                && manner != Manner::AnswersWrongly
                && members.all(|member| member.symptom.manner == manner);
        }
        let (failing, passing) = (self.failures.len(), self.fewest_passing(sample));
        failing >= passing || (failing + passing) * RARE <= failing + self.peers.count_ones(..)
    }

    /// The fewest peers that the telling facts, or any one shared fact, leave.
    fn fewest_passing(&self, sample: &Sample<'_>) -> usize {
        (self.shared.iter())
            .map(|&fact| self.peers.intersection_count(&sample.holders[fact]))
            .fold(self.exceptions.count_ones(..), usize::min)
    }

    pub(super) fn members<'s, 'a>(
        &self,
        sample: &'s Sample<'a>,
    ) -> impl Iterator<Item = &'s Failure<'a>> + Clone {
        self.failures.iter().map(|&index| &sample.failures[index])
    }

    pub(super) fn vectors(&self, sample: &Sample<'_>) -> BTreeSet<usize> {
        self.members(sample).map(|member| member.vector).collect()
    }
}

fn facts_of<'s>(sample: &'s Sample<'_>, failure: usize) -> &'s [usize] {
    &sample.vectors[sample.failures[failure].vector].facts
}

fn peers_of(sample: &Sample<'_>, failures: &[usize]) -> FixedBitSet {
    let mut peers = sample.no_vectors();
    for &failure in failures {
        peers.union_with(&sample.failures[failure].peers);
    }
    peers
}
