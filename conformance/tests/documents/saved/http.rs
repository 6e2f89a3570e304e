//! Requests and responses as curl, a proxy or a capture saves them.

use moconform_reference::{BinSpelling, Code, Encoding, ReadOptions, Saved};
use proptest::prelude::*;
use rstest::rstest;

use super::binary::sample;
use super::{latin1, open, seeded, utf16};
use crate::{codes, message, read};

const BODY: &str =
    "<?xml version=\"1.0\"?>\n<ANDSF>\n<Name>Café</Name>\n<Stray>1</Stray>\n</ANDSF>\n";
const OK: &str = "HTTP/1.1 200 OK\r\nContent-Type: text/xml\r\n";
const LATIN_1: &str = "HTTP/1.1 200 OK\r\ncontent-type: a/b; Charset=\"ISO-8859-1\"\r\n";
const POST: &str = "POST /dm?id=7 HTTP/1.1\r\nHost: dm.example.com\r\n";
const NOTES: &str = "*   Trying 192.0.2.1:80...\n> GET / HTTP/1.1\r\n> \r\n\
    < HTTP/1.1 302 Found\r\n< Content-Length: 9\r\n< \r\n* Ignoring the response-body\n\
    < HTTP/2 200 \r\n< content-type: text/xml\r\n< \r\n{ [80 bytes data]\n";

fn sized(head: &str, body: impl AsRef<[u8]>) -> Vec<u8> {
    let head = format!("{head}Content-Length: {}\r\n\r\n", body.as_ref().len());
    [head.as_bytes(), body.as_ref()].concat()
}

fn chunked(body: &[u8], first: usize) -> Vec<u8> {
    let mut bytes = Vec::from(format!("{OK}Transfer-Encoding: chunked\r\n\r\n"));
    for chunk in [&body[..first], &body[first..]] {
        bytes.extend(
            [
                format!("{:X};n=1\r\n", chunk.len()).as_bytes(),
                chunk,
                b"\r\n",
            ]
            .concat(),
        );
    }
    [bytes, "0\r\nExpires: 0\r\n\r\n".into()].concat()
}

fn after(before: impl AsRef<[u8]>) -> Vec<u8> {
    [before.as_ref(), &sized(OK, BODY)].concat()
}

#[rstest]
#[case::response(format!("{OK}\r\n{BODY}").into(), 7)]
#[case::request(sized(POST, BODY), 8)]
#[case::line_feeds(format!("\nHTTP/2 200\nserver: a\n\n{BODY}").into(), 8)]
#[case::no_empty_line(format!("{OK}{BODY}").into(), 6)]
#[case::longer_than_stated(format!("{OK}Content-Length: 30\r\n\r\n{BODY}").into(), 8)]
#[case::after_continue(after("HTTP/1.1 100 Continue\r\n\r\n"), 10)]
#[case::after_a_tunnel(after("HTTP/1.1 200 Connection established\r\n\r\n"), 10)]
#[case::after_a_dropped_page(after("HTTP/1.1 302 Found\r\nContent-Length: 99\r\n\r\n"), 11)]
#[case::after_a_page(after(sized("HTTP/1.1 401 Unauthorized\r\n", "<p>No<p>")), 11)]
#[case::after_its_request(after("GET /config HTTP/1.1\r\nHost: a\r\n\r\n"), 11)]
#[case::after_a_message_without_object(after(sized(POST, message(""))), 12)]
#[case::chunk_ends_in_a_character(chunked(BODY.as_bytes(), BODY.find('é').unwrap() + 1), 11)]
#[case::chunks_already_joined(format!("{OK}Transfer-Encoding: chunked\r\n\r\n{BODY}").into(), 8)]
#[case::already_unpacked(format!("{OK}Content-Encoding: gzip\r\n\r\n{BODY}").into(), 8)]
#[case::charset(
    sized(
        "HTTP/1.1 200 OK\r\ncontent-type: a/b; Charset=\"ISO-8859-1\"\r\n",
        latin1(BODY)
    ),
    8
)]
#[case::declared_encoding(sized(OK, latin1(&BODY.replace("?>", " encoding='latin1'?>"))), 8)]
#[case::body_in_utf_16(sized(OK, utf16(&format!("\u{FEFF}{BODY}"), u16::to_be_bytes)), 8)]
#[case::file_in_utf_16(
    utf16(&format!("\u{FEFF}{LATIN_1}\r\n{BODY}"), u16::to_le_bytes),
    7
)]
#[case::verbose(
    format!("{NOTES}{}* Connection #0 to host a left intact\n", BODY.trim()).into(),
    15
)]
#[case::verbose_and_included(format!("{NOTES}{OK}\r\n{BODY}").into(), 18)]
#[case::verbose_notes_first(
    format!("{NOTES}* Connection #0 to host a left intact\n{BODY}").into(),
    16
)]
fn the_body_is_read_and_findings_keep_the_lines_of_the_file(
    #[case] bytes: Vec<u8>,
    #[case] line: usize,
) {
    let saved = Saved::new(bytes).unwrap();
    let document = saved.read(&ReadOptions::default()).unwrap();
    assert_eq!(document.to_json(), read(BODY).to_json());
    assert_eq!(codes(&document), [Code::UnknownNode]);
    let range = document.findings()[0].span.unwrap().range();
    assert_eq!(saved.text()[..range.start].split('\n').count(), line);
    assert_eq!(&saved.text()[range], "Stray");
}

