//! Reads the tokens of a document's body into elements (WBXML 1.3 5.3 and 5.8).

mod attributes;

use std::borrow::Cow;

use super::input::{Budget, Input};
use super::tokens::{
    DDF, END, ENTITY, HAS_ATTRIBUTES, HAS_CONTENT, IDENTITY, LITERAL, Language, OPAQUE, PI, Page,
    STR_I, STR_T, SWITCH_PAGE, is_extension,
};
use super::tree::{Attribute, Content, Element, Origin, Text};
use super::{at_byte, clause, malformed};
use crate::finding::quoted;
use crate::{Clause, Code, Finding, limits};

/// As in XML, a tree at the depth limit has to fit inside a message and its properties.
const WRAPPING: usize = 16;

/// What a document shares with those inside it.
#[derive(Default)]
pub(super) struct Context {
    pub(super) budget: Budget,
    pub(super) remarks: Vec<Finding>,
    /// Whether a value was raw octets, or the TNDS in a message was WBXML.
    pub(super) has_binary_data: bool,
}

impl Context {
    pub(super) fn remark(&mut self, clause: Clause, message: impl Into<String>, offset: u32) {
        // One past the limit is enough for the check to refuse the document.
        if self.remarks.len() <= limits::FINDINGS {
            let remark = Finding::liberty(Code::WbxmlMalformed, clause, message);
            self.remarks.push(at_byte(remark, offset));
        }
    }
}

/// Reads what follows the header into `root`. After a failure that holds what came before it.
pub(super) fn body(
    input: Input<'_>,
    language: Language,
    context: &mut Context,
    root: &mut Element,
) -> Result<(), Finding> {
    let mut parser = Parser {
        input,
        language,
        context,
        tag_page: 0,
        attribute_page: 0,
    };
    parser.body(root)
}

struct Parser<'a, 'c> {
    input: Input<'a>,
    language: Language,
    context: &'c mut Context,
    /// 5.8.1: tags and attributes each have a current page, which lasts until the next switch.
    tag_page: u8,
    attribute_page: u8,
}

impl Parser<'_, '_> {
    fn body(&mut self, root: &mut Element) -> Result<(), Finding> {
        if !self.input.is_table_terminated() {
            let message = "the last string of the string table has no terminator";
            self.context.remark(
                clause("5.2"),
                message,
                self.input.offset().saturating_sub(1),
            );
        }
        let (tag, start) = self.next_content("its header")?;
        if tag & IDENTITY < LITERAL {
            let message = format!("the token 0x{tag:02X} stands where the root element belongs");
            return Err(malformed("5.3", message, start));
        }
        if self.language == Language::Tnds && self.tag_page == 0 && tag & IDENTITY != LITERAL {
            let message = "the tags of TNDS are on code page 2, and there is no switch to it";
            let clause = Clause::new("OMA DM Tree 1.2.1", "10.1");
            self.context.remark(clause, message, start);
        }
        root.start = start;
        self.element(root, tag, None, 1)?;
        while self.input.rest().first() == Some(&PI) {
            self.input.byte("a processing instruction")?;
            self.attributes(&mut Vec::new())?;
        }
        self.note_trailing_bytes()
    }

    /// Tools add a line break or padding. Anything else may be a second document.
    fn note_trailing_bytes(&mut self) -> Result<(), Finding> {
        let (rest, offset) = (self.input.rest(), self.input.offset());
        let message = format!("{} bytes follow the root element", rest.len());
        if !rest.iter().all(|byte| b"\0\r\n".contains(byte)) {
            return Err(malformed("5.3", message, offset));
        } else if !rest.is_empty() {
            self.context.remark(clause("5.3"), message, offset);
        }
        Ok(())
    }

    /// The next token and its offset, past any page switches and processing instructions.
    fn next_content(&mut self, within: &str) -> Result<(u8, u32), Finding> {
        loop {
            let start = self.input.offset();
            match self.input.byte(within)? {
                SWITCH_PAGE => self.tag_page = self.input.byte(within)?,
                PI => self.attributes(&mut Vec::new())?,
                token => return Ok((token, start)),
            }
        }
    }

