//! What users stored with the release f6567bf. The files in `compatibility/v2/` are never edited.

use moconform::Value;
use rstest::rstest;

use crate::support::{Ended, finish, moconform};

const V2: &str = concat!(env!("CARGO_MANIFEST_DIR"), "/tests/compatibility/v2");

fn call(words: &str) -> Ended {
    finish(moconform(words).current_dir(V2))
}

fn stored_result() -> Value {
    serde_json::from_slice(&std::fs::read(format!("{V2}/result.json")).unwrap()).unwrap()
}

fn members(cases: &[Value], member: &str) -> Vec<Value> {
    cases.iter().map(|case| case[member].clone()).collect()
}

#[rstest]
#[case("-- python3 adapter.py", 1, ["error", "error", "fail", "fail"])]
#[case("", 0, ["pass"; 4])]
fn the_finds_replay(#[case] adapter: &str, #[case] status: i32, #[case] wanted: [&str; 4]) {
    let ended = call(&format!("run --vectors finds --format json {adapter}"));
    let mut outcomes = members(&ended.assert(status, "").cases(), "outcome");
    outcomes.sort_by_key(Value::to_string);
    assert_eq!(outcomes, wanted);
}

#[test]
fn a_vector_holds_in_later_releases_until_it_says_otherwise() {
    let cases = call("run --vectors vectors --format json").cases();
    assert_eq!(
        members(&cases, "spec"),
        ["andsf-r12", "andsf-r9", "andsf-r9"]
    );
}

#[rstest]
fn the_result_opens_whole(#[values("statement", "causes", "cases", "profile_claims")] part: &str) {
    let now = call("report result.json --format json").json();
    assert_eq!(now[part], stored_result()[part]);
}

#[test]
fn merged_shards_get_a_command_that_reruns_their_cause() {
    let merged = call("report shard-1.json shard-2.json --format json").json();
    let rerun = merged["causes"][0]["rerun"].as_str().unwrap();
    assert!(rerun.starts_with("moconform run --only") && rerun.ends_with("-- python3 adapter.py"));
}

#[test]
fn the_journal_resumes_under_its_own_vectors_alone() {
    let folder = tempfile::tempdir().unwrap();
    let resume = |options: &str| {
        let mut command = moconform(&format!("run --resume journal.jsonl {options} --out"));
        command
            .arg(folder.path())
            .args(["--", "python3", "adapter.py"]);
        finish(command.current_dir(V2))
    };
    resume("").assert(0, "resuming: 1 of 3 cases");
    resume("--vectors finds").assert(2, "it was run on other vectors");
}
