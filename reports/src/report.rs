//! The result of a run: who was tested, on what, and every case.

use std::collections::BTreeMap;

use schemars::JsonSchema;
use serde::{Deserialize, Serialize};

use crate::cause::FoundCauses;
use crate::{Case, Invocation, Level, ProfileClaim, Statement};

/// The result of one run. The verdict is never stored: [`Report::verdict`] computes it.
#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize, JsonSchema)]
#[serde(default)]
#[non_exhaustive]
pub struct Report {
    /// What was tested.
    pub implementation: Implementation,
    /// What it was tested with.
    pub suite: Suite,
    /// The day on which it ran, in UTC, such as `2026-03-31`.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub date: Option<String>,
    /// What the adapter claims.
    pub claims: Claims,
    /// What else it states of itself.
    pub statement: Statement,
    /// What it claims of each profile. [`Report::profiles`] says which are met.
    pub profile_claims: Vec<ProfileClaim>,
    /// The one profile that the run was for, if it was given `--profile`.
    pub profile: Option<String>,
    /// The readings whose cases decide the verdict too, as given with `--require`.
    pub required_readings: Vec<String>,
    /// The cases left out because the adapter does not claim them.
    pub not_claimed: Vec<NotClaimed>,
    /// The options that narrowed the run.
    pub filter: Filter,
    /// The part of the cases that this run took.
    pub shard: Option<Shard>,
    /// Whether a signal stopped the run.
    pub interrupted: bool,
    /// Why the run stopped before its last case.
    pub ended_early: Option<String>,
    /// What the run kept of earlier ones, if it was resumed.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub resumed: Option<Resumed>,
    /// How the run was called, if a case has a command that reruns it.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub invocation: Option<Invocation>,
    /// Remarks that do not change the verdict.
    pub warnings: Vec<String>,
    /// Entries of the known-failures file that match no case.
    pub stale_known_failures: Vec<String>,
    /// Cases that the known-failures file lists and that passed.
    pub passing_known_failures: Vec<String>,
    /// The claimed cases.
    pub cases: Vec<Case>,
    /// The requirements that the cases cite.
    pub requirements: Vec<Requirement>,
    /// What each of those requirements rests on, by its id: `text`, `second-hand`, `informative`
    /// or `protocol`.
    pub bases: BTreeMap<String, String>,
    /// [`Report::causes`] hands these out, and a saved result has what it gives.
    #[serde(rename = "causes", skip_serializing)]
    #[schemars(skip)]
    pub(crate) found_causes: FoundCauses,
}

/// The passes that a run took over from earlier ones instead of running their cases.
#[derive(Clone, Debug, Default, PartialEq, Eq, Serialize, Deserialize, JsonSchema)]
#[serde(default)]
#[non_exhaustive]
pub struct Resumed {
    /// How many results were kept.
    pub kept: usize,
    /// The builds that gave them, the oldest first.
    pub builds: Vec<KeptBuild>,
}

/// A build of the implementation whose results were kept.
#[derive(Clone, Debug, Default, PartialEq, Eq, Serialize, Deserialize, JsonSchema)]
#[serde(default)]
#[non_exhaustive]
pub struct KeptBuild {
    /// The name from its handshake.
    pub name: String,
    /// The version from its handshake.
    pub version: String,
    /// How many of its results were kept.
    pub kept: usize,
}

/// The implementation under test.
#[derive(Clone, Debug, Default, PartialEq, Eq, Serialize, Deserialize, JsonSchema)]
#[serde(default)]
pub struct Implementation {
    /// The name from its handshake.
    pub name: String,
    /// The version from its handshake.
    pub version: String,
    /// The adapter's program and arguments. Empty when it ran in-process.
    pub command: Vec<String>,
}

/// The suite that produced a result.
#[derive(Clone, Debug, Default, PartialEq, Eq, Serialize, Deserialize, JsonSchema)]
#[serde(default)]
pub struct Suite {
    /// The version of moconform.
    pub version: String,
    /// SHA-256 of the vectors, in hex.
    pub digest: String,
    /// The folder that the vectors came from, when they are not the built-in ones.
    pub custom_vectors: Option<String>,
}

/// What an adapter claims in its handshake.
#[derive(Clone, Debug, Default, PartialEq, Eq, Serialize, Deserialize, JsonSchema)]
#[serde(default)]
pub struct Claims {
    /// Specs.
    pub specs: Vec<String>,
    /// Operations.
    pub ops: Vec<String>,
    /// Encodings.
    pub encodings: Vec<String>,
    /// The spelling of `bin` leaves.
    pub bin: Option<String>,
}

/// Cases that were left out for one reason.
#[derive(Clone, Debug, Default, PartialEq, Eq, Serialize, Deserialize, JsonSchema)]
pub struct NotClaimed {
    /// What is not claimed: `spec`, `op`, `encoding`, `bin`, `feature` or `nodes`.
    pub kind: String,
    /// Its name.
    pub name: String,
    /// How many cases that leaves out, counted before sharding. A case counts in one entry only.
    pub cases: usize,
}

/// The options that narrowed a run.
#[derive(Clone, Debug, Default, PartialEq, Eq, Serialize, Deserialize, JsonSchema)]
#[serde(default)]
pub struct Filter {
    /// Globs given with `--only`.
    pub only: Vec<String>,
    /// Globs given with `--skip`.
    pub skip: Vec<String>,
    /// Operations given with `--op`.
    pub ops: Vec<String>,
    /// Specs given with `--spec`.
    pub specs: Vec<String>,
    /// Levels given with `--level`.
    pub levels: Vec<String>,
    /// Encodings given with `--encoding`.
    pub encodings: Vec<String>,
}

impl Filter {
    /// Whether it lets every case through.
    pub fn is_empty(&self) -> bool {
        *self == Self::default()
    }

    /// Whether it leaves out no `must` case, so that a profile can be met.
    pub fn keeps_every_must_case(&self) -> bool {
        let has_must = self
            .levels
            .iter()
            .any(|level| level == Level::Must.as_str());
        let others = Self {
            levels: Vec::new(),
            ..self.clone()
        };
        others.is_empty() && (has_must || self.levels.is_empty())
    }
}

/// One of several parts of a run.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize, JsonSchema)]
pub struct Shard {
    /// Which part, counted from 1.
    pub index: u32,
    /// How many parts there are.
    pub count: u32,
}

/// An entry of the requirement catalogue.
#[derive(Clone, Debug, Default, PartialEq, Eq, Serialize, Deserialize, JsonSchema)]
pub struct Requirement {
    /// The id that cases cite.
    pub id: String,
    /// The document and its version.
    pub document: String,
    /// The clause.
    pub clause: String,
    /// The suite's paraphrase.
    pub text: String,
}
