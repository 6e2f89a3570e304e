//! Where files come from: the binary or a folder.

use std::borrow::Cow;
use std::collections::BTreeMap;
use std::fs;
use std::path::{Path, PathBuf};

use include_dir::{Dir, include_dir};
use walkdir::{DirEntry, WalkDir};

use crate::Error;

static FOLDERS: [(&str, Dir<'_>); 3] = [
    ("data", include_dir!("$CARGO_MANIFEST_DIR/data")),
    ("readings", include_dir!("$CARGO_MANIFEST_DIR/readings")),
    (
        "requirements",
        include_dir!("$CARGO_MANIFEST_DIR/requirements"),
    ),
];

static SCHEMAS: [(&str, &[u8]); 3] = [
    (
        "readings.schema.json",
        include_bytes!("../readings.schema.json"),
    ),
    (
        "requirements.schema.json",
        include_bytes!("../requirements.schema.json"),
    ),
    (
        "vectors.schema.json",
        include_bytes!("../vectors.schema.json"),
    ),
];

/// Every embedded file, schemas included, as a relative path with `/` separators and its bytes.
///
/// Written below one folder, they load again with [`Suite::from_dir`](crate::Suite::from_dir).
///
/// ```
/// let files = moconform_vectors::embedded_files();
/// assert!(files.iter().any(|(name, _)| name == "vectors.schema.json"));
/// ```
pub fn embedded_files() -> Vec<(String, &'static [u8])> {
    let mut files: Vec<_> = SCHEMAS
        .iter()
        .map(|&(name, bytes)| (name.to_owned(), bytes))
        .collect();
    for (name, folder) in &FOLDERS {
        let mut pending = vec![folder];
        while let Some(dir) = pending.pop() {
            pending.extend(dir.dirs());
            for file in dir.files() {
                files.push((
                    format!("{name}/{}", file.path().to_string_lossy()),
                    file.contents(),
                ));
            }
        }
    }
    files.sort_by(|a, b| a.0.cmp(&b.0));
    files
}

pub(crate) enum Source<'a> {
    Embedded(BTreeMap<String, &'static [u8]>),
    Folder(&'a Path),
}

impl Source<'_> {
    pub(crate) fn embedded() -> Self {
        Self::Embedded(embedded_files().into_iter().collect())
    }

    /// The path that messages give for a file.
    pub(crate) fn path(&self, name: &str) -> PathBuf {
        match self {
            Self::Embedded(_) => name.into(),
            Self::Folder(root) => root.join(name),
        }
    }

    /// The sorted names of the vector, requirement and reading files.
    pub(crate) fn json_files(&self) -> Result<Vec<String>, Error> {
        let mut names = match self {
            Self::Embedded(files) => files.keys().cloned().collect(),
            Self::Folder(root) => list(root)?,
        };
        names.retain(|name| {
            let lower = name.to_ascii_lowercase();
            lower.ends_with(".json")
                && !lower.ends_with(".schema.json")
                && !name.split('/').any(|part| part == "wire")
        });
        if matches!(self, Self::Folder(root) if is_this_crate(root)) {
            names.retain(|name| FOLDERS.iter().any(|(folder, _)| name.starts_with(folder)));
        }
        names.sort();
        Ok(names)
    }

    pub(crate) fn read(&self, name: &str) -> Result<String, String> {
        let bytes = match self {
            Self::Embedded(files) => {
                Cow::Borrowed(*files.get(name).ok_or("there is no such file")?)
            }
            Self::Folder(root) => Cow::Owned(read_inside(root, name)?),
        };
        String::from_utf8(bytes.into_owned()).map_err(|error| {
            format!(
                "it is not UTF-8 (at byte {})",
                error.utf8_error().valid_up_to()
            )
        })
    }

    /// Reads `relative` from the folder of the file `beside`.
    pub(crate) fn read_relative(&self, beside: &str, relative: &str) -> Result<String, String> {
        if relative.starts_with('/') || relative.contains(['\\', ':']) {
            return Err("the path has to be relative, with `/` between its parts".into());
        }
        let mut parts: Vec<&str> = beside.split('/').collect();
        parts.pop();
        for part in relative.split('/') {
            match part {
                "" | "." => {}
                ".." => drop(parts.pop().ok_or(OUTSIDE)?),
                _ => parts.push(part),
            }
        }
        self.read(&parts.join("/"))
    }
}

/// A checkout's own folder also holds profiles, releases and retired ids, which are no vectors.
fn is_this_crate(root: &Path) -> bool {
    ["Cargo.toml", "vectors.schema.json"]
        .iter()
        .all(|name| root.join(name).is_file())
}

const OUTSIDE: &str = "it lies outside the folder of vectors";

fn read_inside(root: &Path, name: &str) -> Result<Vec<u8>, String> {
    let path = canonical(&root.join(name))?;
    if !path.starts_with(canonical(root)?) {
        return Err(OUTSIDE.into());
    }
    // Reading a pipe or a device could block for ever.
    if !path.is_file() {
        return Err("it is not a regular file".into());
    }
    fs::read(path).map_err(|error| error.to_string())
}

fn canonical(path: &Path) -> Result<PathBuf, String> {
    path.canonicalize().map_err(|error| error.to_string())
}

/// The files below `root` that are not hidden, with `/` between the parts of each name.
fn list(root: &Path) -> Result<Vec<String>, Error> {
    // A walk would take a file for a tree of one entry.
    fs::read_dir(root).map_err(|error| Error::new(root, None, error))?;
    let mut names = Vec::new();
    let entries = WalkDir::new(root).min_depth(1);
    for entry in entries.into_iter().filter_entry(|entry| !is_hidden(entry)) {
        let entry = entry.map_err(|error| unreadable(root, &error))?;
        if entry.file_type().is_dir() {
            continue;
        }
        if entry.path().is_dir() {
            // Passing over it would drop its vectors without a word.
            let cause = "a link to a folder is not followed";
            return Err(Error::new(entry.path(), None, cause));
        }
        names.push(name_below(root, entry.path()));
    }
    Ok(names)
}

fn is_hidden(entry: &DirEntry) -> bool {
    entry.file_name().as_encoded_bytes().starts_with(b".")
}

fn name_below(root: &Path, path: &Path) -> String {
    let relative = path.strip_prefix(root).unwrap_or(path);
    let parts: Vec<_> = relative.iter().map(|part| part.to_string_lossy()).collect();
    parts.join("/")
}

fn unreadable(root: &Path, error: &walkdir::Error) -> Error {
    let path = error.path().unwrap_or(root);
    match error.io_error() {
        Some(cause) => Error::new(path, None, cause),
        None => Error::new(path, None, error),
    }
}
