//! WBXML where only text can go: as Base64 in the adapter protocol, and as hex in a log.

use base64::Engine;
use base64::engine::general_purpose::STANDARD as BASE64;

use super::{clause, starts_document};
use crate::{Code, Finding, bits};

pub(crate) fn to_base64(bytes: &[u8]) -> String {
    BASE64.encode(bytes)
}

pub(crate) fn from_base64(text: &str) -> Result<Vec<u8>, Finding> {
    // The second way passes over line breaks, and is slower.
    (BASE64.decode(text).or_else(|_| bits::decode_base64(text)))
        .map_err(|problem| Finding::error(Code::WbxmlMalformed, clause("5.3"), problem.message))
}

/// The WBXML that `text` spells, if it spells any. The version makes Base64 start with `A`, and hex
/// with `0`.
pub(crate) fn detect(text: &str) -> Option<Vec<u8>> {
    let text = text.trim_start_matches('\u{FEFF}').trim_ascii();
    let bytes = match text.bytes().next()? {
        b'A' => from_base64(text).ok()?,
        b'0' => from_hex(text)?,
        _ => return None,
    };
    // No document is shorter than its header and one tag.
    (bytes.len() > 4 && starts_document(&bytes)).then_some(bytes)
}

fn from_hex(text: &str) -> Option<Vec<u8>> {
    let mut bytes = Vec::new();
    for word in text.split(|c: char| c.is_ascii_whitespace() || c == ':' || c == ',') {
        for pair in word.strip_prefix("0x").unwrap_or(word).as_bytes().chunks(2) {
            let &[high, low] = pair else { return None };
            bytes.push(digit(high)? << 4 | digit(low)?);
        }
    }
    Some(bytes)
}

fn digit(byte: u8) -> Option<u8> {
    char::from(byte).to_digit(16).map(|value| value as u8)
}
