//! What the reference says to an input: its answers, or why it has none.

use moconform_reference::{Finding, Readings};
use schemars::JsonSchema;
use serde::{Deserialize, Serialize};

/// The reference's answer, with the others that the standard allows.
#[derive(Debug, Clone)]
pub(crate) struct Answers<T> {
    pub(crate) choice: T,
    pub(crate) alternatives: Vec<T>,
    /// The readings that these answers hang on; with any, another answer is no proof of a fault.
    pub(crate) readings: Readings,
    /// For a selection: whether a rule wins.
    pub(crate) has_winner: Option<bool>,
}

impl<T> From<T> for Answers<T> {
    fn from(choice: T) -> Self {
        Self::any_of([choice])
    }
}

impl<T> Answers<T> {
    /// `allowed` starts with the reference's own answer.
    pub(crate) fn any_of(allowed: impl IntoIterator<Item = T>) -> Self {
        let mut allowed = allowed.into_iter();
        let choice = allowed.next().expect("the reference has an answer");
        Self {
            choice,
            alternatives: allowed.collect(),
            readings: Readings::NONE,
            has_winner: None,
        }
    }

    pub(crate) fn relying_on(mut self, readings: impl Into<Readings>) -> Self {
        self.readings |= readings;
        self
    }

    pub(crate) fn map<U>(self, convert: impl Fn(T) -> U) -> Answers<U> {
        let alternatives = self.alternatives.into_iter().map(&convert).collect();
        Answers {
            choice: convert(self.choice),
            alternatives,
            readings: self.readings,
            has_winner: self.has_winner,
        }
    }

    /// The reference's own answer first.
    pub(crate) fn into_all(mut self) -> Vec<T> {
        self.alternatives.insert(0, self.choice);
        self.alternatives
    }
}

/// Why the reference has no answer.
#[derive(Debug, Clone)]
pub(crate) enum Refusal {
    /// The input breaks the standard, for each of these reasons; there is at least one.
    Invalid(Vec<Finding>),
    /// The request does not have the operation's shape.
    BadRequest(String),
}

impl From<Finding> for Refusal {
    fn from(finding: Finding) -> Self {
        Self::Invalid(vec![finding])
    }
}

impl From<moconform_reference::UnknownName> for Refusal {
    fn from(unknown: moconform_reference::UnknownName) -> Self {
        Self::BadRequest(unknown.to_string())
    }
}

impl Refusal {
    /// For a list that is not empty. Errors come first, and of those the ones that need no reading.
    pub(crate) fn from_faults(mut faults: Vec<Finding>) -> Self {
        faults.sort_by_key(|finding| (!finding.is_error(), finding.reading.is_some()));
        Self::Invalid(faults)
    }

    /// Refuses if any of `findings` breaks conformance.
    pub(crate) fn unless_conforming<'f>(
        findings: impl IntoIterator<Item = &'f Finding>,
    ) -> Result<(), Self> {
        let faults: Vec<_> = findings
            .into_iter()
            .filter(|finding| finding.breaks_conformance())
            .cloned()
            .collect();
        if faults.is_empty() {
            Ok(())
        } else {
            Err(Self::from_faults(faults))
        }
    }
}

/// An answer without members: the input is valid.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize, JsonSchema)]
pub(crate) struct Accepted {}

/// For `#[serde(deserialize_with)]` on an `Option` member of an answer: it may be null, but not
/// left out.
pub(crate) fn nullable<'de, D: serde::Deserializer<'de>, T: Deserialize<'de>>(
    member: D,
) -> Result<Option<T>, D::Error> {
    Option::deserialize(member)
}
