//! `moconform export` writes the vectors, the JSON Schemas and the seed corpora to a folder.

use std::path::{Path, PathBuf};

use moconform_reports::printable;
use moconform_vectors::embedded_files;

use super::output::print;
use super::report_args::cannot_write;
use super::{Status, Stop};
use crate::cases::load_suite;
use crate::corpus::corpora;
use crate::protocol::schema_files;

#[derive(clap::Args)]
pub(super) struct Args {
    /// The folder to write into
    #[arg(value_name = "DIR")]
    folder: PathBuf,
    /// Replace files that differ from the ones to be written
    #[arg(long)]
    force: bool,
}

pub(super) fn run(args: Args) -> Result<Status, Stop> {
    let vectors = embedded_files().into_iter();
    let vectors = vectors.map(|(name, bytes)| (args.folder.join(name), bytes.to_vec()));
    let (protocol, corpus) = (args.folder.join("protocol"), args.folder.join("corpus"));
    let schemas = schema_files().into_iter();
    let schemas = schemas.map(|(name, it)| (protocol.join(name), format!("{it:#}\n").into()));
    let seeds = (corpus_files()?.into_iter()).map(|(name, bytes)| (corpus.join(name), bytes));
    let files: Vec<_> = vectors.chain(schemas).chain(seeds).collect();
    let edited = files
        .iter()
        .find(|(path, bytes)| has_other_content(path, bytes));
    if let Some((path, _)) = edited.filter(|_| !args.force) {
        return Err(cannot_write(
            path,
            "it exists with other content; --force replaces it",
        ));
    }
    for (path, bytes) in &files {
        std::fs::create_dir_all(path.parent().unwrap_or(Path::new(".")))
            .map_err(|error| cannot_write(path, error))?;
        // Syncing each of thousands of files would take most of the time, and they can be made again.
        write_whole(path, bytes).map_err(|error| cannot_write(path, error))?;
    }
    print(format_args!(
        "wrote {} files to {}\n",
        files.len(),
        printable(&args.folder.to_string_lossy())
    ))?;
    Ok(Status::Clean)
}

fn corpus_files() -> Result<Vec<(String, Vec<u8>)>, Stop> {
    let suite = load_suite(None).map_err(Stop)?;
    let each = corpora(&suite).into_iter().flat_map(|corpus| {
        let format = corpus.format;
        corpus.files(format)
    });
    Ok(each.collect())
}

fn has_other_content(path: &Path, bytes: &[u8]) -> bool {
    std::fs::read(path).is_ok_and(|old| old != bytes)
}

/// A file that is cut short would count as an edited one, so none is left.
fn write_whole(path: &Path, bytes: &[u8]) -> std::io::Result<()> {
    std::fs::write(path, bytes).inspect_err(|_| _ = std::fs::remove_file(path))
}
