//! One case of a run: its level, its outcome and what was sent and received.

use schemars::JsonSchema;
use serde::{Deserialize, Serialize};
use serde_json::Value;

/// The result of one case.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize, JsonSchema)]
#[non_exhaustive]
pub struct Case {
    /// The case id.
    pub id: String,
    /// The spec.
    pub spec: String,
    /// The operation.
    pub op: String,
    /// Whether the case decides the verdict.
    pub level: Level,
    /// What happened.
    pub outcome: Outcome,
    /// The encoding of the document, if the case has one.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub encoding: Option<String>,
    /// The requirements that it tests, the main one first.
    #[serde(default, skip_serializing_if = "Vec::is_empty")]
    pub requirements: Vec<String>,
    /// The readings that its answer relies on.
    #[serde(default, skip_serializing_if = "Vec::is_empty")]
    pub readings: Vec<String>,
    /// The features that it tests.
    #[serde(default, skip_serializing_if = "Vec::is_empty")]
    pub features: Vec<String>,
    /// Whether it decides the verdict though it is no `must` case, as its readings are required.
    #[serde(default, skip_serializing_if = "std::ops::Not::not")]
    pub required: bool,
    /// Why the expected answer is right.
    #[serde(default, skip_serializing_if = "String::is_empty")]
    pub why: String,
    /// On a passing case: how the reason for the rejection differs from the expected ones.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub other_reason: Option<String>,
    /// The reason that the known-failures file gives for this case, which may be empty.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub known_failure: Option<String>,
    /// Where a written document is wrong: the tree that it holds, if it can be read.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub reads_as: Option<Value>,
    /// The milliseconds from the adapter's previous reply to this one.
    // A saved result has the times beside its cases, so that those of two runs compare equal.
    #[serde(skip)]
    pub milliseconds: u32,
    /// The evidence, where the case did not plainly pass.
    #[serde(flatten)]
    pub detail: Detail,
}

impl Case {
    /// A case with the members that every case has.
    pub fn new(
        id: impl Into<String>,
        spec: impl Into<String>,
        op: impl Into<String>,
        level: Level,
        outcome: Outcome,
    ) -> Self {
        Self {
            id: id.into(),
            spec: spec.into(),
            op: op.into(),
            level,
            outcome,
            encoding: None,
            requirements: Vec::new(),
            readings: Vec::new(),
            features: Vec::new(),
            required: false,
            why: String::new(),
            other_reason: None,
            known_failure: None,
            reads_as: None,
            milliseconds: 0,
            detail: Detail::default(),
        }
    }

    /// The id of its vector: its own without the spec and the encoding.
    pub fn vector_id(&self) -> &str {
        let id = self.id.split_once('/').map_or(&*self.id, |(_, id)| id);
        id.split_once('@').map_or(id, |(id, _)| id)
    }

    /// Whether the verdict hangs on this case.
    pub fn is_decisive(&self) -> bool {
        self.level == Level::Must || self.required
    }

    /// Whether it is listed under a cause: it fails the verdict, or has no answer at any level.
    pub fn has_cause(&self) -> bool {
        self.fails_verdict() || self.outcome.is_broken()
    }

    /// Whether this case makes the verdict `fail`.
    pub fn fails_verdict(&self) -> bool {
        self.is_decisive() && self.outcome.is_failure()
    }
}

/// The evidence for a case that did not plainly pass.
#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize, JsonSchema)]
#[serde(default)]
pub struct Detail {
    /// What went wrong.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub reason: Option<String>,
    /// The request as it was sent.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub request: Option<Value>,
    /// The allowed answers, each with the member `ok` or `reject`.
    #[serde(skip_serializing_if = "Vec::is_empty")]
    pub allowed: Vec<Value>,
    /// The reply without its `id`.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub actual: Option<Value>,
    /// The last of what the adapter wrote on standard error.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub stderr: Option<String>,
    /// The command that reruns the case alone.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub rerun: Option<String>,
}

/// How firmly the standard asks for a case's answer.
#[derive(
    Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash, Serialize, Deserialize, JsonSchema,
)]
#[serde(rename_all = "lowercase")]
pub enum Level {
    /// The standard requires it. These cases decide the verdict.
    Must,
    /// The standard recommends it.
    Should,
    /// The standard is silent or contradictory, and this is the suite's reading.
    Reading,
}

impl Level {
    /// Every level, the firmest first.
    pub const ALL: [Self; 3] = [Self::Must, Self::Should, Self::Reading];

    /// The level as results spell it.
    pub fn as_str(self) -> &'static str {
        match self {
            Self::Must => "must",
            Self::Should => "should",
            Self::Reading => "reading",
        }
    }
}

/// What happened to a case.
#[derive(
    Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash, Serialize, Deserialize, JsonSchema,
)]
#[serde(rename_all = "lowercase")]
pub enum Outcome {
    /// The answer is an allowed one.
    Pass,
    /// The answer is not an allowed one.
    Fail,
    /// The adapter answered `unsupported`.
    Unsupported,
    /// The adapter answered `error`, or broke the protocol.
    Error,
    /// The adapter ended without an answer.
    Crash,
    /// No answer came in time.
    Timeout,
    /// The case was due to run and did not.
    Skipped,
}

impl Outcome {
    /// Whether it is `fail`, `error`, `crash` or `timeout`.
    pub fn is_failure(self) -> bool {
        matches!(self, Self::Fail | Self::Error | Self::Crash | Self::Timeout)
    }

    /// Whether it is `error`, `crash` or `timeout`: a failure that is no answer at all.
    pub fn is_broken(self) -> bool {
        self.is_failure() && self != Self::Fail
    }

    /// The outcome as results spell it.
    pub fn as_str(self) -> &'static str {
        match self {
            Self::Pass => "pass",
            Self::Fail => "fail",
            Self::Unsupported => "unsupported",
            Self::Error => "error",
            Self::Crash => "crash",
            Self::Timeout => "timeout",
            Self::Skipped => "skipped",
        }
    }
}
