//! Faulty products that follow from the tables, under statements that follow from the profiles. No
//! list of faults or statements is kept by hand.

mod faults;
mod header;
mod leaves;
mod statements;

use moconform::{Hello, Implementation, ProfileStatus, Reference, Reply, Run, Trial, from_fn};
use moconform_reference::Spec;
use moconform_vectors::{Profile, profiles};
use rstest::rstest;

use crate::contrarian::{self, Temper};
use crate::request::Request;
use statements::Statement;

/// A `must` case, as a product gets it.
struct Case {
    id: String,
    request: Request,
}

/// `None` where the fault plays no part.
type FaultyReply<'f> = Box<dyn Fn(&Case) -> Option<Reply> + 'f>;

/// The reference with one fault.
struct Faulty<'f> {
    name: String,
    reply: FaultyReply<'f>,
}

impl<'f> Faulty<'f> {
    fn new(name: String, reply: impl Fn(&Case) -> Option<Reply> + 'f) -> Self {
        let reply = Box::new(reply);
        Self { name, reply }
    }
}

#[derive(Default)]
struct Tally {
    statements: usize,
    faulty: usize,
    problems: Vec<String>,
}

impl Tally {
    fn complain(&mut self, statement: &Statement, what: impl std::fmt::Display) {
        self.problems.push(format!("{what}, under {statement}"));
    }

    fn try_statement(&mut self, statement: &Statement) {
        let trial = Trial::new(&statement.hello);
        if !trial.claim().unclaimed.is_empty() || trial.claim().specs.is_empty() {
            return;
        }
        self.statements += 1;
        for gap in &trial.claim().not_shown {
            self.complain(statement, format!("there is no {gap}"));
        }
        let cases = Vec::from_iter(trial.cases().map(|(id, op, input)| Case {
            id: id.into(),
            request: Request::new(op, &input),
        }));
        // The contrarian refuses separators in a MAC address, so it would not ask for them.
        let reads_plain_mac = statement.hello.mac.as_ref().is_none_or(|mac| mac == "hex");
        let temper = [Temper::Idle, Temper::Eager][self.statements % 2];
        for (at, Case { id, request }) in cases.iter().enumerate() {
            if !trial.passes(at, &request.reference()) {
                self.complain(statement, format!("the reference fails {id}"));
            } else if reads_plain_mac && !trial.passes(at, &contrarian::answer(request, temper)) {
                self.complain(statement, format!("the contrarian fails {id}"));
            }
        }
        for faulty in faults::of(statement, trial.claim(), &cases) {
            self.faulty += 1;
            if !is_caught(&faulty, statement, &trial, &cases) {
                self.complain(statement, format!("met: {}", faulty.name));
            }
        }
    }
}

/// A UE that always ends on some network has to fail wherever it then goes.
fn is_caught(faulty: &Faulty<'_>, statement: &Statement, trial: &Trial, cases: &[Case]) -> bool {
    let mut habits = statement.habits().to_vec();
    cases.iter().enumerate().any(|(at, case)| {
        if let Some(reply) = (faulty.reply)(case) {
            habits.retain(|habit| trial.passes(at, &habit.apply(&case.request, reply.clone())));
        }
        habits.is_empty()
    })
}

fn profiles_and_specs() -> impl Iterator<Item = (&'static Profile, Spec)> {
    let each = |profile: &'static Profile| {
        (profile.specs.iter()).map(move |spec| (profile, spec.parse().unwrap()))
    };
    profiles().iter().flat_map(each)
}

/// The parts only spread the work over threads. `MOCONFORM_ONLY` picks profiles or specs by name.
#[rstest]
fn conforming_products_are_met_and_faulty_ones_never(#[values(0, 1, 2, 3)] part: usize) {
    let (only, mut problems) = (std::env::var("MOCONFORM_ONLY").ok(), Vec::new());
    for (profile, spec) in profiles_and_specs().skip(part).step_by(4) {
        if only.as_ref().is_some_and(|all| {
            !all.split(',')
                .any(|one| one == profile.id || one == spec.as_str())
        }) {
            continue;
        }
        let mut tally = Tally::default();

        for statement in statements::of(profile, spec) {
            tally.try_statement(&statement);
        }
        let (id, statements, faulty) = (&profile.id, tally.statements, tally.faulty);
        println!("{id} {spec}: {faulty} faulty products under {statements} statements");
        assert!(statements > 0 && faulty > statements, "{id} {spec}");
        problems.extend(tally.problems);
    }
    assert!(problems.is_empty(), "\n{}", problems.join("\n"));
}

/// A trial leaves out the report, which proves nothing unless a run comes to the same.
#[test]
fn a_trial_agrees_with_a_run() {
    let (profile, spec) = profiles_and_specs().next().unwrap();
    let hello: Hello = statements::of(profile, spec).remove(0).hello;
    let run = |answer: &dyn Fn(&str, &moconform::Value) -> Reply| {
        let product = from_fn(hello.clone(), answer);
        Run::new().profile(&profile.id).against(product).unwrap()
    };
    let report = run(&|op, input| Reference.answer(op, input));
    let must = report.cases.iter().filter(|case| case.is_decisive());
    let trial = Trial::new(&hello);
    let ids = Vec::from_iter(trial.cases().map(|(id, ..)| id));
    assert_eq!(Vec::from_iter(must.map(|case| &*case.id)), ids);
    assert_eq!(report.profiles()[0].status, ProfileStatus::Met);
    let refused = run(&|_, _| Reply::reject("no")).profiles().remove(0);
    assert_eq!(refused.status, ProfileStatus::Failed);
}
