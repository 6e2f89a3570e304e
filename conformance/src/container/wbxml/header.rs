//! What stands before the root element: the version, the document type, the charset and the table.

use super::input::{Charset, Input};
use super::tokens::{DDF, IDENTITY, Language, SWITCH_PAGE};
use super::{at_byte, malformed};
use crate::finding::quoted;
use crate::{Clause, Code, Finding};

pub(super) const SYNCML_1_2: u32 = 0x1201;
pub(super) const PROV_1_0: u32 = 0x0B;
/// OMA DM Tree 10.1. No number is registered for it.
pub(super) const DDF_1_2: &str = "-//OMA//DTD-DM-DDF 1.2//EN";
/// The identifier is a string, whose index follows.
pub(super) const IN_TABLE: u32 = 0;
const UNKNOWN: u32 = 1;
/// They have the same tokens, but fewer.
const OLDER_SYNCML: [u32; 2] = [0x0FD1, 0x0FD3];

const KNOWN: &str = "moconform reads SyncML, TNDS, DDF and Client Provisioning";

/// Whether a file starts as WBXML does and no text can. UTF-16 may start with a zero too.
pub(crate) fn starts_document(bytes: &[u8]) -> bool {
    matches!(
        bytes,
        [1..=8, ..] | [0, 0xA4, 0x01, ..] | [0, 0x9F, 0x51 | 0x53, ..] | [0, 0x0B, ..]
    )
}

/// Leaves `input` at the body, with its charset and table set.
pub(super) fn read(input: &mut Input<'_>, remarks: &mut Vec<Finding>) -> Result<Language, Finding> {
    let version = read_version(input, remarks)?;
    let identifier_at = input.offset();
    let number = input.integer("its header")?;
    let index = match number {
        IN_TABLE => Some(input.integer("its header")?),
        _ => None,
    };
    let numbered = of_number(number, identifier_at)?;
    // Version 1.0 states no charset.
    if version > 0 {
        input.charset = read_charset(input)?;
    }
    input.table = input.counted("the string table")?.0;
    match (numbered, index) {
        (Some(language), _) => Ok(language),
        (None, Some(index)) => {
            of_name(&input.string_at(index, identifier_at)?.value, identifier_at)
        }
        (None, None) => of_root(input),
    }
}

/// 5.4: the high four bits are the major version less one.
fn read_version(input: &mut Input<'_>, remarks: &mut Vec<Finding>) -> Result<u8, Finding> {
    let start = input.offset();
    let version = input.byte("its header")?;
    if version > 0x0F {
        let message = format!("0x{version:02X} is no version 1.x of WBXML");
        return Err(malformed("5.4", message, start));
    }
    if !(1..=3).contains(&version) {
        let clause = Clause::new("OMA DM Representation 1.2.1", "5.2");
        let message = format!("this is WBXML 1.{version}; a sender has to use 1.1, 1.2 or 1.3");
        let remark = Finding::liberty(Code::WbxmlMalformed, clause, message);
        remarks.push(at_byte(remark, start));
    }
    Ok(version)
}

fn read_charset(input: &mut Input<'_>) -> Result<Charset, Finding> {
    let start = input.offset();
    let number = input.integer("its header")?;
    Charset::numbered(number).ok_or_else(|| {
        let message = format!("the charset {number} is unknown; UTF-8 is 106");
        malformed("5.6", message, start)
    })
}

fn of_number(number: u32, offset: u32) -> Result<Option<Language>, Finding> {
    match number {
        IN_TABLE | UNKNOWN => Ok(None),
        PROV_1_0 => Ok(Some(Language::Cp)),
        _ if number == SYNCML_1_2 || OLDER_SYNCML.contains(&number) => Ok(Some(Language::Syncml)),
        _ => {
            let message = format!(
                "the public identifier 0x{number:02X} is of another document type; {KNOWN}, \
                 with no SMS or WSP header in front"
            );
            Err(malformed("5.5", message, offset))
        }
    }
}

/// Senders differ in the owner and the punctuation, so the name of the DTD decides.
fn of_name(identifier: &str, offset: u32) -> Result<Language, Finding> {
    let lower = identifier.to_ascii_lowercase();
    let names = [
        ("ddf 1.", Language::Tnds),
        ("syncml 1.", Language::Syncml),
        ("prov 1.", Language::Cp),
    ];
    let found = names.iter().find(|(name, _)| lower.contains(name));
    found.map(|&(_, language)| language).ok_or_else(|| {
        let shown = quoted(identifier);
        let message = format!("the public identifier {shown} is of another document type; {KNOWN}");
        malformed("5.5", message, offset)
    })
}

/// The transport may have named the type instead. The three roots have different tokens.
fn of_root(input: &Input<'_>) -> Result<Language, Finding> {
    let (page, tag) = match *input.rest() {
        [SWITCH_PAGE, page, tag, ..] => (page, tag),
        [tag, ..] => (0, tag),
        [] => return Err(input.cut("its header")),
    };
    let mut languages = Language::ALL.into_iter();
    let found = languages.find(|language| {
        let first = &language.pages()[0];
        (page == 0 || first.number == DDF.number)
            && first.name(tag & IDENTITY) == Some(language.root())
    });
    found.ok_or_else(|| {
        let message = format!("neither the header nor the root tells the document type; {KNOWN}");
        malformed("5.5", message, input.offset())
    })
}
