//! WBXML that is put together here byte by byte, and what we write of it.

use moconform_reference::wbxml::{self, Style, Version};
use moconform_reference::{
    BinSpelling, Code, Document, Encoding, Finding, ReadOptions, Saved, Severity, Spec, ddf, schema,
};
use proptest::prelude::*;
use rstest::rstest;
use serde_json::json;

use super::{open, seeded};
use crate::{codes, command, message, policy, read};

/// Version 1.2, an unknown public identifier, UTF-8 and no string table.
const HEADER: &[u8] = b"\x02\x01\x6A\x00";

/// TNDS of ANDSF with this content in the Value of its Name.
fn named(header: &[u8], value: &[u8]) -> Vec<u8> {
    let root = b"\x00\x02\x60\x77\x031.2\0\x01\x64\x66\x03ANDSF\0\x01\x64\x66\x03Name\0\x01\x76";
    [header, root, value, b"\x01\x01\x01\x01"].concat()
}

/// A message whose one Replace has these tokens after the Target of its Item.
fn replacing(uri: &str, rest: &[u8]) -> Vec<u8> {
    let xml = message(&format!(
        "<Replace>#<Item><Target><LocURI>{uri}</LocURI></Target><Lang/></Item></Replace>"
    ));
    let mut bytes = wbxml::from_xml(&xml, Style::default()).unwrap();
    let lang = bytes.iter().rposition(|&byte| byte == 0x15).unwrap();
    bytes.splice(lang..=lang, rest.iter().copied());
    bytes
}

fn meta_and_data(format: &str, kind: &str, data: &[u8]) -> Vec<u8> {
    let meta = format!("\x5A\x00\x01\x47\x03{format}\0\x01\x53\x03{kind}\0\x01\x01\x00\x00\x4F");
    let length = u8::try_from(data.len()).ok().filter(|&short| short < 0x80);
    [meta.as_bytes(), &[0xC3, length.unwrap()], data, b"\x01"].concat()
}

fn marked<'b>(bytes: &'b [u8], finding: &Finding) -> &'b [u8] {
    assert_eq!(finding.span, None);
    &bytes[finding.offset.unwrap() as usize..]
}

#[rstest]
#[case::inline(HEADER, b"\x03Caf\xC3\xA9\0", "Café")]
#[case::opaque(HEADER, b"\xC3\x05Caf\xC3\xA9", "Café")]
#[case::entities(HEADER, b"\x02\x3C\x02\xC1\x2C\x02\x87\xEC\x00", "<€😀")]
#[case::markup_and_padding(HEADER, b"\x03 <a>&]]>\r\n\0", " <a>&]]>\r\n")]
#[case::instruction(b"\x02\x01\x6A\x02p\0", b"\x03a\0\x43\x04\x00\x03x\0\x01\x03b\0", "ab")]
#[case::table_and_its_tail(b"\x01\x01\x6A\x05Home\0", b"\x83\x00\x03-\0\x83\x02", "Home-me")]
#[case::identifier(
    b"\x03\x00\x00\x6A\x1B-//OMA//DTD-DM-DDF 1.2//EN\0",
    b"\x83\x03",
    "OMA//DTD-DM-DDF 1.2//EN"
)]
#[case::latin_1(b"\x02\x01\x04\x00", b"\x03Caf\xE9\0", "Café")]
#[case::shift_jis(b"\x02\x01\x11\x00", b"\x03\x93\xFA\0", "日")]
fn text_comes_in_every_form(#[case] header: &[u8], #[case] value: &[u8], #[case] text: &str) {
    let document = open(named(header, value)).unwrap();
    assert_eq!(document.findings(), []);
    assert_eq!(document.to_json(), json!({"ANDSF": {"Name": text}}));
    assert_eq!(document.encoding(), Encoding::TndsWbxml);
}

