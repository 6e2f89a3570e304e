//! Judges mutants by the `must` cases. `scratch.py` makes this the `main` of the copied harness.
//!
//! Each argument is `MUTANT:FUNCTION`, two numbers. For each it prints the mutant's fate.

use std::collections::HashSet;
use std::ffi::{c_int, c_long};
use std::hash::{BuildHasher, BuildHasherDefault, DefaultHasher, Hash};
use std::os::unix::process::ExitStatusExt;
use std::process::{self, ExitStatus};

use moconform_reference::mutation::{self, Functions};
use moconform_reference::{BinSpelling, Encoding};
use moconform_reports::{Level, Outcome};

use crate::cases::PlannedCase;
use crate::generate::{self, GeneratedCase, Unstructured};
use crate::implementation::{Implementation, Reference, ask};
use crate::judge::judge;
use crate::protocol::Reply;
use crate::run::{Options, Setup};
use crate::statement::Product;

/// For each operation and spec.
const GENERATED_CASES: usize = 200;
/// Processor time for one case. Wall time would kill mutants on a busy machine.
const CASE_SECONDS: c_long = 2;
/// The number of no mutant.
const CONTROL: usize = usize::MAX / 2;
const ITIMER_PROF: c_int = 2;
const SIGPROF: c_int = 27;

unsafe extern "C" {
    fn fork() -> c_int;
    fn waitpid(child: c_int, status: &mut c_int, options: c_int) -> c_int;
    fn setitimer(which: c_int, new: &[c_long; 4], old: Option<&mut [c_long; 4]>) -> c_int;
}

/// A `must` case, and the functions that the reference enters to answer it.
type Test<'s> = (PlannedCase<'s>, Functions);

fn hash(value: impl Hash) -> u64 {
    BuildHasherDefault::<DefaultHasher>::new().hash_one(value)
}

fn answer(case: &PlannedCase<'_>) -> Reply {
    ask(&mut Reference, &case.request)
}

fn passes(case: &PlannedCase<'_>, reply: &Reply) -> bool {
    judge(&case.request, &Product::default(), &case.expectation, reply).outcome == Outcome::Pass
}

/// Equal for two `bin` spellings of a case if they change neither the document nor the reply.
fn exchange(case: &PlannedCase<'_>, reply: &Reply) -> u64 {
    let mut input = serde_json::json!(*case.request.input);
    input["bin"].take();
    hash(format!("{} {input} {reply:?}", case.about.id))
}

/// The `must` cases in every spelling. Adds what the cases of any level enter to `answering`.
fn survey_suite<'s>(setup: &'s Setup, answering: &mut Functions) -> Vec<Test<'s>> {
    let (mut tests, mut seen) = (Vec::new(), HashSet::new());
    for bin in BinSpelling::ALL {
        for case in setup.plan(&Reference.hello().bin(bin.as_str())).cases {
            let (reply, entered) = mutation::survey(|| answer(&case));
            answering.extend(&entered);
            if case.about.level() == Level::Must && seen.insert(exchange(&case, &reply)) {
                tests.push((case, entered));
            }
        }
    }
    // Neighbours are alike, so a shuffle brings a kill sooner.
    tests.sort_by_cached_key(|(case, _)| hash(&case.about.id));
    tests
}

/// What the reference enters for generated cases, so that code which no vector reaches counts too.
fn survey_generated() -> Functions {
    let mut answering = Functions::new();
    let targets = generate::operations().flat_map(|target| [target; GENERATED_CASES]);
    for (seed, (op, spec)) in targets.enumerate() {
        let bytes = Vec::from_iter((0..256).flat_map(|word| hash((seed, word)).to_le_bytes()));
        let encoding = Encoding::ALL[seed % Encoding::ALL.len()];
        let case = generate::input(&mut Unstructured::new(&bytes), op, spec)
            .and_then(|input| GeneratedCase::new(op, spec, input, encoding, BinSpelling::B64));
        if let Some(case) = case {
            answering.extend(mutation::survey(|| Reference.answer(op, case.request())).1);
        }
    }
    answering
}

/// The mutant is active only while the reference answers. A hang ends the process.
fn mutant_passes(mutant: usize, case: &PlannedCase<'_>) -> bool {
    unsafe { setitimer(ITIMER_PROF, &[0, 0, CASE_SECONDS, 0], None) };
    passes(case, &mutation::under(mutant, || answer(case)))
}

/// Runs the cases in a child process, which the mutant is free to take down.
fn fate<'t>(mutant: usize, mut tests: impl Iterator<Item = &'t Test<'t>>) -> &'static str {
    let (child, mut status) = (unsafe { fork() }, 0);
    if child == 0 {
        std::panic::set_hook(Box::new(|_| {}));
        let survives = tests.all(|(case, _)| mutant_passes(mutant, case));
        process::exit(i32::from(!survives));
    }
    assert!(child > 0 && unsafe { waitpid(child, &mut status, 0) } == child);
    let status = ExitStatus::from_raw(status);
    match (status.code(), status.signal()) {
        (Some(0), _) => "survived",
        (Some(1), _) => "failed",
        (_, Some(SIGPROF)) => "hung",
        (_, Some(_)) => "crashed",
        _ => panic!("the judge broke on mutant {mutant}"),
    }
}

pub fn main() {
    let setup = Setup::new(Options::default()).expect("the suite loads");
    let mut answering = survey_generated();
    let tests = survey_suite(&setup, &mut answering);
    let control = fate(CONTROL, tests.iter());
    assert_eq!(control, "survived", "the reference itself has to pass");
    for argument in std::env::args().skip(1) {
        let (mutant, function) = argument.split_once(':').expect("MUTANT:FUNCTION");
        let [mutant, function] = [mutant, function].map(|text| text.parse().expect("a number"));
        let reaching = tests.iter().filter(|test| test.1.contains(&function));
        if answering.contains(&function) {
            println!("{}", fate(mutant, reaching));
        } else {
            println!("outside");
        }
    }
}
