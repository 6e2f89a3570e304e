//! WBXML, the binary form of SyncML, TNDS and Client Provisioning.
//!
//! It is a layer in front of the XML containers: bytes become XML text, with a way back from each
//! place in that text to its byte, and XML text becomes bytes.
//!
//! ```
//! use moconform_reference::wbxml;
//!
//! let xml = r#"<wap-provisioningdoc version="1.0"/>"#;
//! let bytes = wbxml::from_xml(xml, wbxml::Style::default())?;
//! assert_eq!(bytes, b"\x02\x0B\x6A\x00\x85\x46\x01");
//! assert_eq!(wbxml::to_xml(&bytes)?, xml);
//! # Ok::<(), moconform_reference::Finding>(())
//! ```

mod compact;
mod cp_tokens;
mod header;
mod input;
mod markup;
mod parse;
mod payload;
mod print;
pub(crate) mod spelled;
mod tokens;
mod translation;
mod tree;
mod write;

pub(crate) use header::starts_document;
pub(crate) use translation::Translation;

use crate::container::xml;
use crate::named_enum::named_enum;
use crate::{Clause, Code, Finding, limits};

const TNDS_AS_XML: &str = "application/vnd.syncml.dmtnds+xml";
const TNDS_AS_WBXML: &str = "application/vnd.syncml.dmtnds+wbxml";

named_enum! {
    /// A version of WBXML that OMA DM lets a sender use (Representation 5.2).
    Version("WBXML version") {
        /// WBXML 1.1.
        V1_1 = "1.1",
        /// WBXML 1.2.
        V1_2 = "1.2",
        /// WBXML 1.3.
        V1_3 = "1.3",
    }
}

/// How WBXML is written. The default is the plainest form, in version 1.2.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
#[non_exhaustive]
pub struct Style {
    /// The version that the header states.
    pub version: Version,
    /// Whether repeated text goes into the string table, Base64 values of TNDS become raw octets,
    /// and the TNDS in a message is WBXML too.
    pub is_compact: bool,
    /// Whether text goes into the string table even if it stands only once.
    pub has_all_text_in_table: bool,
}

impl Style {
    /// A style with each part given.
    pub fn new(version: Version, is_compact: bool) -> Self {
        Self {
            version,
            is_compact,
            has_all_text_in_table: false,
        }
    }

    /// This style, with all but the shortest texts in the string table.
    #[must_use]
    pub fn with_string_table(self) -> Self {
        Self {
            has_all_text_in_table: true,
            ..self
        }
    }
}

impl Default for Style {
    fn default() -> Self {
        Self::new(Version::V1_2, false)
    }
}

/// The XML that a WBXML document stands for. Raw octets come out as Base64 under the format `b64`,
/// and the TNDS in a message as XML in CDATA. A failure has its [`Finding::offset`].
pub fn to_xml(bytes: &[u8]) -> Result<String, Finding> {
    Ok(Translation::of(bytes)?.xml)
}

/// Whether a WBXML document holds what XML cannot: raw octets as a value, or the TNDS in a message
/// as WBXML.
pub fn has_binary_data(bytes: &[u8]) -> Result<bool, Finding> {
    Ok(Translation::of(bytes)?.has_binary_data)
}

/// A SyncML, TNDS, DDF or CP document as WBXML. Layout, comments and namespaces are left out.
pub fn from_xml(text: &str, style: Style) -> Result<Vec<u8>, Finding> {
    limits::check_document_size(text.len())?;
    let mut reader = xml::Reader::new(text)?;
    reader.root()?;
    reader.skip()?;
    reader.finish(&mut Vec::new())?;
    from_unchecked_xml(text, style)
}

/// As [`from_xml`], with no check of characters, names or depth, for those who test other readers.
#[doc(hidden)]
pub fn from_unchecked_xml(text: &str, style: Style) -> Result<Vec<u8>, Finding> {
    let (language, mut parts) = markup::read(text)?;
    if style.is_compact {
        compact::pack(language, &mut parts, style);
    }
    Ok(write::document(language, &parts, style))
}

const fn clause(number: &'static str) -> Clause {
    Clause::new("WBXML 1.3", number)
}

fn malformed(number: &'static str, message: impl Into<String>, offset: u32) -> Finding {
    at_byte(
        Finding::error(Code::WbxmlMalformed, clause(number), message),
        offset,
    )
}

fn at_byte(finding: Finding, offset: u32) -> Finding {
    Finding {
        offset: Some(offset),
        ..finding
    }
}
