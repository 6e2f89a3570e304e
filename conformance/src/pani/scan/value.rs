//! Copies one value out of a log: finds its end, joins its folds, and undoes the log's escapes.

use super::escapes;
use super::frame::Frame;
use super::layout::starts_like_a_value;
use super::list::{indent, split_field};
use crate::limits;
use crate::pani::syntax::leading_token;

/// A value as its sender wrote it.
pub(super) struct Copied {
    pub(super) bytes: Vec<u8>,
    /// The offset in the input at which the value starts.
    pub(super) start: usize,
    /// Each offset in `bytes` from which they run as the input does again, with that in the input.
    pub(super) anchors: Vec<(usize, usize)>,
    /// The offset in the input at which the value ends.
    pub(super) end: usize,
}

/// The value of the header whose name comes just before `input`, unless the name is only mentioned.
pub(super) fn copy(input: &[u8], frame: &Frame<'_>, is_in_message: bool) -> Option<Copied> {
    let mut reader = Reader {
        input,
        frame,
        is_in_message,
        is_in_string: frame.is_in_string(),
        closer: None,
        backslash: None,
        at: after_colon(input)?,
        bytes: Vec::with_capacity(128),
        anchors: Vec::new(),
    };
    reader.start()?;
    let start = reader.at;
    while reader.bytes.len() <= limits::HEADER_BYTES && reader.step().is_some() {}
    Some(Copied {
        bytes: reader.bytes,
        start,
        anchors: reader.anchors,
        end: reader.at,
    })
}

/// The offset after the colon that follows a name. As a member of JSON, the name ends in a quote.
pub(super) fn after_colon(input: &[u8]) -> Option<usize> {
    let mut at = quote(input).map_or(0, |(_, length)| length);
    at += indent(&input[at..]);
    (input.get(at) == Some(&b':')).then_some(at + 1)
}

/// The quote that `text` starts with, and its length with any backslashes before it.
fn quote(text: &[u8]) -> Option<(u8, usize)> {
    let count = backslashes(text);
    let found = text.get(count).filter(|byte| b"\"'".contains(byte))?;
    Some((*found, count + 1))
}

/// Three levels of strings make 15 of a backslash and a quote. More are taken bit by bit.
fn backslashes(text: &[u8]) -> usize {
    let start = text.iter().take(16);
    start.take_while(|&&byte| byte == b'\\').count()
}

fn closer_of(opener: u8) -> Option<u8> {
    match opener {
        b'[' => Some(b']'),
        b'<' => Some(b'>'),
        b'(' => Some(b')'),
        b'\'' | b'`' => Some(opener),
        _ => None,
    }
}

/// The bytes that may end the value or stand for another.
static IS_SPECIAL: [bool; 256] = {
    let (mut table, mut special) = ([false; 256], b"\0\r\n\"\\#^]>)'`".as_slice());
    while let [byte, rest @ ..] = special {
        (table[*byte as usize], special) = (true, rest);
    }
    table
};

struct Reader<'a> {
    input: &'a [u8],
    frame: &'a Frame<'a>,
    is_in_message: bool,
    /// Whether the log may have put the value in a string, with the escapes of JSON.
    is_in_string: bool,
    /// What ends the brackets that the log has put round the header or its value.
    closer: Option<u8>,
    /// Within a quoted string of the value: how many backslashes the log writes for one.
    backslash: Option<usize>,
    at: usize,
    bytes: Vec<u8>,
    anchors: Vec<(usize, usize)>,
}

/// Each step gives `None` at the end of the value.
impl<'a> Reader<'a> {
    /// Goes to the start of the value, or gives `None` if other words follow the colon.
    fn start(&mut self) -> Option<()> {
        self.at += indent(self.rest());
        let is_member = quote(self.input).is_some();
        if (self.is_in_message || self.frame.is_bare()) && !is_member {
            return Some(());
        }
        let own_closer = self.rest().first().copied().and_then(closer_of);
        self.closer = own_closer.or_else(|| closer_of(*self.frame.prefix.last()?));
        match quote(self.rest()) {
            Some((mark, length)) => {
                self.closer = Some(mark);
                self.is_in_string = true;
                self.at += length;
            }
            None if is_member => return None,
            None => self.at += usize::from(own_closer.is_some()),
        }
        self.at += escapes::spelled_colour(self.rest()).unwrap_or(0);
        let rest = self.rest();
        let has_parameter = rest[leading_token(rest).len()..].starts_with(b";");
        (starts_like_a_value(rest) || has_parameter).then_some(())
    }

    fn step(&mut self) -> Option<()> {
        let rest = self.rest();
        let plain = rest.iter().position(|&byte| IS_SPECIAL[usize::from(byte)]);
        self.keep(plain.unwrap_or(rest.len()));
        match (*self.rest().first()?, self.backslash) {
            (b'\r' | b'\n', _) => self.end_line(),
            (_, Some(backslash)) => self.step_in_quotes(backslash),
            (byte, None) => self.step_outside_quotes(byte),
        }
    }

