//! The options that narrow a run or a listing.

use globset::{Glob, GlobBuilder, GlobMatcher};
use moconform_reference::{Encoding, Spec};
use moconform_reports::{Filter, Level};

use super::{Candidate, base_id, matches_retired};
use crate::names::{admits, check_known};
use crate::ops;

/// A [`Filter`] that is checked and ready to match.
pub(crate) struct Selector {
    pub(crate) filter: Filter,
    only: Vec<GlobMatcher>,
    skip: Vec<GlobMatcher>,
}

/// A pattern for case ids. Its `*` crosses `/`.
pub(crate) fn glob(pattern: &str) -> Result<Glob, String> {
    let glob = GlobBuilder::new(pattern).backslash_escape(true).build();
    glob.map_err(|error| format!("{pattern:?} is not a glob: {}", error.kind()))
}

/// Whether `glob` matches `id` with or without its encoding.
pub(crate) fn hits(glob: &GlobMatcher, id: &str) -> bool {
    glob.is_match(id) || id.contains('@') && glob.is_match(base_id(id))
}

impl Selector {
    pub(crate) fn new(filter: Filter) -> Result<Self, String> {
        check_known("operation", &filter.ops, ops::all().map(|op| op.name))?;
        check_known("spec", &filter.specs, Spec::ALL)?;
        check_known("encoding", &filter.encodings, Encoding::ALL)?;
        check_known("level", &filter.levels, Level::ALL.map(Level::as_str))?;
        Ok(Self {
            only: compile(&filter.only)?,
            skip: compile(&filter.skip)?,
            filter,
        })
    }

    pub(crate) fn admits(&self, case: &Candidate<'_>) -> bool {
        admits(&self.filter.ops, case.op.name)
            && admits(&self.filter.specs, case.spec.as_str())
            && admits(&self.filter.levels, case.level().as_str())
            && admits(
                &self.filter.encodings,
                case.encoding.map_or("", Encoding::as_str),
            )
            && (self.only.is_empty() || self.only.iter().any(|glob| hits(glob, &case.id)))
            && !self.skip.iter().any(|glob| hits(glob, &case.id))
    }

    /// A warning for each glob that matches none of `all`.
    pub(crate) fn idle_globs(&self, all: &[Candidate<'_>]) -> Vec<String> {
        let only = self.only.iter().map(|glob| ("--only", glob));
        only.chain(self.skip.iter().map(|glob| ("--skip", glob)))
            .filter(|(_, glob)| !all.iter().any(|case| hits(glob, &case.id)))
            .map(|(option, glob)| idle_glob(option, glob))
            .collect()
    }
}

fn compile(patterns: &[String]) -> Result<Vec<GlobMatcher>, String> {
    patterns
        .iter()
        .map(|pattern| Ok(glob(pattern)?.compile_matcher()))
        .collect()
}

fn idle_glob(option: &str, glob: &GlobMatcher) -> String {
    let pattern = glob.glob().glob();
    if matches_retired(glob) {
        format!("{option} {pattern:?} matches only retired cases; `moconform show ID` says why")
    } else {
        format!(
            "{option} {pattern:?} matches no case; a glob has to match a whole id, from its spec on"
        )
    }
}
