//! Loads the vectors.

use std::borrow::Cow;
use std::error::Error;
use std::path::Path;
use std::sync::LazyLock;

use moconform_reference::{BinSpelling, Encoding};
use moconform_vectors::{Suite, Vector};

use crate::expectation::Expectation;
use crate::ops;

fn built_in() -> Result<&'static Suite, String> {
    static BUILT_IN: LazyLock<Result<Suite, String>> =
        LazyLock::new(|| Suite::embedded().map_err(|error| error.to_string()));
    BUILT_IN.as_ref().map_err(Clone::clone)
}

/// For tests, which cannot go on without them.
pub(crate) fn built_in_suite() -> &'static Suite {
    built_in().expect("the built-in vectors load")
}

/// The vectors in `folder`, or the built-in ones.
pub(crate) fn load_suite(folder: Option<&Path>) -> Result<Cow<'static, Suite>, String> {
    let Some(folder) = folder else {
        return built_in().map(Cow::Borrowed);
    };
    let suite = Suite::from_dir(folder).map_err(|error| error.to_string())?;
    for vector in suite.vectors() {
        check(vector)
            .map_err(|cause| format!("{}: vector {:?}: {cause}", folder.display(), vector.id))?;
    }
    Ok(Cow::Owned(suite))
}

/// Refuses a vector that would give no case, or one that no product can pass.
fn check(vector: &Vector) -> Result<(), Box<dyn Error>> {
    let op = ops::find(&vector.op)?;
    for spec in vector.specs.keys() {
        op.input(op.spec(spec)?, vector.input.clone().into())?;
    }
    Expectation::parse(op, &vector.allowed)?;
    for encoding in vector.encodings.iter().flatten() {
        encoding.parse::<Encoding>()?;
    }
    let mut spellings = vector.bin.iter().flatten();
    Ok(spellings.try_for_each(|bin| bin.parse::<BinSpelling>().map(drop))?)
}

#[test]
fn the_built_in_vectors_pass_the_check() {
    for vector in load_suite(None).unwrap().vectors() {
        check(vector).unwrap_or_else(|cause| panic!("{}: {cause}", vector.id));
    }
}
