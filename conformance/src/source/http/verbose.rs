//! What `curl -v` prints: its notes after `*`, the heads after `>` and `<`, and the last body.

use std::ops::Range;

use memchr::memmem;

use super::{Body, Head, Message, is_start_line, line_at, line_of};

const OPENINGS: [&str; 5] = ["* ", "> ", "< HTTP/", "Note: ", "% Total"];
/// Standard error goes on where the body stops, which may be inside a line.
const CLOSING_NOTES: [&str; 2] = ["* Connection #", "* Closing connection"];

/// The offset of the last status line, if the text from `start` on is of `curl -v`.
pub(super) fn last_response(bytes: &[u8], start: usize) -> Option<usize> {
    let mut openings = OPENINGS.iter();
    if !openings.any(|opening| bytes[start..].starts_with(opening.as_bytes())) {
        return None;
    }
    let found = memmem::rfind(bytes, b"< HTTP/")? + "< ".len();
    is_start_line(&bytes[found..]).then_some(found)
}

pub(super) fn message(bytes: &[u8], start: usize) -> Message {
    let (first, mut at) = line_at(bytes, start);
    let mut head = Head::starting(first);
    while at < bytes.len() {
        let (line, next) = line_at(bytes, at);
        match line {
            [b'<', b' ', field @ ..] => head.add(field),
            [] | [b'<'] => {}
            _ if is_note(line) || is_meter(line) => {}
            _ => break,
        }
        at = next;
    }
    // With `-i` the heads come once more, in front of the body.
    while is_start_line(&bytes[at..]) {
        at = Head::read(bytes, at).1;
    }
    Message {
        line: line_of(bytes, start),
        body: Body::of_length(without_notes(bytes, at), &head),
        head,
    }
}

fn is_note(line: &[u8]) -> bool {
    line.starts_with(b"* ") || is_count(line)
}

/// Such as `{ [312 bytes data]`.
fn is_count(line: &[u8]) -> bool {
    matches!(line, [b'{' | b'}', b' ', b'[', ..]) && line.ends_with(b" bytes data]")
}

/// A line of the progress meter starts with a percentage, and has three times.
fn is_meter(line: &[u8]) -> bool {
    line.first().is_some_and(u8::is_ascii_digit) && memchr::memchr_iter(b':', line).count() >= 6
}

/// A line of the body itself may start with `*`, so only the notes of known wording are taken out.
fn without_notes(bytes: &[u8], mut at: usize) -> Vec<Range<usize>> {
    let mut pieces: Vec<Range<usize>> = Vec::new();
    let notes = CLOSING_NOTES.map(memmem::Finder::new);
    while at < bytes.len() {
        let (line, next) = line_at(bytes, at);
        let note = notes.iter().find_map(|note| note.find(&bytes[at..next]));
        let end = match note {
            _ if is_count(line) => at,
            Some(note) => at + note,
            None => next,
        };
        match pieces.last_mut() {
            Some(last) if last.end == at => last.end = end,
            _ if end > at => pieces.push(at..end),
            _ => {}
        }
        at = next;
    }
    pieces
}
