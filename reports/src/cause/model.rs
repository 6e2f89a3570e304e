//! A cause, and what the grouping is told of a vector.

use schemars::JsonSchema;
use serde::{Deserialize, Serialize};
use serde_json::Value;

/// Failures that probably come from one fault.
#[derive(Clone, Debug, Default, PartialEq, Eq, Serialize, Deserialize, JsonSchema)]
#[serde(default)]
#[non_exhaustive]
pub struct Cause {
    /// What goes wrong, and on which inputs.
    pub summary: String,
    /// The ids of its cases, the smallest first.
    pub cases: Vec<String>,
    /// How sure it is that the summary describes one fault.
    pub certainty: Certainty,
    /// The counts that the summary rests on.
    pub evidence: String,
    /// The leaves or fields of the smallest case that matter, each with its value.
    pub leaves: Vec<String>,
    /// A command that reruns its cases. For a large group it takes in their neighbours too.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub rerun: Option<String>,
}

/// How well the cases of a run bear out a [`Cause`].
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Serialize, Deserialize, JsonSchema)]
#[serde(rename_all = "kebab-case")]
#[non_exhaustive]
pub enum Certainty {
    /// At least three vectors fail, and none that fits the summary passes.
    Strong,
    /// At least half of the vectors that fit the summary fail.
    Likely,
    /// The failures are alike, but most vectors that fit the summary pass.
    #[default]
    Guess,
    /// One vector fails, so there is nothing to generalise from.
    OneVector,
}

impl Certainty {
    /// The certainty in words.
    pub fn as_str(self) -> &'static str {
        match self {
            Self::Strong => "strong evidence",
            Self::Likely => "likely",
            Self::Guess => "a guess",
            Self::OneVector => "one vector",
        }
    }
}

/// What a vector asks. A result keeps this for its failures only, and grouping needs it for the
/// passes too.
#[derive(Clone, Debug)]
pub struct Question {
    pub(super) input: Value,
    pub(super) answer: Value,
    pub(super) vector: usize,
}

impl Question {
    /// `input` has its document, if any, as canonical JSON in the member `tree`. `answer` is the
    /// first allowed one, with the member `ok` or `reject`.
    pub fn new(input: Value, answer: Value) -> Self {
        Self {
            input,
            answer,
            vector: 0,
        }
    }

    /// Numbers its vector. Vectors of different specs may share an id, and this tells them apart.
    #[must_use]
    pub fn of_vector(self, vector: usize) -> Self {
        Self { vector, ..self }
    }
}

/// The causes that were found with the vectors at hand.
#[derive(Clone, Debug, Default, Deserialize)]
pub(crate) struct FoundCauses(pub(super) Vec<Cause>);

/// They follow from the cases, so they make no two reports differ.
impl PartialEq for FoundCauses {
    fn eq(&self, _: &Self) -> bool {
        true
    }
}
