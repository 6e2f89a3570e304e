//! Files as people and their tools save them.

mod binary;
mod http;

use moconform_reference::{
    BinSpelling, Code, Document, Encoding, Finding, ReadOptions, Saved, Severity, Spec, decode,
};
use proptest::test_runner::{Config, RngSeed};
use rstest::rstest;

use crate::{RULE, codes, policy, read, try_read};

pub(crate) fn open(bytes: Vec<u8>) -> Result<Document, Finding> {
    Saved::new(bytes)?.read(&ReadOptions::default())
}

fn seeded() -> Config {
    Config {
        cases: 1000,
        rng_seed: RngSeed::Fixed(15),
        failure_persistence: None,
        ..Config::default()
    }
}

fn utf16(text: &str, order: fn(u16) -> [u8; 2]) -> Vec<u8> {
    text.encode_utf16().flat_map(order).collect()
}

fn latin1(text: &str) -> Vec<u8> {
    text.chars().map(|c| u8::try_from(c).unwrap()).collect()
}

fn clean(encoding: Encoding) -> String {
    read(&policy(""))
        .write(encoding, BinSpelling::B64)
        .unwrap()
        .text
}

fn assert_clean(bytes: Vec<u8>) {
    let document = read(&decode(bytes).unwrap());
    assert_eq!(document.findings(), []);
    assert_eq!(document.to_json(), read(&policy("")).to_json());
}

#[rstest]
#[case::bom(|text: &str| format!("\u{FEFF}{text}").into())]
#[case::utf16_le(|text: &str| utf16(&format!("\u{FEFF}{text}"), u16::to_le_bytes))]
#[case::utf16_be(|text: &str| utf16(&format!("\u{FEFF}{text}"), u16::to_be_bytes))]
#[case::utf16_unmarked(|text: &str| utf16(text, u16::to_le_bytes))]
#[case::crlf(|text: &str| text.replace('\n', "\r\n").into())]
fn every_container_survives_an_editor(
    #[case] save: fn(&str) -> Vec<u8>,
    #[values(Encoding::Json, Encoding::Tnds, Encoding::Syncml, Encoding::Xml)] encoding: Encoding,
) {
    assert_clean(save(&clean(encoding)));
}

#[rstest]
#[case::legacy_encoding(|text: &str| latin1(&text.replace("UTF-8", "ISO-8859-1")))]
#[case::comment_in_a_value(|text: &str| text.replace("00101", "001<!-- MNC -->01").into())]
#[case::comment_between_elements(|text: &str| text.replace(">\n", "><!-- note -->\n").into())]
#[case::cdata(|text: &str| text.replace("Café ", "<![CDATA[Café ]]>").into())]
#[case::references(|text: &str| text.replace('é', "&#xE9;").replace("00101", "&#48;0101").into())]
#[case::doctype(|text: &str| text.replacen("?>", "?><!DOCTYPE x SYSTEM \"absent.dtd\">", 1).into())]
#[case::padding(|text: &str| text.replace("Café  Noir", "\n\t Café  Noir \n").into())]
#[case::prefixes(|text: &str| with_prefix(text).into())]
fn the_forms_of_xml_make_no_difference(
    #[case] save: fn(&str) -> Vec<u8>,
    #[values(Encoding::Tnds, Encoding::Xml)] encoding: Encoding,
) {
    assert_clean(save(&clean(encoding)));
}

fn with_prefix(text: &str) -> String {
    let body = text.split_once("?>").unwrap().1;
    body.replace('<', "<m:")
        .replace("<m:/", "</m:")
        .replacen('>', " xmlns:m=\"urn:example\">", 1)
}

