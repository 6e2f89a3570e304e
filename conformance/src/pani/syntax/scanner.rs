//! Reads the pieces of a header value, and says where one breaks the grammar.

use std::borrow::Cow;
use std::net::Ipv6Addr;
use std::ops::Range;

use super::{Form, Parameter, TOKEN, needs_escape};
use crate::finding::quoted;
use crate::ident::fits_sip_ipv6;
use crate::pani::{Remarks, SYNTAX};
use crate::{Code, Finding, Reading, Span, limits};

/// Boxed, so that the results on the good path stay small.
type Scanned<T> = Result<T, Box<Finding>>;

/// Reads a value piece by piece. After each piece, good or bad, it stands at `;`, `,` or the end.
pub(in crate::pani) struct Scanner<'a> {
    text: &'a str,
    at: usize,
    before_first: bool,
}

impl<'a> Scanner<'a> {
    pub(in crate::pani) fn new(text: &'a str, remarks: &mut Remarks) -> Self {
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

    pub(in crate::pani) fn next_entry(&mut self) -> bool {
        std::mem::take(&mut self.before_first) || self.take(b',')
    }

    pub(in crate::pani) fn next_parameter(&mut self) -> bool {
        self.take(b';')
    }

    #[inline]
    pub(in crate::pani) fn access(&mut self, remarks: &mut Remarks) -> Option<(&'a str, Span)> {
        self.piece(remarks, |scanner, _| {
            scanner.token("an access type or class")
        })
    }

    #[inline]
    pub(in crate::pani) fn parameter(&mut self, remarks: &mut Remarks) -> Option<Parameter<'a>> {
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
    pub(in crate::pani) fn is_at_bare_string(&self) -> bool {
        self.rest().trim_ascii_start().starts_with(b"\"")
    }

    /// Reads such a string as the value of a parameter called `name`.
    pub(in crate::pani) fn bare_string(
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
