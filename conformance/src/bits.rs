//! The spellings of a `bin` value in text. OMA DM gives none for XML other than Base64.

use base64::Engine;
use base64::engine::general_purpose::STANDARD as BASE64;
use compact_str::{CompactString, format_compact};

use crate::finding::{Problem, quoted};
use crate::named_enum::named_enum;
use crate::{Code, Reading};

named_enum! {
    /// How `bin` leaves are spelled in XML.
    BinSpelling("bin spelling") {
        /// One `0` or `1` for each bit.
        Bits = "bits",
        /// One hex digit for each four bits.
        Hex = "hex",
        /// Base64 of big-endian octets, with spare bits in front.
        B64 = "b64",
        /// Base64 of big-endian octets, with spare bits at the end.
        B64Left = "b64-left",
    }
}

impl BinSpelling {
    pub(crate) fn is_base64(self) -> bool {
        matches!(self, Self::B64 | Self::B64Left)
    }
}

/// Spells a value that is held as hex digits. Every length here is a multiple of four bits.
pub(crate) fn spell(hex: &str, spelling: BinSpelling) -> String {
    let mut nibbles: Vec<u8> = hex
        .chars()
        .filter_map(|digit| digit.to_digit(16))
        .map(|n| n as u8)
        .collect();
    match spelling {
        BinSpelling::Hex => hex.to_owned(),
        BinSpelling::Bits => nibbles
            .iter()
            .map(|nibble| format!("{nibble:04b}"))
            .collect(),
        BinSpelling::B64 | BinSpelling::B64Left => {
            if nibbles.len() % 2 == 1 {
                nibbles.insert(
                    if spelling == BinSpelling::B64 {
                        0
                    } else {
                        nibbles.len()
                    },
                    0,
                );
            }
            let octets: Vec<u8> = nibbles
                .chunks(2)
                .map(|pair| pair[0] * 16 + pair[1])
                .collect();
            BASE64.encode(octets)
        }
    }
}

pub(crate) fn to_hex(value: u128, bits: u16) -> CompactString {
    format_compact!("{value:0width$X}", width = usize::from(bits / 4))
}

pub(crate) fn is_hex(text: &str) -> bool {
    !text.is_empty() && text.bytes().all(|byte| byte.is_ascii_hexdigit())
}

pub(crate) fn is_binary(text: &str) -> bool {
    !text.is_empty() && text.bytes().all(|byte| matches!(byte, b'0' | b'1'))
}

/// Reads a string of exactly `bits` zeros and ones.
pub(crate) fn read_binary(text: &str, bits: u16) -> Result<u128, Problem> {
    if !text.is_empty() && !is_binary(text) {
        return Err(Problem::new(
            Code::BadValue,
            format!("{} is not a string of 0 and 1", quoted(text)),
        ));
    }
    read_digits(text, 2, bits.into(), "bits")
}

/// Reads exactly the hex digits that `bits` takes.
pub(crate) fn read_hex(text: &str, bits: u16) -> Result<u128, Problem> {
    if !text.is_empty() && !is_hex(text) {
        return Err(Problem::new(
            Code::BadValue,
            format!("{} is not {} hex digits", quoted(text), bits / 4),
        ));
    }
    read_digits(text, 16, usize::from(bits / 4), "hex digits")
}

fn read_digits(digits: &str, radix: u32, count: usize, unit: &str) -> Result<u128, Problem> {
    u128::from_str_radix(digits, radix)
        .ok()
        .filter(|_| digits.len() == count)
        .ok_or_else(|| {
            let found = digits.len();
            Problem::new(
                Code::BadLength,
                format!(
                    "{} has {found} {unit}; it takes exactly {count}",
                    quoted(digits)
                ),
            )
        })
}

pub(crate) fn decode_base64(text: &str) -> Result<Vec<u8>, Problem> {
    let packed: Vec<u8> = text
        .bytes()
        .filter(|byte| !byte.is_ascii_whitespace())
        .collect();
    BASE64
        .decode(packed)
        .map_err(|_| Problem::new(Code::BadValue, format!("{} is not Base64", quoted(text))))
}

