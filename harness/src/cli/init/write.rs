//! Writes a project's files, and never replaces one.

use std::fs;
use std::io::{self, Write};
use std::path::Path;

use crate::cli::Stop;
use crate::cli::report_args::cannot_write;

pub(super) struct File {
    /// Below the project's folder.
    pub(super) name: String,
    pub(super) text: String,
}

/// After a failure no new file is left, so the same call can be made again.
pub(super) fn all_or_none(folder: &Path, files: &[File]) -> Result<(), Stop> {
    let paths: Vec<_> = files.iter().map(|file| folder.join(&file.name)).collect();
    // A link that leads nowhere is in the way too.
    if let Some(path) = paths.iter().find(|path| path.symlink_metadata().is_ok()) {
        let cause = "it exists, and `init` replaces nothing; name another folder";
        return Err(cannot_write(path, cause));
    }
    for (index, (path, file)) in paths.iter().zip(files).enumerate() {
        if let Err(stop) = create(path, &file.text) {
            paths[..index].iter().for_each(|path| discard(path));
            return Err(stop);
        }
    }
    Ok(())
}

fn create(path: &Path, text: &str) -> Result<(), Stop> {
    if let Some(folder) = path.parent() {
        fs::create_dir_all(folder).map_err(|error| match error.kind() {
            io::ErrorKind::AlreadyExists => cannot_write(folder, "it is not a folder"),
            _ => cannot_write(folder, error),
        })?;
    }
    let mut file = fs::File::create_new(path).map_err(|error| cannot_write(path, error))?;
    file.write_all(text.as_bytes()).map_err(|error| {
        discard(path);
        cannot_write(path, error)
    })
}

/// The failure that led here is the one to report.
fn discard(path: &Path) {
    let _ = fs::remove_file(path);
}
