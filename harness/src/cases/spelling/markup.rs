//! An XML document as elements, and the ways to write them that mean the same.

use std::fmt::Write;

use quick_xml::escape::{escape, unescape};
use quick_xml::events::{BytesStart, Event};
use quick_xml::{Reader, XmlVersion};

#[derive(Clone, Copy, PartialEq)]
pub(super) enum Layout {
    Plain,
    Cdata,
    References,
    Comments,
    LooseTags,
    OneLine,
    Escaped,
}

/// It holds text or elements, as in every container.
#[derive(Clone, Default)]
pub(super) struct Element {
    name: String,
    attributes: Vec<(String, String)>,
    pub(super) text: String,
    pub(super) children: Vec<Element>,
    /// Whether its one child is a document of its own, which it holds as text.
    holds_document: bool,
}

impl Element {
    pub(super) fn leaf(name: &str, text: &str) -> Self {
        Self {
            name: name.into(),
            text: text.into(),
            ..Self::default()
        }
    }

    /// The root of `xml`. `None` unless that is well-formed.
    pub(super) fn read(xml: &str) -> Option<Self> {
        let (mut reader, mut open) = (Reader::from_str(xml), vec![Self::default()]);
        loop {
            match reader.read_event().ok()? {
                Event::Start(tag) => open.push(Self::opened(&tag)?),
                Event::Empty(tag) => open.last_mut()?.children.push(Self::opened(&tag)?),
                Event::End(_) => {
                    let element = open.pop()?.closed();
                    open.last_mut()?.children.push(element);
                }
                Event::Text(run) => open.last_mut()?.text.push_str(&run),
                Event::CData(run) => open.last_mut()?.text.push_str(&run),
                Event::GeneralRef(name) => {
                    (open.last_mut()?.text).push_str(&unescape(&format!("&{};", &*name)).ok()?);
                }
                Event::Eof => return open.pop().filter(|_| open.is_empty())?.children.pop(),
                _ => {}
            }
        }
    }

    fn opened(tag: &BytesStart<'_>) -> Option<Self> {
        let mut element = Self::leaf(tag.name().0, "");
        for attribute in tag.attributes() {
            let attribute = attribute.ok()?;
            let value = attribute.normalized_value(XmlVersion::Implicit1_0).ok()?;
            (element.attributes).push((attribute.key.0.into(), value.into()));
        }
        Some(element)
    }

    fn closed(mut self) -> Self {
        if self.name == "Data" && self.text.trim_start().starts_with("<MgmtTree") {
            self.children.extend(Self::read(&self.text));
            self.holds_document = !self.children.is_empty();
        }
        if !self.children.is_empty() {
            self.text.clear();
        }
        self
    }

    pub(super) fn edit_each(&mut self, name: &str, edit: &impl Fn(&mut Self)) {
        if self.name == name {
            return edit(self);
        }
        (self.children.iter_mut()).for_each(|child| child.edit_each(name, edit));
    }

    pub(super) fn take_children(&mut self, name: &str) -> Vec<Self> {
        Vec::from_iter(self.children.extract_if(.., |child| child.name == name))
    }

    /// Binds its default namespace to `prefix`.
    pub(super) fn add_prefix(&mut self, prefix: &str) {
        self.name = format!("{prefix}:{}", self.name);
        for (name, _) in (self.attributes.iter_mut()).filter(|(name, _)| name == "xmlns") {
            *name = format!("xmlns:{prefix}");
        }
        (self.children.iter_mut()).for_each(|child| child.add_prefix(prefix));
    }

    pub(super) fn write(&self, layout: Layout) -> String {
        let mut xml = String::from(match layout {
            Layout::OneLine => "",
            _ => "<?xml version=\"1.0\" encoding=\"UTF-8\"?>\n",
        });
        self.write_to(&mut xml, layout);
        xml
    }

    fn write_to(&self, xml: &mut String, layout: Layout) {
        if layout == Layout::Comments && self.children.is_empty() {
            self.write_as_comment(xml);
        }
        let (quote, gap) = match layout {
            Layout::LooseTags => ('\'', " "),
            _ => ('"', ""),
        };
        let _ = write!(xml, "<{}", self.name);
        for (name, value) in &self.attributes {
            let is_referenced = layout == Layout::References && !name.starts_with("xmlns");
            let value = escaped(value, is_referenced);
            let _ = write!(xml, " {name}{gap}={gap}{quote}{value}{quote}");
        }
        let _ = write!(xml, "{gap}>");
        self.write_content(xml, layout);
        let _ = write!(xml, "</{}{gap}>", self.name);
        xml.extend((layout != Layout::OneLine).then_some('\n'));
    }

    fn write_content(&self, xml: &mut String, layout: Layout) {
        let mut inside = String::new();
        (self.children.iter()).for_each(|child| child.write_to(&mut inside, layout));
        let text = if self.holds_document {
            inside.trim_end()
        } else {
            &self.text
        };
        let wants_cdata =
            layout == Layout::Cdata || self.holds_document && layout != Layout::Escaped;
        if text.is_empty() {
            xml.push_str(&inside);
        } else if wants_cdata && !text.contains("]]>") && !text.contains('\r') {
            let _ = write!(xml, "<![CDATA[{text}]]>");
        } else if layout == Layout::Comments {
            let (first, rest) = text.split_at(text.chars().next().map_or(0, char::len_utf8));
            let _ = write!(
                xml,
                "{}<!-- -->{}",
                escaped(first, false),
                escaped(rest, false)
            );
        } else {
            xml.push_str(&escaped(text, layout == Layout::References));
        }
    }

    /// A copy with another value, which misleads a reader that looks into comments.
    fn write_as_comment(&self, xml: &mut String) {
        let mut copy = Self {
            text: "0".into(),
            ..self.clone()
        };
        copy.attributes
            .iter_mut()
            .skip(1)
            .for_each(|(_, value)| *value = "0".into());
        let mut inside = String::new();
        copy.write_to(&mut inside, Layout::OneLine);
        let _ = write!(xml, "<!-- {} -->", inside.replace("--", "-"));
    }
}

/// If `is_referenced`, the first character is a decimal reference and the last a hexadecimal one.
fn escaped(text: &str, is_referenced: bool) -> String {
    let mut xml = String::new();
    for (at, c) in text.char_indices() {
        let _ = match c {
            _ if is_referenced && at == 0 => write!(xml, "&#{};", u32::from(c)),
            _ if c.is_control() && c != '\n'
                || is_referenced && at + c.len_utf8() == text.len() =>
            {
                write!(xml, "&#x{:X};", u32::from(c))
            }
            _ => xml.write_str(&escape(&*c.encode_utf8(&mut [0; 4]))),
        };
    }
    xml
}
