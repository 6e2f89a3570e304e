//! The grammar: table 7.2A.4, on the terminals of RFC 3261 25.1.

use std::borrow::Cow;
use std::net::Ipv6Addr;
use std::ops::Range;

use super::{Remarks, Rules, SYNTAX};
use crate::finding::quoted;
use crate::ident::fits_sip_ipv6;
use crate::{Code, Finding, Reading, Span, limits};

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

/// Boxed, so that the results on the good path stay small.
type Scanned<T> = Result<T, Box<Finding>>;

/// Reads a value piece by piece. After each piece, good or bad, it stands at `;`, `,` or the end.
pub(super) struct Scanner<'a> {
    text: &'a str,
    at: usize,
    before_first: bool,
}

impl<'a> Scanner<'a> {
    pub(super) fn new(text: &'a str, remarks: &mut Remarks) -> Self {
        if text.len() > limits::HEADER_BYTES {
            remarks.report(limits::exceeded(
                limits::HEADER_BYTES,
                "bytes in a header value",
            ));
            return Self {
                text: "",
                at: 0,
                before_first: false,
            };
        }
        if [text.as_bytes().first(), text.as_bytes().last()]
            .iter()
            .flatten()
            .any(|byte| **byte <= b' ')
        {
            remarks.rely_on(Reading::PANI_OUTER_SPACE);
        }
        Self {
            text,
            at: 0,
            before_first: true,
        }
    }

    pub(super) fn next_entry(&mut self) -> bool {
        std::mem::take(&mut self.before_first) || self.take(b',')
    }

    pub(super) fn next_parameter(&mut self) -> bool {
        self.take(b';')
    }

    #[inline]
    pub(super) fn access(&mut self, remarks: &mut Remarks) -> Option<(&'a str, Span)> {
        self.piece(remarks, |scanner, _| {
            scanner.token("an access type or class")
        })
    }

