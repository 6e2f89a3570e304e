//! `moconform report` renders, merges and compares saved results.

use std::path::{Path, PathBuf};

use moconform_reports::{Comparison, Format, MergeError, Report, merge, write_atomic};

use super::output::print;
use super::report_args::{ReportArgs, cannot_write};
use super::{Status, Stop};
use crate::files::{name_of, read_at_most};
use crate::run::{find_causes, is_as_expected};

/// The largest saved result. It holds the request and reply of every failure, so it can outgrow a
/// document.
const RESULT_BYTES: usize = 1 << 30;

#[derive(clap::Args)]
pub(super) struct Args {
    /// Saved results, or folders from `run --out`. Shards are merged; whole runs stand side by side
    #[arg(required = true, value_name = "RESULT.json")]
    results: Vec<PathBuf>,
    /// Show what changed since this result, and exit with 1 if a must case no longer passes
    #[arg(long, value_name = "RESULT.json")]
    baseline: Option<PathBuf>,
    /// Take shards as they are, without merging them or asking for the missing ones
    #[arg(long)]
    no_merge: bool,
    #[command(flatten)]
    output: ReportArgs,
}

pub(super) fn run(args: Args) -> Result<Status, Stop> {
    let reports = args.results.iter().map(|path| read(path));
    let mut reports = reports.collect::<Result<Vec<_>, _>>()?;
    let is_part = |report: &Report| report.shard.is_some_and(|shard| shard.count > 1);
    if !args.no_merge && reports.iter().any(is_part) {
        let mut merged = merge(reports).map_err(|error| not_merged(&error, &args.results))?;
        find_causes(&mut merged);
        reports = vec![merged];
    }
    let comparison = match (&args.baseline, &reports[..]) {
        (None, [report]) => {
            args.output.deliver(report)?;
            return Ok(Status::faulty_if(!is_as_expected(report)));
        }
        (None, several) => Comparison::side_by_side(several),
        (Some(baseline), [report]) => Comparison::regressions(&read(baseline)?, report),
        (Some(_), _) => {
            return Err(Stop(
                "--baseline compares one result, or the shards of one run".into(),
            ));
        }
    };
    let text = comparison.render(args.output.format());
    let text =
        text.ok_or_else(|| Stop("a comparison is written as text, json, markdown or html".into()))?;
    let saved = args
        .output
        .out
        .as_deref()
        .map_or(Ok(()), |folder| save(&comparison, folder));
    print(text)?;
    saved?;
    Ok(Status::faulty_if(comparison.has_regressions()))
}

pub(super) fn read(path: &Path) -> Result<Report, Stop> {
    let path = if path.is_dir() {
        &path.join(Format::Json.file_name())
    } else {
        path
    };
    let (name, bytes) = (
        name_of(path),
        read_at_most(path, RESULT_BYTES).map_err(Stop)?,
    );
    if bytes.len() > RESULT_BYTES {
        return Err(Stop(format!(
            "{name}: past the limit of {RESULT_BYTES} bytes in a result"
        )));
    }
    Report::from_json(&bytes).map_err(|error| Stop(format!("{name}: {error}")))
}

fn not_merged(error: &MergeError, paths: &[PathBuf]) -> Stop {
    let place = match *error {
        MergeError::NotAShard(position) => format!(" ({})", name_at(paths, position)),
        MergeError::Mismatch { position, .. } => {
            format!(" ({} and {})", name_at(paths, 1), name_at(paths, position))
        }
        MergeError::Missing(..) => "; --no-merge takes shards as they are".into(),
        _ => String::new(),
    };
    Stop(format!("cannot merge the shards: {error}{place}"))
}

fn save(comparison: &Comparison, folder: &Path) -> Result<(), Stop> {
    std::fs::create_dir_all(folder).map_err(|error| cannot_write(folder, error))?;
    for format in Format::ALL {
        let Some(text) = comparison.render(format) else {
            continue;
        };
        let file = folder.join(format.file_name());
        let file = folder
            .join("comparison")
            .with_extension(file.extension().unwrap_or_default());
        write_atomic(file, text).map_err(|error| Stop(format!("cannot write {error}")))?;
    }
    Ok(())
}

/// The name of the file at a position that is counted from 1.
fn name_at(paths: &[PathBuf], position: usize) -> String {
    let path = paths.get(position.wrapping_sub(1));
    path.map_or(String::new(), |path| name_of(path))
}
