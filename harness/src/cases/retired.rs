//! The ids of cases that have left the suite. Filters and known-failure lists still take them.

use globset::GlobMatcher;
use moconform_reference::Encoding;
use moconform_vectors::retired;

use super::base_id;

/// Why the case `id` left the suite, if it did.
pub(crate) fn why_retired(id: &str) -> Option<&'static str> {
    let mut groups = retired().iter();
    let group = groups.find(|group| group.cases.iter().any(|case| case == base_id(id)))?;
    Some(&group.why)
}

/// Whether `glob` matches a retired id, with or without an encoding.
pub(crate) fn matches_retired(glob: &GlobMatcher) -> bool {
    retired().iter().flat_map(|group| &group.cases).any(|id| {
        glob.is_match(id)
            || Encoding::ALL
                .iter()
                .any(|encoding| glob.is_match(format!("{id}@{encoding}")))
    })
}
