//! Takes bare tags and plain text, which are most of a document, straight from the source.
//!
//! The `check` benchmark misses its goal without this. A shortcut never fails: at anything else it
//! takes nothing, and the general path reads from there. The workspace's Cargo.toml says what this
//! needs of quick-xml.

use super::{Element, MOST_OPEN, Reader, Text};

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

fn count_while(bytes: &[u8], wanted: impl Fn(u8) -> bool) -> usize {
    bytes
        .iter()
        .position(|&byte| !wanted(byte))
        .unwrap_or(bytes.len())
}

impl<'a> Reader<'a> {
    /// Takes white space and then `<name>` or `<name/>`, or the end of the open element, which
    /// gives `Some(None)`.
    #[inline]
    pub(super) fn bare_tag(&mut self) -> Option<Option<Element<'a>>> {
        if self.close_empty() {
            return Some(None);
        }
        let rest = *self.events.get_ref();
        let space = count_while(rest, |byte| byte <= b' ');
        match rest[space..] {
            [b'<', b'/', ..] => self.close_after(space).then_some(None),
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
                let range = self.position() + space + 1..self.position() + name_end;
                let (name, span) = (&self.source[range.clone()], range.into());
                self.open.push((name, span));
                self.follows_child = false;
                self.advance(name_end + 1 + usize::from(self.is_empty));
                Some(Some(Element {
                    name,
                    span,
                    attributes: "",
                }))
            }
            _ => None,
        }
    }

    /// Takes text that needs no decoding, with the end tag of the element that was just opened.
    #[inline]
    pub(super) fn plain_text(&mut self) -> Option<Text> {
        let (start, rest) = (self.position(), *self.events.get_ref());
        if self.is_empty || self.follows_child || rest.first().is_none_or(|&first| first <= b' ') {
            return None;
        }
        let length = count_while(rest, |byte| !matches!(byte, b'<' | b'&' | b']' | b'\r'));
        if length == 0 || rest[length - 1] <= b' ' || !self.close_after(length) {
            return None;
        }
        let range = start..start + length;
        Some(Text {
            value: self.source[range.clone()].into(),
            span: range.into(),
        })
    }

    /// Takes `distance` bytes and the end tag of the open element, if it stands there.
    #[inline]
    fn close_after(&mut self, distance: usize) -> bool {
        let Some(&(_, span)) = self.open.last() else {
            return false;
        };
        let name = &self.source.as_bytes()[span.range()];
        let after_name = self.events.get_ref()[distance..]
            .strip_prefix(b"</")
            .and_then(|tag| tag.strip_prefix(name));
        let is_there = after_name.is_some_and(|rest| rest.first() == Some(&b'>'));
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
            let source = format!("<r><a>{}</a></r>", pieces.concat());
            prop_assert_eq!(steps(&source, Reader::content), steps(&source, Reader::any_content));
        }
    }
}
