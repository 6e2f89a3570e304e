use std::fmt::Write;

use super::{is_space, is_xml_char};
use crate::tree::{Node, Trail, note_alteration};
use crate::{Clause, Code, Finding};

/// Writes indented XML. Names are the caller's to keep valid; text and attribute values are escaped
/// here.
pub(crate) struct Writer {
    out: String,
    depth: usize,
}

impl Writer {
    pub(crate) fn document() -> Self {
        Self {
            out: "<?xml version=\"1.0\" encoding=\"UTF-8\"?>\n".into(),
            depth: 0,
        }
    }

    /// A line of markup that holds nothing from the user.
    pub(crate) fn markup(&mut self, markup: &str) {
        self.indent();
        self.out.push_str(markup);
        self.out.push('\n');
    }

    /// An element with the children that `fill` writes.
    pub(crate) fn parent(
        &mut self,
        name: &str,
        attributes: &[(&str, &str)],
        fill: impl FnOnce(&mut Self),
    ) {
        self.start(name, attributes);
        self.out.push_str(">\n");
        self.depth += 1;
        fill(self);
        self.depth -= 1;
        self.indent();
        self.end(name);
    }

    pub(crate) fn leaf(&mut self, name: &str, attributes: &[(&str, &str)], text: &str) {
        self.start(name, attributes);
        if text.is_empty() {
            return self.out.push_str("/>\n");
        }
        self.out.push('>');
        self.escape(text, false);
        self.end(name);
    }

    /// An element whose text is the markup that `fill` writes. Escaping keeps `]]>` out of that
    /// markup.
    pub(crate) fn embed(&mut self, name: &str, fill: impl FnOnce(&mut Self)) {
        self.start(name, &[]);
        self.out.push_str("><![CDATA[");
        let depth = std::mem::take(&mut self.depth);
        fill(self);
        self.depth = depth;
        self.out.push_str("]]>");
        self.end(name);
    }

    pub(crate) fn finish(self) -> String {
        self.out
    }

    fn indent(&mut self) {
        // Deeper than any real object. Beyond it, blanks would make up most of a huge document.
        const MARGIN: &str = "                                        ";
        self.out
            .push_str(&MARGIN[..MARGIN.len().min(2 * self.depth)]);
    }

    fn start(&mut self, name: &str, attributes: &[(&str, &str)]) {
        self.indent();
        self.out.extend(["<", name]);
        for (key, value) in attributes {
            self.out.extend([" ", key, "=\""]);
            self.escape(value, true);
            self.out.push('"');
        }
    }

    fn end(&mut self, name: &str) {
        self.out.extend(["</", name, ">\n"]);
    }

    fn escape(&mut self, text: &str, in_attribute: bool) {
        if text
            .bytes()
            .all(|byte| byte.is_ascii_graphic() && !matches!(byte, b'&' | b'<' | b'>' | b'"'))
        {
            return self.out.push_str(text);
        }
        // Readers drop padding, so white space that belongs to the value's ends is written as
        // references.
        let inner = text.len() - text.trim_start_matches(is_space).len()
            ..text.trim_end_matches(is_space).len();
        for (at, c) in text.char_indices() {
            match c {
                '&' => self.out.push_str("&amp;"),
                '<' => self.out.push_str("&lt;"),
                '>' => self.out.push_str("&gt;"),
                '"' if in_attribute => self.out.push_str("&quot;"),
                _ if !is_xml_char(c) => self.out.push(char::REPLACEMENT_CHARACTER),
                _ if c.is_control() || (c == ' ' && !inner.contains(&at)) => {
                    let _ = write!(self.out, "&#{};", u32::from(c));
                }
                _ => self.out.push(c),
            }
        }
    }
}

/// Says which names and values [`Writer`] has to alter.
pub(crate) fn report_unwritable(node: &Node, above: &Trail<'_>, findings: &mut Vec<Finding>) {
    let trail = above.to(&node.name);
    if let Some(c) = node
        .name
        .chars()
        .chain(node.value.chars())
        .find(|&c| !is_xml_char(c))
    {
        let message = format!(
            "XML cannot hold U+{:04X}; it is written as U+FFFD",
            u32::from(c)
        );
        let finding = Finding::error(Code::NotWritten, Clause::new("XML 1.0", "2.2"), message);
        note_alteration(findings, finding.at(node.span), &trail);
    }
    node.children
        .iter()
        .for_each(|child| report_unwritable(child, &trail, findings));
}
