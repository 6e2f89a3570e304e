//! Takes bare tags and plain text, which are most of a document, straight from the source.
//!
//! The `check` benchmark misses its goal without this. A shortcut never fails: at anything else it
//! takes nothing, and the general path reads from there. The workspace's Cargo.toml says what this
//! needs of quick-xml.

use super::{MOST_OPEN, Reader};
use crate::Span;

/// The tag at which a step of the reader ends.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Tag {
    Start,
    /// The open element's end, or the document's.
    End,
}

/// The ASCII characters of a name without a prefix.
static IN_NAME: [bool; 256] = {
    let mut table = [false; 256];
    let mut byte = 0u8;
    while byte < 128 {
        table[byte as usize] = byte.is_ascii_alphanumeric() || matches!(byte, b'_' | b'-' | b'.');
        byte += 1;
    }
    table
};

/// What starts markup, may start `]]>`, or is a line end to be changed.
static ENDS_PLAIN_TEXT: [bool; 256] = {
    let mut table = [false; 256];
    table[b'<' as usize] = true;
    table[b'&' as usize] = true;
    table[b']' as usize] = true;
    table[b'\r' as usize] = true;
    table
};

fn count_while(bytes: &[u8], wanted: impl Fn(u8) -> bool) -> usize {
    bytes
        .iter()
        .position(|&byte| !wanted(byte))
        .unwrap_or(bytes.len())
}

/// Whether both start with the same `length` bytes. For a short name, one comparison of two words
/// is much quicker than a call of `memcmp`.
#[inline(always)]
fn start_alike(one: &[u8], other: &[u8], length: usize) -> bool {
    match (one.first_chunk(), other.first_chunk()) {
        (Some(&one), Some(&other)) if length <= size_of::<u128>() => {
            let difference = u128::from_le_bytes(one) ^ u128::from_le_bytes(other);
            difference.trailing_zeros() as usize >= 8 * length
        }
        _ => one.starts_with(&other[..length]),
    }
}

impl Reader<'_> {
    /// Takes white space and then `<name>` or `<name/>`, or the end of the open element.
    pub(super) fn bare_tag(&mut self) -> Option<Tag> {
        if self.close_empty() {
            return Some(Tag::End);
        }
        let rest = *self.events.get_ref();
        let space = count_while(rest, |byte| byte <= b' ');
        match rest[space..] {
            [b'<', b'/', ..] => self.close_after(space).then_some(Tag::End),
            [b'<', b'A'..=b'Z' | b'a'..=b'z' | b'_', ..]
                if (1..MOST_OPEN).contains(&self.open.len()) =>
            {
                let name_end =
                    space + 1 + count_while(&rest[space + 1..], |byte| IN_NAME[usize::from(byte)]);
                self.is_empty = match rest[name_end..] {
                    [b'>', ..] => false,
                    [b'/', b'>', ..] => true,
                    _ => return None,
                };
                let start = self.source.len() - rest.len();
                let name = start + space + 1..start + name_end;
                (self.name, self.attributes) = (&self.source[name.clone()], "");
                self.open.push(name.into());
                self.follows_child = false;
                self.advance(name_end + 1 + usize::from(self.is_empty));
                Some(Tag::Start)
            }
            _ => None,
        }
    }

    /// Takes text that needs no decoding, with the end tag of the element that was just opened.
    #[inline(always)]
    pub(super) fn plain_text(&mut self) -> Option<Span> {
        let rest = *self.events.get_ref();
        if self.is_empty || self.follows_child || rest.first().is_none_or(|&first| first <= b' ') {
            return None;
        }
        let length = count_while(rest, |byte| !ENDS_PLAIN_TEXT[usize::from(byte)]);
        if length == 0 || rest[length - 1] <= b' ' || !self.close_after(length) {
            return None;
        }
        let start = self.source.len() - rest.len();
        Some((start..start + length).into())
    }

    /// Takes `distance` bytes and the end tag of the open element, if it stands there.
    #[inline(always)]
    fn close_after(&mut self, distance: usize) -> bool {
        let tag = self.events.get_ref()[distance..].strip_prefix(b"</");
        let Some((tag, name)) = tag.zip(self.open.last().map(|span| span.range())) else {
            return false;
        };
        let is_there = tag.get(name.len()) == Some(&b'>')
            && start_alike(tag, &self.source.as_bytes()[name.start..], name.len());
        if is_there {
            self.advance(distance + "</>".len() + name.len());
            self.open.pop();
            self.follows_child = true;
        }
        is_there
    }

    /// The general path always stops just after a tag, and so can go on after any later one.
    #[inline]
    fn advance(&mut self, bytes: usize) {
        let rest = self.events.get_mut();
        *rest = &rest[bytes..];
        self.unseen += bytes;
    }
}

#[cfg(test)]
mod tests {
    use proptest::prelude::*;
    use proptest::test_runner::RngSeed;

    use super::super::Content;
    use super::*;
    use crate::Finding;

    #[rustfmt::skip]
    const PIECES: &[&str] = &[
        "<a>", "<a>", "</a>", "</a>", "<a>t</a>", "<a> t </a>", "<a/>", "<ab>", "</ab>", "</a >",
        "<a />", "<a b='c'>", "<p:a>", "</p:a>", "<é>", "</é>", "<_1.-/>", "<1>", "<a/ >", "<",
        "</", "t", "é", " ", "\r\n", "\u{FEFF}", "&lt;", "]]>", ">", "<![CDATA[t]]>", "<!-- c -->",
        "<sixteen-letters-a>", "</sixteen-letters-a>", "</sixteen-letters-b>", "</b>",
    ];

    /// All that `step` makes of a document, up to its end or its first fault.
    fn steps<'a>(
        source: &'a str,
        step: fn(&mut Reader<'a>) -> Result<Content<'a>, Finding>,
    ) -> Vec<String> {
        let (mut reader, mut seen) = (Reader::new(source).unwrap(), Vec::new());
        while seen.is_empty() || reader.depth() > 0 {
            match step(&mut reader) {
                Ok(Content::Child(element)) => {
                    seen.push(format!("<{} {:?}", element.name, element.span))
                }
                Ok(Content::End(text)) => seen.push(format!("{:?} {:?}", text.value, text.span)),
                Err(finding) => return [seen, vec![format!("{finding:?}")]].concat(),
            }
        }
        seen
    }

    #[test]
    fn quick_xml_reads_on_from_where_its_input_is_moved_to() {
        for tag in ["<a>", "<a b='c'/>", "</a>"] {
            let source = format!("{tag}<skipped>text<b>");
            let mut events = Reader::new(&source).unwrap().events;
            events.read_event().unwrap();
            assert_eq!(*events.get_ref(), b"<skipped>text<b>", "it read ahead");

            *events.get_mut() = &events.get_ref()["<skipped>".len()..];
            assert_eq!(&*events.read_event().unwrap(), "text");
            assert_eq!(events.buffer_position() as usize, tag.len() + "text".len());
            assert_eq!(&*events.read_event().unwrap(), "b");
        }
    }

    proptest! {
        #![proptest_config(ProptestConfig {
            cases: 5000,
            rng_seed: RngSeed::Fixed(1),
            ..ProptestConfig::default()
        })]

        #[test]
        fn shortcuts_change_nothing(
            pieces in prop::collection::vec(prop::sample::select(PIECES), 0..8),
        ) {
            let source = format!("<r><a>{}</a></r><!-- room for a word -->", pieces.concat());
            prop_assert_eq!(steps(&source, Reader::content), steps(&source, Reader::any_content));
        }
    }
}
