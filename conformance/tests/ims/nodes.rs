use moconform_reference::Code::{
    self, BadValue, LeafConflict, OutOfRange, ReservedValue, UnknownNode,
};
use moconform_reference::Spec::{self, ImsR8, ImsR14};
use moconform_reference::schema;
use rstest::rstest;
use serde_json::{Value, json};

use crate::{lines, read_account};

fn fault(spec: Spec, changes: Value) -> Option<Code> {
    let document = read_account(spec, changes);
    assert!(
        document.findings().len() <= 1,
        "{}",
        lines(document.findings())
    );
    document.findings().first().map(|finding| finding.code)
}

#[rstest]
#[case(ImsR8, "Timer_T1", json!(4_294_967_295_u32), None)]
#[case(ImsR8, "Timer_T1", json!(4_294_967_296_u64), Some(OutOfRange))]
#[case(ImsR8, "AppID", json!("3GPP_IMS"), Some(BadValue))]
#[case(ImsR8, "Voice_Domain_Preference", json!(4), None)]
#[case(ImsR14, "Voice_Domain_Preference", json!(4), Some(UnknownNode))]
#[case(ImsR14, "Voice_Domain_Preference_UTRAN", json!(4), Some(OutOfRange))]
#[case(ImsR8, "P-CSCF_Address", json!("pcscf.3gpp"), None)]
#[case(ImsR14, "P-CSCF_Address", json!("pcscf.3gpp"), Some(BadValue))]
#[case(ImsR8, "P-CSCF_Address", json!("example.com."), Some(BadValue))]
#[case(ImsR14, "P-CSCF_Address", json!("example.com."), None)]
#[case(ImsR14, "P-CSCF_Address", json!("2001:db8::1"), Some(BadValue))]
#[case(ImsR14, "Private_user_identity", json!("a@b@example.com"), Some(BadValue))]
#[case(ImsR14, "ICSI_List", json!([{"ICSI": "mmtel"}]), Some(BadValue))]
#[case(ImsR14, "Media_type_restriction_policy", json!([{"Media_type": "video/H264"}]), Some(BadValue))]
#[case(ImsR14, "Media_type_restriction_policy", json!([{"Media_type": "text", "IP-CAN": 4}]), Some(ReservedValue))]
fn a_value_is_judged_by_its_release(
    #[case] spec: Spec,
    #[case] node: &str,
    #[case] value: Value,
    #[case] expected: Option<Code>,
) {
    assert_eq!(fault(spec, json!({node: value})), expected);
}

#[rstest]
#[case("SIPS:user@[2001:db8::1]:5061;transport=tcp", true)]
#[case("sip:+1555;npdi@example.com;user=phone", true)]
#[case("sip:a%20b@192.0.2.1", true)]
#[case("tel:+1-555-(0100)", true)]
#[case("tel:*21#;phone-context=+1555", true)]
#[case("tel:0100", false)]
#[case("tel:+", false)]
#[case("sip:", false)]
#[case("sip:@example.com", false)]
#[case("sip:a%2@example.com", false)]
#[case("sip:user@example.com:port", false)]
#[case("user@example.com", false)]
fn public_identities_are_sip_or_tel_uris(#[case] identity: &str, #[case] valid: bool) {
    let list = json!({"Public_user_identity_List": [{"Public_user_identity": identity}]});
    assert_eq!(fault(ImsR14, list), (!valid).then_some(BadValue));
}

#[rstest]
fn an_address_has_to_be_of_its_type(
    #[values(("example.com", "FQDN"), ("192.0.2.1", "IPv4"), ("2001:db8::1", "IPv6"))] address: (
        &str,
        &str,
    ),
    #[values("FQDN", "IPv4", "IPv6")] stated: &str,
) {
    let list = json!({"LBO_P-CSCF_Address": [{"Address": address.0, "AddressType": stated}]});
    assert_eq!(
        fault(ImsR8, list),
        (address.1 != stated).then_some(LeafConflict)
    );
}

#[rstest]
#[case(ImsR8, "LBO_P-CSCF_Address", false)]
#[case(ImsR14, "LBO_P-CSCF_Address", true)]
#[case(ImsR14, "ICSI_List", false)]
#[case(ImsR14, "Name", false)]
#[case(ImsR14, "Timer_T1", true)]
fn access_types_follow_the_prose(
    #[case] spec: Spec,
    #[case] node: &str,
    #[case] replaceable: bool,
) {
    let account = schema::of(spec).unwrap().root().item().unwrap();
    assert_eq!(account.child(node).unwrap().is_replaceable(), replaceable);
}

#[rstest]
#[case(json!({"RegRetryBaseTime": 30, "Media_type_restriction_policy": [{"Media_type": "text"}]}), &[])]
#[case(json!({"RegRetryMaxTime": 0}), &["ims-retry-range"])]
#[case(json!({"Media_type_restriction_policy": [{"Media_type": "image"}]}), &["ims-media-types"])]
fn a_valid_account_may_hang_on_a_reading(#[case] changes: Value, #[case] expected: &[&str]) {
    let ids: Vec<_> = read_account(ImsR14, changes)
        .readings()
        .iter()
        .map(|reading| reading.id())
        .collect();
    assert_eq!(ids, expected);
}

#[test]
fn messages_name_the_cause() {
    let changes = json!({
        "P-CSCF_Address": "example.com:5060",
        "Public_user_identity_List": [{"Public_user_identity": "sip: user@example.com"}],
        "LBO_P-CSCF_Address": [
            {"Address": "192.0.2.1", "AddressType": "FQDN"},
            {"Address": "192.0.2.256", "AddressType": "IPv4"},
            {"Address": "[2001:db8::1]", "AddressType": "IPv6"},
        ],
    });
    insta::assert_snapshot!(lines(read_account(ImsR14, changes).findings()));
}
