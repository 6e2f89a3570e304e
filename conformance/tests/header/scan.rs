//! Finding the values in lists, messages and logs.

use moconform_reference::Code;
use moconform_reference::limits::HEADER_BYTES;
use moconform_reference::pani::HeaderName;
use moconform_reference::pani::scan::{Found, Layout, Place, Scanner, Skipped, Unreadable};
use rstest::rstest;

pub(crate) type Outcome = (Vec<Found>, Result<Option<Skipped>, Unreadable>);

pub(crate) fn scan_in_pieces(input: &[u8], layout: Option<Layout>, size: usize) -> Outcome {
    let (mut scanner, mut found) = (Scanner::new(layout), Vec::new());
    let fed = (input.chunks(size)).try_for_each(|piece| scanner.feed(piece, &mut found));
    let skipped = fed.and_then(|()| scanner.finish(&mut found));
    (found, skipped)
}

pub(crate) fn scan(input: impl AsRef<[u8]>) -> Outcome {
    scan_in_pieces(input.as_ref(), None, usize::MAX)
}

fn values(input: impl AsRef<[u8]>) -> Vec<String> {
    let (found, outcome) = scan(input);
    assert!(outcome.is_ok(), "{outcome:?}");
    found.iter().map(|found| found.value().into()).collect()
}

fn codes(found: &Found) -> Vec<Code> {
    let findings = found.inspect(None).decoded.findings;
    findings.iter().map(|finding| finding.code).collect()
}

/// It has a fold, both escapes of a quoted string, and what other formats end a line with.
const VALUE: &str = "ADSL;\r\n\tdsl-location=\"a\\\"b\\\\n]'é\";ue-ip=[2001:db8::1]";

fn message() -> String {
    format!(
        "MESSAGE sip:b@example.com SIP/2.0\r\nVia: SIP/2.0/TCP 192.0.2.7\r\n\
         p-ACCESS-network-info : {VALUE}\r\nP-Preferred-Identity: <sip:a@example.com>\r\n\r\n"
    )
}

fn each_line(wrap: fn(usize, &str) -> String) -> String {
    let message = message();
    let lines = message.lines().zip(98..);
    lines.map(|(line, number)| wrap(number, line)).collect()
}

fn json(text: &str) -> String {
    serde_json::json!({"level": "debug", "msg": text}).to_string()
}

fn utf16(text: &str, bytes: fn(u16) -> [u8; 2]) -> Vec<u8> {
    text.encode_utf16().flat_map(bytes).collect()
}

#[rstest]
#[case::as_sent(message())]
#[case::lf(message().replace('\r', ""))]
#[case::cr(message().replace('\n', ""))]
#[case::cr_doubled(message().replace('\r', "\r\r"))]
#[case::indented(each_line(|_, line| format!("\t{line}\n")))]
#[case::logcat(each_line(|n, line| format!("03-04 09:15:00.{n}  812 D SIPMSG[0]: {line}\n")))]
#[case::docker(each_line(|_, line| format!("\x1b[36mpcscf  |\x1b[0m {line}\r\n")))]
#[case::colour_after_cr(each_line(|_, line| format!("\x1b[1;32m{line}\r\x1b[0m\n")))]
#[case::grep_in_the_name(message().replace("ACCESS", "\x1b[01;31m\x1b[KACCESS\x1b[m\x1b[K"))]
#[case::ngrep(each_line(|_, line| format!("{line}.\n")))]
#[case::cat_v(each_line(|_, line| format!("{line}^M\n")))]
#[case::ends_shown(each_line(|_, line| format!("{line}\\r\\n\n")))]
#[case::tcpdump([b"E\0\x02\xff\xc0..", message().as_bytes()].concat())]
#[case::rsyslog(format!("Mar  4 sbc: {}", message().replace("\r\n", "#015#012")))]
#[case::tshark_fields(message().replacen("\r\n", "\t\t", 1).replace("\r\n", r"\r\n"))]
#[case::json(json(&message()))]
#[case::json_in_json(json(&json(&message())))]
#[case::json_in_ascii(json(&message()).replace('=', r"\u003d").replace('é', r"\u00e9"))]
#[case::utf8_mark(format!("\u{feff}{}", message()))]
#[case::utf16_marked(utf16(&format!("\u{feff}{}", message()), u16::to_le_bytes))]
#[case::utf16_unmarked(utf16(&message(), u16::to_be_bytes))]
fn a_message_gives_its_value_and_sender_however_it_was_logged(#[case] log: impl AsRef<[u8]>) {
    let (found, _) = scan(log);
    let [found] = &found[..] else {
        panic!("{found:?}")
    };
    assert_eq!(found.value(), VALUE);
    assert_eq!(codes(found), []);
    assert!(found.origin.sender().is_some());
}

