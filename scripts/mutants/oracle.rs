//! Judges mutants by the vectors. `run.py` makes this the `main` of its scratch copy of the harness.
//!
//! `survey VECTORS FOLDER` runs the unmutated reference and saves the trials and the functions that each enters.
//! `judge VECTORS FOLDER` reads one [`Order`] a line and answers each with one line.

use std::cell::OnceCell;
use std::collections::HashMap;
use std::hash::{DefaultHasher, Hash, Hasher};
use std::panic::{AssertUnwindSafe, catch_unwind};
use std::path::{Path, PathBuf};
use std::sync::atomic::{AtomicU64, Ordering::Relaxed};
use std::{env, fs, io, process, thread, time::Duration};

use moconform_reference::BinSpelling;
use moconform_reference::mutation::{self, Functions, activate, contains, entered_by};
use moconform_reports::{Level, Outcome};
use moconform_vectors::Answer;
use serde::{Deserialize, Serialize};
use serde_json::{Value, json};

use crate::cases::{Candidate, candidates};
use crate::implementation::{Reference, ask};
use crate::judge::judge;
use crate::protocol::Reply;

/// Processor time for one case, in hundredths of a second. Wall time would kill mutants on a busy machine.
const CASE_TICKS: u64 = 500;
const TIMED_OUT: i32 = 124;

static STEPS: AtomicU64 = AtomicU64::new(0);

/// One case in one `bin` spelling.
#[derive(Serialize, Deserialize)]
struct Trial {
    candidate: usize,
    spelling: usize,
}

#[derive(Serialize, Deserialize)]
struct Reach {
    render: Functions,
    answer: Functions,
}

#[derive(Deserialize)]
struct Order {
    /// The numbers of the mutant and its function; none if the mutant is compiled in.
    switch: Option<(u32, usize)>,
    /// A trial to try first.
    hint: Option<String>,
    /// Whether only a failed `must` case kills.
    must: bool,
}

