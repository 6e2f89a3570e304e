//! A conversation with an adapter that outlasts the adapter's crashes.
//!
//! Requests are pipelined. When the adapter misbehaves, the requests under suspicion are tried
//! again one at a time. A request is guilty only if it causes a breakdown as the sole request of a
//! fresh process.

mod breakdown;
mod launch;
mod pipeline;
mod process;
mod terminal;

use std::collections::{BTreeMap, HashSet, VecDeque};
use std::time::Duration;

use moconform_reports::Outcome;

use crate::ops::Request;
use crate::protocol::{Hello, Incoming, Reply};
use breakdown::Breakdown;
pub(crate) use launch::{Launch, StartError};
use pipeline::{Batch, Breach, Break, Pipeline};
use process::{Process, Silence};
use terminal::Noise;

/// The most requests that are open at once.
const WINDOW: usize = 512;
/// How long an adapter has to exit once its input is closed.
const EXIT_GRACE: Duration = Duration::from_secs(3);
/// How many crashes, beyond one for each operation, show that an adapter answers nothing.
const HOPELESS_CRASHES: usize = 12;
/// The same for time-outs, each of which costs the user a wait.
const HOPELESS_TIMEOUTS: usize = 4;

/// Why a request has no reply that can be judged.
#[derive(Debug, Clone)]
pub(crate) struct Loss {
    /// `Error`, `Crash` or `Timeout`.
    pub(crate) outcome: Outcome,
    pub(crate) reason: String,
    pub(crate) stderr: Option<String>,
}

pub(crate) type Response = Result<Reply, Loss>;

/// Why some requests got no response.
#[derive(Debug, Clone, PartialEq)]
pub(crate) enum Halt {
    Interrupted,
    GaveUp(String),
}

/// What becomes of the process after the last reply.
#[derive(Clone, Copy, PartialEq)]
pub(crate) enum Then {
    KeepRunning,
    /// Closing also brings out any line that follows the last reply.
    Close,
}

pub(crate) struct Session {
    launch: Launch,
    hello: Hello,
    /// The running adapter, and the number of requests that it has had.
    process: Option<(Process, usize)>,
    next_id: u64,
    has_replied: bool,
    losses: Vec<Breakdown>,
    warnings: Vec<String>,
    noise: Noise,
    /// Whether it writes a line when its input ends, whatever came before. Found out when first
    /// needed.
    says_farewell: Option<bool>,
    exit_grace: Duration,
    stderr: Option<String>,
}

impl Session {
    pub(crate) fn start(launch: Launch) -> Result<Self, StartError> {
        let (process, hello) = launch.start()?;
        Ok(Self {
            launch,
            hello,
            noise: process.terminal().noise.clone(),
            process: Some((process, 0)),
            next_id: 1,
            has_replied: false,
            losses: Vec::new(),
            warnings: Vec::new(),
            says_farewell: None,
            exit_grace: EXIT_GRACE,
            stderr: None,
        })
    }

    /// Another session with the same adapter, which starts its own process when it needs one.
    pub(crate) fn sibling(&self) -> Self {
        let (launch, hello) = (self.launch.clone(), self.hello.clone());
        Self {
            launch,
            hello,
            process: None,
            losses: Vec::new(),
            warnings: Vec::new(),
            noise: self.noise.clone(),
            stderr: None,
            ..*self
        }
    }

    pub(crate) fn hello(&self) -> &Hello {
        &self.hello
    }

    /// Misbehaviour that no request is guilty of.
    pub(crate) fn warnings(&self) -> &[String] {
        &self.warnings
    }

    /// The one warning for all that a terminal added, which is no fault of the adapter's.
    pub(crate) fn terminal_warning(&self) -> Option<String> {
        self.noise.warning()
    }

    /// The end of the standard error of the latest process that was closed in good order.
    pub(crate) fn stderr(&self) -> Option<&str> {
        self.stderr.as_deref()
    }

    /// Sends each request, and gives `deliver` its index and response, in any order.
    ///
    /// A request that comes under suspicion after its reply is delivered again; the later response
    /// stands.
    pub(crate) fn ask(
        &mut self,
        requests: &[&Request],
        then: Then,
        mut deliver: impl FnMut(usize, Response),
    ) -> Result<(), Halt> {
        let mut batch = Batch {
            requests,
            deliver: &mut deliver,
        };
        self.settle(&mut batch, (0..requests.len()).collect(), WINDOW, then)
    }

    /// Ends the running adapter in good order if it has had a request, so that the next request
    /// goes to one that has had none.
    pub(crate) fn end_used_process(&mut self) -> Result<(), Halt> {
        if let Some((mut process, _)) = self.process.take_if(|(_, asked)| *asked > 0) {
            self.close(&mut process)?;
        }
        Ok(())
    }

    fn settle(
        &mut self,
        batch: &mut Batch<'_>,
        mut queue: VecDeque<usize>,
        window: usize,
        then: Then,
    ) -> Result<(), Halt> {
        while !queue.is_empty() {
            let Some((breach, process, asked)) = self.attempt(batch, &mut queue, window, then)?
            else {
                break;
            };
            let request_bytes = process.terminal().last_write_bytes();
            let stderr = process.stop();
            let Breach {
                breakdown,
                answered,
                mut open,
            } = breach;
            if let (1, Some(&guilty)) = (asked, open.front().or(answered.first())) {
                let complaint = format!("{breakdown} {}", stderr.as_deref().unwrap_or_default());
                let hint = self.noise.cut_hint(request_bytes, &complaint);
                (batch.deliver)(
                    guilty,
                    Err(Loss {
                        outcome: breakdown.outcome(),
                        reason: format!("{breakdown}{}", hint.unwrap_or_default()),
                        stderr,
                    }),
                );
                self.losses.push(breakdown);
                continue;
            }
            let losses_before = self.losses.len();
            answered
                .into_iter()
                .try_for_each(|index| self.ask_alone(batch, index))?;
            if !self.has_replied {
                self.look_for_life(batch, &mut open, &mut queue)?;
            }
            self.settle(batch, open, 1, Then::Close)?;
            if self.losses.len() == losses_before {
                self.warn(format!("{breakdown}; no case caused that when tried alone"));
            }
        }
        Ok(())
    }

