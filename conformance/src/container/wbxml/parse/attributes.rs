//! Reads a list of attributes (WBXML 1.3 5.8.3).

use super::Parser;
use crate::Finding;
use crate::container::wbxml::tokens::{END, LITERAL, Language, SWITCH_PAGE};
use crate::container::wbxml::tree::{Attribute, Content, Origin, Text};
use crate::container::wbxml::{cp_tokens, malformed};

impl Parser<'_, '_> {
    /// A processing instruction has the same form.
    pub(super) fn attributes(&mut self, attributes: &mut Vec<Attribute>) -> Result<(), Finding> {
        const WITHIN: &str = "a list of attributes";
        loop {
            let start = self.input.offset();
            let token = self.input.byte(WITHIN)?;
            if token == END {
                return Ok(());
            } else if token == SWITCH_PAGE {
                self.attribute_page = self.input.byte(WITHIN)?;
            } else if let Some(piece) = self.piece_of_value(token, start)? {
                let attribute = attributes.last_mut().ok_or_else(|| {
                    malformed("5.8.3", "a value stands before any attribute", start)
                })?;
                if attribute.value.is_empty() {
                    attribute.value_start = piece.origin.start;
                }
                attribute.value += &piece.value;
            } else {
                attributes.push(self.attribute(token, start)?);
            }
        }
    }

    fn piece_of_value(&mut self, token: u8, start: u32) -> Result<Option<Text>, Finding> {
        match self.piece(token, start)? {
            Some(Content::Text(text)) => Ok(Some(text)),
            Some(Content::Opaque(bytes, origin)) => {
                let charset = self.input.charset.of_opaque(&bytes);
                charset.text(&bytes, origin).map(Some)
            }
            _ if token < 0x80 => Ok(None),
            _ => {
                let found = cp_tokens::values().find(|known| self.is_token(known.0, token));
                let (_, value) = found.ok_or_else(|| self.unknown_attribute(token, start))?;
                self.context.budget.admit(value.len(), start)?;
                Text::checked(value.into(), Origin::token(start)).map(Some)
            }
        }
    }

    fn attribute(&mut self, token: u8, start: u32) -> Result<Attribute, Finding> {
        let (name, value) = if token == LITERAL {
            (self.literal(start)?, "")
        } else {
            let found = cp_tokens::starts().find(|known| self.is_token(known.0, token));
            let (_, name, value) = found.ok_or_else(|| self.unknown_attribute(token, start))?;
            (name.into(), value)
        };
        self.context.budget.admit(name.len() + value.len(), start)?;
        Ok(Attribute {
            name,
            start,
            value: value.into(),
            value_start: start,
        })
    }

    fn is_token(&self, known: cp_tokens::Token, token: u8) -> bool {
        self.language == Language::Cp && known == (self.attribute_page, token)
    }

    fn unknown_attribute(&self, token: u8, start: u32) -> Finding {
        let (root, page) = (self.language.root(), self.attribute_page);
        let message = format!("{root} has no attribute token 0x{token:02X} on code page {page}");
        malformed("5.8.3", message, start)
    }
}
