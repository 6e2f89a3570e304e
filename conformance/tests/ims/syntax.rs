//! Which values are valid, and which of those answers hang on a reading.

use moconform_reference::Document;
use moconform_reference::Spec::{self, ImsR8, ImsR14};
use rstest::rstest;
use serde_json::json;

use crate::read_account;

const DOMAIN: &str = "domain-name-form";
const IDENTITY: &str = "ims-identity-form";
const IP: &str = "ip-address-spelling";
const URN: &str = "ims-urn-form";

/// Whether the document is valid, and the readings behind that.
fn verdict(document: &Document) -> (bool, String) {
    let ids: Vec<_> = document
        .readings()
        .iter()
        .map(|reading| reading.id())
        .collect();
    (document.findings().is_empty(), ids.join(" "))
}

#[rstest]
#[case("sip:a;b?c@example.com", true, "")]
#[case("sip:+15555550100@example.com;user=phone", true, "")]
#[case("tel:0100;phone-context=example.com", true, "")]
#[case("sip::+15555550100@example.com", false, "")]
#[case("sip:a:b:c@example.com", false, "")]
#[case("sip:a#b@example.com", false, "")]
#[case("sip:a@example.com;;user=phone", false, "")]
#[case("sip:a@example.com;user=@hone", false, "")]
#[case("sip:a@example.com;user==phone", false, "")]
#[case("sip:a@example.com;lr;LR", false, "")]
#[case("sip:a@example.com?subject", false, "")]
#[case("sip:a@example.9om", false, "")]
#[case("tel:+15555550100;", false, "")]
#[case("sip:a@192.00.2.1", false, IP)]
#[case("sip:a@[1:2:3]", false, IP)]
#[case("sip:example.com", true, IDENTITY)]
#[case("sips:a@example.com", true, IDENTITY)]
#[case("sip:a:b@example.com", true, IDENTITY)]
#[case("sip:a@example.com?subject=&to=b", true, IDENTITY)]
#[case("sip:+1555G@example.com;user=phone", true, IDENTITY)]
#[case("sip:+1555@example.com", true, IDENTITY)]
#[case("tel:+1234567890123456", true, IDENTITY)]
fn public_identities(#[case] uri: &str, #[case] valid: bool, #[case] reading: &str) {
    let list = json!({"Public_user_identity_List": [{"Public_user_identity": uri}]});
    assert_eq!(
        verdict(&read_account(ImsR14, list)),
        (valid, reading.into())
    );
}

#[rstest]
#[case(ImsR8, "Private_user_identity", r"a.b\@c@example.com", true, "")]
#[case(ImsR8, "Private_user_identity", "us:r@example.com", false, "")]
#[case(ImsR8, "Private_user_identity", "a..b@example.com", false, "")]
#[case(ImsR8, "Private_user_identity", "user@examplecom", false, "")]
#[case(ImsR14, "Home_network_domain_name", "example.9om", true, DOMAIN)]
#[case(ImsR14, "Home_network_domain_name", "example.com.", false, DOMAIN)]
#[case(ImsR14, "Home_network_domain_name", "192.0.2.1", false, "")]
#[case(ImsR8, "P-CSCF_Address", "G92.0.2.1", false, DOMAIN)]
#[case(ImsR8, "P-CSCF_Address", "192.0.21", false, DOMAIN)]
#[case(ImsR14, "P-CSCF_Address", "192.0.21", false, "")]
#[case(ImsR14, "P-CSCF_Address", "192.00.2.1", false, IP)]
#[case(ImsR8, "P-CSCF_Address", "192.0.2.256", false, "")]
fn names_and_addresses(
    #[case] spec: Spec,
    #[case] leaf: &str,
    #[case] value: &str,
    #[case] valid: bool,
    #[case] reading: &str,
) {
    let document = read_account(spec, json!({leaf: value}));
    assert_eq!(verdict(&document), (valid, reading.into()));
}

#[rstest]
#[case("urn:example::ch@t", true, "")]
#[case("urn:-example:chat", false, "")]
#[case("urn:example:[chat]", false, "")]
#[case("urn:e:ample:chat", true, URN)]
#[case("urn:urn:7:3gpp-service.ims.icsi.mmtel", true, URN)]
#[case("urn:urn-7:3gpp-service.ims.icsi..mmtel", true, URN)]
fn service_identifiers(#[case] urn: &str, #[case] valid: bool, #[case] reading: &str) {
    let document = read_account(ImsR14, json!({"ICSI_List": [{"ICSI": urn}]}));
    assert_eq!(verdict(&document), (valid, reading.into()));
}