    fn ask_alone(&mut self, batch: &mut Batch<'_>, index: usize) -> Result<(), Halt> {
        self.settle(batch, VecDeque::from([index]), 1, Then::Close)
    }

    /// Works through `queue` on one process. After a breach it returns the process and its count of
    /// requests.
    fn attempt(
        &mut self,
        batch: &mut Batch<'_>,
        queue: &mut VecDeque<usize>,
        window: usize,
        then: Then,
    ) -> Result<Option<(Breach, Process, usize)>, Halt> {
        let (mut process, earlier) = match self.process.take() {
            Some(running) => running,
            None => (self.restart()?, 0),
        };
        let is_serial = self.launch.one_at_a_time || self.noise.has_echo;
        let window = if is_serial { 1 } else { window };
        let mut pipeline = Pipeline::new(&mut process, self.next_id);
        let mut outcome = pipeline.drive(batch, queue, window, self.launch.timeout);
        self.noise.add(&pipeline.process().terminal().noise);
        if outcome.is_ok()
            && then == Then::Close
            && let Some(line) = self.close(pipeline.process())?
        {
            outcome = pipeline.accept(line, batch);
        }
        self.next_id += pipeline.sent() as u64;
        // A reply that a stray line follows is no sign of life yet.
        let is_doubtful =
            matches!(&outcome, Err(Break::Breach(breach)) if !breach.answered.is_empty());
        self.has_replied |= pipeline.has_replies() && !is_doubtful;
        let asked = earlier + pipeline.sent();
        match outcome {
            Err(Break::Interrupted) => return Err(Halt::Interrupted),
            Err(Break::Breach(breach)) => return Ok(Some((breach, process, asked))),
            Ok(()) if then == Then::Close => self.stderr = process.stop(),
            Ok(()) => self.process = Some((process, asked)),
        }
        Ok(None)
    }

    fn restart(&self) -> Result<Process, Halt> {
        match self.launch.start() {
            Ok((process, hello)) if hello == self.hello => Ok(process),
            Ok(_) => Err(Halt::GaveUp(
                "the adapter gave another hello when it was started again".into(),
            )),
            Err(StartError::Interrupted) => Err(Halt::Interrupted),
            Err(error) => Err(Halt::GaveUp(format!(
                "the adapter did not start again: {error}"
            ))),
        }
    }

    /// Ends the input, and returns any line that the requests are to blame for.
    fn close(&mut self, process: &mut Process) -> Result<Option<Incoming>, Halt> {
        process.close_input();
        match process.receive(self.exit_grace) {
            Ok(Incoming::Stray(what)) if self.says_farewell()? => {
                self.warn(format!("when its input ended, the adapter wrote {what}"));
            }
            Ok(line) => return Ok(Some(line)),
            Err(Silence::Interrupted) => return Err(Halt::Interrupted),
            Err(Silence::TimedOut) => {
                self.exit_grace = Duration::from_millis(100);
                self.warn("the adapter did not stop when its input ended, and was killed".into());
            }
            Err(Silence::Ended) => {
                if let Some(status) = process.await_exit().filter(|status| !status.success()) {
                    self.warn(format!(
                        "after its last reply the adapter ended badly ({status})"
                    ));
                }
            }
        }
        Ok(None)
    }

    fn says_farewell(&mut self) -> Result<bool, Halt> {
        if self.says_farewell.is_none() {
            let mut idle = self.restart()?;
            idle.close_input();
            self.says_farewell = Some(idle.receive(self.exit_grace).is_ok());
        }
        Ok(self.says_farewell == Some(true))
    }

    /// Tries requests from all over the batch alone until one is answered, and gives up if none is.
    fn look_for_life(
        &mut self,
        batch: &mut Batch<'_>,
        open: &mut VecDeque<usize>,
        queue: &mut VecDeque<usize>,
    ) -> Result<(), Halt> {
        let left: Vec<_> = open.iter().chain(&*queue).copied().collect();
        let last_of_op: BTreeMap<_, _> = left
            .iter()
            .map(|&index| (batch.requests[index].op.name, index))
            .collect();
        let spread =
            (0..HOPELESS_CRASHES).filter_map(|step| left.get(step * left.len() / HOPELESS_CRASHES));
        let mut seen = HashSet::new();
        let mut sample: Vec<_> = last_of_op.values().chain(spread).copied().collect();
        sample.retain(|&index| seen.insert(index));
        for index in sample {
            open.retain(|&other| other != index);
            queue.retain(|&other| other != index);
            self.ask_alone(batch, index)?;
            let timeouts = self
                .losses
                .iter()
                .filter(|breakdown| breakdown.outcome() == Outcome::Timeout)
                .count();
            if self.has_replied || timeouts >= HOPELESS_TIMEOUTS {
                break;
            }
        }
        match self.losses.last() {
            Some(breakdown) if !self.has_replied && open.len() + queue.len() > 0 => {
                Err(Halt::GaveUp(format!(
                    "the adapter answered none of the {} cases that were tried alone; \
                     on the last, {breakdown}",
                    self.losses.len()
                )))
            }
            _ => Ok(()),
        }
    }

    fn warn(&mut self, warning: String) {
        if self.warnings.len() < 8 && !self.warnings.contains(&warning) {
            self.warnings.push(warning);
        }
    }
}
