//! The arguments that say where a report goes, and in what form.

use std::path::{Path, PathBuf};

use moconform_reports::{Format, Report};

use super::Stop;
use super::output::{print, wants_colour};

#[derive(clap::Args)]
#[command(next_help_heading = "Output")]
pub(super) struct ReportArgs {
    /// The form of the report on standard output
    #[arg(long, value_enum, default_value = "text")]
    format: Form,
    /// In text, show every case that did not pass, differences from readings too
    #[arg(long)]
    full: bool,
    /// Also write the report in every format into this folder
    #[arg(long, value_name = "DIR")]
    pub(super) out: Option<PathBuf>,
}

#[derive(Clone, Copy, clap::ValueEnum)]
enum Form {
    Text,
    Json,
    Junit,
    Markdown,
    Html,
    Badge,
}

impl ReportArgs {
    pub(super) fn format(&self) -> Format {
        match self.format {
            Form::Text => Format::Text,
            Form::Json => Format::Json,
            Form::Junit => Format::Junit,
            Form::Markdown => Format::Markdown,
            Form::Html => Format::Html,
            Form::Badge => Format::Badge,
        }
    }

    /// Makes the output folder and tries it, so that a long run is not lost at its end.
    pub(super) fn prepare(&self) -> Result<(), Stop> {
        let Some(folder) = &self.out else {
            return Ok(());
        };
        std::fs::create_dir_all(folder).map_err(|error| cannot_write(folder, error))?;
        Format::ALL
            .iter()
            .try_for_each(|format| check_writable(&folder.join(format.file_name())))
    }

    /// A failure to write one of the two outputs does not cost the other.
    pub(super) fn deliver(&self, report: &Report) -> Result<(), Stop> {
        let saved = self
            .out
            .as_ref()
            .map_or(Ok(()), |folder| report.write_all(folder));
        let colour = wants_colour(&std::io::stdout());
        print(match self.format() {
            Format::Text if self.full => report.full_text(colour),
            Format::Text => report.text(colour),
            format => report.render(format),
        })?;
        saved.map_err(|error| Stop(format!("cannot write {error}")))
    }
}

/// Checks that `file` could be replaced, without touching it.
pub(super) fn check_writable(file: &Path) -> Result<(), Stop> {
    if file.is_dir() {
        return Err(cannot_write(file, "it is a folder"));
    }
    if file.exists() && !file.is_file() {
        return Ok(());
    }
    let folder = file
        .parent()
        .filter(|folder| !folder.as_os_str().is_empty())
        .unwrap_or(Path::new("."));
    tempfile::tempfile_in(folder)
        .map(drop)
        .map_err(|error| cannot_write(file, error))
}

pub(super) fn cannot_write(path: &Path, cause: impl std::fmt::Display) -> Stop {
    Stop(crate::files::cannot("write", path, cause))
}