    /// Fills `element` in place, so that after a failure it still tells which node was being read.
    fn element(
        &mut self,
        element: &mut Element,
        tag: u8,
        outer_namespace: Option<&'static str>,
        depth: usize,
    ) -> Result<(), Finding> {
        let start = element.start;
        element.end = u32::MAX;
        limits::check_depth(depth.saturating_sub(WRAPPING)).map_err(|past| at_byte(past, start))?;
        let (name, namespace) = self.tag_name(tag, start)?;
        self.context.budget.admit(name.len(), start)?;
        element.name = name;
        if tag & HAS_ATTRIBUTES != 0 {
            self.attributes(&mut element.attributes)?;
        }
        if let Some(namespace) = namespace.filter(|_| namespace != outer_namespace) {
            declare(element, namespace);
        }
        if tag & HAS_CONTENT != 0 {
            self.content(element, namespace.or(outer_namespace), depth)?;
        }
        element.end = self.input.offset().saturating_sub(1).max(start);
        element.attributes.shrink_to_fit();
        element.content.shrink_to_fit();
        Ok(())
    }

    fn content(
        &mut self,
        element: &mut Element,
        namespace: Option<&'static str>,
        depth: usize,
    ) -> Result<(), Finding> {
        loop {
            if self.input.rest().is_empty() {
                let within = format!("the element {}", quoted(&element.name));
                return Err(self.input.cut(&within));
            }
            let (token, start) = self.next_content("an element")?;
            if token == END {
                return Ok(());
            } else if let Some(piece) = self.piece(token, start)? {
                element.content.push(piece);
                continue;
            }
            let mut child = Element::implied("", start);
            let read = self.element(&mut child, token, namespace, depth + 1);
            element.content.push(Content::Element(child));
            read?;
        }
    }

    /// The text or the opaque data that `token` starts, if it starts any (5.8.4).
    fn piece(&mut self, token: u8, start: u32) -> Result<Option<Content>, Finding> {
        let text = match token {
            STR_I => self.input.inline_string()?,
            STR_T => self.input.table_string(start)?,
            ENTITY => self.entity(start)?,
            OPAQUE => {
                let (bytes, origin) = self.input.counted("opaque data")?;
                self.context.budget.admit(bytes.len(), start)?;
                return Ok(Some(Content::Opaque(bytes.into(), origin)));
            }
            _ if is_extension(token) => {
                let root = self.language.root();
                let message = format!("the extension token 0x{token:02X} has no meaning in {root}");
                return Err(malformed("5.8.4.2", message, start));
            }
            _ => return Ok(None),
        };
        self.context.budget.admit(text.value.len(), start)?;
        Ok(Some(Content::Text(text)))
    }

    fn entity(&mut self, start: u32) -> Result<Text, Finding> {
        let code = self.input.integer("an entity")?;
        let character = char::from_u32(code).ok_or_else(|| {
            let message = format!("the entity 0x{code:X} is no character");
            malformed("5.8.4.3", message, start)
        })?;
        Text::checked(character.into(), Origin::token(start))
    }

    /// The name, and the namespace of its page.
    fn tag_name(
        &mut self,
        tag: u8,
        start: u32,
    ) -> Result<(Cow<'static, str>, Option<&'static str>), Finding> {
        if tag & IDENTITY == LITERAL {
            return Ok((self.literal(start)?, None));
        }
        let page = self.page();
        let Some(name) = page.and_then(|page| page.name(tag & IDENTITY)) else {
            let (root, page) = (self.language.root(), self.tag_page);
            let message = format!("{root} has no tag 0x{tag:02X} on code page {page}");
            return Err(malformed("5.8.2", message, start));
        };
        Ok((name.into(), page.and_then(|page| page.namespace)))
    }

    fn page(&self) -> Option<&'static Page> {
        match (self.language, self.tag_page) {
            (Language::Tnds, 0) => Some(&DDF),
            (language, number) => language.page(number),
        }
    }

    /// The name goes into XML as it is, so it must not be able to hold markup.
    fn literal(&mut self, start: u32) -> Result<Cow<'static, str>, Finding> {
        let name = self.input.table_string(start)?.value;
        let is_name = name.starts_with(|c: char| c.is_alphabetic() || c == '_')
            && (name.chars()).all(|c| c.is_alphanumeric() || "_-.:".contains(c));
        if is_name {
            return Ok(name.into());
        }
        let message = format!("the literal {} is not an XML name", quoted(&name));
        Err(malformed("5.8.4.5", message, start))
    }
}

/// Gives the element the namespace that its code page stands for, unless it states one.
fn declare(element: &mut Element, namespace: &str) {
    if element.attributes.iter().all(|one| one.name != "xmlns") {
        element.attributes.push(Attribute {
            name: "xmlns".into(),
            start: element.start,
            value: namespace.into(),
            value_start: element.start,
        });
    }
}
