//! The error of loading a suite, with its file and line.

use std::fmt;
use std::path::PathBuf;

/// Why vectors could not be loaded.
#[derive(Debug, thiserror::Error)]
#[non_exhaustive]
pub struct Error {
    /// The file or folder at fault.
    pub path: PathBuf,
    /// The line, counted from 1, where it is known.
    pub line: Option<usize>,
    /// What is wrong there.
    pub cause: String,
}

impl Error {
    pub(crate) fn new(path: impl Into<PathBuf>, line: Option<usize>, cause: impl ToString) -> Self {
        Self {
            path: path.into(),
            line,
            cause: cause.to_string(),
        }
    }
}

impl fmt::Display for Error {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "{}", self.path.display())?;
        if let Some(line) = self.line {
            write!(f, ":{line}")?;
        }
        write!(f, ": {}", self.cause)
    }
}
