//! The elements of a document, each with its place in the bytes.

use std::borrow::Cow;

use super::malformed;
use crate::Finding;
use crate::container::xml::is_xml_char;

/// A longer path names no node that a user would look for, and many findings may repeat it.
const LONGEST_PATH: usize = 1024;
/// What names an element stands among its first children.
const NAMING_CHILDREN: usize = 8;

#[derive(Default)]
pub(super) struct Element {
    pub(super) name: Cow<'static, str>,
    /// The offset of its tag.
    pub(super) start: u32,
    /// The offset of its last byte.
    pub(super) end: u32,
    pub(super) attributes: Vec<Attribute>,
    pub(super) content: Vec<Content>,
}

pub(super) struct Attribute {
    pub(super) name: Cow<'static, str>,
    pub(super) start: u32,
    pub(super) value: String,
    pub(super) value_start: u32,
}

pub(super) enum Content {
    Element(Element),
    Text(Text),
    /// Only the elements round it tell what it is.
    Opaque(Vec<u8>, Origin),
    /// The root of a document that came as opaque data.
    Document(Element),
}

pub(super) struct Text {
    pub(super) value: String,
    pub(super) origin: Origin,
}

impl Text {
    /// WBXML stands for an XML document, so it can hold only the characters of XML 1.0 2.2.
    pub(super) fn checked(value: String, origin: Origin) -> Result<Self, Finding> {
        let Some((at, found)) = value.char_indices().find(|&(_, c)| !is_xml_char(c)) else {
            return Ok(Self { value, origin });
        };
        let message = format!("text cannot hold the character U+{:04X}", u32::from(found));
        Err(malformed("5.8.4", message, origin.offset(at)))
    }
}

impl Content {
    pub(super) fn start(&self) -> u32 {
        match self {
            Self::Element(element) | Self::Document(element) => element.start,
            Self::Text(Text { origin, .. }) | Self::Opaque(_, origin) => origin.start,
        }
    }

    pub(super) fn element(&self) -> Option<&Element> {
        match self {
            Self::Element(element) | Self::Document(element) => Some(element),
            _ => None,
        }
    }
}

impl Element {
    /// An element that the document only implies, blamed on the byte at `offset`.
    pub(super) fn implied(name: &'static str, offset: u32) -> Self {
        Self {
            name: name.into(),
            start: offset,
            end: offset,
            ..Self::default()
        }
    }

    pub(super) fn children(&self) -> impl Iterator<Item = &Self> {
        self.content.iter().filter_map(Content::element)
    }

    pub(super) fn children_mut(&mut self) -> impl Iterator<Item = &mut Self> {
        self.content.iter_mut().filter_map(|content| match content {
            Content::Element(element) => Some(element),
            _ => None,
        })
    }

    pub(super) fn child(&self, name: &str) -> Option<&Self> {
        self.children().find(|child| child.name == name)
    }

    pub(super) fn child_mut(&mut self, name: &str) -> Option<&mut Self> {
        self.children_mut().find(|child| child.name == name)
    }

    /// The bytes of its strings and its opaque data, piece by piece.
    pub(super) fn pieces(&self) -> impl Iterator<Item = &[u8]> {
        self.content.iter().filter_map(|content| match content {
            Content::Text(text) => Some(text.value.as_bytes()),
            Content::Opaque(bytes, _) => Some(&bytes[..]),
            _ => None,
        })
    }

    /// Its text without padding, if that is as short as a name or a keyword.
    pub(super) fn word(&self) -> Option<String> {
        if self.content.len() > LONGEST_PATH {
            return None;
        }
        let bytes = Vec::from_iter(self.pieces().flatten().copied().take(LONGEST_PATH + 1));
        (bytes.len() <= LONGEST_PATH).then(|| String::from_utf8_lossy(bytes.trim_ascii()).into())
    }

    /// The path of the innermost node that the byte at `offset` belongs to.
    pub(super) fn node_at(&self, offset: u32) -> Option<String> {
        let (mut path, mut parent) = (String::new(), self);
        while let Some(element) = parent.child_at(offset) {
            // The top node of TNDS in a message may be the Item's target over again.
            let is_top = parent.name == "MgmtTree";
            let name = element.node_name();
            if let Some(name) = name.filter(|name| !(is_top && path.ends_with(name))) {
                path = format!("{path}/{name}");
            }
            if path.len() > LONGEST_PATH {
                return None;
            }
            parent = element;
        }
        path.strip_prefix('/').map(String::from)
    }

    fn child_at(&self, offset: u32) -> Option<&Self> {
        let before = self.content.partition_point(|one| one.start() <= offset);
        let child = self.content[..before].last()?.element()?;
        (offset <= child.end).then_some(child)
    }

    fn node_name(&self) -> Option<String> {
        let name = match &*self.name {
            "Node" => self.early_child("NodeName")?.word()?,
            "Item" => {
                let side = self.early_child("Target").or(self.early_child("Source"))?;
                let uri = side.early_child("LocURI")?.word()?;
                uri.trim_start_matches(['.', '/']).into()
            }
            "characteristic" => self.early_attribute("type")?,
            "parm" => self.early_attribute("name")?,
            _ => return None,
        };
        Some(name).filter(|name| !name.is_empty())
    }

    fn early_child(&self, name: &str) -> Option<&Self> {
        let early = self.content.iter().take(NAMING_CHILDREN);
        early
            .filter_map(Content::element)
            .find(|child| child.name == name)
    }

    fn early_attribute(&self, name: &str) -> Option<String> {
        let mut early = self.attributes.iter().take(NAMING_CHILDREN);
        let value = &early.find(|attribute| attribute.name == name)?.value;
        (value.len() <= LONGEST_PATH).then(|| value.clone())
    }
}

/// Where some bytes or some text stand in the outermost document.
#[derive(Clone, Copy)]
pub(super) struct Origin {
    pub(super) start: u32,
    /// Whether they stand there byte for byte. If not, each is blamed on the start.
    pub(super) is_verbatim: bool,
}

impl Origin {
    pub(super) fn verbatim(start: u32) -> Self {
        Self {
            start,
            is_verbatim: true,
        }
    }

    pub(super) fn token(start: u32) -> Self {
        Self {
            start,
            is_verbatim: false,
        }
    }

    pub(super) fn offset(self, inside: usize) -> u32 {
        // The size limits keep every offset far below 4 GiB.
        self.start + if self.is_verbatim { inside as u32 } else { 0 }
    }
}
