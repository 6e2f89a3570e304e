//! Differential fuzzing: generated cases go to an adapter, and its replies are judged against the
//! reference.

mod cite;
mod difference;
mod explain;
mod find;
mod gate;
mod hostile;
mod reduce;
mod sanitizer;
mod save;
mod shrink;
mod stream;
mod summary;

use std::collections::{BTreeSet, HashMap, HashSet};
use std::path::Path;
use std::sync::mpsc;
use std::time::{Duration, Instant};

use moconform_reference::Encoding;
use moconform_reports::Outcome;
use moconform_vectors::Answer;

use crate::generate::GeneratedCase;
use crate::interrupt;
use crate::session::{Halt, Response, Session, Then};
use difference::{Comparison, Difference, Signature};
pub(crate) use find::Find;
pub(crate) use gate::Gate;
use gate::{ORDINARY, kind_of_case, with_encoding};
use hostile::MOST_HANGS;
use shrink::Shrinker;
use stream::Batch;
pub(crate) use stream::Stream;
use summary::KnownFailure;
pub(crate) use summary::Summary;

/// The most differences of one kind that are shrunk, and how many in a row may turn out to be
/// known.
const MOST_SHRUNK: u32 = 8;
const MOST_REPEATS: u32 = 3;
/// A case without a document shrinks in a few steps, so it gets this many times as much.
const PATIENCE_WITHOUT_DOCUMENT: u32 = 8;
/// Each crash costs a restart, so an operation, or a kind of hostile case, gets no more cases at
/// this strain: after one hang, five crashes, or 25 that a sanitizer can tell apart.
const MOST_STRAIN: u32 = 50;
const STRAIN_OF_CRASH: u32 = 10;
const STRAIN_OF_REPORT: u32 = 2;
/// How long shrinking may go on after the time is up.
const SHRINKING_GRACE: Duration = Duration::from_secs(10);

pub(crate) struct Campaign<'c> {
    pub(crate) session: Session,
    pub(crate) stream: &'c Stream,
    pub(crate) gate: &'c Gate,
    pub(crate) most_cases: u64,
    pub(crate) deadline: Option<Instant>,
    pub(crate) folder: &'c Path,
    pub(crate) progress: &'c dyn Fn(&Summary),
}

/// The shrinking spent on one kind of difference.
#[derive(Default)]
struct Effort {
    shrunk: u32,
    repeats: u32,
}

#[derive(Default)]
struct Memory {
    efforts: HashMap<Signature, Effort>,
    /// Each find's place in the summary, by what it is about.
    groups: HashMap<(Signature, BTreeSet<String>), usize>,
    /// By operation for its ordinary cases, and by kind for the hostile ones.
    strains: HashMap<String, u32>,
    /// The operations that get no more ordinary cases.
    dropped: HashSet<&'static str>,
    hangs: HashMap<&'static str, u32>,
}

impl Memory {
    fn is_worn_out(&self, cases: &str) -> bool {
        self.strains.get(cases) >= Some(&MOST_STRAIN)
    }

    /// Adds the strain of a failure, and says whether it is the one that stops these `cases`.
    fn wears_out(&mut self, cases: &str, failure: &Difference) -> bool {
        let was_worn_out = self.is_worn_out(cases);
        let strain = match failure.outcome {
            _ if failure.reply.is_some() => return false,
            Outcome::Timeout => MOST_STRAIN,
            _ if failure.report().is_some() => STRAIN_OF_REPORT,
            _ => STRAIN_OF_CRASH,
        };
        *self.strains.entry(cases.to_owned()).or_default() += strain;
        !was_worn_out && self.is_worn_out(cases)
    }

    fn hangs_often(&self, op: &str) -> bool {
        self.hangs.get(op) >= Some(&MOST_HANGS)
    }

