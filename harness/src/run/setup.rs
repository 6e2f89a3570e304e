//! What every run has in common, in-process or not: its vectors and options, and the report around
//! its cases.

use std::borrow::Cow;
use std::path::PathBuf;

use moconform_reports::{self as reports, Filter, Outcome, ProfileStatus, Report, Shard};
use moconform_vectors::{Profile, Suite};

use super::causes::Experiments;
use super::record::skipped;
use super::stated;
use crate::cases::{EVERY_READING, Plan, Scope, Selector, load_suite};
use crate::known_failures::{KnownFailures, needs_entry};
use crate::names::hint;

use crate::protocol::Hello;
use crate::statement::find_profile;

#[derive(Clone, Debug, Default)]
pub(crate) struct Options {
    pub(crate) filter: Filter,
    pub(crate) shard: Option<Shard>,
    pub(crate) vectors: Option<PathBuf>,
    pub(crate) known_failures: Option<PathBuf>,
    pub(crate) profile: Option<String>,
    pub(crate) required_readings: Vec<String>,
    /// The most requests that are sent to find causes.
    pub(crate) experiments: Option<u64>,
}

pub(crate) struct Setup {
    suite: Cow<'static, Suite>,
    selector: Selector,
    profile: Option<&'static Profile>,
    known_failures: Option<KnownFailures>,
    options: Options,
}

impl Setup {
    pub(crate) fn new(options: Options) -> Result<Self, String> {
        let setup = Self {
            profile: options.profile.as_deref().map(find_profile).transpose()?,
            selector: Selector::new(options.filter.clone())?,
            known_failures: options
                .known_failures
                .as_deref()
                .map(KnownFailures::read)
                .transpose()?,
            suite: load_suite(options.vectors.as_deref())?,
            options,
        };
        setup.check_required_readings()?;
        Ok(setup)
    }

    fn check_required_readings(&self) -> Result<(), String> {
        let mut required = self.options.required_readings.iter();
        let unknown = required.find(|id| *id != EVERY_READING && self.suite.reading(id).is_none());
        let Some(id) = unknown else { return Ok(()) };
        let hint = hint(id, self.suite.readings().iter().map(|reading| &reading.id));
        Err(format!(
            "unknown reading {id:?} (the manual lists them, or give `all`){hint}"
        ))
    }

    /// A report that has no implementation or cases yet.
    pub(crate) fn blank_report(&self) -> Report {
        let mut report = Report::default();
        report.date = Some(jiff::Timestamp::now().strftime("%F").to_string());
        report.suite = reports::Suite {
            version: env!("CARGO_PKG_VERSION").into(),
            digest: self.suite.digest().into(),
            custom_vectors: self
                .options
                .vectors
                .as_ref()
                .map(|folder| folder.display().to_string()),
        };
        (report.filter, report.shard) = (self.options.filter.clone(), self.options.shard);
        report.profile.clone_from(&self.options.profile);
        report
            .required_readings
            .clone_from(&self.options.required_readings);
        report
    }

    pub(crate) fn plan(&self, hello: &Hello) -> Plan<'_> {
        let scope = Scope {
            selector: &self.selector,
            profile: self.profile,
            required_readings: &self.options.required_readings,
            shard: self.options.shard,
            suite_is_whole: self.options.vectors.is_none(),
        };
        Plan::new(&self.suite, hello, &scope)
    }

    pub(crate) fn find_causes(
        &self,
        experiments: Experiments<'_>,
        plan: &Plan<'_>,
        report: &mut Report,
    ) {
        experiments.explain(&self.suite, plan, self.options.experiments, report);
    }

    /// Has `run_cases` add the entries of the plan's cases, and fills in the rest of the report.
    pub(crate) fn report(
        &self,
        hello: Hello,
        plan: &Plan<'_>,
        run_cases: impl FnOnce(&mut Report),
    ) -> Report {
        let mut report = self.blank_report();
        stated::add_statement(&mut report, &self.suite, &hello, plan);
        (report.implementation.name, report.implementation.version) = (hello.name, hello.version);
        report.claims = reports::Claims {
            specs: hello.specs,
            ops: hello.ops,
            encodings: hello.encodings,
            bin: hello.bin,
        };
        report.not_claimed.clone_from(&plan.not_claimed);
        report.warnings.clone_from(&plan.warnings);
        run_cases(&mut report);
        report.cases.extend(
            plan.unsendable
                .iter()
                .map(|case| skipped(case, "no claimed encoding holds its document")),
        );

        stated::add_requirements(&mut report, &self.suite, &plan.product);
        if let Some(known_failures) = &self.known_failures {
            known_failures.apply(&mut report, &plan.claimed_ids);
        }
        report
    }
}

/// Whether the run went as expected: it passed, or all that kept it from passing is listed as
/// known.
pub(crate) fn is_as_expected(report: &Report) -> bool {
    let mut must = report
        .cases
        .iter()
        .filter(|case| case.is_decisive())
        .peekable();
    !report.interrupted
        && report.ended_early.is_none()
        && meets_its_profile(report)
        && report.stale_known_failures.is_empty()
        && report.passing_known_failures.is_empty()
        && must.peek().is_some()
        && must.all(|case| {
            case.outcome != Outcome::Skipped && (!needs_entry(case) || case.known_failure.is_some())
        })
}

/// A run for one profile has to meet it, whatever is listed as a known failure.
fn meets_its_profile(report: &Report) -> bool {
    report.profile.is_none()
        || report
            .profiles()
            .iter()
            .any(|profile| profile.status == ProfileStatus::Met)
}
