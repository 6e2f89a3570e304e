//! `check` as a gate: `--allow`, `--deny`, folded repeats, the closing table, and lost rules.

use std::fs;

use rstest::rstest;
use serde_json::json;

use crate::{Ended, moconform};

/// Modem settings with a vendor's leaf in two rules, one more in the ISRP rule, and one warning.
pub(crate) const MODEM: &str = "<ANDSF><name>lab</name><ISRP><home><PLMN>00101</PLMN><Tier>1</Tier>
<ForServiceBased>
<voice><Sticky>1</Sticky>#</voice>
<data>#</data>
<mms><Sticky>0</Sticky>#</mms>
</ForServiceBased></home></ISRP></ANDSF>";

const RULE: &str = "\n  <RulePriority>1</RulePriority><RoutingRule><a>\
    <AccessTechnology>1</AccessTechnology><AccessNetworkPriority>1</AccessNetworkPriority>\
    </a></RoutingRule>";

pub(crate) fn check(options: &str, input: &str) -> Ended {
    let words: Vec<_> = ["check", "-"]
        .into_iter()
        .chain(options.split_whitespace())
        .collect();
    moconform(&words, &input.replace('#', RULE))
}

#[rstest]
#[case("", 1, "3 errors, 1 warning")]
#[case("--allow unknown-node", 0, "ok, 1 warning, 3 allowed")]
#[case("--allow unknown-node:Sticky", 1, "1 error, 1 warning, 2 allowed")]
#[case(
    "--allow unknown-node:Sticky,unknown-node:Tier",
    0,
    "ok, 1 warning, 3 allowed"
)]
#[case("--allow unknown-node:mms/Sticky", 1, "2 errors, 1 warning, 1 allowed")]
#[case("--allow unknown-node:ISRP/*/*", 1, "2 errors, 1 warning, 1 allowed")]
#[case("--allow unknown-node:ANDSF/ISRP/**", 0, "ok, 1 warning, 3 allowed")]
#[case(
    "--allow unknown-node:ticky,unknown-node:ISRP,bad-value:Tier",
    1,
    "3 errors, 1 warning"
)]
#[case("--allow unknown-node --deny warnings", 1, "1 error, 3 allowed")]
#[case("--allow unknown-node --deny letter-case", 1, "1 error, 3 allowed")]
#[case(
    "--allow unknown-node --deny other-name",
    0,
    "ok, 1 warning, 3 allowed"
)]
#[case(
    "--deny warnings --allow unknown-node --allow letter-case",
    0,
    "ok, 4 allowed"
)]
#[case(
    "--allow unknown-node --deny unknown-node:Tier",
    1,
    "1 error, 1 warning, 2 allowed"
)]
#[case(
    "--allow unknown-node:T* --deny unknown-node:Tier",
    1,
    "3 errors, 1 warning"
)]
fn the_narrowest_option_decides(#[case] options: &str, #[case] status: i32, #[case] tally: &str) {
    let ran = check(options, MODEM);
    let summary = format!("<stdin>: {tally} (xml, andsf-r12)");
    assert_eq!(
        (ran.status, ran.stdout.lines().last()),
        (status, Some(&*summary))
    );
}

#[rstest]
#[case("--allow unknown-nod", "did you mean unknown-node?")]
#[case("--deny warning", "did you mean warnings?")]
#[case("--allow warnings", "the codes are xml-malformed, ")]
#[case("--deny warnings:Name", "warnings takes no node")]
#[case("--allow unknown-node:", "has to follow the colon")]
#[case("--allow unknown-node:[a", "no pattern")]
#[case(
    "--allow bad-value --deny bad-value",
    "bad-value is both allowed and denied"
)]
fn a_wrong_option_checks_nothing(#[case] options: &str, #[case] said: &str) {
    let ran = check(options, MODEM);
    assert_eq!((ran.status, ran.stdout.as_str()), (2, ""));
    assert!(ran.stderr.contains(said), "{}", ran.stderr);
}

#[rstest]
fn an_unread_file_is_never_clean(#[values("text", "json", "sarif")] format: &str) {
    let ran = check(
        &format!("--allow xml-malformed --format {format}"),
        "<ANDSF>",
    );
    assert_eq!(ran.status, 2);
    assert!(ran.stdout.contains("ends before"), "{}", ran.stdout);
    assert_eq!(
        ran.stderr,
        "warning: --allow xml-malformed allowed nothing\n"
    );
}

#[test]
fn curly_quotes_are_read_and_not_clean() {
    let ran = check("", "<?xml version=“1.0”?><ANDSF><name>n</name></ANDSF>");
    assert_eq!(ran.status, 1);
    assert!(
        ran.stdout.ends_with("1 error, 1 warning (xml, andsf-r9)\n"),
        "{}",
        ran.stdout
    );
}

#[test]
fn repeats_are_folded_and_name_their_rules() {
    insta::assert_snapshot!(check("--deny warnings", MODEM).stdout);
}

