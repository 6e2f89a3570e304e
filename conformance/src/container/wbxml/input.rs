//! The bytes of a document, read as integers and strings, and the bound on what they expand to.

use encoding_rs::{Encoding, UTF_8, UTF_16BE, UTF_16LE};

use super::tree::{Origin, Text};
use super::{at_byte, malformed};
use crate::{Finding, limits};

/// Counts what a document and those inside it expand to. Two bytes can name a string of any length.
#[derive(Default)]
pub(super) struct Budget {
    parts: usize,
    bytes: usize,
}

impl Budget {
    /// Admits an element, an attribute or a piece of text of this length.
    pub(super) fn admit(&mut self, length: usize, offset: u32) -> Result<(), Finding> {
        self.parts += 1;
        self.bytes += length;
        if self.parts > limits::WBXML_PARTS {
            let what = "elements, attributes and strings in WBXML";
            return Err(at_byte(limits::exceeded(limits::WBXML_PARTS, what), offset));
        }
        check_expansion(self.bytes, offset)
    }
}

pub(super) fn check_expansion(bytes: usize, offset: u32) -> Result<(), Finding> {
    if bytes <= limits::DOCUMENT_BYTES {
        return Ok(());
    }
    let what = "bytes of XML that WBXML expands to";
    Err(at_byte(
        limits::exceeded(limits::DOCUMENT_BYTES, what),
        offset,
    ))
}

/// The encoding of a document's strings.
#[derive(Clone, Copy)]
pub(super) struct Charset(&'static Encoding);

impl Charset {
    pub(super) const UTF_8: Self = Self(UTF_8);

    /// By its MIBenum in the IANA registry. 0 says that it is not known.
    pub(super) fn numbered(number: u32) -> Option<Self> {
        let label = match number {
            0 | 3 | 106 => "utf-8".into(),
            4..=13 => format!("iso-8859-{}", number - 3),
            17 => "shift_jis".into(),
            18 => "euc-jp".into(),
            38 => "euc-kr".into(),
            109..=112 => format!("iso-8859-{}", number - 96),
            113 | 114 | 2025 => "gb18030".into(),
            1000 | 1013 | 1015 => "utf-16be".into(),
            1014 => "utf-16le".into(),
            2026 => "big5".into(),
            2250..=2258 => format!("windows-{}", number - 1000),
            _ => return None,
        };
        Encoding::for_label(label.as_bytes()).map(Self)
    }

    fn is_wide(self) -> bool {
        self.0 == UTF_16BE || self.0 == UTF_16LE
    }

    /// The length of the string at the start of `bytes`, without and with its terminator.
    fn measure(self, bytes: &[u8]) -> Option<(usize, usize)> {
        if !self.is_wide() {
            return memchr::memchr(0, bytes).map(|end| (end, end + 1));
        }
        let units = bytes.chunks_exact(2).position(|unit| unit == [0, 0])?;
        Some((2 * units, 2 * units + 2))
    }

    /// Opaque data has no charset, and markup in it stays UTF-8 in a document of wide strings.
    pub(super) fn of_opaque(self, bytes: &[u8]) -> Self {
        if self.is_wide() && !bytes.contains(&0) {
            Self::UTF_8
        } else {
            self
        }
    }

    /// Fails unless the bytes are text that XML can hold.
    pub(super) fn text(self, bytes: &[u8], origin: Origin) -> Result<Text, Finding> {
        let marked = Encoding::for_bom(bytes).filter(|_| self.is_wide());
        let (encoding, mark) = marked.unwrap_or((self.0, 0));
        let decoded = encoding.decode_without_bom_handling_and_without_replacement(&bytes[mark..]);
        let Some(value) = decoded else {
            let message = format!("this text is not {}", encoding.name());
            return Err(malformed("5.6", message, origin.start));
        };
        let is_verbatim = origin.is_verbatim && value.as_bytes() == bytes;
        Text::checked(
            value.into_owned(),
            Origin {
                is_verbatim,
                ..origin
            },
        )
    }
}

/// A position in a document.
pub(super) struct Input<'a> {
    bytes: &'a [u8],
    position: usize,
    origin: Origin,
    pub(super) charset: Charset,
    pub(super) table: &'a [u8],
}

