//! Splits a stream into lines of bounded length.

use std::io::{self, BufRead, BufReader, Read};

pub(crate) enum Line<'a> {
    Whole(&'a [u8]),
    /// What came between the last line break and the end of the stream.
    Unended(&'a [u8]),
    /// The limit was reached. The next call passes over the rest of the line.
    TooLong,
    Blank,
}

pub(crate) struct Lines<R> {
    reader: BufReader<R>,
    limit: usize,
    line: Vec<u8>,
    is_first: bool,
    is_cut: bool,
}

impl<R: Read> Lines<R> {
    pub(crate) fn new(stream: R, limit: usize) -> Self {
        let reader = BufReader::with_capacity(64 << 10, stream);
        Self {
            reader,
            limit,
            line: Vec::new(),
            is_first: true,
            is_cut: false,
        }
    }

    /// Whether the next call returns without waiting for the stream.
    pub(crate) fn has_line(&self) -> bool {
        !self.is_cut && self.reader.buffer().contains(&b'\n')
    }

    /// The next line, without white space around it or a byte-order mark before the first.
    pub(crate) fn read(&mut self) -> io::Result<Option<Line<'_>>> {
        if std::mem::take(&mut self.is_cut) {
            self.reader.skip_until(b'\n')?;
        }
        self.line.clear();
        if (&mut self.reader)
            .take(self.limit as u64 + 1)
            .read_until(b'\n', &mut self.line)?
            == 0
        {
            return Ok(None);
        }
        let is_ended = self.line.ends_with(b"\n");
        self.is_cut = !is_ended && self.line.len() > self.limit;
        let mark = if std::mem::take(&mut self.is_first) {
            "\u{FEFF}"
        } else {
            ""
        };
        let text = self
            .line
            .strip_prefix(mark.as_bytes())
            .unwrap_or(&self.line)
            .trim_ascii();
        Ok(Some(match text {
            _ if self.is_cut => Line::TooLong,
            [] => Line::Blank,
            _ if is_ended => Line::Whole(text),
            _ => Line::Unended(text),
        }))
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn lines_are_trimmed_and_cut_just_past_the_limit() {
        let mut lines = Lines::new(
            "\u{FEFF}a\r\n \n12345678\n123456789 more\nlast".as_bytes(),
            8,
        );
        let mut seen = Vec::new();
        while let Some(line) = lines.read().unwrap() {
            seen.push(match line {
                Line::Whole(text) => String::from_utf8_lossy(text).into_owned(),
                Line::Unended(text) => format!("{}...", String::from_utf8_lossy(text)),
                Line::TooLong => "long".into(),
                Line::Blank => "blank".into(),
            });
        }
        assert_eq!(seen, ["a", "blank", "12345678", "long", "last..."]);
    }
}
