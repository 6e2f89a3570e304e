//! One step past each limit comes a short refusal that names it.

use moconform::{REPLY_BYTES, json};
use moconform_reference::limits::{
    CHANNELS, DEPTH, DOCUMENT_BYTES, FINDINGS, HEADER_BYTES, NAME_BYTES, NODES,
};
use rstest::rstest;

use crate::{Folder, assert_ends};

#[track_caller]
fn assert_refused(input: &str, words: &str, status: i32, limit: usize, of: &str) {
    let folder = Folder::with_input(input);
    let said = assert_ends(
        &mut folder.command(words),
        status,
        &format!("past the limit of {limit} {of}"),
    );
    assert!(
        said.len() < 2000,
        "the refusal repeats the input: {said:.2000}"
    );
}

#[rstest]
fn document_size(
    #[values(
        "check input",
        "check -",
        "convert input --to json",
        "select input --ue ue.json",
        "ddf input"
    )]
    words: &str,
) {
    assert_refused(
        &" ".repeat(DOCUMENT_BYTES + 1),
        words,
        2,
        DOCUMENT_BYTES,
        "bytes in a document",
    );
}

#[cfg(unix)]
#[test]
fn an_endless_file() {
    assert_refused(
        "",
        "check /dev/zero",
        2,
        DOCUMENT_BYTES,
        "bytes in a document",
    );
}

/// Deep enough to overflow the stack of a reader that had no limit.
#[rstest]
#[case::elements("check", "<ANDSF>#</ANDSF>", "<n>", "</n>")]
#[case::json("check", r#"{"ANDSF":#}"#, r#"{"n":[{"n":"#, "}]}")]
#[case::tnds(
    "check",
    "<MgmtTree>#</MgmtTree>",
    "<Node><NodeName>n</NodeName><Node>",
    "</Node></Node>"
)]
#[case::syncml(
    "check",
    "<SyncML><SyncBody>#</SyncBody></SyncML>",
    "<Atomic><CmdID>1</CmdID>",
    "</Atomic>"
)]
#[case::cp(
    "check",
    "<wap-provisioningdoc>#</wap-provisioningdoc>",
    r#"<characteristic type="n">"#,
    "</characteristic>"
)]
#[case::ddf(
    "ddf",
    "<MgmtTree>#</MgmtTree>",
    "<Node><NodeName>n</NodeName>",
    "</Node>"
)]
fn depth(#[case] command: &str, #[case] frame: &str, #[case] open: &str, #[case] close: &str) {
    let nest = format!("{}1{}", open.repeat(50_000), close.repeat(50_000));
    assert_refused(
        &frame.replace('#', &nest),
        &format!("{command} input"),
        2,
        DEPTH,
        "levels of nesting",
    );
}

/// In hex, with an element in each element.
#[test]
fn depth_in_wbxml() {
    let document = format!("030B6A0045{}", "46".repeat(50_000));
    assert_refused(&document, "check input", 2, DEPTH, "levels of nesting");
}

#[test]
fn node_count() {
    let document = format!(
        r#"{{"ANDSF":{{"Ext":{{"n":[1{}]}}}}}}"#,
        ",1".repeat(NODES - 2)
    );
    assert_refused(&document, "check input", 2, NODES, "nodes in a document");
}

#[test]
fn name_length() {
    let document = format!("<ANDSF><{}/></ANDSF>", "n".repeat(NAME_BYTES + 1));
    assert_refused(
        &document,
        "check input",
        2,
        NAME_BYTES,
        "bytes in a node's name",
    );
}

#[test]
fn finding_count() {
    let document = format!("<ANDSF>{}</ANDSF>", "<n/>".repeat(FINDINGS + 1));
    let first =
        r#"findings in a document; the first is error[unknown-node] ANDSF/n: "n" is not a node"#;
    assert_refused(&document, "check --spec andsf-r9 input", 2, FINDINGS, first);
}

#[rstest]
#[case::characters(r#""\u0001""#, 1)]
#[case::lists("[]", 0)]
fn writing_names_the_first_thousand_alterations(#[case] value: &str, #[case] status: i32) {
    let members = Vec::from_iter((0..1001).map(|number| format!(r#""n{number}":{value}"#)));
    let folder = Folder::with_input(&format!(
        r#"{{"ANDSF":{{"Ext":{{{}}}}}}}"#,
        members.join(",")
    ));
    let said = assert_ends(
        &mut folder.command("convert input --to xml"),
        status,
        "no further one is named",
    );
    assert_eq!(said.matches("[not-written]").count(), 1000);
    assert!(said.contains("<n1000"), "the last node is not written");
}

#[test]
fn header_length() {
    let value = |bytes: usize| {
        format!(
            "ADSL;dsl-location={}",
            "n".repeat(bytes - "ADSL;dsl-location=".len())
        )
    };
    assert_ends(
        &mut Folder::with_input(&value(HEADER_BYTES)).command("header -"),
        0,
        "0 with errors",
    );
    assert_refused(
        &value(HEADER_BYTES + 1),
        "header -",
        1,
        HEADER_BYTES,
        "bytes in a header value",
    );
}

#[test]
fn channel_count() {
    let request = |count: usize| {
        let input =
            json!({"spec": "wnds-r9", "first_freq": 1, "last_freq": count, "next_freq_step": 1});
        json!({"id": 1, "op": "wnds.channels", "input": input}).to_string()
    };
    assert_ends(
        &mut Folder::with_input(&request(CHANNELS)).command("adapter"),
        0,
        &format!(",{CHANNELS}]"),
    );
    assert_refused(&request(CHANNELS + 1), "adapter", 0, CHANNELS, "channels");
}

/// The runner's tests have an endless reply to a case; this is the handshake.
#[cfg(unix)]
#[test]
fn reply_length() {
    assert_refused("", "smoke -- cat /dev/zero", 1, REPLY_BYTES, "bytes");
}
