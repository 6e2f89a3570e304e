//! The ordinary cases of a campaign, and which of their failures are worth shrinking.
//!
//! A common fault must not use up the effort that a rare one needs. So a failure is first tried
//! without the nodes that the finds so far need. Only if it still fails is it shrunk.

use std::collections::{BTreeSet, HashMap};

use moconform_reference::Encoding;
use moconform_reports::Outcome;

use super::failure::{Assessment, Failure, Signature};
use super::gate::{ORDINARY, kind_of_case};
use super::shrink_case::{ShrinkingCase, shrink_case};
use super::{Campaign, ask, save};
use crate::diagnose::subject::Subject;
use crate::generate::FuzzCase;
use crate::input::Input;
use crate::session::{Halt, Response, Then};

/// The most finds for one operation and way of failing.
const MOST_FINDS: usize = 12;
/// The requests that may go into shrinking failures which turn out to be repeats. One more is
/// allowed for each case of the operation, so such waste at most doubles a run.
const FREE_WASTE: u64 = 2000;

/// What is known of each way of failing.
#[derive(Default)]
pub(super) struct Efforts(HashMap<Signature, Effort>);

#[derive(Default)]
struct Effort {
    faults: Vec<Fault>,
    waste: u64,
}

/// A shrunk failure, which stands for all that shrink to the same.
#[derive(Clone)]
struct Fault {
    subject: Subject,
    /// What tells it from others where there is no tree.
    topic: BTreeSet<String>,
    /// The encoding, if the failure does not show in the plainest one.
    encoding: Option<Encoding>,
    /// What a list of known failures matches.
    name: String,
    listed_encoding: Option<Encoding>,
    /// Its place among the finds. A known failure has none.
    find: Option<usize>,
}

