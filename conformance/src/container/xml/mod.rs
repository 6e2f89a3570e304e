//! XML as every container here uses it: elements that hold either elements or text.

mod origins;
mod reader;
mod writer;

pub(crate) use origins::Origins;
pub(crate) use reader::{Content, Element, Reader, Text};
pub(crate) use writer::{Writer, report_unwritable};

use crate::Clause;

pub(crate) const WELL_FORMED: Clause = Clause::new("XML 1.0", "2.1");

/// XML 1.0 2.2. A `char` is never a surrogate.
pub(crate) fn is_xml_char(c: char) -> bool {
    matches!(c, '\t' | '\n' | '\r' | ' '..='\u{FFFD}' | '\u{10000}'..)
}

fn is_space(c: char) -> bool {
    matches!(c, ' ' | '\t' | '\n' | '\r')
}
