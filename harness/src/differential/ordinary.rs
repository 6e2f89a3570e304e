//! The ordinary cases of a campaign, and which of their failures are worth shrinking.
//!
//! A common fault must not use up the effort that a rare one needs. So a failure is first tried
//! without the nodes that the finds so far need. Only if it still fails is it shrunk.

use std::collections::{BTreeSet, HashMap};

use moconform_reference::Encoding;
use moconform_reports::Outcome;
use moconform_vectors::Answer;
use serde_json::Value;

use super::difference::{Comparison, Difference, Signature};
use super::gate::{ORDINARY, kind_of_case};
use super::shrink_case::{ShrinkingCase, shrink_case};
use super::subject::Subject;
use super::{Campaign, ask, save};
use crate::generate::GeneratedCase;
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
    pub(super) fn try_ordinary(&mut self, mut cases: Vec<GeneratedCase>) -> Result<(), Halt> {
        let drawn = cases.len();
        cases.retain(|case| {
            let kind = kind_of_case(case.op.name, ORDINARY, case.request_encoding());
            !self.gate.skips(&kind)
        });
        self.summary.skipped += (drawn - cases.len()) as u64;
        let (responses, mut outcome) = ask(&mut *self.exchange, &cases, Then::KeepRunning);
        // What came before a halt still counts.
        for (case, response) in cases.into_iter().zip(responses) {
            if let Some(difference) = response.and_then(|response| self.count(case, response)) {
                let pursued = self.strain_and_pursue(difference, outcome.is_ok());
                outcome = outcome.and(pursued);
            }
        }
        outcome
    }

    /// Judges a response and counts it. Returns a difference that fails the run.
    fn count(&mut self, case: GeneratedCase, response: Response) -> Option<Difference> {
        let summary = &mut self.summary;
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

    pub(super) fn strain_and_pursue(
        &mut self,
        difference: Difference,
        can_ask: bool,
    ) -> Result<(), Halt> {
        if self.strains.drops_operation(&difference) {
            let op = difference.case.op.name;
            let warning = format!("{op} got no more ordinary cases, since it crashes or hangs");
            self.summary.warnings.push(warning);
        }
        self.pursue(difference, can_ask)
    }

    /// Shrinks a difference and files it, unless it is explained or its kind has had its share of
    /// effort.
    pub(super) fn pursue(&mut self, difference: Difference, can_ask: bool) -> Result<(), Halt> {
        let encoding = difference.case.request_encoding();
        if self.is_known(&difference.name(ORDINARY), encoding) {
            return Ok(());
        } else if !self.deserves_effort(&difference, can_ask) {
            self.summary.not_shrunk += 1;
            return Ok(());
        } else if !can_ask {
            self.file(difference, 0);
            return Ok(());
        }
        let Some(mut difference) = self.unless_explained(difference)? else {
            return Ok(());
        };
        if self.has_wasted_enough(&difference) {
            self.summary.not_shrunk += 1;
            return Ok(());
        }
        let deadline = self.shrinking_deadline();
        let encodings = self.stream.encodings_of(difference.case.spec);
        let plainest = encodings.first().copied();
        let (cost, outcome) = shrink_case(&mut *self.exchange, &mut difference, plainest, deadline);
        self.file(difference, cost);
        outcome
    }

    fn deserves_effort(&mut self, difference: &Difference, can_ask: bool) -> bool {
        let one_will_do = !can_ask
            || self.is_late()
            || matches!(difference.outcome, Outcome::Crash | Outcome::Timeout);
        let faults = &self.efforts.of(difference).faults;
        if one_will_do {
            return faults.is_empty();
        }
        faults.iter().filter(|fault| fault.find.is_some()).count() < MOST_FINDS
    }

    fn has_wasted_enough(&mut self, difference: &Difference) -> bool {
        let cases = self.summary.tally(difference.case.op.name).cases;
        self.efforts.of(difference).waste > FREE_WASTE + cases
    }

    /// The difference without the nodes that the faults so far need, if it then still fails.
    /// Otherwise it is counted as a repeat of the first of them.
    fn unless_explained(&mut self, mut difference: Difference) -> Result<Option<Difference>, Halt> {
        let (case, mut faults) = (
            &difference.case,
            self.efforts.of(&difference).faults.clone(),
        );
        faults.retain(|fault| fault.encoding.is_none() || fault.encoding == case.encoding);
        if let Some(same) = faults.iter().find(|fault| fault.subject.is_all_of(case)) {
            self.count_repeat(same);
            return Ok(None);
        }
        let mut input = Value::from(case.vector.input.clone());
        faults.retain(|fault| fault.subject.take_out_of(case, &mut input));
        let Some(suspect) = faults.first() else {
            return Ok(Some(difference));
        };
        if ShrinkingCase::new(&mut *self.exchange, &mut difference).passes_with(input)? {
            self.count_repeat(suspect);
            return Ok(None);
        }
        Ok(Some(difference))
    }

    fn count_repeat(&mut self, fault: &Fault) {
        match fault.find {
            Some(at) => self.summary.finds[at].duplicates += 1,
            None => _ = self.is_known(&fault.name, fault.listed_encoding),
        }
    }

    /// Makes a shrunk difference a find, a known failure or a repeat of either.
    fn file(&mut self, difference: Difference, cost: u32) {
        let mut fault = self.fault_of(&difference);
        let effort = self.efforts.of(&difference);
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
        self.efforts.of(&difference).faults.push(fault);
        if !is_known {
            self.add_find(save::file(difference, name, None, self.folder.as_deref()));
        }
    }

    fn fault_of(&self, difference: &Difference) -> Fault {
        let case = &difference.case;
        let plainest = self.stream.encodings_of(case.spec).first().copied();
        let subject = match difference.outcome {
            Outcome::Fail => Subject::of(case),
            _ => Subject::default(),
        };
        let has_topic = subject.is_empty() && case.encoding.is_none();
        Fault {
            name: subject.appended_to(&difference.name(ORDINARY)),
            topic: if has_topic {
                difference.topic()
            } else {
                BTreeSet::new()
            },
            encoding: case.encoding.filter(|&own| Some(own) != plainest),
            listed_encoding: case.request_encoding(),
            subject,
            find: None,
        }
    }
}

impl Efforts {
    fn of(&mut self, difference: &Difference) -> &mut Effort {
        self.0.entry(difference.signature()).or_default()
    }
}

impl Fault {
    fn is_like(&self, other: &Self) -> bool {
        (&self.subject, &self.topic, self.encoding)
            == (&other.subject, &other.topic, other.encoding)
    }
}
