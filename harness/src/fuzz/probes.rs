//! The probes of a campaign. A relation that does not hold is a find.

use super::Campaign;
use super::failure::Assessment;
use super::gate::kind_of_case;
use super::save::{self, Violation};
use crate::diagnose::shrink::{Attempt, CRASH_COST, Shrinkable, Shrinker};
use crate::exchange::{Exchange, Transcript, play, play_one};
use crate::generate::Probe;
use crate::input::Input;
use crate::judge::Conclusion;
use crate::session::Halt;
use moconform_reference::Spec;
use serde_json::{Value, json};

fn kind_of(probe: &Probe) -> String {
    let first = &probe.cases[0];
    kind_of_case(
        first.form.op.name,
        probe.material.property.name,
        first.request.input.encoding,
    )
}

impl Campaign<'_> {
    pub(super) fn try_probes(&mut self, mut probes: Vec<Probe>) -> Result<(), Halt> {
        let drawn = probes.len();
        probes.retain(|probe| !self.gate.skips(&kind_of(probe)));
        self.summary.skipped += (drawn - probes.len()) as u64;
        let scripts = Vec::from_iter(
            probes
                .iter()
                .map(|probe| (&probe.cases[0].request, &probe.script)),
        );
        let (transcripts, mut outcome) = play(&mut *self.exchange, &scripts);
        for (probe, transcript) in probes.into_iter().zip(transcripts) {
            if !transcript.0.is_empty() {
                let judged = self.judge_probe(probe, transcript, outcome.is_ok());
                outcome = outcome.and(judged);
            }
        }
        outcome
    }

    fn judge_probe(
        &mut self,
        probe: Probe,
        transcript: Transcript,
        can_ask: bool,
    ) -> Result<(), Halt> {
        let conclusion = transcript.judge(&probe.script, &probe.material.form.product);
        self.summary.count_probe(&probe, &transcript, &conclusion);
        match (transcript.breakdown(), conclusion) {
            (Some(at), _) => self.pursue_breakdown(&probe, &transcript, at, can_ask),
            (None, Conclusion::Broken(reason)) => {
                let violation = Violation {
                    probe,
                    transcript,
                    reason,
                };
                self.pursue_violation(violation, can_ask)
            }
            _ => Ok(()),
        }
    }

    /// A crash, hang or `error` is a find of that request alone.
    fn pursue_breakdown(
        &mut self,
        probe: &Probe,
        transcript: &Transcript,
        at: usize,
        can_ask: bool,
    ) -> Result<(), Halt> {
        let (request, response) = &transcript.0[at];
        let case = probe.cases.get(at).cloned().or_else(|| {
            let mut form = probe.material.form.clone();
            (form.op, form.product) = (request.op, Default::default());
            form.case(Input::clone(&request.input))
        });
        match case.map(|case| Assessment::on(case, response.clone())) {
            Some(Assessment::Faulty(failure)) => self.note_and_pursue(failure, can_ask),
            _ => Ok(()),
        }
    }

    fn pursue_violation(&mut self, mut violation: Violation, can_ask: bool) -> Result<(), Halt> {
        let Violation { probe, .. } = &violation;
        let name = format!(
            "{}/fail/{}",
            probe.material.form.op.name, probe.material.property.name
        );
        if self.is_known(&name, probe.cases[0].request.input.encoding) {
            return Ok(());
        } else if let Some(same) = self.summary.finds.iter_mut().find(|one| one.name == name) {
            same.duplicates += 1;
            return Ok(());
        }
        let mut outcome = Ok(());
        if can_ask {
            match replayed_afresh(&mut *self.exchange, violation.probe.clone()) {
                Ok(Some(again)) => {
                    violation = again;
                    outcome = self.shrink_violation(&mut violation);
                }
                Ok(None) => {
                    self.summary.warn_of_stray_violation(&name);
                    return Ok(());
                }
                Err(halt) => outcome = Err(halt),
            }
        }
        self.add_find(save::file_violation(
            &violation,
            name,
            self.folder.as_deref(),
        ));
        outcome
    }

    /// What is left has to show on a fresh process, or its saved find would not replay.
    fn shrink_violation(&mut self, violation: &mut Violation) -> Result<(), Halt> {
        let deadline = self.shrinking_deadline();
        let mut shrinking = ShrinkingProbe {
            exchange: &mut *self.exchange,
            best: violation.clone(),
            is_other_input: false,
        };
        Shrinker::new(&mut shrinking, deadline).run()?;
        if violation.probe.material.other_input.is_some() {
            shrinking.is_other_input = true;
            Shrinker::new(&mut shrinking, deadline).run()?;
        }
        if let Some(smallest) = replayed_afresh(shrinking.exchange, shrinking.best.probe)? {
            *violation = smallest;
        }
        Ok(())
    }
}

fn replayed_afresh(exchange: &mut dyn Exchange, probe: Probe) -> Result<Option<Violation>, Halt> {
    exchange.start_afresh()?;
    Ok(replayed(exchange, probe)?.ok())
}

/// The violation, or else what the probe's requests got.
fn replayed(
    exchange: &mut dyn Exchange,
    probe: Probe,
) -> Result<Result<Violation, Transcript>, Halt> {
    let transcript = play_one(exchange, &probe.cases[0].request, &probe.script)?;
    let conclusion = transcript.judge(&probe.script, &probe.material.form.product);
    let Conclusion::Broken(reason) = conclusion else {
        return Ok(Err(transcript));
    };
    Ok(Ok(Violation {
        probe,
        transcript,
        reason,
    }))
}

struct ShrinkingProbe<'s> {
    exchange: &'s mut dyn Exchange,
    best: Violation,
    /// Which of the material's two inputs is being shrunk.
    is_other_input: bool,
}

impl Shrinkable for ShrinkingProbe<'_> {
    fn spec(&self) -> Spec {
        self.best.probe.material.input.spec
    }

    fn input(&self) -> Value {
        let material = &self.best.probe.material;
        let other = (material.other_input.as_ref()).filter(|_| self.is_other_input);
        json!(other.unwrap_or(&material.input))
    }

    fn attempt(&mut self, input: Value) -> Result<Attempt, Halt> {
        let mut material = self.best.probe.material.clone();
        let Ok(input) = material.form.op.input(self.spec(), input) else {
            return Ok(Attempt::NOT_SENT);
        };
        match &mut material.other_input {
            Some(other) if self.is_other_input => *other = input,
            _ => material.input = input,
        }
        let Some(probe) = material.into_probe() else {
            return Ok(Attempt::NOT_SENT);
        };
        let mut cost = 1 + probe.script.then.len() as u32;
        if probe.material.property.is_about_history() {
            self.exchange.start_afresh()?;
            cost = CRASH_COST / 2;
        }
        Ok(match replayed(self.exchange, probe)? {
            Ok(smaller) => {
                self.best = smaller;
                Attempt::kept(cost)
            }
            Err(transcript) => {
                let costs = transcript
                    .0
                    .iter()
                    .map(|(_, one)| crate::diagnose::shrink::cost_of(one));
                Attempt::dropped(cost.max(costs.sum()))
            }
        })
    }
}
