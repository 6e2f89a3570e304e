//! Lists of names, as `hello` and the options hold them.

use std::collections::BTreeSet;

pub(crate) fn has(names: &[String], name: &str) -> bool {
    names.iter().any(|given| given == name)
}

/// An option that is not given lets everything through.
pub(crate) fn admits(names: &[String], name: &str) -> bool {
    names.is_empty() || has(names, name)
}

pub(crate) fn texts(values: impl IntoIterator<Item: ToString>) -> Vec<String> {
    values.into_iter().map(|value| value.to_string()).collect()
}

/// `; did you mean "x"?` for the closest of `known`, or nothing when none is close.
pub(crate) fn hint(name: &str, known: impl IntoIterator<Item: ToString>) -> String {
    let known = texts(known);
    let near = moconform_reference::nearest(name, known.iter().map(String::as_str));
    (near.first()).map_or(String::new(), |known| format!("; did you mean {known:?}?"))
}

/// Refuses a name that is not `known`. `what` says what it should name.
pub(crate) fn check_known(
    what: &str,
    given: &[String],
    known: impl IntoIterator<Item: ToString>,
) -> Result<(), String> {
    let known = texts(known);
    let Some(name) = given.iter().find(|name| !known.contains(name)) else {
        return Ok(());
    };
    let (all, hint) = (known.join(", "), hint(name, &known));
    Err(format!("unknown {what} {name:?} (known: {all}){hint}"))
}

/// `what` and the first of `names`, if there are any.
pub(crate) fn listed(what: &str, names: BTreeSet<String>) -> Option<String> {
    const SHOWN: usize = 8;
    let shown = Vec::from_iter(names.iter().take(SHOWN).cloned()).join(", ");
    match names.len() {
        0 => None,
        1..=SHOWN => Some(format!("{what} {shown}")),
        all => Some(format!("{what} {shown} and {} more", all - SHOWN)),
    }
}
