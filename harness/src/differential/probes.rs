//! The probes of a campaign. A relation that does not hold is a find.

use super::difference::Comparison;
use super::gate::kind_of_case;
use super::shrink::{Attempt, CRASH_COST, Shrinkable, Shrinker};
use super::{Campaign, save};
use crate::exchange::Exchange;
use crate::generate::GeneratedCase;
use crate::property::{Conclusion, Material, Probe, Transcript, play};
use crate::session::Halt;
use moconform_reference::{Encoding, Spec};
use serde_json::Value;

/// A probe whose relation does not hold.
#[derive(Clone)]
pub(super) struct Violation {
    pub(super) probe: Probe,
    pub(super) transcript: Transcript,
    pub(super) reason: String,
}

fn kind_of(probe: &Probe) -> String {
    let first = &probe.cases[0];
    kind_of_case(first.op.name, probe.property.name, first.request_encoding())
}

impl Campaign<'_> {
    pub(super) fn try_probes(&mut self, mut probes: Vec<Probe>) -> Result<(), Halt> {
        let drawn = probes.len();
        probes.retain(|probe| !self.gate.skips(&kind_of(probe)));
        self.summary.skipped += (drawn - probes.len()) as u64;
        let scripts = Vec::from_iter(probes.iter().map(|probe| &probe.script));
        let (transcripts, mut outcome) = play(&mut *self.exchange, &scripts);
        for (probe, transcript) in probes.into_iter().zip(transcripts) {
            if !transcript.responses.is_empty() {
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
        let conclusion = probe.script.judge(&probe.material.statement, &transcript);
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
        let Some((op, input, response)) = probe.script.exchanges(transcript).nth(at) else {
            return Ok(());
        };
        let case = probe.cases.get(at).cloned().or_else(|| {
            let Material { spec, bin, .. } = probe.material;
            let mut input = input.clone();
            input.as_object_mut()?.shift_remove("spec");
            GeneratedCase::new(op.name, spec, input, Encoding::Json, bin)
        });
        match case.map(|case| Comparison::on(case, response.clone())) {
            Some(Comparison::Faulty(difference)) => self.strain_and_pursue(difference, can_ask),
            _ => Ok(()),
        }
    }

    fn pursue_violation(&mut self, mut violation: Violation, can_ask: bool) -> Result<(), Halt> {
        let Violation { probe, .. } = &violation;
        let name = format!("{}/fail/{}", probe.material.op.name, probe.property.name);
        if self.is_known(&name, probe.cases[0].request_encoding()) {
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
    let (mut transcripts, outcome) = play(exchange, &[&probe.script]);
    outcome?;
    let transcript = transcripts.pop().unwrap_or_default();
    let conclusion = probe.script.judge(&probe.material.statement, &transcript);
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
        self.best.probe.material.spec
    }

    fn input(&self) -> Value {
        let material = &self.best.probe.material;
        let other = (material.other_input.as_ref()).filter(|_| self.is_other_input);
        other.unwrap_or(&material.input).clone()
    }

    fn attempt(&mut self, input: Value) -> Result<Attempt, Halt> {
        let (property, mut material) = (self.best.probe.property, self.best.probe.material.clone());
        match &mut material.other_input {
            Some(other) if self.is_other_input => *other = input,
            _ => material.input = input,
        }
        let Some(probe) = property.probe(material) else {
            return Ok(Attempt::NOT_SENT);
        };
        let mut cost = probe.script.requests.len() as u32;
        if property.is_about_history() {
            self.exchange.start_afresh()?;
            cost = CRASH_COST / 2;
        }
        Ok(match replayed(self.exchange, probe)? {
            Ok(smaller) => {
                self.best = smaller;
                Attempt::kept(cost)
            }
            Err(transcript) => {
                let costs = transcript.responses.iter().map(super::shrink::cost);
                Attempt::dropped(cost.max(costs.sum()))
            }
        })
    }
}
