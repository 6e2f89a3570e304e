//! Writes the elements as XML, and notes which byte each place in that text came from.

use std::fmt::Write;

use super::input::check_expansion;
use super::tree::{Content, Element, Origin, Text};
use crate::Finding;

/// WBXML has no layout, so white space at the ends of these belongs to the value.
const EXACT: [&str; 3] = ["Value", "NodeName", "Data"];

/// From each of these offsets in the XML on, the text has this origin.
#[derive(Default)]
pub(super) struct Offsets(Vec<(u32, Origin)>);

impl Offsets {
    pub(super) fn in_bytes(&self, in_xml: usize) -> u32 {
        let before = self.0.partition_point(|&(from, _)| from as usize <= in_xml);
        let last = self.0[..before].last();
        last.map_or(0, |&(from, origin)| origin.offset(in_xml - from as usize))
    }
}

pub(super) fn xml(root: &Element) -> Result<(String, Offsets), Finding> {
    let mut printer = Printer::default();
    printer.element(root)?;
    Ok((printer.out, printer.offsets))
}

#[derive(Default)]
struct Printer {
    out: String,
    offsets: Offsets,
    is_in_cdata: bool,
}

impl Printer {
    /// What is written next comes from `origin`. Escaping adds to the size, so it is checked here.
    fn note(&mut self, origin: Origin) -> Result<(), Finding> {
        let from = self.out.len() as u32;
        self.offsets.0.pop_if(|last| last.0 == from);
        self.offsets.0.push((from, origin));
        check_expansion(self.out.len(), origin.start)
    }

    fn element(&mut self, element: &Element) -> Result<(), Finding> {
        self.note(Origin::token(element.start))?;
        self.out.extend(["<", &element.name]);
        for attribute in &element.attributes {
            self.note(Origin::token(attribute.start))?;
            self.out.extend([" ", &attribute.name, "=\""]);
            let origin = Origin::token(attribute.value_start);
            self.escaped(&attribute.value, origin, is_special_in_attribute)?;
            self.out.push('"');
        }
        if element.content.is_empty() {
            self.out.push_str("/>");
            return Ok(());
        }
        self.out.push('>');
        self.content(element)?;
        self.note(Origin::token(element.end))?;
        self.out.extend(["</", &element.name, ">"]);
        Ok(())
    }

    fn content(&mut self, element: &Element) -> Result<(), Finding> {
        let is_markup = element.name == "Data" && holds_markup(element);
        let is_exact = EXACT.contains(&&*element.name) && element.children().next().is_none();
        let has_pieces = element.content.len() > 1;
        for content in &element.content {
            match content {
                Content::Element(child) => self.element(child)?,
                Content::Document(root) => self.document(root)?,
                Content::Text(text) if is_markup => self.markup(text)?,
                Content::Text(Text { value, origin }) => {
                    let is_padded = has_pieces || value.trim_ascii() != value;
                    let is_special = if is_exact && is_padded {
                        is_special_or_space
                    } else {
                        is_special
                    };
                    self.escaped(value, *origin, is_special)?;
                }
                Content::Opaque(..) => unreachable!("the parser resolves all opaque data"),
            }
        }
        Ok(())
    }

    /// Escaping keeps `]]>` out of what is written here.
    fn document(&mut self, root: &Element) -> Result<(), Finding> {
        self.out.push_str("<![CDATA[");
        self.is_in_cdata = true;
        self.element(root)?;
        self.is_in_cdata = false;
        self.out.push_str("]]>");
        Ok(())
    }

    fn markup(&mut self, text: &Text) -> Result<(), Finding> {
        if self.is_in_cdata || text.value.contains("]]>") {
            return self.escaped(&text.value, text.origin, is_special);
        }
        self.out.push_str("<![CDATA[");
        self.note(text.origin)?;
        self.out.push_str(&text.value);
        self.note(Origin::token(text.origin.offset(text.value.len())))?;
        self.out.push_str("]]>");
        Ok(())
    }

    fn escaped(
        &mut self,
        text: &str,
        origin: Origin,
        is_special: fn(char) -> bool,
    ) -> Result<(), Finding> {
        let mut done = 0;
        for run in text.split_inclusive(is_special) {
            let start = origin.offset(done);
            self.note(Origin { start, ..origin })?;
            // Each special character is one byte.
            let plain = run.strip_suffix(is_special).unwrap_or(run);
            self.out.push_str(plain);
            if let Some(special) = run.as_bytes().get(plain.len()) {
                self.note(Origin::token(origin.offset(done + plain.len())))?;
                let _ = write!(self.out, "&#{special};");
            }
            done += run.len();
        }
        Ok(())
    }
}

/// Whether the text starts and ends as a document does, whose padding is layout.
fn holds_markup(data: &Element) -> bool {
    let mut pieces = data.pieces().map(<[u8]>::trim_ascii);
    let first = pieces.find(|piece| !piece.is_empty()).unwrap_or_default();
    let last = pieces.filter(|piece| !piece.is_empty()).last();
    first.starts_with(b"<") && last.unwrap_or(first).ends_with(b">")
}

/// A reader of XML would turn a CR into a line feed.
fn is_special(c: char) -> bool {
    matches!(c, '&' | '<' | '>' | '\r')
}

fn is_special_or_space(c: char) -> bool {
    is_special(c) || c.is_ascii_whitespace()
}

fn is_special_in_attribute(c: char) -> bool {
    is_special(c) || matches!(c, '"' | '\t' | '\n')
}
