//! A cause, and the requests that bear it out.

use schemars::JsonSchema;
use serde::{Deserialize, Serialize};
use serde_json::Value;

use crate::Detail;

/// Failures that come from one fault.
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
    /// Why its cases are together.
    pub evidence: String,
    /// The leaf that matters, with its values.
    pub leaves: Vec<String>,
    /// A command that reruns its cases. For a large group it takes in their neighbours too.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub rerun: Option<String>,
    /// Absent where no experiment was made.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub witness: Option<Witness>,
}

/// The smallest request that fails, and one beside it that passes. Each list is sent in order to a
/// fresh process, and its last request counts.
#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize, JsonSchema)]
#[serde(default)]
#[non_exhaustive]
pub struct Witness {
    /// Requests with `op` and `input`. There are several only where the fault needs an earlier one.
    pub fails: Vec<Value>,
    /// Absent where nothing near passes.
    #[serde(skip_serializing_if = "Vec::is_empty")]
    pub passes: Vec<Value>,
    /// How the two differ.
    pub change: String,
    /// `fails` for a reader, with WBXML as XML.
    pub fails_as_text: String,
    /// The same for `passes`.
    #[serde(skip_serializing_if = "String::is_empty")]
    pub passes_as_text: String,
    /// The requirement on the leaf or the spelling that changed.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub requirement: Option<String>,
    /// Where a written document is wrong: the tree that it holds.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub reads_as: Option<Value>,
    /// What was allowed for `fails`, and what came.
    #[serde(flatten)]
    pub detail: Detail,
}

// JSON has no NaN, so every value equals itself.
impl Eq for Witness {}

/// What bears out a [`Cause`].
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Serialize, Deserialize, JsonSchema)]
#[serde(rename_all = "kebab-case")]
#[non_exhaustive]
pub enum Certainty {
    /// A change to the request makes it pass.
    Strong,
    /// The request is shrunk, and nothing near it passes.
    Likely,
    /// No experiment was made. The failures share their operation, symptom and requirement.
    #[default]
    Guess,
    /// No experiment was made, and one vector fails.
    OneVector,
}

impl Certainty {
    /// The certainty in words.
    pub fn as_str(self) -> &'static str {
        match self {
            Self::Strong => "shown by experiment",
            Self::Likely => "shrunk",
            Self::Guess => "grouped by clause",
            Self::OneVector => "one vector",
        }
    }
}

/// The argument of [`Report::find_causes`](crate::Report::find_causes), which no longer uses it.
#[derive(Clone, Debug)]
pub struct Question(());

impl Question {
    /// Both arguments are ignored.
    pub fn new(_input: Value, _answer: Value) -> Self {
        Self(())
    }

    /// The argument is ignored.
    #[must_use]
    pub fn of_vector(self, _vector: usize) -> Self {
        self
    }
}

/// The causes that were found with the adapter at hand.
#[derive(Clone, Debug, Default, Deserialize)]
pub(crate) struct FoundCauses(pub(crate) Vec<Cause>);

/// They follow from the cases, so they make no two reports differ.
impl PartialEq for FoundCauses {
    fn eq(&self, _: &Self) -> bool {
        true
    }
}
