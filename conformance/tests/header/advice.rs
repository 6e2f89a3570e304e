//! What `inspect` adds for a person, and the help in the messages of the rules.

use moconform_reference::pani::{self, HeaderName, Origin, Sender, Value};
use moconform_reference::{Code, Spec};
use rstest::rstest;

use crate::shown;

const PANI: HeaderName = HeaderName::AccessNetworkInfo;

fn said(header: HeaderName, value: &str, origin: Origin) -> String {
    let inspection = pani::inspect(header, value, None, origin);
    shown(value, &inspection.decoded.findings)
}

#[rstest]
#[case::eci_without_its_zero(
    "3GPP-E-UTRAN-FDD;utran-cell-id-3gpp=3114800002ABC123",
    "warning[unlikely-mnc] the length gives the MNC 48, but MCC 311 has three-digit MNCs, and TAC \
     0000 is reserved, so a digit is probably missing"
)]
#[case::nci_without_its_zero(
    "3GPP-NR-TDD;utran-cell-id-3gpp=302720A1B2C312345678",
    "MNC 72, but MCC 302 has three-digit MNCs, so a digit is probably missing"
)]
#[case::padded_mnc(
    "3GPP-GERAN;cgi-3gpp=26200112345678",
    "MNC 001, but MCC 262 has no three-digit MNC that is known here, so there is probably a digit"
)]
#[case::lac(
    "3GPP-UTRAN;utran-sai-3gpp=00101FFFE0001",
    "warning[reserved-value] LAC FFFE is reserved for a UE that has no valid area (TS 23.003 \
     V18.8.0 4.1; reading pani-reserved-area-code)"
)]
#[case::tac("3GPP-E-UTRAN;utran-cell-id-3gpp=0010100000000101", "V18.8.0 19.4.2.3")]
#[case::tac_of_5gs(
    "3GPP-NR;utran-cell-id-3gpp=00101FFFFFE000000101",
    "TAC FFFFFE is reserved for a UE that has no valid area (TS 23.003 V18.8.0 28.6"
)]
#[case::age(
    "3GPP-WLAN;cell-info-age=+5",
    r#""+5": warning[bad-value] cell-info-age is a number"#
)]
#[case::country("3GPP-WLAN;country=GBR", "country is the two letters")]
#[case::address("3GPP-WLAN;ue-ip=192.0.2", "ue-ip is an IP address")]
#[case::port("3GPP-WLAN;ue-port=65536", "ue-port is a port")]
#[case::flag("3GPP-WLAN;sbc-domain", "found none")]
fn what_is_unlikely_gets_one_warning_that_no_operation_sees(
    #[case] value: &str,
    #[case] says: &str,
) {
    let said = said(PANI, value, Origin::Unknown);
    assert!(said.contains(says) && said.lines().count() == 1, "{said}");
    assert_eq!(pani::decode(Spec::Pani5g, value).findings, []);
    let validated = pani::validate(Spec::Pani5g, value, Sender::PCscf);
    assert_eq!(validated.findings, []);
}

#[rstest]
#[case::three_digits("3GPP-GERAN;cgi-3gpp=31041012345678")]
#[case::two_digits("3GPP-GERAN;cgi-3gpp=2620112345678")]
#[case::india_has_two("3GPP-GERAN;cgi-3gpp=4055112345678")]
#[case::and_three("3GPP-GERAN;cgi-3gpp=40585412345678")]
#[case::test_network("3GPP-GERAN;cgi-3gpp=00100112345678")]
#[case::private_network("3GPP-GERAN;cgi-3gpp=99999912345678")]
#[case::largest_lac("3GPP-GERAN;cgi-3gpp=00101FFFF0000")]
#[case::reserved_only_in_16_bits("3GPP-NR;utran-cell-id-3gpp=0010100FFFE000000101")]
#[case::no_plmn("3GPP2-1X;ci-3gpp2=00000000000000")]
fn a_likely_identity_gets_no_warning(#[case] value: &str) {
    assert_eq!(said(PANI, value, Origin::Unknown), "");
}

