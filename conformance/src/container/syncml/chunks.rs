//! Joins the chunks in which a large object comes (OMA DM Protocol 1.2.1 7).

use compact_str::CompactString;

use super::data::{Data, Meta, RawData};
use super::{Item, protocol};
use crate::container::xml::Text;
use crate::finding::quoted;
use crate::{Code, Finding, Span};

/// The chunks of one object so far.
pub(super) struct Chunks {
    uri: CompactString,
    /// The first chunk's, which alone gives the Size.
    meta: Meta,
    /// The Item of the first chunk.
    span: Span,
    /// A line break at the edge of a chunk may be layout or data, so the Size tells which of these
    /// joins is right.
    trimmed: String,
    padded: String,
}

impl Chunks {
    pub(super) fn start(first: &Item) -> Self {
        Self {
            uri: first.uri().into(),
            meta: first.meta.clone(),
            span: first.span,
            trimmed: String::new(),
            padded: String::new(),
        }
    }

    /// Whether `item` is for the same node.
    pub(super) fn go_on_in(&self, item: &Item) -> bool {
        self.uri == item.uri()
    }

    /// Adds Data that was read from `source`.
    pub(super) fn push(&mut self, data: &RawData, source: &str) {
        if let RawData::Text(text, _) = data {
            let range = text.span.range();
            let (before, after) = (&source[..range.start], &source[range.end..]);
            let before = before[before.trim_ascii_end().len()..].replace("\r\n", "\n");
            let after = after[..after.len() - after.trim_ascii_start().len()].replace("\r\n", "\n");
            self.padded.extend([&before, text.value.as_str(), &after]);
            self.trimmed
                .extend([unless_layout(&before), &text.value, unless_layout(&after)]);
        }
    }

    /// The Data of the object, for which the first chunk's Meta wins over the last one's.
    pub(super) fn join(self, meta: &mut Meta) -> RawData {
        *meta = self.meta.clone().or(meta);
        match self.whole() {
            Ok(whole) => RawData::Joined(Text {
                value: whole.trim_ascii().into(),
                span: self.span,
            }),
            Err(fault) => RawData::Ready(Data::Unreadable(fault.into())),
        }
    }

    fn whole(&self) -> Result<&str, Finding> {
        let size = self.meta.size;
        let size = size.ok_or_else(|| self.fault("has no Size in its first chunk"))?;
        let mut joins = [self.padded.as_str(), &self.trimmed].into_iter();
        joins.find(|text| text.len() == size).ok_or_else(|| {
            let found = self.padded.len();
            self.fault(&format!("has {found} bytes, but its Size is {size}"))
        })
    }

    /// The fault of an object whose last chunk never came.
    pub(super) fn unfinished(self) -> Finding {
        self.fault("lacks its last chunk; put the messages that hold its chunks into one file")
    }

    fn fault(&self, what: &str) -> Finding {
        let message = format!("the large object for {} {what}", quoted(&self.uri));
        Finding::error(Code::ContainerInvalid, protocol("7"), message).at(self.span)
    }
}

fn unless_layout(space: &str) -> &str {
    if space.contains('\n') { "" } else { space }
}
