//! Hostile input, known failures and skips, against an adapter that crashes.

use std::fs;
use std::path::Path;

use moconform::{Value, json};
use rstest::rstest;
use tempfile::tempdir;

use crate::command::{finds, result};

const FRAGILE: &str = concat!(env!("CARGO_MANIFEST_DIR"), "/tests/fuzz/fragile.py");

/// `faults` are those of the fragile adapter, which reads element XML. Without any list, the
/// reference answers.
fn moconform(folder: &Path, options: &str, faults: Option<&str>) -> (i32, Value) {
    let mut command = crate::support::moconform(options);
    command.current_dir(folder).args(["--format", "json"]);
    if let Some(faults) = faults {
        command.args(["--", "python3", "-IS", FRAGILE, "xml"]);
        command.args(faults.split(' '));
    }
    result(command.output().unwrap())
}

fn fuzz(folder: &Path, options: &str, faults: &str) -> (i32, Value) {
    let options = format!("fuzz --seed 1 --out finds --no-properties {options}");
    moconform(folder, &options, Some(faults))
}

fn names(summary: &Value) -> Vec<&str> {
    let names = finds(summary)
        .iter()
        .map(|find| find["name"].as_str().unwrap());
    names.collect()
}

#[rstest]
#[case("malformed", 60, "malformed", "", 20)]
#[case("long-value", 800, "long-value", "; 599 are fine", 1200)]
#[case(
    "long-name",
    800,
    "long-name",
    "65 characters in a name; 64 are fine",
    500
)]
#[case("many-rules", 700, "long-list", "33 rules; 32 are fine", 8000)]
#[case("deep-nesting", 400, "deep-nesting", "; 19 are fine", 500)]
#[case("format-character", 800, "format-character", "%n\" in `", 500)]
#[ignore = "a long proof"]
fn a_crash_is_found_shrunk_and_replayed(
    #[case] fault: &str,
    #[case] cases: u32,
    #[case] cause: &str,
    #[case] what: &str,
    #[case] most_bytes: usize,
) {
    let folder = tempdir().unwrap();
    let mut options = format!("--op andsf.select --cases {cases}");
    if fault == "malformed" {
        // A mutated leaf makes XML malformed too, but only a mutated text shrinks byte by byte.
        options += " --skip */*-character";
    }
    let (status, summary) = fuzz(folder.path(), &options, fault);
    let name = format!("andsf.select/crash/{cause}");
    let find = finds(&summary).iter().find(|find| find["name"] == name);
    let find = find.unwrap_or_else(|| panic!("{summary}"));
    assert_eq!(status, 1);
    assert!(
        find["hostile"]["what"].as_str().unwrap().contains(what),
        "{find}"
    );
    let document = find["input"]["document"].as_str().unwrap();
    assert!(document.len() <= most_bytes, "{}: {find}", document.len());

    let replay = |faults| moconform(folder.path(), "run --vectors finds", faults);
    let (status, report) = replay(Some(fault));
    let cases = report["cases"].as_array().unwrap();
    assert_eq!((status, cases.len()), (1, finds(&summary).len()));
    assert!(cases.iter().all(|case| case["outcome"] == "crash"));
    assert_eq!((replay(None).0, replay(Some("mended")).0), (0, 0));
}

#[test]
#[ignore = "a long proof"]
fn a_sanitizer_names_the_finds_and_tells_them_apart() {
    let folder = tempdir().unwrap();
    let options = "--op mo.parse --cases 300";
    let (_, summary) = fuzz(folder.path(), options, "sanitizer malformed deep-nesting");
    let mut names = names(&summary);
    names.sort_unstable();
    assert_eq!(
        names,
        [
            "mo.parse/crash/stack-buffer-overflow-in-read_deep_nesting",
            "mo.parse/crash/stack-buffer-overflow-in-read_malformed"
        ]
    );
}

#[test]
#[ignore = "a long proof"]
fn one_crash_does_not_hide_another() {
    let folder = tempdir().unwrap();
    let (_, summary) = fuzz(
        folder.path(),
        "--op mo.parse --cases 400",
        "malformed long-name",
    );
    for name in ["mo.parse/crash/long-name", "mo.parse/crash/malformed"] {
        assert!(names(&summary).contains(&name), "{summary}");
    }
}

#[rstest]
#[case("--skip */long-value", 1, true)]
#[case("--skip mo.parse/deep-nesting@tnds", 1, true)]
#[case("--skip mo.parse/deep-nesting@xml", 0, true)]
#[case("--skip */deep-*", 0, true)]
#[case("--no-hostile", 0, false)]
fn input_can_be_left_out(#[case] option: &str, #[case] status: i32, #[case] is_hostile: bool) {
    let folder = tempdir().unwrap();
    let options = format!("--op mo.parse,cell.check --cases 600 {option}");
    let (actual, summary) = fuzz(folder.path(), &options, "deep-nesting");
    let hostile = summary["operations"]["mo.parse"]["hostile"].as_u64();
    assert_eq!(
        (actual, hostile > Some(0)),
        (status, is_hostile),
        "{summary}"
    );
}

#[test]
fn the_names_of_one_seed_are_the_known_failures_of_another() {
    let folder = tempdir().unwrap();
    let run = |seed: u32, list: &str| {
        fs::write(folder.path().join("known.txt"), list).unwrap();
        let options = format!(
            "fuzz --seed {seed} --op mo.parse,cell.check --cases 120 --known-failures known.txt"
        );
        moconform(
            folder.path(),
            &options,
            Some("sanitizer malformed off-by-one"),
        )
    };
    let name = "mo.parse/crash/stack-buffer-overflow-in-read_malformed";
    let (status, summary) = run(1, "cell.check/fail/*");
    assert_eq!((status, names(&summary)), (1, vec![name]));

    let list = format!("{name} # Later.\ncell.check/fail/wrong-answer\n*/timeout/*");
    let (status, summary) = run(2, &list);
    assert_eq!(
        (status, &summary["verdict"]),
        (0, &json!("fail")),
        "{summary}"
    );
    let known = &summary["known_failures"][format!("{name}@xml")];
    assert_eq!(known["reason"], "Later.");
    assert_eq!(
        summary["warnings"],
        json!(["the known failure */timeout/* did not occur in this run"])
    );
}
