//! SyncML as people save it: bare commands, several messages, and objects in chunks.

use moconform_reference::{Code, Finding, Severity, dm};
use proptest::prelude::*;
use proptest::sample::Index;
use proptest::test_runner::{Config, RngSeed};
use rstest::rstest;
use serde_json::json;

use crate::{HEADER, codes, command, marked, message, policy, read, try_read};

fn set_name(name: &str) -> String {
    command("Replace", "./ANDSF/Name", "chr", name)
}

#[rstest]
#[case::command("@")]
#[case::group("<Atomic><CmdID>2</CmdID>@</Atomic>")]
#[case::body("<SyncBody>@<Final/></SyncBody>")]
fn a_part_of_a_message_is_read_by_a_liberty(#[case] frame: &str) {
    let replace = set_name("Home").replace('#', "<CmdID>1</CmdID>");
    let document = read(&frame.replace('@', &replace));
    assert_eq!(document.to_json(), json!({"ANDSF": {"Name": "Home"}}));
    assert_eq!(codes(&document), [Code::FragmentRoot]);
    assert_eq!(document.findings()[0].severity, Severity::Liberty);
}

#[rstest]
#[case::empty(
    HEADER,
    "<SyncHdr/>",
    "no VerDTD, VerProto, SessionID, MsgID, Target, Source"
)]
#[case::cut_out(HEADER, "<SyncHdr>...</SyncHdr>", "only elements")]
#[case::cut_short("<MsgID>1</MsgID>", "...", "only elements")]
#[case::empty_id("<MsgID>1</MsgID>", "<MsgID/>", "has no MsgID")]
#[case::older("DM/1.2", "DM/1.1", "VerProto is \"DM/1.1\"")]
#[case::credentials("<Item>", "<Cred/><Item>", "only the SyncHdr")]
#[case::no_device_info(
    "<Final/>",
    "<Alert><CmdID>2</CmdID><Data>1200</Data></Alert>",
    "DevInfo"
)]
fn a_fault_of_the_session_leaves_the_tree_readable(
    #[case] from: &str,
    #[case] to: &str,
    #[case] cause: &str,
) {
    let text = message(&set_name("Home")).replace(from, to);
    let fault = dm::check_message(&text).unwrap_err();
    assert!(fault.message.contains(cause), "{fault}");
    assert_eq!(fault.severity, Severity::Liberty);
    assert_eq!(read(&text).findings(), [fault]);
}

#[rstest]
#[case("./DevInfo/Lang", false)]
#[case("./ANDSF/Ext/Lang", true)]
fn only_device_info_is_replaced_by_source(#[case] uri: &str, #[case] is_error: bool) {
    let by_source = command("Replace", uri, "chr", "en").replace("Target>", "Source>");
    let document = read(&message(&(by_source + &set_name("Home"))));
    assert_eq!(document.findings().iter().any(Finding::is_error), is_error);
}

#[rstest]
fn messages_in_a_row_are_one_session(
    #[values(
        "",
        "<?xml version=\"1.0\"?>\n",
        "<?xml version=\"1.0\"?><!DOCTYPE SyncML>"
    )]
    prolog: &str,
) {
    let second = message(&command("Add", "./ANDSF/Policy/r/Roaming", "", "maybe"));
    let text = format!("{prolog}{}\n{prolog}{second}", message(&set_name("Home")));
    let document = read(&text);
    assert_eq!(document.to_json()["ANDSF"]["Name"], "Home");
    assert_eq!(codes(&document), [Code::XmlMalformed, Code::BadValue]);
    assert_eq!(marked(&text, &document.findings()[1]), "maybe");
    assert!(dm::apply(&document, &text, None).is_err());
}

#[test]
fn another_root_is_no_part_of_a_session() {
    let refusal = try_read(&(message(&set_name("Home")) + "<ANDSF/>")).unwrap_err();
    assert_eq!(refusal.code, Code::XmlMalformed);
}

