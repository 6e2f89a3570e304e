//! Finds the values of a log. It searches for the headers' names, and reads only the lines around
//! them, so that most of a log is never split into lines.

use memchr::memmem::Finder;

use super::found::{Flaw, text_of};
use super::frame::Frame;
use super::section::{self, CUT_MARK, Section};
use super::text::Text;
use super::value::{self, Copied};
use super::{Found, Place, Skipped, escapes};
use crate::limits;
use crate::pani::{HeaderName, Origin, Sender, parse};

/// Every header's name ends with one of these.
const NAME_ENDS: [&str; 2] = ["network-info", "last-cell-id"];
/// More than any name has, in bytes.
const NAME_BYTES: usize = 32;
/// How much is in hand before and after a name when it is looked at. The second leaves room for a
/// value of the largest size with its escapes and prefixes.
const BEHIND: usize = section::REACH + NAME_BYTES;
const AHEAD: usize = 2 * limits::HEADER_BYTES;
/// How much is searched at once: little enough to stay in the processor's cache.
const BLOCK: usize = 16 << 10;
/// How much is let go at once: enough that moving the rest costs little, yet not so much that the
/// text outgrows the cache.
const BATCH: usize = 384 << 10;

pub(super) struct Log {
    text: Text,
    names: Names,
    /// The offset in `text` up to which the ends of names have been found.
    searched: usize,
    progress: Progress,
}

impl Log {
    pub(super) fn new() -> Self {
        Self {
            text: Text::default(),
            names: Names {
                finders: NAME_ENDS.map(Finder::new),
                lowered: Vec::new(),
                ends: Vec::new(),
            },
            searched: 0,
            progress: Progress::new(),
        }
    }

    pub(super) fn push(&mut self, bytes: &[u8], is_last: bool, found: &mut Vec<Found>) {
        self.text.push(bytes, is_last);
        let text = self.text.settled();
        let limit = text.len().saturating_sub(if is_last { 0 } else { AHEAD });
        while self.searched < limit {
            let block_end = limit.min(self.searched + BLOCK);
            for &end in self.names.ends_in(&text[..block_end], self.searched) {
                found.extend(self.progress.read(text, end));
            }
            self.searched = block_end;
        }
        if is_last {
            self.progress.go_to(text, text.len());
        } else if self.searched >= BATCH {
            let done = self.searched - BEHIND;
            self.progress.forget(text, done);
            self.text.discard(done);
            self.searched -= done;
        }
    }

    pub(super) fn into_skipped(self) -> Skipped {
        let Progress { place, .. } = self.progress;
        let lines = place.line - usize::from(place.column == 1);
        Skipped {
            lines: lines.saturating_sub(self.progress.lines_with_values),
            ..self.progress.skipped
        }
    }
}

/// A search for the names in any letter case.
struct Names {
    finders: [Finder<'static>; 2],
    lowered: Vec<u8>,
    ends: Vec<usize>,
}

impl Names {
    /// The offsets past `after` at which a name may end, in order.
    fn ends_in(&mut self, text: &[u8], after: usize) -> &[usize] {
        let start = after.saturating_sub(NAME_BYTES);
        self.lowered.clear();
        // This changes more than letters, but it is quick, and each hit is compared again.
        self.lowered
            .extend(text[start..].iter().map(|byte| byte | 0x20));
        self.ends.clear();
        for finder in &self.finders {
            let hits = finder.find_iter(&self.lowered);
            let ends = hits.map(|at| start + at + finder.needle().len());
            self.ends.extend(ends.filter(|&end| end > after));
        }
        self.ends.sort_unstable();
        &self.ends
    }
}

/// How far the log has been read. The offsets are in the text that is in hand.
struct Progress {
    /// An offset, and its place in the input.
    at: usize,
    place: Place,
    /// The end of the last value. A name before it is part of that value.
    value_end: usize,
    /// How far the header lines have been read, and the message that they were of.
    section_end: usize,
    section: Option<Section>,
    lines_with_values: usize,
    last_line_with_value: usize,
    skipped: Skipped,
}

impl Progress {
    fn new() -> Self {
        Self {
            at: 0,
            place: Place::start_of(1),
            value_end: 0,
            section_end: 0,
            section: None,
            lines_with_values: 0,
            last_line_with_value: 0,
            skipped: Skipped::default(),
        }
    }

