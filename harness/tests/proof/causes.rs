//! How many causes a report has for planted bugs, and whether each witness replays.

use moconform::generate::{GeneratedCase, choices};
use moconform::{Hello, Reply, Report, Run, Value, from_fn, json};
use moconform_reference::{BinSpelling, Encoding};
use moconform_reports::Cause;

use crate::bugs::{self, Bug};
use crate::request::Request;
use crate::tree::text;

/// A count, and not a time, so that every machine finds the same.
const EXPERIMENTS: u64 = 50_000;
/// How many sets of five bugs are tried in each product.
const SETS: u64 = 5;

/// The causes of a run, each of whose witnesses has been sent again.
fn causes(hello: &Hello, product: &dyn Fn(&Request) -> Reply) -> Vec<Cause> {
    let run = (hello.ops.iter()).fold(Run::new().spec(&hello.specs[0]), Run::op);
    let product_of = from_fn(hello.clone(), |op, input| product(&Request::new(op, input)));
    let report: Report = run.experiments(EXPERIMENTS).against(product_of).unwrap();
    assert!(report.text(false).lines().count() <= 100);
    let causes = report.causes().into_owned();
    for cause in &causes {
        let witness = cause.witness.as_ref().expect(&cause.summary);
        let again = json!(product(&request_of(&witness.fails[0])));
        assert_eq!(Some(again), witness.detail.actual, "{}", cause.summary);
        assert!(
            witness.passes.iter().all(|sent| passes(sent, product)),
            "{cause:?}"
        );
    }
    if std::env::var_os("MOCONFORM_SHOW_CAUSES").is_some() {
        println!("{}", report.text(false));
    }
    causes
}

fn request_of(sent: &Value) -> Request {
    Request::new(text(&sent["op"]), &sent["input"])
}

/// Whether the reference allows the product's reply to a request of a witness.
fn passes(sent: &Value, product: &dyn Fn(&Request) -> Reply) -> bool {
    let request = request_of(sent);
    let spec = request.text("spec").parse().unwrap();
    let encoding = request.text("encoding").parse().unwrap_or(Encoding::Json);
    let bin = request.text("bin").parse().unwrap_or(BinSpelling::B64);
    let case = GeneratedCase::new(&request.op, spec, request.input.clone(), encoding, bin);
    case.unwrap().allows(&product(&request))
}

fn print(name: &str, causes: &[Cause]) {
    let lines = causes
        .iter()
        .map(|it| format!("\n    {:4} {:.230}", it.cases.len(), it.summary));
    println!("{} for {name}{}", causes.len(), String::from_iter(lines));
}

#[test]
fn one_bug_is_one_cause() {
    let (mut right, mut all) = (0, 0);
    for product in bugs::products() {
        for bug in &product.bugs {
            let found = causes(&product.hello, &|request| bugs::reply(&[bug], request));
            print(bug.name, &found);
            (right, all) = (right + usize::from(found.len() == 1), all + 1);
        }
    }
    println!("one bug is one cause in {right} of {all} runs");
    assert!(right >= 39);
}

#[test]
fn five_bugs_are_five_causes() {
    let (mut right, mut all) = (0, 0);
    for product in bugs::products() {
        for seed in 0..SETS {
            let mut drawn =
                Vec::from_iter(choices(seed, &[]).into_iter().zip(0..product.bugs.len()));
            drawn.sort_unstable();
            let mut places = Vec::from_iter(drawn[..5].iter().map(|(_, place)| *place));
            places.sort_unstable();
            let five: Vec<&Bug> = places.into_iter().map(|at| &product.bugs[at]).collect();
            let found = causes(&product.hello, &|request| bugs::reply(&five, request));
            print(
                &Vec::from_iter(five.iter().map(|bug| bug.name)).join("; "),
                &found,
            );
            (right, all) = (right + usize::from(found.len() == 5), all + 1);
        }
    }
    println!("five bugs are five causes in {right} of {all} runs");
    assert!(right >= 9);
}
