//! Rules for the built-in data. Loading itself refuses repeated ids and unknown requirements or
//! readings.
//!
//! `MOCONFORM_UPDATE=1` rewrites the schemas and adds new ids to `released-ids.txt`.
#![allow(clippy::unwrap_used)]

use std::collections::{BTreeSet, HashMap};
use std::path::{Path, PathBuf};
use std::sync::LazyLock;
use std::{env, fs};

use moconform_vectors::*;
use rstest::rstest;
use schemars::{Schema, schema_for};
use serde_json::{Value, json};

static SUITE: LazyLock<Suite> =
    LazyLock::new(|| Suite::embedded().unwrap_or_else(|error| panic!("{error}")));

fn crate_file(name: &str) -> PathBuf {
    Path::new(env!("CARGO_MANIFEST_DIR")).join(name)
}

fn updating() -> bool {
    env::var_os("MOCONFORM_UPDATE").is_some_and(|value| value == "1")
}

fn cases() -> impl Iterator<Item = (String, &'static Vector, &'static Citation)> {
    SUITE.vectors().iter().flat_map(|vector| {
        vector
            .specs
            .iter()
            .map(move |(spec, citation)| (format!("{spec}/{}", vector.id), vector, citation))
    })
}

fn canonical(mut value: Value) -> String {
    value.sort_all_objects();
    value.to_string()
}

#[track_caller]
fn assert_none(problem: &str, found: impl IntoIterator<Item = String>) {
    let found: Vec<_> = found.into_iter().collect();
    assert!(found.is_empty(), "{problem}:\n{}", found.join("\n"));
}

#[rstest]
#[case("vectors.schema.json", schema_for!(VectorFile))]
#[case("requirements.schema.json", schema_for!(RequirementFile))]
#[case("readings.schema.json", schema_for!(ReadingFile))]
fn schema_is_current(#[case] name: &str, #[case] schema: Schema) {
    if updating() {
        fs::write(crate_file(name), format!("{:#}\n", schema.as_value())).unwrap();
    }
    let committed: Value = serde_json::from_slice(&fs::read(crate_file(name)).unwrap()).unwrap();
    assert!(
        &committed == schema.as_value(),
        "{name} is stale; run this test with MOCONFORM_UPDATE=1"
    );
}

#[test]
fn no_released_id_has_gone() {
    let path = crate_file("released-ids.txt");
    let released: BTreeSet<_> = fs::read_to_string(&path)
        .unwrap()
        .lines()
        .map(String::from)
        .collect();
    let current: BTreeSet<_> = cases().map(|(id, ..)| id).collect();
    if updating() {
        fs::write(
            &path,
            released
                .union(&current)
                .map(|id| format!("{id}\n"))
                .collect::<String>(),
        )
        .unwrap();
    }
    let retired = retired().iter().flat_map(|group| &group.cases);
    let gone: BTreeSet<_> = released.difference(&current).collect();
    let retired: BTreeSet<_> = retired.collect();
    assert_none(
        "ids that are either gone or retired, but not both",
        gone.symmetric_difference(&retired).map(|id| id.to_string()),
    );
}

#[test]
fn every_requirement_states_its_basis() {
    let silent = SUITE
        .requirements()
        .iter()
        .filter(|requirement| requirement.basis.is_none());
    assert_none(
        "requirements without a basis",
        silent.map(|requirement| requirement.id.clone()),
    );
}

#[test]
fn every_vector_cites_a_requirement_that_supports_its_level() {
    let unsupported = cases().filter(|(_, vector, citation)| {
        citation.requirements.is_empty()
            || (citation.level == Level::Must
                && !citation.requirements.iter().any(|id| is_must(id)))
            || (citation.level == Level::Reading && vector.readings.is_empty())
    });
    assert_none("cases without support", unsupported.map(|(id, ..)| id));
}

#[test]
fn every_testable_requirement_has_vectors_for_each_outcome() {
    let mut answers: HashMap<&str, BTreeSet<String>> = HashMap::new();
    for (_, vector, citation) in cases() {
        let outcome = vector.allowed.iter().map(|answer| match answer {
            Answer::Ok(value) => canonical(value.clone()),
            Answer::Reject(_) => "reject".into(),
        });
        let outcome = format!("{:?}", outcome.collect::<BTreeSet<_>>());
        for id in &citation.requirements {
            answers.entry(id).or_default().insert(outcome.clone());
        }
    }
    let lacking = SUITE.requirements().iter().filter(|requirement| {
        let seen = answers
            .get(requirement.id.as_str())
            .map_or(0, BTreeSet::len);
        requirement.untestable.is_none() && seen < usize::from(requirement.outcomes.max(1))
    });
    assert_none(
        "requirements that lack an outcome",
        lacking.map(|requirement| requirement.id.clone()),
    );
}

#[test]
fn no_two_vectors_have_the_same_input() {
    let mut seen = HashMap::new();
    let repeats = cases().filter_map(|(id, vector, _)| {
        let key = canonical(json!([
            id.split('/').next(),
            vector.op,
            vector.input,
            vector.bin
        ]));
        seen.insert(key, id.clone())
            .map(|first| format!("{first} and {id}"))
    });
    assert_none("cases with the same input", repeats);
}

#[test]
fn every_wire_file_is_used() {
    let (mut unused, mut vector_files) = (BTreeSet::new(), Vec::new());
    for (name, bytes) in embedded_files()
        .into_iter()
        .filter(|(name, _)| name.starts_with("data/"))
    {
        if name.ends_with(".json") && !name.contains("/wire/") {
            vector_files.push((name, serde_json::from_slice::<VectorFile>(bytes).unwrap()));
        } else {
            unused.insert(crate_file(&name).canonicalize().unwrap());
        }
    }
    for (name, file) in vector_files {
        let members = file.vectors.iter().flat_map(|vector| &vector.input);
        for (_, path) in members.filter(|(key, _)| key.ends_with("_file")) {
            unused.remove(
                &crate_file(&name)
                    .with_file_name(path.as_str().unwrap())
                    .canonicalize()
                    .unwrap(),
            );
        }
    }
    assert_none(
        "unused files",
        unused.iter().map(|path| path.display().to_string()),
    );
}

#[test]
fn an_export_loads_as_the_same_suite() {
    let folder = tempfile::tempdir().unwrap();
    for (name, bytes) in embedded_files() {
        let path = folder.path().join(name);
        fs::create_dir_all(path.parent().unwrap()).unwrap();
        fs::write(path, bytes).unwrap();
    }
    let exported = Suite::from_dir(folder.path()).unwrap();
    assert_eq!(exported.digest(), SUITE.digest());
    assert!(
        exported.vectors() == SUITE.vectors() && exported.requirements() == SUITE.requirements()
    );
}

fn is_must(requirement: &str) -> bool {
    SUITE.requirement(requirement).unwrap().level == RequirementLevel::Must
}