    fn go_to(&mut self, text: &[u8], offset: usize) {
        if offset > self.at {
            self.place = self.place.after(&text[self.at..offset]);
            self.at = offset;
        }
    }

    /// Prepares for the loss of the first `count` bytes of `text`.
    fn forget(&mut self, text: &[u8], count: usize) {
        self.go_to(text, count);
        for offset in [&mut self.at, &mut self.value_end, &mut self.section_end] {
            *offset = offset.saturating_sub(count);
        }
    }

    /// The value of the header whose name ends at `end`, if there are both.
    fn read(&mut self, text: &[u8], end: usize) -> Option<Found> {
        let header = header_ending(&text[..end])?;
        let start = end - header.as_str().len();
        if start < self.value_end {
            return None;
        }
        self.go_to(text, start);
        let frame = Frame::of(&text[..start]);
        let after = &text[end..text.len().min(end + AHEAD)];
        if frame.is_truncated() || after.starts_with(CUT_MARK) {
            self.skipped.truncated.add(self.place.line);
            return None;
        }
        let mut copied = None;
        if !is_within_a_name(&text[..start]) && value::after_colon(after).is_some() {
            self.enter_section(text, start, &frame);
            copied = value::copy(after, &frame, self.section.is_some());
        }
        let Some(copied) = copied else {
            self.skipped.mentions.add(self.place.line);
            return None;
        };
        self.value_end = end + copied.end;
        Some(self.found(header, text, end, copied))
    }

    /// No line is read for two sections, so that the time stays linear.
    fn enter_section(&mut self, text: &[u8], name: usize, frame: &Frame<'_>) {
        if name >= self.section_end {
            self.section = Section::around(&text[self.section_end..name], &text[name..], frame);
            self.section_end = name + self.section.map_or(0, |section| section.length);
        }
    }

    /// The offsets of `copied` count from `base`.
    fn found(&mut self, header: HeaderName, text: &[u8], base: usize, copied: Copied) -> Found {
        let line = self.place.line;
        self.go_to(text, base + copied.start);
        let start = self.place;
        let mut anchors = Vec::with_capacity(copied.anchors.len());
        for (offset, in_input) in copied.anchors {
            self.go_to(text, base + in_input);
            anchors.push((offset, self.place));
        }
        self.go_to(text, self.value_end);
        let first_new = line.max(self.last_line_with_value + 1);
        self.lines_with_values += self.place.line + 1 - first_new;
        self.last_line_with_value = self.place.line;

        let is_too_long = copied.bytes.len() > limits::HEADER_BYTES || copied.end == AHEAD;
        let (value, is_whole) = text_of(copied.bytes);
        let flaw = (!is_whole).then_some(Flaw::NotText);
        Found {
            header,
            line,
            origin: self.origin_of(&value),
            // The value may start with a fold.
            value_start: value.len() - value.trim_ascii_start().len(),
            text: value,
            start,
            anchors,
            flaw: is_too_long.then_some(Flaw::TooLong).or(flaw),
        }
    }

    /// A proxy passes the UE's value on, so only one that is marked as the network's is its own.
    fn origin_of(&self, value: &str) -> Origin {
        match self.section.map(|section| section.origin) {
            Some(Origin::Inferred(Sender::PCscf, _)) if !is_network_provided(value) => {
                Origin::Unknown
            }
            origin => origin.unwrap_or(Origin::Unknown),
        }
    }
}

fn is_network_provided(value: &str) -> bool {
    parse(value).is_ok_and(|parsed| {
        parsed.entries.iter().all(|entry| {
            let mut parameters = entry.parameters.iter();
            parameters.any(|found| found.name.eq_ignore_ascii_case("network-provided"))
        })
    })
}

/// The header with the longest name that `text` ends with.
fn header_ending(text: &[u8]) -> Option<HeaderName> {
    let headers = HeaderName::ALL.iter().copied();
    headers
        .filter(|header| escapes::ends_with(text, header.as_str().as_bytes()))
        .max_by_key(|header| header.as_str().len())
}

/// Whether what follows `before` ends a longer name, such as one that starts with `X-`.
fn is_within_a_name(before: &[u8]) -> bool {
    matches!(before, [.., letter, b'-' | b'.' | b'_'] if letter.is_ascii_alphabetic())
}
