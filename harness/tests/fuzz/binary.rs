//! An adapter that speaks one form of WBXML and nothing else.

use rstest::rstest;
use serde_json::Value;

use crate::support::{MOCONFORM, finish, moconform};

const ADAPTER: &str = concat!(env!("CARGO_MANIFEST_DIR"), "/tests/fuzz/binary.py");

/// What the command prints as JSON. It has to end with status 0.
fn passed(words: &str, encoding: &str) -> Value {
    let folder = tempfile::tempdir().unwrap();
    let mut command = moconform(&format!("{words} --format json -- python3"));
    command
        .current_dir(&folder)
        .args([ADAPTER, encoding, MOCONFORM, "adapter"]);
    finish(&mut command).assert(0, "").json()
}

#[rstest]
#[case("wbxml", "--op mo.apply --op andsf.alert --op ims.provisioned")]
#[case("tnds-wbxml", "--op mo.validate --op mo.write")]
#[case("cp-wbxml", "--op mo.parse --op ims.setting")]
fn fuzzing_judges_it_and_mutates_its_input_without_a_find(
    #[case] encoding: &str,
    #[case] ops: &str,
) {
    let summary = passed(&format!("fuzz --seed 1 --cases 300 {ops}"), encoding);
    for (op, tally) in summary["operations"].as_object().unwrap() {
        let counts = ["judged", "hostile"].map(|count| tally[count].as_u64().unwrap());
        assert!(!counts.contains(&0), "{op}: {tally}");
    }
}

#[test]
fn it_meets_the_profile_of_a_client() {
    let result = passed("run --profile wnds-r9-ue", "wbxml");
    assert_eq!(result["profiles"][0]["status"], "met");
}
