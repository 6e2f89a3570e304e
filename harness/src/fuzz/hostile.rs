//! The hostile cases of a campaign. Any answer will do, and the lack of one is a find.

use moconform_reference::Code;
use moconform_reports::Outcome;

use super::failure::{Assessment, Failure};
use super::find::Hostility;
use super::gate::kind_of_case;
use super::reduce::Reducer;
use super::{Campaign, ask, ask_once, save};
use crate::generate::hostile::{HostileCase, Recipe};
use crate::session::{Halt, Then};

fn kind_of(recipe: &Recipe) -> String {
    kind_of_case(
        recipe.base.form.op.name,
        recipe.mutation.as_str(),
        recipe.encoding(),
    )
}

/// Many mutations leave a text malformed, and one fault should not have a name for each.
fn cause(recipe: &Recipe, failure: &Failure) -> &'static str {
    match failure.case.refusal() {
        Some(Some(Code::XmlMalformed | Code::JsonMalformed)) => "malformed",
        _ => recipe.mutation.as_str(),
    }
}

impl Campaign<'_> {
    pub(super) fn try_hostile(&mut self, mut cases: Vec<HostileCase>) -> Result<(), Halt> {
        let drawn = cases.len();
        cases.retain(|hostile| {
            let kind = kind_of(&hostile.recipe);
            !self.gate.skips(&kind) && !self.cutoff.is_stopped(&kind)
        });
        self.summary.skipped += (drawn - cases.len()) as u64;
        let (cases, recipes): (Vec<_>, Vec<_>) =
            cases.into_iter().map(|one| (one.case, one.recipe)).unzip();
        let (responses, mut outcome) = ask(&mut *self.exchange, &cases, Then::KeepRunning);
        for ((case, recipe), response) in cases.into_iter().zip(recipes).zip(responses) {
            let Some(response) = response else { continue };
            let tally = self.summary.tally(case.form.op.name);
            tally.cases += 1;
            tally.hostile += 1;
            if let Assessment::Faulty(failure) = Assessment::on(case, response) {
                tally.failed += 1;
                self.note_cost(&recipe, &failure);
                let pursued = self.pursue_hostile(recipe, failure, outcome.is_ok());
                outcome = outcome.and(pursued);
            }
        }
        outcome
    }

    fn note_cost(&mut self, recipe: &Recipe, failure: &Failure) {
        let (kind, op) = (kind_of(recipe), recipe.base.form.op.name);
        if self.cutoff.stops(&kind, failure) {
            self.summary.stopped.push(kind);
        }
        if failure.outcome == Outcome::Timeout && self.cutoff.is_last_hang(op) {
            let warning = format!("{op} got no more hostile cases, since it hangs");
            self.summary.warnings.push(warning);
        }
    }

    fn pursue_hostile(
        &mut self,
        mut recipe: Recipe,
        mut failure: Failure,
        can_ask: bool,
    ) -> Result<(), Halt> {
        let mut outcome = Ok(());
        if can_ask {
            match self.without_mutation(&recipe, &failure) {
                Ok(Some(ordinary)) => return self.pursue(ordinary, true),
                Ok(None) => {}
                Err(halt) => outcome = Err(halt),
            }
        }
        let (name, encoding) = (failure.name(cause(&recipe, &failure)), recipe.encoding());
        if self.is_known(&name, encoding) {
            return outcome;
        }
        // Without a report, each encoding may have a reader and a fault of its own.
        let has_report = failure.report().is_some();
        let encoding = encoding.map(|encoding| encoding.as_str());
        let mut finds = self.summary.finds.iter_mut();
        if let Some(same) =
            finds.find(|find| find.name == name && (has_report || find.encoding == encoding))
        {
            same.duplicates += 1;
            return outcome;
        }
        let mut is_threshold = false;
        if can_ask && outcome.is_ok() {
            let deadline = self.shrinking_deadline();
            let reducer = Reducer::new(&mut *self.exchange, &mut recipe, &mut failure, deadline);
            outcome = reducer.run().map(|seen| is_threshold = seen);
        }
        let hostility = Hostility::new(&recipe, is_threshold);
        let folder = self.folder.as_deref();
        self.add_find(save::file(failure, name, Some(hostility), folder));
        outcome
    }

    /// The failure of the case before its mutation, if that is the same: then the mutation is no cause.
    fn without_mutation(
        &mut self,
        recipe: &Recipe,
        mutated: &Failure,
    ) -> Result<Option<Failure>, Halt> {
        let response = ask_once(&mut *self.exchange, &recipe.base, mutated.outcome)?;
        Ok(
            match response.map(|response| Assessment::on(recipe.base.clone(), response)) {
                Some(Assessment::Faulty(own)) if own.signature() == mutated.signature() => {
                    Some(own)
                }
                _ => None,
            },
        )
    }
}
