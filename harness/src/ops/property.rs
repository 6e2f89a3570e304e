//! Properties: relations between a product's own answers, which hold on either side of every
//! reading. Those that any operation may have are here.

use std::collections::BTreeMap;

use arbitrary::Unstructured;
use moconform_reference::Spec;
use serde::{Deserialize, Serialize};
use serde_json::Value;

use crate::input::Input;

#[derive(Clone, Copy)]
pub(crate) struct Property {
    /// Users list these names in their files, so none may change.
    pub(crate) name: &'static str,
    /// What holds, as a sentence.
    pub(crate) claim: &'static str,
    pub(crate) requests: Requests,
    /// A find cites the first that is of no other spec, or else what its first request would.
    requirements: &'static [&'static str],
    /// Moves a generated input to where the property has most to show.
    pub(crate) aim: Aim,
}

type Aim = fn(&mut Unstructured<'_>, &mut Input);
type Pair = ([Input; 2], Relation);

/// How a generated input becomes the requests. A function gives `None` if the input leaves its
/// relation nothing to hold for.
#[derive(Clone, Copy)]
pub(crate) enum Requests {
    /// The input without free choices, and the same after a change that only a product which keeps
    /// these leaves can follow.
    Changed(&'static [&'static str], fn(&mut Input) -> Option<Relation>),
    /// Two inputs that are made from it.
    Derived(fn(&Input) -> Option<Pair>),
    InTwoEncodings,
    /// The input, and then the operation of this name on these members of the answer.
    ReadBack(&'static str, &'static [&'static str]),
    /// The input, another, and the first again.
    AroundAnother,
}

/// How the last answer has to stand to the first. Saved finds hold these, so no name or meaning
/// may change.
#[derive(Clone, Debug, Serialize, Deserialize)]
#[serde(tag = "kind", rename_all = "kebab-case", deny_unknown_fields)]
pub(crate) enum Relation {
    /// Both mean the same, or the standard allows both.
    Same {
        /// For each name in the first request, the name in the last.
        #[serde(default, skip_serializing_if = "BTreeMap::is_empty")]
        renamed: BTreeMap<String, String>,
    },
    /// If this member of the first is true, so is that of the last; if a list, the last has all.
    Includes { member: String },
    /// If the first request is accepted, the last answer is one of these.
    Gives { answers: Vec<Value> },
    /// Unless the Atomic with this CmdID succeeds, both have the same `tree`.
    RollsBack { atomic: String },
}

impl Relation {
    pub(crate) const SAME: Self = Self::Same {
        renamed: BTreeMap::new(),
    };
}

pub(crate) const ENCODINGS: Property = Property::new(
    "encodings",
    "The same object gives the same answer in each encoding.",
    Requests::InTwoEncodings,
)
.citing(&["moconform:protocol:same-object"]);

pub(crate) const HISTORY: Property = Property::new(
    "history",
    "An answer does not depend on earlier requests.",
    Requests::AroundAnother,
)
.citing(&["moconform:protocol:no-history"]);

/// For an operation whose answer `decoder` reads by these `members`.
pub(super) const fn encode_decode(
    decoder: &'static str,
    members: &'static [&'static str],
) -> Property {
    let claim = "A product decodes a value that it encoded to what it was given.";
    Property::new("encode-decode", claim, Requests::ReadBack(decoder, members))
}

impl Property {
    pub(super) const fn new(name: &'static str, claim: &'static str, requests: Requests) -> Self {
        Self {
            name,
            claim,
            requests,
            requirements: &[],
            aim: |_, _| {},
        }
    }

    pub(super) const fn citing(mut self, requirements: &'static [&'static str]) -> Self {
        self.requirements = requirements;
        self
    }

    pub(super) const fn aimed(self, aim: Aim) -> Self {
        Self { aim, ..self }
    }

    /// Whether its requests are about the process's past.
    pub(crate) fn is_about_history(&self) -> bool {
        matches!(self.requests, Requests::AroundAnother)
    }

    pub(crate) fn requirement(&self, spec: Spec) -> Option<&'static str> {
        self.requirements.iter().copied().find(|id| {
            let text = id.split(':').next().unwrap_or_default();
            !text.parse::<Spec>().is_ok_and(|own| own != spec)
        })
    }
}

#[test]
fn every_operation_is_tested_for_history_and_cites_what_exists() {
    let suite = moconform_vectors::Suite::embedded().unwrap();
    for op in super::all() {
        assert!(op.properties.iter().any(Property::is_about_history));
        for id in op.properties.iter().flat_map(|one| one.requirements) {
            assert!(suite.requirement(id).is_some(), "{id}");
        }
    }
}
