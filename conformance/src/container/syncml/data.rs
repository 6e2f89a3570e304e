//! What an Item carries: a plain value, or a subtree as TNDS or element XML.

use compact_str::CompactString;

use super::subtree::{Subtree, decode_text};
use super::{TNDS_TYPE, invalid};
use crate::container::xml::{Content, Origins, Reader, Text};
use crate::finding::quoted;
use crate::limits::NodeBudget;
use crate::tree::{EXT, Format, Uri};
use crate::{Code, Finding, Span};

pub(crate) struct Item {
    pub(crate) span: Span,
    pub(crate) target: Option<Text>,
    pub(crate) source: Option<Text>,
    /// The Item's Meta, filled up from its command's.
    pub(crate) meta: Meta,
    pub(crate) data: Data,
    /// Whether it has a Data element, if only an empty one.
    pub(crate) has_data: bool,
}

impl Item {
    /// Its Target, or else its Source. Empty if it has neither.
    pub(super) fn uri(&self) -> &str {
        let uri = self.target.as_ref().or(self.source.as_ref());
        uri.map_or("", |uri| &uri.value)
    }
}

#[derive(Clone, Default)]
pub(crate) struct Meta {
    format: Option<(CompactString, Span)>,
    pub(crate) kind: Option<CompactString>,
    /// The length of the Data in bytes, that of all chunks together.
    pub(crate) size: Option<usize>,
}

impl Meta {
    pub(super) fn read(xml: &mut Reader<'_>) -> Result<Self, Finding> {
        Self::read_fields(xml, true)
    }

    /// Representation 6.4: one MetInf element may stand round the fields.
    fn read_fields(xml: &mut Reader<'_>, may_wrap: bool) -> Result<Self, Finding> {
        let mut meta = Self::default();
        while let Some(element) = xml.child()? {
            match element.name {
                "MetInf" if may_wrap => meta = Self::read_fields(xml, false)?.or(&meta),
                "Format" => {
                    let Text { value, span } = xml.text()?;
                    meta.format = (!value.is_empty()).then_some((value, span));
                }
                "Type" => meta.kind = Some(xml.text()?.value),
                "Size" => meta.size = xml.text()?.value.parse().ok(),
                _ => xml.skip()?,
            }
        }
        Ok(meta)
    }

    pub(super) fn or(self, outer: &Self) -> Self {
        Self {
            format: self.format.or_else(|| outer.format.clone()),
            kind: self.kind.or_else(|| outer.kind.clone()),
            size: self.size.or(outer.size),
        }
    }

    pub(crate) fn format(&self) -> Option<Format> {
        Format::from_dm_name(&self.format.as_ref()?.0)
    }
}

pub(crate) enum Data {
    Absent,
    Value(Text),
    Subtree(Subtree),
    /// A part of a large object, with more to come.
    Chunk,
    /// The message around it is sound, so only its own command fails.
    Unreadable(Box<Finding>),
}

pub(super) enum RawData {
    Ready(Data),
    Text(Text, Origins),
    /// The text of several chunks, which has no one place in the file.
    Joined(Text),
}

impl RawData {
    /// Reads the Data element that `xml` has just opened.
    pub(super) fn read(
        xml: &mut Reader<'_>,
        budget: &mut NodeBudget,
        findings: &mut Vec<Finding>,
    ) -> Result<Self, Finding> {
        let depth = xml.depth();
        let inline = match xml.traced_content() {
            Ok((Content::End(text), _)) if text.value.is_empty() => {
                return Ok(Self::Ready(Data::Absent));
            }
            Ok((Content::End(text), origins)) => return Ok(Self::Text(text, origins)),
            Ok((Content::Child(first), _)) => Subtree::read(xml, first, budget, findings),
            Err(finding) => Err(finding),
        };
        match inline {
            Ok(subtree) => Ok(Self::Ready(Data::Subtree(subtree))),
            Err(finding) if finding.code == Code::ContainerInvalid => {
                xml.close(depth)?;
                Ok(Self::Ready(Data::Unreadable(finding.into())))
            }
            Err(finding) => Err(finding),
        }
    }

    /// What the Data means in `item`, by its Meta and its URI.
    pub(super) fn interpret(
        self,
        item: &Item,
        budget: &mut NodeBudget,
        findings: &mut Vec<Finding>,
    ) -> Result<Data, Finding> {
        let meta = &item.meta;
        if let (Some((name, span)), None) = (&meta.format, meta.format()) {
            return unreadable(format!("{} is not a format of OMA DM", quoted(name)), *span);
        }
        let (text, origins) = match self {
            Self::Ready(data) => return Ok(data),
            Self::Text(text, origins) => (text, Some(origins)),
            Self::Joined(text) => (text, None),
        };
        let typed = meta.kind.as_deref() == Some(TNDS_TYPE);
        let is_xml = meta.format() == Some(Format::Xml);
        let may_be_leaf = is_xml && !typed && !starts_as_tnds(&text.value);
        let subtree = match meta.format() {
            // Tree 9.4.2.16: no table tells a vendor's leaf of XML from a subtree, so Format does.
            _ if may_be_leaf && is_vendors(item) => return Ok(Data::Value(text)),
            Some(Format::B64) if typed => {
                let Some(markup) = decode_text(&text.value) else {
                    return unreadable("the Data is not Base64 of TNDS in UTF-8".into(), text.span);
                };
                Subtree::read_text(&markup, &|_| text.span, budget, findings)
            }
            None | Some(Format::Node) if text.value.starts_with('<') => {
                Subtree::read_traced(&text, origins.as_ref(), budget, findings)
            }
            _ if typed || is_xml => Subtree::read_traced(&text, origins.as_ref(), budget, findings),
            _ => return Ok(Data::Value(text)),
        };
        match subtree {
            Ok(subtree) => Ok(Data::Subtree(subtree)),
            Err(finding) if finding.code == Code::LimitExceeded => Err(finding),
            // An SSID may well start with `<`.
            Err(_) if !typed && !is_xml && !text.value.contains("</") => Ok(Data::Value(text)),
            // XML that no nodes could make is the value of a leaf, as of another object.
            Err(finding)
                if may_be_leaf
                    && finding.code == Code::ContainerInvalid
                    && has_media_type(meta) =>
            {
                Ok(Data::Value(text))
            }
            Err(finding) => Ok(Data::Unreadable(finding.into())),
        }
    }
}

/// Whether the node of `item` is below an Ext.
fn is_vendors(item: &Item) -> bool {
    let path = Uri::new(item.uri()).path;
    path.iter().rev().skip(1).any(|name| *name == EXT)
}

fn starts_as_tnds(markup: &str) -> bool {
    let root = Reader::new(markup).and_then(|mut xml| xml.root());
    root.is_ok_and(|root| root.name == "MgmtTree")
}

fn has_media_type(meta: &Meta) -> bool {
    meta.kind.as_ref().is_some_and(|kind| kind.contains('/'))
}

fn unreadable(message: String, span: Span) -> Result<Data, Finding> {
    Ok(Data::Unreadable(invalid("6.3.1", message, span).into()))
}
