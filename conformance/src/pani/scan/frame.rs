//! How a log has wrapped the lines of a message, as the text before a header's name shows it.

use super::escapes;
use super::text::without_cr;

/// How much of its line is looked at before a name, in bytes.
const PREFIX_BYTES: usize = 512;

pub(super) struct Frame<'a> {
    /// What the log puts before each line: a time stamp, a tag or an indent.
    pub(super) prefix: &'a [u8],
    /// How a line end is spelled, if the whole message is on one line of the log.
    pub(super) spelled_end: Option<&'a [u8]>,
    /// What the log shows of each line end before its own, such as `^M`, or the dot that
    /// `ngrep -W byline` has for CR.
    pub(super) shown_end: &'a [u8],
}

impl<'a> Frame<'a> {
    /// The frame of the name that follows `before`.
    pub(super) fn of(before: &'a [u8]) -> Self {
        let near = &before[before.len().saturating_sub(PREFIX_BYTES)..];
        let spelled_end = escapes::final_line_end(near);
        let line_start = match spelled_end {
            Some(_) => near.len(),
            None => memchr::memrchr(b'\n', near).map_or(0, |at| at + 1),
        };
        Self {
            prefix: &near[line_start..],
            spelled_end,
            shown_end: near[..line_start]
                .strip_suffix(b"\n")
                .map_or(&[], shown_end),
        }
    }

    /// What ends a line of the message.
    pub(super) fn separator(&self) -> &'a [u8] {
        self.spelled_end.unwrap_or(b"\n")
    }

    /// Whether the name starts its line.
    pub(super) fn is_bare(&self) -> bool {
        self.prefix.trim_ascii().is_empty()
    }

    /// Whether the header may stand in a string of the log's own, such as one of JSON.
    pub(super) fn is_in_string(&self) -> bool {
        self.spelled_end.is_some() || memchr::memchr(b'"', self.prefix).is_some()
    }

    /// Whether Wireshark has marked the line as cut short. Later releases mark it elsewhere.
    pub(super) fn is_truncated(&self) -> bool {
        self.prefix.ends_with(b"[truncated]")
    }

    /// `line` without what is left of its line end.
    #[inline]
    pub(super) fn trim_end<'l>(&self, line: &'l [u8]) -> &'l [u8] {
        let line = without_cr(line);
        if self.shown_end.is_empty() {
            return line;
        }
        line.strip_suffix(self.shown_end).unwrap_or(line)
    }

    /// What follows the prefix of `line`, if it has one that differs from ours only in its numbers.
    #[inline]
    pub(super) fn strip<'l>(&self, line: &'l [u8]) -> Option<&'l [u8]> {
        match self.prefix {
            [] => Some(line),
            prefix => after_prefix(line, prefix),
        }
    }

    /// Whether `line` is an empty line of the message. A log may trim the prefix of such a line.
    pub(super) fn is_empty_line(&self, line: &[u8]) -> bool {
        let content = after_prefix(line, self.prefix.trim_ascii_end()).unwrap_or(line);
        content.trim_ascii().is_empty()
    }
}

fn shown_end(line: &[u8]) -> &[u8] {
    let line = without_cr(line);
    let content = line
        .strip_suffix(b".")
        .unwrap_or_else(|| escapes::without_line_end(line));
    &line[content.len()..]
}

fn after_prefix<'l>(mut line: &'l [u8], mut prefix: &[u8]) -> Option<&'l [u8]> {
    if let Some(rest) = line.strip_prefix(prefix) {
        return Some(rest);
    }
    while let Some((first, rest)) = prefix.split_first() {
        if first.is_ascii_digit() && line.first()?.is_ascii_digit() {
            (prefix, line) = (after_digits(prefix), after_digits(line));
        } else {
            (prefix, line) = (rest, line.strip_prefix(&[*first])?);
        }
    }
    Some(line)
}

fn after_digits(text: &[u8]) -> &[u8] {
    &text[text.iter().take_while(|byte| byte.is_ascii_digit()).count()..]
}
