//! From the bytes of a saved file to text.

pub(crate) mod http;

use encoding_rs::{DecoderResult, Encoding, UTF_8, UTF_16BE, UTF_16LE};

use crate::finding::quoted;
use crate::{Clause, Code, Finding, limits};

const CLAUSE: Clause = Clause::new("XML 1.0", "4.3.3");

/// Decodes a file by its byte-order mark or XML declaration, else as UTF-8. A code page is never
/// guessed. [`Saved`](crate::Saved) takes WBXML and saved HTTP messages too.
///
/// ```
/// let latin1 = b"<?xml version='1.0' encoding='ISO-8859-1'?><Name>Caf\xE9</Name>";
/// assert!(moconform_reference::decode(latin1.to_vec()).unwrap().ends_with("Café</Name>"));
/// ```
pub fn decode(mut bytes: Vec<u8>) -> Result<String, Finding> {
    limits::check_document_size(bytes.len())?;
    let (encoding, mark) = match Encoding::for_bom(&bytes) {
        _ if bytes.starts_with(b"\xFF\xFE\0\0") || bytes.starts_with(b"\0\0\xFE\xFF") => {
            return Err(unreadable("this is UTF-32; save the file as UTF-8"));
        }
        Some(marked) => marked,
        None => (unmarked_encoding(&bytes)?, 0),
    };
    bytes.drain(..mark);
    if encoding == UTF_8 {
        return String::from_utf8(bytes).map_err(|error| {
            let (good, bad) = error.as_bytes().split_at(error.utf8_error().valid_up_to());
            let line = 1 + memchr::memchr_iter(b'\n', good).count();
            let message = format!(
                "byte 0x{:02X} on line {line} is not UTF-8; save the file as UTF-8",
                bad[0]
            );
            match good.trim_ascii_start().first() {
                Some(b'<') => unreadable(message + ", or name its encoding in an XML declaration"),
                Some(b'{' | b'[') => Finding {
                    clause: Clause::new("RFC 8259", "8.1"),
                    ..unreadable(message)
                },
                _ => unreadable(message),
            }
        });
    }
    let mut decoder = encoding.new_decoder_without_bom_handling();
    let room = decoder.max_utf8_buffer_length_without_replacement(bytes.len());
    let mut text = String::with_capacity(room.unwrap_or_default());
    match decoder
        .decode_to_string_without_replacement(&bytes, &mut text, true)
        .0
    {
        DecoderResult::InputEmpty => Ok(text),
        _ => {
            let line = 1 + text.matches('\n').count();
            Err(unreadable(format!(
                "line {line} holds bytes that are not {}",
                encoding.name()
            )))
        }
    }
}

pub(crate) fn unmarked_encoding(bytes: &[u8]) -> Result<&'static Encoding, Finding> {
    match bytes {
        [0, first, 0, _, ..] if *first >= b'\t' => Ok(UTF_16BE),
        [first, 0, _, 0, ..] if *first >= b'\t' => Ok(UTF_16LE),
        // WBXML starts with its version, 1.1 to 1.3.
        [1..=3, _, _, _, ..] => Err(unreadable("this is WBXML (binary XML), and text is needed")),
        _ => match declared_label(bytes) {
            // A declaration that could be read as single bytes is not in UTF-16, whatever it says.
            Some(label) => Encoding::for_label_no_replacement(label)
                .map(Encoding::output_encoding)
                .ok_or_else(|| {
                    unreadable(format!(
                        "the declared encoding {} is unknown",
                        quoted(&String::from_utf8_lossy(label))
                    ))
                }),
            None => Ok(UTF_8),
        },
    }
}

fn declared_label(bytes: &[u8]) -> Option<&[u8]> {
    let rest = bytes.trim_ascii_start().strip_prefix(b"<?xml")?;
    let declaration = &rest[..memchr::memchr(b'>', rest)?];
    let after_name = &declaration[memchr::memmem::find(declaration, b"encoding")?..];
    after_name.split(|byte| matches!(byte, b'"' | b'\'')).nth(1)
}

fn unreadable(message: impl Into<String>) -> Finding {
    Finding::error(Code::UnreadableEncoding, CLAUSE, message)
}