/// The server's messages for `parts`, each but the last followed by the client's request for more.
fn in_chunks(parts: &[&str], size: usize) -> Vec<String> {
    let next = "<Alert>#<Data>1222</Data><Item><Target><LocURI>a</LocURI></Target></Item></Alert>";
    let chunks = parts.iter().enumerate().map(|(at, part)| {
        let format = if at == 0 { "xml" } else { "" };
        let chunk = command(
            "Add",
            "./ANDSF",
            format,
            &format!("\n <![CDATA[{part}]]>\n"),
        );
        let chunk = chunk.replace("</Meta>", &format!("<Size>{size}</Size></Meta>"));
        if at + 1 == parts.len() {
            return message(&chunk);
        }
        message(&chunk.replace("</Item>", "<MoreData/></Item>")) + &message(next)
    });
    chunks.collect()
}

#[test]
fn chunks_are_joined_wherever_they_were_cut() {
    let whole = policy("");
    let tree = read(&whole).to_json();
    for (cut, _) in whole.char_indices().skip(2) {
        let parts = [&whole[..1], &whole[1..cut], &whole[cut..]];
        let document = read(&in_chunks(&parts, whole.len()).concat());
        assert_eq!(document.to_json(), tree, "cut at {cut}");
        assert_eq!(codes(&document), [Code::XmlMalformed]);
    }
}

#[rstest]
#[case::layout("\n  ", Some("ab"))]
#[case::data(" ", None)]
fn only_layout_is_dropped_to_meet_the_size(#[case] edge: &str, #[case] name: Option<&str>) {
    let first = format!("<ANDSF><Name>a{edge}");
    let size = "<ANDSF><Name>ab</Name></ANDSF>".len();
    let joined = try_read(&in_chunks(&[&first, "b</Name></ANDSF>"], size).concat());
    let tree = joined
        .map(|document| document.to_json())
        .unwrap_or_default();
    assert_eq!(tree["ANDSF"]["Name"].as_str(), name);
}

#[rstest]
#[case::wrong_size(&[0, 1, 2], 1, "but its Size is")]
#[case::gap(&[0, 2], 0, "but its Size is")]
#[case::no_start(&[1, 2], 0, "has no Size")]
#[case::no_end(&[0, 1], 0, "lacks its last chunk")]
#[case::interrupted(&[0, 3, 1, 2], 0, "lacks its last chunk")]
fn a_large_object_that_is_not_whole_is_an_error(
    #[case] order: &[usize],
    #[case] excess: usize,
    #[case] cause: &str,
) {
    let parts = ["<ANDSF><Na", "me>Home</Na", "me></ANDSF>"];
    let mut messages = in_chunks(&parts, parts.concat().len() + excess);
    messages.push(message(&command("Add", "./DevDetail/a", "", "1")));
    let text: String = order.iter().map(|&at| &*messages[at]).collect();
    let refusal = try_read(&text).unwrap_err();
    assert!(refusal.message.contains(cause), "{refusal}");
}

/// A session in which `length` bytes at `from` are cut out, or are copied to `to`.
fn damaged(from: Index, length: usize, to: Option<Index>) -> String {
    let parts = ["<ANDSF><Name>Ho", "me </Name></ANDSF>"];
    let acl = message(&command("Replace", "./ANDSF/Name?prop=ACL", "", "Get=a+b"));
    let mut text = in_chunks(&parts, parts.concat().len()).join("<?xml version='1.0'?>") + &acl;
    let start = from.index(text.len());
    let range = start..text.len().min(start + length);
    let piece = text[range.clone()].to_owned();
    match to {
        Some(to) => text.insert_str(to.index(text.len()), &piece),
        None => text.replace_range(range, ""),
    }
    text
}

proptest! {
    #![proptest_config(Config {
        cases: 400, rng_seed: RngSeed::Fixed(1_223), failure_persistence: None, ..Config::default()
    })]

    #[test]
    fn every_finding_in_a_damaged_session_has_a_place_in_it(
        from: Index, length in 0..60_usize, to: Option<Index>
    ) {
        let text = damaged(from, length, to);
        let findings = try_read(&text).map(|read| read.findings().to_vec());
        for finding in findings.unwrap_or_else(|fault| vec![fault]) {
            prop_assert!(finding.span.is_none_or(|span| text.get(span.range()).is_some()));
        }
    }
}