fn read_base64(text: &str, bits: u16, declared: Option<BinSpelling>) -> Result<u128, Problem> {
    let octets = decode_base64(text)?;
    if octets.len() != usize::from(bits.div_ceil(8)) {
        return Err(wrong_length(
            text,
            &format!("{} octets", octets.len()),
            bits,
        ));
    }
    let value = octets
        .iter()
        .fold(0, |value, &octet| value * 256 + u128::from(octet));
    let spare = u32::from(bits % 8);
    match declared {
        Some(BinSpelling::B64Left) if value.trailing_zeros() >= spare => Ok(value >> spare),
        Some(BinSpelling::B64Left) => Err(wrong_length(text, "set bits after the value", bits)),
        _ if fits(value, bits) => Ok(value),
        _ => Err(wrong_length(text, "set bits in front of the value", bits)),
    }
}

fn wrong_length(text: &str, found: &str, bits: u16) -> Problem {
    let message = format!(
        "{} holds {found}; the leaf has exactly {bits} bits",
        quoted(text)
    );
    Problem::new(Code::BadLength, message)
}

fn fits(value: u128, bits: u16) -> bool {
    u128::BITS - value.leading_zeros() <= u32::from(bits)
}

/// Reads a `bin` value from XML. A spelling that is only tolerated comes with the remark on it.
pub(crate) fn read_xml(
    text: &str,
    bits: u16,
    is_base64: bool,
    declared: Option<BinSpelling>,
) -> Result<(u128, Option<Problem>), Problem> {
    let exact = if is_base64 {
        read_base64(text, bits, declared)
    } else if is_binary(text) && text.len() == usize::from(bits) {
        read_binary(text, bits)
    } else {
        match declared {
            Some(BinSpelling::Bits) => read_binary(text, bits),
            Some(BinSpelling::Hex) => read_hex(text, bits),
            Some(BinSpelling::B64 | BinSpelling::B64Left) => read_base64(text, bits, declared),
            None => return read_undeclared(text, bits),
        }
    };
    exact.map(|value| (value, None))
}

fn tolerated(shown: &str, spelling: &str, allowed: &str) -> Problem {
    let message = format!("{shown} is read as {spelling}; {allowed}");
    Problem::new(Code::ValueSpelling, message).by(Reading::BIN_SPELLING)
}

fn read_undeclared(text: &str, bits: u16) -> Result<(u128, Option<Problem>), Problem> {
    let shown = quoted(text);
    let allowed = format!("write {bits} digits of 0 and 1, or Base64 under the format b64");
    if let Some(digits) = text
        .strip_prefix("0x")
        .or(text.strip_prefix("0X"))
        .filter(|digits| is_hex(digits))
    {
        return match u128::from_str_radix(digits, 16) {
            Ok(value) if fits(value, bits) => Ok((value, Some(tolerated(&shown, "hex", &allowed)))),
            _ => Err(Problem::new(
                Code::BadLength,
                format!("{shown} does not fit in {bits} bits"),
            )),
        };
    }
    if is_binary(text) && text.len() > usize::from(bits / 4) {
        return read_binary(text, bits).map(|value| (value, None));
    }
    if text.bytes().all(|byte| byte.is_ascii_digit()) {
        let message =
            format!("{shown} could be decimal or hex; put 0x in front of hex, or {allowed}");
        return Err(Problem::new(Code::AmbiguousValue, message).by(Reading::BIN_SPELLING));
    }
    if is_hex(text) {
        return read_hex(text, bits).map(|value| (value, Some(tolerated(&shown, "hex", &allowed))));
    }
    match read_base64(text, bits, None) {
        Ok(value) => Ok((value, Some(tolerated(&shown, "Base64", &allowed)))),
        Err(_) => Err(Problem::new(
            Code::BadValue,
            format!("{shown} is not a value of {bits} bits; {allowed}"),
        )),
    }
}
