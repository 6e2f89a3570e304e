//! Groups the failures of a run by their probable cause.
//!
//! `symptom` says how a case failed, and `fact` what is true of its input. `sample` tabulates both
//! for a run, `grouping` finds the groups, and `wording`, `leaves` and `rerun` present them.

mod fact;
mod grouping;
mod leaves;
mod model;
mod rerun;
mod sample;
mod symptom;
mod wording;

use std::borrow::Cow;
use std::collections::HashMap;

use crate::{Case, Report};
pub(crate) use model::FoundCauses;
pub use model::{Cause, Certainty, Question};
use sample::{Inputs, Sample};

impl Report {
    /// The cases that fail the verdict, by probable cause, the largest cause first. Known failures
    /// and new ones never share a cause.
    ///
    /// These are the causes of [`Report::find_causes`] as long as they fit the cases. Otherwise the
    /// failures are grouped by what the result itself holds: replies, clauses and encodings.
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
        if self.is_explained_by(&self.found_causes.0) {
            Cow::Borrowed(&self.found_causes.0)
        } else {
            Cow::Owned(self.group(&Inputs::new()))
        }
    }

    /// Groups the failures by what their inputs share and those of the passing cases lack.
    /// `question_of` is asked once for each vector and spec of an operation that has a failure.
    pub fn find_causes(&mut self, question_of: impl Fn(&Case) -> Option<Question>) {
        let mut inputs = Inputs::new();
        for case in sample::compared_cases(self) {
            inputs
                .entry((&*case.spec, case.vector_id()))
                .or_insert_with(|| question_of(case));
        }
        self.found_causes = FoundCauses(self.group(&inputs));
    }

    fn group(&self, inputs: &Inputs<'_>) -> Vec<Cause> {
        let sample = Sample::new(self, inputs);
        let groups = grouping::groups(&sample);
        let mut causes = Vec::from_iter(groups.iter().map(|group| wording::cause(&sample, group)));
        causes.sort_by_key(|cause| std::cmp::Reverse(cause.cases.len()));
        causes
    }

    /// Whether `causes` hold each failure once and nothing else.
    fn is_explained_by(&self, causes: &[Cause]) -> bool {
        let failures = self.cases.iter().filter(|case| case.fails_verdict());
        let mut left: HashMap<_, _> = failures
            .map(|case| (&case.id, case.known_failure.is_some()))
            .collect();
        for cause in causes {
            let are_known = Vec::from_iter(cause.cases.iter().map(|id| left.remove(id)));
            let Some(first @ Some(_)) = are_known.first() else {
                return false;
            };
            if are_known.iter().any(|is_known| is_known != first) {
                return false;
            }
        }
        left.is_empty()
    }
}
