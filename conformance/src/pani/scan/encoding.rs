//! From the bytes of an input to UTF-8, and the inputs that are no text.

use encoding_rs::{Decoder, DecoderResult, Encoding, UTF_8, UTF_16BE, UTF_16LE};

/// Why an input cannot be scanned.
#[derive(Debug, Clone, PartialEq, Eq, thiserror::Error)]
#[non_exhaustive]
pub enum Unreadable {
    /// It is a pcap or pcapng file.
    #[error("this is a packet capture")]
    Capture,
    /// It is compressed, and this command writes its content to standard output.
    #[error("this is compressed; unpack it first, for example with `{0}`")]
    Compressed(&'static str),
    /// It is in UTF-32.
    #[error("this is UTF-32; save the file as UTF-8")]
    Utf32,
    /// A value of a list is not text.
    #[error("line {line} holds bytes that are not {encoding}; save the file as UTF-8")]
    NotText {
        /// The line, from 1.
        line: usize,
        /// The encoding that the input was read in.
        encoding: &'static str,
    },
}

/// Stands for what is not UTF-16. No UTF-8 holds it, so a value with it is refused in its turn.
const NO_TEXT: u8 = 0xFF;

/// Turns UTF-16 into UTF-8, and lets all else through.
pub(super) struct Transcoder {
    utf16: Option<Decoder>,
    output: Vec<u8>,
}

impl Transcoder {
    /// The transcoder for an input that starts with `head`, and `head` without its byte-order mark.
    pub(super) fn for_head(head: &[u8]) -> Result<(Self, &[u8]), Unreadable> {
        if let Some(refusal) = refusal(head) {
            return Err(refusal);
        }
        let (encoding, mark) = Encoding::for_bom(head).unwrap_or_else(|| (unmarked(head), 0));
        let transcoder = Self {
            utf16: (encoding != UTF_8).then(|| encoding.new_decoder_without_bom_handling()),
            output: Vec::new(),
        };
        Ok((transcoder, &head[mark..]))
    }

    pub(super) fn name(&self) -> &'static str {
        self.utf16.as_ref().map_or(UTF_8, Decoder::encoding).name()
    }

    pub(super) fn transcode<'a>(&'a mut self, mut bytes: &'a [u8], is_last: bool) -> &'a [u8] {
        let Some(decoder) = &mut self.utf16 else {
            return bytes;
        };
        self.output.clear();
        let mut piece = [0; 4096];
        loop {
            let (result, read, written) =
                decoder.decode_to_utf8_without_replacement(bytes, &mut piece, is_last);
            self.output.extend_from_slice(&piece[..written]);
            bytes = &bytes[read..];
            match result {
                DecoderResult::InputEmpty => return &self.output,
                DecoderResult::Malformed(..) => self.output.push(NO_TEXT),
                DecoderResult::OutputFull => {}
            }
        }
    }
}

fn refusal(head: &[u8]) -> Option<Unreadable> {
    Some(match head {
        // pcap in each byte order: with microseconds, with nanoseconds, and as some Linux tools
        // modified it.
        [0xA1, 0xB2, 0xC3, 0xD4, ..] | [0xD4, 0xC3, 0xB2, 0xA1, ..] => Unreadable::Capture,
        [0xA1, 0xB2, 0x3C, 0x4D, ..] | [0x4D, 0x3C, 0xB2, 0xA1, ..] => Unreadable::Capture,
        [0xA1, 0xB2, 0xCD, 0x34, ..] | [0x34, 0xCD, 0xB2, 0xA1, ..] => Unreadable::Capture,
        _ if is_pcapng(head) => Unreadable::Capture,
        [0x1F, 0x8B, ..] => Unreadable::Compressed("gzip -dc"),
        [0xFD, b'7', b'z', b'X', b'Z', ..] => Unreadable::Compressed("xz -dc"),
        [0x28, 0xB5, 0x2F, 0xFD, ..] => Unreadable::Compressed("zstd -dc"),
        [b'B', b'Z', b'h', _, b'1', b'A', b'Y', ..] => Unreadable::Compressed("bzip2 -dc"),
        [b'P', b'K', 3, 4, ..] => Unreadable::Compressed("unzip -p"),
        [0xFF, 0xFE, 0, 0, ..] | [0, 0, 0xFE, 0xFF, ..] => Unreadable::Utf32,
        _ => return None,
    })
}

/// The first four bytes could be blank lines, so the mark of the byte order has to be there too.
fn is_pcapng(head: &[u8]) -> bool {
    head.starts_with(b"\n\r\r\n")
        && matches!(
            head.get(8..12),
            Some([0x1A, 0x2B, 0x3C, 0x4D] | [0x4D, 0x3C, 0x2B, 0x1A])
        )
}

/// UTF-16 without a mark shows in the zero bytes of its ASCII characters. A few such pairs are not
/// enough, since a binary log may start with them.
fn unmarked(head: &[u8]) -> &'static Encoding {
    if is_mostly_ascii(head, u16::from_le_bytes) {
        UTF_16LE
    } else if is_mostly_ascii(head, u16::from_be_bytes) {
        UTF_16BE
    } else {
        UTF_8
    }
}

fn is_mostly_ascii(head: &[u8], unit: fn([u8; 2]) -> u16) -> bool {
    let (pairs, _) = head.as_chunks();
    let ascii = pairs
        .iter()
        .filter(|&&pair| matches!(unit(pair), 0x09..=0x7E));
    2 * ascii.count() > pairs.len()
}
