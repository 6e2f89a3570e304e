//! One body of an HTTP exchange: its chunks joined, its charset applied, and the way back.

use encoding_rs::Encoding;

use super::Payload;
use super::transcript::{Starts, Transcript};
use crate::container::wbxml;
use crate::document::Placed;
use crate::finding::quoted;
use crate::source::http::{FRAMING, Head, Message, unreadable};
use crate::{Clause, Code, Finding, Span};

#[derive(Debug)]
pub(super) struct Body {
    /// The line on which its message starts.
    pub(super) line: usize,
    content: Result<Content, Finding>,
    shortfall: Option<String>,
    /// They lead into the file's text or, for WBXML, its bytes.
    starts: Starts,
}

#[derive(Debug)]
enum Content {
    Text(String),
    Wbxml(Vec<u8>),
}

impl Body {
    pub(super) fn new(message: &Message, transcript: &mut Transcript<'_>) -> Self {
        let (content, starts) = match unpack(message, transcript) {
            Ok((content, starts)) => (Ok(content), starts),
            Err(finding) => (Err(finding), Starts::new()),
        };
        Self {
            line: message.line,
            content,
            shortfall: message.body.shortfall.clone(),
            starts,
        }
    }

    pub(super) fn read_with<T: Placed>(
        &self,
        read: impl Fn(Payload<'_>) -> Result<T, Finding>,
    ) -> Result<T, Finding> {
        let outcome = match &self.content {
            Ok(Content::Text(text)) => read(Payload::Text(text)),
            Ok(Content::Wbxml(bytes)) => read(Payload::Wbxml(bytes)),
            Err(finding) => Err(finding.clone()),
        };
        let mut found = outcome.map_err(|finding| self.failure(finding))?;
        found.move_nodes(&|span| self.span_in_file(span));
        let findings = found.findings_mut();
        findings.iter_mut().for_each(|finding| self.place(finding));
        // A document that closes is whole, so an editor has only changed its length.
        findings.extend(self.shortfall.as_ref().map(|shortfall| {
            let message = format!("{} {shortfall}; its document is whole", self.name());
            Finding::warning(Code::HttpUnreadable, FRAMING, message)
        }));
        Ok(found)
    }

    fn name(&self) -> String {
        format!("the body of the HTTP message on line {}", self.line)
    }

    /// Where the body is cut, that is the likely cause of whatever its reader met.
    fn failure(&self, mut finding: Finding) -> Finding {
        self.place(&mut finding);
        let may_be_cut = matches!(
            finding.code,
            Code::XmlMalformed
                | Code::JsonMalformed
                | Code::WbxmlMalformed
                | Code::UnreadableEncoding
        );
        let Some(shortfall) = self.shortfall.as_ref().filter(|_| may_be_cut) else {
            return finding;
        };
        let (name, cause) = (self.name(), &finding.message);
        Finding {
            code: Code::HttpUnreadable,
            clause: FRAMING,
            message: format!("{name} is cut short: it {shortfall} ({cause})"),
            ..finding
        }
    }

    fn place(&self, finding: &mut Finding) {
        finding.span = finding.span.map(|span| self.span_in_file(span));
        finding.offset = finding.offset.map(|at| self.in_file(at as usize) as u32);
    }

    fn span_in_file(&self, span: Span) -> Span {
        let range = span.range();
        let start = self.in_file(range.start);
        match range.last() {
            Some(last) => (start..self.in_file(last) + 1).into(),
            None => (start..start).into(),
        }
    }

    fn in_file(&self, offset: usize) -> usize {
        let before = (self.starts).partition_point(|&(start, _)| start as usize <= offset);
        let last = self.starts[..before].last();
        last.map_or(offset, |&(start, in_file)| {
            in_file as usize + offset - start as usize
        })
    }
}

fn unpack(
    message: &Message,
    transcript: &mut Transcript<'_>,
) -> Result<(Content, Starts), Finding> {
    let (mut joined, mut starts) = (Vec::new(), Starts::new());
    for piece in &message.body.pieces {
        starts.push((joined.len() as u32, piece.start as u32));
        joined.extend(&transcript.file[piece.clone()]);
    }
    if is_compressed(&joined, &message.head) {
        return Err(compressed(message));
    } else if wbxml::starts_document(&joined) {
        return Ok((Content::Wbxml(joined), starts));
    }
    let charset = transcript.charset(&joined, &message.head)?;
    let (text, starts) = transcript.decode(&message.body.pieces, charset)?;
    Ok(match wbxml::spelled::detect(&text) {
        // Its offsets count the decoded bytes.
        Some(bytes) => (Content::Wbxml(bytes), Starts::new()),
        None => (Content::Text(text), starts),
    })
}

/// `curl --compressed` unpacks a body and leaves the field, so the bytes have a say.
fn is_compressed(body: &[u8], head: &Head) -> bool {
    let is_document = wbxml::starts_document(body)
        || Encoding::for_bom(body).is_some()
        || matches!(body.trim_ascii_start(), [b'<' | b'{', ..]);
    body.starts_with(b"\x1F\x8B") || head.compression.is_some() && !is_document
}

fn compressed(Message { line, head, .. }: &Message) -> Finding {
    let coding = quoted(head.compression.as_deref().unwrap_or("gzip"));
    let message = format!(
        "the body of the HTTP message on line {line} is compressed with {coding}; \
         save it unpacked, as `curl --compressed` does"
    );
    unreadable(Clause::new("RFC 9110", "8.4"), message)
}
