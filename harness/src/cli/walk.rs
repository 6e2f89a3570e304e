//! Many files at once: finding them in folders, and working on them with every core.

use std::collections::BTreeMap;
use std::num::NonZero;
use std::path::{Path, PathBuf};
use std::sync::atomic::{AtomicUsize, Ordering};
use std::sync::mpsc;
use std::{fs, io, thread};

/// A file to read, or a folder that yields none, with the reason.
pub(super) type Found = Result<PathBuf, (PathBuf, String)>;

/// The files named, and the `*.xml` and `*.json` files below the folders named, in the order of their names.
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
                format!("{} holds no *.xml or *.json file", path.display()),
            )));
        }
    }
    found
}

fn walk(folder: &Path, found: &mut Vec<Found>) {
    let mut entries = match fs::read_dir(folder).and_then(Iterator::collect::<io::Result<Vec<_>>>) {
        Ok(entries) => entries,
        Err(error) => {
            return found.push(Err((
                folder.into(),
                format!("cannot read {}: {error}", folder.display()),
            )));
        }
    };
    entries.sort_by_cached_key(fs::DirEntry::file_name);
    for entry in entries
        .iter()
        .filter(|entry| !entry.file_name().as_encoded_bytes().starts_with(b"."))
    {
        let path = entry.path();
        let wanted = path
            .extension()
            .is_some_and(|end| end.eq_ignore_ascii_case("xml") || end.eq_ignore_ascii_case("json"));
        // A link to a folder could lead round in a circle, and reading a pipe could wait for ever.
        if entry.file_type().is_ok_and(|kind| kind.is_dir()) {
            walk(&path, found);
        } else if wanted && path.metadata().ok().is_none_or(|target| target.is_file()) {
            found.push(Ok(path));
        }
    }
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
