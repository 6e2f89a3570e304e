//! Runs the suite against an implementation, and makes the report.

mod causes;
mod jobs;
mod journal;

mod record;
mod resume;
mod scripts;
mod setup;
mod single;
mod stated;
mod trial;

use std::path::PathBuf;
use std::time::Instant;

use moconform_reports::Report;

use crate::error::Error;
use crate::exchange::InProcess;
use crate::expectation::Expectation;
use crate::implementation::{Implementation, ask};
pub(crate) use causes::Experiments;
pub use causes::find_causes;
pub(crate) use jobs::run_on_adapter;
pub(crate) use journal::Journal;
use record::record;
pub(crate) use resume::{Earlier, Known};
pub(crate) use setup::{Options, Setup, is_as_expected};
pub use single::SingleCase;
pub use trial::Trial;

/// A run of the suite in this process. It has no time-out, so a hang stops the whole test.
///
/// ```
/// use moconform::{Reference, Run, Verdict};
///
/// let report = Run::new().op("hrpd.match").spec("andsf-r9").against(Reference)?;
/// assert_eq!(report.verdict(), Verdict::Pass);
/// # Ok::<(), moconform::Error>(())
/// ```
#[derive(Clone, Debug, Default)]
#[must_use]
pub struct Run(Options);

impl Run {
    /// A run of every case that the implementation claims.
    pub fn new() -> Self {
        Self::default()
    }

    /// Takes only cases whose id matches this glob, or one from another call.
    pub fn only(mut self, glob: impl Into<String>) -> Self {
        self.0.filter.only.push(glob.into());
        self
    }

    /// Leaves out cases whose id matches this glob.
    pub fn skip(mut self, glob: impl Into<String>) -> Self {
        self.0.filter.skip.push(glob.into());
        self
    }

    /// Takes only cases of this operation, or of one from another call.
    pub fn op(mut self, op: impl Into<String>) -> Self {
        self.0.filter.ops.push(op.into());
        self
    }

    /// Takes only cases of this spec, or of one from another call.
    pub fn spec(mut self, spec: impl Into<String>) -> Self {
        self.0.filter.specs.push(spec.into());
        self
    }

    /// Takes only the cases of this profile, and passes only if it is met.
    pub fn profile(mut self, profile: impl Into<String>) -> Self {
        self.0.profile = Some(profile.into());
        self
    }

    /// Lets the cases of this reading, or of `all`, decide the verdict too.
    pub fn require(mut self, reading: impl Into<String>) -> Self {
        self.0.required_readings.push(reading.into());
        self
    }

    /// Uses the vectors in this folder instead of the built-in ones.
    pub fn vectors(mut self, folder: impl Into<PathBuf>) -> Self {
        self.0.vectors = Some(folder.into());
        self
    }

    /// Expects the failures that this file lists.
    pub fn known_failures(mut self, file: impl Into<PathBuf>) -> Self {
        self.0.known_failures = Some(file.into());
        self
    }

    /// Sends at most this many further requests to find the causes of failures. By default they
    /// take as long again as the cases did, or ten seconds if that is more.
    pub fn experiments(mut self, requests: u64) -> Self {
        self.0.experiments = Some(requests);
        self
    }

    /// Runs the cases and returns the result, whatever its verdict.
    pub fn against(&self, mut implementation: impl Implementation) -> Result<Report, Error> {
        let setup = Setup::new(self.0.clone()).map_err(Error)?;
        let hello = implementation.hello();
        hello.check_spellings().map_err(Error)?;
        let plan = setup.plan(&hello);
        let started = Instant::now();
        let mut report = setup.report(hello.clone(), &plan, |report| {
            report.cases.extend(plan.cases.iter().map(|case| {
                match &*case.expectation {
                    Expectation::Property(script) => {
                        scripts::replay(&mut InProcess(&mut implementation), &hello, case, script)
                            .expect("only a process can halt a run")
                    }
                    _ => record(
                        case,
                        &plan.product,
                        Ok(ask(&mut implementation, &case.request)),
                    ),
                }
            }));
        });
        let experiments = Experiments {
            exchange: &mut InProcess(&mut implementation),
            hello: &hello,
            run_time: started.elapsed(),
            progress: &|_, _| {},
        };
        setup.find_causes(experiments, &plan, &mut report);
        Ok(report)
    }

    /// Runs the cases, for a `#[test]`.
    ///
    /// # Panics
    ///
    /// With the text report, whenever `moconform run` would not exit with 0.
    #[track_caller]
    pub fn assert_passes(&self, implementation: impl Implementation) {
        match self.against(implementation) {
            Ok(report) => assert!(is_as_expected(&report), "\n{}", report.text(false)),
            Err(error) => panic!("the suite did not run: {error}"),
        }
    }
}
