//! What a scan gives: each value with its place, and a count of the rest.

use crate::pani::{HeaderName, Inspection, Origin, SYNTAX, inspect};
use crate::{Code, Finding, Spec, limits};

/// A place in the input. A colour code takes no room in it.
#[derive(Debug, Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub struct Place {
    /// The line, from 1.
    pub line: usize,
    /// The column in characters, from 1.
    pub column: usize,
}

impl Place {
    pub(super) fn start_of(line: usize) -> Self {
        Self { line, column: 1 }
    }

    /// The place that is reached from here over `text`.
    pub(super) fn after(self, text: &[u8]) -> Self {
        match memchr::memrchr(b'\n', text) {
            Some(last) => Self {
                line: self.line + memchr::memchr_iter(b'\n', text).count(),
                column: 1 + characters(&text[last + 1..]),
            },
            None => Self {
                column: self.column + characters(text),
                ..self
            },
        }
    }
}

fn characters(text: &[u8]) -> usize {
    if text.is_ascii() {
        return text.len();
    }
    text.iter().filter(|&&byte| byte & 0xC0 != 0x80).count()
}

/// One value of the input.
#[derive(Debug, Clone, PartialEq, Eq)]
#[non_exhaustive]
pub struct Found {
    /// Its header. A value without a name counts as P-Access-Network-Info.
    pub header: HeaderName,
    /// The line on which it starts, from 1.
    pub line: usize,
    /// Who inserted it, if its message shows that.
    pub origin: Origin,
    pub(super) text: String,
    pub(super) value_start: usize,
    pub(super) start: Place,
    /// The later offsets in `text` from which it runs as the input does again, in order.
    pub(super) anchors: Vec<(usize, Place)>,
    pub(super) flaw: Option<Flaw>,
}

/// Why the text of a [`Found`] is not all that the input has.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub(super) enum Flaw {
    TooLong,
    /// The text ends before bytes that are not UTF-8.
    NotText,
}

impl Found {
    /// The value, without what a log did to it. A fold is a CRLF and white space.
    pub fn value(&self) -> &str {
        &self.text[self.value_start..]
    }

    /// The text that findings point into: the value, and in a list what its line has before it.
    pub fn text(&self) -> &str {
        &self.text
    }

    /// Where the byte at `offset` of [`text`](Self::text) stands in the input.
    pub fn place(&self, offset: usize) -> Place {
        let offset = offset.min(self.text.len());
        let passed = self.anchors.partition_point(|&(at, _)| at <= offset);
        let (at, place) = *self.anchors[..passed].last().unwrap_or(&(0, self.start));
        place.after(&self.text.as_bytes()[at..offset])
    }

    /// What [`inspect`] says of the value, with spans that point into [`text`](Self::text).
    pub fn inspect(&self, spec: Option<Spec>) -> Inspection<'_> {
        let mut inspection = inspect(self.header, self.value(), spec, self.origin);
        let findings = &mut inspection.decoded.findings;
        for span in findings.iter_mut().filter_map(|found| found.span.as_mut()) {
            let range = span.range();
            *span = (range.start + self.value_start..range.end + self.value_start).into();
        }
        if let Some(flaw) = self.flaw {
            // What a part of a value decodes to would mislead.
            *findings = vec![self.refusal(flaw)];
            inspection.decoded.entries.clear();
        }
        inspection
    }

    fn refusal(&self, flaw: Flaw) -> Finding {
        match flaw {
            Flaw::TooLong => limits::exceeded(limits::HEADER_BYTES, "bytes in a header value"),
            Flaw::NotText => {
                let message = "the value goes on with bytes that are not UTF-8";
                Finding::error(Code::UnreadableEncoding, SYNTAX, message)
                    .at(self.text.len()..self.text.len())
            }
        }
    }
}

/// The longest start of `bytes` that is UTF-8, and whether that is all of them.
pub(super) fn text_of(bytes: Vec<u8>) -> (String, bool) {
    match String::from_utf8(bytes) {
        Ok(text) => (text, true),
        Err(error) => {
            let good = &error.as_bytes()[..error.utf8_error().valid_up_to()];
            (String::from_utf8_lossy(good).into(), false)
        }
    }
}

/// What the scan of a log passed over.
#[derive(Debug, Clone, Default, PartialEq, Eq)]
#[non_exhaustive]
pub struct Skipped {
    /// The lines that hold no part of a value.
    pub lines: usize,
    /// The places where a header's name stands without a value.
    pub mentions: Tally,
    /// The values that Wireshark has cut short.
    pub truncated: Tally,
}

/// How often something is in the input, and where first.
#[derive(Debug, Clone, Copy, Default, PartialEq, Eq)]
#[non_exhaustive]
pub struct Tally {
    /// How often.
    pub count: usize,
    /// The line of the first.
    pub first_line: Option<usize>,
}

impl Tally {
    /// Counts one more, on this line.
    pub fn add(&mut self, line: usize) {
        self.count += 1;
        self.first_line.get_or_insert(line);
    }
}
