//! Which values are valid, and which of those answers hang on a reading.

use moconform_reference::{Document, ReadOptions, Spec};
use rstest::rstest;
use serde_json::{Value, json};

const DOMAIN: &str = "domain-name-form";
const IP: &str = "ip-address-spelling";
const TIME: &str = "time-spelling";

/// Whether a Release 12 object with these members is valid, and the readings behind that.
fn verdict(members: Value) -> (bool, String) {
    let options = ReadOptions::new(Some(Spec::AndsfR12), None, None);
    let document = Document::read(&json!({"ANDSF": members}).to_string(), &options).unwrap();
    let ids: Vec<_> = document
        .readings()
        .iter()
        .map(|reading| reading.id())
        .collect();
    (document.findings().is_empty(), ids.join(" "))
}

#[rstest]
#[case("DomainName", "example.org", true, "")]
#[case("DomainName", "example.9rg", true, DOMAIN)]
#[case("DomainName", "example.org.", true, DOMAIN)]
#[case("DomainName", "ex@mple.org", false, DOMAIN)]
#[case("DomainName", "example..org", false, "")]
#[case("APN", "9ms", true, "")]
#[case("APN", "mms.example.9om", true, DOMAIN)]
#[case("APN", "gprs", false, "")]
#[case("StartDestIPaddress", "::ffff:192.0.2.01", false, IP)]
#[case("StartDestIPaddress", "2001:db8::/128", false, IP)]
#[case("StartDestIPaddress", "2001:db8:::", false, "")]
fn flow_descriptions(
    #[case] leaf: &str,
    #[case] value: &str,
    #[case] valid: bool,
    #[case] reading: &str,
) {
    let flow = json!({
        "IPFlow": [{"AddressType": "IPv6", leaf: value}], "RulePriority": 1,
        "RoutingRule": [{"AccessTechnology": 1, "AccessNetworkPriority": 1}],
    });
    let tree = json!({"ISRP": [{"PLMN": "00101", "ForFlowBased": [flow]}]});
    assert_eq!(verdict(tree), (valid, reading.into()));
}

#[rstest]
#[case("0630", "20260301", true, "")]
#[case("T06:30", "2026-03-01", true, TIME)]
#[case("24:00", "2026-03-01", true, TIME)]
#[case("06", "2026-03-01", true, TIME)]
#[case("06:30", "2026-060", true, TIME)]
#[case("06:30", "2026-03", false, TIME)]
#[case("06:30", "2026-0301", false, "")]
fn times_and_dates(
    #[case] time: &str,
    #[case] date: &str,
    #[case] valid: bool,
    #[case] reading: &str,
) {
    let rule = json!({
        "RulePriority": 1, "PLMN": "00101",
        "PrioritizedAccess": [{"AccessTechnology": 1, "AccessNetworkPriority": 1}],
        "TimeOfDay": [{"TimeStart": time, "TimeStop": "22:00", "DateStart": date, "DateStop": "2026-12-31"}],
    });
    assert_eq!(verdict(json!({"Policy": [rule]})), (valid, reading.into()));
}
