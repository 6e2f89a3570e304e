//! Which vectors are sent again in another legal spelling.

use std::sync::LazyLock;

use serde::Deserialize;

use crate::Citation;

/// A spelling that a reader has to take, and the vectors whose documents show it.
#[derive(Clone, Debug, PartialEq, Eq, Deserialize)]
#[serde(deny_unknown_fields)]
#[non_exhaustive]
pub struct Spelled {
    /// The id of a case is that of its vector, a slash and this name.
    pub name: String,
    /// Why it changes no answer.
    pub why: String,
    /// The clauses that make it legal.
    pub citation: Citation,
    /// The only spec in which they hold, if not in all.
    pub spec: Option<String>,
    /// The feature without which a product never meets it.
    pub feature: Option<String>,
    /// The encodings that have it.
    pub encodings: Vec<String>,
    /// The ids of the vectors. A row that names none has the file's `vectors`.
    #[serde(default)]
    pub vectors: Vec<String>,
}

impl Spelled {
    /// Whether it is a spelling of this spec's documents.
    pub fn holds_in(&self, spec: &str) -> bool {
        self.spec.as_ref().is_none_or(|own| own == spec)
    }
}

#[derive(Deserialize)]
struct File {
    /// One plain vector for each object and each operation that a profile needs to read it.
    vectors: Vec<String>,
    spellings: Vec<Spelled>,
}

/// Every spelling, in the order of `spellings.json`.
///
/// ```
/// assert!(moconform_vectors::spellings().iter().any(|one| one.name == "path"));
/// ```
pub fn spellings() -> &'static [Spelled] {
    static ALL: LazyLock<Vec<Spelled>> = LazyLock::new(|| {
        let file = serde_json::from_str(include_str!("../spellings.json"));
        let File {
            vectors,
            mut spellings,
        } = file.expect("spellings.json is sound");
        for row in spellings.iter_mut().filter(|row| row.vectors.is_empty()) {
            row.vectors.clone_from(&vectors);
        }
        spellings
    });
    &ALL
}
