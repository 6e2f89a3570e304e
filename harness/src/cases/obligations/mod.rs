//! What a product has to act on for a profile, and whether its `must` cases show that it does.
//!
//! A statement takes cases away. So a profile is met only if, for each obligation, a case is left
//! that a product which ignores it would fail.

mod evidence;
mod header;
mod list;

use std::collections::{BTreeMap, BTreeSet};

use moconform_vectors::Profile;

use super::PlannedCase;
use crate::names::listed;
use crate::protocol::Hello;
use crate::statement::Claimant;
use evidence::Evidence;
use list::{Standing, obligations};

/// What the cases leave open for one profile, in words.
#[derive(Default)]
pub(crate) struct Gaps {
    /// With any, the profile is not met.
    pub(crate) not_shown: Vec<String>,
    /// What the product has and no case tests, with the reason.
    pub(crate) untested: Vec<String>,
}

pub(crate) fn gaps(profile: &Profile, hello: &Hello, cases: &[PlannedCase<'_>]) -> Gaps {
    let (claimant, mut gaps) = (Claimant::new(profile, hello), Gaps::default());
    for &spec in &claimant.specs {
        let evidence = Evidence::new(profile, spec, &claimant.product, cases);
        let mut not_shown = BTreeMap::<_, BTreeSet<_>>::new();
        let mut untested = BTreeMap::<_, Vec<_>>::new();
        for (obligation, standing) in obligations(&claimant, spec) {
            let (kind, name) = obligation.in_words();
            match standing {
                Standing::Unshowable(why) => untested.entry(why).or_default().push(name),
                _ if evidence.shows(&obligation) => {}
                Standing::Optional(why) => untested.entry(why).or_default().push(name),
                Standing::Mandatory => _ = not_shown.entry(kind).or_default().insert(name),
            }
        }
        for what in (not_shown.into_iter()).filter_map(|(kind, names)| listed(kind, names)) {
            (gaps.not_shown).push(format!("a must case of {spec} that shows {what}"));
        }
        for (why, names) in untested {
            (gaps.untested).push(format!("{spec}: {}. {why}", names.join(", ")));
        }
    }
    gaps
}