#[test]
fn a_long_fold_is_cut_and_other_values_stay_apart() {
    let rules = (0..30).map(|n| format!("<r{n}><Roaming>{}</Roaming></r{n}>\n", 2 + n / 29));
    let rules = String::from_iter(rules);
    let ran = check("", &format!("<ANDSF><Policy>\n{rules}</Policy></ANDSF>"));
    assert_eq!(ran.stdout.matches("error[missing-node]").count(), 3);
    assert_eq!(ran.stdout.matches("error[bad-value]").count(), 2);
    assert!(
        ran.stdout.contains("repeats: 29 more, at 3:2, 4:2, "),
        "{}",
        ran.stdout
    );
    assert!(
        ran.stdout.contains(" 12:2 and 19 others\n"),
        "{}",
        ran.stdout
    );
    assert!(ran.stdout.contains("<stdin>: 120 errors"), "{}", ran.stdout);
}

#[test]
fn json_keeps_every_finding_with_its_ruling() {
    let ran = check(
        "--format json --allow unknown-node:Sticky --deny warnings",
        MODEM,
    );
    let file = &ran.json()["files"][0];
    assert_eq!(
        json!([file["errors"], file["warnings"], file["allowed"]]),
        json!([2, 0, 2])
    );
    let findings = file["findings"].as_array().unwrap();
    let members = ["severity", "allowed_by", "denied_by", "ignored_rule"];
    let rows = findings
        .iter()
        .map(|finding| members.map(|name| &finding[name]));
    let list = "ANDSF/ISRP/home/ForServiceBased";
    let expected = json!([
        ["error", null, "warnings", null],
        ["error", null, null, null],
        [
            "error",
            "unknown-node:Sticky",
            null,
            format!("{list}/voice")
        ],
        ["error", "unknown-node:Sticky", null, format!("{list}/mms")],
    ]);
    assert_eq!(json!(Vec::from_iter(rows)), expected);
    let message = findings[3]["message"].as_str().unwrap();
    assert!(message.contains(&format!("ignores the whole rule {list}/mms")));
}

/// V12.2.0 4.1.1 to 4.1.6. The leaf `X` stands at the end of the path.
#[rstest]
#[case("", Some("only this node (TS 24.312 V12.2.0 4.1.1)"))]
#[case(
    "Policy/r",
    Some("the whole rule ANDSF/Policy/r (TS 24.312 V12.2.0 4.1.2)")
)]
#[case("Policy/ISRP/TimeOfDay/t", Some("the whole rule ANDSF/Policy/ISRP ("))]
#[case(
    "DiscoveryInformation/d/AccessNetworkArea",
    Some("only this node (TS 24.312 V12.2.0 4.1.3)")
)]
#[case("ISRP/i", Some("only this node (TS 24.312 V12.2.0 4.1.5)"))]
#[case(
    "ISRP/i/ForFlowBased/f/IPFlow/p",
    Some("the whole rule ANDSF/ISRP/i/ForFlowBased/f (")
)]
#[case(
    "ISRP/i/ForNonSeamlessOffload/o",
    Some("Offload/o (TS 24.312 V12.2.0 4.1.5)")
)]
#[case("UE_Location", None)]
#[case("UE_Profile/p", None)]
fn the_effect_of_an_unknown_node_hangs_on_its_place(
    #[case] path: &str,
    #[case] said: Option<&str>,
) {
    let names = path.rsplit('/').filter(|name| !name.is_empty());
    let inside = names.fold("<X>1</X>".into(), |inside: String, name| {
        format!("<{name}>{inside}</{name}>")
    });
    let out = check("", &format!("<ANDSF>{inside}</ANDSF>")).stdout;
    assert!(out.contains("error[unknown-node]: \"X\""), "{out}");
    let effect = out.lines().find(|line| line.contains("= effect: "));
    assert_eq!(effect.is_some(), said.is_some(), "{out}");
    assert!(
        effect
            .unwrap_or_default()
            .contains(said.unwrap_or_default()),
        "{out}"
    );
}

#[test]
fn a_node_that_release_12_knows_has_no_effect_there() {
    let out = check("--spec andsf-r9", MODEM).stdout;
    assert!(
        out.contains("\"ISRP\" is not a node") && !out.contains("effect"),
        "{out}"
    );
}

#[test]
fn many_files_end_in_a_table() {
    let folder = tempfile::tempdir().unwrap();
    let modem = MODEM.replace('#', RULE);
    let other = modem.replace("Tier", "Rank").replace("name>", "Name>");
    for (name, text) in [("a", &*modem), ("b", &modem), ("c", &other), ("d", "<")] {
        fs::write(folder.path().join(format!("{name}.xml")), text).unwrap();
    }
    let folder = folder.path().to_str().unwrap();
    let ran = moconform(&["check", folder, "--allow", "unknown-node:Tier"], "");
    assert_eq!(ran.status, 2);
    insta::assert_snapshot!(ran.stdout.split_once("d.xml: not read\n").unwrap().1);
}
