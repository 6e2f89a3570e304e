//! An answer together with the readings that it needed.

use crate::Reading;

/// What the object demands in one situation.
#[derive(Debug, Clone, PartialEq, Eq)]
#[non_exhaustive]
pub struct Decision<T> {
    /// The answer.
    pub value: T,
    /// The readings that it hangs on; none if the clauses alone decide.
    pub readings: Vec<Reading>,
}

/// Gathers readings on the way to a [`Decision`].
#[derive(Default)]
pub(super) struct Grounds(Vec<Reading>);

impl Grounds {
    pub(super) fn rely_if(&mut self, applies: bool, reading: Reading) {
        if applies && !self.0.contains(&reading) {
            self.0.push(reading);
        }
    }

    /// Compares a media type or an ICSI of the object with the session's.
    pub(super) fn matches(&mut self, stated: &str, actual: Option<&str>) -> bool {
        let Some(actual) = actual else { return false };
        let (short, long) = if stated.len() < actual.len() {
            (stated, actual)
        } else {
            (actual, stated)
        };
        let same = stated.eq_ignore_ascii_case(actual);
        let is_subclass = long
            .strip_prefix(short)
            .is_some_and(|rest| rest.starts_with('.'));
        self.rely_if(
            (same && stated != actual) || is_subclass,
            Reading("ims-match-case"),
        );
        same
    }

    /// The first of the answers that entries for the same service give.
    pub(super) fn first<T: PartialEq + Copy>(&mut self, answers: &[T]) -> Option<T> {
        let first = *answers.first()?;
        self.rely_if(
            answers.iter().any(|&other| other != first),
            Reading("ims-first-entry"),
        );
        Some(first)
    }

    /// The values of those `entries` whose ICSI is the session's.
    pub(super) fn for_service<T: Copy>(
        &mut self,
        entries: &[(&str, T)],
        icsi: Option<&str>,
    ) -> Vec<T> {
        entries
            .iter()
            .filter(|(stated, _)| self.matches(stated, icsi))
            .map(|&(_, value)| value)
            .collect()
    }

    pub(super) fn decide<T>(self, value: T) -> Decision<T> {
        Decision {
            value,
            readings: self.0,
        }
    }
}
