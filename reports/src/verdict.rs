//! The one place where a verdict is decided and worded.

use schemars::JsonSchema;
use serde::{Deserialize, Serialize};

use crate::{Case, Level, Outcome, Report};

pub(crate) const FILTERED: &str = "filtered";

/// What a run says of an implementation.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize, JsonSchema)]
#[serde(rename_all = "lowercase")]
pub enum Verdict {
    /// Every `must` case of the run passed, and there was at least one.
    Pass,
    /// A `must` case failed, errored, crashed or timed out.
    Fail,
    /// No `must` case failed, but the run proves too little.
    Incomplete,
}

impl Verdict {
    /// The verdict as results spell it.
    pub fn as_str(self) -> &'static str {
        match self {
            Self::Pass => "pass",
            Self::Fail => "fail",
            Self::Incomplete => "incomplete",
        }
    }
}

/// Counts of cases by outcome.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Serialize, JsonSchema)]
#[non_exhaustive]
pub struct Tally {
    /// All cases.
    pub total: usize,
    /// Cases that passed.
    pub passed: usize,
    /// Cases that failed, errored, crashed or timed out.
    pub failed: usize,
    /// Those of the failed cases that errored, crashed or timed out.
    pub broken: usize,
    /// Cases answered with `unsupported`.
    pub unsupported: usize,
    /// Cases that did not run.
    pub skipped: usize,
}

impl Tally {
    pub(crate) fn of<'a>(cases: impl IntoIterator<Item = &'a Case>) -> Self {
        let mut tally = Self::default();
        for case in cases {
            tally.total += 1;
            tally.broken += usize::from(case.outcome.is_broken());
            match case.outcome {
                Outcome::Pass => tally.passed += 1,
                Outcome::Unsupported => tally.unsupported += 1,
                Outcome::Skipped => tally.skipped += 1,
                Outcome::Fail | Outcome::Error | Outcome::Crash | Outcome::Timeout => {
                    tally.failed += 1
                }
            }
        }
        tally
    }
}

impl Report {
    /// The verdict. Known failures do not change it.
    ///
    /// ```
    /// use moconform_reports::{Report, Verdict};
    ///
    /// let report = Report::default();
    /// assert_eq!(report.verdict(), Verdict::Incomplete);
    /// assert_eq!(report.verdict_reason(), "no case ran");
    /// ```
    pub fn verdict(&self) -> Verdict {
        self.decide().0
    }

    /// Why the verdict is what it is.
    pub fn verdict_reason(&self) -> String {
        self.decide().1
    }

    /// The counts for one level.
    pub fn tally(&self, level: Level) -> Tally {
        Tally::of(self.cases.iter().filter(|case| case.level == level))
    }

    /// What keeps this from being a run of all the claimed, built-in cases. Empty for a full run.
    pub fn limits(&self) -> Vec<String> {
        let shard = self.shard.filter(|shard| shard.count != 1);
        [
            (!self.filter.is_empty()).then(|| FILTERED.to_owned()),
            shard.map(|shard| format!("shard {}/{}", shard.index, shard.count)),
            self.suite
                .custom_vectors
                .as_ref()
                .map(|_| "custom vectors".to_owned()),
            (!self.is_from_one_build()).then(|| "mixed builds".to_owned()),
        ]
        .into_iter()
        .flatten()
        .collect()
    }

    fn decide(&self) -> (Verdict, String) {
        let Tally {
            total,
            failed,
            unsupported,
            skipped,
            ..
        } = Tally::of(self.cases.iter().filter(|case| case.is_decisive()));
        let kind = if self.required_readings.is_empty() {
            "must"
        } else {
            "must or required"
        };
        let cases = if total == 1 {
            format!("1 {kind} case")
        } else {
            format!("{total} {kind} cases")
        };
        let mut gaps = Vec::new();
        if failed > 0 {
            let known = self
                .cases
                .iter()
                .filter(|case| case.fails_verdict() && case.known_failure.is_some());
            gaps.push(match known.count() {
                0 => format!("{failed} of {cases} failed"),
                known => format!("{failed} of {cases} failed ({known} known)"),
            });
        }
        if self.interrupted {
            gaps.push("the run was interrupted".into());
        } else if self.ended_early.is_some() {
            gaps.push("the run ended early".into());
        }
        if unsupported > 0 {
            gaps.push(format!("{unsupported} of {cases} unsupported"));
        }
        if skipped > 0 {
            gaps.push(format!("{skipped} of {cases} did not run"));
        }
        if total == 0 {
            gaps.push(
                if self.cases.is_empty() {
                    "no case ran"
                } else {
                    "no must case ran"
                }
                .into(),
            );
        }
        match (failed, gaps.is_empty()) {
            (0, true) => (Verdict::Pass, format!("{total} of {cases} passed")),
            (0, false) => (Verdict::Incomplete, gaps.join("; ")),
            _ => (Verdict::Fail, gaps.join("; ")),
        }
    }
}
