use crate::Span;

/// Leads from offsets in an element's text back to the source, across references, CDATA and CRLF.
#[derive(Default)]
pub(crate) struct Origins(Vec<(u32, u32)>);

impl Origins {
    /// From `in_text` on, the text is `literal`, which stands at `in_source`.
    pub(super) fn note(&mut self, in_text: usize, in_source: usize, literal: &str) {
        self.0.push((in_text as u32, in_source as u32));
        for (dropped, at) in memchr::memmem::find_iter(literal.as_bytes(), b"\r\n").enumerate() {
            self.0.push((
                (in_text + at + 1 - dropped) as u32,
                (in_source + at + 2) as u32,
            ));
        }
    }

    pub(crate) fn in_source(&self, span: Span) -> Span {
        let range = span.range();
        (self.offset_in_source(range.start)..self.offset_in_source(range.end)).into()
    }

    fn offset_in_source(&self, at: usize) -> usize {
        let before = &self.0[..self
            .0
            .partition_point(|&(in_text, _)| in_text as usize <= at)];
        before.last().map_or(at, |&(in_text, in_source)| {
            in_source as usize + at - in_text as usize
        })
    }
}