impl Trial {
    fn name(&self, all: &[Candidate<'_>]) -> String {
        format!("{} {}", all[self.candidate].id, BinSpelling::ALL[self.spelling])
    }

    fn render(&self, all: &[Candidate<'_>]) -> Option<Value> {
        STEPS.fetch_add(1, Relaxed);
        let render = || all[self.candidate].input(BinSpelling::ALL[self.spelling], &OnceCell::new());
        catch_unwind(AssertUnwindSafe(render)).ok().flatten()
    }
}

/// How the case falls short of a clean pass, if it does.
fn fault(case: &Candidate<'_>, input: &Value) -> Option<&'static str> {
    STEPS.fetch_add(1, Relaxed);
    let reply = ask(&mut Reference, case.op.name, input);
    match catch_unwind(AssertUnwindSafe(|| judge(case.op, input, &case.vector.allowed, &reply))) {
        Ok(judgement) if judgement.outcome == Outcome::Pass => {
            (judgement.remark.is_some() || has_lost_its_path(case, &reply)).then_some("other-reason")
        }
        _ => Some("failed"),
    }
}

/// An adapter need not give a path, but the reference does wherever a vector lists some.
fn has_lost_its_path(case: &Candidate<'_>, reply: &Reply) -> bool {
    let takes_any = |answer: &Answer| matches!(answer, Answer::Reject(expected) if expected.paths.is_empty());
    matches!(reply, Reply::Reject(given) if given.path.is_none()) && !case.vector.allowed.iter().any(takes_any)
}

fn survey(all: &[Candidate<'_>], folder: &Path) -> io::Result<()> {
    activate(mutation::SURVEY);
    let (mut found, mut faults) = (Vec::new(), 0);
    for (candidate, case) in all.iter().enumerate() {
        let mut seen = Vec::new();
        for spelling in 0..BinSpelling::ALL.len() {
            let trial = Trial { candidate, spelling };
            let (Some(input), render) = entered_by(|| trial.render(all)) else { continue };
            let (fault, answer) = entered_by(|| fault(case, &input));
            if let Some(fault) = fault {
                eprintln!("{fault} without a mutant: {}", trial.name(all));
                faults += 1;
            }
            // A further spelling is left out when it gives the same document and enters the same functions.
            let trace = (input.get("document").cloned(), render.clone(), answer.clone());
            if !seen.contains(&trace) || case.op.name == "mo.write" {
                seen.push(trace);
                found.push((trial, Reach { render, answer }));
            }
        }
    }
    if faults > 0 {
        process::exit(1);
    }
    // One trial of every vector comes before the second of any, so that a kill comes early.
    found.sort_by_cached_key(|(trial, _)| {
        let mut hasher = DefaultHasher::new();
        trial.name(all).hash(&mut hasher);
        hasher.finish()
    });
    let mut turns = HashMap::new();
    found.sort_by_cached_key(|(trial, _)| {
        *turns
            .entry(std::ptr::from_ref(all[trial.candidate].vector))
            .and_modify(|turn| *turn += 1)
            .or_insert(0)
    });
    let (trials, reach): (Vec<_>, Vec<_>) = found.into_iter().unzip();
    fs::write(folder.join("trials.json"), serde_json::to_vec(&trials)?)?;
    fs::write(folder.join("reach.json"), serde_json::to_vec(&reach)?)
}

fn serve(all: &[Candidate<'_>], folder: &Path) -> io::Result<()> {
    let trials: Vec<Trial> = serde_json::from_slice(&fs::read(folder.join("trials.json"))?)?;
    let by_name: HashMap<_, _> = trials.iter().zip(0..).map(|(trial, at)| (trial.name(all), at)).collect();
    let mut reach: Vec<Reach> = Vec::new();
    let unmutated = vec![OnceCell::new(); trials.len()];
    let mut killers: Vec<usize> = Vec::new();
    println!("ready");
    for line in io::stdin().lines() {
        let order: Order = serde_json::from_str(&line?)?;
        if order.switch.is_some() && reach.is_empty() {
            reach = serde_json::from_slice(&fs::read(folder.join("reach.json"))?)?;
        }
        let mut reached = 0;
        let mut attempt = |at: usize| {
            let (trial, case) = (&trials[at], &all[trials[at].candidate]);
            let (mutant, in_render, in_answer) = match order.switch {
                Some((mutant, function)) => {
                    (mutant, contains(&reach[at].render, function), contains(&reach[at].answer, function))
                }
                None => (mutation::NONE, true, true),
            };
            if !(in_render || in_answer) || order.must && case.level() != Level::Must {
                return None;
            }
            reached += 1;
            activate(mutation::NONE);
            let usual = (!in_render || !in_answer).then(|| unmutated[at].get_or_init(|| trial.render(all)));
            activate(mutant);
            let fresh = in_render.then(|| trial.render(all));
            let fault = match fresh.as_ref().or(usual)? {
                None => Some("unrendered"),
                // The survey saw this very request pass without entering the function.
                _ if !in_answer && fresh.as_ref() == usual => None,
                Some(input) => fault(case, input),
            };
            fault.filter(|&fault| fault == "failed" || !order.must).map(|fault| (at, fault))
        };
        let hint = order.hint.as_ref().and_then(|name| by_name.get(name)).copied();
        let recent = killers.iter().rev().take(200).copied();
        match hint.into_iter().chain(recent).chain(0..trials.len()).find_map(&mut attempt) {
            Some((at, how)) => {
                killers.retain(|&known| known != at);
                killers.push(at);
                let must = how == "failed" && all[trials[at].candidate].level() == Level::Must;
                println!("{}", json!({"status": how, "by": trials[at].name(all), "must": must}));
            }
            None => println!("{}", json!({"status": if reached > 0 { "survived" } else { "unreached" }})),
        }
    }
    Ok(())
}

fn processor_ticks() -> u64 {
    let stat = fs::read_to_string("/proc/self/stat").expect("the time-out needs Linux");
    let fields = stat.rsplit_once(") ").expect("the name is in brackets").1.split(' ');
    fields.skip(11).take(2).map(|ticks| ticks.parse::<u64>().expect("a number")).sum()
}

pub(crate) fn main() -> io::Result<()> {
    let [_, mode, vectors, folder]: [String; 4] =
        Vec::from_iter(env::args()).try_into().expect("three arguments");
    let mut last = (0, processor_ticks());
    let work = thread::Builder::new().stack_size(64 << 20).spawn(move || {
        let suite = crate::run::load_suite(Some(Path::new(&vectors))).map_err(io::Error::other)?;
        let run = if mode == "survey" { survey } else { serve };
        std::panic::set_hook(Box::new(|_| {}));
        run(&candidates(&suite), &PathBuf::from(folder))
    })?;
    while !work.is_finished() {
        thread::sleep(Duration::from_millis(100));
        let (steps, ticks) = (STEPS.load(Relaxed), processor_ticks());
        if steps != last.0 || steps == 0 {
            last = (steps, ticks);
        } else if ticks - last.1 > CASE_TICKS {
            process::exit(TIMED_OUT);
        }
    }
    work.join().map_err(|_| io::Error::other("the oracle panicked"))?
}