#[rstest]
#[case("2031-07-01T23:59:59+05:30", r#"send local-time-zone="UTC+05:30""#)]
#[case("2031-07-01T08:00:00.250-0330", r#"send local-time-zone="UTC-03:30""#)]
#[case("2031-07-01T08:00:00Z", r#"send local-time-zone="UTC+00:00""#)]
#[case("2031-07-01T08:00:00+14:00", "the hours are 00 to 13")]
#[case("2031-07-01 08:00:00", "it has the form UTC+hh:mm")]
fn a_time_stamp_is_named_with_the_value_to_send(#[case] stamp: &str, #[case] advice: &str) {
    let value = format!("3GPP-WLAN;local-time-zone=\"{stamp}\"");
    let said = shown(&value, &pani::decode(Spec::PaniBase, &value).findings);
    assert!(
        said.contains("error[bad-value]") && said.contains("is a time stamp"),
        "{said}"
    );
    assert!(said.contains(advice), "{said}");
}

#[rstest]
fn other_text_is_no_time_stamp(#[values("Europe/Paris", "2031-07-01", "+01:00")] text: &str) {
    let value = format!("3GPP-WLAN;local-time-zone=\"{text}\"");
    assert!(said(PANI, &value, Origin::Unknown).contains("does not have the form"));
}

#[test]
fn a_newer_access_is_not_blamed_on_one_release() {
    let said = said(PANI, "EXAMPLE-RADIO", Origin::Unknown);
    let says = "no release known here (pani-base, pani-5g or pani-r18) lists the access \
        \"EXAMPLE-RADIO\"; the grammar admits any token, so it may be from a later one (";
    assert!(said.contains(says), "{said}");
}

#[test]
fn the_parameters_of_real_networks_are_decoded() {
    let value = "3GPP-WLAN;Cell-Info-Age=090;country=ch;ue-ip=[2001:db8::7];ue-port=\"5062\";x=1";
    let decoded = pani::inspect(PANI, value, None, Origin::Unknown).decoded;
    let extensions = decoded.entries[0].extensions().iter();
    let values: Vec<_> = extensions
        .map(|other| other.practice().map(|practice| practice.value))
        .collect();
    let expected: [Option<Value>; 5] = [
        Some(90.into()),
        Some("CH".into()),
        Some("2001:db8::7".into()),
        Some(5062.into()),
        None,
    ];
    assert_eq!((values, decoded.findings), (expected.to_vec(), vec![]));
}

#[test]
fn only_a_sister_header_may_have_bare_time_stamps() {
    let value =
        r#"3GPP-GERAN;cgi-3gpp=0010100010002;"2031-07-01T08%3A00%3A00Z"; "2031-07-01T09:00:00Z""#;
    let sister = HeaderName::LastAccessNetworkInfo;
    let decoded = pani::inspect(sister, value, None, Origin::Unknown).decoded;
    assert_eq!(decoded.findings, []);
    let stamps = decoded.entries[0].extensions().iter();
    let stamps: Vec<_> = stamps.map(|one| one.practice().unwrap().value).collect();
    assert_eq!(
        stamps,
        ["2031-07-01T08:00:00Z".into(), "2031-07-01T09:00:00Z".into()]
    );
    assert!(said(PANI, value, Origin::Unknown).contains("error[header-syntax]"));
}

#[test]
fn a_sister_header_has_no_verdict_by_the_rules_of_another() {
    let (value, ue) = (
        "3GPP-E-UTRAN;utran-cell-id-3gpp=1",
        Origin::Stated(Sender::Ue),
    );
    let findings = |header| pani::inspect(header, value, None, ue).decoded.findings;
    let kinds = [PANI, HeaderName::LastAccessNetworkInfo].map(|header| {
        Vec::from_iter((findings(header).iter()).map(|finding| (finding.code, finding.is_error())))
    });
    assert_eq!(
        kinds,
        [
            vec![(Code::SenderNotAllowed, true), (Code::BadLength, true)],
            vec![(Code::BadLength, false)]
        ]
    );
}

#[rstest]
#[case::stated("IEEE-802.11", Origin::Stated(Sender::Ue), "error[missing")]
#[case::inferred("IEEE-802.11", Origin::Inferred(Sender::Ue, ""), "warning[missing")]
#[case::demanded("DVB-RCS2", Origin::Inferred(Sender::Ue, ""), "error[missing")]
#[case::forbidden("GSTN", Origin::Inferred(Sender::Ue, ""), "error[sender-not-allowed")]
fn an_inferred_sender_fails_only_on_what_a_clause_demands(
    #[case] value: &str,
    #[case] origin: Origin,
    #[case] says: &str,
) {
    let said = said(PANI, value, origin);
    assert!(said.contains(says), "{said}");
}
