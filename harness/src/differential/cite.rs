//! The requirement that a generated case is about: that of the `must` vectors most like it.

use std::collections::{BTreeMap, BTreeSet};

use moconform_reference::Spec;
use moconform_vectors::{Answer, Level, Requirement, Suite, Vector};

use super::difference::visit_members;
use crate::generate::GeneratedCase;

/// The members whose text tells what a case is about.
const TELLING: [&str; 6] = ["access", "commands", "leaf", "request", "sender", "value"];

/// The names in a vector's input, the words of its telling members, and whether it is rejected.
fn traits(vector: &Vector) -> BTreeSet<String> {
    let mut traits = BTreeSet::from([format!("{}", matches!(vector.allowed[0], Answer::Ok(_)))]);
    for (name, value) in &vector.input {
        let mut first_values = BTreeMap::new();
        visit_members(name, value, &mut |name, value| {
            traits.insert(name.to_owned());
            // A case about order or precedence has a second item, and a leaf in which the two differ.
            let is_leaf = !value.is_array() && !value.is_object();
            if is_leaf
                && first_values
                    .entry(name.to_owned())
                    .or_insert_with(|| value.clone())
                    != value
            {
                traits.insert(format!("{name} differs"));
            }
            traits.extend((*value == true).then(|| format!("{name} holds")));
            let times = value["TimeStart"].as_str().zip(value["TimeStop"].as_str());
            traits.extend(
                times
                    .filter(|(start, stop)| stop < start)
                    .map(|_| "overnight".into()),
            );
            traits.extend(value.get(1).map(|_| format!("{name}[]")));
            let text = value
                .as_str()
                .filter(|_| TELLING.contains(&name))
                .unwrap_or_default();
            traits.extend(
                text.split(|c: char| " \t\n;=,\"<>/".contains(c))
                    .map(str::to_ascii_lowercase),
            );
            traits.extend(text.matches([',', ' ', '\t', '"', '\\']).map(Into::into));
        });
    }
    traits
}

pub(super) fn requirement<'s>(suite: &'s Suite, trial: &GeneratedCase) -> Option<&'s Requirement> {
    // A check that two releases share names the clause of just one.
    let fault = trial.fault.as_ref().filter(|fault| {
        let is_cited = |spec: &Spec| spec.document() == fault.clause.document;
        is_cited(&trial.spec) || !Spec::ALL.iter().any(is_cited)
    });
    let is_at_fault = |requirement: &Requirement| {
        fault.is_some_and(|fault| {
            (fault.clause.document, fault.clause.number)
                == (&requirement.document, &requirement.clause)
        })
    };
    let peers = suite
        .vectors()
        .iter()
        .filter(|vector| vector.op == trial.op.name)
        .filter_map(|vector| {
            let specs = &vector.specs;
            let citation = specs
                .get(trial.spec.as_str())
                .filter(|citation| citation.level == Level::Must)?;
            Some((
                traits(vector),
                suite.requirement(citation.requirements.first()?)?,
            ))
        });
    let peers: Vec<_> = peers.collect();
    let mut frequency = BTreeMap::new();
    for name in peers.iter().flat_map(|(traits, _)| traits) {
        *frequency.entry(name).or_insert(0_usize) += 1;
    }
    // A rare trait tells more than a common one.
    let weight = |name: &String| {
        frequency
            .get(name)
            .map_or(0, |count| (2 * peers.len() / count).ilog2())
    };
    let own = traits(&trial.vector);
    let likeness = |traits: &BTreeSet<String>| {
        let shared: u32 = own.intersection(traits).map(weight).sum();
        1000 * shared / own.union(traits).map(weight).sum::<u32>().max(1)
    };
    // One vector may be alike by chance, so each requirement is scored by its closest three.
    let mut scores = BTreeMap::<_, Vec<_>>::new();
    for (traits, cited) in &peers {
        scores
            .entry(&cited.id)
            .or_default()
            .push(likeness(traits).pow(2));
    }
    scores
        .values_mut()
        .for_each(|scores| scores.sort_unstable());
    let score = |cited: &Requirement| scores[&cited.id].iter().rev().take(3).sum::<u32>();
    let nearest = peers
        .iter()
        .rev()
        .map(|&(_, cited)| cited)
        .max_by_key(|cited| (is_at_fault(cited), score(cited)));
    // The clause that the reference names for a rejection outranks any likeness.
    let named = || {
        suite
            .requirements()
            .iter()
            .find(|requirement| is_at_fault(requirement))
    };
    nearest
        .filter(|cited| is_at_fault(cited))
        .or_else(named)
        .or(nearest)
}
