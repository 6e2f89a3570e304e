//! Finds the messages of a saved HTTP exchange, and where in the file each body lies.
//!
//! Tools and editors change a body and leave its head as it was: curl joins the chunks and drops
//! the body of a redirect, and an editor changes line ends. So the framing of RFC 9112 6.3 is
//! followed only where the bytes bear it out.

mod chunks;
mod head;
mod verbose;

use std::ops::Range;

pub(crate) use head::Head;
use head::is_start_line;

use crate::{Clause, Code, Finding, limits};

pub(crate) const FRAMING: Clause = Clause::new("RFC 9112", "6.3");

/// A request or a response.
pub(crate) struct Message {
    /// The line of the file on which it starts.
    pub(crate) line: usize,
    pub(crate) head: Head,
    pub(crate) body: Body,
}

#[derive(Default)]
pub(crate) struct Body {
    /// Its parts in the file, in order.
    pub(crate) pieces: Vec<Range<usize>>,
    /// Why it seems to be cut short. This completes "the body ...".
    pub(crate) shortfall: Option<String>,
}

/// Whether the file starts with a request line, a status line or the notes of `curl -v`.
pub(crate) fn starts_exchange(bytes: &[u8]) -> bool {
    let start = past_blank(bytes, 0);
    is_start_line(&bytes[start..]) || verbose::last_response(bytes, start).is_some()
}

pub(crate) fn messages(bytes: &[u8]) -> Result<Vec<Message>, Finding> {
    let mut start = past_blank(bytes, 0);
    if let Some(response) = verbose::last_response(bytes, start) {
        return Ok(vec![verbose::message(bytes, response)]);
    }
    if line_at(bytes, start).0.contains(&b'\r') {
        let message = "the lines of this HTTP message end in CR alone; save it with CRLF or LF";
        return Err(unreadable(Clause::new("RFC 9112", "2.2"), message));
    }
    let (mut messages, mut line) = (Vec::new(), line_of(bytes, start));
    while start < bytes.len() {
        if messages.len() == limits::HTTP_MESSAGES {
            let what = "HTTP messages in a file";
            return Err(limits::exceeded(limits::HTTP_MESSAGES, what));
        }
        let (head, body_start) = Head::read(bytes, start);
        let (body, end) = frame(bytes, body_start, &head)?;
        messages.push(Message { line, head, body });
        let next = past_blank(bytes, end);
        line += line_of(&bytes[start..], next - start) - 1;
        start = next;
    }
    Ok(messages)
}

/// The body that begins at `start`, and the offset after it.
fn frame(bytes: &[u8], start: usize, head: &Head) -> Result<(Body, usize), Finding> {
    if ends_message(bytes, start) {
        return Ok((Body::default(), start));
    } else if head.is_chunked && chunks::starts_chunk(&bytes[start..]) {
        return chunks::read(bytes, start);
    }
    let stated_end = head.length.and_then(|length| start.checked_add(length));
    let end = stated_end
        .filter(|&end| end <= bytes.len() && ends_message(bytes, end))
        .unwrap_or_else(|| next_message(bytes, start));
    let whole = start..end;
    Ok((Body::of_length(vec![whole], head), end))
}

impl Body {
    fn of_length(pieces: Vec<Range<usize>>, head: &Head) -> Self {
        let found: usize = pieces.iter().map(Range::len).sum();
        let stated = head.length.filter(|&stated| found < stated);
        Self {
            pieces,
            shortfall: stated
                .map(|stated| format!("has {found} bytes, and Content-Length says {stated}")),
        }
    }
}

fn ends_message(bytes: &[u8], at: usize) -> bool {
    let next = past_blank(bytes, at);
    next == bytes.len() || is_start_line(&bytes[next..])
}

/// The first line after the one at `from` that starts a message, or the end of the file.
fn next_message(bytes: &[u8], from: usize) -> usize {
    let mut starts = memchr::memchr_iter(b'\n', &bytes[from..]).map(|at| from + at + 1);
    let found = starts.find(|&start| is_start_line(&bytes[start..]));
    found.unwrap_or(bytes.len())
}

/// The first offset from `at` on that is neither white space nor a byte-order mark.
fn past_blank(bytes: &[u8], at: usize) -> usize {
    let rest = &bytes[at..];
    let rest = rest.strip_prefix("\u{FEFF}".as_bytes()).unwrap_or(rest);
    bytes.len() - rest.trim_ascii_start().len()
}

/// The line at `start` without its padding, and the offset of the next.
fn line_at(bytes: &[u8], start: usize) -> (&[u8], usize) {
    let end = memchr::memchr(b'\n', &bytes[start..]).map_or(bytes.len(), |at| start + at + 1);
    (bytes[start..end].trim_ascii(), end)
}

fn line_of(bytes: &[u8], offset: usize) -> usize {
    1 + memchr::memchr_iter(b'\n', &bytes[..offset]).count()
}

pub(crate) fn unreadable(clause: Clause, message: impl Into<String>) -> Finding {
    Finding::error(Code::HttpUnreadable, clause, message)
}
