//! Where files come from: the binary or a folder.

use std::borrow::Cow;
use std::collections::BTreeMap;
use std::fs;
use std::path::{Path, PathBuf};

use include_dir::{Dir, include_dir};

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
        let mut names = Vec::new();
        match self {
            Self::Embedded(files) => names.extend(files.keys().cloned()),
            Self::Folder(root) => list(root, "", &mut names)?,
        }
        names.retain(|name| {
            let lower = name.to_ascii_lowercase();
            lower.ends_with(".json")
                && !lower.ends_with(".schema.json")
                && !name.split('/').any(|part| part == "wire")
        });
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

const OUTSIDE: &str = "it lies outside the folder of vectors";

fn read_inside(root: &Path, name: &str) -> Result<Vec<u8>, String> {
    let resolve = |path: &Path| path.canonicalize().map_err(|error| error.to_string());
    let path = resolve(&root.join(name))?;
    if !path.starts_with(resolve(root)?) {
        return Err(OUTSIDE.into());
    }
    // Reading a pipe or a device could block for ever.
    if !path.is_file() {
        return Err("it is not a regular file".into());
    }
    fs::read(path).map_err(|error| error.to_string())
}

fn list(folder: &Path, prefix: &str, names: &mut Vec<String>) -> Result<(), Error> {
    let fail = |error: std::io::Error| Error::new(folder, None, error);
    for entry in fs::read_dir(folder).map_err(fail)? {
        let entry = entry.map_err(fail)?;
        let name = entry.file_name().to_string_lossy().into_owned();
        if name.starts_with('.') {
            continue;
        } else if entry.file_type().map_err(fail)?.is_dir() {
            list(&entry.path(), &format!("{prefix}{name}/"), names)?;
        } else if entry.path().is_dir() {
            // Passing over it would drop its vectors without a word.
            return Err(Error::new(
                entry.path(),
                None,
                "a link to a folder is not followed",
            ));
        } else {
            names.push(format!("{prefix}{name}"));
        }
    }
    Ok(())
}
