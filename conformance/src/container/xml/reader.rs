//! Reads an XML document element by element, and checks that it is well-formed.

mod characters;
mod element;
mod shortcuts;
mod text;

use std::ops::Range;

use quick_xml::errors::IllFormedError;
use quick_xml::events::Event;

pub(crate) use self::element::Element;
pub(crate) use self::text::Text;

use self::characters::{find_illegal_character, is_name};
use self::element::check_attributes;
use self::text::TextBuilder;
use super::{Origins, WELL_FORMED, is_space};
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
    /// The bytes that `events` has not counted: a byte-order mark, and all that the shortcuts took.
    unseen: usize,
    /// Each open element's name, and the place of that name with its prefix.
    open: Vec<(&'a str, Span)>,
    /// Whether the open element was written `<name/>`.
    is_empty: bool,
    follows_child: bool,
    seen_root: bool,
    remarks: Vec<Finding>,
    /// Kept only while [`Self::traced_content`] reads.
    origins: Option<Origins>,
}

impl<'a> Reader<'a> {
    pub(crate) fn new(source: &'a str) -> Result<Self, Finding> {
        if let Some((at, found)) = find_illegal_character(source) {
            let message = format!(
                "XML does not allow the character U+{:04X}",
                u32::from(found)
            );
            return Err(malformed(message, at..at + found.len_utf8()));
        }
        let content = source.trim_start_matches('\u{FEFF}');
        let mut events = quick_xml::Reader::from_str(content);
        // It does not see every tag, so end tags are matched here.
        events.config_mut().check_end_names = false;
        events.config_mut().allow_unmatched_ends = true;
        events.config_mut().check_comments = true;
        Ok(Self {
            source,
            events,
            unseen: source.len() - content.len(),
            open: Vec::with_capacity(WRAPPING),
            is_empty: false,
            follows_child: false,
            seen_root: false,
            remarks: vec![],
            origins: None,
        })
    }

