//! Reads XML into the flat list of parts that WBXML is written from.

use quick_xml::escape::unescape;
use quick_xml::events::{BytesStart, Event};
use quick_xml::name::QName;
use quick_xml::{Reader, XmlVersion};

use super::clause;
use super::tokens::Language;
use crate::container::xml::WELL_FORMED;
use crate::{Code, Finding};

pub(super) enum Part {
    /// A name without its prefix, and the attributes that declare no namespace.
    Start(String, Vec<(String, String)>),
    Text(String),
    Opaque(Vec<u8>),
    End,
}

pub(super) fn read(text: &str) -> Result<(Language, Vec<Part>), Finding> {
    let parts = Markup::default().read(text.trim_start_matches('\u{FEFF}'))?;
    let language = Language::ALL.into_iter().find(
        |language| matches!(parts.first(), Some(Part::Start(root, _)) if root == language.root()),
    );
    let message = "only SyncML, TNDS, DDF and Client Provisioning have tokens in WBXML";
    let language = language.ok_or_else(|| Finding::error(Code::NotWritten, clause("6.4"), message));
    Ok((language?, parts))
}

#[derive(Default)]
struct Markup {
    parts: Vec<Part>,
    depth: usize,
    /// The text since the last tag.
    text: String,
    /// Its length without padding. White space that is written as a reference is none.
    kept: usize,
}

impl Markup {
    fn read(mut self, source: &str) -> Result<Vec<Part>, Finding> {
        let mut events = Reader::from_str(source);
        events.config_mut().expand_empty_elements = true;
        // The name and the content's offset of the open element, if that is a Data.
        let mut data: Option<(String, usize)> = None;
        loop {
            match (events.read_event().map_err(ill_formed)?, &data) {
                // Elements in Data are of another document type, so they go as text.
                (Event::Start(_), Some((name, start))) => {
                    let end = events.read_to_end(QName(name)).map_err(ill_formed)?.end;
                    self.text.clear();
                    self.literal(&source[*start..end as usize]);
                    self.end(true);
                    data = None;
                }
                (Event::Start(tag), None) => {
                    let start = events.buffer_position() as usize;
                    data = (self.start(&tag)? == "Data").then(|| (tag.name().0.into(), start));
                }
                (Event::End(_), _) => self.end(data.take().is_some()),
                (Event::Text(run), _) => self.literal(&run),
                (Event::CData(run), _) => self.literal(&run),
                (Event::GeneralRef(name), _) => self.reference(&name)?,
                (Event::Eof, _) if self.depth == 0 => return Ok(self.parts),
                (Event::Eof, _) => return Err(ill_formed("the document ends inside an element")),
                _ => {}
            }
        }
    }

    /// Returns the element's name.
    fn start<'t>(&mut self, tag: &'t BytesStart<'_>) -> Result<&'t str, Finding> {
        self.flush(false);
        let mut attributes = Vec::new();
        for attribute in tag.attributes().with_checks(false) {
            let attribute = attribute.map_err(ill_formed)?;
            let value = attribute.normalized_value(XmlVersion::Implicit1_0);
            if attribute.key.as_namespace_binding().is_none() {
                attributes.push((attribute.key.0.into(), value.map_err(ill_formed)?.into()));
            }
        }
        let name = tag.name().0.rsplit(':').next().unwrap_or_default();
        self.parts.push(Part::Start(name.into(), attributes));
        self.depth += 1;
        Ok(name)
    }

    fn end(&mut self, is_data: bool) {
        self.flush(is_data);
        self.parts.push(Part::End);
        self.depth -= 1;
    }

    fn literal(&mut self, mut run: &str) {
        if self.text.is_empty() {
            (run, self.kept) = (run.trim_ascii_start(), 0);
        }
        if run.contains('\r') {
            // XML 1.0 2.11.
            self.text += &run.replace("\r\n", "\n").replace('\r', "\n");
        } else {
            self.text += run;
        }
        if !run.trim_ascii_end().is_empty() {
            self.kept = self.text.trim_ascii_end().len();
        }
    }

    fn reference(&mut self, name: &str) -> Result<(), Finding> {
        self.text += &unescape(&format!("&{name};")).map_err(ill_formed)?;
        self.kept = self.text.len();
        Ok(())
    }

    /// Markup in Data goes as opaque data, which takes the place of CDATA.
    fn flush(&mut self, is_data: bool) {
        let mut text = std::mem::take(&mut self.text);
        text.truncate(std::mem::take(&mut self.kept));
        if is_data && text.starts_with('<') && text.ends_with('>') {
            self.parts.push(Part::Opaque(text.into()));
        } else if !text.is_empty() {
            self.parts.push(Part::Text(text));
        }
    }
}

fn ill_formed(cause: impl ToString) -> Finding {
    Finding::error(Code::XmlMalformed, WELL_FORMED, cause.to_string())
}
