//! Groups failures by test: one belongs to a cause if that cause's change makes it pass.

use std::collections::{BTreeMap, BTreeSet, HashSet};

use moconform_reports::{self as reports, Case, Outcome};

use super::cause::Cause;
use super::change::{Change, plainly_written};
use super::facts::Facts;
use super::lab::{Experiment, Lab, symptom};
use super::neighbour::{self, Donors};

use super::{leak, wording};
use crate::cases::PlannedCase;
use crate::expectation::Expectation;

use crate::session::Halt;

/// What the experiments found.
#[derive(Default)]
pub(crate) struct Diagnosis {
    /// Each cause, with the leaf or the spelling that it is about.
    pub(crate) causes: Vec<(reports::Cause, Option<String>)>,
    /// For a case that passes alone: its place in the run, and those of the cases that it needs.
    pub(crate) needs_earlier: Vec<(usize, Vec<usize>)>,
    /// Why some failures got no experiment.
    pub(crate) halt: Option<Halt>,
}

struct Grouping<'g, 'l> {
    lab: &'g mut Lab<'l>,
    cases: &'g [PlannedCase<'g>],
    entries: &'g [Case],
    donors: Donors,
    /// The operations in which some case that wants an answer passed.
    working: HashSet<&'g str>,
    causes: Vec<Cause>,
    needs_earlier: Vec<(usize, Vec<usize>)>,
}

