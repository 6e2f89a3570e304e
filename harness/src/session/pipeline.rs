//! Keeps a window of requests open on one process, until all are answered or the adapter
//! misbehaves.

use std::collections::VecDeque;
use std::time::Duration;

use moconform_reports::Outcome;

use super::breakdown::Breakdown;
use super::process::{Process, Silence};
use super::{Loss, Response};
use crate::ops::Request;
use crate::protocol::{Incoming, RequestLine};

pub(super) struct Batch<'b> {
    pub(super) requests: &'b [&'b Request],
    pub(super) deliver: &'b mut dyn FnMut(usize, Response),
}

/// What the adapter did, and the requests that may have caused it, as indexes into the batch.
pub(super) struct Breach {
    pub(super) breakdown: Breakdown,
    /// Requests with a reply, after which a stray line came.
    pub(super) answered: Vec<usize>,
    /// The oldest open request and all after it, since a reply among those may carry another's id.
    pub(super) open: VecDeque<usize>,
}

pub(super) enum Break {
    Breach(Breach),
    Interrupted,
}

pub(super) struct Pipeline<'p> {
    process: &'p mut Process,
    first_id: u64,
    /// In the order of their ids: each request's index in the batch, and whether it has its reply.
    sent: Vec<(usize, bool)>,
    oldest_open: usize,
    last_answered: Option<usize>,
}

impl<'p> Pipeline<'p> {
    pub(super) fn new(process: &'p mut Process, first_id: u64) -> Self {
        Self {
            process,
            first_id,
            sent: Vec::new(),
            oldest_open: 0,
            last_answered: None,
        }
    }

    pub(super) fn sent(&self) -> usize {
        self.sent.len()
    }

    pub(super) fn has_replies(&self) -> bool {
        self.last_answered.is_some()
    }

    /// The time-out runs from the latest reply, so time spent in the queue counts against no
    /// request.
    pub(super) fn drive(
        &mut self,
        batch: &mut Batch<'_>,
        queue: &mut VecDeque<usize>,
        window: usize,
        timeout: Duration,
    ) -> Result<(), Break> {
        loop {
            // The echo of one request would run into the reply to another.
            let window = if self.process.terminal().noise.has_echo {
                1
            } else {
                window
            };
            let open = self.sent.len() - self.oldest_open;
            if open <= window / 2 && !queue.is_empty() {
                self.send(batch, queue.drain(..queue.len().min(window - open)));
            } else if open == 0 {
                return Ok(());
            }
            match self.process.receive(timeout) {
                Ok(line) => self.accept(line, batch)?,
                // Only a lone request's silence is worth the wait for an explanation.
                Err(Silence::TimedOut) if self.sent.len() > 1 => {
                    return Err(self.breach(Breakdown::Silent(timeout), Vec::new()));
                }
                Err(silence) => {
                    let breakdown = Breakdown::explain(silence, self.process, timeout)
                        .ok_or(Break::Interrupted)?;
                    return Err(self.breach(breakdown, Vec::new()));
                }
            }
        }
    }

    /// Delivers a reply to an open request. Any other line is a breach.
    pub(super) fn accept(&mut self, line: Incoming, batch: &mut Batch<'_>) -> Result<(), Break> {
        let (id, reply) = match line {
            Incoming::Addressed(id, reply) => (id, reply),
            Incoming::Stray(what) => return Err(self.stray(what, None)),
        };
        let position = id
            .checked_sub(self.first_id)
            .and_then(|position| usize::try_from(position).ok());
        match position.and_then(|position| self.sent.get_mut(position)) {
            None => Err(self.stray(
                format!("a reply with the id {id}, which no open request has"),
                None,
            )),
            Some(&mut (index, true)) => {
                Err(self.stray(format!("a second reply with the id {id}"), Some(index)))
            }
            Some((index, is_answered)) => {
                *is_answered = true;
                self.last_answered = Some(*index);
                (batch.deliver)(*index, reply.map_err(malformed));
                self.oldest_open += self.sent[self.oldest_open..]
                    .iter()
                    .take_while(|sent| sent.1)
                    .count();
                Ok(())
            }
        }
    }

    pub(super) fn process(&mut self) -> &mut Process {
        self.process
    }

    fn send(&mut self, batch: &Batch<'_>, indexes: impl Iterator<Item = usize>) {
        let mut lines = Vec::new();
        for index in indexes {
            let id = self.first_id + self.sent.len() as u64;
            RequestLine::of(id, batch.requests[index]).append_to(&mut lines);
            self.sent.push((index, false));
        }
        self.process.send(lines);
    }

    fn stray(&self, what: String, repeated: Option<usize>) -> Break {
        let mut answered: Vec<_> = repeated.into_iter().chain(self.last_answered).collect();
        answered.dedup();
        self.breach(Breakdown::Stray(what), answered)
    }

    fn breach(&self, breakdown: Breakdown, mut answered: Vec<usize>) -> Break {
        let open: VecDeque<_> = self.sent[self.oldest_open..]
            .iter()
            .map(|sent| sent.0)
            .collect();
        answered.retain(|index| !open.contains(index));
        Break::Breach(Breach {
            breakdown,
            answered,
            open,
        })
    }
}

/// The loss of a case whose reply has the right id and the wrong shape.
fn malformed(reason: String) -> Loss {
    Loss {
        outcome: Outcome::Error,
        reason,
        stderr: None,
    }
}
