//! The requirements and readings that vectors cite, and their files.

use schemars::JsonSchema;
use serde::{Deserialize, Serialize};

/// The requirements of one document.
#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize, JsonSchema)]
#[serde(deny_unknown_fields)]
pub struct RequirementFile {
    /// The version of the file format.
    #[schemars(range(min = 1, max = crate::FORMAT))]
    pub format: u32,
    /// The document and its version, such as `TS 24.312 V9.0.0`.
    pub document: String,
    /// The requirements.
    pub requirements: Vec<Requirement>,
}

/// One normative statement or node of a standard.
#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize, JsonSchema)]
#[serde(deny_unknown_fields)]
#[non_exhaustive]
pub struct Requirement {
    /// The spec or document tag, the clause and a slug, joined by colons.
    pub id: String,
    /// The `document` of the file that holds the requirement, filled in on loading.
    #[serde(skip)]
    pub document: String,
    /// The clause.
    pub clause: String,
    /// How firmly the standard states it.
    pub level: RequirementLevel,
    /// What it rests on. Every built-in requirement has one.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub basis: Option<Basis>,
    /// 2 when it can be both met and broken, and so needs vectors that differ in answer; else 1.
    #[serde(default = "one")]
    #[schemars(range(min = 1, max = 2))]
    pub outcomes: u8,
    /// The path of the node that it defines, if it defines one.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub node: Option<String>,
    /// Our paraphrase.
    pub text: String,
    /// Why no adapter can show it. Absent when it is testable.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub untestable: Option<String>,
}

fn one() -> u8 {
    1
}

/// The kind of source that a requirement rests on, the firmest first.
#[derive(
    Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash, Serialize, Deserialize, JsonSchema,
)]
#[serde(rename_all = "kebab-case")]
#[non_exhaustive]
pub enum Basis {
    /// A normative text that was at hand.
    Text,
    /// A text that was not at hand, as the clauses that cite it or public sources give it.
    SecondHand,
    /// An informative annex. It says what a claim of its encoding means, and obliges nobody else.
    Informative,
    /// The adapter protocol, where no standard has a say.
    Protocol,
}

impl Basis {
    /// The basis as files spell it.
    pub fn as_str(self) -> &'static str {
        match self {
            Self::Text => "text",
            Self::SecondHand => "second-hand",
            Self::Informative => "informative",
            Self::Protocol => "protocol",
        }
    }
}

/// How firmly a standard states a requirement.
#[derive(
    Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash, Serialize, Deserialize, JsonSchema,
)]
#[serde(rename_all = "lowercase")]
pub enum RequirementLevel {
    /// It is required.
    Must,
    /// It is recommended.
    Should,
    /// It is permitted.
    May,
    /// It follows from our reading.
    Reading,
}

impl RequirementLevel {
    /// The level as files spell it.
    pub fn as_str(self) -> &'static str {
        match self {
            Self::Must => "must",
            Self::Should => "should",
            Self::May => "may",
            Self::Reading => "reading",
        }
    }
}

/// The readings of one area.
#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize, JsonSchema)]
#[serde(deny_unknown_fields)]
pub struct ReadingFile {
    /// The version of the file format.
    #[schemars(range(min = 1, max = crate::FORMAT))]
    pub format: u32,
    /// The area, such as `ANDSF`.
    pub area: String,
    /// The readings.
    pub readings: Vec<Reading>,
}

/// A point that a standard leaves open, and our choice.
#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize, JsonSchema)]
#[serde(deny_unknown_fields)]
#[non_exhaustive]
pub struct Reading {
    /// A stable name.
    pub id: String,
    /// The `area` of the file that holds the reading, filled in on loading.
    #[serde(skip)]
    pub area: String,
    /// The documents and clauses concerned.
    pub clauses: String,
    /// What the text leaves open.
    pub point: String,
    /// What we do.
    pub choice: String,
}
