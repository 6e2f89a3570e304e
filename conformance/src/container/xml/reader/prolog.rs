//! Reads what stands before the root element (XML 1.0 2.8).

use std::ops::Range;

use super::characters::continues_name;
use super::cursor::{Cursor, Markup, PROLOG};
use super::doctype;
use crate::container::xml::WELL_FORMED;
use crate::finding::quoted;
use crate::{Clause, Code, Finding};

const DECLARATION: Markup = Markup("the XML declaration", "2.8");

const STRAIGHT_QUOTES: &[&str] = &["\"", "'"];
/// What word processors make of them.
const CURLY_QUOTES: &[&str] = &["“", "”", "„", "‘", "’"];

/// A part of the declaration, such as `version="1.0"`.
struct Setting {
    name: &'static str,
    allowed: &'static str,
    allows: fn(&str) -> bool,
}

const VERSION: Setting = Setting {
    name: "version",
    allowed: "1.0, or `1.` and other digits",
    allows: |value| {
        let minor = value.strip_prefix("1.").unwrap_or_default();
        !minor.is_empty() && minor.bytes().all(|byte| byte.is_ascii_digit())
    },
};

/// 4.3.3. What the name means is settled when the bytes are decoded.
const ENCODING: Setting = Setting {
    name: "encoding",
    allowed: "a name that starts with a letter",
    allows: |value| value.starts_with(|c: char| c.is_ascii_alphabetic()),
};

/// 2.9.
const STANDALONE: Setting = Setting {
    name: "standalone",
    allowed: "yes or no",
    allows: |value| matches!(value, "yes" | "no"),
};

/// The offset of the first tag. `remarks` gets the faults that leave the meaning plain.
pub(super) fn read(source: &str, remarks: &mut Vec<Finding>) -> Result<usize, Finding> {
    let mut cursor = Cursor::new(source, 0, PROLOG);
    cursor.take("\u{FEFF}");
    let is_padded = cursor.space();
    let mut is_standalone = false;
    if starts_declaration(cursor.rest()) {
        let mut declaration = Declaration {
            cursor: cursor.within(DECLARATION),
            curly_quote: None,
        };
        is_standalone = declaration.read()?;
        remarks.extend(is_padded.then(|| misplaced(cursor.at..declaration.cursor.at)));
        remarks.extend(declaration.curly_quote.map(|place| curly(&cursor, place)));
        cursor.at = declaration.cursor.at;
    }
    pass_comments_and_instructions(&mut cursor)?;
    doctype::read(&mut cursor, is_standalone)?;
    pass_comments_and_instructions(&mut cursor)?;
    if cursor.rest().is_empty() || cursor.rest().starts_with('<') {
        Ok(cursor.at)
    } else {
        Err(cursor.expected("its root element"))
    }
}

/// `<?xml-stylesheet` starts a processing instruction.
fn starts_declaration(text: &str) -> bool {
    text.strip_prefix("<?xml")
        .is_some_and(|rest| !rest.starts_with(continues_name))
}

fn pass_comments_and_instructions(cursor: &mut Cursor<'_>) -> Result<(), Finding> {
    while cursor.space() || cursor.comment()? || cursor.instruction()? {}
    Ok(())
}

fn misplaced(declaration: Range<usize>) -> Finding {
    let message = "white space comes before the XML declaration, which has to come first";
    let clause = Clause::new(WELL_FORMED.document, "2.8");
    Finding::liberty(Code::MisplacedDeclaration, clause, message).at(declaration)
}

/// An error, since no device reads such a file. We read on, to show its other faults as well.
fn curly(cursor: &Cursor<'_>, quote: Range<usize>) -> Finding {
    let message = "the XML declaration has curly quotes; write straight ones";
    cursor.fault(message, quote)
}

struct Declaration<'a> {
    cursor: Cursor<'a>,
    /// The first one.
    curly_quote: Option<Range<usize>>,
}

impl<'a> Declaration<'a> {
    /// Says whether the document is declared to stand alone.
    fn read(&mut self) -> Result<bool, Finding> {
        self.cursor.need("<?xml")?;
        if self.setting(&VERSION)?.is_none() {
            self.cursor.space();
            return Err(self.cursor.expected("`version=\"1.0\"`"));
        }
        self.setting(&ENCODING)?;
        let standalone = self.setting(&STANDALONE)?;
        self.cursor.space();
        self.cursor.need("?>")?;
        Ok(standalone == Some("yes"))
    }

    /// The value of `setting`, if that comes next.
    fn setting(&mut self, setting: &Setting) -> Result<Option<&'a str>, Finding> {
        let next = self.cursor.rest().trim_ascii_start();
        if !next.starts_with(setting.name) {
            return Ok(None);
        }
        self.cursor.need_space()?;
        self.cursor.need(setting.name)?;
        self.cursor.equals()?;
        let opening = self.quote(STRAIGHT_QUOTES)?;
        let start = self.cursor.at;
        let value = self
            .cursor
            .take_while(|c| c.is_ascii_alphanumeric() || matches!(c, '.' | '_' | '-'));
        self.quote(
            opening
                .as_ref()
                .map_or(STRAIGHT_QUOTES, std::slice::from_ref),
        )?;
        if (setting.allows)(value) {
            return Ok(Some(value));
        }
        let Setting { name, allowed, .. } = setting;
        let message = format!("{name} is {}; allowed: {allowed}", quoted(value));
        Err(self.cursor.fault(message, start..start + value.len()))
    }

    /// Takes one of `wanted`, or a curly quote, which gives `None`.
    fn quote(&mut self, wanted: &[&'static str]) -> Result<Option<&'static str>, Finding> {
        let start = self.cursor.at;
        if self.cursor.take_any(CURLY_QUOTES).is_some() {
            self.curly_quote.get_or_insert(start..self.cursor.at);
            return Ok(None);
        }
        match self.cursor.take_any(wanted) {
            None => Err(self.cursor.expected(&format!("the quote `{}`", wanted[0]))),
            quote => Ok(quote),
        }
    }
}
