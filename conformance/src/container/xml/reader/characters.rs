//! Checks which characters a document and a name may hold.

use crate::container::xml::is_xml_char;

/// XML 1.0 2.3, with every character beyond ASCII taken as a letter.
pub(super) fn is_name(name: &str) -> bool {
    name.bytes().next().is_some_and(starts_name) && name.bytes().all(continues_name)
}

fn starts_name(byte: u8) -> bool {
    byte.is_ascii_alphabetic() || matches!(byte, b'_' | b':' | 0x80..)
}

fn continues_name(byte: u8) -> bool {
    starts_name(byte) || matches!(byte, b'0'..=b'9' | b'-' | b'.')
}

/// The first character that XML does not allow, with its offset.
pub(super) fn find_illegal_character(source: &str) -> Option<(usize, char)> {
    // Without a branch the compiler vectorises this.
    let has_suspect = source
        .bytes()
        .fold(false, |found, byte| found | is_suspect(byte));
    if !has_suspect {
        return None;
    }
    source.char_indices().find(|&(_, c)| !is_xml_char(c))
}

/// Whether the byte can start an illegal character. U+FFFE and U+FFFF start with 0xEF.
fn is_suspect(byte: u8) -> bool {
    ((byte < b' ') & (byte != b'\t') & (byte != b'\n') & (byte != b'\r')) | (byte == 0xEF)
}
