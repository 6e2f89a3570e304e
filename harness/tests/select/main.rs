//! `moconform select`, run as a user runs it.
#![allow(
    clippy::unwrap_used,
    reason = "a helper that fails should fail its test"
)]

#[path = "../support/mod.rs"]
mod support;

use std::fs;

use rstest::rstest;
use serde_json::{Value, json};

const UE: &str =
    r#"{"home_plmn": "00101", "available": [{"AccessTechnology": 1}, {"AccessTechnology": 3}]}"#;

/// As modem firmware has it: repeated item names, and a vendor's leaf inside a flow rule.
const MODEM: &str = "<ANDSF><ISRP><Node><ForServiceBased>
    <Node><APN>ims</APN><RulePriority>1</RulePriority><IsAPIOverride>1</IsAPIOverride><RoutingRule>
      <Node><AccessTechnology>3</AccessTechnology><AccessNetworkPriority>1</AccessNetworkPriority></Node>
    </RoutingRule></Node>
    <Node><APN>sos</APN><RulePriority>1</RulePriority><RoutingRule>
      <Node><AccessTechnology>1</AccessTechnology><AccessNetworkPriority>1</AccessNetworkPriority></Node>
    </RoutingRule></Node>
    </ForServiceBased><PLMN>00101</PLMN></Node></ISRP></ANDSF>";

const NIGHT: &str = r#"{"ANDSF":{"Policy":[{"@name":"night","RulePriority":1,"PLMN":"00101",
    "PrioritizedAccess":[{"@name":"a","AccessTechnology":3,"AccessId":"Cafe","AccessNetworkPriority":10}],
    "ValidityArea":{"3GPP_Location":[{"@name":"c","PLMN":"00101","TAC":"0001","EUTRA_CI":"0000101"}]},
    "TimeOfDay":[{"@name":"t","TimeStart":"22:00:00","TimeStop":"06:00:00"}]}]}}"#;

/// The exit status, and both streams.
fn select(document: &str, ue: impl AsRef<[u8]>, options: &str) -> (i32, String) {
    let folder = tempfile::tempdir().unwrap();
    fs::write(folder.path().join("mo"), document).unwrap();
    fs::write(folder.path().join("ue.json"), ue).unwrap();
    fs::write(
        folder.path().join("flow.json"),
        r#"{"apn": "sos", "remote_port": 443}"#,
    )
    .unwrap();
    let mut command = support::moconform(&format!("select mo --ue ue.json {options}"));
    let ended = support::finish(command.current_dir(&folder));
    (ended.status, ended.said())
}

fn as_json(document: &str, ue: impl AsRef<[u8]>, options: &str) -> Value {
    serde_json::from_str(&select(document, ue, &format!("--format json {options}")).1).unwrap()
}

fn ue_with(member: &str) -> String {
    UE.replacen('{', &format!("{{{member},"), 1)
}

#[test]
fn the_protocol_example_selects_the_night_rule() {
    let ue = r#"{"home_plmn":"00101","registered_plmn":"00101","roaming":false,"time":"2026-03-01T23:30:00",
        "location":{"3GPP_Location":[{"PLMN":"00101","TAC":"0001","EUTRA_CI":"0000101"}]},
        "available":[{"AccessTechnology":1},{"AccessTechnology":3,"AccessId":"Cafe"}]}"#;
    assert_eq!(select(NIGHT, ue, "").0, 0);
    insta::assert_snapshot!(format!("{:#}", as_json(NIGHT, ue, "")));
}

#[test]
fn vendor_leaves_leave_rules_out_and_the_way_round_is_named() {
    let (status, text) = select(MODEM, UE, "");
    assert_eq!(status, 1);
    insta::assert_snapshot!(text);
}

