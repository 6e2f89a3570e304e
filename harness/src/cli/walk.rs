//! Many files at once: finding them in folders, and working on them with every core.

use std::collections::BTreeMap;
use std::num::NonZero;
use std::path::{Path, PathBuf};
use std::sync::atomic::{AtomicUsize, Ordering};
use std::sync::mpsc;
use std::thread;

use walkdir::{DirEntry, WalkDir};

const EXTENSIONS: [&str; 3] = ["xml", "json", "wbxml"];

/// A file to read, or a folder that yields none, with the reason.
pub(super) type Found = Result<PathBuf, (PathBuf, String)>;

/// The files named, and the `*.xml`, `*.json` and `*.wbxml` files below the folders named, in the
/// order of their names.
pub(super) fn documents(paths: &[PathBuf]) -> Vec<Found> {
    let mut found = Vec::new();
    for path in paths {
        let before = found.len();
        if path != Path::new("-") && path.is_dir() {
            walk(path, &mut found);
        } else {
            found.push(Ok(path.clone()));
        }
        if found.len() == before {
            found.push(Err((
                path.clone(),
                format!(
                    "{} holds no *.xml or *.json file, and no *.wbxml",
                    path.display()
                ),
            )));
        }
    }
    found
}

fn walk(folder: &Path, found: &mut Vec<Found>) {
    // Links to folders are not followed, since they could lead round in a circle.
    let entries = WalkDir::new(folder).min_depth(1).sort_by_file_name();
    for entry in entries.into_iter().filter_entry(|entry| !is_hidden(entry)) {
        match entry {
            Ok(entry) if is_document(entry.path()) => found.push(Ok(entry.into_path())),
            Ok(_) => {}
            Err(error) => found.push(Err(unreadable(folder, &error))),
        }
    }
}

fn is_hidden(entry: &DirEntry) -> bool {
    entry.file_name().as_encoded_bytes().starts_with(b".")
}

/// Reading a pipe could wait for ever, so it is no document. A broken link is, to be reported.
fn is_document(path: &Path) -> bool {
    let extension = path.extension().unwrap_or_default();
    (EXTENSIONS.iter()).any(|known| extension.eq_ignore_ascii_case(known))
        && path.metadata().ok().is_none_or(|target| target.is_file())
}

fn unreadable(folder: &Path, error: &walkdir::Error) -> (PathBuf, String) {
    let path = error.path().unwrap_or(folder);
    let cause = error
        .io_error()
        .map_or_else(|| error.to_string(), ToString::to_string);
    (
        path.into(),
        format!("cannot read {}: {cause}", path.display()),
    )
}

/// Runs `work` on every core, and hands the results to `take` in the order of `items`.
pub(super) fn in_order<T: Sync, R: Send, E>(
    items: &[T],
    work: impl Fn(&T) -> R + Sync,
    mut take: impl FnMut(R) -> Result<(), E>,
) -> Result<(), E> {
    let workers = thread::available_parallelism()
        .map_or(1, NonZero::get)
        .min(items.len());
    if workers <= 1 {
        return items.iter().map(work).try_for_each(take);
    }
    let next = AtomicUsize::new(0);
    thread::scope(|scope| {
        let (sender, receiver) = mpsc::sync_channel(64 * workers);
        for sender in std::iter::repeat_n(sender, workers) {
            let (next, work) = (&next, &work);
            scope.spawn(move || {
                let claims = std::iter::repeat_with(|| next.fetch_add(1, Ordering::Relaxed));
                claims
                    .map_while(|at| Some((at, work(items.get(at)?))))
                    .try_for_each(|done| sender.send(done).ok())
            });
        }
        let (mut early, mut due) = (BTreeMap::new(), 0);
        for (at, result) in receiver {
            early.insert(at, result);
            while let Some(result) = early.remove(&due) {
                take(result)?;
                due += 1;
            }
        }
        Ok(())
    })
}
