//! Reads an XML document element by element, and checks that it is well-formed.

mod characters;
mod cursor;
mod doctype;
mod element;
mod events;
mod prolog;
mod shortcuts;
mod text;

pub(crate) use self::element::Element;
pub(crate) use self::text::Text;

use self::characters::find_illegal_character;
use self::shortcuts::Tag;
use self::text::TextBuilder;
use super::{Origins, WELL_FORMED};
use crate::finding::quoted;
use crate::{Clause, Code, Finding, Span, limits};

/// A tree at the depth limit has to fit inside a message and its properties.
const WRAPPING: usize = 16;
const MOST_OPEN: usize = limits::DEPTH + WRAPPING;

/// What comes next in an open element.
pub(crate) enum Content<'a> {
    Child(Element<'a>),
    /// The element's end, with its text: empty if it had children.
    End(Text),
}

/// Reads one document, element by element. Nothing is ever fetched, and no entity is expanded.
pub(crate) struct Reader<'a> {
    source: &'a str,
    events: quick_xml::Reader<&'a [u8]>,
    /// The bytes that `events` has not counted: the prolog, and all that the shortcuts took.
    unseen: usize,
    /// The place of each open element's name, with its prefix.
    open: Vec<Span>,
    /// The name without prefix, and the attributes, of the element that was opened last.
    name: &'a str,
    attributes: &'a str,
    /// Whether the open element was written `<name/>`.
    is_empty: bool,
    follows_child: bool,
    remarks: Vec<Finding>,
    /// Kept only while [`Self::traced_content`] reads.
    origins: Option<Origins>,
}

impl<'a> Reader<'a> {
    /// Checks the characters and the prolog.
    pub(crate) fn new(source: &'a str) -> Result<Self, Finding> {
        if let Some((at, found)) = find_illegal_character(source) {
            let message = format!(
                "XML does not allow the character U+{:04X}",
                u32::from(found)
            );
            return Err(malformed_by("2.2", message, at..at + found.len_utf8()));
        }
        let mut remarks = Vec::new();
        let start = prolog::read(source, &mut remarks)?;
        let mut events = quick_xml::Reader::from_str(&source[start..]);
        // It does not see every tag, so end tags are matched here.
        events.config_mut().check_end_names = false;
        events.config_mut().allow_unmatched_ends = true;
        Ok(Self {
            source,
            events,
            unseen: start,
            open: Vec::with_capacity(WRAPPING),
            name: "",
            attributes: "",
            is_empty: false,
            follows_child: false,
            remarks,
            origins: None,
        })
    }

