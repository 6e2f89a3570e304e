//! The order of each standard's releases, by which a vector also holds in later ones.

use std::collections::BTreeMap;
use std::sync::LazyLock;

use crate::Citation;

/// For each standard, its specs with the oldest first.
///
/// ```
/// let ims = &moconform_vectors::releases()[2];
/// assert_eq!(ims[..2], ["ims-r8", "ims-r14"]);
/// ```
pub fn releases() -> &'static [Vec<String>] {
    static RELEASES: LazyLock<Vec<Vec<String>>> = LazyLock::new(|| {
        serde_json::from_str(include_str!("../releases.json"))
            .expect("releases.json holds lists of names")
    });
    &RELEASES
}

/// Gives each release that `specs` leaves out the entry of the one before it, up to `until`.
pub(crate) fn carry_forward(specs: &mut BTreeMap<String, Citation>, until: Option<&str>) {
    for pair in releases().iter().flat_map(|standard| standard.windows(2)) {
        let (earlier, later) = (&pair[0], &pair[1]);
        if let Some(citation) = specs.get(earlier).filter(|_| until != Some(earlier)) {
            let citation = citation.clone();
            specs.entry(later.clone()).or_insert(citation);
        }
    }
}

/// The spec among `specs` whose next release is not among them.
pub(crate) fn last_of(specs: &BTreeMap<String, Citation>) -> Option<String> {
    let mut pairs = releases().iter().flat_map(|standard| standard.windows(2));
    let end = pairs.find(|pair| specs.contains_key(&pair[0]) && !specs.contains_key(&pair[1]))?;
    Some(end[0].clone())
}