#[test]
fn a_table_without_its_last_terminator_is_read_with_a_warning() {
    let header = b"\x03\x00\x00\x6A\x1A-//OMA//DTD-DM-DDF 1.2//EN";
    let document = open(named(header, b"\x83\x18")).unwrap();
    assert_eq!(document.to_json(), json!({"ANDSF": {"Name": "EN"}}));
    let [finding] = document.findings() else {
        panic!("{:?}", document.findings())
    };
    assert_eq!((finding.is_error(), finding.clause.number), (false, "5.2"));
}

#[test]
fn wide_strings_end_in_two_zeros_and_literals_are_names() {
    let bytes = b"\x03\x0B\x87\x77\x04\0x\0\0\x45\xC4\x00\x04\x00\x03\x01\x00\0A\0\0\x01\x01\x01";
    let xml = "<wap-provisioningdoc><x x=\"ĀA\"/></wap-provisioningdoc>";
    assert_eq!(wbxml::to_xml(bytes).unwrap(), xml);
}

#[rstest]
#[case::stated_bin(b"\x6F\x5C\x09\x01\x01\x76\xC3\x02AB\x01", "4142")]
#[case::no_format(b"\x76\xC3\x02\x00\xFF\x01", "00FF")]
#[case::in_two_pieces(b"\x6F\x5C\x09\x01\x01\x76\xC3\x01A\xC3\x01\x00\x01", "4100")]
#[case::base64(b"\x6F\x5C\x08\x01\x01\x76\xC3\x04Eqs=\x01", "12AB")]
#[case::bits_as_a_string(b"\x6F\x5C\x09\x01\x01\x76\x030001001010101011\0\x01", "12AB")]
fn a_bin_value_may_be_raw(#[case] leaf: &[u8], #[case] cell: &str) {
    let mut bytes = [HEADER, b"\x00\x02\x60\x77\x031.2\0\x01"].concat();
    for name in ["ANDSF", "UE_Location", "3GPP_Location", "c", "GERAN_CI"] {
        bytes.extend(format!("\x64\x66\x03{name}\0\x01").bytes());
    }
    bytes.extend([leaf, &[1; 6]].concat());
    let tree = open(bytes).unwrap().to_json();
    assert_eq!(
        tree["ANDSF"]["UE_Location"]["3GPP_Location"][0]["GERAN_CI"],
        cell
    );
}

#[test]
fn raw_data_in_a_message_is_binary_and_other_data_is_text() {
    for (format, value) in [("bin", "SGk="), ("chr", "Hi")] {
        let bytes = replacing("./ANDSF/Ext/Key", &meta_and_data(format, "a/b", b"Hi"));
        assert_eq!(open(bytes).unwrap().to_json()["ANDSF"]["Ext"]["Key"], value);
    }
}

#[rstest]
fn tnds_in_a_message_is_told_by_its_bytes(
    #[values("xml", "bin")] format: &str,
    #[values("xml", "wbxml")] stated: &str,
    #[values(false, true)] is_binary: bool,
) {
    let inner = match is_binary {
        true => named(HEADER, b"\x03Home\0"),
        false => "<MgmtTree><VerDTD>1.2</VerDTD><Node><NodeName>Name</NodeName>\
                  <Value>Home</Value></Node></MgmtTree>"
            .into(),
    };
    let kind = format!("application/vnd.syncml.dmtnds+{stated}");
    let document = open(replacing("./ANDSF", &meta_and_data(format, &kind, &inner))).unwrap();
    assert_eq!(document.to_json(), json!({"ANDSF": {"Name": "Home"}}));
    assert_eq!(document.encoding(), Encoding::Wbxml);
}

