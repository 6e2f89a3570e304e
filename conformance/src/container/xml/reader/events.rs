//! The general path: takes quick-xml's events up to the next tag, and checks what it does not.

use std::ops::Range;

use quick_xml::errors::IllFormedError;
use quick_xml::events::{BytesStart, Event};

use super::characters::is_name;
use super::cursor::{Cursor, Markup};
use super::element::check_attributes;
use super::text::TextBuilder;
use super::{Reader, Tag, WRAPPING, malformed, malformed_by};
use crate::finding::quoted;
use crate::{Finding, Span, limits};

const CONTENT: Markup = Markup("an element", "3.1");

impl Reader<'_> {
    /// Gathers text up to the next tag, and opens or closes its element.
    pub(super) fn next_tag(&mut self, text: &mut TextBuilder) -> Result<Tag, Finding> {
        if self.close_empty() {
            return Ok(Tag::End);
        }
        let tag = loop {
            if let Some(tag) = self.next_event(text)? {
                break tag;
            }
        };
        self.follows_child = tag == Tag::End;
        Ok(tag)
    }

    fn next_event(&mut self, text: &mut TextBuilder) -> Result<Option<Tag>, Finding> {
        let start = self.position();
        let event = self
            .events
            .read_event()
            .map_err(|error| self.syntax_error(&error, start))?;
        let range = start..self.position();
        match event {
            Event::Start(tag) => return self.open(start, &tag).map(Some),
            Event::Empty(tag) => {
                self.is_empty = true;
                return self.open(start, &tag).map(Some);
            }
            Event::End(tag) => return self.end(start, tag.name().0).map(Some),
            Event::Eof => return self.end_of_document().map(Some),
            Event::Text(run) if run.contains(']') && run.contains("]]>") => {
                let message = "`]]>` in text has to be written `]]&gt;`";
                return Err(malformed_by("2.4", message, range));
            }
            Event::Text(run) => text.push_literal(&run, start, self.origins.as_mut()),
            Event::CData(_) if self.open.is_empty() => {
                let message = "a CDATA section is outside the root element";
                return Err(malformed(message, range));
            }
            Event::CData(run) => {
                text.push_literal(&run, start + "<![CDATA[".len(), self.origins.as_mut());
            }
            Event::GeneralRef(name) => text.push_reference(&name, range, self.origins.as_mut())?,
            Event::DocType(_) => {
                let message = "a DOCTYPE comes once, and before the root element";
                return Err(malformed_by("2.8", message, range));
            }
            Event::Comment(_) => {
                Cursor::new(self.source, start, CONTENT).comment()?;
            }
            Event::Decl(_) | Event::PI(_) => {
                Cursor::new(self.source, start, CONTENT).instruction()?;
            }
        }
        Ok(None)
    }

    /// Opens the element whose `<` stands at `start`.
    fn open(&mut self, start: usize, tag: &BytesStart<'_>) -> Result<Tag, Finding> {
        let name: Range<usize> = start + 1..start + 1 + tag.name().0.len();
        let attributes = name.end..name.start + tag.len();
        let (full_name, span) = (&self.source[name.clone()], Span::from(name));
        if !is_name(full_name) {
            let message = format!("{} is not an XML name", quoted(full_name));
            return Err(malformed_by("2.3", message, span));
        }
        check_attributes(self.source, attributes.clone())?;
        self.name = full_name.rsplit(':').next().unwrap_or(full_name);
        self.attributes = &self.source[attributes];
        self.open.push(span);
        limits::check_depth(self.open.len().saturating_sub(WRAPPING))
            .map_err(|finding| finding.at(span))?;
        Ok(Tag::Start)
    }

    fn end(&mut self, start: usize, found: &str) -> Result<Tag, Finding> {
        let error = match self.open.pop().map(|span| &self.source[span.range()]) {
            Some(expected) if expected == found => return Ok(Tag::End),
            Some(expected) => IllFormedError::MismatchedEndTag {
                expected: expected.into(),
                found: found.into(),
            },
            None => IllFormedError::UnmatchedEndTag(found.into()),
        };
        Err(self.syntax_error(&error.into(), start))
    }

    fn end_of_document(&self) -> Result<Tag, Finding> {
        let Some(&span) = self.open.last() else {
            return Ok(Tag::End);
        };
        let name = quoted(&self.source[span.range()]);
        let message = format!("the document ends before {name} is closed");
        Err(malformed(message, span))
    }

    fn position(&self) -> usize {
        self.unseen + self.events.buffer_position() as usize
    }

    fn syntax_error(&self, error: &quick_xml::Error, start: usize) -> Finding {
        let rest = self.source.get(start..).unwrap_or_default();
        let line = rest.split_inclusive(['>', '\n']).next().unwrap_or_default();
        let message: String = error.to_string().chars().take(200).collect();
        malformed(message, start..start + line.trim_end().len())
    }
}