/// `entries` are the results of `cases`. `progress` gets how many failures are done, and of how many.
pub(crate) fn diagnose(
    lab: &mut Lab<'_>,
    cases: &[PlannedCase<'_>],
    entries: &[Case],
    progress: &dyn Fn(usize, usize),
) -> Diagnosis {
    let queue = in_order(cases, entries);
    if queue.is_empty() {
        return Diagnosis::default();
    }
    let pairs = cases.iter().zip(entries);
    let passed = pairs.filter(|(case, entry)| {
        entry.outcome == Outcome::Pass && !case.expectation.answers().is_empty()
    });
    let passed = passed.map(|(case, _)| case);
    let mut grouping = Grouping {
        working: passed.clone().map(|case| case.about.op.name).collect(),
        donors: Donors::of(passed),
        causes: Vec::new(),
        needs_earlier: Vec::new(),
        lab,
        cases,
        entries,
    };
    let outcome = queue.iter().enumerate().try_for_each(|(done, alike)| {
        progress(done, queue.len());
        grouping.place(alike)
    });
    Diagnosis {
        causes: grouping
            .causes
            .into_iter()
            .map(|cause| cause.finish(entries))
            .collect(),
        needs_earlier: grouping.needs_earlier,
        halt: outcome.err(),
    }
}

/// The new failures, with the encodings of one vector together. The commonest symptom comes first,
/// and within it the shortest request. A time-out is too dear to repeat.
fn in_order(cases: &[PlannedCase<'_>], entries: &[Case]) -> Vec<Vec<usize>> {
    let mut groups = BTreeMap::<_, BTreeMap<_, Vec<_>>>::new();
    for (at, (case, entry)) in cases.iter().zip(entries).enumerate() {
        let is_single = !matches!(*case.expectation, Expectation::Property(_));
        if entry.has_cause()
            && entry.known_failure.is_none()
            && entry.outcome != Outcome::Timeout
            && is_single
        {
            let vectors = groups.entry(symptom(entry)).or_default();
            vectors
                .entry((&entry.spec, entry.vector_id()))
                .or_default()
                .push(at);
        }
    }
    let mut groups = Vec::from_iter(
        groups
            .into_values()
            .map(|it| Vec::from_iter(it.into_values())),
    );
    groups.sort_by_key(|vectors| std::cmp::Reverse(vectors.len()));
    for vectors in &mut groups {
        vectors.sort_by_cached_key(|alike| {
            serde_json::json!(*cases[alike[0]].source).to_string().len()
        });
    }
    groups.concat()
}

impl Grouping<'_, '_> {
    /// Files the cases of one vector, by what the first of them shows.
    fn place(&mut self, alike: &[usize]) -> Result<(), Halt> {
        let (variant, case) = self.lab.planned(&self.cases[alike[0]]);
        let failure = self.lab.send(variant, case)?;
        match self.cause_of(failure)? {
            Ok(cause) => self.causes[cause].members.extend(alike),
            // Each encoding has other requests before it.
            Err(alone) => {
                self.place_leak(alike[0], &alone)?;
                (alike[1..].iter()).try_for_each(|&at| self.place(&[at]))?;
            }
        }
        Ok(())
    }

    /// The place of its cause or, if it passes on a fresh process, that experiment.
    fn cause_of(&mut self, root: Experiment) -> Result<Result<usize, Experiment>, Halt> {
        if !root.fails() {
            return Ok(Err(root));
        }
        let (mut failure, mut masking) = (root.clone(), None);
        for at in 0..self.causes.len() {
            let Some(changed) = self.without_trigger(at, &failure)? else {
                continue;
            };
            if changed.passes() {
                return Ok(Ok(masking.unwrap_or(at)));
            } else if changed.fails() && changed.case.readings.is_empty() {
                // It has a further bug, which this one hid.
                masking = masking.or((!changed.fails_like(&failure)).then_some(at));
                failure = changed;
            }
        }
        if let Some(same) = self.hopeless_like(&failure) {
            return Ok(Ok(masking.unwrap_or(same)));
        }
        let cause = self.examine(failure)?;
        let same = self.causes.iter().position(|one| one.is_like(&cause.0));
        if let Some(same) = same {
            return Ok(Ok(masking.unwrap_or(same)));
        }
        if !self.lab.has_leak && !self.holds_afresh(&root, &cause.1, cause.2.as_ref())? {
            self.lab.has_leak = true;
            let again = self.lab.repeat_afresh(&root)?;
            return self.cause_of(again);
        }
        self.causes.push(cause.0);
        Ok(Ok(self.causes.len() - 1))
    }

    /// What becomes of `failure` without the trigger of the cause `at`, if it has that.
    fn without_trigger(
        &mut self,
        at: usize,
        failure: &Experiment,
    ) -> Result<Option<Experiment>, Halt> {
        let cause = &self.causes[at];
        // Another value in a member often asks something else, so the same has to be wrong too.
        let fits = |test: &&Change| {
            !matches!(test, Change::Member(..)) || cause.about == Facts::of(failure).about
        };
        let is_tolerant = !cause.is_broken && !failure.entry.outcome.is_broken();
        let test = cause.test.as_ref().filter(|test| {
            cause.symptom == failure.symptom() || is_tolerant && test.is_of_writing()
        });
        let test = test.filter(fits).filter(|_| self.lab.can_judge(failure));
        let Some(variant) = test.and_then(|test| test.apply(failure)) else {
            return Ok(None);
        };
        // A request that the change makes invalid passes for that reason alone.
        let case = self.lab.admitted(&variant);
        case.filter(|case| case.expectation.answers().is_empty() != failure.is_valid())
            .map(|case| self.lab.send(variant, case))
            .transpose()
    }

    /// In an operation that never works, one witness stands for all failures of a symptom.
    fn hopeless_like(&self, failure: &Experiment) -> Option<usize> {
        let op = failure.case.form.op.name;
        let is_like = |cause: &Cause| {
            let own_op = cause.members.first().map(|&at| &*self.entries[at].op);
            cause.test.is_none()
                && cause.witness.passes.is_empty()
                && own_op == Some(op)
                && cause.symptom == failure.symptom()
        };
        self.causes
            .iter()
            .position(is_like)
            .filter(|_| !self.working.contains(op))
    }

    fn examine(
        &mut self,
        mut failure: Experiment,
    ) -> Result<(Cause, Experiment, Option<Experiment>), Halt> {
        let plain = plainly_written(&failure.variant).map(|it| self.lab.try_variant(it));
        if let Some(plain) = plain
            .transpose()?
            .flatten()
            .filter(|it| it.fails_like(&failure))
        {
            failure = plain;
        }
        let mut neighbour = None;
        if self.lab.can_judge(&failure) {
            self.lab.shrink(&mut failure)?;
            neighbour = neighbour::find(self.lab, &failure, &self.donors)?;
        }
        let cause = Cause::new(&failure, neighbour.as_ref());
        Ok((cause, failure, neighbour.map(|it| it.passes)))
    }

    /// Whether the case and its witness do on a fresh process what they did on a used one.
    fn holds_afresh(
        &mut self,
        root: &Experiment,
        fails: &Experiment,
        passes: Option<&Experiment>,
    ) -> Result<bool, Halt> {
        for done in [root, fails].into_iter().chain(passes) {
            if self.lab.repeat_afresh(done)?.passes() != done.passes() {
                return Ok(false);
            }
        }
        Ok(true)
    }

    fn place_leak(&mut self, at: usize, alone: &Experiment) -> Result<(), Halt> {
        if !self.lab.can_restart() {
            return Ok(());
        }
        self.lab.has_leak = true;
        let suspects = BTreeSet::from_iter(self.needs_earlier.iter().map(|(_, all)| all[0]));
        let suspects = Vec::from_iter(suspects);
        let Some(leak) = leak::find(self.lab, &self.cases[..at], alone, &suspects)? else {
            return Ok(());
        };
        let key = Some(format!("leak {}", leak.fails.symptom()));
        let cause = self.causes.iter().position(|cause| cause.key == key);
        let cause = cause.unwrap_or_else(|| {
            let earlier = Vec::from_iter(leak.earlier.iter().map(|&at| &self.cases[at].request));
            let mut witness = wording::witness(&earlier, &leak.fails, Some(alone));
            let first = &self.entries[leak.earlier[0]].id;
            witness.change = format!("it fails after {first}, and passes on a fresh process");
            self.causes.push(Cause::of_leak(&leak.fails, witness, key));
            self.causes.len() - 1
        });
        self.causes[cause].members.push(at);
        self.needs_earlier.push((at, leak.earlier));
        Ok(())
    }
}
