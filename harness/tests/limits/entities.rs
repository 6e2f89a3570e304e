//! No entity is expanded, and nothing that a document points to is opened.

use std::io::ErrorKind;
use std::net::TcpListener;

use rstest::rstest;

use crate::{Folder, assert_ends};

const REFUSAL: &str = "the DOCTYPE declares entities, which are never expanded";

#[rstest]
fn a_billion_laughs_are_refused(
    #[values(
        "check input",
        "convert input --to json",
        "select input --ue ue.json",
        "ddf input"
    )]
    words: &str,
) {
    let level = |n: u8| format!("<!ENTITY e{} \"{}\">", n + 1, format!("&e{n};").repeat(10));
    let levels: String = (0..9).map(level).collect();
    let document =
        format!("<!DOCTYPE ANDSF [<!ENTITY e0 \"ha\">{levels}]><ANDSF><Name>&e9;</Name></ANDSF>");
    assert_ends(
        &mut Folder::with_input(&document).command(words),
        2,
        REFUSAL,
    );
}

/// Each way to point at `URI`, with the status and the words that it ends in.
#[rstest]
#[case::entity(
    r#"<!DOCTYPE ANDSF [<!ENTITY e SYSTEM "URI">]><ANDSF><Name>&e;</Name></ANDSF>"#,
    2,
    REFUSAL
)]
#[case::parameter_entity(
    r#"<!DOCTYPE ANDSF [<!ENTITY % e SYSTEM "URI"> %e;]><ANDSF/>"#,
    2,
    REFUSAL
)]
#[case::dtd(
    r#"<!DOCTYPE ANDSF SYSTEM "URI"><ANDSF><Name>n</Name></ANDSF>"#,
    0,
    r#""Name": "n""#
)]
#[case::include(
    r#"<ANDSF><Ext><i:include xmlns:i="http://www.w3.org/2001/XInclude" href="URI" parse="text"/></Ext></ANDSF>"#,
    0,
    r#""include""#
)]
fn nothing_is_fetched(#[case] document: &str, #[case] status: i32, #[case] text: &str) {
    let server = TcpListener::bind("127.0.0.1:0").unwrap();
    server.set_nonblocking(true).unwrap();
    for uri in [
        "canary".into(),
        format!("http://{}/canary", server.local_addr().unwrap()),
    ] {
        let folder = Folder::with_input(&document.replace("URI", &uri));
        // It is neither a DTD nor XML, so reading it would show as its text or as an error.
        folder.write("canary", "<yellow bird");
        let said = assert_ends(&mut folder.command("convert input --to json"), status, text);
        assert!(!said.contains("yellow"), "{said}");
    }
    assert_eq!(server.accept().unwrap_err().kind(), ErrorKind::WouldBlock);
}
