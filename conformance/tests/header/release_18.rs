use moconform_reference::Spec::{self, Pani5g, PaniBase, PaniR18};
use moconform_reference::pani::{self, HeaderName, Origin, Rules, Sender};
use moconform_reference::{Code, Finding};
use rstest::rstest;

use super::shown;

#[rstest]
#[case("3GPP-E-UTRAN-ProSe-UNR;utran-cell-id-3gpp=1112276B4321", Pani5g, None)]
#[case("3GPP-NR-SAT;utran-cell-id-3gpp=00101000001000000101", PaniR18, None)]
#[case("3GPP-E-UTRAN;eps-fallback=1", PaniR18, None)]
#[case("3GPP-E-UTRAN;eps-fallback=7", PaniR18, Some(Code::OutOfRange))]
#[case(
    "3GPP-WLAN;UE-local-IP-address=192.0.2.1",
    PaniR18,
    Some(Code::BadValue)
)]
#[case("3GPP-WLAN;local-time-zone=\"UTC+14:00\"", Pani5g, None)]
// To a later release the old name is an extension, which would hide the fault.
#[case("3GPP-UTRAN;utran-sai-id-3gpp=1", PaniBase, Some(Code::BadLength))]
fn a_value_is_read_by_a_release_that_knows_its_parameters(
    #[case] value: &str,
    #[case] spec: Spec,
    #[case] error: Option<Code>,
) {
    let inspection = pani::inspect(HeaderName::AccessNetworkInfo, value, None, Origin::Unknown);
    let found = inspection
        .decoded
        .findings
        .into_iter()
        .find(Finding::is_error);
    assert_eq!(
        (inspection.spec, found.map(|found| found.code)),
        (spec, error)
    );
}

#[rstest]
#[case(None, true)]
#[case(Some(PaniR18), true)]
#[case(Some(Pani5g), false)]
fn cellular_network_info_has_rules_from_release_18(
    #[case] spec: Option<Spec>,
    #[case] is_error: bool,
) {
    let value = "3GPP-GERAN;cgi-3gpp=00101";
    let inspection = pani::inspect(
        HeaderName::CellularNetworkInfo,
        value,
        spec,
        Origin::Unknown,
    );
    assert_eq!(inspection.decoded.findings[0].is_error(), is_error);
}

#[test]
fn findings_cite_the_text_that_the_value_is_held_to() {
    let findings = |rules: Rules, value| shown(value, &rules.validate(value, Sender::Ue).findings);
    let access = findings(
        Rules::of(PaniR18),
        "3GPP-WLAN;daylight-saving-time=01;eps-fallback=0",
    );
    let cellular = findings(
        Rules::CELLULAR,
        "3GPP-GERAN;cgi-3gpp=1;cell-info-age=-1,ADSL",
    );
    insta::assert_snapshot!(access + &cellular, @r#"
    "3GPP-WLAN": error[sender-not-allowed] 3GPP-WLAN is an access class, which only a P-CSCF, an MSC server or an AS sends; the sender is ue (TS 24.229 V18.4.0 7.2A.4.2)
    "daylight-saving-time": error[sender-not-allowed] a UE never sends daylight-saving-time (TS 24.229 V18.4.0 7.2A.4.2)
    "01": error[bad-value] daylight-saving-time takes 00, 01 or 02 in quotes; found "01" without quotes (TS 24.229 V18.4.0 7.2A.4.3 rule 18)
    "eps-fallback": error[sender-not-allowed] only a P-CSCF sends eps-fallback; the sender is ue (TS 24.229 V18.4.0 7.2A.4.2)
    "1": error[bad-length] cgi-3gpp "1" has 1 digit; 3GPP-GERAN takes 13 or 14 (mcc 3, mnc 2 or 3, lac 4, ci 4) (TS 24.229 V18.4.0 7.2.15.3 rule 2)
    "-1": error[bad-value] cell-info-age takes 1 to 9 decimal digits without quotes; found "-1" without quotes (TS 24.229 V18.4.0 7.2.15.7)
    "ADSL": error[header-syntax] Cellular-Network-Info has just one entry (TS 24.229 V18.4.0 7.2.15.7)
    "ADSL": error[unknown-access] "ADSL" is no access type of Cellular-Network-Info (TS 24.229 V18.4.0 7.2.15.3 rule 1; reading pani-unlisted-access)
    "#);
}
