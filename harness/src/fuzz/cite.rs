//! Finds the requirement that a generated case is about: that of the `must` vectors most like it.

use std::collections::{BTreeMap, BTreeSet};

use moconform_reference::andsf::name;
use moconform_reference::{Clause, Spec};
use moconform_vectors::{Answer, Level, Requirement, Suite, Vector};
use serde_json::{Map, Value};

use crate::generate::FuzzCase;
use crate::members::visit;

/// The members whose text tells what a case is about.
const TELLING: [&str; 6] = ["access", "commands", "leaf", "request", "sender", "value"];

/// What a vector is compared by: the names in its input, the words of its telling members, and
/// whether it is rejected.
type Traits = BTreeSet<String>;

/// A `must` vector of the same operation and spec as the generated case.
struct Peer<'s> {
    traits: Traits,
    cited: &'s Requirement,
}

pub(super) fn requirement<'s>(suite: &'s Suite, case: &FuzzCase) -> Option<&'s Requirement> {
    let peers = peers(suite, case);
    let scores = scores(
        &traits(
            case.form.op.name,
            &case.source.to_stored(),
            &case.expectation.to_stored(),
        ),
        &peers,
    );
    let broken = broken_clause(case);
    let nearest = peers
        .iter()
        .rev()
        .map(|peer| peer.cited)
        .max_by_key(|cited| (is_of(cited, broken), scores[cited.id.as_str()]));
    if nearest.is_some_and(|cited| is_of(cited, broken)) {
        return nearest;
    }
    // The clause that the reference names for a rejection outranks any likeness.
    let mut all = suite.requirements().iter();
    all.find(|requirement| is_of(requirement, broken))
        .or(nearest)
}

/// The clause for which the reference rejects the case, unless it is another spec's: a check that
/// two releases share names the clause of just one.
fn broken_clause(case: &FuzzCase) -> Option<Clause> {
    let clause = case.fault.as_ref()?.clause;
    let is_of_a_spec = Spec::ALL
        .iter()
        .any(|spec| spec.document() == clause.document);
    (case.source.spec.document() == clause.document || !is_of_a_spec).then_some(clause)
}

fn is_of(requirement: &Requirement, clause: Option<Clause>) -> bool {
    clause.is_some_and(|clause| {
        clause.document == requirement.document && clause.number == requirement.clause
    })
}

fn peers<'s>(suite: &'s Suite, case: &FuzzCase) -> Vec<Peer<'s>> {
    suite
        .vectors()
        .iter()
        .filter(|vector| vector.op == case.form.op.name)
        .filter_map(|vector| peer(suite, vector, case.source.spec))
        .collect()
}

fn peer<'s>(suite: &'s Suite, vector: &Vector, spec: Spec) -> Option<Peer<'s>> {
    let citation = vector.specs.get(spec.as_str())?;
    if citation.level != Level::Must {
        return None;
    }
    Some(Peer {
        cited: suite.requirement(citation.requirements.first()?)?,
        traits: traits(&vector.op, &vector.input, &vector.allowed),
    })
}

/// For the id of each cited requirement, how like `own` its vectors are.
fn scores<'s>(own: &Traits, peers: &[Peer<'s>]) -> BTreeMap<&'s str, u32> {
    let weights = weights(peers);
    let mut squares = BTreeMap::<_, Vec<_>>::new();
    for peer in peers {
        let square = likeness(own, &peer.traits, &weights).pow(2);
        squares
            .entry(peer.cited.id.as_str())
            .or_default()
            .push(square);
    }
    squares
        .into_iter()
        .map(|(id, squares)| (id, best_three(squares)))
        .collect()
}

/// One vector may be alike by chance, so a requirement is scored by its closest three.
fn best_three(mut scores: Vec<u32>) -> u32 {
    scores.sort_unstable();
    scores.iter().rev().take(3).sum()
}

/// A rare feature tells more than a common one.
fn weights<'p>(peers: &'p [Peer<'_>]) -> BTreeMap<&'p String, u32> {
    let mut counts = BTreeMap::new();
    for feature in peers.iter().flat_map(|peer| &peer.traits) {
        *counts.entry(feature).or_insert(0_usize) += 1;
    }
    counts
        .into_iter()
        .map(|(feature, count)| (feature, (2 * peers.len() / count).ilog2()))
        .collect()
}

/// The weight of the traits that both have, in thousandths of those that either has.
fn likeness(a: &Traits, b: &Traits, weights: &BTreeMap<&String, u32>) -> u32 {
    let shared: u32 = a
        .intersection(b)
        .filter_map(|feature| weights.get(feature))
        .sum();
    let all: u32 = a.union(b).filter_map(|feature| weights.get(feature)).sum();
    1000 * shared / all.max(1)
}

fn traits(op: &str, input: &Map<String, Value>, allowed: &[Answer]) -> Traits {
    let is_accepted = matches!(allowed[0], Answer::Ok(_));
    let mut traits = Traits::from([is_accepted.to_string()]);
    for (name, value) in input {
        let mut first_values = BTreeMap::new();
        visit(name, value, &mut |name, value| {
            add_member(&mut traits, name, value);
            if let Some(text) = value.as_str().filter(|_| TELLING.contains(&name)) {
                add_text(&mut traits, text, op);
            }
            if differs_from_first(&mut first_values, name, value) {
                traits.insert(format!("{name} differs"));
            }
        });
    }
    traits
}

/// A case about order or precedence has a second item, and a leaf in which the two differ.
fn differs_from_first(
    first_values: &mut BTreeMap<String, Value>,
    name: &str,
    value: &Value,
) -> bool {
    if value.is_array() || value.is_object() {
        return false;
    }
    let first = first_values
        .entry(name.to_owned())
        .or_insert_with(|| value.clone());
    first != value
}

fn add_member(traits: &mut Traits, name: &str, value: &Value) {
    traits.insert(name.to_owned());
    if *value == true {
        traits.insert(format!("{name} holds"));
    }
    if is_overnight(value) {
        traits.insert("overnight".into());
    }
    if value.get(1).is_some() {
        traits.insert(format!("{name}[]"));
    }
}

fn is_overnight(window: &Value) -> bool {
    match (
        window[name::TIME_START].as_str(),
        window[name::TIME_STOP].as_str(),
    ) {
        (Some(start), Some(stop)) => stop < start,
        _ => false,
    }
}

fn add_text(traits: &mut Traits, text: &str, op: &str) {
    // To the grammar one token is like another, so there only the marks tell.
    if op == "pani.parse" {
        traits.extend(text.matches([';', '=', '[']).map(Into::into));
    } else {
        let words = text.split(|c: char| " \t\n;=,\"<>/".contains(c));
        traits.extend(words.map(str::to_ascii_lowercase));
    }
    traits.extend(text.matches([',', ' ', '\t', '"', '\\']).map(Into::into));
}
