//! A vector: an input, its allowed answers, and the specs in which it holds.

use std::collections::BTreeMap;

use schemars::JsonSchema;
use serde::{Deserialize, Serialize};
use serde_json::{Map, Value};

/// One input and every answer that the standard allows for it.
#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize, JsonSchema)]
#[serde(deny_unknown_fields)]
pub struct Vector {
    /// A stable name. The id of a case is the spec, a slash and this name.
    #[schemars(regex(pattern = "^[a-z0-9-]+(/[a-z0-9-]+)*$"))]
    pub id: String,
    /// The operation, such as `andsf.select`.
    pub op: String,
    /// Every spec in which the vector holds.
    pub specs: BTreeMap<String, Citation>,
    /// The readings that the answer relies on. Required when any level is `reading`.
    #[serde(default, skip_serializing_if = "Vec::is_empty")]
    pub readings: Vec<String>,
    /// Why the answer is right.
    pub why: String,
    /// The only encodings in which the input's `tree` is rendered. Absent means all. Unless the
    /// vector is `generated`, each brings its form in WBXML.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub encodings: Option<Vec<String>>,
    /// The only `bin` spellings to which the document applies. Absent means all.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub bin: Option<Vec<String>>,
    /// The input without `spec`. Loading replaces a member `K_file` by `K`, the text of that file.
    /// The hex listing in a file `*.wbxml.hex` becomes Base64.
    pub input: Map<String, Value>,
    /// Every allowed answer.
    #[schemars(length(min = 1))]
    pub allowed: Vec<Answer>,
    /// True when the fuzzer saved the vector. It then need not cite a requirement or a reading.
    #[serde(default, skip_serializing_if = "std::ops::Not::not")]
    pub generated: bool,
}

impl Vector {
    /// Whether a citation passes `test`. A generated vector need cite nothing, so none of its does.
    fn any_citation(&self, test: fn(&Citation) -> bool) -> bool {
        !self.generated && self.specs.values().any(test)
    }

    /// Checks the rules that the types cannot express.
    pub(crate) fn check(&self) -> Result<(), &'static str> {
        if !self.id.split('/').all(is_word) {
            Err("an id is made of lower-case letters, digits and `-`, in parts joined by `/`")
        } else if self.specs.is_empty() {
            Err("`specs` names no spec")
        } else if self.allowed.is_empty() {
            Err("`allowed` holds no answer")
        } else if self.input.contains_key("spec") {
            Err("`input` may not hold `spec`; name it in `specs`")
        } else if [&self.encodings, &self.bin]
            .into_iter()
            .flatten()
            .any(Vec::is_empty)
        {
            Err("an empty `encodings` or `bin` leaves no case to run")
        } else if self.any_citation(|citation| citation.requirements.is_empty()) {
            Err("it cites no requirement, which only a generated vector may do")
        } else if self.readings.is_empty()
            && self.any_citation(|citation| citation.level == Level::Reading)
        {
            Err("its level is `reading`, but `readings` names none")
        } else {
            Ok(())
        }
    }
}

/// The name that [`Citation`] had first.
pub type Standing = Citation;

/// The requirements that a vector cites in one spec, and how firmly they ask for its answer.
#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize, JsonSchema)]
#[serde(deny_unknown_fields)]
pub struct Citation {
    /// How firmly the spec asks for the answer.
    pub level: Level,
    /// Requirement ids. A failure shows the first one first.
    #[serde(default)]
    pub requirements: Vec<String>,
}

/// How firmly a spec asks for an answer.
#[derive(
    Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash, Serialize, Deserialize, JsonSchema,
)]
#[serde(rename_all = "lowercase")]
pub enum Level {
    /// The standard requires it.
    Must,
    /// The standard recommends it.
    Should,
    /// The standard is silent or contradictory, and this is our reading.
    Reading,
}

impl Level {
    /// The level as files spell it.
    pub fn as_str(self) -> &'static str {
        match self {
            Self::Must => "must",
            Self::Should => "should",
            Self::Reading => "reading",
        }
    }
}

/// One allowed answer.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize, JsonSchema)]
#[serde(rename_all = "lowercase", deny_unknown_fields)]
pub enum Answer {
    /// The input is accepted with this result.
    Ok(#[schemars(with = "Map<String, Value>")] Value),
    /// The input is rejected.
    Reject(Rejection),
}

/// The defensible reasons for a rejection. A list that is left out accepts any.
#[derive(Clone, Debug, Default, PartialEq, Eq, Serialize, Deserialize, JsonSchema)]
#[serde(deny_unknown_fields)]
pub struct Rejection {
    /// Finding codes.
    #[serde(default, skip_serializing_if = "Vec::is_empty")]
    pub codes: Vec<String>,
    /// Node paths.
    #[serde(default, skip_serializing_if = "Vec::is_empty")]
    pub paths: Vec<String>,
}

/// Whether it may be one part of an id.
fn is_word(word: &str) -> bool {
    !word.is_empty()
        && word
            .bytes()
            .all(|byte| matches!(byte, b'a'..=b'z' | b'0'..=b'9' | b'-'))
}
