//! How well the failures of the named faults are grouped by cause.

use std::collections::{BTreeSet, HashMap};

use moconform::{Level, Outcome, Reference, Reply, Report, Run, SingleCase, find_causes};
use moconform_reports::Case;

use crate::faults::{self, Fault};
use crate::request::Request;

/// A cause holds a fault, or belongs to it, from this share of the cases on.
const MOST: f64 = 0.8;

/// A run of the reference through one operation, into which a fault's failures are put.
struct Bench {
    sound: Report,
    cases: Vec<(SingleCase, Request)>,
}

/// The entries of the cases that a fault fails, by id.
type Failures = HashMap<String, Case>;

impl Bench {
    fn of(op: &str) -> Self {
        let cases = SingleCase::all().into_iter();
        let cases = cases.filter(|case| case.claim().0 == op && case.level() == Level::Must);
        let cases = cases.filter_map(|case| {
            let request = Request::new(op, case.input()?);
            Some((case, request))
        });
        Self {
            sound: Run::new().op(op).against(Reference).unwrap(),
            cases: cases.collect(),
        }
    }

    fn failures(&self, fault: &Fault) -> Failures {
        let mut failures = Failures::new();
        for (case, request) in &self.cases {
            let reply = unsigned(fault.reply_to(request), fault);
            if reply != request.reference() {
                let entry = case.entry(reply);
                if entry.outcome != Outcome::Pass {
                    failures.insert(entry.id.clone(), entry);
                }
            }
        }
        failures
    }

    /// The ids of each cause, in a run with these failures.
    fn causes(benches: &[&Self], failures: &[&Failures]) -> Vec<Vec<String>> {
        let mut report = benches[0].sound.clone();
        for other in &benches[1..] {
            report.cases.extend_from_slice(&other.sound.cases);
        }
        for case in &mut report.cases {
            if let Some(failed) = failures.iter().find_map(|all| all.get(&case.id)) {
                case.clone_from(failed);
            }
        }
        find_causes(&mut report);
        let lines = report.text(false).lines().count();
        assert!(lines <= 100, "{}", report.text(false));
        if std::env::var_os("MOCONFORM_SHOW_CAUSES").is_some() {
            println!("{}", report.text(false));
        }
        Vec::from_iter(report.causes().iter().map(|cause| cause.cases.clone()))
    }
}

/// A fault that gave its own name as its message would be trivial to tell from another.
fn unsigned(reply: Reply, fault: &Fault) -> Reply {
    match reply {
        Reply::Reject(said) if said.message.as_deref() == Some(fault.name) => {
            Reply::Reject(Default::default())
        }
        reply => reply,
    }
}

struct Planted<'b> {
    fault: Fault,
    bench: &'b Bench,
    failures: Failures,
}

impl Planted<'_> {
    fn is_held_by_first_cause(&self) -> bool {
        let causes = Bench::causes(&[self.bench], &[&self.failures]);
        causes[0].len() as f64 >= MOST * self.failures.len() as f64
    }

    fn vectors(&self) -> BTreeSet<&str> {
        self.failures.values().map(Case::vector_id).collect()
    }

    fn is_unrelated_to(&self, other: &Self) -> bool {
        self.fault.name != other.fault.name && self.vectors().is_disjoint(&other.vectors())
    }

    /// Whether the cause that has most of its failures is mostly its own.
    fn has_own_cause(&self, causes: &[Vec<String>]) -> bool {
        let own = Vec::from_iter(causes.iter().map(|ids| {
            let own = ids.iter().filter(|id| self.failures.contains_key(*id));
            (own.count(), ids.len())
        }));
        let (own, all) = own.into_iter().max_by_key(|pair| pair.0).unwrap();
        own as f64 >= MOST * all as f64
    }

    fn stays_apart_from(&self, other: &Self) -> bool {
        let mut benches = vec![self.bench];
        benches.extend((self.fault.op != other.fault.op).then_some(other.bench));
        let causes = Bench::causes(&benches, &[&self.failures, &other.failures]);
        self.has_own_cause(&causes) && other.has_own_cause(&causes)
    }
}

/// Each named fault that fails a `must` case, once for each operation, in the first of its places.
fn plant(benches: &HashMap<String, Bench>) -> Vec<Planted<'_>> {
    let mut seen = BTreeSet::new();
    let mut all = faults::all();
    all.retain(|fault| fault.reading.is_none() && seen.insert((fault.op, fault.name)));
    let planted = all.into_iter().map(|fault| {
        let bench = &benches[fault.op];
        Planted {
            failures: bench.failures(&fault),
            fault,
            bench,
        }
    });
    planted.collect()
}

/// How many pairs stay apart, of each fault and the next unrelated one that `is_partner` accepts.
fn pairs_apart(all: &[Planted<'_>], is_partner: fn(&Fault, &Fault) -> bool) -> (usize, usize) {
    let (mut apart, mut pairs) = (0, 0);
    for (index, one) in all.iter().enumerate() {
        // Neighbours in the list are often akin, so the search starts a stride away.
        let mut others = all.iter().cycle().skip(index + 7).take(all.len());
        let other = others.find(|it| is_partner(&one.fault, &it.fault) && one.is_unrelated_to(it));
        if let Some(other) = other {
            pairs += 1;
            if one.stays_apart_from(other) {
                apart += 1;
            } else {
                println!("merged: {} | {}", one.fault.title(), other.fault.title());
            }
        }
    }
    (apart, pairs)
}

#[test]

fn one_fault_is_one_cause_and_two_are_two() {
    let ops = BTreeSet::from_iter(faults::all().iter().map(|fault| fault.op));
    let benches = HashMap::from_iter(ops.into_iter().map(|op| (op.to_owned(), Bench::of(op))));
    let all = plant(&benches);

    let (held, split): (Vec<_>, Vec<_>) = all.iter().partition(|one| one.is_held_by_first_cause());
    for one in &split {
        println!("split: {}", one.fault.title());
    }
    let wide = Vec::from_iter(all.iter().filter(|one| one.vectors().len() > 1));
    println!(
        "the first cause holds 80% in {} of {} runs, and in {} of the {} that fail several vectors",
        held.len(),
        all.len(),
        wide.len() - split.len(),
        wide.len()
    );
    let across = pairs_apart(&all, |one, other| one.op != other.op);
    let within = pairs_apart(&all, |one, other| one.op == other.op);
    println!(
        "pairs in two operations that stay apart: {} of {}",
        across.0, across.1
    );
    println!(
        "pairs in one operation that stay apart: {} of {}",
        within.0, within.1
    );
    assert!(held.len() * 10 >= all.len() * 9);
    assert!(across.0 * 10 >= across.1 * 9);
    // An operation with a handful of vectors leaves little to tell two faults apart by.
    assert!(within.0 * 10 >= within.1 * 8);
}
