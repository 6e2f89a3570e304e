//! `moconform run` runs the suite against an adapter.

use std::num::NonZeroU8;
use std::path::PathBuf;
use std::time::Instant;

use moconform_reports::{Report, Shard, printable, write_atomic};

use super::adapter_args::AdapterArgs;
use super::case_args::CaseArgs;
use super::output::{log, warn};
use super::progress::Diagnosing;
use super::report_args::{ReportArgs, check_writable};
use super::resume_args::ResumeArgs;
use super::saving::{SavingRun, close_journal};
use super::{Status, Stop};
use crate::files::name_of;
use crate::known_failures::KnownFailures;
use crate::run::{Earlier, Experiments, Options, Setup, is_as_expected};
use crate::session::{Session, StartError};

#[derive(clap::Args)]
pub(super) struct Args {
    /// Expect the failures that this file lists: a glob a line, with its reason after `#`
    #[arg(long, value_name = "FILE")]
    known_failures: Option<PathBuf>,
    /// Write this run's failures to such a file, keeping the reasons that it already has
    #[arg(long, value_name = "FILE")]
    write_known_failures: Option<PathBuf>,
    /// Run what the adapter claims of this profile, and exit with 0 only if it is met
    #[arg(long, value_name = "ID")]
    profile: Option<String>,
    /// Let the cases of this reading, or of `all`, decide the verdict too
    #[arg(long, value_name = "READING", value_delimiter = ',')]
    require: Vec<String>,
    /// Run part I of N, counted from 1; `report` merges the parts
    #[arg(long, value_name = "I/N", value_parser = shard)]
    shard: Option<Shard>,
    /// The most requests that are sent to find causes [default: as long again as the run, or 10 s]
    #[arg(long, value_name = "N")]
    experiments: Option<u64>,
    /// How many adapter processes to run at once
    #[arg(long, short, value_name = "N", default_value = "1")]
    jobs: NonZeroU8,
    #[command(flatten)]
    resume: ResumeArgs,
    #[command(flatten)]
    adapter: AdapterArgs,
    #[command(flatten)]
    cases: CaseArgs,
    #[command(flatten)]
    output: ReportArgs,
}

fn shard(text: &str) -> Result<Shard, &'static str> {
    let parts = text
        .split_once('/')
        .and_then(|(index, count)| index.parse().ok().zip(count.parse().ok()));
    let shard = parts.map(|(index, count)| Shard { index, count });
    shard
        .filter(|shard| (1..=shard.count).contains(&shard.index))
        .ok_or("expected I/N with I from 1 to N, such as 2/4")
}

pub(super) fn run(mut args: Args) -> Result<Status, Stop> {
    let mut options = Options {
        filter: args.cases.filter(),
        shard: args.shard,
        vectors: args.cases.vectors.clone(),
        known_failures: args.known_failures.clone(),
        profile: args.profile.clone(),
        required_readings: args.require.clone(),
        experiments: args.experiments,
    };
    let earlier = args.resume.open(&mut options, &args.adapter)?;

    args.output.out = args.output.out.or_else(|| args.resume.folder());
    let setup = Setup::new(options).map_err(Stop)?;
    if let Some(earlier) = &earlier {
        earlier
            .check_suite(&setup.blank_report().suite)
            .map_err(Stop)?;
    }
    args.output.prepare()?;
    let earlier_list = args.earlier_list()?;

    let (mut report, claimed_ids) = match args.adapter.start()? {
        Ok(session) => args.run_cases(&setup, session, earlier.as_ref())?,
        // An empty report must not replace the results that are still to be resumed.
        Err(error) if earlier.is_some() => {
            log_start_error(&error);
            return Ok(Status::Faulty);
        }
        Err(error) => (not_started(&setup, &error), Vec::new()),
    };
    report.implementation.command = args.adapter.command();

    let listed = args.write_list(&earlier_list, &report, &claimed_ids);
    args.output.deliver(&report)?;
    close_journal(args.output.out.as_deref(), &report);
    listed?;
    Ok(Status::faulty_if(!is_as_expected(&report)))
}

/// The report of a run that got no further than the handshake. It replaces any older one in
/// `--out`.
fn not_started(setup: &Setup, error: &StartError) -> Report {
    let mut report = setup.blank_report();
    if let StartError::Interrupted = error {
        report.interrupted = true;
    } else {
        log_start_error(error);
        report.ended_early = Some(error.to_string());
    }
    report
}

pub(super) fn log_start_error(error: &StartError) {
    let lines: Vec<_> = error.to_string().lines().map(printable).collect();
    log(format_args!("error: {}\n", lines.join("\n  | ")));
}

impl Args {
    fn run_cases(
        &self,
        setup: &Setup,
        session: Session,
        earlier: Option<&Earlier>,
    ) -> Result<(Report, Vec<String>), Stop> {
        let hello = session.hello().clone();
        let plan = setup.plan(&hello);
        let (mut spare, started) = (session.sibling(), Instant::now());
        let run = SavingRun {
            session,
            jobs: self.jobs.get().into(),
            is_traced: self.adapter.trace,
            out: self.output.out.as_deref(),
            earlier,
        };
        let mut ran = Ok(());
        let mut report = setup.report(hello.clone(), &plan, |report| {
            report.implementation.command = self.adapter.command();
            ran = run.run(&plan.cases, report);
        });
        ran?;
        self.add_rerun_commands(&mut report);
        let progress = Diagnosing::new(self.adapter.trace);
        let experiments = Experiments {
            exchange: &mut spare,
            hello: &hello,
            run_time: started.elapsed(),
            progress: &|done, all| progress.show(done, all),
        };
        setup.find_causes(experiments, &plan, &mut report);
        // An adapter that is killed cannot put its device back in order.
        let _ = spare.end_used_process();
        Ok((report, plan.claimed_ids))
    }

    fn add_rerun_commands(&self, report: &mut Report) {
        let (invocation, vectors) = (self.adapter.invocation(), &report.suite.custom_vectors);
        for case in (report.cases.iter_mut()).filter(|case| case.detail.request.is_some()) {
            let filter = vec!["--only".into(), case.id.clone()];
            case.detail.rerun = Some(invocation.run(filter, vectors.as_deref(), case.required));
            report.invocation.get_or_insert_with(|| invocation.clone());
        }
    }

    /// The list whose reasons `--write-known-failures` keeps.
    fn earlier_list(&self) -> Result<KnownFailures, Stop> {
        let Some(file) = &self.write_known_failures else {
            return Ok(KnownFailures::default());
        };
        check_writable(file)?;
        let source = Some(file)
            .filter(|file| file.is_file())
            .or(self.known_failures.as_ref());
        source.map_or_else(
            || Ok(KnownFailures::default()),
            |file| KnownFailures::read(file).map_err(Stop),
        )
    }

    fn write_list(
        &self,
        earlier: &KnownFailures,
        report: &Report,
        claimed_ids: &[String],
    ) -> Result<(), Stop> {
        let Some(file) = &self.write_known_failures else {
            return Ok(());
        };
        if report.interrupted || report.ended_early.is_some() || report.cases.is_empty() {
            warn(name_of(file) + " is not written, since the run is not whole");
            return Ok(());
        }
        write_atomic(file, earlier.updated(report, claimed_ids))
            .map_err(|error| Stop(format!("cannot write {error}")))
    }
}
