//! What `moconform header` says of messages and logs.

use rstest::rstest;
use serde_json::{Value, json};

use crate::moconform;

const FROM_A_UE: &str = "\
09:15 <- INVITE tel:+15550100 SIP/2.0
09:15 <- Via: SIP/2.0/TCP 192.0.2.7
09:15 <- Security-Verify: ipsec-3gpp
09:15 <- P-Access-Network-Info: GPON;
09:16 <-   network-provided
09:16 <- Cellular-Network-Info: 3GPP-GERAN;cgi-3gpp=0010100010002;cell-info-age=42
09:16 <-
09:17 checked P-Access-Network-Info
";

#[test]
fn a_log_shows_the_sender_the_other_header_and_what_was_skipped() {
    let (status, output) = moconform(&["header", "-"], FROM_A_UE);
    assert_eq!(status, Some(1));
    insta::assert_snapshot!(output, @"
    GPON;  network-provided
      line 4: refused as pani-base
      sender: ue, told from the message (one Via and Security-Verify)
      GPON, network-provided

    error[sender-not-allowed]: a UE never sends network-provided
     --> <stdin>:5:12
      |
    5 |   network-provided
      |   ^^^^^^^^^^^^^^^^
      |
      = clause: TS 24.229 7.2A.4.2

    3GPP-GERAN;cgi-3gpp=0010100010002;cell-info-age=42
      line 6: decoded as pani-r18
      header: Cellular-Network-Info
      3GPP-GERAN
        mcc            001
        mnc            01
        lac            1
        ci             2
        cell_info_age  42

    headers: 1 P-Access-Network-Info, 1 Cellular-Network-Info
    skipped 5 lines without a header value
    skipped 1 mention of a header's name with no value after it, first on line 8
    2 values, 1 with errors
    ");
}

#[rstest]
#[case::not_told(&["header", "-", "--no-sender"], 0, "2 values, 0 with errors")]
#[case::stated(&["header", "-", "--sender", "as"], 0, "2 values, 0 with errors")]
#[case::as_a_list(&["header", "-", "--read-as", "list"], 1, "8 values, 8 with errors")]
#[case::as_an_argument(&["header", FROM_A_UE], 1, "--> <argument>:5:12")]
#[case::words_as_an_argument(&["header", "not a value"], 1, "error[header-syntax]")]
fn an_option_overrules_what_the_input_suggests(
    #[case] args: &[&str],
    #[case] status: i32,
    #[case] says: &str,
) {
    let (found, output) = moconform(args, FROM_A_UE);
    assert!(found == Some(status) && output.contains(says), "{output}");
}

#[test]
fn json_names_the_header_and_the_sender() {
    let (_, output) = moconform(&["header", "-", "--format", "json"], FROM_A_UE);
    let lines: Vec<_> = output.lines().collect();
    let [first, second] = [0, 1].map(|at| serde_json::from_str::<Value>(lines[at]).unwrap());
    assert_eq!(
        json!([
            first["sender"],
            first["sender_sign"],
            first["findings"][0]["column"]
        ]),
        json!(["ue", "one Via and Security-Verify", 12])
    );
    let age = &second["entries"][0]["fields"]["cell_info_age"];
    assert_eq!(
        json!([second["header"], second["sender"], age]),
        json!(["Cellular-Network-Info", null, 42])
    );
    assert_eq!(lines[2], "skipped 5 lines without a header value");
}

const MANY: &str = "DOCSIS\nVDSL, ADSL\nGPON;;\nSDSL\nGPON\n";

#[test]
fn many_values_end_in_a_summary_by_finding() {
    let (status, summary) = moconform(&["header", "-", "--summary"], MANY);
    assert_eq!(status, Some(1));
    insta::assert_snapshot!(summary, @r#"
    values  finding                        first
         1  error[header-syntax]           line 3: expected a parameter name, found ";"
         2  warning[missing-parameter]     line 2: VDSL comes without dsl-location

    5 values, 1 with errors
    "#);
    assert!(moconform(&["header", "-"], MANY).1.ends_with(&summary));
}

#[test]
fn the_summary_is_one_object_in_json() {
    let (_, output) = moconform(&["header", "-", "--summary", "--format", "json"], FROM_A_UE);
    assert_eq!(
        serde_json::from_str::<Value>(&output).unwrap(),
        json!({
            "values": 2,
            "with_errors": 1,
            "headers": {"P-Access-Network-Info": 1, "Cellular-Network-Info": 1},
            "findings": [{
                "severity": "error",
                "code": "sender-not-allowed",
                "values": 1,
                "first_line": 4,
                "first_message": "a UE never sends network-provided",
            }],
            "skipped": {"lines": 5, "mentions": 1, "truncated": 0},
        })
    );
}

#[test]
fn a_finding_that_keeps_coming_takes_one_line() {
    let (_, output) = moconform(&["header", "-"], "VDSL\n".repeat(102));
    assert_eq!(output.matches(" --> <stdin>:").count(), 100);
    assert!(output.contains("\n<stdin>:102:1: warning[missing-parameter] VDSL comes without"));
}

#[rstest]
#[case::no_header(
    b"OPTIONS sip:a SIP/2.0\nTo: <sip:a>\n",
    "no header value: skipped 2 lines"
)]
#[case::only_cut(
    b"  [truncated]P-Access-Network-Info: GP",
    "1 value that Wireshark cut short"
)]
#[case::code_page(
    b"GPON\rGPON;x=\"\xe9\"",
    "<stdin>: line 2 holds bytes that are not UTF-8"
)]
#[case::compressed(b"\x1f\x8b\x08", "for example with `gzip -dc`")]
fn an_input_that_cannot_be_checked_is_no_pass(#[case] input: &[u8], #[case] says: &str) {
    let (status, output) = moconform(&["header", "-"], input);
    assert!(status == Some(2) && output.contains(says), "{output}");
}

/// The input is several times the memory that the command may allocate.
#[cfg(target_os = "linux")]
#[rstest]
#[case::log("", "P-Access-Network-Info: GPON", 0, "1 value, 0 with errors")]
#[case::list("GPON;", "GPON", 1, "2 values, 1 with errors")]
fn a_line_may_be_longer_than_the_memory(
    #[case] before: &str,
    #[case] after: &str,
    #[case] status: i32,
    #[case] says: &str,
) {
    let script = r#"{ printf %s "$1"; head -c 70000000 /dev/zero; printf '\n%s' "$2"; } |
        (ulimit -d 16000 && exec "$0" header -)"#;
    let output = std::process::Command::new("sh")
        .args(["-c", script, env!("CARGO_BIN_EXE_moconform"), before, after])
        .output()
        .unwrap();
    let printed = String::from_utf8_lossy(&output.stdout);
    assert!(
        output.status.code() == Some(status) && printed.contains(says),
        "{output:?}"
    );
}
