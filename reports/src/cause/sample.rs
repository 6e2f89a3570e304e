//! The table that grouping works on: which vectors fail, which pass, and the facts of each.
//!
//! It counts vectors and not cases, since the encodings and releases of one vector are one piece
//! of evidence.

use std::collections::{BTreeMap, BTreeSet, HashMap, HashSet};

use fixedbitset::FixedBitSet;

use super::Question;
use super::fact::{Fact, Part, Property, visit_facts};
use super::symptom::{self, Manner};
use crate::{Case, Outcome, Report, difference};

/// The question of each vector, by its spec and id.
pub(super) type Inputs<'a> = HashMap<(&'a str, &'a str), Option<Question>>;

/// A fact is usual if it is true of one vector in this many.
const USUAL: usize = 4;

pub(super) struct Sample<'a> {
    pub(super) report: &'a Report,
    pub(super) vectors: Vec<Vector<'a>>,
    pub(super) failures: Vec<Failure<'a>>,
    pub(super) facts: Vec<Fact<'a>>,
    /// For each fact, the bits that it takes to name it.
    pub(super) costs: Vec<f64>,
    /// For each fact, the vectors of which it is true.
    pub(super) holders: Vec<FixedBitSet>,
    /// `log2(n!)` for each n up to the number of vectors and failures.
    log_factorials: Vec<f64>,
}

pub(super) struct Vector<'a> {
    pub(super) question: Option<&'a Question>,
    pub(super) cases: Vec<&'a Case>,
    /// Indexes into the sample's facts, in order.
    pub(super) facts: Vec<usize>,
}

/// The cases of one vector that fail with one symptom.
pub(super) struct Failure<'a> {
    pub(super) vector: usize,
    pub(super) cases: Vec<&'a Case>,
    pub(super) symptom: Symptom<'a>,
    /// The vectors that pass, and fail nowhere, in the operation, specs and encodings of its cases.
    pub(super) peers: FixedBitSet,
    /// The members in which the answer is wrong.
    pub(super) wrong_members: BTreeSet<String>,
    /// The encodings in which it fails, if the vector passes in another.
    pub(super) only_in: Option<BTreeSet<&'a str>>,
}

#[derive(Clone, PartialEq, Eq, PartialOrd, Ord)]
pub(super) struct Symptom<'a> {
    pub(super) is_known: bool,
    pub(super) op: &'a str,
    pub(super) manner: Manner,
    /// The adapter's message without its particulars. Empty if it gave none.
    pub(super) message: Vec<&'a str>,
}

/// The cases that decide the verdict and have a result, in the operations that have a failure.
pub(super) fn compared_cases(report: &Report) -> impl Iterator<Item = &Case> {
    let failures = report.cases.iter().filter(|case| case.fails_verdict());
    let ops: HashSet<_> = failures.map(|case| &case.op).collect();
    report.cases.iter().filter(move |case| {
        case.is_decisive()
            && (case.outcome == Outcome::Pass || case.outcome.is_failure())
            && ops.contains(&case.op)
    })
}

fn setting(case: &Case) -> (&str, &str, Option<&str>) {
    (&case.op, &case.spec, case.encoding.as_deref())
}

impl<'a> Sample<'a> {
    pub(super) fn new(report: &'a Report, inputs: &'a Inputs<'_>) -> Self {
        let question = |case: &'a Case| inputs.get(&(&*case.spec, case.vector_id()))?.as_ref();
        let mut by_vector = BTreeMap::<_, Vec<_>>::new();
        for case in compared_cases(report) {
            let key = (
                &case.op,
                case.vector_id(),
                question(case).map(|it| it.vector),
            );
            by_vector.entry(key).or_default().push(case);
        }
        let vectors = by_vector.into_values().map(|cases| Vector {
            question: question(cases[0]),
            cases,
            facts: Vec::new(),
        });
        let mut sample = Self {
            report,
            vectors: vectors.collect(),
            failures: Vec::new(),
            facts: Vec::new(),
            costs: Vec::new(),
            holders: Vec::new(),
            log_factorials: Vec::new(),
        };
        sample.add_outcomes();
        sample.add_facts();
        sample.log_factorials = log_factorials(sample.vectors.len() + sample.failures.len());
        sample
    }

    pub(super) fn no_vectors(&self) -> FixedBitSet {
        FixedBitSet::with_capacity(self.vectors.len())
    }

    /// The bits that it takes to say which of so many vectors are the failing ones.
    pub(super) fn bits_to_pick(&self, failing: usize, passing: usize) -> f64 {
        let log = &self.log_factorials;
        log[failing + passing] - log[failing] - log[passing]
    }

