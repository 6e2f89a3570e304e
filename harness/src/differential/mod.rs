//! Differential fuzzing: generated cases go to an adapter, and its replies are judged against the
//! reference.

mod cite;
mod difference;
mod explain;
mod save;
mod shrink;
mod stream;
mod summary;

use std::collections::{BTreeSet, HashMap, HashSet};
use std::path::Path;
use std::sync::mpsc;
use std::time::{Duration, Instant};

use moconform_reports::Outcome;
use moconform_vectors::Answer;

use crate::generate::GeneratedCase;
use crate::interrupt;
use crate::session::{Halt, Response, Session, Then};
use difference::{Comparison, Difference, Signature};
use shrink::Shrinker;
pub(crate) use stream::Stream;
pub(crate) use summary::{Find, Summary};

/// The most differences of one kind that are shrunk, and how many in a row may turn out to be
/// known.
const MOST_SHRUNK: u32 = 8;
const MOST_REPEATS: u32 = 3;
/// A case without a document shrinks in a few steps, so it gets this many times as much.
const PATIENCE_WITHOUT_DOCUMENT: u32 = 8;
/// An operation is dropped after this many crashes, since each costs a restart, or after one
/// time-out.
const MOST_CRASHES: u64 = 5;
/// How long shrinking may go on after the time is up.
const SHRINKING_GRACE: Duration = Duration::from_secs(10);

pub(crate) struct Campaign<'c> {
    pub(crate) session: Session,
    pub(crate) stream: &'c Stream,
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
    dropped: HashSet<&'static str>,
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
        match halt {
            Some(Halt::Interrupted) => summary.interrupted = true,
            Some(Halt::GaveUp(cause)) => summary.ended_early = Some(cause),
            None => {}
        }
    }

    fn work_through(
        &mut self,
        batches: impl Iterator<Item = stream::Batch>,
        summary: &mut Summary,
    ) -> Result<(), Halt> {
        let (mut memory, mut left) = (Memory::default(), self.most_cases);
        for (op, mut cases) in batches {
            if interrupt::requested() {
                return Err(Halt::Interrupted);
            } else if left == 0
                || self.is_late()
                || memory.dropped.len() == self.stream.operations()
            {
                break;
            } else if memory.dropped.contains(op) {
                continue;
            }
            cases.truncate(usize::try_from(left).unwrap_or(usize::MAX));
            left -= cases.len() as u64;
            summary.not_sent += cases.iter().filter(|case| case.is_none()).count() as u64;
            let cases: Vec<_> = cases.into_iter().flatten().collect();
            let (responses, mut outcome) = ask(&mut self.session, &cases, Then::KeepRunning);
            // What came before a halt still counts.
            for (case, response) in cases.into_iter().zip(responses) {
                let Some(difference) = response.and_then(|response| count(summary, case, response))
                else {
                    continue;
                };
                outcome = outcome.clone().and(self.pursue(
                    difference,
                    outcome.is_ok(),
                    &mut memory,
                    summary,
                ));
            }
            outcome?;
            let tally = summary.tally(op);
            if tally.timeouts > 0 || tally.crashes >= MOST_CRASHES {
                memory.dropped.insert(op);
                summary
                    .warnings
                    .push(format!("{op} got no more cases, since it crashes or hangs"));
            }
            (self.progress)(summary);
        }
        Ok(())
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
            let deadline = self
                .deadline
                .and_then(|deadline| deadline.checked_add(SHRINKING_GRACE));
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
            summary.finds.push(save::file(difference, self.folder));
            (self.progress)(summary);
        }
        outcome
    }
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
            tally.crashes +=
                u64::from(difference.reply.is_none() && difference.outcome != Outcome::Timeout);
            tally.timeouts += u64::from(difference.outcome == Outcome::Timeout);
            return Some(difference);
        }
    }
    None
}
