//! `run --resume`: finds the earlier result, and takes its options.

use std::path::{Path, PathBuf};

use moconform_reports::Format;

use super::adapter_args::{AdapterArgs, REFERENCE_COMMAND};
use super::output::warn;
use super::{Stop, report};
use crate::protocol::excerpt;
use crate::run::{Earlier, Journal, Options};

#[derive(clap::Args)]
pub(super) struct ResumeArgs {
    /// Run only what this result, or folder from --out, did not finish or did not pass
    #[arg(long, value_name = "RESULT")]
    resume: Option<PathBuf>,
}

impl ResumeArgs {
    /// Reads the result, and gives `options` its choice of cases.
    pub(super) fn open(
        &self,
        options: &mut Options,
        adapter: &AdapterArgs,
    ) -> Result<Option<Earlier>, Stop> {
        let Some(given) = &self.resume else {
            return Ok(None);
        };
        // A journal goes once its run has written a result, so one that is there is the newer.
        let journal = self.folder().map(|folder| folder.join(Journal::FILE_NAME));
        let report = match journal.filter(|journal| journal.exists()) {
            Some(journal) => read_journal(&journal)?,
            None if given.extension() == Some("jsonl".as_ref()) => read_journal(given)?,
            None => report::read(given)?,
        };
        let name = given.display().to_string();
        let earlier = Earlier { name, report };
        // The saved command is only shown: a file that someone sent must not start a program.
        let command = &earlier.report.implementation.command;
        if adapter.is_reference() && *command != REFERENCE_COMMAND {
            return Err(Stop(earlier.refusal(&format!(
                "name the adapter after `--`; it was `{}`",
                excerpt(command.join(" ").as_bytes())
            ))));
        }
        earlier.carry_over(options).map_err(Stop)?;
        Ok(Some(earlier))
    }

    /// The folder that the earlier run had as `--out`, if the result is still in it.
    pub(super) fn folder(&self) -> Option<PathBuf> {
        let given = self.resume.as_ref()?;
        if given.is_dir() {
            return Some(given.clone());
        }
        let name = given.file_name()?;
        let parent = given.parent().filter(|path| !path.as_os_str().is_empty());
        let folder = parent.unwrap_or(Path::new("."));
        let is_output = (name == Format::Json.file_name() || name == Journal::FILE_NAME)
            && [Journal::FILE_NAME, Format::Html.file_name()]
                .iter()
                .any(|file| folder.join(file).exists());
        is_output.then(|| folder.to_owned())
    }
}

fn read_journal(path: &Path) -> Result<moconform_reports::Report, Stop> {
    let (report, damaged) = Journal::read(path).map_err(Stop)?;
    if let [first, others @ ..] = &damaged[..] {
        let more = match others.len() {
            0 => String::new(),
            count => format!(", and {count} more"),
        };
        let place = format!("{}:{first}", path.display());
        warn(format_args!(
            "{place}: passed over a torn or damaged line{more}"
        ));
    }
    Ok(report)
}
