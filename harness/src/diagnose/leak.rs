//! Finds the earlier request that a failure needs.

use super::lab::{Experiment, Lab};
use crate::cases::PlannedCase;
use crate::session::Halt;

/// A failure that passes on a fresh process.
pub(super) struct Leak {
    /// The places in the run of the cases that it needs before it.
    pub(super) earlier: Vec<usize>,
    pub(super) fails: Experiment,
}

/// `cases` are those before the one that `alone` passes. `suspects` are tried first. `None` if it
/// does not fail again.
pub(super) fn find(
    lab: &mut Lab<'_>,
    cases: &[PlannedCase<'_>],
    alone: &Experiment,
    suspects: &[usize],
) -> Result<Option<Leak>, Halt> {
    let mut fails_after = |earlier: Vec<usize>| {
        let requests = Vec::from_iter(earlier.iter().map(|&at| &cases[at].request));
        let fails = lab.send_after(&requests, alone.variant.clone(), alone.case.clone())?;
        Ok(fails.fails().then_some(Leak { earlier, fails }))
    };
    let likely = suspects.iter().copied().filter(|&at| at < cases.len());
    for at in likely.chain(cases.len().checked_sub(1)) {
        if let Some(leak) = fails_after(vec![at])? {
            return Ok(Some(leak));
        }
    }
    // The shortest run up to the case that still fails starts with a request that it needs.
    let (mut start, mut passes_from) = (0, cases.len());
    let Some(mut leak) = fails_after((start..cases.len()).collect())? else {
        return Ok(None);
    };
    while start + 1 < passes_from {
        let middle = start.midpoint(passes_from);
        match fails_after((middle..cases.len()).collect())? {
            Some(shorter) => (start, leak) = (middle, shorter),
            None => passes_from = middle,
        }
    }
    Ok(Some(fails_after(vec![start])?.unwrap_or(leak)))
}
