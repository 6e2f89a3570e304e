//! The names by which `--skip` leaves out cases and `--known-failures` excuses failures.

use std::collections::BTreeSet;
use std::path::Path;

use globset::GlobMatcher;
use moconform_reference::Encoding;

use crate::cases::{glob, hits};
use crate::generate::hostile::Mutation;
use crate::known_failures::KnownFailures;
use crate::ops;

/// The kind of input that was not mutated.
pub(super) const ORDINARY: &str = "ordinary";

pub(crate) struct Gate {
    skip: Vec<GlobMatcher>,
    pub(super) known: KnownFailures,
}

pub(super) fn with_encoding(name: &str, encoding: Option<Encoding>) -> String {
    encoding.map_or_else(|| name.to_owned(), |encoding| format!("{name}@{encoding}"))
}

/// Such as `mo.parse/long-value@tnds`.
pub(super) fn kind_of_case(op: &str, input: &str, encoding: Option<Encoding>) -> String {
    with_encoding(&format!("{op}/{input}"), encoding)
}

/// What may stand between an operation and an encoding.
fn inputs() -> Vec<&'static str> {
    let properties = BTreeSet::from_iter(ops::properties().map(|property| property.name));
    let others = Mutation::ALL
        .map(Mutation::as_str)
        .into_iter()
        .chain(properties);
    [ORDINARY].into_iter().chain(others).collect()
}

fn every_kind() -> Vec<String> {
    let mut kinds = Vec::new();
    for op in ops::all() {
        for input in inputs() {
            let encodings = Encoding::ALL.iter();
            kinds.extend(encodings.map(|&encoding| kind_of_case(op.name, input, Some(encoding))));
        }
    }
    kinds
}

/// Refuses a glob that can match nothing, since a misspelt one would skip nothing in silence.
fn skip_glob(pattern: &str) -> Result<GlobMatcher, String> {
    let matcher = glob(pattern)?.compile_matcher();
    if every_kind().iter().any(|kind| hits(&matcher, kind)) {
        return Ok(matcher);
    }
    let inputs = inputs().join(", ");
    Err(format!(
        "--skip {pattern:?} matches no kind of case; a kind is OP/INPUT or OP/INPUT@ENCODING, \
         where INPUT is one of {inputs}"
    ))
}

impl Gate {
    pub(crate) fn new(skip: &[String], known_failures: Option<&Path>) -> Result<Self, String> {
        let skip = skip.iter().map(|pattern| skip_glob(pattern));
        let known = known_failures.map(KnownFailures::read).transpose()?;
        Ok(Self {
            skip: skip.collect::<Result<_, _>>()?,
            known: known.unwrap_or_default(),
        })
    }

    pub(super) fn skips(&self, kind: &str) -> bool {
        self.skip.iter().any(|glob| hits(glob, kind))
    }
}
