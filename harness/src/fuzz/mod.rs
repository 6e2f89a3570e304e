//! Fuzzing another implementation: generated cases go to it, and its replies are judged against the
//! reference and against each other.

mod cite;
mod cutoff;
mod explain;
mod failure;
mod find;
mod gate;
mod hostile;
mod ordinary;
mod probes;
mod reduce;
mod save;
mod shrink_case;

mod summary;
mod target;

use std::collections::VecDeque;
use std::path::{Path, PathBuf};
use std::sync::Arc;
use std::sync::mpsc::{self, SyncSender};
use std::time::{Duration, Instant};

use moconform_reference::Encoding;
use moconform_reports::Outcome;

use crate::exchange::{Exchange, Responses};
use crate::generate::{Batch, FuzzCase, Stream};
use crate::interrupt;
use crate::session::{Halt, Response, Then};
use cutoff::Cutoff;
pub(crate) use find::Find;
pub(crate) use gate::Gate;
use gate::with_encoding;
use ordinary::Efforts;
use summary::KnownFailure;
pub(crate) use summary::Summary;
pub use target::{Fuzz, FuzzReport, FuzzTarget};

/// Where finds are saved unless the user says otherwise.
pub(crate) const DEFAULT_FOLDER: &str = "moconform-finds";
/// How long shrinking may go on after the time is up.
const SHRINKING_GRACE: Duration = Duration::from_secs(10);
/// More threads than this make cases faster than one adapter answers them.
const MOST_GENERATORS: usize = 4;
/// How far each is ahead of the adapter. Further is no faster.
const TURNS_AHEAD: usize = 4;

pub(crate) struct Campaign<'c> {
    exchange: Box<dyn Exchange + 'c>,
    stream: Arc<Stream>,
    gate: Gate,
    /// Where finds are saved, if anywhere.
    folder: Option<PathBuf>,
    pub(crate) deadline: Option<Instant>,
    pub(crate) progress: Box<dyn Fn(&Summary) + 'c>,
    efforts: Efforts,
    cutoff: Cutoff,
    summary: Summary,
}

impl<'c> Campaign<'c> {
    pub(crate) fn new(
        exchange: impl Exchange + 'c,
        stream: Stream,
        gate: Gate,
        folder: Option<&Path>,
        summary: Summary,
    ) -> Self {
        Self {
            exchange: Box::new(exchange),
            stream: Arc::new(stream),
            gate,
            folder: folder.map(Path::to_owned),
            deadline: None,
            progress: Box::new(|_| {}),
            efforts: Efforts::default(),
            cutoff: Cutoff::default(),
            summary,
        }
    }

    /// Runs the cases of `seed` until a bound is reached. Each find is saved as soon as it is
    /// shrunk.
    pub(crate) fn run_seed(mut self, seed: u64, most_cases: u64) -> Summary {
        let (started, stream) = (Instant::now(), Arc::clone(&self.stream));
        let cores = std::thread::available_parallelism().map_or(1, usize::from);
        let count = cores.min(MOST_GENERATORS);
        let outcome = std::thread::scope(|scope| {
            // The next cases are made while the adapter answers these. The threads take turns, so
            // their number does not change the order.
            let generators = Vec::from_iter((0..count).map(|own| {
                let ((sender, receiver), stream) = (mpsc::sync_channel(TURNS_AHEAD), &*stream);
                scope.spawn(move || generate(stream, seed, own, count, &sender));
                receiver
            }));
            let turns = generators.iter().cycle().map_while(|one| one.recv().ok());
            self.work_through(turns.flatten(), most_cases)
        });
        self.finish(started, outcome)
    }

    /// Runs the case that each input of a coverage-guided fuzzer stands for.
    pub(crate) fn run_inputs(mut self, inputs: &[Vec<u8>]) -> Summary {
        let started = Instant::now();
        let outcome = inputs.iter().try_for_each(|bytes| self.try_input(bytes));
        self.finish(started, outcome)
    }

    fn try_input(&mut self, bytes: &[u8]) -> Result<(), Halt> {
        let batch = self.stream.batch_from(bytes);
        self.work_through(batch.into_iter(), 1)
    }