impl<'a> Input<'a> {
    pub(super) fn new(bytes: &'a [u8], origin: Origin) -> Self {
        Self {
            bytes,
            position: 0,
            origin,
            charset: Charset::UTF_8,
            table: &[],
        }
    }

    /// The offset of the next byte in the outermost document.
    pub(super) fn offset(&self) -> u32 {
        self.origin.offset(self.position)
    }

    /// The origin of what follows.
    pub(super) fn origin(&self) -> Origin {
        Origin {
            start: self.offset(),
            ..self.origin
        }
    }

    pub(super) fn rest(&self) -> &'a [u8] {
        &self.bytes[self.position..]
    }

    /// `within` completes "the document ends in ...".
    pub(super) fn byte(&mut self, within: &str) -> Result<u8, Finding> {
        let byte = *self.rest().first().ok_or_else(|| self.cut(within))?;
        self.position += 1;
        Ok(byte)
    }

    pub(super) fn cut(&self, within: &str) -> Finding {
        let message = format!("the document ends in {within}; it is cut short");
        malformed("5.3", message, self.origin.offset(self.bytes.len()))
    }

    /// 5.1: seven bits a byte, the highest first.
    pub(super) fn integer(&mut self, within: &str) -> Result<u32, Finding> {
        let (start, mut value) = (self.offset(), 0_u32);
        loop {
            let byte = self.byte(within)?;
            let Some(shifted) = value.checked_mul(0x80) else {
                let message = format!("an integer in {within} has more than 32 bits");
                return Err(malformed("5.1", message, start));
            };
            value = shifted | u32::from(byte & 0x7F);
            if byte < 0x80 {
                return Ok(value);
            }
        }
    }

    /// A length, and that many bytes.
    pub(super) fn counted(&mut self, what: &str) -> Result<(&'a [u8], Origin), Finding> {
        let start = self.offset();
        let length = self.integer(what)? as usize;
        let (rest, origin) = (self.rest(), self.origin());
        let Some(bytes) = rest.get(..length) else {
            let left = rest.len();
            let message = format!("{what} has a length of {length}, but {left} bytes follow");
            return Err(malformed("5.3", message, start));
        };
        self.position += length;
        Ok((bytes, origin))
    }

    pub(super) fn inline_string(&mut self) -> Result<Text, Finding> {
        let (rest, origin) = (self.rest(), self.origin());
        let (length, taken) = (self.charset.measure(rest)).ok_or_else(|| self.cut("a string"))?;
        self.position += taken;
        self.charset.text(&rest[..length], origin)
    }

    /// Reads an index, and gives the string there. `token` is the offset of what refers to it.
    pub(super) fn table_string(&mut self, token: u32) -> Result<Text, Finding> {
        let index = self.integer("a reference to the string table")?;
        self.string_at(index, token)
    }

    /// Whether the table's last string has the terminator that 5.2 asks for. Many senders leave it out.
    pub(super) fn is_table_terminated(&self) -> bool {
        let terminator: &[u8] = if self.charset.is_wide() {
            &[0, 0]
        } else {
            &[0]
        };
        self.table.is_empty() || self.table.ends_with(terminator)
    }

    /// An index into a string gives the rest of that string.
    pub(super) fn string_at(&self, index: u32, token: u32) -> Result<Text, Finding> {
        let rest = self.table.get(index as usize..).unwrap_or_default();
        if rest.is_empty() {
            let size = self.table.len();
            let message = format!("the index {index} is outside the string table of {size} bytes");
            return Err(malformed("5.7", message, token));
        }
        let length = self.charset.measure(rest).map_or(rest.len(), |ends| ends.0);
        self.charset.text(&rest[..length], Origin::token(token))
    }
}
