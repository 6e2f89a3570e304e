//! What declares an operation, and the form in which the rest of the harness uses one.

use moconform_reference::{Feature, Features, Finding, Readings, Spec};
use schemars::generate::SchemaSettings;
use schemars::{JsonSchema, Schema, SchemaGenerator};
use serde::de::DeserializeOwned;
use serde::{Deserialize, Serialize};
use serde_json::Value;

use super::binary::{with_message_packed, with_xml_message, with_xml_messages};

/// What an operation does with a management object, which decides how a vector's `tree` is sent.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub(crate) enum DocumentUse {
    None,
    /// The tree becomes `encoding`, `document` and `bin`.
    Reads,
    /// The tree stays, and `encoding` and `bin` say what to write.
    Writes,
}

/// The reference's answer, with the others that the standard allows.
#[derive(Debug, Clone)]
pub(crate) struct Answers<T> {
    pub(crate) choice: T,
    pub(crate) alternatives: Vec<T>,
    /// The readings that these answers hang on; with any, another answer is no proof of a fault.
    pub(crate) readings: Readings,
}

impl<T> From<T> for Answers<T> {
    fn from(choice: T) -> Self {
        Self {
            choice,
            alternatives: Vec::new(),
            readings: Readings::NONE,
        }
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
        }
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

/// The doc comments on the members of `Input` and `Output` become the manual and the JSON Schemas.
pub(crate) trait Operation {
    const NAME: &'static str;
    /// For the manual: what it does and how answers compare, in Markdown.
    const SUMMARY: &'static str;
    const SPECS: &'static [Spec];
    const DOCUMENT: DocumentUse = DocumentUse::None;
    /// Whether its purpose is to tell valid input from invalid.
    const VALIDATES: bool = false;
    /// Whether it writes a value from plain fields, and so has to refuse what cannot be written.
    const WRITES_VALUES: bool = false;
    /// Whether the answer follows from what a document demands, and not from all that it holds.
    const DECIDES: bool = false;
    /// Whether it needs a document only for the requests whose answer passes that document on.
    const REPORTS: bool = false;
    /// The members of the answer that a product may be unable to show.
    const MAY_HIDE: &'static [Feature] = &[];
    /// The request's `input` without `spec`.
    type Input: DeserializeOwned + JsonSchema;
    /// The reply's `ok`.
    type Output: Serialize + DeserializeOwned + JsonSchema + PartialEq;

    fn answer(spec: Spec, input: Self::Input) -> Result<Answers<Self::Output>, Refusal>;

    /// What a product may answer to an `input` that the reference refuses.
    fn instead_of_refusing(_: Spec, _input: Self::Input) -> Option<Answers<Value>> {
        None
    }

    /// The features that a product needs for `input`, apart from those of its document.
    fn needs(_: Spec, _input: &Self::Input) -> Features {
        Features::new()
    }

    /// Takes out of an answer whatever is free, such as order or letter case.
    fn normalize(_: &mut Self::Output) {}

    /// Whether `actual` means the same as `expected`, an allowed answer from a vector or from the
    /// reference.
    fn matches(_input: &Value, expected: &Value, mut actual: Self::Output) -> bool {
        Self::Output::deserialize(expected).is_ok_and(|mut expected| {
            Self::normalize(&mut expected);
            Self::normalize(&mut actual);
            expected == actual
        })
    }
}

/// An [`Operation`] with its types erased.
pub(crate) struct Op {
    pub(crate) name: &'static str,
    pub(crate) summary: &'static str,
    pub(crate) specs: &'static [Spec],
    pub(crate) document: DocumentUse,
    pub(crate) validates: bool,
    pub(crate) writes_values: bool,
    pub(crate) decides: bool,
    pub(crate) reports: bool,
    pub(crate) may_hide: &'static [Feature],
    pub(crate) needs: fn(Spec, input: &Value) -> Features,
    pub(crate) answer: fn(Spec, input: &Value) -> Result<Answers<Value>, Refusal>,
    pub(crate) instead_of_refusing: fn(Spec, input: &Value) -> Option<Answers<Value>>,
    /// Fails with the cause when `actual` does not have the shape of an answer.
    pub(crate) matches: fn(input: &Value, expected: &Value, actual: &Value) -> Result<bool, String>,
    pub(crate) input_schema: fn(&mut SchemaGenerator) -> Schema,
    pub(crate) output_schema: fn(&mut SchemaGenerator) -> Schema,
}

/// Describes answers as they are written, so that a member which may be null still has to be there.
pub(crate) fn output_generator() -> SchemaGenerator {
    SchemaSettings::default().for_serialize().into_generator()
}

impl Op {
    /// Whether the answer is a document or a message that holds the input's tree.
    pub(crate) fn writes(&self) -> bool {
        self.document == DocumentUse::Writes || self.reports
    }

    pub(crate) const fn of<O: Operation>() -> Self {
        Self {
            name: O::NAME,
            summary: O::SUMMARY,
            specs: O::SPECS,
            document: O::DOCUMENT,
            validates: O::VALIDATES,
            writes_values: O::WRITES_VALUES,
            decides: O::DECIDES,
            reports: O::REPORTS,
            may_hide: O::MAY_HIDE,
            needs: |spec, input| match O::Input::deserialize(input) {
                Ok(input) => O::needs(spec, &input),
                Err(_) => Features::new(),
            },
            answer: |spec, request| {
                let input = O::Input::deserialize(&*with_xml_messages(request)?)
                    .map_err(|error| Refusal::BadRequest(error.to_string()))?;
                Ok(O::answer(spec, input)?
                    .map(|output| serde_json::to_value(output).expect("answers are plain data"))
                    .map(|answer| with_message_packed(request, answer)))
            },
            instead_of_refusing: |spec, input| {
                O::instead_of_refusing(spec, O::Input::deserialize(input).ok()?)
            },
            matches: |input, expected, actual| {
                let (expected, actual) = (&*with_xml_message(expected), &*with_xml_message(actual));
                let actual = O::Output::deserialize(actual).map_err(|error| error.to_string())?;
                Ok(O::matches(input, expected, actual))
            },
            input_schema: O::Input::json_schema,
            output_schema: O::Output::json_schema,
        }
    }
}

/// An answer without members: the input is valid.
#[derive(Debug, PartialEq, Serialize, Deserialize, JsonSchema)]
pub(crate) struct Accepted {}

/// For `#[serde(deserialize_with)]` on an `Option` member of an answer: it may be null, but not
/// left out.
pub(crate) fn nullable<'de, D: serde::Deserializer<'de>, T: Deserialize<'de>>(
    member: D,
) -> Result<Option<T>, D::Error> {
    Option::deserialize(member)
}

pub(crate) fn texts(values: impl IntoIterator<Item = impl ToString>) -> Vec<String> {
    values.into_iter().map(|value| value.to_string()).collect()
}

/// The spec of a request's input.
pub(crate) fn spec_of(input: &Value) -> Option<Spec> {
    input["spec"].as_str()?.parse().ok()
}
