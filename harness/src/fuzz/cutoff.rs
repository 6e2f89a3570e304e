//! Stops the cases that keep crashing or hanging the adapter, since each costs a restart or a wait.

use std::collections::{HashMap, HashSet};

use moconform_reports::Outcome;

use super::failure::Failure;
use crate::generate::Stream;

/// An operation, or a kind of hostile case, gets no more cases at this cost: after one hang, five
/// crashes, or 25 that a sanitizer can tell apart.
const MOST_COST: u32 = 50;
const COST_OF_CRASH: u32 = 10;
const COST_OF_REPORT: u32 = 2;
/// An operation gets no more hostile cases after this many hangs.
const MOST_HANGS: u32 = 3;

#[derive(Default)]
pub(super) struct Cutoff {
    /// By operation for its ordinary cases, and by kind for the hostile ones.
    costs: HashMap<String, u32>,
    /// The operations that get no more ordinary cases or probes.
    dropped: HashSet<&'static str>,
    hangs: HashMap<&'static str, u32>,
}

impl Cutoff {
    pub(super) fn is_stopped(&self, cases: &str) -> bool {
        self.costs.get(cases) >= Some(&MOST_COST)
    }

    /// Adds the cost of a failure, and says whether it is the one that stops these `cases`.
    pub(super) fn stops(&mut self, cases: &str, failure: &Failure) -> bool {
        let was_stopped = self.is_stopped(cases);
        let cost = match failure.outcome {
            _ if failure.reply.is_some() => return false,
            Outcome::Timeout => MOST_COST,
            _ if failure.report().is_some() => COST_OF_REPORT,
            _ => COST_OF_CRASH,
        };
        *self.costs.entry(cases.to_owned()).or_default() += cost;
        !was_stopped && self.is_stopped(cases)
    }

    /// As [`Self::stops`], for an ordinary case and its operation.
    pub(super) fn drops_operation(&mut self, failure: &Failure) -> bool {
        let op = failure.case.form.op.name;
        if failure.outcome == Outcome::Timeout {
            // Hostile cases are made from ordinary ones, and would hang as well.
            self.hangs.insert(op, MOST_HANGS);
        }
        self.stops(op, failure) && self.dropped.insert(op)
    }

    /// Counts a hang on hostile input, and says whether it is the one that stops such input.
    pub(super) fn is_last_hang(&mut self, op: &'static str) -> bool {
        let hangs = self.hangs.entry(op).or_default();
        *hangs += 1;
        *hangs == MOST_HANGS
    }

    pub(super) fn has_dropped(&self, op: &str) -> bool {
        self.dropped.contains(op)
    }

    pub(super) fn hangs_often(&self, op: &str) -> bool {
        self.hangs.get(op) >= Some(&MOST_HANGS)
    }

    pub(super) fn has_dropped_all(&self, stream: &Stream) -> bool {
        self.dropped.len() == stream.operations()
            && (!stream.kinds.hostile || self.dropped.iter().all(|op| self.hangs_often(op)))
    }
}
