//! `moconform init` writes an adapter project that builds and runs, ready to fill in.

mod claims;
mod example;
mod language;
mod members;
mod project;
mod stub;
mod write;

use std::path::{Path, PathBuf};

use moconform_reports::{printable, shell_word};

use super::output::Output;
use super::{Status, Stop};
use crate::statement::find_profile;
use language::Language;
use project::Project;

#[derive(clap::Args)]
pub(super) struct Args {
    /// The folder to write into. No file in it is replaced
    #[arg(value_name = "DIR")]
    folder: PathBuf,
    /// The language of the adapter
    #[arg(long, value_enum)]
    lang: Language,
    /// The kind of product, from `moconform profiles`. Without it, every operation gets a stub and
    /// only cell.check is claimed
    #[arg(long, value_name = "ID")]
    profile: Option<String>,
}

pub(super) fn run(args: Args) -> Result<Status, Stop> {
    let profile = args.profile.as_deref().map(find_profile).transpose();
    let project = Project::new(args.lang, profile.map_err(Stop)?)?;
    let files = project.files()?;
    write::all_or_none(&args.folder, &files)?;

    let folder = printable(&args.folder.to_string_lossy());
    let mut output = Output::new();
    output.line(format_args!("wrote {} files to {folder}", files.len()))?;
    output.line(format_args!("\n  cd {}", cd_word(&args.folder)))?;
    output.text(project.next_steps()?)?;
    output.finish()?;
    Ok(Status::Clean)
}

/// `cd` would take a name that starts with `-` for an option.
fn cd_word(folder: &Path) -> String {
    let name = folder.to_string_lossy();
    let here = if name.starts_with('-') { "./" } else { "" };
    printable(&shell_word(&format!("{here}{name}")))
}
