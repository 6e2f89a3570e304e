use moconform_reference::wnds::Channels;
use moconform_reference::{Code, Document, ReadOptions, Spec, limits};
use proptest::prelude::*;
use rstest::rstest;
use serde_json::{Value, json};

use crate::{lines, read, seeded};

fn with_entry(changes: Value) -> Document {
    let mut entry = json!({
        "FirstFreq": 100, "ChannelBandwidth": 10, "DuplexMode": 1, "FFT_Size": 512, "Preambles": "0".repeat(29),
    });
    entry
        .as_object_mut()
        .unwrap()
        .extend(changes.as_object().unwrap().clone());
    let network = json!({"FrequencyInfo": [entry], "NAP-ID": 1, "CellType": "pico"});
    read(Spec::WndsR9, json!({"WNDS": {"NetworkList": [network]}}))
}

#[rstest]
#[case(json!({}), None)]
#[case(json!({"Preambles": format!("3{}", "f".repeat(28))}), None)]
#[case(json!({"Preambles": format!("4{}", "0".repeat(28))}), Some(Code::OutOfRange))]
#[case(json!({"Preambles": "0".repeat(30)}), Some(Code::BadLength))]
#[case(json!({"Preambles": format!("0x{}", "0".repeat(27))}), Some(Code::BadValue))]
#[case(json!({"DuplexMode": 4}), Some(Code::ReservedValue))]
#[case(json!({"LastFreq": 100, "NextFreqStep": 0}), None)]
#[case(json!({"LastFreq": 101, "NextFreqStep": 0}), Some(Code::LeafConflict))]
#[case(json!({"LastFreq": 200}), Some(Code::LeafConflict))]
#[case(json!({"LastFreq": -1, "NextFreqStep": 1}), Some(Code::OutOfRange))]
fn an_entry_is_checked(#[case] changes: Value, #[case] expected: Option<Code>) {
    let codes: Vec<_> = with_entry(changes)
        .findings()
        .iter()
        .map(|finding| finding.code)
        .collect();
    assert_eq!(codes, Vec::from_iter(expected));
}

#[rstest]
#[case(json!({}), &["wnds-range-leaves"])]
#[case(json!({"LastFreq": 100, "NextFreqStep": 0}), &["wnds-zero-step"])]
#[case(json!({"LastFreq": 200, "NextFreqStep": 10}), &[])]
fn a_valid_entry_may_hang_on_a_reading(#[case] changes: Value, #[case] expected: &[&str]) {
    let ids: Vec<_> = with_entry(changes)
        .readings()
        .iter()
        .map(|reading| reading.id())
        .collect();
    assert_eq!(ids, expected);
}

#[test]
fn the_names_of_the_ddf_are_read() {
    let text = with_entry(json!({}))
        .to_json()
        .to_string()
        .replace("WNDS", "WiMAX_NDS")
        .replace("FFT_", "FFT");
    let document = Document::read(&text, &ReadOptions::default()).unwrap();
    assert_eq!(document.to_json(), with_entry(json!({})).to_json());
    assert!(
        document
            .findings()
            .iter()
            .map(|finding| finding.code)
            .eq([Code::OtherName; 2])
    );
}

#[test]
fn a_refused_range_names_its_cause() {
    let most = limits::CHANNELS as i64;
    assert_eq!(
        Channels::new(1, Some(most), Some(1))
            .unwrap()
            .frequencies
            .len(),
        limits::CHANNELS
    );
    let ranges = [
        (0, Some(most), Some(1)),
        (5, None, Some(1)),
        (5, Some(4), Some(1)),
        (5, Some(6), Some(0)),
        (5, Some(6), Some(-1)),
        (i64::MIN, Some(i64::MAX), Some(1)),
    ];
    insta::assert_snapshot!(lines(
        &ranges.map(|(first, last, step)| Channels::new(first, last, step).unwrap_err())
    ));
}

proptest! {
    #![proptest_config(seeded())]

    #[test]
    fn the_list_is_what_the_loop_of_the_clause_visits(
        last in prop_oneof![5000..10_000_i64, Just(i64::from(i32::MAX))],
        width in 0..5000_i64,
        step in prop_oneof![1..50_i64, 1..=i64::from(i32::MAX)],
    ) {
        let first = last - width;
        let visited: Vec<_> =
            std::iter::successors(Some(first), |current| Some(current + step)).take_while(|&f| f <= last).collect();
        prop_assert_eq!(Channels::new(first, Some(last), Some(step)).unwrap().frequencies, visited);
    }
}
