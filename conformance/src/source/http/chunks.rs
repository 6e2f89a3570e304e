//! The chunked transfer coding (RFC 9112 7.1).

use super::{Body, is_start_line, line_at, line_of, next_message, unreadable};
use crate::{Clause, Finding};

const CHUNKED: Clause = Clause::new("RFC 9112", "7.1");

pub(super) fn starts_chunk(bytes: &[u8]) -> bool {
    size(line_at(bytes, 0).0).is_some()
}

/// An extension may follow the size.
fn size(line: &[u8]) -> Option<usize> {
    let digits = line.split(|&byte| byte == b';').next()?.trim_ascii();
    usize::from_str_radix(std::str::from_utf8(digits).ok()?, 16).ok()
}

/// The body whose first chunk is at `at`, and the offset of what follows the message.
pub(super) fn read(bytes: &[u8], mut at: usize) -> Result<(Body, usize), Finding> {
    let mut body = Body::default();
    while at < bytes.len() {
        let (line, start) = line_at(bytes, at);
        let size = size(line).ok_or_else(|| misframed(bytes, at, "is not the size of a chunk"))?;
        if size == 0 {
            // Trailer fields say nothing about the body.
            let is_last = is_start_line(&bytes[start..]);
            return Ok((
                body,
                if is_last {
                    start
                } else {
                    next_message(bytes, start)
                },
            ));
        }
        let end = start.saturating_add(size).min(bytes.len());
        body.pieces.push(start..end);
        let (rest, next) = line_at(bytes, end);
        if !rest.is_empty() {
            return Err(misframed(
                bytes,
                at,
                "gives a size that its chunk does not have",
            ));
        }
        at = next;
    }
    body.shortfall = Some("ends before its last chunk".into());
    Ok((body, at))
}

fn misframed(bytes: &[u8], at: usize, fault: &str) -> Finding {
    let line = line_of(bytes, at);
    let message = format!(
        "line {line} {fault}; the body was edited or its line ends were changed, so save it again"
    );
    unreadable(CHUNKED, message)
}