    fn finish(self, started: Instant, outcome: Result<(), Halt>) -> Summary {
        let mut summary = self.summary;
        summary.seconds = started.elapsed().as_secs_f64();
        summary.warnings.extend(self.exchange.misbehaviour());
        for entry in self.gate.known.unmatched(summary.known_failures.keys()) {
            let warning = format!("the known failure {entry} did not occur in this run");
            summary.warnings.push(warning);
        }
        match outcome {
            Err(Halt::Interrupted) => summary.interrupted = true,
            Err(Halt::GaveUp(cause)) => summary.ended_early = Some(cause),
            Ok(()) => {}
        }
        summary
    }

    fn work_through(
        &mut self,
        batches: impl Iterator<Item = Batch>,
        mut left: u64,
    ) -> Result<(), Halt> {
        for batch in batches {
            if interrupt::requested() {
                return Err(Halt::Interrupted);
            } else if left == 0 || self.is_late() || self.cutoff.has_dropped_all(&self.stream) {
                break;
            }
            match batch {
                Batch::Ordinary(op, cases) if !self.cutoff.has_dropped(op) => {
                    let cases = self.sendable(take(cases, &mut left));
                    self.try_ordinary(cases)?;
                }
                Batch::Hostile(op, cases) if !self.cutoff.hangs_often(op) => {
                    let cases = self.sendable(take(cases, &mut left));
                    self.try_hostile(cases)?;
                }
                Batch::Probes(op, probes) if !self.cutoff.has_dropped(op) => {
                    self.try_probes(take(probes, &mut left))?;
                }
                _ => {}
            }
            (self.progress)(&self.summary);
        }
        Ok(())
    }

    fn sendable<T>(&mut self, cases: Vec<Option<T>>) -> Vec<T> {
        self.summary.not_sent += cases.iter().filter(|case| case.is_none()).count() as u64;
        cases.into_iter().flatten().collect()
    }

    /// Counts a failure if the list of known failures has it.
    fn is_known(&mut self, name: &str, encoding: Option<Encoding>) -> bool {
        let name = with_encoding(name, encoding);
        let Some(reason) = self.gate.known.reason(&name) else {
            return false;
        };
        let first = KnownFailure {
            reason: reason.to_owned(),
            cases: 0,
        };
        let known = &mut self.summary.known_failures;
        known.entry(name).or_insert(first).cases += 1;
        true
    }

    fn add_find(&mut self, find: Find) {
        self.summary.finds.push(find);
        (self.progress)(&self.summary);
    }

    fn shrinking_deadline(&self) -> Option<Instant> {
        self.deadline?.checked_add(SHRINKING_GRACE)
    }

    fn is_late(&self) -> bool {
        self.deadline
            .is_some_and(|deadline| Instant::now() >= deadline)
    }
}

/// Makes one in `count` of the turns, starting at `own`, for as long as they are taken.
fn generate(stream: &Stream, seed: u64, own: usize, count: usize, to: &SyncSender<Vec<Batch>>) {
    // Memory is freed fastest by the thread that took it, so the last share of a case stays here.
    let mut shares = VecDeque::new();
    for turn in stream.turns().skip(own).step_by(count) {
        let batches = stream.batches_of(seed, turn);
        if let [Batch::Ordinary(_, cases), ..] = &batches[..] {
            shares.push_front(cases.clone());
        }
        if to.send(batches).is_err() {
            return;
        }
        shares.truncate(TURNS_AHEAD + 1);
    }
}

/// The cases of a batch, as far as any are `left` to run.
fn take<T>(mut cases: Vec<T>, left: &mut u64) -> Vec<T> {
    cases.truncate(usize::try_from(*left).unwrap_or(usize::MAX));
    *left -= cases.len() as u64;
    cases
}

fn ask(exchange: &mut dyn Exchange, cases: &[FuzzCase], then: Then) -> Responses {
    let requests = cases.iter().map(|case| &case.request);
    exchange.responses(&Vec::from_iter(requests), then)
}

/// The response to one case, which may well have the `expected` outcome.
fn ask_once(
    exchange: &mut dyn Exchange,
    case: &FuzzCase,
    expected: Outcome,
) -> Result<Option<Response>, Halt> {
    // On a fresh process a hang shows at once; on a used one it is waited for twice.
    let then = if expected == Outcome::Timeout {
        Then::Close
    } else {
        Then::KeepRunning
    };
    let (mut responses, outcome) = ask(exchange, std::slice::from_ref(case), then);
    outcome.map(|()| responses.pop().flatten())
}
