//! `moconform fuzz` compares an adapter with the reference on generated cases.

use std::hash::{BuildHasher, RandomState};
use std::num::NonZeroU64;
use std::path::{Path, PathBuf};
use std::time::{Duration, Instant};

use moconform_reports::Filter;

use super::adapter_args::{AdapterArgs, seconds};
use super::input::read_bytes;
use super::output::{Format, log, print};
use super::report_args::cannot_write;
use super::run::log_start_error;
use super::{Status, Stop, progress};
use crate::cases::Selector;
use crate::fuzz::{Campaign, DEFAULT_FOLDER, Gate, Summary};
use crate::generate::{Kinds, Stream};
use crate::session::StartError;

const SPINNER: &str = "{spinner} {elapsed}, {human_pos} cases, finds: {msg}";
const DEFAULT_CASES: u64 = 20_000;
const NOT_REPRODUCED: &str = "no input gave a find. A crash file means the same only with the \
    same claims, options and version of moconform, and a memory fault may need the same sanitizer. \
    With MOCONFORM_SAVE=DIR, the target itself saves the file's case as a vector";

#[derive(clap::Args)]
pub(super) struct Args {
    /// Generate the cases of this seed [default: a random one, which is printed]
    #[arg(long, value_name = "N")]
    seed: Option<u64>,
    /// Stop after this many cases [default: 20000, or no limit with --time]
    #[arg(long, value_name = "N")]
    cases: Option<NonZeroU64>,
    /// Stop after this long
    #[arg(long, value_name = "SECONDS", value_parser = seconds)]
    time: Option<Duration>,
    /// Take only this operation
    #[arg(long, value_delimiter = ',')]
    op: Vec<String>,
    /// Take only this spec
    #[arg(long, value_delimiter = ',')]
    spec: Vec<String>,
    /// Send no damaged or outsized input
    #[arg(long)]
    no_hostile: bool,
    /// Test no relation between the adapter's own answers
    #[arg(long)]
    no_properties: bool,
    /// Run the case that this crash file of a coverage-guided target stands for
    #[arg(long, value_name = "FILE", conflicts_with_all = ["seed", "cases", "time"])]
    input: Vec<PathBuf>,
    /// Leave out the cases whose kind, OP/INPUT, matches, such as '*/deep-nesting'
    #[arg(long, value_name = "GLOB")]
    skip: Vec<String>,
    /// Exit with 0 despite the failures whose names this file lists
    #[arg(long, value_name = "FILE")]
    known_failures: Option<PathBuf>,
    /// Save finds in this folder, as vectors [default: moconform-finds, made at the first find]
    #[arg(long, value_name = "DIR")]
    out: Option<PathBuf>,
    /// The form of the summary on standard output
    #[arg(long, value_enum, default_value = "text")]
    format: Format,
    #[command(flatten)]
    adapter: AdapterArgs,
}

pub(super) fn run(args: Args) -> Result<Status, Stop> {
    let mut filter = Filter::default();
    (filter.ops, filter.specs) = (args.op.clone(), args.spec.clone());
    let filter = Selector::new(filter).map_err(Stop)?.filter;
    let gate = Gate::new(&args.skip, args.known_failures.as_deref()).map_err(Stop)?;
    if let Some(folder) = &args.out {
        // A long run must not learn at its first find that it cannot save it.
        let tried = std::fs::create_dir_all(folder).and_then(|()| tempfile::tempfile_in(folder));
        tried.map_err(|error| cannot_write(folder, error))?;
    }
    let inputs = args.input.iter().map(|path| read_bytes(path));
    let inputs = inputs.collect::<Result<Vec<_>, _>>()?;
    let seed = inputs
        .is_empty()
        .then(|| args.seed.unwrap_or_else(random_seed));

    let mut summary = Summary::new(seed);
    match args.adapter.start()? {
        Ok(session) => {
            let stream = Stream::new(
                session.hello(),
                &filter,
                args.kinds(),
                &mut summary.warnings,
            );
            let campaign = Campaign::new(session, stream, gate, Some(args.folder()), summary);
            summary = match seed {
                Some(seed) => args.fuzz(campaign, seed),
                None => replay(campaign, &inputs),
            };
        }
        Err(StartError::Interrupted) => summary.interrupted = true,
        Err(error) => {
            log_start_error(&error);
            summary.ended_early = Some(error.to_string());
        }
    }
    let (invocation, folder) = (args.adapter.invocation(), args.folder().to_string_lossy());
    for find in summary.finds.iter_mut().filter(|find| find.file.is_some()) {
        let filter = vec!["--only".into(), find.id.clone()];
        find.rerun = Some(invocation.run(filter, Some(&folder), false));
    }
    match args.format {
        Format::Text => print(&summary)?,
        Format::Json => print(format_args!("{:#}\n", summary.to_json()))?,
    }
    Ok(Status::faulty_if(!summary.is_as_expected()))
}

fn random_seed() -> u64 {
    let seed = RandomState::new().hash_one(()) >> 32;
    log(format_args!("seed {seed}\n"));
    seed
}

fn replay(campaign: Campaign<'_>, inputs: &[Vec<u8>]) -> Summary {
    let mut summary = campaign.run_inputs(inputs);
    if summary.finds.is_empty() {
        summary.warnings.push(NOT_REPRODUCED.into());
    }
    summary
}

impl Args {
    fn kinds(&self) -> Kinds {
        Kinds {
            hostile: !self.no_hostile,
            probes: !self.no_properties,
        }
    }

    fn folder(&self) -> &Path {
        self.out.as_deref().unwrap_or(Path::new(DEFAULT_FOLDER))
    }

    fn fuzz(&self, mut campaign: Campaign<'_>, seed: u64) -> Summary {
        let bar = progress::bar(SPINNER, self.adapter.trace).with_message("0");
        let default_cases = self.time.map_or(DEFAULT_CASES, |_| u64::MAX);
        campaign.deadline = self.time.and_then(|time| Instant::now().checked_add(time));
        let shown = bar.clone();
        campaign.progress = Box::new(move |summary| {
            shown.set_position(summary.cases());
            shown.set_message(summary.finds.len().to_string());
        });
        let summary = campaign.run_seed(seed, self.cases.map_or(default_cases, NonZeroU64::get));
        bar.finish_and_clear();
        summary
    }
}
