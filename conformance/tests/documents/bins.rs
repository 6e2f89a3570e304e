use moconform_reference::BinSpelling::{self, B64, B64Left, Bits, Hex};
use moconform_reference::{Code, Document, Encoding, ReadOptions};
use rstest::rstest;

use crate::codes;

fn cell(text: &str, declared: Option<BinSpelling>) -> Document {
    let xml = format!(
        "<ANDSF><UE_Location><_3GPP_Location><c><PLMN>00101</PLMN><EUTRA_CI>{text}</EUTRA_CI></c>\
         </_3GPP_Location></UE_Location></ANDSF>"
    );
    Document::read(&xml, &ReadOptions::new(None, None, declared)).unwrap()
}

fn value(document: &Document) -> serde_json::Value {
    document.to_json()["ANDSF"]["UE_Location"]["3GPP_Location"][0]["EUTRA_CI"].take()
}

#[rstest]
#[case(Bits, "0001001000110100010101101010")]
#[case(Hex, "123456A")]
#[case(B64, "ASNFag==")]
#[case(B64Left, "EjRWoA==")]
fn each_spelling_is_read_and_written(#[case] spelling: BinSpelling, #[case] text: &str) {
    let document = cell(text, Some(spelling));
    assert_eq!(
        (value(&document), codes(&document)),
        ("123456A".into(), vec![])
    );
    assert!(
        document
            .write(Encoding::Tnds, spelling)
            .unwrap()
            .text
            .contains(&format!("<Value>{text}</Value>"))
    );
}

#[rstest]
#[case("0x123456a")]
#[case("123456A")]
#[case("ASNFag==")]
fn an_undeclared_spelling_that_is_plain_is_read_with_a_warning(#[case] text: &str) {
    let document = cell(text, None);
    assert_eq!(
        (value(&document), codes(&document)),
        ("123456A".into(), vec![Code::ValueSpelling])
    );
}

#[rstest]
#[case::decimal_or_hex("1234567", None, Code::AmbiguousValue)]
#[case::bit_short("000100100011010001010110101", None, Code::BadLength)]
#[case::too_wide("0x1123456A", None, Code::BadLength)]
#[case::digit_short("123456", Some(Hex), Code::BadLength)]
#[case::spare_bits_in_front("EjRWoA==", Some(B64), Code::BadLength)]
#[case::spare_bits_behind("ASNFag==", Some(B64Left), Code::BadLength)]
#[case::no_base64("?", Some(B64), Code::BadValue)]
fn a_doubtful_value_is_an_error(
    #[case] text: &str,
    #[case] declared: Option<BinSpelling>,
    #[case] code: Code,
) {
    assert_eq!(codes(&cell(text, declared)), [code]);
}
