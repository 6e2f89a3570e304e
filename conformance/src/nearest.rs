//! Finds the known names that a wrong one may stand for.

/// The names among `known` that are a few edits from `name` or hold it, the closest first.
/// Letter case plays no part.
///
/// ```
/// let known = ["RulePriority", "Roaming", "PLMN"];
/// assert_eq!(moconform_reference::nearest("rulepriorty", known), ["RulePriority"]);
/// ```
pub fn nearest<'k>(name: &str, known: impl IntoIterator<Item = &'k str>) -> Vec<&'k str> {
    let name = name.to_ascii_lowercase();
    let mut close: Vec<_> = known
        .into_iter()
        .filter_map(|known| Some((edits_if_close(&name, known)?, known)))
        .collect();
    close.sort_unstable();
    close.dedup();
    close.into_iter().map(|(_, known)| known).collect()
}

fn edits_if_close(name: &str, known: &str) -> Option<usize> {
    // A shorter piece stands in too many names to tell one.
    const TELLING_PIECE: usize = 5;
    let most_edits = (known.len() / 4).max(1);
    if name.len() > known.len() + most_edits {
        return None;
    }
    let added = known.len().abs_diff(name.len());
    let known = known.to_ascii_lowercase();
    if name.len() >= TELLING_PIECE && known.contains(name) {
        return Some(added.min(most_edits));
    }
    let edits = (added <= most_edits).then(|| strsim::osa_distance(name, &known))?;
    (edits <= most_edits).then_some(edits)
}
