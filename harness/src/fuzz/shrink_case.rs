//! Tries an ordinary case that fails with other inputs and in another encoding.

use std::time::Instant;

use moconform_reference::{Encoding, Spec};
use serde_json::{Value, json};

use super::ask_once;
use super::failure::{Assessment, Failure, Signature};
use crate::diagnose::shrink::{Attempt, Shrinkable, Shrinker, cost_of};
use crate::exchange::Exchange;
use crate::generate::FuzzCase;
use crate::input::Input;
use crate::session::Halt;

pub(super) struct ShrinkingCase<'s> {
    exchange: &'s mut dyn Exchange,
    best: &'s mut Failure,
    signature: Signature,
}

/// Shrinks `failure`, in the `plainest` encoding if it shows there. Returns the effort too.
pub(super) fn shrink_case(
    exchange: &mut dyn Exchange,
    failure: &mut Failure,
    plainest: Option<Encoding>,
    deadline: Option<Instant>,
) -> (u32, Result<(), Halt>) {
    let own = failure.case.tree_encoding();
    let mut case = ShrinkingCase::new(exchange, failure);
    if own.is_some()
        && own != plainest
        && let Err(halt) = case.compare(Input::clone(&case.best.case.source), plainest)
    {
        return (0, Err(halt));
    }
    let mut shrinker = Shrinker::new(&mut case, deadline);
    let outcome = shrinker.run();
    (shrinker.spent(), outcome)
}

impl<'s> ShrinkingCase<'s> {
    pub(super) fn new(exchange: &'s mut dyn Exchange, best: &'s mut Failure) -> Self {
        Self {
            exchange,
            signature: best.signature(),
            best,
        }
    }

    /// Whether the case passes with `input`. If it fails in the same way, `input` is kept.
    pub(super) fn passes_with(&mut self, input: Input) -> Result<bool, Halt> {
        Ok(self.compare(input, self.best.case.tree_encoding())?.1)
    }

    /// Keeps this case if it fails in the same way. Says too whether it passes.
    fn compare(
        &mut self,
        input: Input,
        encoding: Option<Encoding>,
    ) -> Result<(Attempt, bool), Halt> {
        let Some(case) = self.case_with(input, encoding) else {
            return Ok((Attempt::NOT_SENT, false));
        };
        let Some(response) = ask_once(self.exchange, &case, self.signature.outcome)? else {
            return Ok((Attempt::NOT_SENT, false));
        };
        let cost = cost_of(&response);
        Ok(match Assessment::on(case, response) {
            Assessment::Faulty(smaller) if smaller.signature() == self.signature => {
                *self.best = smaller;
                (Attempt::kept(cost), false)
            }
            other => (Attempt::dropped(cost), matches!(other, Assessment::Agrees)),
        })
    }

    /// A case that hangs on no reading has to stay so.
    fn case_with(&self, input: Input, encoding: Option<Encoding>) -> Option<FuzzCase> {
        let (best, encoding) = (&self.best.case, encoding.unwrap_or(Encoding::Json));
        best.form
            .with_encoding(encoding)
            .case(input)
            .filter(|case| case.readings.is_empty() || !best.readings.is_empty())
    }
}

impl Shrinkable for ShrinkingCase<'_> {
    fn spec(&self) -> Spec {
        self.best.case.source.spec
    }

    fn input(&self) -> Value {
        json!(*self.best.case.source)
    }

    fn attempt(&mut self, input: Value) -> Result<Attempt, Halt> {
        let Ok(input) = self.best.case.form.op.input(self.spec(), input) else {
            return Ok(Attempt::NOT_SENT);
        };
        Ok(self.compare(input, self.best.case.tree_encoding())?.0)
    }
}