#[rstest]
#[case::after_words("12:00 got P-Access-Network-Info: GPON;x=1\n 2(77) next line\n")]
#[case::brackets("12:00 hdr=[P-Access-Network-Info: GPON;x=1] len=40")]
#[case::value_in_brackets("12:00 P-Access-Network-Info: <GPON;x=1> taken")]
#[case::string(r#"level=info msg="sent P-Access-Network-Info: GPON;x=1" id=4"#)]
#[case::member(r#"{"From": "a", "P-Access-Network-Info": "GPON;x=1", "To": "b"}"#)]
#[case::python("{'p-access-network-info': 'GPON;x=1'}")]
#[case::spelled_colour("Mar 4 #033[32mP-Access-Network-Info: GPON;x=1#033[0m")]
#[case::c_string("\x07\0\x01\0P-Access-Network-Info: GPON;x=1\0\x09\x13")]
#[case::named_and_escaped(r"P-Access-Network-Info: GPON;x=1\r\nTo: <sip:b@example.com>")]
#[case::other_headers("Max-Forwards: 70\nP-Access-Network-Info: GPON;x=1\n")]
fn a_header_alone_ends_where_its_log_ends_it(#[case] log: &str) {
    assert_eq!(values(log), ["GPON;x=1"]);
}

#[rstest]
#[case::no_semicolon("GPON\r\n x=1")]
#[case::empty("")]
#[case::words("not known")]
#[case::in_quotes("\"GPON\"")]
#[case::stray_quote("GPON;x=a\"b")]
#[case::backslashes(r#"GPON;x=\"a\""#)]
#[case::nul("GPON\0")]
fn a_fault_in_a_message_is_not_taken_for_the_logs(#[case] value: &str) {
    let (found, _) = scan(message().replace(VALUE, value));
    assert_eq!(found[0].value(), value);
    assert!(codes(&found[0]).contains(&Code::HeaderSyntax));
}

#[test]
fn wiresharks_details_are_no_folds_and_its_cut_values_are_counted() {
    let text = r"Session Initiation Protocol (INVITE)
    Request-Line: INVITE tel:+15550100 SIP/2.0
        Method: INVITE
        [Resent Packet: False]
    Message Header
        Via: SIP/2.0/UDP 192.0.2.7
            Transport: UDP
         [truncated]Contact: <sip:192.0.2.7>;aud
        Allow […]: INVITE,AC
        P-Access-Network-Info: GPON;\r\n x=1;
            access-type: GPON
            x=1
        P-Last-Cell-ID: VDSL
            [Expert Info (Note/Undecoded): Unrecognised SIP header (p-last-cell-id)]
         [truncated]P-Access-Network-Info: ADSL;dsl-loc
        P-Access-Network-Info […]: ADSL;dsl-loc
        Security-Verify: ipsec-3gpp
";
    assert_eq!(values(text), ["GPON;\r\n x=1;", "VDSL"]);
    let (found, skipped) = scan(text);
    assert!(found[0].origin.sender().is_some());
    let Skipped {
        lines,
        mentions,
        truncated,
        ..
    } = skipped.unwrap().unwrap();
    assert_eq!((lines, mentions.count, truncated.count), (15, 1, 2));
    assert_eq!(truncated.first_line, Some(15));
}

#[rstest]
#[case("WARN no P-Access-Network-Info in the request")]
#[case("WARN bad P-Access-Network-Info: unexpected token")]
#[case("INFO P-Access-Network-Info: <null>")]
#[case("X-P-Access-Network-Info: DOCSIS")]
#[case(r#"{"P-Access-Network-Info": ["DOCSIS", "GPON"]}"#)]
fn a_name_without_a_value_is_counted(#[case] line: &str) {
    let (found, skipped) = scan(format!("12:00 up\n{line}\n"));
    let mentions = skipped.unwrap().unwrap().mentions;
    assert_eq!(
        (found, mentions.count, mentions.first_line),
        (vec![], 1, Some(2))
    );
}

#[rstest]
fn each_header_is_told_from_the_others(#[values("", "12:00 ")] prefix: &str) {
    let names = HeaderName::ALL.iter();
    let text: String = names
        .map(|name| format!("{prefix}{name}: GPON\n"))
        .collect();
    let found = Vec::from_iter(scan(text).0.iter().map(|found| found.header));
    assert_eq!(found, HeaderName::ALL);
}