    /// Opens the root element.
    pub(crate) fn root(&mut self) -> Result<Element<'a>, Finding> {
        self.child()?
            .ok_or_else(|| malformed("the document has no element", 0..0))
    }

    /// Opens the root element, which has to be `name`.
    pub(crate) fn root_named(
        &mut self,
        name: &str,
        clause: Clause,
    ) -> Result<Element<'a>, Finding> {
        let root = self.root()?;
        if root.name == name {
            return Ok(root);
        }
        let message = format!(
            "the root element is {}; it has to be {name}",
            quoted(root.name)
        );
        Err(Finding::error(Code::ContainerInvalid, clause, message).at(root.span))
    }

    /// Checks what follows the root element, and hands over the remarks made on the way.
    pub(crate) fn finish(mut self, findings: &mut Vec<Finding>) -> Result<(), Finding> {
        if let Some(second) = self.child()? {
            return Err(malformed(
                format!("{} is a second root element", quoted(second.name)),
                second.span,
            ));
        }
        findings.append(&mut self.remarks);
        Ok(())
    }

    /// Notes something that does not stop the reading.
    pub(crate) fn remark(&mut self, finding: Finding) {
        // One past the limit is enough for the check to refuse the document.
        if self.remarks.len() <= limits::FINDINGS {
            self.remarks.push(finding);
        }
    }

    /// Opens the next child of the open element, or closes that element.
    ///
    /// Both paths hand over a [`Tag`] alone. A large result would be copied through memory, which
    /// costs more than reading the tag.
    #[inline(always)]
    pub(crate) fn child(&mut self) -> Result<Option<Element<'a>>, Finding> {
        let tag = match self.bare_tag() {
            Some(tag) => tag,
            None => self.any_child()?,
        };
        Ok((tag == Tag::Start).then(|| self.opened()))
    }

    #[inline(never)]
    fn any_child(&mut self) -> Result<Tag, Finding> {
        match self.any_content()? {
            Content::Child(_) => Ok(Tag::Start),
            Content::End(text) if text.value.is_empty() => Ok(Tag::End),
            Content::End(text) => Err(stray(&text)),
        }
    }

    /// The element whose start tag has just been read.
    #[inline(always)]
    fn opened(&self) -> Element<'a> {
        Element {
            name: self.name,
            span: self.open.last().copied().unwrap_or_default(),
            attributes: self.attributes,
        }
    }

    /// Reads the open element, which holds only text, to its end.
    #[inline(always)]
    pub(crate) fn text(&mut self) -> Result<Text, Finding> {
        Ok(match self.plain_text() {
            Some(span) => self.text_at(span),
            None => self.any_text()?,
        })
    }

    #[inline(always)]
    fn text_at(&self, span: Span) -> Text {
        Text {
            value: self.source[span.range()].into(),
            span,
        }
    }

    #[inline(never)]
    fn any_text(&mut self) -> Result<Text, Finding> {
        match self.content()? {
            Content::End(text) => Ok(text),
            Content::Child(element) => {
                let message = format!(
                    "the element {} stands where text belongs",
                    quoted(element.name)
                );
                Err(Finding::error(Code::ContainerInvalid, WELL_FORMED, message).at(element.span))
            }
        }
    }

    /// Reads the open element to its end, whatever it holds.
    pub(crate) fn skip(&mut self) -> Result<(), Finding> {
        self.close(self.depth())
    }

    /// The number of open elements.
    pub(crate) fn depth(&self) -> usize {
        self.open.len()
    }

    /// Reads to the end of the element that is open at `depth`.
    pub(crate) fn close(&mut self, depth: usize) -> Result<(), Finding> {
        while self.open.len() >= depth.max(1) {
            if self.bare_tag().is_none() {
                self.next_tag(&mut TextBuilder::default())?;
            }
        }
        Ok(())
    }

    /// As [`Self::content`], with where each part of the text came from.
    pub(crate) fn traced_content(&mut self) -> Result<(Content<'a>, Origins), Finding> {
        self.origins = Some(Origins::default());
        let content = self.any_content();
        let origins = self.origins.take().unwrap_or_default();
        Ok((content?, origins))
    }

    pub(crate) fn content(&mut self) -> Result<Content<'a>, Finding> {
        match self.bare_tag() {
            Some(Tag::Start) => Ok(Content::Child(self.opened())),
            Some(Tag::End) => Ok(Content::End(Text::default())),
            None => match self.plain_text() {
                Some(span) => Ok(Content::End(self.text_at(span))),
                None => self.any_content(),
            },
        }
    }

    fn any_content(&mut self) -> Result<Content<'a>, Finding> {
        let follows_child = self.follows_child;
        let outside_root = self.open.is_empty();
        let mut text = TextBuilder::default();
        let tag = self.next_tag(&mut text)?;
        let text = text.finish();
        if !text.value.is_empty() && outside_root {
            return Err(malformed(
                format!(
                    "the text {} is outside the root element",
                    quoted(&text.value)
                ),
                text.span,
            ));
        }
        if !text.value.is_empty() && (follows_child || tag == Tag::Start) {
            return Err(stray(&text));
        }
        Ok(match tag {
            Tag::Start => Content::Child(self.opened()),
            Tag::End => Content::End(text),
        })
    }

    /// Closes the open element if it has no end tag.
    #[inline]
    fn close_empty(&mut self) -> bool {
        let is_empty = std::mem::take(&mut self.is_empty);
        if is_empty {
            self.open.pop();
            self.follows_child = true;
        }
        is_empty
    }
}

fn malformed(message: impl Into<String>, span: impl Into<Span>) -> Finding {
    malformed_by(WELL_FORMED.number, message, span)
}

/// A fault against the clause `number` of XML 1.0.
fn malformed_by(
    number: &'static str,
    message: impl Into<String>,
    span: impl Into<Span>,
) -> Finding {
    let clause = Clause::new(WELL_FORMED.document, number);
    Finding::error(Code::XmlMalformed, clause, message).at(span)
}

fn stray(text: &Text) -> Finding {
    let message = format!(
        "the text {} stands where only elements belong",
        quoted(&text.value)
    );
    Finding::error(Code::ContainerInvalid, WELL_FORMED, message).at(text.span)
}
