//! The grammar: table 7.2A.4, on the terminals of RFC 3261 25.1.

mod scanner;

use std::borrow::Cow;

use super::{Remarks, Rules, SYNTAX};
use crate::{Code, Finding, Reading, Span};
pub(super) use scanner::Scanner;

/// A header value taken apart, with no meaning given to it.
#[derive(Debug, Clone, PartialEq, Eq)]
#[non_exhaustive]
pub struct Parsed<'a> {
    /// The entries; there is at least one.
    pub entries: Vec<ParsedEntry<'a>>,
    /// The readings that this result hangs on.
    pub readings: Vec<Reading>,
}

/// One item of the comma-separated list.
#[derive(Debug, Clone, PartialEq, Eq)]
#[non_exhaustive]
pub struct ParsedEntry<'a> {
    /// The access type or class, as written.
    pub access: &'a str,
    /// The parameters, in order.
    pub parameters: Vec<Parameter<'a>>,
}

/// A parameter as written.
#[derive(Debug, Clone, PartialEq, Eq)]
pub struct Parameter<'a> {
    /// The name.
    pub name: &'a str,
    /// The value without its quotes and escapes, and with a space for each fold. A flag has none.
    pub value: Option<Cow<'a, str>>,
    pub(super) form: Form,
    pub(super) name_span: Span,
    /// What lies between the quotes, if there are any.
    pub(super) value_span: Span,
    /// The text at `value_span`.
    pub(super) written: &'a str,
}

#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub(super) enum Form {
    Flag,
    Token,
    Quoted,
    Ipv6,
}

/// Takes a value apart by the grammar alone, and fails with every place that breaks it.
///
/// ```
/// let parsed = moconform_reference::pani::parse(r#"ADSL; dsl-location="a;\"b\"", DOCSIS"#).unwrap();
/// assert_eq!(parsed.entries[0].parameters[0].value.as_deref(), Some(r#"a;"b""#));
/// assert_eq!(parsed.entries[1].access, "DOCSIS");
/// ```
pub fn parse(value: &str) -> Result<Parsed<'_>, Vec<Finding>> {
    let mut remarks = Remarks::default();
    let mut scanner = Scanner::new(value, &mut remarks);
    // Room for the usual value, since growing an empty list is slower than making one.
    let mut entries = Vec::with_capacity(1);
    while scanner.next_entry() {
        let access = scanner.access(&mut remarks).map_or("", |(name, _)| name);
        let mut parameters = Vec::with_capacity(4);
        while scanner.next_parameter() {
            if let Some(parameter) = scanner.parameter(&mut remarks) {
                parameters.push(parameter);
            }
        }
        if !repeats(&parameters).is_empty() {
            remarks.rely_on(Reading::PANI_REPEATED_PARAMETER);
        }
        entries.push(ParsedEntry { access, parameters });
    }
    if remarks.findings.is_empty() {
        Ok(Parsed {
            entries,
            readings: remarks.readings(),
        })
    } else {
        Err(remarks.findings)
    }
}

impl Rules {
    /// As [`parse`], by the grammar of this header.
    pub fn parse(self, value: &str) -> Result<Parsed<'_>, Vec<Finding>> {
        let mut parsed = parse(value).and_then(|parsed| match parsed.entries.len() {
            2.. if self.is_cellular => Err(vec![second_entry()]),
            _ => Ok(parsed),
        });
        if let Err(findings) = &mut parsed {
            self.cite(findings);
        }
        parsed
    }
}

/// Table 7.2.15-1 has no list.
#[cold]
pub(super) fn second_entry() -> Finding {
    let message = "Cellular-Network-Info has just one entry";
    Finding::error(Code::HeaderSyntax, SYNTAX, message)
}

static TOKEN: [bool; 256] = {
    let mut table = [false; 256];
    let mut byte = 0u8;
    while byte < 128 {
        table[byte as usize] = byte.is_ascii_alphanumeric()
            || matches!(
                byte,
                b'-' | b'.' | b'!' | b'%' | b'*' | b'_' | b'+' | b'`' | b'\'' | b'~'
            );
        byte += 1;
    }
    table
};

pub(super) fn is_token(text: &str) -> bool {
    !text.is_empty() && text.bytes().all(|byte| TOKEN[usize::from(byte)])
}

/// The token that `text` starts with, which may be empty.
pub(super) fn leading_token(text: &[u8]) -> &[u8] {
    let end = text.iter().position(|&byte| !TOKEN[usize::from(byte)]);
    &text[..end.unwrap_or(text.len())]
}

/// Whether a byte cannot stand bare between quotes.
pub(super) fn needs_escape(byte: u8) -> bool {
    matches!(byte, b'"' | b'\\') || (byte.is_ascii_control() && byte != b'\t')
}

/// Each parameter whose name an earlier one has. Many are sorted, so that the time is not
/// quadratic.
#[inline]
pub(super) fn repeats<'p, 'a>(parameters: &'p [Parameter<'a>]) -> Vec<&'p Parameter<'a>> {
    const FEW: usize = 8;
    if parameters.len() <= FEW && !(1..parameters.len()).any(|at| is_repeat(parameters, at)) {
        return Vec::new();
    }
    repeats_by_sorting(parameters)
}

#[cold]
fn repeats_by_sorting<'p, 'a>(parameters: &'p [Parameter<'a>]) -> Vec<&'p Parameter<'a>> {
    let mut sorted: Vec<_> = parameters.iter().collect();
    sorted.sort_by_cached_key(|parameter| parameter.name.to_ascii_lowercase());
    sorted
        .windows(2)
        .filter(|pair| same_name(pair[0].name, pair[1].name))
        .map(|pair| pair[1])
        .collect()
}

fn is_repeat(parameters: &[Parameter<'_>], at: usize) -> bool {
    parameters[..at]
        .iter()
        .any(|earlier| same_name(earlier.name, parameters[at].name))
}

/// Compares names as SIP does. Most are written in the standard's case, which is quicker to
/// compare.
#[inline]
pub(super) fn same_name(one: &str, other: &str) -> bool {
    one.len() == other.len() && (one == other || one.eq_ignore_ascii_case(other))
}
