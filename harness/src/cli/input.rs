//! Reading the user's files and arguments.

use std::path::Path;
use std::str::FromStr;

use clap::builder::{PossibleValuesParser, TypedValueParser};
use moconform_reference::{BinSpelling, Finding, Saved, UnknownName, decode, limits};

use super::Stop;
use crate::files::{name_of, read_at_most};

/// The bytes of a file, cut just past the size of the largest document.
pub(super) fn read_bytes(path: &Path) -> Result<Vec<u8>, Stop> {
    read_at_most(path, limits::DOCUMENT_BYTES).map_err(Stop)
}

/// A text file as people save it: with a byte-order mark, in UTF-16, or in a declared encoding.
pub(super) fn read_text(path: &Path) -> Result<String, Stop> {
    decode(read_bytes(path)?).map_err(|finding| unreadable(path, &finding))
}

/// A file that holds a document: text as in [`read_text`], WBXML, or a saved HTTP exchange.
pub(super) fn read_saved(path: &Path) -> Result<Saved, Stop> {
    Saved::new(read_bytes(path)?).map_err(|finding| unreadable(path, &finding))
}

fn unreadable(path: &Path, finding: &Finding) -> Stop {
    Stop(format!("{}: {}", name_of(path), finding.message))
}

/// Parses an argument that is one of `values`, which help and completions then offer.
pub(super) fn one_of<T>(
    values: &'static [T],
    name: fn(T) -> &'static str,
) -> impl TypedValueParser<Value = T>
where
    T: Copy + FromStr<Err = UnknownName> + Send + Sync,
{
    PossibleValuesParser::new(values.iter().copied().map(name))
        .try_map(|chosen| chosen.parse::<T>())
}

/// Parses the name of a spelling of `bin` leaves.
pub(super) fn bin_spelling() -> impl TypedValueParser<Value = BinSpelling> {
    one_of(BinSpelling::ALL, BinSpelling::as_str)
}