#[rstest]
fn a_finding_of_the_node_table_has_its_byte_and_its_node(
    #[values(Encoding::Tnds, Encoding::Syncml)] container: Encoding,
    #[values(false, true)] is_compact: bool,
) {
    let faulty = read(&policy(
        "<Ext><A>&lt;&amp;</A></Ext><Roaming>maybe</Roaming>",
    ));
    let xml = faulty.write(container, BinSpelling::B64).unwrap().text;
    let bytes = wbxml::from_xml(&xml, Style::new(Version::V1_3, is_compact)).unwrap();
    let document = open(bytes.clone()).unwrap();
    let mut findings = document.findings().iter();
    let finding = findings.find(|one| one.code == Code::BadValue).unwrap();
    assert_eq!(finding.path.as_deref(), Some("ANDSF/Policy/r/Roaming"));
    assert!(marked(&bytes, finding).starts_with(b"maybe"));
}

#[test]
fn a_finding_in_cp_has_the_byte_of_its_value() {
    let bytes = b"\x03\x0B\x6A\x00\x45\xC6\x00\x01\x55\x01\x87\x36\x06\x03ap2001\0\x01\
        \x87\x05\x03TIMER_T1\0\x06\x03soon\0\x01\x01\x01";
    let document = open(bytes.into()).unwrap();
    let mut findings = document.findings().iter();
    let finding = findings.find(|one| one.code == Code::BadValue).unwrap();
    assert!(marked(bytes, finding).starts_with(b"soon"), "{finding}");
    assert_eq!(document.encoding(), Encoding::CpWbxml);
}

#[rstest]
#[case::unknown_tag(b"\x3D", b"\x3D", "no tag 0x3D on code page 2")]
#[case::unknown_page(b"\x00\x07\x24", b"\x24", "on code page 7")]
#[case::extension(b"\xC1", b"\xC1", "extension token 0xC1")]
#[case::index(b"\x83\x00", b"\x83", "outside the string table")]
#[case::long_integer(b"\x02\x90\x80\x80\x80\x00", b"\x90", "more than 32 bits")]
#[case::surrogate(b"\x02\x83\xB0\x00", b"\x02", "0xD800 is no character")]
#[case::control_character(b"\x03ab\x07\0", b"\x07", "U+0007")]
#[case::not_utf_8(b"\x03\xE9\0", b"\xE9", "not UTF-8")]
#[case::long_opaque(b"\xC3\x7F", b"\x7F", "a length of 127, but 4 bytes follow")]
#[case::attribute(b"\xA4\x05\x01", b"\x05", "no attribute token 0x05")]
#[case::element_in_value(b"\x24", b"\x24", "stands where text belongs")]
fn damage_is_named_with_its_byte_and_its_node(
    #[case] value: &[u8],
    #[case] at: &[u8],
    #[case] cause: &str,
) {
    let bytes = named(HEADER, value);
    let finding = open(bytes.clone()).unwrap_err();
    assert!(finding.message.contains(cause), "{finding}");
    assert!(marked(&bytes, &finding).starts_with(at), "{finding:?}");
    assert_eq!(finding.path.as_deref(), Some("ANDSF/Name"));
}

#[rstest]
#[case::other_number(b"\x03\x05\x6A\x00\x05", "identifier 0x05 is of another")]
#[case::other_name(b"\x03\x00\x00\x6A\x04WML\0\x05", "\"WML\" is of another")]
#[case::other_root(b"\x03\x01\x6A\x00\x3F", "neither the header nor the root")]
#[case::charset(b"\x03\x0B\x7F\x00\x05", "charset 127")]
#[case::markup_as_literal(b"\x03\x0B\x6A\x04a/>\0\x45\x04\x00\x01", "not an XML name")]
#[case::two_documents(b"\x03\x0B\x6A\x00\x05\x03\x0B\x6A\x00\x05", "5 bytes follow the root")]
fn what_is_no_document_of_ours_is_refused(#[case] bytes: &[u8], #[case] cause: &str) {
    let finding = open(bytes.into()).unwrap_err();
    assert_eq!(finding.code, Code::WbxmlMalformed);
    assert!(finding.message.contains(cause), "{finding}");
}

