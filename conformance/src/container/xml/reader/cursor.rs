//! Steps through one piece of markup by XML's grammar, for the rules that quick-xml leaves to its
//! caller.

use std::ops::Range;

use super::characters::{continues_name, is_name};
use super::malformed_by;
use super::text::resolve;
use crate::Finding;
use crate::container::xml::is_space;
use crate::finding::quoted;

/// A kind of markup, as messages name it, with its clause in XML 1.0.
#[derive(Clone, Copy)]
pub(super) struct Markup(pub(super) &'static str, pub(super) &'static str);

pub(super) const PROLOG: Markup = Markup("the document", "2.8");

const COMMENT: Markup = Markup("a comment", "2.5");
const INSTRUCTION: Markup = Markup("a processing instruction", "2.6");

#[derive(Clone, Copy)]
pub(super) struct Cursor<'a> {
    source: &'a str,
    pub(super) at: usize,
    markup: Markup,
}

impl<'a> Cursor<'a> {
    pub(super) fn new(source: &'a str, at: usize, markup: Markup) -> Self {
        Self { source, at, markup }
    }

    /// A cursor at the same place, whose faults are those of `markup`.
    pub(super) fn within(self, markup: Markup) -> Self {
        Self { markup, ..self }
    }

    pub(super) fn rest(&self) -> &'a str {
        &self.source[self.at..]
    }

    /// Takes `text` if it comes next.
    pub(super) fn take(&mut self, text: &str) -> bool {
        let is_there = self.rest().starts_with(text);
        self.at += if is_there { text.len() } else { 0 };
        is_there
    }

    /// Takes the first of `texts` that comes next.
    pub(super) fn take_any(&mut self, texts: &[&'static str]) -> Option<&'static str> {
        texts.iter().copied().find(|text| self.take(text))
    }

    pub(super) fn take_while(&mut self, wanted: fn(char) -> bool) -> &'a str {
        let rest = self.rest();
        let length = rest.find(|c| !wanted(c)).unwrap_or(rest.len());
        self.at += length;
        &rest[..length]
    }

    /// Takes any white space, and says whether there was some.
    pub(super) fn space(&mut self) -> bool {
        !self.take_while(is_space).is_empty()
    }

    pub(super) fn need_space(&mut self) -> Result<(), Finding> {
        if self.space() {
            Ok(())
        } else {
            Err(self.expected("white space"))
        }
    }

    pub(super) fn need(&mut self, text: &str) -> Result<(), Finding> {
        if self.take(text) {
            Ok(())
        } else {
            Err(self.expected(&format!("`{text}`")))
        }
    }

    /// 2.3: `=`, with any white space round it.
    pub(super) fn equals(&mut self) -> Result<(), Finding> {
        self.space();
        self.need("=")?;
        self.space();
        Ok(())
    }

    /// 2.3.
    pub(super) fn name(&mut self) -> Result<&'a str, Finding> {
        let start = *self;
        let name = self.take_while(continues_name);
        if is_name(name) {
            Ok(name)
        } else {
            Err(start.expected("a name"))
        }
    }

    /// Takes text in quotes, and gives its offset and the text.
    pub(super) fn literal(&mut self) -> Result<(usize, &'a str), Finding> {
        let Some(quote) = self.take_any(&["\"", "'"]) else {
            return Err(self.expected("a value in straight quotes"));
        };
        let start = self.at;
        let Some((text, _)) = self.rest().split_once(quote) else {
            return Err(self.fault("this quote is never closed", start - 1..start));
        };
        self.at += text.len() + 1;
        Ok((start, text))
    }

    /// 3.1: a value in quotes holds no `<`, and each `&` starts a reference.
    pub(super) fn attribute_value(&mut self) -> Result<(), Finding> {
        let (start, value) = self.literal()?;
        for offset in memchr::memchr2_iter(b'<', b'&', value.as_bytes()) {
            let at = start + offset;
            let Some(after) = value[offset..].strip_prefix('&') else {
                return Err(self.fault("`<` in a value has to be written `&lt;`", at..at + 1));
            };
            let Some((name, _)) = after.split_once(';') else {
                return Err(self.fault("`&` in a value has to be written `&amp;`", at..at + 1));
            };
            resolve(name, at..at + "&;".len() + name.len())?;
        }
        Ok(())
    }

    /// 2.5: takes a comment if one comes next.
    pub(super) fn comment(&mut self) -> Result<bool, Finding> {
        let (mut inside, start) = (self.within(COMMENT), self.at);
        if !inside.take("<!--") {
            return Ok(false);
        }
        let Some(length) = inside.rest().find("--") else {
            return Err(inside.fault("this comment is never closed", start..inside.at));
        };
        inside.at += length;
        if !inside.take("-->") {
            let message = "a comment cannot hold `--`, or end in `--->`";
            return Err(inside.fault(message, inside.at..inside.at + "--".len()));
        }
        self.at = inside.at;
        Ok(true)
    }

    /// 2.6: takes a processing instruction if one comes next.
    pub(super) fn instruction(&mut self) -> Result<bool, Finding> {
        let (mut inside, start) = (self.within(INSTRUCTION), self.at);
        if !inside.take("<?") {
            return Ok(false);
        }
        let target = inside.name()?;
        let opening = start..inside.at;
        if target == "xml" {
            let message = "the XML declaration has to come first";
            return Err(malformed_by("2.8", message, opening));
        }
        if target.eq_ignore_ascii_case("xml") {
            let message = format!("{target:?} is reserved; a declaration starts with `<?xml`");
            return Err(inside.fault(message, opening));
        }
        if !inside.rest().starts_with("?>") {
            inside.need_space()?;
        }
        let Some(length) = inside.rest().find("?>") else {
            return Err(inside.fault("this processing instruction is never closed", opening));
        };
        self.at = inside.at + length + "?>".len();
        Ok(true)
    }

    /// The fault that something other than `wanted` comes next.
    pub(super) fn expected(&self, wanted: &str) -> Finding {
        const SHOWN: usize = 20;
        let rest = self.rest();
        let mut ends = rest.char_indices().enumerate().skip(1);
        let length = ends
            .find(|&(count, (_, c))| count == SHOWN || is_space(c) || matches!(c, '<' | '>'))
            .map_or(rest.len(), |(_, (end, _))| end);
        let found = match &rest[..length] {
            "" => "the end of the document".into(),
            word => quoted(word),
        };
        let message = format!("{} needs {wanted} here, not {found}", self.markup.0);
        self.fault(message, self.at..self.at + length)
    }

    pub(super) fn fault(&self, message: impl Into<String>, place: Range<usize>) -> Finding {
        malformed_by(self.markup.1, message, place)
    }
}
