//! Checks which characters a document and a name may hold.

use crate::container::xml::is_xml_char;

/// XML 1.0 2.3, as the fifth edition has it.
pub(super) fn is_name(name: &str) -> bool {
    name.starts_with(starts_name) && name.chars().all(continues_name)
}

fn starts_name(c: char) -> bool {
    if c.is_ascii() {
        return c.is_ascii_alphabetic() || matches!(c, '_' | ':');
    }
    matches!(
        u32::from(c),
        0xC0..=0xD6
            | 0xD8..=0xF6
            | 0xF8..=0x2FF
            | 0x370..=0x37D
            | 0x37F..=0x1FFF
            | 0x200C..=0x200D
            | 0x2070..=0x218F
            | 0x2C00..=0x2FEF
            | 0x3001..=0xD7FF
            | 0xF900..=0xFDCF
            | 0xFDF0..=0xFFFD
            | 0x1_0000..=0xE_FFFF
    )
}

pub(super) fn continues_name(c: char) -> bool {
    starts_name(c)
        || matches!(c, '0'..='9' | '-' | '.')
        || matches!(u32::from(c), 0xB7 | 0x300..=0x36F | 0x203F..=0x2040)
}

/// The first character that XML does not allow, with its offset.
pub(super) fn find_illegal_character(source: &str) -> Option<(usize, char)> {
    // Small enough that one harmless suspect, such as a byte-order mark, costs little.
    const BLOCK: usize = 4096;
    let blocks = source.as_bytes().chunks(BLOCK).enumerate();
    blocks
        .filter(|(_, block)| has_suspect(block))
        .flat_map(|(count, block)| count * BLOCK..count * BLOCK + block.len())
        .filter_map(|at| Some((at, source.get(at..)?.chars().next()?)))
        .find(|&(_, c)| !is_xml_char(c))
}

/// Without a branch the compiler vectorises this.
fn has_suspect(block: &[u8]) -> bool {
    block
        .iter()
        .fold(false, |found, &byte| found | is_suspect(byte))
}

/// Whether the byte can start an illegal character. U+FFFE and U+FFFF start with 0xEF.
fn is_suspect(byte: u8) -> bool {
    ((byte < b' ') & (byte != b'\t') & (byte != b'\n') & (byte != b'\r')) | (byte == 0xEF)
}