    fn add_outcomes(&mut self) {
        let mut passing = HashMap::new();
        for (index, vector) in self.vectors.iter().enumerate() {
            let failures = failures_of(index, &vector.cases);
            for case in vector.cases.iter().filter(|_| failures.is_empty()) {
                let entry = passing.entry(setting(case));
                entry.or_insert_with(|| self.no_vectors()).insert(index);
            }
            self.failures.extend(failures);
        }
        for Failure { cases, peers, .. } in &mut self.failures {
            for vectors in cases.iter().filter_map(|case| passing.get(&setting(case))) {
                peers.union_with(vectors);
            }
        }
    }

    fn add_facts(&mut self) {
        let mut table = FactTable::default();
        for vector in &mut self.vectors {
            if let Some(question) = vector.question {
                visit_facts(question, &mut |fact, _, _| {
                    vector.facts.push(table.index(fact));
                });
            }
            for id in vector.cases.iter().flat_map(|case| &case.requirements) {
                vector.facts.push(table.index(Fact::Tests(id)));
            }
            vector.facts.sort_unstable();
            vector.facts.dedup();
        }
        for of_one_op in (self.vectors).chunk_by_mut(|a, b| a.cases[0].op == b.cases[0].op) {
            add_absences(of_one_op, &mut table);
        }
        self.holders = vec![self.no_vectors(); table.facts.len()];
        for (index, vector) in self.vectors.iter().enumerate() {
            for &fact in &vector.facts {
                self.holders[fact].insert(index);
            }
        }
        for (fact, holders) in table.facts.iter().zip(&self.holders) {
            let is_usual = holders.count_ones(..) * USUAL > self.vectors.len();
            self.costs.push(fact.cost(is_usual));
        }
        self.facts = table.facts;
    }
}

#[derive(Default)]
struct FactTable<'a> {
    facts: Vec<Fact<'a>>,
    indexes: HashMap<Fact<'a>, usize>,
}

impl<'a> FactTable<'a> {
    fn index(&mut self, fact: Fact<'a>) -> usize {
        *self.indexes.entry(fact).or_insert_with(|| {
            self.facts.push(fact);
            self.facts.len() - 1
        })
    }
}

/// A wrong default shows in the inputs that lack a usual member.
fn add_absences<'a>(vectors: &mut [Vector<'a>], table: &mut FactTable<'a>) {
    let mut counts = BTreeMap::<_, usize>::new();
    for &fact in vectors.iter().flat_map(|vector| &vector.facts) {
        if let Fact::Member(Part::Document | Part::Input, _, Property::Present) = table.facts[fact]
        {
            *counts.entry(fact).or_default() += 1;
        }
    }
    for (present, count) in counts {
        let Fact::Member(part, name, _) = table.facts[present] else {
            continue;
        };
        if count * USUAL < vectors.len() {
            continue;
        }
        let absent = table.index(Fact::Member(part, name, Property::Absent));
        for Vector { facts, .. } in &mut *vectors {
            if facts.binary_search(&present).is_err() {
                facts.insert(facts.partition_point(|&fact| fact < absent), absent);
            }
        }
    }
}

fn failures_of<'a>(vector: usize, cases: &[&'a Case]) -> Vec<Failure<'a>> {
    let mut by_symptom = BTreeMap::<_, Vec<_>>::new();
    for &case in cases.iter().filter(|case| case.outcome.is_failure()) {
        let symptom = Symptom {
            is_known: case.known_failure.is_some(),
            op: &case.op,
            manner: Manner::of(case),
            message: symptom::pattern(symptom::message(case).unwrap_or_default()),
        };
        by_symptom.entry(symptom).or_default().push(case);
    }
    let failures = by_symptom.into_iter().map(|(symptom, failed)| {
        let differences = difference::of_case(failed[0]).into_iter();
        Failure {
            vector,
            symptom,
            peers: FixedBitSet::new(),
            wrong_members: differences.map(|difference| difference.member).collect(),
            only_in: only_in(&failed, cases),
            cases: failed,
        }
    });
    failures.collect()
}

fn only_in<'a>(failed: &[&'a Case], all: &[&Case]) -> Option<BTreeSet<&'a str>> {
    let encodings: BTreeSet<_> = (failed.iter())
        .filter_map(|case| case.encoding.as_deref())
        .collect();
    let passes = all.iter().filter(|case| case.outcome == Outcome::Pass);
    let passes_in_another = passes
        .filter_map(|case| case.encoding.as_deref())
        .any(|encoding| !encodings.contains(encoding));
    passes_in_another.then_some(encodings)
}

fn log_factorials(largest: usize) -> Vec<f64> {
    let mut logs = vec![0.0];
    for n in 1..=largest {
        logs.push(logs[n - 1] + (n as f64).log2());
    }
    logs
}
