//! An answer together with the readings that it needed, and the look-ups that may need one.

use crate::{Reading, Readings, Spec};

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

/// Compares a media type of the object with the session's.
pub(super) fn is_media_type(stated: &str, actual: &str, readings: &mut Readings) -> bool {
    let same = stated.eq_ignore_ascii_case(actual);
    *readings |= Reading::IMS_MATCH_CASE.when(same && stated != actual);
    same
}

/// Whether the session's ICSI is the object's, or a subclass of it (TS 24.229 V18.4.0 7.2A.8.1).
pub(super) fn covers(
    spec: Spec,
    stated: &str,
    actual: Option<&str>,
    readings: &mut Readings,
) -> bool {
    let Some(actual) = actual else { return false };
    let [own, other] = [stated, actual].map(str::to_ascii_lowercase);
    let covers = own == other || is_subclass(&other, &own);
    let are_related = is_subclass(&own, &other) || is_subclass(&other, &own);
    let is_open = are_related && !spec.is_since(Spec::ImsR18);
    *readings |= Reading::IMS_MATCH_CASE.when(is_open || (covers && !actual.starts_with(stated)));
    covers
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

/// The values of those `entries` whose ICSI covers the session's, the narrowest first.
pub(super) fn for_service<T: Copy>(
    spec: Spec,
    entries: &[(&str, T)],
    icsi: Option<&str>,
    readings: &mut Readings,
) -> Vec<T> {
    let mut own = Vec::from_iter(
        entries
            .iter()
            .filter(|(stated, _)| covers(spec, stated, icsi, readings)),
    );
    own.sort_by_key(|(stated, _)| std::cmp::Reverse(stated.len()));
    own.into_iter().map(|&(_, value)| value).collect()
}
