//! The file formats that carry a tree. None of them knows any management object.

pub(crate) mod cp;
pub(crate) mod draft;
pub(crate) mod element;
pub(crate) mod graft;
pub(crate) mod json;
pub(crate) mod syncml;
pub(crate) mod tnds;
pub mod wbxml;
pub(crate) mod xml;

use crate::finding::quoted;
use crate::named_enum::named_enum;
use crate::{Code, Finding};

named_enum! {
    /// A container for a management object.
    Encoding("encoding") {
        /// Canonical JSON.
        Json = "json",
        /// OMA DM Tree and Description Serialization.
        Tnds = "tnds",
        /// A SyncML DM 1.2 message.
        Syncml = "syncml",
        /// XML with one element for each node.
        Xml = "xml",
        /// OMA Client Provisioning.
        Cp = "cp",
        /// A SyncML DM 1.2 message in WBXML. Where it has to be text, it is in Base64.
        Wbxml = "wbxml",
        /// TNDS in WBXML, likewise.
        TndsWbxml = "tnds-wbxml",
        /// Client Provisioning in WBXML, likewise.
        CpWbxml = "cp-wbxml",
    }
}

impl Encoding {
    /// The text that defines it.
    pub const fn source(self) -> &'static str {
        match self {
            Self::Json | Self::Xml => "moconform protocol 1",
            Self::Tnds => "OMA DM TNDS 1.2",
            Self::Syncml => "OMA DM Representation 1.2.1",
            Self::Cp => "TS 24.167 annex B",
            Self::Wbxml => "OMA DM Representation 1.2.1 5.2",
            Self::TndsWbxml => "OMA DM Tree 1.2.1 10",
            Self::CpWbxml => "OMA Provisioning Content 1.1",
        }
    }

    /// The XML that WBXML stands for. Any other container is its own text form.
    ///
    /// ```
    /// use moconform_reference::Encoding;
    ///
    /// assert_eq!(Encoding::Wbxml.text_form(), Encoding::Syncml);
    /// assert_eq!(Encoding::Syncml.binary_form(), Some(Encoding::Wbxml));
    /// assert_eq!(Encoding::Json.binary_form(), None);
    /// ```
    pub const fn text_form(self) -> Self {
        match self {
            Self::Wbxml => Self::Syncml,
            Self::TndsWbxml => Self::Tnds,
            Self::CpWbxml => Self::Cp,
            text => text,
        }
    }

    /// The same container in WBXML, if it has tokens.
    pub const fn binary_form(self) -> Option<Self> {
        match self.text_form() {
            Self::Syncml => Some(Self::Wbxml),
            Self::Tnds => Some(Self::TndsWbxml),
            Self::Cp => Some(Self::CpWbxml),
            _ => None,
        }
    }

    /// Whether it is a form of WBXML.
    pub fn is_binary(self) -> bool {
        self != self.text_form()
    }

    /// Tells the container from the first character and the root element.
    pub(crate) fn detect(text: &str) -> Result<Self, Finding> {
        let content = text.trim_start_matches(['\u{FEFF}', ' ', '\t', '\r', '\n']);
        match content.chars().next() {
            Some('{' | '[') => Ok(Self::Json),
            Some('<') => Ok(match xml::Reader::new(text)?.root()?.name {
                "MgmtTree" => Self::Tnds,
                root if syncml::is_root(root) => Self::Syncml,
                "wap-provisioningdoc" => Self::Cp,
                _ => Self::Xml,
            }),
            // A comment or a Markdown fence in front of JSON.
            Some('/' | '#' | '`') if content.contains('{') && !content.contains("</") => {
                Ok(Self::Json)
            }
            Some(first) => {
                let start = text.len() - content.len();
                let shown = quoted(content.lines().next().unwrap_or_default());
                let message = format!(
                    "the document starts with {shown}; XML starts with `<` and JSON with `{{`"
                );
                Err(
                    Finding::error(Code::XmlMalformed, xml::WELL_FORMED, message)
                        .at(start..start + first.len_utf8()),
                )
            }
            None => Err(Finding::error(
                Code::XmlMalformed,
                xml::WELL_FORMED,
                "the document is empty",
            )),
        }
    }
}
