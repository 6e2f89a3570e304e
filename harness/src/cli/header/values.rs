//! Finding the header values in a text.

use moconform_reference::{Finding, pani};

/// One header as the user wrote it.
pub(super) struct Header {
    /// The line on which it starts, from 1.
    pub(super) line: usize,
    /// Its lines, joined by CRLF whatever the file has.
    pub(super) text: String,
    value_start: usize,
}

impl Header {
    fn new(line: usize, text: String) -> Self {
        let value = match text.split_once(':') {
            Some((name, value)) if name.trim().eq_ignore_ascii_case(pani::NAME) => value,
            _ => &text,
        };
        let value_start = text.len() - value.trim_start_matches([' ', '\t', '\r', '\n']).len();
        Self {
            line,
            text,
            value_start,
        }
    }

    pub(super) fn value(&self) -> &str {
        &self.text[self.value_start..]
    }

    /// Moves a finding's span from the value to the whole text.
    pub(super) fn place(&self, finding: &mut Finding) {
        if let Some(span) = &mut finding.span {
            let range = span.range();
            *span = (range.start + self.value_start..range.end + self.value_start).into();
        }
    }
}

/// A line that is indented further than the start of a header continues it. Blank lines and lines
/// that start with `#` are passed over.
pub(super) fn split(text: &str) -> impl Iterator<Item = Header> {
    let mut lines = text
        .lines()
        .map(|line| line.trim_end_matches('\r'))
        .zip(1..)
        .peekable();
    std::iter::from_fn(move || {
        let (first, number) = lines.find(|(line, _)| is_content(line))?;
        let mut joined = first.to_owned();
        while let Some((line, _)) =
            lines.next_if(|(line, _)| is_content(line) && indent(line) > indent(first))
        {
            joined.push_str("\r\n");
            joined.push_str(line);
        }
        Some(Header::new(number, joined))
    })
}

fn indent(line: &str) -> usize {
    line.len() - line.trim_start_matches([' ', '\t']).len()
}

/// Whether the line is neither blank nor a comment.
fn is_content(line: &str) -> bool {
    !line.trim().is_empty() && !line.trim_start().starts_with('#')
}
