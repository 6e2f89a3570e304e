//! The supplier's statement: what the implementation says it has, filled in item by item.

use std::collections::BTreeMap;

use schemars::JsonSchema;
use serde::{Deserialize, Serialize};

use crate::{Case, Level, Report, Tally};

/// What an implementation says of itself, beyond its [`Claims`](crate::Claims).
#[derive(Clone, Debug, Default, PartialEq, Eq, Serialize, Deserialize, JsonSchema)]
#[serde(default)]
#[non_exhaustive]
pub struct Statement {
    /// The features that it lacks.
    pub without: Vec<String>,
    /// The only leaves that it keeps. Absent if it keeps all.
    pub nodes: Option<Vec<String>>,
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
    fn bears_on(&self, case: &Case) -> bool {
        match self.kind.as_str() {
            "spec" => case.spec == self.name,
            "op" => case.op == self.name,
            "encoding" => case.encoding.as_ref() == Some(&self.name),
            _ => case.features.contains(&self.name),
        }
    }
}

impl Report {
    /// The counts of the `must` cases that test `item`.
    pub fn tally_of(&self, item: &StatementItem) -> Tally {
        let must = self.cases.iter().filter(|case| case.level == Level::Must);
        Tally::of(must.filter(|case| item.bears_on(case)))
    }
}
