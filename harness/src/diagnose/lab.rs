//! Sends the requests of experiments, judges them and keeps to the budget.

use std::sync::Arc;
use std::time::Instant;

use moconform_reference::{Encoding, Spec};
use moconform_reports::{Case, Level, Outcome};
use serde_json::{Value, json};

use super::sanitizer;
use super::shrink::{Attempt, Shrinkable, Shrinker, cost};
use crate::cases::PlannedCase;
use crate::cases::encode::Writing;
use crate::exchange::Exchange;
use crate::generate::{Form, FuzzCase};
use crate::input::Input;
use crate::interrupt;
use crate::ops::Request;
use crate::protocol::{Hello, Reply};
use crate::session::{Halt, Response, Then};
use crate::statement::Product;

const SPENT: &str = "the budget ran out";

/// How much may go into experiments.
#[derive(Clone, Copy)]
pub(crate) enum Budget {
    Requests(u64),
    Until(Instant),
}

/// An input, and how it is written.
#[derive(Clone)]
pub(super) struct Variant {
    pub(super) writing: Writing,
    pub(super) source: Arc<Input>,
}

impl Variant {
    pub(super) fn with_source(&self, source: Input) -> Self {
        let (writing, source) = (self.writing, source.into());
        Self { writing, source }
    }
}

/// A request that was sent, and what became of it.
#[derive(Clone)]
pub(super) struct Experiment {
    pub(super) variant: Variant,
    pub(super) case: FuzzCase,
    /// As a report would have it.
    pub(super) entry: Case,
    pub(super) reply: Option<Reply>,
}

impl Experiment {
    fn new(variant: Variant, case: FuzzCase, response: Response) -> Self {
        let (op, spec) = (case.form.op.name, case.source.spec.as_str());
        let mut entry = Case::new("", spec, op, Level::Must, Outcome::Pass);
        let detail = &mut entry.detail;
        detail.allowed = Vec::from_iter(case.expectation.to_stored().iter().map(|it| json!(it)));
        match &response {
            Ok(reply) => {
                let judged = case.judge(reply);
                (entry.outcome, detail.reason) = (judged.outcome, judged.remark);
                detail.actual = Some(json!(reply));
            }
            Err(loss) => {
                (entry.outcome, detail.reason) = (loss.outcome, Some(loss.reason.clone()));
                detail.stderr.clone_from(&loss.stderr);
            }
        }
        let reply = response.ok();
        Self {
            variant,
            case,
            entry,
            reply,
        }
    }

    pub(super) fn passes(&self) -> bool {
        self.entry.outcome == Outcome::Pass
    }

    pub(super) fn fails(&self) -> bool {
        self.entry.outcome.is_failure()
    }

    pub(super) fn symptom(&self) -> String {
        symptom(&self.entry)
    }

    pub(super) fn is_valid(&self) -> bool {
        !self.case.expectation.answers().is_empty()
    }

    pub(super) fn fails_like(&self, other: &Self) -> bool {
        self.fails() && self.symptom() == other.symptom()
    }
}

/// Failures with different symptoms never share a cause.
pub(super) fn symptom(entry: &Case) -> String {
    let report = entry.detail.stderr.as_deref().and_then(sanitizer::report);
    report
        .filter(|_| entry.outcome == Outcome::Crash)
        .unwrap_or_else(|| entry.symptom())
}

pub(crate) struct Lab<'l> {
    exchange: &'l mut dyn Exchange,
    pub(super) hello: &'l Hello,
    product: Arc<Product>,
    budget: Budget,
    /// Whether an answer may depend on an earlier request, so that each needs a fresh process.
    pub(super) has_leak: bool,
}

impl<'l> Lab<'l> {
    pub(crate) fn new(exchange: &'l mut dyn Exchange, hello: &'l Hello, budget: Budget) -> Self {
        let product = Product::of(hello).into();
        Self {
            exchange,
            hello,
            product,
            budget,
            has_leak: false,
        }
    }

    pub(super) fn can_restart(&self) -> bool {
        self.exchange.can_restart()
    }

    fn form(&self, writing: Writing) -> Form {
        Form {
            op: writing.op,
            encoding: writing.encoding.unwrap_or(Encoding::Json),
            bin: writing.bin,
            product: Arc::clone(&self.product),
        }
    }

    /// A case of the run, which its vector judges.
    pub(super) fn planned(&self, planned: &PlannedCase<'_>) -> (Variant, FuzzCase) {
        let (writing, source) = (planned.writing(), Arc::clone(&planned.source));
        let own = self
            .form(writing)
            .oracle_case(Arc::clone(&source), Input::clone(&planned.request.input));
        let case = FuzzCase {
            form: self.form(writing),
            source: Arc::clone(&source),
            request: planned.request.clone(),
            expectation: Arc::clone(&planned.expectation),
            readings: Default::default(),
            fault: own.and_then(|case| case.fault),
            has_winner: None,
        };
        (Variant { writing, source }, case)
    }