#[rstest]
fn a_list_keeps_every_value_with_any_line_end(#[values("\n", "\r\n", "\r", "\r\r\n")] end: &str) {
    let lines = [
        "# SIP/2.0",
        "DOCSIS",
        "",
        "GPON;",
        "  x=1",
        "no value at all",
        "VDSL",
    ];
    let (found, skipped) = scan(lines.join(end));
    let found = Vec::from_iter(found.iter().map(|found| (found.line, found.value())));
    let expected = [
        (2, "DOCSIS"),
        (4, "GPON;\r\n  x=1"),
        (6, "no value at all"),
        (7, "VDSL"),
    ];
    assert_eq!((found, skipped), (expected.to_vec(), Ok(None)));
}

#[test]
fn a_list_loses_its_colours_but_not_what_a_value_escapes() {
    let list = "\x1b[32mDOCSIS\x1b[0m\nGPON;x=\"\\\x1b[0m\"\n";
    assert_eq!(values(list), ["DOCSIS", "GPON;x=\"\\\x1b[0m\""]);
}

#[test]
fn a_place_is_that_of_the_input() {
    let log = "é\n\x1b[1m9 é|\x1b[0m P-Access-Network-Info: GPON;\n10 é|   x=?\n".to_owned()
        + r#"{"m":"a\r\nP-Access-Network-Info: GPON;x=\"a\";y=?\r\n"}"#;
    let places = scan(log).0.into_iter().map(|found| {
        let Place { line, column } = found.place(found.text().find('?').unwrap());
        (found.line, line, column)
    });
    assert_eq!(places.collect::<Vec<_>>(), [(2, 3, 11), (4, 4, 50)]);
}

#[rstest]
#[case::list("", "GPON\n")]
#[case::log("12:00 P-Access-Network-Info: ", "12:01 P-Access-Network-Info: GPON\n")]
fn a_value_past_the_limit_is_refused_and_the_next_is_read(
    #[case] before: &str,
    #[case] next: &str,
) {
    for (length, expected) in [
        (HEADER_BYTES, vec![]),
        (HEADER_BYTES + 1, vec![Code::LimitExceeded]),
        (20 * HEADER_BYTES, vec![Code::LimitExceeded]),
    ] {
        let (found, _) = scan(format!("{before}GPON;{}\n{next}", "n".repeat(length - 5)));
        assert_eq!((codes(&found[0]), found[1].value()), (expected, "GPON"));
    }
}

#[test]
fn a_value_behind_endless_blanks_is_not_lost() {
    let (found, _) = scan(format!("GPON\n\n{}DOCSIS", " ".repeat(3 * HEADER_BYTES)));
    assert_eq!(codes(&found[1]), [Code::LimitExceeded]);
}

#[test]
fn bytes_that_are_no_text_matter_only_in_a_value() {
    let (found, _) = scan(b"\xe9t\xe9 1\n2 P-Access-Network-Info: GPON;x=\"\xe9\"\n");
    assert_eq!(codes(&found[0]), [Code::UnreadableEncoding]);
    let (found, outcome) = scan(b"# \xe9\nDOCSIS\nGPON;\n x=\"\xe9\"\n");
    let refusal = Unreadable::NotText {
        line: 4,
        encoding: "UTF-8",
    };
    assert_eq!((found.len(), outcome), (1, Err(refusal)));
    let half_a_pair = [
        utf16("\u{feff}GPON;x=\"", u16::to_le_bytes),
        vec![0, 0xD8, b'"', 0],
    ];
    let refusal = Unreadable::NotText {
        line: 1,
        encoding: "UTF-16LE",
    };
    assert_eq!(scan(half_a_pair.concat()).1, Err(refusal));
}

#[rstest]
#[case(b"\xa1\xb2\x3c\x4d\0\x02", Unreadable::Capture)]
#[case(b"\n\r\r\n\0\0\0\x1c\x1a\x2b\x3c\x4d", Unreadable::Capture)]
#[case(b"\x1f\x8b\x08\0", Unreadable::Compressed("gzip -dc"))]
#[case(b"\xff\xfe\0\0G\0\0\0", Unreadable::Utf32)]
fn what_is_no_text_is_named(#[case] input: &[u8], #[case] cause: Unreadable) {
    assert_eq!(scan(input).1, Err(cause));
}

#[test]
fn blank_lines_are_no_capture() {
    assert_eq!(values("\n\r\r\nDOCSIS;x=1"), ["DOCSIS;x=1"]);
}
