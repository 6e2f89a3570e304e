use moconform_reference::limits::{
    DEPTH, DOCUMENT_BYTES, HTTP_MESSAGES, NAME_BYTES, NODES, WBXML_PARTS,
};
use moconform_reference::{Code, Finding, decode, wbxml};
use rstest::rstest;

use crate::saved::open;
use crate::{command, message, read, try_read};

fn assert_past<T>(outcome: Result<T, Finding>, limit: usize) {
    let finding = outcome.map(drop).unwrap_err();
    assert_eq!(finding.code, Code::LimitExceeded);
    assert!(
        finding.message.contains(&format!("limit of {limit} ")),
        "{finding}"
    );
}

/// A tree whose nodes have these names, each inside the one before.
type Nest = fn(&[&str]) -> String;

fn elements(names: &[&str]) -> String {
    names.iter().rev().fold(String::new(), |inner, name| {
        format!("<{name}>{inner}</{name}>")
    })
}

fn json(names: &[&str]) -> String {
    names
        .iter()
        .rev()
        .fold("{}".into(), |inner, name| format!("{{\"{name}\":{inner}}}"))
}

fn tnds(names: &[&str]) -> String {
    let open: String = names
        .iter()
        .map(|name| format!("<Node><NodeName>{name}</NodeName>"))
        .collect();
    format!(
        "<MgmtTree><VerDTD>1.2</VerDTD>{open}{}</MgmtTree>",
        "</Node>".repeat(names.len())
    )
}

fn loc_uri(names: &[&str]) -> String {
    message(&command("Add", &names.join("/"), "node", ""))
}

fn uri_and_data(names: &[&str]) -> String {
    message(&command(
        "Add",
        &names[..2].join("/"),
        "xml",
        &format!("<![CDATA[{}]]>", elements(&names[2..])),
    ))
}

#[rstest]
fn depth(#[values(elements, json, tnds, loc_uri, uri_and_data)] nest: Nest) {
    let levels = |count: usize| nest(&[vec!["ANDSF", "Ext"], vec!["n"; count - 2]].concat());
    assert_eq!(read(&levels(DEPTH)).findings(), []);
    assert_past(try_read(&levels(DEPTH + 1)), DEPTH);
    assert_past(try_read(&levels(5000)), DEPTH);
}

#[rstest]
fn name(#[values(elements, json, tnds, loc_uri, uri_and_data)] nest: Nest) {
    let named = |length| nest(&["ANDSF", "Ext", &"n".repeat(length)]);
    assert_eq!(read(&named(NAME_BYTES)).findings(), []);
    assert_past(try_read(&named(NAME_BYTES + 1)), NAME_BYTES);
}

#[test]
fn nested_commands() {
    assert_past(
        try_read(&message(
            &("<Sequence>#".repeat(5000) + &"</Sequence>".repeat(5000)),
        )),
        DEPTH,
    );
}

#[test]
fn depth_in_wbxml() {
    let nested = |count: usize| tnds(&[vec!["ANDSF", "Ext"], vec!["n"; count - 2]].concat());
    let [deepest, deeper, far_deeper] = [DEPTH, DEPTH + 1, 5000]
        .map(|count| open(wbxml::from_unchecked_xml(&nested(count), Default::default()).unwrap()));
    assert_eq!(deepest.unwrap().findings(), []);
    assert_past(deeper, DEPTH);
    assert_past(far_deeper, DEPTH);
}

#[test]
fn expansion_through_the_string_table() {
    // A table of 2^14 bytes, and one reference more than fits.
    let (header, table) = (b"\x03\x0B\x6A\x81\x80\x00", [b'a'; 1 << 14]);
    let references = b"\x83\x00".repeat((DOCUMENT_BYTES >> 14) + 1);
    let bytes = [header, &table[..], b"\x45", &references, b"\x01"].concat();
    assert!(bytes.len() < 32 << 10);
    assert_past(open(bytes), DOCUMENT_BYTES);
}

#[test]
fn parts_of_wbxml() {
    let parms = vec![0x07; WBXML_PARTS];
    assert_past(
        open([b"\x03\x0B\x6A\x00\x45", &parms[..], b"\x01"].concat()),
        WBXML_PARTS,
    );
}

#[test]
fn messages_in_an_exchange() {
    let [most, more] = [HTTP_MESSAGES, HTTP_MESSAGES + 1].map(|count| {
        let interim = "HTTP/1.1 100 Continue\n\n".repeat(count - 1);
        open(format!("{interim}HTTP/1.1 200 OK\n\n<ANDSF/>").into())
    });
    assert_eq!(most.unwrap().findings(), []);
    assert_past(more, HTTP_MESSAGES);
}

#[test]
fn size() {
    let text = " ".repeat(DOCUMENT_BYTES + 1);
    assert_past(try_read(&text), DOCUMENT_BYTES);
    assert_past(decode(text.into()), DOCUMENT_BYTES);
}

#[test]
fn nodes() {
    assert_past(
        try_read(&format!(
            "<ANDSF><Ext>{}</Ext></ANDSF>",
            "<n/>".repeat(NODES - 1)
        )),
        NODES,
    );
}

#[rstest]
#[case::internal("<!ENTITY a \"text\">")]
#[case::external("<!ENTITY a SYSTEM \"Cargo.toml\">")]
#[case::parameter("<!ENTITY % a SYSTEM \"Cargo.toml\"> %a;")]
fn entities_are_refused(#[case] declaration: &str) {
    let document = format!("<!DOCTYPE ANDSF [{declaration}]><ANDSF><Name>&a;</Name></ANDSF>");
    let embedded = message(&command(
        "Add",
        "./ANDSF",
        "xml",
        &format!("<![CDATA[{document}]]>"),
    ));
    for text in [document, embedded] {
        assert_eq!(try_read(&text).unwrap_err().code, Code::LimitExceeded);
    }
}

#[test]
fn an_external_dtd_is_not_read() {
    let dtd = format!("{}/defines-a.dtd", env!("CARGO_TARGET_TMPDIR"));
    std::fs::write(&dtd, "<!ENTITY a \"text\">").unwrap();
    let finding = try_read(&format!(
        "<!DOCTYPE ANDSF SYSTEM \"{dtd}\"><ANDSF><Name>&a;</Name></ANDSF>"
    ))
    .unwrap_err();
    assert!(
        finding.message.starts_with("\"&a;\" is neither"),
        "{finding}"
    );
}
