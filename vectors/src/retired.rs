//! Vectors that were released and are no longer in the suite. Their ids stay known.

use std::sync::LazyLock;

use include_dir::{Dir, include_dir};
use serde::Deserialize;

static FOLDER: Dir<'_> = include_dir!("$CARGO_MANIFEST_DIR/retired");

/// Cases that left the suite for one reason.
#[derive(Clone, Debug, PartialEq, Eq, Deserialize)]
#[serde(deny_unknown_fields)]
#[non_exhaustive]
pub struct Retired {
    /// Why they left, and what stands in their place.
    pub why: String,
    /// Their ids, without an encoding.
    pub cases: Vec<String>,
}

/// Every retired case of the built-in suite.
///
/// ```
/// let suite = moconform_vectors::Suite::embedded()?;
/// for id in moconform_vectors::retired().iter().flat_map(|group| &group.cases) {
///     let (spec, name) = id.split_once('/').unwrap();
///     let mut namesakes = suite.vectors().iter().filter(|vector| vector.id == name);
///     assert!(namesakes.all(|vector| !vector.specs.contains_key(spec)));
/// }
/// # Ok::<(), moconform_vectors::Error>(())
/// ```
pub fn retired() -> &'static [Retired] {
    static RETIRED: LazyLock<Vec<Retired>> =
        LazyLock::new(|| FOLDER.files().flat_map(read_groups).collect());
    &RETIRED
}

fn read_groups(file: &include_dir::File<'_>) -> Vec<Retired> {
    serde_json::from_slice(file.contents())
        .unwrap_or_else(|error| panic!("retired/{}: {error}", file.path().display()))
}
