use moconform_reference::{Code, Document, ReadOptions, Spec, limits};
use rstest::rstest;
use serde_json::{Value, json};

use crate::{brief, lines, read};

const REQUIRED: &str = r#"<parm name="APPID" value="3GPP_IMS"/><parm name="APPREF" value="a"/>
    <parm name="TO-NAPID" value="ims"/><parm name="PDP_CONTEXTOPERPREF" value="0"/>
    <parm name="KEEP_ALIVE_ENABLED" value="1"/>"#;

fn applications(contents: &[&str]) -> String {
    let wrap = |content| format!("<characteristic type='APPLICATION'>{content}</characteristic>");
    format!(
        "<wap-provisioningdoc>{}</wap-provisioningdoc>",
        contents.iter().map(wrap).collect::<String>()
    )
}

fn with(more: &str) -> Document {
    read(Spec::ImsR14, applications(&[&format!("{REQUIRED}{more}")]))
}

#[test]
fn a_file_for_rcs_has_no_error_and_says_what_is_left_out() {
    let document = Document::read(include_str!("files/rcs.xml"), &ReadOptions::default()).unwrap();
    assert_eq!(document.spec(), Spec::ImsR14);
    insta::assert_snapshot!(format!(
        "{}{:#}",
        lines(document.findings()),
        document.to_json()
    ));
}

#[rstest]
#[case::other_access_point(
    "<characteristic type='ConRefs'><parm name='ConRef' value='b'/></characteristic>",
    "ConRefs", json!([{"ConRef": "ims"}, {"ConRef": "b"}]))]
#[case::same_access_point(
    "<characteristic type='ConRefs'><parm name='ConRef' value='ims'/></characteristic>",
    "ConRefs", json!([{"ConRef": "ims"}]))]
#[case::namesakes(
    "<characteristic type='ICSI_List'>
       <characteristic type='NODE'><parm name='ICSI' value='urn:example:a'/></characteristic>
       <characteristic type='NODE'><parm name='ICSI' value='urn:example:b'/></characteristic></characteristic>",
    "ICSI_List", json!([{"ICSI": "urn:example:a"}, {"ICSI": "urn:example:b"}]))]
#[case::repeated_leaf(
    "<characteristic type='PhoneContext_List'><parm name='PhoneContext' value='+1'/>
       <parm name='Public_user_identity' value='tel:+11'/><parm name='Public_user_identity' value='tel:+12'/>
     </characteristic>",
    "PhoneContext_List", json!([{"PhoneContext": "+1", "Public_user_identity": ["tel:+11", "tel:+12"]}]))]
#[case::nested(
    "<characteristic type='3GPP_IMS'><parm name='AppID' value='ap2001'/><parm name='Timer_T1' value='5'/></characteristic>",
    "Timer_T1", json!(5))]
#[case::padding("<parm name='NAME' value=' &#32;a  b\n'/>", "Name", json!(" a  b"))]
fn forms_of_real_files_are_read(#[case] more: &str, #[case] node: &str, #[case] value: Value) {
    let document = with(more);
    assert_eq!(document.findings(), []);
    assert_eq!(document.to_json()["3GPP_IMS"][0][node], value);
}

#[rstest]
#[case(
    "<parm name='TO-NAPID' value='b'/>",
    "repeated-node 3GPP_IMS/a/ConRefs"
)]
#[case(
    "<parm name='Keep_Alive_Enabled' value='1'/>",
    "repeated-node 3GPP_IMS/a/Keep_Alive_Enabled"
)]
#[case(
    "<parm name='TIMER_T1' value='soon'/>",
    "bad-value 3GPP_IMS/a/Timer_T1"
)]
#[case("<parm name='Turbo' value='1'/>", "unknown-node 3GPP_IMS/a/Turbo")]
#[case("<parm name='ICSI_List'/>", "wrong-format 3GPP_IMS/a/ICSI_List")]
#[case(
    "<characteristic type='TIMER_T1'/>",
    "wrong-format 3GPP_IMS/a/Timer_T1"
)]
#[case(
    "<characteristic type='Reliable_18x_policy'/>",
    "missing-node 3GPP_IMS/a/Reliable_18x_policy"
)]
#[case(
    "<characteristic type='LBO_P-CSCF_Address'><parm name='Address' value='example.com'/></characteristic>",
    "missing-node 3GPP_IMS/a/LBO_P-CSCF_Address/item-1/AddressType"
)]
#[case("<parm value='1'/>", "container-invalid -")]
#[case("<param name='NAME'><x/></param>", "container-invalid -")]
#[case("<parm name='NAME'>text</parm>", "container-invalid -")]
#[case("<parm name='NAME' val='text'/>", "passed-over -")]
fn each_fault_is_reported_once(#[case] more: &str, #[case] expected: &str) {
    assert_eq!(brief(with(more).findings()), expected);
}

#[test]
fn annex_b_decides_what_is_required() {
    let bare = "<parm name='APPID' value='urn:oma:mo:ext-3gpp-ims:1.0'/>";
    let document = read(
        Spec::ImsR8,
        applications(&[bare, REQUIRED, "<parm name='APPREF' value='a'/>"]),
    );
    insta::assert_snapshot!(lines(document.findings()));
}

#[test]
fn a_finding_points_at_the_value() {
    let text = applications(&[&format!(
        "{REQUIRED}<parm value = ' soon' name='TIMER_T1'/>"
    )]);
    assert_eq!(
        &text[read(Spec::ImsR8, &text).findings()[0].span.unwrap().range()],
        "soon"
    );
}

#[rstest]
#[case::no_ims("<parm name='APPID' value='w2'/>".into(), None, Code::UnknownMo)]
#[case::other_object(REQUIRED.into(), Some(Spec::AndsfR9), Code::UnknownMo)]
#[case::deep("<characteristic type='a'>".repeat(limits::DEPTH), None, Code::LimitExceeded)]
#[case::long_name(format!("<parm name='APPREF' value='{}'/>{REQUIRED}", "a".repeat(257)), None, Code::LimitExceeded)]
fn a_document_without_a_tree_is_refused(
    #[case] content: String,
    #[case] spec: Option<Spec>,
    #[case] code: Code,
) {
    let refusal = Document::read(
        &applications(&[&content]),
        &ReadOptions::new(spec, None, None),
    )
    .unwrap_err();
    assert_eq!(refusal.code, code);
}