impl Campaign<'_> {
    pub(super) fn try_ordinary(&mut self, mut cases: Vec<FuzzCase>) -> Result<(), Halt> {
        let drawn = cases.len();
        cases.retain(|case| {
            let kind = kind_of_case(case.form.op.name, ORDINARY, case.request.input.encoding);
            !self.gate.skips(&kind)
        });
        self.summary.skipped += (drawn - cases.len()) as u64;
        let (responses, mut outcome) = ask(&mut *self.exchange, &cases, Then::KeepRunning);
        // What came before a halt still counts.
        for (case, response) in cases.into_iter().zip(responses) {
            if let Some(failure) = response.and_then(|response| self.count(case, response)) {
                let pursued = self.note_and_pursue(failure, outcome.is_ok());
                outcome = outcome.and(pursued);
            }
        }
        outcome
    }

    /// Judges a response and counts it. Returns a failure that fails the run.
    fn count(&mut self, case: FuzzCase, response: Response) -> Option<Failure> {
        let summary = &mut self.summary;
        if let Some(has_winner) = case.has_winner {
            summary.selections += 1;
            summary.selections_won += u64::from(has_winner);
        }
        let (tally, is_decisive) = (summary.tally(case.form.op.name), case.readings.is_empty());
        tally.cases += 1;
        match Assessment::on(case, response) {
            Assessment::Agrees => tally.judged += u64::from(is_decisive),
            Assessment::Unsupported => tally.unsupported += 1,
            Assessment::ReadsOtherwise(failure) => summary.note_reading(&failure),
            Assessment::Faulty(failure) => {
                tally.judged += 1;
                tally.failed += 1;
                return Some(failure);
            }
        }
        None
    }

    pub(super) fn note_and_pursue(&mut self, failure: Failure, can_ask: bool) -> Result<(), Halt> {
        if self.cutoff.drops_operation(&failure) {
            let op = failure.case.form.op.name;
            let warning = format!("{op} got no more ordinary cases, since it crashes or hangs");
            self.summary.warnings.push(warning);
        }
        self.pursue(failure, can_ask)
    }

    /// Shrinks a failure and files it, unless it is explained or its kind has had its share of
    /// effort.
    pub(super) fn pursue(&mut self, failure: Failure, can_ask: bool) -> Result<(), Halt> {
        let encoding = failure.case.request.input.encoding;
        if self.is_known(&failure.name(ORDINARY), encoding) {
            return Ok(());
        } else if !self.deserves_effort(&failure, can_ask) {
            self.summary.not_shrunk += 1;
            return Ok(());
        } else if !can_ask {
            self.file(failure, 0);
            return Ok(());
        }
        let Some(mut failure) = self.unless_explained(failure)? else {
            return Ok(());
        };
        if self.has_wasted_enough(&failure) {
            self.summary.not_shrunk += 1;
            return Ok(());
        }
        let deadline = self.shrinking_deadline();
        let plainest = self.stream.plainest_encoding(failure.case.source.spec);
        let (cost, outcome) = shrink_case(&mut *self.exchange, &mut failure, plainest, deadline);
        self.file(failure, cost);
        outcome
    }

    fn deserves_effort(&mut self, failure: &Failure, can_ask: bool) -> bool {
        let one_will_do = !can_ask
            || self.is_late()
            || matches!(failure.outcome, Outcome::Crash | Outcome::Timeout);
        let faults = &self.efforts.of(failure).faults;
        if one_will_do {
            return faults.is_empty();
        }
        faults.iter().filter(|fault| fault.find.is_some()).count() < MOST_FINDS
    }

    fn has_wasted_enough(&mut self, failure: &Failure) -> bool {
        let cases = self.summary.tally(failure.case.form.op.name).cases;
        self.efforts.of(failure).waste > FREE_WASTE + cases
    }

    /// The failure without the nodes that the faults so far need, if it then still fails.
    /// Otherwise it is counted as a repeat of the first of them.
    fn unless_explained(&mut self, mut failure: Failure) -> Result<Option<Failure>, Halt> {
        let (case, mut faults) = (&failure.case, self.efforts.of(&failure).faults.clone());
        faults.retain(|fault| fault.encoding.is_none() || fault.encoding == case.tree_encoding());
        if let Some(same) = faults.iter().find(|fault| fault.subject.is_all_of(case)) {
            self.count_repeat(same);
            return Ok(None);
        }
        let mut input = Input::clone(&case.source);
        faults.retain(|fault| fault.subject.take_out_of(case, &mut input));
        let Some(suspect) = faults.first() else {
            return Ok(Some(failure));
        };
        if ShrinkingCase::new(&mut *self.exchange, &mut failure).passes_with(input)? {
            self.count_repeat(suspect);
            return Ok(None);
        }
        Ok(Some(failure))
    }

    fn count_repeat(&mut self, fault: &Fault) {
        match fault.find {
            Some(at) => self.summary.finds[at].duplicates += 1,
            None => _ = self.is_known(&fault.name, fault.listed_encoding),
        }
    }

    /// Makes a shrunk failure a find, a known failure or a repeat of either.
    fn file(&mut self, failure: Failure, cost: u32) {
        let mut fault = self.fault_of(&failure);
        let effort = self.efforts.of(&failure);
        if let Some(same) = effort
            .faults
            .iter()
            .find(|one| one.is_like(&fault))
            .cloned()
        {
            effort.waste += u64::from(cost);
            return self.count_repeat(&same);
        }
        let is_known = self.is_known(&fault.name, fault.listed_encoding);
        fault.find = (!is_known).then_some(self.summary.finds.len());
        let name = fault.name.clone();
        self.efforts.of(&failure).faults.push(fault);
        if !is_known {
            self.add_find(save::file(failure, name, None, self.folder.as_deref()));
        }
    }

    fn fault_of(&self, failure: &Failure) -> Fault {
        let case = &failure.case;
        let plainest = self.stream.plainest_encoding(case.source.spec);
        let subject = match failure.outcome {
            Outcome::Fail => Subject::of(case),
            _ => Subject::default(),
        };
        let has_topic = subject.is_empty() && case.tree_encoding().is_none();
        Fault {
            name: subject.appended_to(&failure.name(ORDINARY)),
            topic: if has_topic {
                failure.topic()
            } else {
                BTreeSet::new()
            },
            encoding: case.tree_encoding().filter(|&own| Some(own) != plainest),
            listed_encoding: case.request.input.encoding,
            subject,
            find: None,
        }
    }
}

impl Efforts {
    fn of(&mut self, failure: &Failure) -> &mut Effort {
        self.0.entry(failure.signature()).or_default()
    }
}

impl Fault {
    fn is_like(&self, other: &Self) -> bool {
        (&self.subject, &self.topic, self.encoding)
            == (&other.subject, &other.topic, other.encoding)
    }
}
