//! The error of the library's entry points.

/// Why a run could not begin: a wrong filter or claim, or a file that cannot be read.
#[derive(Debug, thiserror::Error)]
#[error("{0}")]
pub struct Error(pub(crate) String);
