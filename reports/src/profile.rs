//! The one place where it is decided whether a profile is met.

use schemars::JsonSchema;
use serde::Serialize;

use crate::verdict::FILTERED;
use crate::{Level, ProfileClaim, Report, StatementItem, Tally};

/// How an implementation fares against one profile.
#[derive(Clone, Debug, PartialEq, Eq, Serialize, JsonSchema)]
#[non_exhaustive]
pub struct ProfileResult {
    /// The profile.
    pub id: String,
    /// Whether it is met.
    pub status: ProfileStatus,
    /// What it would take to meet it, besides passing the cases that failed.
    pub missing: Vec<String>,
    /// The specs that this holds for.
    pub specs: Vec<String>,
    /// The counts of its `must` cases.
    pub must: Tally,
}

/// Whether a profile is met.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Serialize, JsonSchema)]
#[serde(rename_all = "lowercase")]
pub enum ProfileStatus {
    /// All that it needs is claimed, and each of its claimed `must` cases passed.
    Met,
    /// One of its `must` cases failed.
    Failed,
    /// None failed, but something is missing.
    Partial,
}

impl ProfileStatus {
    /// The status as results spell it.
    pub fn as_str(self) -> &'static str {
        match self {
            Self::Met => "met",
            Self::Failed => "failed",
            Self::Partial => "partial",
        }
    }
}

impl Report {
    /// The counts of the `must` cases that test `item`.
    pub fn tally_of(&self, item: &StatementItem) -> Tally {
        let must = self.cases.iter().filter(|case| case.level == Level::Must);
        Tally::of(must.filter(|case| item.bears_on(case)))
    }

    /// Each profile of which the implementation claims something: first those met, then those
    /// failed, then the partial ones. Known failures and required readings change none.
    ///
    /// ```
    /// use moconform_reports::{Case, Level, Outcome, ProfileClaim, ProfileStatus, Report};
    ///
    /// let (mut report, mut claim) = (Report::default(), ProfileClaim::default());
    /// (claim.specs, claim.ops) = (vec!["pani-base".into()], vec!["pani.parse".into()]);
    /// report.profile_claims.push(claim);
    /// report.cases.push(Case::new("a", "pani-base", "pani.parse", Level::Must, Outcome::Pass));
    /// assert_eq!(report.profiles()[0].status, ProfileStatus::Met);
    /// ```
    pub fn profiles(&self) -> Vec<ProfileResult> {
        let claims = self.profile_claims.iter();
        let mut results: Vec<_> = claims.map(|claim| self.judge_profile(claim)).collect();
        results.sort_by_key(|result| result.status);
        results
    }

    fn judge_profile(&self, claim: &ProfileClaim) -> ProfileResult {
        let must = Tally::of(self.cases.iter().filter(|case| claim.covers(case)));
        let mut missing = claim.unclaimed.clone();
        missing.extend_from_slice(&claim.not_shown);
        missing.extend(self.lacking_evidence(must, missing.is_empty()));
        let status = match (must.failed, missing.is_empty()) {
            (0, true) => ProfileStatus::Met,
            (0, false) => ProfileStatus::Partial,
            _ => ProfileStatus::Failed,
        };
        ProfileResult {
            id: claim.id.clone(),
            status,
            missing,
            specs: claim.specs.clone(),
            must,
        }
    }

    fn lacking_evidence(&self, must: Tally, is_claimed: bool) -> Vec<String> {
        let mut lacking = Vec::new();
        let mut limits = self.limits();
        if self.filter.keeps_every_must_case() {
            limits.retain(|limit| limit != FILTERED);
        }
        if !limits.is_empty() {
            lacking.push(format!("a full run (this one: {})", limits.join(", ")));
        } else if must.skipped > 0 || self.interrupted || self.ended_early.is_some() {
            lacking.push("a run to the end".into());
        } else if must.total == 0 && is_claimed {
            lacking.push("a must case: the statement leaves none".into());
        }
        if must.unsupported > 0 {
            lacking.push(format!(
                "answers to the must cases that were unsupported ({})",
                must.unsupported
            ));
        }
        lacking
    }
}