    /// The grammar has no backslash, `#` or `^` here, so any escape is the log's.
    fn step_outside_quotes(&mut self, byte: u8) -> Option<()> {
        let rest = self.rest();
        let count = backslashes(rest);
        if let Some(length) = escapes::line_end(rest) {
            return self.end_spelled_line(length);
        } else if let Some(length) = escapes::spelled_colour(rest) {
            self.skip(length);
        } else if rest.get(count) == Some(&b'"') && (count == 0 || self.is_in_string) {
            // A quoted string starts only where a value or a parameter does.
            let is_opening = matches!(self.last_mark(), Some(b'=' | b';'));
            if self.is_in_string && !is_opening {
                return None;
            }
            self.backslash = Some(count + 1);
            self.replace(count + 1, b"\"");
        } else if count > 0 && self.is_in_string {
            self.unescape(count);
        } else if self.is_closer(byte) || (byte == 0 && !self.is_in_message) {
            return None;
        } else {
            self.keep(1);
        }
        Some(())
    }

    fn step_in_quotes(&mut self, backslash: usize) -> Option<()> {
        let rest = self.rest();
        let count = backslashes(rest);
        if self.frame.spelled_end.is_some() && escapes::is_at_crlf(rest) {
            return self.end_spelled_line(escapes::line_end(rest)?);
        } else if count >= backslash {
            // The sender's own backslash. What it escapes cannot end the string.
            self.replace(backslash, br"\");
            let count = backslashes(self.rest());
            if count >= backslash {
                self.replace(backslash, br"\");
            } else if self.rest().get(count) == Some(&b'"') && count + 1 == backslash {
                self.replace(backslash, b"\"");
            }
        } else if rest.get(count) == Some(&b'"') {
            // With fewer backslashes it ends the log's string, and leaves the value's open.
            (count + 1 == backslash).then_some(())?;
            self.backslash = None;
            self.replace(backslash, b"\"");
        } else if count > 0 {
            self.unescape(count);
        } else {
            self.keep(1);
        }
        Some(())
    }

    fn unescape(&mut self, backslashes: usize) {
        match escapes::json_character(&self.rest()[backslashes..]) {
            Some((character, length)) => {
                let mut buffer = [0; 4];
                let character = character.encode_utf8(&mut buffer);
                self.replace(backslashes + length, character.as_bytes());
            }
            None => self.keep(backslashes),
        }
    }

    fn is_closer(&self, byte: u8) -> bool {
        // An IPv6 address has brackets of its own.
        let mut before = self.bytes.iter().rev().take(64);
        let ends_an_address =
            byte == b']' && before.find(|mark| b"[]".contains(mark)) == Some(&b'[');
        self.closer == Some(byte) && !ends_an_address
    }

    fn end_line(&mut self) -> Option<()> {
        if self.frame.shown_end == b"." && self.bytes.ends_with(b".") {
            self.bytes.pop();
        }
        let rest = self.rest();
        let next = &rest[memchr::memchr(b'\n', rest)? + 1..];
        let next = self.frame.strip(next)?;
        let is_fold = self.frame.spelled_end.is_none() && self.is_fold(next, indent(next));
        is_fold.then(|| self.replace(rest.len() - next.len(), b"\r\n"))
    }

    fn end_spelled_line(&mut self, length: usize) -> Option<()> {
        let next = &self.rest()[length..];
        let count = backslashes(next);
        if matches!(next.first(), Some(b'\r' | b'\n')) {
            // The log shows the line end, and has one of its own too.
            self.skip(length);
        } else if count > 0 && next.get(count) == Some(&b't') && self.is_fold(next, count + 1) {
            self.replace(length + count + 1, b"\r\n\t");
        } else {
            self.is_fold(next, indent(next)).then_some(())?;
            self.replace(length, b"\r\n");
        }
        Some(())
    }

    /// Whether `next`, which starts with `blanks` bytes of white space, continues the value
    /// (RFC 3261 7.3.1). Outside a message it has to be where the grammar has room for a fold.
    fn is_fold(&self, next: &[u8], blanks: usize) -> bool {
        let content = &next[blanks..];
        let Some(first) = content.first().filter(|byte| !byte.is_ascii_whitespace()) else {
            return false;
        };
        // Wireshark indents its own details under a header: `name: value`, or a note in brackets.
        if blanks == 0 || split_field(content).is_some() {
            return false;
        }
        match self.last_mark() {
            _ if self.backslash.is_some() => true,
            Some(b'=') => true,
            _ if *first == b'[' => false,
            None | Some(b';' | b',') => true,
            _ => self.is_in_message || b";,=".contains(first),
        }
    }

    /// The last byte of the value so far that is not white space.
    fn last_mark(&self) -> Option<u8> {
        self.bytes.trim_ascii_end().last().copied()
    }

    fn rest(&self) -> &'a [u8] {
        &self.input[self.at..]
    }

    fn keep(&mut self, length: usize) {
        self.bytes.extend_from_slice(&self.rest()[..length]);
        self.at += length;
    }

    fn skip(&mut self, length: usize) {
        self.at += length;
        self.anchors.push((self.bytes.len(), self.at));
    }

    /// Takes the next `length` bytes of the input for `meant`.
    fn replace(&mut self, length: usize, meant: &[u8]) {
        if &self.rest()[..length] == meant {
            return self.keep(length);
        }
        self.bytes.extend_from_slice(meant);
        self.skip(length);
    }
}
