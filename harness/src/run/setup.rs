//! What every run has in common, in-process or not: its vectors and options, and the report around
//! its cases.

use std::borrow::Cow;
use std::collections::BTreeSet;
use std::path::{Path, PathBuf};
use std::sync::LazyLock;

use moconform_reports::{self as reports, Filter, Level, Outcome, Report, Shard};
use moconform_vectors::Suite;

use super::known_failures::{KnownFailures, needs_entry};
use super::record::skipped;
use crate::cases::{self, Plan, Selector};
use crate::protocol::Hello;

/// The vectors in `folder`, or the built-in ones.
pub(crate) fn load_suite(folder: Option<&Path>) -> Result<Cow<'static, Suite>, String> {
    static BUILT_IN: LazyLock<Result<Suite, String>> =
        LazyLock::new(|| Suite::embedded().map_err(|error| error.to_string()));
    let Some(folder) = folder else {
        return BUILT_IN.as_ref().map(Cow::Borrowed).map_err(Clone::clone);
    };
    let suite = Suite::from_dir(folder).map_err(|error| error.to_string())?;
    cases::check_names(&suite).map_err(|cause| format!("{}: {cause}", folder.display()))?;
    Ok(Cow::Owned(suite))
}

#[derive(Clone, Debug, Default)]
pub(crate) struct Options {
    pub(crate) filter: Filter,
    pub(crate) shard: Option<Shard>,
    pub(crate) vectors: Option<PathBuf>,
    pub(crate) known_failures: Option<PathBuf>,
}

pub(crate) struct Setup {
    suite: Cow<'static, Suite>,
    selector: Selector,
    known_failures: Option<KnownFailures>,
    options: Options,
}

impl Setup {
    pub(crate) fn new(options: Options) -> Result<Self, String> {
        Ok(Self {
            selector: Selector::new(options.filter.clone())?,
            known_failures: options
                .known_failures
                .as_deref()
                .map(KnownFailures::read)
                .transpose()?,
            suite: load_suite(options.vectors.as_deref())?,
            options,
        })
    }

    /// A report that has no implementation or cases yet.
    pub(crate) fn blank_report(&self) -> Report {
        let mut report = Report::default();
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
        report
    }

    pub(crate) fn plan(&self, hello: &Hello) -> Plan<'_> {
        Plan::new(
            &self.suite,
            self.options.vectors.is_none(),
            hello,
            &self.selector,
            self.options.shard,
        )
    }

    /// Has `run_cases` add the entries of the plan's cases, and fills in the rest of the report.
    pub(crate) fn report(
        &self,
        hello: Hello,
        plan: &Plan<'_>,
        run_cases: impl FnOnce(&mut Report),
    ) -> Report {
        let mut report = self.blank_report();
        let Hello {
            name,
            version,
            specs,
            ops,
            encodings,
            bin,
            ..
        } = hello;
        (report.implementation.name, report.implementation.version) = (name, version);
        report.claims = reports::Claims {
            specs,
            ops,
            encodings,
            bin,
        };
        report.not_claimed.clone_from(&plan.not_claimed);
        report.warnings.clone_from(&plan.warnings);
        run_cases(&mut report);
        report.cases.extend(
            plan.unsendable
                .iter()
                .map(|case| skipped(case, "no claimed encoding holds its document")),
        );

        let cited: BTreeSet<_> = report
            .cases
            .iter()
            .flat_map(|case| &case.requirements)
            .collect();
        let cited = cited
            .into_iter()
            .filter_map(|id| self.suite.requirement(id))
            .cloned();
        report.requirements = cited
            .map(|entry| reports::Requirement {
                id: entry.id,
                document: entry.document,
                clause: entry.clause,
                text: entry.text,
            })
            .collect();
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
        .filter(|case| case.level == Level::Must)
        .peekable();
    !report.interrupted
        && report.ended_early.is_none()
        && report.stale_known_failures.is_empty()
        && report.passing_known_failures.is_empty()
        && must.peek().is_some()
        && must.all(|case| {
            case.outcome != Outcome::Skipped && (!needs_entry(case) || case.known_failure.is_some())
        })
}
