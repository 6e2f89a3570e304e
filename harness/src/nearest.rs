//! Words a suggestion for a name that is not known.

use moconform_reference::nearest;

/// `; did you mean "x"?` for the closest of `known`, or nothing when none is close.
pub(crate) fn hint<'k>(name: &str, known: impl IntoIterator<Item = &'k str>) -> String {
    match nearest(name, known).first() {
        Some(known) => format!("; did you mean {known:?}?"),
        None => String::new(),
    }
}

/// Up to three `known` case ids that are close to `name`.
pub(crate) fn few<'k>(name: &str, known: impl IntoIterator<Item = &'k str>) -> Vec<&'k str> {
    nearest(name, known).into_iter().take(3).collect()
}
