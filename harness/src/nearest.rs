//! Suggestions for a name that is not known.

/// `; did you mean "x"?` for the closest of `known`, or nothing when none is close.
pub(crate) fn hint<'k>(name: &str, known: impl IntoIterator<Item = &'k str>) -> String {
    let lower: String = name.to_lowercase().chars().take(200).collect();
    let scored = known.into_iter().map(|known| (strsim::jaro_winkler(&lower, known), known));
    let best = scored.filter(|(score, _)| *score > 0.7).min_by(|a, b| b.0.total_cmp(&a.0));
    best.map_or_else(String::new, |(_, known)| format!("; did you mean {known:?}?"))
}
