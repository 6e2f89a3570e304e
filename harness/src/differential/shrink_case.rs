//! Tries an ordinary case that fails with other inputs and in another encoding.

use std::time::Instant;

use moconform_reference::{Encoding, Spec};
use serde_json::Value;

use super::ask_once;
use super::difference::{Comparison, Difference, Signature};
use super::shrink::{Attempt, Shrinkable, Shrinker, cost};
use crate::exchange::Exchange;
use crate::generate::GeneratedCase;
use crate::session::Halt;

pub(super) struct ShrinkingCase<'s> {
    exchange: &'s mut dyn Exchange,
    best: &'s mut Difference,
    signature: Signature,
}

/// Shrinks `difference`, in the `plainest` encoding if it shows there. Returns the effort too.
pub(super) fn shrink_case(
    exchange: &mut dyn Exchange,
    difference: &mut Difference,
    plainest: Option<Encoding>,
    deadline: Option<Instant>,
) -> (u32, Result<(), Halt>) {
    let own = difference.case.encoding;
    let mut case = ShrinkingCase::new(exchange, difference);
    if own.is_some()
        && own != plainest
        && let Err(halt) = case.compare(case.input(), plainest)
    {
        return (0, Err(halt));
    }
    let mut shrinker = Shrinker::new(&mut case, deadline);
    let outcome = shrinker.run();
    (shrinker.spent(), outcome)
}

impl<'s> ShrinkingCase<'s> {
    pub(super) fn new(exchange: &'s mut dyn Exchange, best: &'s mut Difference) -> Self {
        Self {
            exchange,
            signature: best.signature(),
            best,
        }
    }

    /// Whether the case passes with `input`. If it fails in the same way, `input` is kept.
    pub(super) fn passes_with(&mut self, input: Value) -> Result<bool, Halt> {
        Ok(self.compare(input, self.best.case.encoding)?.1)
    }

    /// Keeps this case if it fails in the same way. Says too whether it passes.
    fn compare(
        &mut self,
        input: Value,
        encoding: Option<Encoding>,
    ) -> Result<(Attempt, bool), Halt> {
        let Some(case) = self.case_with(input, encoding) else {
            return Ok((Attempt::NOT_SENT, false));
        };
        let Some(response) = ask_once(self.exchange, &case, self.signature.outcome)? else {
            return Ok((Attempt::NOT_SENT, false));
        };
        let cost = cost(&response);
        Ok(match Comparison::on(case, response) {
            Comparison::Faulty(smaller) if smaller.signature() == self.signature => {
                *self.best = smaller;
                (Attempt::kept(cost), false)
            }
            other => (Attempt::dropped(cost), matches!(other, Comparison::Agrees)),
        })
    }

    /// A case that hangs on no reading has to stay so.
    fn case_with(&self, input: Value, encoding: Option<Encoding>) -> Option<GeneratedCase> {
        let (best, encoding) = (&self.best.case, encoding.unwrap_or(Encoding::Json));
        GeneratedCase::new(best.op.name, best.spec, input, encoding, best.bin)?
            .under(&best.statement)
            .filter(|case| case.readings().is_empty() || !best.readings().is_empty())
    }
}

impl Shrinkable for ShrinkingCase<'_> {
    fn spec(&self) -> Spec {
        self.best.case.spec
    }

    fn input(&self) -> Value {
        self.best.case.vector.input.clone().into()
    }

    fn attempt(&mut self, input: Value) -> Result<Attempt, Halt> {
        Ok(self.compare(input, self.best.case.encoding)?.0)
    }
}
