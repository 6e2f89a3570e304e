//! `check --format sarif`.

use std::fs;

use serde_json::json;

use crate::gate::{MODEM, check};
use crate::moconform;

#[test]
fn each_finding_is_a_result_under_its_rule() {
    let ran = check("--format sarif --allow unknown-node:mms/Sticky", MODEM);
    assert_eq!(ran.status, 1);
    let mut log = ran.json();
    let version = log["runs"][0]["tool"]["driver"]["semanticVersion"].take();
    assert_eq!(version, env!("CARGO_PKG_VERSION"));
    insta::assert_snapshot!(format!("{log:#}"));
}

#[test]
fn clean_files_leave_no_gap_among_the_results() {
    let files = [
        "policy.xml",
        "./broken.xml",
        "message.xml",
        "broken.xml",
        "policy.xml",
    ];
    let ran = moconform(&[&["check", "--format", "sarif"], &files[..]].concat(), "");
    let log = ran.json();
    let results = log["runs"][0]["results"].as_array().unwrap();
    let places = results
        .iter()
        .map(|result| &result["locations"][0]["physicalLocation"]);
    let uris = places.map(|place| &place["artifactLocation"]["uri"]);
    assert_eq!(Vec::from_iter(uris), ["broken.xml"; 6]);

    let clean = moconform(&["check", "--format", "sarif", "policy.xml"], "");
    assert_eq!(
        (clean.status, &clean.json()["runs"][0]["results"]),
        (0, &json!([]))
    );
}

#[test]
fn a_path_becomes_a_uri_and_a_whole_file_has_a_line() {
    let folder = tempfile::tempdir().unwrap();
    let path = folder.path().join("a b#é.xml");
    fs::write(&path, "").unwrap();
    let log = moconform(&["check", "--format", "sarif", path.to_str().unwrap()], "").json();
    let place = &log["runs"][0]["results"][0]["locations"][0]["physicalLocation"];
    let uri = place["artifactLocation"]["uri"].as_str().unwrap();
    assert!(
        uri.starts_with("file:///") && uri.ends_with("/a%20b%23%C3%A9.xml"),
        "{uri}"
    );
    assert_eq!(place["region"], json!({"startLine": 1}));
}

#[test]
fn a_missing_file_fails_the_invocation() {
    let ran = moconform(&["check", "--format", "sarif", "absent.xml"], "");
    let invocation = &ran.json()["runs"][0]["invocations"][0];
    assert_eq!(
        (ran.status, &invocation["executionSuccessful"]),
        (2, &json!(false))
    );
    let said = &invocation["toolExecutionNotifications"][0]["message"]["text"];
    assert!(said.as_str().unwrap().starts_with("cannot read absent.xml"));
}

#[test]
fn a_file_cannot_put_a_link_in_a_message() {
    let log = check("--format sarif", r#"{"ANDSF": {"[a](b){0}": 1}}"#).json();
    let said = log["runs"][0]["results"][0]["message"]["text"]
        .as_str()
        .unwrap();
    assert!(
        said.starts_with(r#""\[a\](b){{0}}" is not a node"#),
        "{said}"
    );
}