    #[inline]
    pub(super) fn parameter(&mut self, remarks: &mut Remarks) -> Option<Parameter<'a>> {
        self.piece(remarks, |scanner, remarks| {
            let (name, name_span) = scanner.token("a parameter name")?;
            let after_name = scanner.at;
            scanner.skip_space();
            if !scanner.take(b'=') {
                scanner.at = after_name;
                return Ok(Parameter {
                    name,
                    value: None,
                    form: Form::Flag,
                    name_span,
                    value_span: name_span,
                    written: name,
                });
            }
            let (form, (value, value_span)) = scanner.value(remarks)?;
            Ok(Parameter {
                name,
                value: Some(value),
                form,
                name_span,
                value_span,
                written: &scanner.text[value_span.range()],
            })
        })
    }

    /// Whether a quoted string stands where a parameter belongs.
    pub(super) fn is_at_bare_string(&self) -> bool {
        self.rest().trim_ascii_start().starts_with(b"\"")
    }

    /// Reads such a string as the value of a parameter called `name`.
    pub(super) fn bare_string(
        &mut self,
        name: &'static str,
        remarks: &mut Remarks,
    ) -> Option<Parameter<'a>> {
        self.piece(remarks, |scanner, remarks| {
            let (form, (value, value_span)) = scanner.value(remarks)?;
            Ok(Parameter {
                name,
                value: Some(value),
                form,
                name_span: value_span,
                value_span,
                written: &scanner.text[value_span.range()],
            })
        })
    }

    #[inline]
    fn piece<T>(
        &mut self,
        remarks: &mut Remarks,
        read: impl FnOnce(&mut Self, &mut Remarks) -> Scanned<T>,
    ) -> Option<T> {
        self.skip_space();
        let start = self.at;
        let fault = match read(self, remarks) {
            Ok(piece) => {
                self.skip_space();
                if matches!(self.peek(), None | Some(b';' | b',')) {
                    return Some(piece);
                }
                self.misplaced(start)
            }
            Err(fault) => fault,
        };
        remarks.report(*fault);
        self.skip_piece(start);
        None
    }

    #[inline]
    fn value(&mut self, remarks: &mut Remarks) -> Scanned<(Form, (Cow<'a, str>, Span))> {
        self.skip_space();
        if self.peek() == Some(b'\r') {
            // A quoted string has white space of its own, and so one more fold.
            let before = self.at;
            self.skip_space();
            if self.peek() != Some(b'"') {
                self.at = before;
            }
        }
        let (form, (text, span)) = match self.peek() {
            Some(b'"') => return Ok((Form::Quoted, self.quoted_string(remarks)?)),
            Some(b'[') => (Form::Ipv6, self.ipv6_reference(remarks)?),
            _ => (Form::Token, self.token("a value")?),
        };
        Ok((form, (text.into(), span)))
    }

    fn peek(&self) -> Option<u8> {
        self.rest().first().copied()
    }

    fn rest(&self) -> &'a [u8] {
        &self.text.as_bytes()[self.at..]
    }

    fn take(&mut self, byte: u8) -> bool {
        let found = self.peek() == Some(byte);
        self.at += usize::from(found);
        found
    }

    fn skip_while(&mut self, wanted: impl Fn(u8) -> bool) {
        let rest = self.rest();
        self.at += rest
            .iter()
            .position(|&byte| !wanted(byte))
            .unwrap_or(rest.len());
    }

    /// SWS: blanks, with at most one fold among them.
    #[inline]
    fn skip_space(&mut self) {
        if self.peek().is_some_and(|byte| byte <= b' ') {
            self.skip_while(is_blank);
            self.skip_fold();
        }
    }

    fn is_at_fold(&self) -> bool {
        matches!(self.rest(), [b'\r', b'\n', b' ' | b'\t', ..])
    }

    fn skip_fold(&mut self) -> bool {
        let folded = self.is_at_fold();
        if folded {
            self.at += 2;
            self.skip_while(is_blank);
        }
        folded
    }

    #[inline]
    fn token(&mut self, what: &str) -> Scanned<(&'a str, Span)> {
        let start = self.at;
        self.skip_while(|byte| TOKEN[usize::from(byte)]);
        if self.at == start {
            return Err(self.expected(what));
        }
        Ok((&self.text[start..self.at], (start..self.at).into()))
    }

    fn quoted_string(&mut self, remarks: &mut Remarks) -> Scanned<(Cow<'a, str>, Span)> {
        self.at += 1;
        let start = self.at;
        let mut unescaped = String::new();
        loop {
            let run_start = self.at;
            self.skip_while(|byte| !needs_escape(byte));
            let run = &self.text[run_start..self.at];
            let replacement = match *self.rest() {
                [b'"', ..] => {
                    let span = (start..self.at).into();
                    self.at += 1;
                    return Ok((
                        if run_start == start {
                            run.into()
                        } else {
                            (unescaped + run).into()
                        },
                        span,
                    ));
                }
                [] | [b'\\'] => {
                    return Err(fault(
                        start - 1..self.text.len(),
                        "the quoted string is never closed",
                    ));
                }
                [b'\\', byte, ..] if byte.is_ascii() && !matches!(byte, b'\r' | b'\n') => {
                    self.at += 2;
                    char::from(byte)
                }
                [b'\\', ..] => {
                    let message =
                        "a backslash escapes only an ASCII character other than CR and LF";
                    return Err(fault(self.at..self.at + 1, message));
                }
                _ if self.skip_fold() => {
                    remarks.rely_on(Reading::PANI_FOLD_IN_QUOTES);
                    ' '
                }
                _ => return Err(self.expected("text or a closing quote")),
            };
            unescaped.push_str(run);
            unescaped.push(replacement);
        }
    }

    fn ipv6_reference(&mut self, remarks: &mut Remarks) -> Scanned<(&'a str, Span)> {
        let start = self.at;
        self.at += 1;
        self.skip_while(|byte| byte.is_ascii_hexdigit() || matches!(byte, b':' | b'.'));
        let address = &self.text[start + 1..self.at];
        if !self.take(b']') {
            return Err(self.expected("the rest of an IPv6 address and \"]\""));
        }
        let in_grammar = fits_sip_ipv6(address);
        if address.parse::<Ipv6Addr>().is_err() {
            let finding = fault(
                start..self.at,
                format!("{} is not an IPv6 address", quoted(address)),
            );
            return Err(finding
                .by(in_grammar.then_some(Reading::PANI_IPV6_GROUPS))
                .into());
        }
        if !in_grammar {
            remarks.rely_on(Reading::PANI_IPV6_GROUPS);
        }
        Ok((&self.text[start..self.at], (start..self.at).into()))
    }

    /// Goes to the first separator after `start` that is outside quotes.
    #[cold]
    fn skip_piece(&mut self, start: usize) {
        let (mut in_quotes, mut escaped) = (false, false);
        self.at = self.text.as_bytes()[start..]
            .iter()
            .position(|&byte: &u8| {
                in_quotes ^= byte == b'"' && !escaped;
                escaped = in_quotes && !escaped && byte == b'\\';
                !in_quotes && matches!(byte, b';' | b',')
            })
            .map_or(self.text.len(), |at| start + at);
    }

    /// For what follows the whole piece that began at `start`.
    #[cold]
    fn misplaced(&self, start: usize) -> Box<Finding> {
        let mut finding = self.expected("\";\", \",\" or the end");
        let piece = &self.text[start..self.at];
        if piece.contains('=')
            && !piece.contains('"')
            && !matches!(self.peek(), Some(b'\r' | b'\n'))
        {
            finding
                .message
                .push_str("; a value that is not a token goes in double quotes");
        }
        finding
    }

    #[cold]
    fn expected(&self, what: &str) -> Box<Finding> {
        let next = self.text[self.at..].chars().next();
        let end = self.at + next.map_or(0, char::len_utf8);
        let found = match next {
            None => "the end of the value".into(),
            Some('\r' | '\n') => {
                "a line break (only one CRLF, before a space or tab, is a fold)".into()
            }
            Some(_) => quoted(&self.text[self.at..end]),
        };
        // One fold has been passed over wherever the grammar has room for it.
        fault(self.at..end, format!("expected {what}, found {found}"))
            .by(self.is_at_fold().then_some(Reading::PANI_DOUBLE_FOLD))
            .into()
    }
}

fn fault(place: Range<usize>, message: impl Into<String>) -> Box<Finding> {
    Finding::error(Code::HeaderSyntax, SYNTAX, message)
        .at(place)
        .into()
}

fn is_blank(byte: u8) -> bool {
    matches!(byte, b' ' | b'\t')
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
