mod binary;

use rstest::rstest;
use serde_json::{Value, json};

use crate::moconform;

fn tree() -> Value {
    let cell = json!({"@name": "a cell", "PLMN": "00101", "GERAN_CI": "12AB"});
    let vendor = json!({"Text": " <a> & ]]> é\r\n", "Empty": {}, "Count": 7});
    json!({"ANDSF": {"UE_Location": {"3GPP_Location": [cell]}, "Ext": vendor}})
}

#[rstest]
#[case(&["--to", "tnds"], ">Eqs=<")]
#[case(&["--to", "syncml", "--delivery", "whole"], ">Eqs=<")]
#[case(&["--to", "xml"], ">0001001010101011<")]
#[case(&["--to", "xml", "--bin", "hex"], ">12AB<")]
fn there_and_back(#[case] options: &[&str], #[case] cell: &str) {
    let there = moconform(&[&["convert", "-"], options].concat(), &tree().to_string());
    assert_eq!((there.status, there.stderr.as_str()), (0, ""));
    assert!(there.stdout.contains(cell), "{}", there.stdout);
    assert_eq!(
        moconform(&["convert", "-", "--to", "json"], &there.stdout).json(),
        tree()
    );
}

#[test]
fn a_faulty_document_is_written_whole() {
    let ran = moconform(&["convert", "broken.xml", "--to", "json"], "");
    assert_eq!((ran.status, ran.stderr.matches("error[").count()), (1, 3));
    let rule = &ran.json()["ANDSF"]["Policy"][0];
    assert_eq!(rule["Roming"], "0");
    assert_eq!(rule["PrioritizedAccess"][0]["AccessNetworkPriority"], 0);
    assert_eq!(
        rule["ValidityArea"]["3GPP_Location"][0]["EUTRA_CI"],
        "0000000100000001"
    );
}

#[rstest]
#[case::malformed("json", "<ANDSF>")]
#[case::not_for_this_object("cp", "<ANDSF/>")]
fn nothing_is_written_when_nothing_can_be(#[case] to: &str, #[case] input: &str) {
    let ran = moconform(&["convert", "-", "--to", to], input);
    assert_eq!((ran.status, ran.stdout.as_str()), (2, ""));
    assert!(ran.stderr.starts_with("error["));
}
