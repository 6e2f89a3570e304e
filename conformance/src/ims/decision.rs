//! An answer together with the readings that it needed, and the look-ups that may need one.

use crate::{Reading, Readings};

/// What the object demands in one situation.
#[derive(Debug, Clone, PartialEq, Eq)]
#[non_exhaustive]
pub struct Decision<T> {
    /// The answer.
    pub value: T,
    /// The readings that it hangs on; none if the clauses alone decide.
    pub readings: Vec<Reading>,
}

impl<T> Decision<T> {
    pub(super) fn new(value: T, readings: Readings) -> Self {
        Self {
            value,
            readings: readings.to_vec(),
        }
    }
}

impl<T> Decision<Option<T>> {
    /// With no value the object demands nothing, and a UE may show a setting of its own.
    pub(super) fn demanding(value: Option<T>, readings: Readings) -> Self {
        let is_open = value.is_none();
        Self::new(value, readings | Reading::IMS_NO_DEMAND.when(is_open))
    }
}

/// Compares a media type or an ICSI of the object with the session's.
pub(super) fn matches(stated: &str, actual: Option<&str>, readings: &mut Readings) -> bool {
    let Some(actual) = actual else { return false };
    let same = stated.eq_ignore_ascii_case(actual);
    let are_related = is_subclass(stated, actual) || is_subclass(actual, stated);
    *readings |= Reading::IMS_MATCH_CASE.when((same && stated != actual) || are_related);
    same
}

fn is_subclass(icsi: &str, of: &str) -> bool {
    icsi.strip_prefix(of)
        .is_some_and(|rest| rest.starts_with('.'))
}

/// The first of the answers that entries for the same service give.
pub(super) fn first<T: PartialEq + Copy>(answers: &[T], readings: &mut Readings) -> Option<T> {
    let first = *answers.first()?;
    *readings |= Reading::IMS_FIRST_ENTRY.when(answers.iter().any(|&other| other != first));
    Some(first)
}

/// The values of those `entries` whose ICSI is the session's.
pub(super) fn for_service<T: Copy>(
    entries: &[(&str, T)],
    icsi: Option<&str>,
    readings: &mut Readings,
) -> Vec<T> {
    let own = entries
        .iter()
        .filter(|(stated, _)| matches(stated, icsi, readings));
    own.map(|&(_, value)| value).collect()
}
