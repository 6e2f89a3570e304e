//! The text of a saved HTTP exchange, in which each body is decoded by its own charset.

use std::ops::Range;

use encoding_rs::{DecoderResult, Encoding, UTF_8};

use crate::finding::quoted;
use crate::source::http::Head;
use crate::source::unmarked_encoding;
use crate::{Clause, Code, Finding};

const CHARSET: Clause = Clause::new("RFC 7303", "3.2");

/// Where each piece of a body starts: in the body, and in what holds it.
pub(super) type Starts = Vec<(u32, u32)>;

pub(super) struct Transcript<'f> {
    pub(super) file: &'f [u8],
    /// Whether an editor has made all of the file UTF-8, whatever its heads say.
    is_recoded: bool,
    /// The file so far. It has the same lines.
    pub(super) text: String,
    /// How many bytes of the file that is.
    copied: usize,
}

impl<'f> Transcript<'f> {
    pub(super) fn new(file: &'f [u8], is_recoded: bool) -> Self {
        Self {
            file,
            is_recoded,
            text: String::new(),
            copied: 0,
        }
    }

    /// RFC 7303 3.2: a byte-order mark comes first, then Content-Type, then the XML declaration.
    pub(super) fn charset(&self, body: &[u8], head: &Head) -> Result<&'static Encoding, Finding> {
        match (Encoding::for_bom(body), &head.charset) {
            _ if self.is_recoded => Ok(UTF_8),
            (Some((marked, _)), _) => Ok(marked),
            (None, Some(label)) => {
                Encoding::for_label_no_replacement(label.as_bytes()).ok_or_else(|| {
                    let label = quoted(label);
                    let message = format!("the charset {label} of Content-Type is unknown");
                    Finding::error(Code::UnreadableEncoding, CHARSET, message)
                })
            }
            (None, None) => unmarked_encoding(body),
        }
    }

    /// Goes on to the end of a body, and returns it. A character may lie in two of its `pieces`.
    pub(super) fn decode(
        &mut self,
        pieces: &[Range<usize>],
        charset: &'static Encoding,
    ) -> Result<(String, Starts), Finding> {
        let mut decoder = charset.new_decoder_with_bom_removal();
        let (mut body, mut starts) = (String::new(), Starts::new());
        for piece in pieces {
            self.text += &String::from_utf8_lossy(&self.file[self.copied..piece.start]);
            self.copied = piece.start;
            starts.push((body.len() as u32, self.text.len() as u32));
            let room = decoder.max_utf8_buffer_length_without_replacement(piece.len());
            let mut decoded = String::with_capacity(room.unwrap_or_default());
            let (bytes, is_last) = (&self.file[piece.clone()], Some(piece) == pieces.last());
            let result = decoder.decode_to_string_without_replacement(bytes, &mut decoded, is_last);
            if result.0 != DecoderResult::InputEmpty {
                let line = 1 + self.text.matches('\n').count() + decoded.matches('\n').count();
                let message = format!("line {line} holds bytes that are not {}", charset.name());
                return Err(Finding::error(Code::UnreadableEncoding, CHARSET, message));
            }
            self.text += &decoded;
            body += &decoded;
            self.copied = piece.end;
        }
        Ok((body, starts))
    }
}