    fn has_dropped_all(&self, stream: &Stream) -> bool {
        self.dropped.len() == stream.operations()
            && (!stream.is_hostile || self.dropped.iter().all(|op| self.hangs_often(op)))
    }
}

impl Campaign<'_> {
    /// Runs until a bound is reached. Each find is saved as soon as it is shrunk.
    pub(crate) fn run(mut self, summary: &mut Summary) {
        let (started, stream) = (Instant::now(), self.stream);
        let halt = std::thread::scope(|scope| {
            // The next cases are made while the adapter answers these.
            let (sender, batches) = mpsc::sync_channel(2);
            scope.spawn(move || {
                stream
                    .batches()
                    .try_for_each(|batch| sender.send(batch).ok())
            });
            self.work_through(batches.into_iter(), summary).err()
        });
        summary.seconds = started.elapsed().as_secs_f64();
        summary.warnings.extend(self.session.terminal_warning());
        summary.warnings.extend_from_slice(self.session.warnings());
        for entry in self.gate.known.unmatched(summary.known_failures.keys()) {
            let warning = format!("the known failure {entry} did not occur in this run");
            summary.warnings.push(warning);
        }
        match halt {
            Some(Halt::Interrupted) => summary.interrupted = true,
            Some(Halt::GaveUp(cause)) => summary.ended_early = Some(cause),
            None => {}
        }
    }

    fn work_through(
        &mut self,
        batches: impl Iterator<Item = Batch>,
        summary: &mut Summary,
    ) -> Result<(), Halt> {
        let (mut memory, mut left) = (Memory::default(), self.most_cases);
        for batch in batches {
            if interrupt::requested() {
                return Err(Halt::Interrupted);
            } else if left == 0 || self.is_late() || memory.has_dropped_all(self.stream) {
                break;
            }
            match batch {
                Batch::Ordinary(op, cases) if !memory.dropped.contains(op) => {
                    self.try_ordinary(take(cases, &mut left, summary), &mut memory, summary)?;
                }
                Batch::Hostile(op, cases) if !memory.hangs_often(op) => {
                    self.try_hostile(take(cases, &mut left, summary), &mut memory, summary)?;
                }
                _ => {}
            }
            (self.progress)(summary);
        }
        Ok(())
    }

    fn try_ordinary(
        &mut self,
        mut cases: Vec<GeneratedCase>,
        memory: &mut Memory,
        summary: &mut Summary,
    ) -> Result<(), Halt> {
        let drawn = cases.len();
        cases.retain(|case| {
            let kind = kind_of_case(case.op.name, None, case.request_encoding());
            !self.gate.skips(&kind)
        });
        summary.skipped += (drawn - cases.len()) as u64;
        let (responses, mut outcome) = ask(&mut self.session, &cases, Then::KeepRunning);
        // What came before a halt still counts.
        for (case, response) in cases.into_iter().zip(responses) {
            let op = case.op.name;
            let Some(difference) = response.and_then(|response| count(summary, case, response))
            else {
                continue;
            };
            if difference.outcome == Outcome::Timeout {
                // Hostile cases are made from ordinary ones, and would hang as well.
                memory.hangs.insert(op, MOST_HANGS);
            }
            if memory.wears_out(op, &difference) {
                memory.dropped.insert(op);
                let warning = format!("{op} got no more ordinary cases, since it crashes or hangs");
                summary.warnings.push(warning);
            }
            let pursued = self.pursue(difference, outcome.is_ok(), memory, summary);
            outcome = outcome.and(pursued);
        }
        outcome
    }

    /// Counts a failure if the list of known failures has it.
    fn is_known(&self, name: &str, encoding: Option<Encoding>, summary: &mut Summary) -> bool {
        let name = with_encoding(name, encoding);
        let Some(reason) = self.gate.known.reason(&name) else {
            return false;
        };
        let first = KnownFailure {
            reason: reason.to_owned(),
            cases: 0,
        };
        summary.known_failures.entry(name).or_insert(first).cases += 1;
        true
    }

    fn shrinking_deadline(&self) -> Option<Instant> {
        self.deadline?.checked_add(SHRINKING_GRACE)
    }

    fn is_late(&self) -> bool {
        self.deadline
            .is_some_and(|deadline| Instant::now() >= deadline)
    }

    /// Shrinks a difference and files it, unless its kind has had its share of effort.
    fn pursue(
        &mut self,
        mut difference: Difference,
        can_ask: bool,
        memory: &mut Memory,
        summary: &mut Summary,
    ) -> Result<(), Halt> {
        let name = difference.name(ORDINARY);
        if self.is_known(&name, difference.case.request_encoding(), summary) {
            return Ok(());
        }
        let signature = difference.signature();
        let effort = memory.efforts.entry(signature.clone()).or_default();
        let one_will_do = !can_ask
            || self.is_late()
            || matches!(signature.outcome, Outcome::Crash | Outcome::Timeout);
        let patience = if difference.case.encoding.is_none() {
            PATIENCE_WITHOUT_DOCUMENT
        } else {
            1
        };
        let most = if one_will_do {
            1
        } else {
            patience * MOST_SHRUNK
        };
        if effort.shrunk >= most || effort.repeats >= patience * MOST_REPEATS {
            summary.not_shrunk += 1;
            return Ok(());
        }
        effort.shrunk += 1;
        let mut outcome = Ok(());
        if can_ask {
            let deadline = self.shrinking_deadline();
            outcome =
                Shrinker::new(&mut self.session, self.stream, &mut difference, deadline).run();
        }
        let next = summary.finds.len();
        let group = *memory
            .groups
            .entry((signature, difference.topic()))
            .or_insert(next);
        if let Some(known) = summary.finds.get_mut(group) {
            known.duplicates += 1;
            effort.repeats += 1;
        } else {
            effort.repeats = 0;
            summary
                .finds
                .push(save::file(difference, name, None, self.folder));
            (self.progress)(summary);
        }
        outcome
    }
}

