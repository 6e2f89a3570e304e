//! Finds header values in what engineers hold: a list of values, a SIP message, a log, or a
//! dissector's text. The input comes in pieces of any size, and the memory in use is bounded.
//!
//! ```
//! use moconform_reference::pani::scan::Scanner;
//!
//! let (mut scanner, mut found) = (Scanner::new(None), Vec::new());
//! scanner.feed(b"12:00:01 starting\n12:00:02 p-access-net", &mut found)?;
//! scanner.feed(b"work-info: DOCSIS\n", &mut found)?;
//! let skipped = scanner.finish(&mut found)?;
//! assert_eq!((found[0].line, found[0].value()), (2, "DOCSIS"));
//! assert_eq!(skipped.map(|skipped| skipped.lines), Some(1));
//! # Ok::<(), moconform_reference::pani::scan::Unreadable>(())
//! ```
//!
//! The bytes become UTF-8 (`encoding`), whose start tells a list from a log (`layout`) and whose
//! line ends and colours are dealt with (`text`). Then `list` or `log` finds the values.

mod encoding;
mod escapes;
mod found;
mod frame;
mod layout;
mod list;
mod log;
mod section;
mod text;
mod value;

pub use encoding::Unreadable;
pub use found::{Found, Place, Skipped, Tally};
pub use layout::Layout;

use encoding::Transcoder;
use list::List;
use log::Log;

/// How much of the input's start tells its encoding and its layout, in bytes.
const HEAD: usize = 64 << 10;
/// A larger piece is taken in several steps, so that the buffers stay small.
const STEP: usize = 64 << 10;

/// Takes an input piece by piece. What it finds does not depend on where the pieces end.
pub struct Scanner {
    layout: Option<Layout>,
    head: Vec<u8>,
    /// There is none until the head is whole.
    reader: Option<Reader>,
}

impl Scanner {
    /// Without a `layout`, the first 64 KiB tell it.
    pub fn new(layout: Option<Layout>) -> Self {
        Self {
            layout,
            head: Vec::new(),
            reader: None,
        }
    }

    /// Takes the next piece, and adds to `found` the values that are now known to be whole.
    pub fn feed(&mut self, mut bytes: &[u8], found: &mut Vec<Found>) -> Result<(), Unreadable> {
        if self.reader.is_none() {
            let head;
            (head, bytes) = bytes.split_at(bytes.len().min(HEAD - self.head.len()));
            self.head.extend_from_slice(head);
            if self.head.len() == HEAD {
                self.reader = Some(Reader::start(&self.head, self.layout, found)?);
            }
        }
        if let Some(reader) = &mut self.reader {
            for step in bytes.chunks(STEP) {
                reader.push(step, false, found)?;
            }
        }
        Ok(())
    }

    /// Ends the input, and adds the last values to `found`. For a log it gives what was skipped.
    pub fn finish(self, found: &mut Vec<Found>) -> Result<Option<Skipped>, Unreadable> {
        let mut reader = match self.reader {
            Some(reader) => reader,
            None => Reader::start(&self.head, self.layout, found)?,
        };
        reader.push(&[], true, found)?;
        Ok(match reader.finder {
            Finder::List(_) => None,
            Finder::Log(log) => Some(log.into_skipped()),
        })
    }
}

struct Reader {
    transcoder: Transcoder,
    finder: Finder,
}

enum Finder {
    List(Box<List>),
    Log(Box<Log>),
}

impl Reader {
    fn start(
        head: &[u8],
        layout: Option<Layout>,
        found: &mut Vec<Found>,
    ) -> Result<Self, Unreadable> {
        let (mut transcoder, unmarked) = Transcoder::for_head(head)?;
        let encoding = transcoder.name();
        let text = transcoder.transcode(unmarked, false);
        let mut finder = match layout.unwrap_or_else(|| Layout::of(text, head.len() == HEAD)) {
            Layout::List => Finder::List(List::new(encoding).into()),
            Layout::Log => Finder::Log(Log::new().into()),
        };
        finder.push(text, false, found)?;
        Ok(Self { transcoder, finder })
    }

    fn push(
        &mut self,
        bytes: &[u8],
        is_last: bool,
        found: &mut Vec<Found>,
    ) -> Result<(), Unreadable> {
        let text = self.transcoder.transcode(bytes, is_last);
        self.finder.push(text, is_last, found)
    }
}

impl Finder {
    fn push(
        &mut self,
        text: &[u8],
        is_last: bool,
        found: &mut Vec<Found>,
    ) -> Result<(), Unreadable> {
        match self {
            Self::List(list) => list.push(text, is_last, found)?,
            Self::Log(log) => log.push(text, is_last, found),
        }
        Ok(())
    }
}
