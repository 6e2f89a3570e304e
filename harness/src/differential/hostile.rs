//! The hostile cases of a campaign. Any answer will do, and the lack of one is a find.

use moconform_reference::Code;
use moconform_reports::Outcome;

use super::difference::{Comparison, Difference};
use super::find::Hostility;
use super::gate::kind_of_case;
use super::reduce::Reducer;
use super::{Campaign, ask, ask_once, save};
use crate::generate::hostile::{HostileCase, Recipe};
use crate::session::{Halt, Then};

fn kind_of(recipe: &Recipe) -> String {
    kind_of_case(recipe.base.op.name, recipe.harm.as_str(), recipe.encoding())
}

/// Many harms leave a text malformed, and one fault should not have a name for each.
fn cause(recipe: &Recipe, difference: &Difference) -> &'static str {
    match difference.case.refusal() {
        Some(Some(Code::XmlMalformed | Code::JsonMalformed)) => "malformed",
        _ => recipe.harm.as_str(),
    }
}

impl Campaign<'_> {
    pub(super) fn try_hostile(&mut self, mut cases: Vec<HostileCase>) -> Result<(), Halt> {
        let drawn = cases.len();
        cases.retain(|hostile| {
            let kind = kind_of(&hostile.recipe);
            !self.gate.skips(&kind) && !self.strains.is_worn_out(&kind)
        });
        self.summary.skipped += (drawn - cases.len()) as u64;
        let (cases, recipes): (Vec<_>, Vec<_>) =
            cases.into_iter().map(|one| (one.case, one.recipe)).unzip();
        let (responses, mut outcome) = ask(&mut *self.exchange, &cases, Then::KeepRunning);
        for ((case, recipe), response) in cases.into_iter().zip(recipes).zip(responses) {
            let Some(response) = response else { continue };
            let tally = self.summary.tally(case.op.name);
            tally.cases += 1;
            tally.hostile += 1;
            if let Comparison::Faulty(difference) = Comparison::on(case, response) {
                tally.failed += 1;
                self.note_strain(&recipe, &difference);
                let pursued = self.pursue_hostile(recipe, difference, outcome.is_ok());
                outcome = outcome.and(pursued);
            }
        }
        outcome
    }

    fn note_strain(&mut self, recipe: &Recipe, difference: &Difference) {
        let (kind, op) = (kind_of(recipe), recipe.base.op.name);
        if self.strains.wears_out(&kind, difference) {
            self.summary.worn_out.push(kind);
        }
        if difference.outcome == Outcome::Timeout && self.strains.is_last_hang(op) {
            let warning = format!("{op} got no more hostile cases, since it hangs");
            self.summary.warnings.push(warning);
        }
    }

    fn pursue_hostile(
        &mut self,
        mut recipe: Recipe,
        mut difference: Difference,
        can_ask: bool,
    ) -> Result<(), Halt> {
        let mut outcome = Ok(());
        if can_ask {
            match self.without_harm(&recipe, &difference) {
                Ok(Some(ordinary)) => return self.pursue(ordinary, true),
                Ok(None) => {}
                Err(halt) => outcome = Err(halt),
            }
        }
        let (name, encoding) = (
            difference.name(cause(&recipe, &difference)),
            recipe.encoding(),
        );
        if self.is_known(&name, encoding) {
            return outcome;
        }
        // Without a report, each encoding may have a reader and a fault of its own.
        let has_report = difference.report().is_some();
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
            let reducer = Reducer::new(&mut *self.exchange, &mut recipe, &mut difference, deadline);
            outcome = reducer.run().map(|seen| is_threshold = seen);
        }
        let hostility = Hostility::new(&recipe, is_threshold);
        let folder = self.folder.as_deref();
        self.add_find(save::file(difference, name, Some(hostility), folder));
        outcome
    }

    /// The failure of the case before its harm, if that is the same: then the harm is no cause.
    fn without_harm(
        &mut self,
        recipe: &Recipe,
        harmed: &Difference,
    ) -> Result<Option<Difference>, Halt> {
        let response = ask_once(&mut *self.exchange, &recipe.base, harmed.outcome)?;
        Ok(
            match response.map(|response| Comparison::on(recipe.base.clone(), response)) {
                Some(Comparison::Faulty(own)) if own.signature() == harmed.signature() => Some(own),
                _ => None,
            },
        )
    }
}
