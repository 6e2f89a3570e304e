use moconform_reference::server_name::{ServerName, home_plmn};
use moconform_reference::{Code, Spec};
use rstest::rstest;

use crate::shown;

#[rstest]
#[case::plain("policy.example.com", None)]
#[case::longest(&"a".repeat(59), None)]
#[case::too_long(&"a".repeat(60), Some(Code::BadLength))]
#[case::prefix("RNC1", Some(Code::ReservedLabel))]
#[case::prefix_later("a.rnc1", None)]
#[case::gprs("a.gprs", Some(Code::ReservedLabel))]
#[case::inside_a_label("myandsf.a", Some(Code::ReservedLabel))]
#[case::apn("w-apn.a", Some(Code::ReservedLabel))]
#[case::wildcard("*", Some(Code::BadLabel))]
#[case::empty_label("a..b", Some(Code::BadLabel))]
fn checks_a_functional_identifier(#[case] function: &str, #[case] fault: Option<Code>) {
    let built = ServerName::build(Spec::AndsfSnDraft, "00101".parse().unwrap(), Some(function));
    assert_eq!(built.err().map(|findings| findings[0].code), fault);
}

#[rstest]
#[case("001012345678901", 2, Ok("00101"))]
#[case("001012345678901", 3, Ok("001012"))]
#[case("001012345678901", 4, Err(Code::OutOfRange))]
#[case("0010123456789012", 2, Err(Code::BadLength))]
#[case("0010", 2, Err(Code::BadLength))]
#[case("0010é2345", 2, Err(Code::BadValue))]
fn finds_the_plmn_in_an_imsi(
    #[case] imsi: &str,
    #[case] digits: i64,
    #[case] plmn: Result<&str, Code>,
) {
    let found = home_plmn(imsi, digits);
    assert_eq!(
        found
            .as_ref()
            .map(|plmn| plmn.as_str())
            .map_err(|finding| finding.code),
        plmn
    );
}

#[rstest]
#[case::whole(b"\x05andsf\x06mnc001\x06mcc001\x03pub\x0b3gppnetwork\x03org", true)]
#[case::terminated(b"\x05andsf\x06mnc001\x06mcc001\x03pub\x0b3gppnetwork\x03org\0", false)]
#[case::cut(b"\x05andsf\x06mnc001\x06mcc001\x03pub\x0b3gppnetwork\x04org", false)]
#[case::dot_in_a_label(b"\x05andsf\x06mnc001\x06mcc001\x03pub\x0f3gppnetwork.org", false)]
fn reads_the_label_encoding(#[case] wire: &[u8], #[case] valid: bool) {
    let again = ServerName::from_wire(Spec::AndsfSnR18, wire)
        .ok()
        .map(|name| name.to_wire());
    assert_eq!(again.as_deref(), valid.then_some(wire));
}

#[test]
fn names_each_bad_label() {
    let name = "lac-.andsf.mnc01.mcc001.pub.3gppnetwork.org";
    insta::assert_snapshot!(shown(name, &ServerName::parse(Spec::AndsfSnDraft, name).unwrap_err()), @r#"
    "mnc01": error[bad-label] expected the label "mnc" and three digits, found "mnc01" (TS 23.003 draft X.2.3)
    "lac-": error[bad-label] the label "lac-" starts or ends with a hyphen (TS 23.003 draft X.2.1)
    "lac-": error[reserved-label] the functional identifier "lac-" may not start with "lac" (TS 23.003 draft X.2.2)
    "#);
}
