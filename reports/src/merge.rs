//! Joins the results of the shards of a run into one.

use std::collections::HashSet;

use crate::{Report, Resumed};

/// Why results are not the shards of one run.
#[derive(Debug, PartialEq, Eq, thiserror::Error)]
#[non_exhaustive]
pub enum MergeError {
    /// No result was given.
    #[error("there are no results to merge")]
    Empty,
    /// The result at this position, counted from 1, has no valid shard number.
    #[error("result {0} is not a shard")]
    NotAShard(usize),
    /// Two shards come from different runs.
    #[error("results 1 and {position} are not from one run: they differ in {what}")]
    Mismatch {
        /// The position of the result, counted from 1.
        position: usize,
        /// What differs.
        what: &'static str,
    },
    /// A shard was given twice.
    #[error("shard {0}/{1} is given twice")]
    Repeated(u32, u32),
    /// A shard was not given.
    #[error("shard {0}/{1} is missing")]
    Missing(u32, u32),
    /// Two shards hold the same case.
    #[error("the case {0} is in two shards")]
    RepeatedCase(String),
}

/// Joins all the shards of one run, given in any order. The cases come out sorted by id.
///
/// ```
/// use moconform_reports::{MergeError, Report, Shard, merge};
///
/// fn shard(index: u32) -> Report {
///     let mut report = Report::default();
///     report.shard = Some(Shard { index, count: 2 });
///     report
/// }
/// assert_eq!(merge(vec![shard(2), shard(1)])?.shard, None);
/// assert_eq!(merge(vec![shard(1)]).unwrap_err(), MergeError::Missing(2, 2));
/// # Ok::<(), MergeError>(())
/// ```
pub fn merge(mut shards: Vec<Report>) -> Result<Report, MergeError> {
    check(&shards)?;
    shards.sort_by_key(|report| report.shard.map(|shard| shard.index));
    let mut merged = shards.remove(0);
    let mut causes = std::mem::take(&mut merged.found_causes.0);
    for shard in shards {
        causes.extend(shard.found_causes.0);
        merged.interrupted |= shard.interrupted;
        merged.ended_early = merged.ended_early.or(shard.ended_early);
        merged.invocation = merged.invocation.or(shard.invocation);
        merged.resumed = Resumed::join(merged.resumed, shard.resumed);
        merged.cases.extend(shard.cases);
        merged.requirements.extend(shard.requirements);
        merged.bases.extend(shard.bases);
        merged.warnings.extend(shard.warnings);
        merged
            .stale_known_failures
            .extend(shard.stale_known_failures);
        merged
            .passing_known_failures
            .extend(shard.passing_known_failures);
    }
    merged.set_causes(causes.into_iter().filter(|cause| cause.witness.is_some()));
    merged.shard = None;
    merged.cases.sort_by(|a, b| a.id.cmp(&b.id));
    merged.requirements.sort_by(|a, b| a.id.cmp(&b.id));
    merged.requirements.dedup_by(|a, b| a.id == b.id);
    for list in [
        &mut merged.warnings,
        &mut merged.stale_known_failures,
        &mut merged.passing_known_failures,
    ] {
        let mut seen = HashSet::new();
        list.retain(|entry| seen.insert(entry.clone()));
    }
    merged
        .repeated_case()
        .map_or(Ok(merged), |id| Err(MergeError::RepeatedCase(id)))
}

fn check(shards: &[Report]) -> Result<(), MergeError> {
    let first = shards.first().ok_or(MergeError::Empty)?;
    let count = first.shard.ok_or(MergeError::NotAShard(1))?.count;
    let mut seen = HashSet::new();
    for (report, position) in shards.iter().zip(1..) {
        let shard = report
            .shard
            .filter(|shard| (1..=shard.count).contains(&shard.index));
        let shard = shard.ok_or(MergeError::NotAShard(position))?;
        // Commands and folders may differ, since shards run on different machines.
        let same = [
            ("the number of shards", shard.count == count),
            (
                "the implementation's name",
                report.implementation.name == first.implementation.name,
            ),
            (
                "the implementation's version",
                report.implementation.version == first.implementation.version,
            ),
            (
                "the suite's version",
                report.suite.version == first.suite.version,
            ),
            ("the vectors", report.suite.digest == first.suite.digest),
            (
                "the vectors",
                report.suite.custom_vectors.is_some() == first.suite.custom_vectors.is_some(),
            ),
            ("the claims", report.claims == first.claims),
            ("the claims", report.statement == first.statement),
            ("the profile", report.profile == first.profile),
            (
                "the required readings",
                report.required_readings == first.required_readings,
            ),
            ("the filter", report.filter == first.filter),
        ];
        if let Some((what, _)) = same.into_iter().find(|(_, same)| !same) {
            return Err(MergeError::Mismatch { position, what });
        }
        if !seen.insert(shard.index) {
            return Err(MergeError::Repeated(shard.index, count));
        }
    }
    (1..=count)
        .find(|index| !seen.contains(index))
        .map_or(Ok(()), |index| Err(MergeError::Missing(index, count)))
}
