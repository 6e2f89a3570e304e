//! The supplier's statement: what the implementation says it has, filled in item by item.

use std::collections::BTreeMap;

use schemars::JsonSchema;
use serde::{Deserialize, Serialize};

use crate::{Case, Level};

/// What an implementation says of itself, beyond its [`Claims`](crate::Claims).
#[derive(Clone, Debug, Default, PartialEq, Eq, Serialize, Deserialize, JsonSchema)]
#[serde(default)]
#[non_exhaustive]
pub struct Statement {
    /// The features that it lacks.
    pub without: Vec<String>,
    /// The only leaves that it keeps. Absent if it keeps all.
    pub nodes: Option<Vec<String>>,
    /// The only access types and classes that it writes or decodes. Absent if it has all.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub access_types: Option<Vec<String>>,
    /// How it wants a BSSID or HESSID spelled.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub mac: Option<String>,
    /// The kinds of product that it says it is.
    #[serde(skip_serializing_if = "Vec::is_empty")]
    pub profiles: Vec<String>,
    /// Every spec, and every operation, encoding and feature of those that it claims. Empty in a
    /// result that was made without a statement.
    pub items: Vec<StatementItem>,
}

/// One thing that an implementation may or may not support.
#[derive(Clone, Debug, Default, PartialEq, Eq, Serialize, Deserialize, JsonSchema)]
#[serde(default)]
#[non_exhaustive]
pub struct StatementItem {
    /// `spec`, `op`, `encoding` or `feature`.
    pub kind: String,
    /// Its name in the protocol.
    pub name: String,
    /// What it is, where the name does not say.
    pub meaning: String,
    /// The document and the clause.
    pub clause: String,
    /// For each profile that needs it: the others of which one would do as well.
    pub mandatory_for: BTreeMap<String, Vec<String>>,
    /// Whether the implementation claims it.
    pub supported: bool,
}

impl StatementItem {
    pub(crate) fn bears_on(&self, case: &Case) -> bool {
        match self.kind.as_str() {
            "spec" => case.spec == self.name,
            "op" => case.op == self.name,
            "encoding" => case.encoding.as_ref() == Some(&self.name),
            _ => case.features.contains(&self.name),
        }
    }
}

/// What an implementation claims of one profile. How it fares follows from the cases.
#[derive(Clone, Debug, Default, PartialEq, Eq, Serialize, Deserialize, JsonSchema)]
#[serde(default)]
#[non_exhaustive]
pub struct ProfileClaim {
    /// The profile.
    pub id: String,
    /// The kind of product, in a few words.
    pub product: String,
    /// The profile's specs that it claims.
    pub specs: Vec<String>,
    /// The profile's operations that it claims.
    pub ops: Vec<String>,
    /// What the profile needs and it does not claim.
    pub unclaimed: Vec<String>,
    /// What the profile obliges it to act on, and no `must` case of its statement shows.
    #[serde(skip_serializing_if = "Vec::is_empty")]
    pub not_shown: Vec<String>,
    /// What it keeps and the profile leaves untested.
    #[serde(skip_serializing_if = "Vec::is_empty")]
    pub untested: Vec<String>,
}

impl ProfileClaim {
    /// Whether `case` is one of those by which the profile is judged.
    pub fn covers(&self, case: &Case) -> bool {
        case.level == Level::Must && self.specs.contains(&case.spec) && self.ops.contains(&case.op)
    }
}