    /// Reads the prolog and opens the root element.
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
    #[inline]
    pub(crate) fn child(&mut self) -> Result<Option<Element<'a>>, Finding> {
        self.bare_tag().map_or_else(|| self.any_child(), Ok)
    }

    fn any_child(&mut self) -> Result<Option<Element<'a>>, Finding> {
        match self.any_content()? {
            Content::Child(element) => Ok(Some(element)),
            Content::End(text) if text.value.is_empty() => Ok(None),
            Content::End(text) => Err(stray(&text)),
        }
    }

    /// Reads the open element, which holds only text, to its end.
    #[inline]
    pub(crate) fn text(&mut self) -> Result<Text, Finding> {
        self.plain_text().map_or_else(|| self.any_text(), Ok)
    }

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
        if let Some(tag) = self.bare_tag() {
            return Ok(tag.map_or_else(|| Content::End(Text::default()), Content::Child));
        }
        self.plain_text()
            .map_or_else(|| self.any_content(), |text| Ok(Content::End(text)))
    }

    fn any_content(&mut self) -> Result<Content<'a>, Finding> {
        let follows_child = self.follows_child;
        let outside_root = self.open.is_empty();
        let mut text = TextBuilder::default();
        let child = self.next_tag(&mut text)?;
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
        if !text.value.is_empty() && (follows_child || child.is_some()) {
            return Err(stray(&text));
        }
        Ok(child.map_or(Content::End(text), Content::Child))
    }

    /// Gathers text up to the next start tag, which it returns, or end tag.
    fn next_tag(&mut self, text: &mut TextBuilder) -> Result<Option<Element<'a>>, Finding> {
        if self.close_empty() {
            return Ok(None);
        }
        let element = loop {
            let start = self.position();
            let event = self
                .events
                .read_event()
                .map_err(|error| self.syntax_error(&error, start))?;
            let range = start..self.position();
            match event {
                Event::Start(tag) => {
                    break Some(self.open(range, tag.name().0.len(), tag.len())?);
                }
                Event::Empty(tag) => {
                    self.is_empty = true;
                    break Some(self.open(range, tag.name().0.len(), tag.len())?);
                }
                Event::End(tag) => {
                    self.end(tag.name().0)
                        .map_err(|error| self.syntax_error(&error.into(), start))?;
                    break None;
                }
                Event::Text(run) if run.contains(']') && run.contains("]]>") => {
                    return Err(malformed("`]]>` in text has to be written `]]&gt;`", range));
                }
                Event::Text(run) => text.push_literal(&run, start, self.origins.as_mut()),
                Event::CData(run) => {
                    text.push_literal(&run, start + "<![CDATA[".len(), self.origins.as_mut());
                }
                Event::GeneralRef(reference) => {
                    text.push_reference(&reference, range, self.origins.as_mut())?;
                }
                Event::Decl(_) => self.check_declaration(range)?,
                Event::DocType(body) => self.check_doctype(&body, range)?,
                Event::Comment(_) | Event::PI(_) => {}
                Event::Eof => match self.open.last() {
                    Some(&(name, span)) => {
                        return Err(malformed(
                            format!("the document ends before {} is closed", quoted(name)),
                            span,
                        ));
                    }
                    None => break None,
                },
            }
        };
        self.follows_child = element.is_none();
        Ok(element)
    }

    fn open(
        &mut self,
        tag: Range<usize>,
        name_length: usize,
        content_length: usize,
    ) -> Result<Element<'a>, Finding> {
        let content = &self.source[tag.start + 1..][..content_length];
        let (full_name, attributes) = content.split_at(name_length);
        let span = Span::from(tag.start + 1..tag.start + 1 + name_length);
        if !is_name(full_name) {
            return Err(malformed(
                format!("{} is not an XML name", quoted(full_name)),
                span,
            ));
        }
        if !attributes.is_empty() {
            check_attributes(attributes).map_err(|message| malformed(message, tag))?;
        }
        let name = full_name
            .bytes()
            .rposition(|byte| byte == b':')
            .map_or(full_name, |colon| &full_name[colon + 1..]);
        self.open.push((name, span));
        self.seen_root = true;
        limits::check_depth(self.open.len().saturating_sub(WRAPPING))
            .map_err(|finding| finding.at(span))?;
        Ok(Element {
            name,
            span,
            attributes,
        })
    }

    fn end(&mut self, found: &str) -> Result<(), IllFormedError> {
        match self.open.pop().map(|(_, span)| &self.source[span.range()]) {
            Some(expected) if expected == found => Ok(()),
            Some(expected) => Err(IllFormedError::MismatchedEndTag {
                expected: expected.into(),
                found: found.into(),
            }),
            None => Err(IllFormedError::UnmatchedEndTag(found.into())),
        }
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

    fn check_declaration(&mut self, range: Range<usize>) -> Result<(), Finding> {
        let before = self.source[..range.start].trim_start_matches('\u{FEFF}');
        if !before.chars().all(is_space) {
            return Err(malformed("the XML declaration has to come first", range));
        }
        if !before.is_empty() {
            let message = "white space comes before the XML declaration, which has to come first";
            let clause = Clause::new(WELL_FORMED.document, "2.8");
            self.remark(Finding::liberty(Code::MisplacedDeclaration, clause, message).at(range));
        }
        Ok(())
    }

    fn check_doctype(&self, body: &str, range: Range<usize>) -> Result<(), Finding> {
        if self.seen_root {
            let message = "a DOCTYPE has to come before the root element";
            return Err(malformed(message, range));
        }
        if body.contains("<!ENTITY") {
            let message = "the DOCTYPE declares entities, which are never expanded; \
                           write their text in place";
            return Err(Finding::error(Code::LimitExceeded, limits::CLAUSE, message).at(range));
        }
        Ok(())
    }

    fn position(&self) -> usize {
        self.unseen + self.events.buffer_position() as usize
    }

    fn syntax_error(&self, error: &quick_xml::Error, start: usize) -> Finding {
        let line = self
            .source
            .get(start..)
            .unwrap_or_default()
            .split_inclusive(['>', '\n'])
            .next();
        let message: String = error.to_string().chars().take(200).collect();
        malformed(
            message,
            start..start + line.map_or(0, |line| line.trim_end().len()),
        )
    }
}

fn malformed(message: impl Into<String>, span: impl Into<Span>) -> Finding {
    Finding::error(Code::XmlMalformed, WELL_FORMED, message).at(span)
}

fn stray(text: &Text) -> Finding {
    let message = format!(
        "the text {} stands where only elements belong",
        quoted(&text.value)
    );
    Finding::error(Code::ContainerInvalid, WELL_FORMED, message).at(text.span)
}
