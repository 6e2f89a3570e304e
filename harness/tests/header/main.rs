//! `moconform header` and `moconform name`.
#![allow(clippy::unwrap_used)]

mod capture;
mod logs;
#[path = "../support/mod.rs"]
mod support;

use std::io::Write;

use rstest::rstest;
use serde_json::{Value, json};

/// The exit status, and standard output followed by standard error.
fn moconform(args: &[&str], input: impl AsRef<[u8]>) -> (Option<i32>, String) {
    let ended = support::finish(
        support::moconform("")
            .args(args)
            .stdin(support::file_of(input)),
    );
    (Some(ended.status), ended.said())
}

#[rstest]
#[case::no_location(&["header", "IEEE-802.11"], 0, "warning[missing-parameter]")]
#[case::no_location_from_a_sender(&["header", "IEEE-802.11", "--sender", "ue"], 1, "error[missing-parameter]")]
#[case::picks_5g(&["header", "3GPP-NR-FDD;utran-cell-id-3gpp=1"], 1, "takes 20, 21, 31 or 32")]
#[case::held_to_a_spec(&["header", "3GPP-NR-FDD", "--spec", "pani-base"], 1, "pani-5g has it")]
#[case::escape_stays_text(&["header", "ADSL;dsl-location=\"\\\x1b[2J\""], 0, r"location  \u001b[2J")]
#[case::spec_of_another_kind(&["header", "DOCSIS", "--spec", "ims-r8"], 2, "pani-base, pani-5g")]
#[case::missing_file(&["header", "no/such.txt"], 2, "cannot read no/such.txt")]
#[case::empty_input(&["header", "--file", "-"], 2, "<stdin> holds no header value")]
#[case::plmn(&["name", "--plmn", "34512"], 0, "andsf.mnc012.mcc345.pub.3gppnetwork.org\n  spec      andsf-sn-r18")]
#[case::imsi(&["name", "--imsi", "310260123456789", "--mnc-digits", "3"], 0, "andsf.mnc260.mcc310.")]
#[case::function(&["name", "--mcc", "001", "--mnc", "01", "--function", "a"], 0, "spec      andsf-sn-draft")]
#[case::published(&["name", "--plmn", "00101", "--function", "a", "--spec", "andsf-sn-r18"], 1, "six labels")]
#[case::bad_name(&["name", "andsf.mnc01.mcc001.pub.3gppnetwork.org"], 1, "found \"mnc01\"")]
#[case::cut_wire(&["name", "--wire", "05 61"], 1, "a label of 5 octets")]
#[case::imsi_alone(&["name", "--imsi", "310260123456789"], 2, "--mnc-digits")]
fn ends_with_a_status_and_a_cause(#[case] args: &[&str], #[case] status: i32, #[case] says: &str) {
    let (found, output) = moconform(args, "");
    assert!(
        found == Some(status) && output.contains(says),
        "{found:?}: {output}"
    );
}

#[test]
fn shows_the_fields() {
    let value = r#"p-access-network-info : 3GPP-GERAN;cgi-3gpp=0010103EF0002;local-time-zone="UTC-00:30";x=1"#;
    insta::assert_snapshot!(moconform(&["header", value], "").1, @r#"
    3GPP-GERAN;cgi-3gpp=0010103EF0002;local-time-zone="UTC-00:30";x=1
      line 1: decoded as pani-base
      3GPP-GERAN
        mcc                 001
        mnc                 01
        lac                 1007 (0x3EF)
        ci                  2
        utc_offset_minutes  -30 (UTC-00:30)
        x                   1 (not decoded)

    1 value, 0 with errors
    "#);
}

#[test]
fn a_finding_has_its_place_in_the_file() {
    let input =
        "\u{FEFF}DOCSIS\r\n\n# note\nP-Access-Network-Info:\n 3GPP-GERAN;\n\tcgi-3gpp=001\n";
    let (status, output) = moconform(&["header", "-", "--format", "json"], input);
    let values: Vec<Value> = output
        .lines()
        .map(|line| serde_json::from_str(line).unwrap())
        .collect();
    let places = values.iter().map(|value| {
        json!([
            value["line"],
            value["findings"][0]["line"],
            value["findings"][0]["column"]
        ])
    });
    assert_eq!(
        (status, places.collect::<Value>()),
        (Some(1), json!([[1, null, null], [4, 6, 11]]))
    );
}

#[test]
fn an_argument_that_is_a_file_is_read() {
    let mut file = tempfile::NamedTempFile::new().unwrap();
    file.write_all(b"  DOCSIS\n  GPON\n").unwrap();
    let (status, output) = moconform(&["header", file.path().to_str().unwrap()], "");
    assert!(
        status == Some(0) && output.ends_with("2 values, 0 with errors\n"),
        "{output}"
    );
}

#[test]
fn a_name_reads_back_from_its_wire_form() {
    let (_, built) = moconform(
        &[
            "name",
            "--plmn",
            "00101",
            "--function",
            "a.b",
            "--format",
            "json",
        ],
        "",
    );
    let parts: Value = serde_json::from_str(&built).unwrap();
    assert_eq!(
        (&parts["mnc"], &parts["function"]),
        (&json!("001"), &json!("a.b"))
    );
    assert_eq!(
        moconform(
            &[
                "name",
                "--wire",
                parts["wire"].as_str().unwrap(),
                "--format",
                "json"
            ],
            ""
        ),
        (Some(0), built)
    );
}
