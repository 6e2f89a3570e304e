//! Joins runs of characters, CDATA sections and references into the text of an element.

use std::ops::Range;

use compact_str::CompactString;
use quick_xml::escape::resolve_xml_entity;
use quick_xml::events::BytesRef;

use super::malformed_by;
use crate::container::xml::{Origins, is_xml_char};
use crate::finding::quoted;
use crate::{Finding, Span};

/// The text of an element. White space at its ends is dropped, unless written as character
/// references.
#[derive(Default)]
pub(crate) struct Text {
    pub(crate) value: CompactString,
    pub(crate) span: Span,
}

#[derive(Default)]
pub(super) struct TextBuilder {
    text: Text,
    /// The length of the text without white space at its end.
    kept: usize,
}

impl TextBuilder {
    /// Adds characters that stand as they are in the source, from the offset `start`.
    pub(super) fn push_literal(&mut self, run: &str, start: usize, origins: Option<&mut Origins>) {
        let value = &mut self.text.value;
        let piece = if value.is_empty() {
            run.trim_ascii_start()
        } else {
            run
        };
        if piece.is_empty() {
            return;
        }
        let start = start + run.len() - piece.len();
        if let Some(origins) = origins {
            origins.note(value.len(), start, piece);
        }
        if piece.contains('\r') {
            // XML 1.0 2.11.
            value.push_str(&piece.replace("\r\n", "\n").replace('\r', "\n"));
        } else {
            value.push_str(piece);
        }
        let solid = piece.trim_ascii_end().len();
        if solid > 0 {
            self.extend_span(start..start + solid);
            self.kept = self.text.value.trim_ascii_end().len();
        }
    }

    /// Adds the character that the reference at `range` stands for.
    pub(super) fn push_reference(
        &mut self,
        name: &str,
        range: Range<usize>,
        origins: Option<&mut Origins>,
    ) -> Result<(), Finding> {
        let character = resolve(name, range.clone())?;
        let before = self.text.value.len();
        self.text.value.push(character);
        if let Some(origins) = origins {
            origins.note(before, range.start, "");
            origins.note(self.text.value.len(), range.end, "");
        }
        self.extend_span(range);
        self.kept = self.text.value.len();
        Ok(())
    }

    pub(super) fn finish(mut self) -> Text {
        self.text.value.truncate(self.kept);
        self.text
    }

    fn extend_span(&mut self, piece: Range<usize>) {
        let first = if self.kept == 0 {
            piece.start
        } else {
            self.text.span.range().start
        };
        self.text.span = (first..piece.end).into();
    }
}

/// XML 1.0 4.1: the character that `&name;` at `range` stands for.
pub(super) fn resolve(name: &str, range: Range<usize>) -> Result<char, Finding> {
    let character = match BytesRef::new(name).resolve_char_ref() {
        Ok(None) => resolve_xml_entity(name).and_then(|text| text.chars().next()),
        numbered => numbered.ok().flatten(),
    };
    character.filter(|&c| is_xml_char(c)).ok_or_else(|| {
        let shown = quoted(&format!("&{name};"));
        let message =
            format!("{shown} is neither an allowed character nor one of XML's five entities");
        malformed_by("4.1", message, range)
    })
}
