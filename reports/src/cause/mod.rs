//! The failures of a run by cause. The harness finds causes by experiment; what it leaves is
//! grouped plainly here.

mod model;
mod rerun;
mod symptom;

use std::borrow::Cow;
use std::collections::{BTreeMap, HashMap};

use crate::escape::clip;
use crate::{Case, Report};
pub(crate) use model::FoundCauses;
pub use model::{Cause, Certainty, Question, Witness};

impl Report {
    /// The cases that [have a cause](Case::has_cause), by cause, the largest first. Known failures
    /// and new ones never share one.
    ///
    /// Those of [`Report::set_causes`] are kept. Any other failure is grouped by its operation,
    /// its symptom and its requirement.
    ///
    /// ```
    /// use moconform_reports::{Case, Level, Outcome, Report};
    ///
    /// let mut report = Report::default();
    /// for id in ["andsf-r9/mask/zero", "andsf-r12/mask/zero"] {
    ///     report.cases.push(Case::new(id, "andsf", "hrpd.match", Level::Must, Outcome::Crash));
    /// }
    /// assert_eq!(report.causes()[0].cases.len(), 2);
    /// ```
    pub fn causes(&self) -> Cow<'_, [Cause]> {
        let failures = self.cases.iter().filter(|case| case.has_cause());
        let mut left = HashMap::<_, _>::from_iter(failures.map(|case| (&case.id, case)));
        let mut causes = Vec::new();
        for found in &self.found_causes.0 {
            let own = found.cases.iter().filter_map(|id| left.remove(id));
            let (known, new): (Vec<_>, _) = own.partition(|case| case.known_failure.is_some());
            let parts = [new, known].into_iter().filter(|cases| !cases.is_empty());
            causes.extend(parts.map(|cases| self.with_cases(found.clone(), &cases)));
        }
        let others = self.cases.iter().filter(|case| left.contains_key(&case.id));
        causes.extend(self.plain_causes(others));
        causes.sort_by_key(|cause| std::cmp::Reverse(cause.cases.len()));
        Cow::Owned(causes)
    }

    /// Keeps `causes` for [`Report::causes`]. Those with the same summary become one.
    pub fn set_causes(&mut self, causes: impl IntoIterator<Item = Cause>) {
        let mut joined = Vec::<Cause>::new();
        for mut cause in causes {
            let has_witness = cause.witness.is_some();
            match (joined.iter_mut()).find(|one| has_witness && one.summary == cause.summary) {
                Some(same) => same.cases.append(&mut cause.cases),
                None => joined.push(cause),
            }
        }
        self.found_causes = FoundCauses(joined);
    }

    /// Drops each cause that has no witness, so that its cases are grouped afresh. The argument is
    /// no longer used.
    pub fn find_causes(&mut self, _question_of: impl Fn(&Case) -> Option<Question>) {
        (self.found_causes.0).retain(|cause| cause.witness.is_some());
    }

    fn with_cases(&self, mut cause: Cause, cases: &[&Case]) -> Cause {
        cause.cases = cases.iter().map(|case| case.id.clone()).collect();
        // A case that needs an earlier one has that in its own command.
        let is_alone = (cause.witness.as_ref()).is_none_or(|witness| witness.fails.len() == 1);
        cause.rerun = rerun::command(self, if is_alone { cases } else { &cases[..1] });
        cause
    }

    fn plain_causes<'c>(&self, cases: impl Iterator<Item = &'c Case>) -> Vec<Cause> {
        let mut groups = BTreeMap::<_, Vec<_>>::new();
        for case in cases {
            // An exception or a crash says more than the clause of the case that met it.
            let requirement = case
                .requirements
                .first()
                .filter(|_| !case.outcome.is_broken());
            let topic = requirement.and_then(|id| id.rsplit(':').next());
            let is_known = case.known_failure.is_some();
            let group = groups.entry((is_known, &case.op, case.symptom(), topic));
            group.or_default().push(case);
        }
        Vec::from_iter(groups.into_iter().map(|((.., topic), mut cases)| {
            cases.sort_by_cached_key(|case| (size(case), &case.id));
            self.with_cases(plain_cause(&cases, topic), &cases)
        }))
    }
}

fn plain_cause(cases: &[&Case], topic: Option<&str>) -> Cause {
    let first = cases[0];
    let mut summary = format!("{}: {}", clip(&first.op, 60), first.manner());
    summary.extend(topic.map(|topic| format!(" in the cases on {}", clip(topic, 100))));
    summary.extend(
        first
            .message()
            .map(|said| format!(", saying: {}", clip(said, 160))),
    );
    let is_one = cases
        .iter()
        .all(|case| case.vector_id() == first.vector_id());
    Cause {
        summary,
        certainty: if is_one {
            Certainty::OneVector
        } else {
            Certainty::Guess
        },
        ..Cause::default()
    }
}

fn size(case: &Case) -> Option<usize> {
    Some(case.detail.request.as_ref()?.to_string().len())
}
