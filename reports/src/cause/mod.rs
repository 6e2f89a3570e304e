//! Groups the failures of a run by their probable cause.
//!
//! `symptom` says how a case failed, and `fact` what is true of its input. `sample` tabulates both
//! for a run, `grouping` finds the groups, and `wording`, `leaves` and `rerun` present them.

mod fact;
mod grouping;
mod leaves;
mod rerun;
mod sample;
mod symptom;
mod wording;

use std::borrow::Cow;
use std::collections::HashMap;

use schemars::JsonSchema;
use serde::{Deserialize, Serialize};
use serde_json::Value;

use crate::{Case, Report};
use sample::{Inputs, Sample};

/// Failures that probably come from one fault.
#[derive(Clone, Debug, Default, PartialEq, Eq, Serialize, Deserialize, JsonSchema)]
#[serde(default)]
#[non_exhaustive]
pub struct Cause {
    /// What goes wrong, and on which inputs.
    pub summary: String,
    /// The ids of its cases, the smallest first.
    pub cases: Vec<String>,
    /// How sure it is that the summary describes one fault.
    pub certainty: Certainty,
    /// The counts that the summary rests on.
    pub evidence: String,
    /// The leaves or fields of the smallest case that matter, each with its value.
    pub leaves: Vec<String>,
    /// A command that reruns its cases. For a large group it takes in their neighbours too.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub rerun: Option<String>,
}

/// How well the cases of a run bear out a [`Cause`].
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Serialize, Deserialize, JsonSchema)]
#[serde(rename_all = "kebab-case")]
#[non_exhaustive]
pub enum Certainty {
    /// At least three vectors fail, and none that fits the summary passes.
    Strong,
    /// At least half of the vectors that fit the summary fail.
    Likely,
    /// The failures are alike, but most vectors that fit the summary pass.
    #[default]
    Guess,
    /// One vector fails, so there is nothing to generalise from.
    OneVector,
}

impl Certainty {
    /// The certainty in words.
    pub fn as_str(self) -> &'static str {
        match self {
            Self::Strong => "strong evidence",
            Self::Likely => "likely",
            Self::Guess => "a guess",
            Self::OneVector => "one vector",
        }
    }
}

/// What a vector asks. A result keeps this for its failures only, and grouping needs it for the
/// passes too.
#[derive(Clone, Debug)]
pub struct Question {
    input: Value,
    answer: Value,
}

impl Question {
    /// `input` has its document, if any, as canonical JSON in the member `tree`. `answer` is the
    /// first allowed one, with the member `ok` or `reject`.
    pub fn new(input: Value, answer: Value) -> Self {
        Self { input, answer }
    }
}

/// The causes that were found with the vectors at hand.
#[derive(Clone, Debug, Default, Deserialize)]
pub(crate) struct FoundCauses(Vec<Cause>);

/// They follow from the cases, so they make no two reports differ.
impl PartialEq for FoundCauses {
    fn eq(&self, _: &Self) -> bool {
        true
    }
}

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
    /// `question_of` is asked once for each vector of an operation that has a failure.
    pub fn find_causes(&mut self, question_of: impl Fn(&Case) -> Option<Question>) {
        let mut inputs = Inputs::new();
        for case in sample::compared_cases(self) {
            inputs
                .entry(case.vector_id())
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
