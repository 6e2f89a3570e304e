//! Finds the values of a plain list: one a line, continued by lines that are indented further.

use super::found::{Flaw, text_of};
use super::text::{Text, without_cr};
use super::{Found, Place, Unreadable};
use crate::limits;
use crate::pani::syntax::leading_token;
use crate::pani::{HeaderName, Origin};

/// How much of a line or a header is kept: a value of the largest size, with room for its name.
const KEPT: usize = 2 * limits::HEADER_BYTES;

pub(super) struct List {
    encoding: &'static str,
    text: Text,
    /// The line that has not ended yet.
    line: Kept,
    line_number: usize,
    /// The header that the next line may continue, and the number of its first line.
    open: Option<(Kept, usize)>,
}

/// The start of a text that may be of any length.
#[derive(Default)]
struct Kept {
    bytes: Vec<u8>,
    /// Whether more than white space is missing.
    is_cut: bool,
}

impl Kept {
    fn push(&mut self, bytes: &[u8]) {
        let (kept, rest) = bytes.split_at(bytes.len().min(KEPT - self.bytes.len()));
        self.bytes.extend_from_slice(kept);
        self.is_cut = self.is_cut || !rest.trim_ascii_start().is_empty();
    }

    fn is_content(&self) -> bool {
        is_content(&self.bytes) || (self.is_cut && self.bytes.trim_ascii().is_empty())
    }
}

impl List {
    pub(super) fn new(encoding: &'static str) -> Self {
        Self {
            encoding,
            text: Text::default(),
            line: Kept::default(),
            line_number: 0,
            open: None,
        }
    }

    pub(super) fn push(
        &mut self,
        bytes: &[u8],
        is_last: bool,
        found: &mut Vec<Found>,
    ) -> Result<(), Unreadable> {
        let mut text = std::mem::take(&mut self.text);
        text.push(bytes, is_last);
        let mut rest = text.settled();
        while let Some(end) = memchr::memchr(b'\n', rest) {
            self.line.push(&rest[..end]);
            self.end_line(found)?;
            rest = &rest[end + 1..];
        }
        self.line.push(rest);
        text.discard(text.settled().len());
        self.text = text;
        if is_last {
            self.end_line(found)?;
            self.end_header(found)?;
        }
        Ok(())
    }

    fn end_line(&mut self, found: &mut Vec<Found>) -> Result<(), Unreadable> {
        self.line_number += 1;
        let mut line = std::mem::take(&mut self.line);
        line.bytes.truncate(without_cr(&line.bytes).len());
        match &mut self.open {
            _ if !line.is_content() => self.end_header(found)?,
            Some((header, _)) if indent(&line.bytes) > indent(&header.bytes) => {
                header.push(b"\r\n");
                header.push(&line.bytes);
                header.is_cut |= line.is_cut;
            }
            _ => {
                self.end_header(found)?;
                self.open = Some((line, self.line_number));
            }
        }
        Ok(())
    }

    fn end_header(&mut self, found: &mut Vec<Found>) -> Result<(), Unreadable> {
        let Some((kept, line)) = self.open.take() else {
            return Ok(());
        };
        let (text, is_whole) = text_of(kept.bytes);
        if !is_whole && !kept.is_cut {
            return Err(Unreadable::NotText {
                line: line + text.matches('\n').count(),
                encoding: self.encoding,
            });
        }
        let unnamed = (HeaderName::AccessNetworkInfo, text.as_bytes());
        let (header, value) = split_name(text.as_bytes()).unwrap_or(unnamed);
        let blanks = value.iter().take_while(|byte| b" \t\r\n".contains(byte));
        found.push(Found {
            header,
            line,
            origin: Origin::Unknown,
            value_start: text.len() - value.len() + blanks.count(),
            start: Place::start_of(line),
            anchors: Vec::new(),
            flaw: kept.is_cut.then_some(Flaw::TooLong),
            text,
        });
        Ok(())
    }
}

/// The header that `line` starts with, and what follows its colon.
pub(super) fn split_name(line: &[u8]) -> Option<(HeaderName, &[u8])> {
    let colon = memchr::memchr(b':', line)?;
    let name = str::from_utf8(&line[..colon]).ok()?.trim().as_bytes();
    let mut headers = HeaderName::ALL.iter();
    let header = headers.find(|header| name.eq_ignore_ascii_case(header.as_str().as_bytes()))?;
    Some((*header, &line[colon + 1..]))
}

/// The name of any header that `line` starts with, and what follows its colon.
#[inline]
pub(super) fn split_field(line: &[u8]) -> Option<(&[u8], &[u8])> {
    let name = leading_token(line);
    let value = line[name.len()..].trim_ascii_start().strip_prefix(b":")?;
    (!name.is_empty()).then_some((name, value))
}

pub(super) fn indent(line: &[u8]) -> usize {
    let blanks = line.iter().take_while(|byte| matches!(byte, b' ' | b'\t'));
    blanks.count()
}

/// Whether the line is neither blank nor a comment.
pub(super) fn is_content(line: &[u8]) -> bool {
    let line = String::from_utf8_lossy(line);
    !matches!(line.trim_start().chars().next(), None | Some('#'))
}