    /// Whether the reference, too, sees a failure. A vector may ask for more, such as Results.
    pub(super) fn can_judge(&self, failure: &Experiment) -> bool {
        let own = self.form(failure.variant.writing).oracle_case(
            Arc::clone(&failure.case.source),
            Input::clone(&failure.case.request.input),
        );
        own.zip(failure.reply.as_ref())
            .is_none_or(|(case, reply)| case.judge(reply).outcome.is_failure())
    }

    /// `None` unless the statement admits it, and the reference can judge it on no reading.
    pub(super) fn case_of(&self, variant: &Variant) -> Option<FuzzCase> {
        (self.admitted(variant)).filter(|case| case.readings.is_empty())
    }

    /// Its answer may depend on a reading, so that only a pass says something.
    pub(super) fn admitted(&self, Variant { writing, source }: &Variant) -> Option<FuzzCase> {
        let form = self.form(*writing);
        form.written_case(writing, Arc::clone(source))?.fitted()
    }

    /// Sends `variant` if it counts.
    pub(super) fn try_variant(&mut self, variant: Variant) -> Result<Option<Experiment>, Halt> {
        let Some(case) = self.case_of(&variant) else {
            return self.spend(0).map(|()| None);
        };
        self.send(variant, case).map(Some)
    }

    pub(super) fn send(&mut self, variant: Variant, case: FuzzCase) -> Result<Experiment, Halt> {
        if self.has_leak {
            return self.send_after(&[], variant, case);
        }
        let response = self.last_response(&[&case.request])?;
        Ok(Experiment::new(variant, case, response))
    }

    /// Sends the `earlier` requests and then the case to a fresh process.
    pub(super) fn send_after(
        &mut self,
        earlier: &[&Request],
        variant: Variant,
        case: FuzzCase,
    ) -> Result<Experiment, Halt> {
        self.exchange.start_afresh()?;
        let response = self.last_response(&[earlier, &[&case.request]].concat())?;
        Ok(Experiment::new(variant, case, response))
    }

    pub(super) fn repeat_afresh(&mut self, done: &Experiment) -> Result<Experiment, Halt> {
        self.send_after(&[], done.variant.clone(), done.case.clone())
    }

    fn last_response(&mut self, requests: &[&Request]) -> Result<Response, Halt> {
        self.spend(requests.len() as u64)?;
        let (mut responses, outcome) = self.exchange.responses(requests, Then::KeepRunning);
        outcome?;
        responses.pop().flatten().ok_or(Halt::Interrupted)
    }

    fn spend(&mut self, requests: u64) -> Result<(), Halt> {
        let is_within = match &mut self.budget {
            _ if interrupt::requested() => return Err(Halt::Interrupted),
            Budget::Until(deadline) => Instant::now() < *deadline,
            Budget::Requests(left) => left
                .checked_sub(requests)
                .map(|rest| *left = rest)
                .is_some(),
        };
        is_within
            .then_some(())
            .ok_or_else(|| Halt::GaveUp(SPENT.into()))
    }

    /// Takes out of `failure` what it does not need.
    pub(super) fn shrink(&mut self, failure: &mut Experiment) -> Result<(), Halt> {
        Shrinker::new(&mut Shrinking { lab: self, failure }, None).run()
    }
}

struct Shrinking<'s, 'l> {
    lab: &'s mut Lab<'l>,
    failure: &'s mut Experiment,
}

impl Shrinkable for Shrinking<'_, '_> {
    fn spec(&self) -> Spec {
        self.failure.variant.source.spec
    }

    fn input(&self) -> Value {
        json!(*self.failure.variant.source)
    }

    fn attempt(&mut self, input: Value) -> Result<Attempt, Halt> {
        let variant = &self.failure.variant;
        let Ok(source) = variant.writing.op.input(self.spec(), input) else {
            return Ok(Attempt::NOT_SENT);
        };
        let Some(smaller) = self.lab.try_variant(variant.with_source(source))? else {
            return Ok(Attempt::NOT_SENT);
        };
        let effort = cost(smaller.entry.outcome);
        let code = |one: &Experiment| one.case.fault.as_ref().map(|fault| fault.code);
        if !smaller.fails_like(self.failure) || code(&smaller) != code(self.failure) {
            return Ok(Attempt::dropped(effort));
        }
        *self.failure = smaller;
        Ok(Attempt::kept(effort))
    }
}