#[rstest]
#[case::newer_version(named(b"\x04\x01\x6A\x00", b"\x03a\0"))]
#[case::line_break_after([named(HEADER, b"\x03a\0"), b"\r\n".into()].concat())]
#[case::no_switch([HEADER, &named(b"", b"\x03a\0")[2..]].concat())]
fn a_liberty_is_read_and_named(#[case] bytes: Vec<u8>) {
    let document = open(bytes).unwrap();
    assert_eq!(document.to_json(), json!({"ANDSF": {"Name": "a"}}));
    assert_eq!(codes(&document), [Code::WbxmlMalformed]);
    assert_eq!(document.findings()[0].severity, Severity::Liberty);
}

#[test]
fn version_1_0_has_no_charset() {
    assert_eq!(
        wbxml::to_xml(b"\x00\x0B\x00\x05").unwrap(),
        "<wap-provisioningdoc/>"
    );
}

#[test]
fn hex_and_base64_are_read_as_the_bytes() {
    let hex = Vec::from_iter(sample(false).iter().map(|byte| format!("{byte:02x}")));
    let object = read(&policy(""));
    let base64 = object
        .write(Encoding::Wbxml, BinSpelling::B64)
        .unwrap()
        .text;
    for text in [hex.concat(), hex.join(" ") + "\r\n", hex.join(":"), base64] {
        assert_eq!(read(&text).to_json(), object.to_json());
        assert_eq!(read(&text).encoding(), Encoding::Wbxml);
    }
}

#[test]
fn a_ddf_is_checked_in_wbxml() {
    let ours = ddf::write(schema::of(Spec::WndsR9).unwrap()).replace("DuplexMode", "Duplex");
    let saved = Saved::new(wbxml::from_xml(&ours, Style::default()).unwrap()).unwrap();
    let finding = &saved.check_ddf(None).unwrap().findings[0];
    assert_eq!(finding.message, "the DDF lacks DuplexMode");
    assert!(finding.offset.is_some());
}

#[test]
fn elements_in_data_are_written_as_opaque_text() {
    let xml = message(&command("Add", "./ANDSF", "xml", &policy("")));
    let bytes = wbxml::from_xml(&xml, Style::default()).unwrap();
    let expected = format!("<Data><![CDATA[{}]]></Data>", policy(""));
    assert!(wbxml::to_xml(&bytes).unwrap().contains(&expected));
}

#[test]
fn a_stated_encoding_has_to_be_that_of_the_bytes() {
    let options = ReadOptions::new(None, Some(Encoding::TndsWbxml), None);
    let finding = Document::read_wbxml(&sample(false), &options).unwrap_err();
    assert_eq!(finding.code, Code::ContainerInvalid);
}

pub(super) fn sample(is_compact: bool) -> Vec<u8> {
    let written = read(&policy("")).write(Encoding::Syncml, BinSpelling::B64);
    wbxml::from_xml(
        &written.unwrap().text,
        Style::new(Version::V1_1, is_compact),
    )
    .unwrap()
}

#[test]
fn a_document_that_is_cut_anywhere_is_refused() {
    let bytes = sample(true);
    for length in 1..bytes.len() {
        let finding = open(bytes[..length].into()).unwrap_err();
        assert_eq!(finding.code, Code::WbxmlMalformed, "{length}: {finding}");
    }
}

proptest! {
    #![proptest_config(seeded())]

    #[test]
    fn damaged_bytes_give_findings_that_lie_inside_them(
        is_compact: bool,
        changes in prop::collection::vec(any::<(prop::sample::Index, u8)>(), 1..4),
    ) {
        let mut bytes = sample(is_compact);
        for (place, byte) in changes {
            *place.get_mut(&mut bytes) = byte;
        }
        let outcome = Document::read_wbxml(&bytes, &ReadOptions::default());
        for finding in outcome.map_or_else(|one| vec![one], |read| read.findings().into()) {
            prop_assert!(finding.span.is_none());
            prop_assert!(finding.offset.unwrap_or(0) as usize <= bytes.len());
        }
    }
}