#[test]
fn a_body_of_base64_has_the_offsets_of_its_bytes() {
    let written = read(BODY).write(Encoding::Wbxml, BinSpelling::B64).unwrap();
    let document = open(sized(OK, &written.text)).unwrap();
    assert_eq!(document.findings(), read(&written.text).findings());
    assert!(document.findings()[0].offset.is_some());
}

#[test]
fn a_finding_of_the_writer_points_into_the_file_too() {
    let saved = Saved::new(sized(OK, r#"{"ANDSF": {"Ext": {"Bell": "\u0007"}}}"#)).unwrap();
    let document = saved.read(&ReadOptions::default()).unwrap();
    let written = document.write(Encoding::Tnds, BinSpelling::B64).unwrap();
    assert!(saved.text()[written.findings[0].span.unwrap().range()].contains("Bell"));
}

#[rstest]
#[case::whole(|body: &[u8]| sized(POST, body))]
#[case::in_chunks(|body: &[u8]| chunked(body, 40))]
fn a_finding_in_a_body_of_wbxml_has_the_offset_in_the_file(#[case] save: fn(&[u8]) -> Vec<u8>) {
    let mut body = sample(true);
    let plmn = body.windows(5).position(|at| at == b"00101").unwrap();
    body[plmn] = b'x';
    let file = [save(&body), "\n".into()].concat();
    let document = open(file.clone()).unwrap();
    assert_eq!(document.encoding(), Encoding::Wbxml);
    assert_eq!(codes(&document), [Code::BadValue]);
    assert!(file[document.findings()[0].offset.unwrap() as usize..].starts_with(b"x0101"));
}

fn without_last(mut bytes: Vec<u8>, count: usize) -> Vec<u8> {
    bytes.truncate(bytes.len() - count);
    bytes
}

#[rstest]
#[case::gzip(sized(OK, b"\x1F\x8B\x08\0"), "compressed with \"gzip\"")]
#[case::brotli(sized(&format!("{OK}Content-Encoding: br\r\n"), b"\x1B\x4F\0"), "with \"br\"")]
#[case::cut(
    without_last(sized(OK, BODY), 12),
    "cut short: it has 63 bytes, and Content-Length says 75"
)]
#[case::cut_wbxml(without_last(sized(OK, sample(false)), 9), "is cut short")]
#[case::cut_in_a_chunk(without_last(chunked(BODY.as_bytes(), 9), 30), "before its last chunk")]
#[case::edited_chunk(
    format!("{OK}Transfer-Encoding: chunked\r\n\r\n9\r\n{BODY}").into(),
    "line 5 gives a size"
)]
#[case::refusal(
    sized("HTTP/1.1 403 Forbidden\r\n", "<html/>"),
    "status \"403 Forbidden\""
)]
#[case::bare_cr(format!("HTTP/1.1 200 OK\r\r{BODY}").into(), "CR alone")]
#[case::head_alone(sized(OK, ""), "on line 1 has no body")]
fn a_body_that_cannot_be_read_is_refused_with_the_cause(
    #[case] bytes: Vec<u8>,
    #[case] cause: &str,
) {
    let finding = open(bytes).unwrap_err();
    assert_eq!(finding.code, Code::HttpUnreadable);
    assert!(finding.message.contains(cause), "{finding}");
}

#[rstest]
#[case::wrong(sized(OK, latin1(BODY)), "line 7 holds bytes that are not UTF-8")]
#[case::unknown(
    sized("HTTP/1.1 200 OK\nContent-Type: a/b;charset=own\n", BODY),
    "\"own\""
)]
fn a_charset_is_never_guessed(#[case] bytes: Vec<u8>, #[case] cause: &str) {
    let finding = open(bytes).unwrap_err();
    assert!(finding.message.contains(cause), "{finding}");
}

#[rstest]
#[case::shorter_but_whole(without_last(sized(OK, BODY), 1), Code::HttpUnreadable)]
#[case::second_document(after(sized(OK, BODY)), Code::PassedOver)]
fn what_is_in_doubt_gets_a_warning(#[case] bytes: Vec<u8>, #[case] code: Code) {
    let document = open(bytes).unwrap();
    assert_eq!(codes(&document), [Code::UnknownNode, code]);
    assert!(!document.findings()[1].breaks_conformance());
}

proptest! {
    #![proptest_config(seeded())]

    #[test]
    fn a_damaged_exchange_gives_findings_that_lie_in_its_text(
        mut bytes in prop::sample::select(vec![
            after(chunked(BODY.as_bytes(), 40)),
            format!("{NOTES}{BODY}").into(),
        ]),
        changes in prop::collection::vec(
            (any::<prop::sample::Index>(), prop::sample::select(&b"\n\r0F <*\xC3\0"[..])),
            1..4,
        ),
    ) {
        for (place, byte) in changes {
            *place.get_mut(&mut bytes) = byte;
        }
        let Ok(saved) = Saved::new(bytes) else { return Ok(()) };
        let outcome = saved.read(&ReadOptions::default());
        for finding in outcome.map_or_else(|one| vec![one], |read| read.findings().into()) {
            let range = finding.span.unwrap_or_default().range();
            prop_assert!(saved.text().get(range).is_some(), "{finding:?}");
        }
    }
}
