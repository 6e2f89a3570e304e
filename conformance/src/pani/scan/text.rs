//! A buffer in which every line ends with LF, and which holds no colour codes.

use super::escapes::{COLOUR_BYTES, colour};

const ESC: u8 = 0x1B;

/// The part of the input that is in hand. A CR that ends a line alone becomes LF; one or two before
/// an LF stay, as part of its line end.
#[derive(Default)]
pub(super) struct Text {
    bytes: Vec<u8>,
    /// The bytes after these wait for the ones that tell what a CR among them is.
    settled: usize,
    /// The end of the last piece, from an ESC on, where a colour code may be unfinished.
    held: Vec<u8>,
}

impl Text {
    pub(super) fn push(&mut self, bytes: &[u8], is_last: bool) {
        if self.held.is_empty() {
            self.append(bytes, is_last);
        } else {
            let joined = [&std::mem::take(&mut self.held), bytes].concat();
            self.append(&joined, is_last);
        }
        self.settle(is_last);
    }

    pub(super) fn settled(&self) -> &[u8] {
        &self.bytes[..self.settled]
    }

    pub(super) fn discard(&mut self, count: usize) {
        self.bytes.drain(..count);
        self.settled -= count;
    }

    fn append(&mut self, mut bytes: &[u8], is_last: bool) {
        while let Some(at) = memchr::memchr(ESC, bytes) {
            self.bytes.extend_from_slice(&bytes[..at]);
            bytes = &bytes[at..];
            if bytes.len() <= COLOUR_BYTES && !is_last {
                return self.held.extend_from_slice(bytes);
            }
            // After a backslash it may be the sender's own, in a quoted string.
            let code = colour(&bytes[1..]).filter(|_| !self.bytes.ends_with(br"\"));
            self.bytes.extend(code.is_none().then_some(ESC));
            bytes = &bytes[1 + code.unwrap_or(0)..];
        }
        self.bytes.extend_from_slice(bytes);
    }

    fn settle(&mut self, is_last: bool) {
        let waiting = if is_last { 0 } else { 2 };
        let end = self.bytes.len().saturating_sub(waiting).max(self.settled);
        if is_last || has_cr_without_lf(&self.bytes[self.settled..]) {
            let mut at = self.settled;
            while let Some(distance) = memchr::memchr(b'\r', &self.bytes[at..end]) {
                at += distance + 1;
                if !matches!(self.bytes[at..], [b'\n', ..] | [b'\r', b'\n', ..]) {
                    self.bytes[at - 1] = b'\n';
                }
            }
        }
        self.settled = end;
    }
}

/// It has no early exit, so that the compiler can test many bytes at once.
fn has_cr_without_lf(bytes: &[u8]) -> bool {
    let pairs = bytes.iter().zip(bytes.get(1..).unwrap_or_default());
    let marks = pairs.map(|(&byte, &next)| u8::from(byte == b'\r') & u8::from(next != b'\n'));
    marks.fold(0, |found, mark| found | mark) != 0
}

pub(super) fn without_cr(mut line: &[u8]) -> &[u8] {
    while let [rest @ .., b'\r'] = line {
        line = rest;
    }
    line
}