#[rstest]
#[case::name_case(policy("").replace("PLMN", "plmn"), policy(""), Code::LetterCase)]
#[case::bool_words(
    policy("<Roaming>true</Roaming>"),
    policy("<Roaming>1</Roaming>"),
    Code::ValueSpelling
)]
#[case::list_as_root(format!("<Policy><r>{RULE}</r></Policy>"), policy(""), Code::FragmentRoot)]
#[case::rule_as_root(format!("<r>{RULE}</r>"), policy(""), Code::FragmentRoot)]
#[case::no_item_level(
    policy("").replace("<a>", "").replace("</a>", ""),
    policy("").replace("a>", "item-1>"),
    Code::MissingLevel
)]
#[case::empty_optional_leaf(policy("<UpdatePolicy/>"), policy(""), Code::EmptyLeaf)]
#[case::namesakes(
    format!("<ANDSF><Policy><r>{RULE}</r><r>{RULE}</r></Policy></ANDSF>"),
    format!("<ANDSF><Policy><r>{RULE}</r><r-2>{RULE}</r-2></Policy></ANDSF>"),
    Code::RepeatedName
)]
#[case::blank_line(format!("\n<?xml version=\"1.0\"?>{}", policy("")), policy(""), Code::MisplacedDeclaration)]
fn a_liberty_is_read_and_named_but_does_not_conform(
    #[case] text: String,
    #[case] meant: String,
    #[case] code: Code,
) {
    let document = read(&text);
    assert_eq!(document.to_json(), read(&meant).to_json());
    assert_eq!(codes(&document), [code]);
    assert_eq!(document.findings()[0].severity, Severity::Liberty);
    assert!(document.findings()[0].breaks_conformance());
}

#[rstest]
#[case::code_page(latin1("<ANDSF>\n<Name>é</Name></ANDSF>"), "byte 0xE9 on line 2")]
#[case::unknown_label(b"<?xml version='1.0' encoding='x-own'?><a/>".into(), "\"x-own\" is unknown")]
#[case::utf32(b"\xFF\xFE\0\0<\0\0\0".into(), "UTF-32")]
#[case::wbxml(b"\x02\xA4\x01\x6A\x00\x6D".into(), "this is WBXML")]
fn bytes_that_are_no_text_are_refused_with_the_cause(#[case] bytes: Vec<u8>, #[case] cause: &str) {
    let finding = decode(bytes).unwrap_err();
    assert_eq!(finding.code, Code::UnreadableEncoding);
    assert!(finding.message.contains(cause), "{finding}");
}

#[rstest]
#[case::fits_both(policy(""), Spec::AndsfR9)]
#[case::fault_in_both(policy("<Roaming>2</Roaming>"), Spec::AndsfR9)]
#[case::newer_node("<ANDSF><UE_Profile/></ANDSF>".into(), Spec::AndsfR12)]
#[case::newer_rule(
    policy("<ValidityArea><WLAN_Location><w><SSID>x</SSID></w></WLAN_Location></ValidityArea>"),
    Spec::AndsfR12
)]
#[case::newer_node_with_faults("<ANDSF><ISRP><i><PLMN>0</PLMN></i></ISRP></ANDSF>".into(), Spec::AndsfR12)]
#[case::other_object("<WiMAX_NDS/>".into(), Spec::WndsR9)]
fn the_oldest_release_that_explains_a_file_is_used(#[case] text: String, #[case] spec: Spec) {
    assert_eq!(read(&text).spec(), spec);
}

#[test]
fn unknown_nodes_and_invalid_values_are_kept() {
    let document = read(&policy(
        "<Roaming>2</Roaming><Vendor><Mode>7</Mode></Vendor>",
    ));
    assert_eq!(codes(&document), [Code::BadValue, Code::UnknownNode]);
    for encoding in [Encoding::Tnds, Encoding::Syncml, Encoding::Xml] {
        let again = read(&document.write(encoding, BinSpelling::B64).unwrap().text).to_json();
        assert_eq!(again["ANDSF"]["Policy"][0]["Roaming"], "2");
        assert_eq!(again["ANDSF"]["Policy"][0]["Vendor"]["Mode"], "7");
    }
}

#[test]
fn what_xml_cannot_hold_is_reported() {
    let document = try_read(r#"{"ANDSF": {"Ext": {"Bell": "\u0007"}}}"#).unwrap();
    assert_eq!(
        document
            .write(Encoding::Tnds, BinSpelling::B64)
            .unwrap()
            .findings[0]
            .code,
        Code::NotWritten
    );
}

#[test]
fn an_item_with_an_empty_name_is_unnamed() {
    let document = read(r#"{"ANDSF": {"UE_Profile": [{"@name": ""}]}}"#);
    assert_eq!(
        document.findings()[0].path.as_deref(),
        Some("ANDSF/UE_Profile/item-1/OSId")
    );
}
