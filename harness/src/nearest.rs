//! Suggestions for a name that is not known.

/// `; did you mean "x"?` for the closest of `known`, or nothing when none is close.
pub(crate) fn hint<'k>(name: &str, known: impl IntoIterator<Item = &'k str>) -> String {
    let lower: String = name.to_lowercase().chars().take(200).collect();
    let scored = known
        .into_iter()
        .map(|known| (strsim::jaro_winkler(&lower, known), known));
    let best = scored
        .filter(|(score, _)| *score > 0.7)
        .min_by(|a, b| b.0.total_cmp(&a.0));
    best.map_or_else(String::new, |(_, known)| {
        format!("; did you mean {known:?}?")
    })
}

/// Up to three `known` case ids that hold `name` or are a few edits from it, the closest first.
pub(crate) fn few<'k>(name: &str, known: impl IntoIterator<Item = &'k str>) -> Vec<&'k str> {
    let lower: String = name.to_lowercase().chars().take(200).collect();
    let distance = |known: &str| {
        let without_spec = known.split_once('/').map_or(known, |(_, rest)| rest);
        let edits =
            strsim::levenshtein(&lower, known).min(strsim::levenshtein(&lower, without_spec));
        if known.contains(&lower) { 0 } else { edits }
    };
    let known: std::collections::BTreeSet<_> = known.into_iter().collect();
    let mut scored: Vec<_> = known
        .into_iter()
        .map(|known| (distance(known), known.len(), known))
        .collect();
    scored.retain(|(distance, ..)| *distance <= lower.len() / 3);
    scored.sort_unstable();
    scored
        .into_iter()
        .take(3)
        .map(|(.., known)| known)
        .collect()
}