#[rstest]
#[case::unsupported(UE.into(), "--apn ims", Value::Null)]
#[case::option(UE.into(), "--apn ims --supports IsAPIOverride", json!(1))]
#[case::member(ue_with(r#""supported_nodes": ["IsAPIOverride"]"#), "--apn IMS", json!(1))]
#[case::flow_file(UE.into(), "--flow flow.json", json!(0))]
#[case::flow_member(ue_with(r#""flow": {"apn": "sos"}"#), "", json!(0))]
#[case::option_over_member(ue_with(r#""flow": {"apn": "sos"}"#), "--apn other", Value::Null)]
fn one_flow_is_routed(#[case] ue: String, #[case] options: &str, #[case] access: Value) {
    let result = as_json(MODEM, ue, options);
    let routes = result["isrp"]["routes"].as_array().unwrap();
    assert_eq!(
        routes
            .iter()
            .map(|route| &route["access"])
            .collect::<Vec<_>>(),
        [&access]
    );
}

#[test]
fn a_placeholder_plmn_is_routed_only_as_a_supposition() {
    let result = as_json(&MODEM.replace("00101", "0"), UE, "--apn sos");
    assert_eq!(result["isrp"]["rules"][0]["outcome"], "left-out");
    assert_eq!(result["isrp"]["routes"], json!([]));
    assert_eq!(result["isrp_if_home_plmn"]["routes"][0]["network"], "3GPP");
}

#[test]
fn the_ue_file_may_be_utf_16() {
    let bytes: Vec<u8> = format!("\u{FEFF}{UE}")
        .encode_utf16()
        .flat_map(u16::to_le_bytes)
        .collect();
    assert_eq!(as_json(MODEM, bytes, ""), as_json(MODEM, UE, ""));
}

#[test]
fn names_cannot_steer_the_terminal_or_a_shell() {
    let document = NIGHT.replace("\"night\",", r#""a\u001b[2J","$(x)'":"1","#);
    let (_, text) = select(&document, UE, "");
    assert!(
        text.contains(r"a\u001b[2J") && text.contains(r"--supports='$(x)'\'''"),
        "{text}"
    );
}

#[rstest]
#[case(
    NIGHT,
    ue_with(r#""roming": true"#),
    "",
    2,
    "ue.json: unknown member \"roming\"; did you mean roaming?"
)]
#[case(
    NIGHT,
    ue_with(r#""flow": {"dscp": 64}"#),
    "",
    2,
    "ue.json: flow.dscp: expected an integer from 0 to 63, not 64"
)]
#[case(NIGHT, "{".into(), "", 2, "ue.json is not JSON")]
#[case(NIGHT, UE.into(), "--flow absent.json", 2, "cannot read absent.json")]
#[case("<ANDSF>", UE.into(), "", 2, "xml-malformed")]
#[case(r#"{"WNDS": {}}"#, UE.into(), "", 2, "the document is WNDS, not ANDSF")]
#[case(NIGHT, UE.into(), "--apn ims", 0, "the flow is not routed")]
#[case(MODEM, UE.into(), "--spec andsf-r9", 1, "finds no rule")]
fn trouble_is_named(
    #[case] document: &str,
    #[case] ue: String,
    #[case] options: &str,
    #[case] status: i32,
    #[case] message: &str,
) {
    let outcome = select(document, ue, options);
    assert!(
        outcome.0 == status && outcome.1.contains(message),
        "{outcome:?}"
    );
}

#[test]
fn a_value_that_is_valid_only_on_a_reading_names_that_reading() {
    let policy = r#"{"ANDSF": {"Policy": [{"RulePriority": 0, "PLMN": "00101",
        "PrioritizedAccess": [{"AccessTechnology": 1, "AccessNetworkPriority": 1}]}]}}"#;
    let (_, text) = select(policy, UE, "");
    assert!(text.contains("readings: rule-priority-range"), "{text}");
    let (_, text) = select(&policy.replace(": 0", ": 1"), UE, "");
    assert!(!text.contains("readings"), "{text}");
}
