//! The scanner on damaged input, and on input that is larger than its buffers.

use moconform_reference::pani::scan::Layout;
use proptest::prelude::*;
use proptest::sample::select;
use proptest::test_runner::RngSeed;

use crate::scan::scan_in_pieces;

fn near_logs() -> impl Strategy<Value = Vec<u8>> {
    #[rustfmt::skip]
    const PIECES: &[&[u8]] = &[
        b"P-Access-Network-Info: ", b"P-Access-Network-Info: ADSL;x=", b"p-last-cell-id", b"GPON",
        b"REGISTER sip:a SIP/2.0", b"Via: SIP/2.0/UDP a", b"Security-Client:", b"  Message Header",
        b"\r", b"\n", b"\r\n", b"\r\n ", br"\r\n", br"\\r\\n", b"#012", b"^M", br"\t", br"\u00e9",
        br"\ud83d", b"\\", b"\"", b"'", b"[", b"]", b";", b"=", b":", b".", b" ", b"#", b"12",
        b"\x1b", b"\x1b[0m", b"#033[1m", b"[truncated]", b"\0", b"\xc3\xa9", b"\xc3", b"\xff\xfe",
    ];
    prop::collection::vec(select(PIECES), 0..40).prop_map(|pieces| pieces.concat())
}

fn config(cases: u32) -> ProptestConfig {
    ProptestConfig {
        cases,
        rng_seed: RngSeed::Fixed(3261),
        failure_persistence: None,
        ..ProptestConfig::default()
    }
}

proptest! {
    #![proptest_config(config(3000))]

    #[test]
    fn any_bytes_give_values_in_order_with_findings_inside_them(input in near_logs()) {
        let lines = 1 + input.iter().filter(|byte| b"\r\n".contains(byte)).count();
        for &layout in Layout::ALL {
            let (found, _) = scan_in_pieces(&input, Some(layout), usize::MAX);
            prop_assert!(found.is_sorted_by_key(|found| found.line));
            for found in &found {
                let findings = found.inspect(None).decoded.findings;
                for range in findings.iter().filter_map(|finding| Some(finding.span?.range())) {
                    prop_assert!((found.line..=lines).contains(&found.place(range.start).line));
                    prop_assert!(found.text().get(range).is_some());
                }
            }
        }
    }
}

proptest! {
    #![proptest_config(config(60))]

    /// The comment fills the head, which is always taken whole.
    #[test]
    fn the_size_of_the_pieces_plays_no_part(input in near_logs(), size in 1..9usize) {
        let input = [&[b'#'; (64 << 10) - 9][..], b"\n", &input].concat();
        for &layout in Layout::ALL {
            let whole = scan_in_pieces(&input, Some(layout), usize::MAX);
            prop_assert_eq!(scan_in_pieces(&input, Some(layout), size), whole);
        }
    }
}

/// The messages differ in length, so that they meet the edges of the buffers at many places.
#[test]
fn no_value_of_a_long_log_is_lost_or_misplaced() {
    const MESSAGES: usize = 15_000;
    let message = |number: usize| {
        format!(
            "ACK sip:{} SIP/2.0\r\nv: SIP/2.0/TCP u\r\nSecurity-Verify: x\r\n\
             \x1b[1mP-Access-Network-Info\x1b[m: GPON;n={number}\r\n\r\n",
            "u".repeat(number % 211)
        )
    };
    let log: String = (0..MESSAGES).map(message).collect();
    let (found, skipped) = scan_in_pieces(log.as_bytes(), None, 4099);
    assert_eq!(found.len(), MESSAGES);
    for (number, found) in found.iter().enumerate() {
        let place = found.place(0);
        assert_eq!(found.value(), format!("GPON;n={number}"));
        assert_eq!((place.line, place.column), (5 * number + 4, 24));
        assert!(found.origin.sender().is_some(), "{number}");
    }
    assert_eq!(skipped.unwrap().unwrap().lines, 4 * MESSAGES);
}

#[test]
fn a_value_is_found_far_into_one_line_of_junk() {
    let junk = b"\0\x1b\x7f\xffx".repeat(600_000);
    let log = [&junk[..], b"P-Access-Network-Info: GPON\r\n", &junk].concat();
    let (found, _) = scan_in_pieces(&log, None, usize::MAX);
    let seen = found.iter().map(|one| (one.value(), one.place(0).column));
    assert_eq!(seen.collect::<Vec<_>>(), [("GPON", 3_000_024)]);
}