/// The cases of a batch that can be sent, as far as any are `left` to run.
fn take<T>(mut cases: Vec<Option<T>>, left: &mut u64, summary: &mut Summary) -> Vec<T> {
    cases.truncate(usize::try_from(*left).unwrap_or(usize::MAX));
    *left -= cases.len() as u64;
    summary.not_sent += cases.iter().filter(|case| case.is_none()).count() as u64;
    cases.into_iter().flatten().collect()
}

/// The response to each case. After a halt some have none.
fn ask(
    session: &mut Session,
    cases: &[GeneratedCase],
    then: Then,
) -> (Vec<Option<Response>>, Result<(), Halt>) {
    let requests: Vec<_> = cases
        .iter()
        .map(|case| (case.op.name, case.request()))
        .collect();
    let mut responses = vec![None; cases.len()];
    let outcome = session.ask(&requests, then, |index, response| {
        responses[index] = Some(response)
    });
    (responses, outcome)
}

/// Judges a response and counts it. Returns a difference that fails the run.
fn count(summary: &mut Summary, case: GeneratedCase, response: Response) -> Option<Difference> {
    if case.op.name == "andsf.select" {
        summary.selections += 1;
        let has_winner =
            matches!(&case.allowed()[0], Answer::Ok(own) if own["active_rule"].is_string());
        summary.selections_won += u64::from(has_winner);
    }
    let (tally, is_decisive) = (summary.tally(case.op.name), case.readings().is_empty());
    tally.cases += 1;
    match Comparison::on(case, response) {
        Comparison::Agrees => tally.judged += u64::from(is_decisive),
        Comparison::Unsupported => tally.unsupported += 1,
        Comparison::ReadsOtherwise(difference) => summary.note_reading(&difference),
        Comparison::Faulty(difference) => {
            tally.judged += 1;
            tally.failed += 1;
            return Some(difference);
        }
    }
    None
}
