//! What users wrote or stored with version 1 of each format. The files in `v1/` are never edited.

#![allow(clippy::unwrap_used)]

use std::fs;
use std::process::Command;

use moconform::{Value, json};
use rstest::rstest;

const V1: &str = concat!(env!("CARGO_MANIFEST_DIR"), "/tests/compatibility/v1");
const FAULTY_CASE: &str = "andsf-r9/hrpd/mask-128-last-bit-differs";

/// The exit status and the JSON that `moconform` prints for these words.
fn call(words: &str) -> (i32, Value) {
    let mut command = Command::new(env!("CARGO_BIN_EXE_moconform"));
    let output = command
        .args(words.split_whitespace())
        .current_dir(V1)
        .output()
        .unwrap();
    let printed = serde_json::from_slice(&output.stdout);
    (
        output.status.code().unwrap(),
        printed.unwrap_or_else(|_| panic!("{output:?}")),
    )
}

fn stored(name: &str) -> Value {
    serde_json::from_slice(&fs::read(format!("{V1}/{name}")).unwrap()).unwrap()
}

fn outcomes(result: &Value) -> Vec<[&Value; 2]> {
    result["cases"]
        .as_array()
        .unwrap()
        .iter()
        .map(|case| [&case["id"], &case["outcome"]])
        .collect()
}

/// Later releases may add members, and may drop or change none.
fn holds(now: &Value, then: &Value) -> bool {
    match (now, then) {
        (Value::Object(now), Value::Object(then)) => then
            .iter()
            .all(|(key, then)| now.get(key).is_some_and(|now| holds(now, then))),
        (Value::Array(now), Value::Array(then)) => {
            now.len() == then.len() && now.iter().zip(then).all(|(now, then)| holds(now, then))
        }
        _ => now == then,
    }
}

#[test]
fn the_adapter_gets_the_outcomes_that_it_had() {
    let (status, result) = call("run --format json -- python3 adapter.py");
    assert_eq!((status, &result["verdict"]), (1, &json!("fail")));
    let (before, now) = (stored("result.json"), outcomes(&result));
    assert_eq!(
        outcomes(&before)
            .into_iter()
            .filter(|outcome| now.contains(outcome))
            .count(),
        39
    );
}

#[test]
fn the_result_opens_whole() {
    let (status, result) = call("report result.json --format json");
    assert_eq!(status, 0, "its one failure is a known one");
    assert!(holds(&result, &stored("result.json")), "{result:#}");
}

#[test]
fn the_result_of_other_vectors_is_not_resumed() {
    let output = Command::new(env!("CARGO_BIN_EXE_moconform"))
        .args("run --resume result.json -- python3 adapter.py".split(' '))
        .current_dir(V1)
        .output()
        .unwrap();
    let said = String::from_utf8_lossy(&output.stderr);
    assert_eq!(output.status.code(), Some(2));
    assert!(said.contains("cannot resume result.json"), "{said}");
}

#[test]
fn the_known_failures_still_excuse_their_case() {
    let (status, result) = call(&format!(
        "run --only {FAULTY_CASE} --known-failures known-failures.txt --format json -- python3 adapter.py"
    ));
    assert_eq!(
        (status, outcomes(&result)),
        (0, vec![[&json!(FAULTY_CASE), &json!("fail")]])
    );
}

#[rstest]
#[case("-- python3 adapter.py", 1, "fail")]
#[case("", 0, "pass")]
fn the_saved_find_replays(#[case] adapter: &str, #[case] wanted: i32, #[case] outcome: &str) {
    let (status, result) = call(&format!("run --vectors finds --format json {adapter}"));
    let id = json!("andsf-r9/fuzz/hrpd-match-2543ee069257dd07");
    assert_eq!(
        (status, outcomes(&result)),
        (wanted, vec![[&id, &json!(outcome)]])
    );
}

#[rstest]
fn canonical_json_reads_as_itself(
    #[values("policy.json", "routing.json", "wnds.json", "ims.json")] name: &str,
) {
    assert_eq!(
        call(&format!("convert {name} --to json")),
        (0, stored(name))
    );
}
