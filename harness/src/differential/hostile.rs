//! The hostile cases of a campaign. Any answer will do, and the lack of one is a find.

use moconform_reference::Code;
use moconform_reports::Outcome;

use super::difference::{Comparison, Difference};
use super::find::Hostility;
use super::gate::kind_of_case;
use super::reduce::Reducer;
use super::shrink::ask_once;
use super::{Campaign, Memory, Summary, ask, save};
use crate::generate::hostile::{HostileCase, Recipe};
use crate::session::{Halt, Then};

/// An operation gets no more hostile cases after this many hangs, since each costs a wait.
pub(super) const MOST_HANGS: u32 = 3;

fn kind_of(recipe: &Recipe) -> String {
    kind_of_case(recipe.base.op.name, Some(recipe.harm), recipe.encoding())
}

/// Many harms leave a text malformed, and one fault should not have a name for each.
fn cause(recipe: &Recipe, difference: &Difference) -> &'static str {
    match difference.case.refusal() {
        Some(Some(Code::XmlMalformed | Code::JsonMalformed)) => "malformed",
        _ => recipe.harm.as_str(),
    }
}

impl Campaign<'_> {
    pub(super) fn try_hostile(
        &mut self,
        mut cases: Vec<HostileCase>,
        memory: &mut Memory,
        summary: &mut Summary,
    ) -> Result<(), Halt> {
        let drawn = cases.len();
        cases.retain(|hostile| {
            let kind = kind_of(&hostile.recipe);
            !self.gate.skips(&kind) && !memory.is_worn_out(&kind)
        });
        summary.skipped += (drawn - cases.len()) as u64;
        let (cases, recipes): (Vec<_>, Vec<_>) =
            cases.into_iter().map(|one| (one.case, one.recipe)).unzip();
        let (responses, mut outcome) = ask(&mut self.session, &cases, Then::KeepRunning);
        for ((case, recipe), response) in cases.into_iter().zip(recipes).zip(responses) {
            let Some(response) = response else { continue };
            let tally = summary.tally(case.op.name);
            tally.cases += 1;
            tally.hostile += 1;
            if let Comparison::Faulty(difference) = Comparison::on(case, response) {
                tally.failed += 1;
                note_strain(&recipe, &difference, memory, summary);
                let pursued =
                    self.pursue_hostile(recipe, difference, outcome.is_ok(), memory, summary);
                outcome = outcome.and(pursued);
            }
        }
        outcome
    }

    fn pursue_hostile(
        &mut self,
        mut recipe: Recipe,
        mut difference: Difference,
        can_ask: bool,
        memory: &mut Memory,
        summary: &mut Summary,
    ) -> Result<(), Halt> {
        let mut outcome = Ok(());
        if can_ask {
            match self.without_harm(&recipe, &difference) {
                Ok(Some(ordinary)) => return self.pursue(ordinary, true, memory, summary),
                Ok(None) => {}
                Err(halt) => outcome = Err(halt),
            }
        }
        let (name, encoding) = (
            difference.name(cause(&recipe, &difference)),
            recipe.encoding(),
        );
        if self.is_known(&name, encoding, summary) {
            return outcome;
        }
        // Without a report, each encoding may have a reader and a fault of its own.
        let has_report = difference.report().is_some();
        let encoding = encoding.map(|encoding| encoding.as_str());
        let mut finds = summary.finds.iter_mut();
        if let Some(same) =
            finds.find(|find| find.name == name && (has_report || find.encoding == encoding))
        {
            same.duplicates += 1;
            return outcome;
        }
        let mut is_threshold = false;
        if can_ask && outcome.is_ok() {
            let deadline = self.shrinking_deadline();
            let reducer = Reducer::new(&mut self.session, &mut recipe, &mut difference, deadline);
            outcome = reducer.run().map(|seen| is_threshold = seen);
        }
        let hostility = Hostility::new(&recipe, is_threshold);
        let find = save::file(difference, name, Some(hostility), self.folder);
        summary.finds.push(find);
        (self.progress)(summary);
        outcome
    }

    /// The failure of the case before its harm, if that is the same: then the harm is no cause.
    fn without_harm(
        &mut self,
        recipe: &Recipe,
        harmed: &Difference,
    ) -> Result<Option<Difference>, Halt> {
        let response = ask_once(&mut self.session, &recipe.base, harmed.outcome)?;
        Ok(
            match response.map(|response| Comparison::on(recipe.base.clone(), response)) {
                Some(Comparison::Faulty(own)) if own.signature() == harmed.signature() => Some(own),
                _ => None,
            },
        )
    }
}

fn note_strain(
    recipe: &Recipe,
    difference: &Difference,
    memory: &mut Memory,
    summary: &mut Summary,
) {
    let (kind, op) = (kind_of(recipe), recipe.base.op.name);
    if memory.wears_out(&kind, difference) {
        summary.worn_out.push(kind);
    }
    if difference.outcome == Outcome::Timeout {
        let hangs = memory.hangs.entry(op).or_default();
        *hangs += 1;
        if *hangs == MOST_HANGS {
            let warning = format!("{op} got no more hostile cases, since it hangs");
            summary.warnings.push(warning);
        }
    }
}
