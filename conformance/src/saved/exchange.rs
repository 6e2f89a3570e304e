//! Reads the document in a saved HTTP exchange, and puts its findings on the lines of the file.

use super::Payload;
use super::body::Body;
use super::transcript::Transcript;
use crate::document::Placed;
use crate::finding::quoted;
use crate::source::http::{self, FRAMING, Message, unreadable};
use crate::{Code, Finding};

#[derive(Debug)]
pub(super) struct Exchange {
    /// The file up to the end of its last body, with each body of text decoded in place.
    pub(super) text: String,
    /// Those that may hold a document. There is at least one.
    bodies: Vec<Body>,
}

impl Exchange {
    /// `is_recoded` says that the file is UTF-8, whatever its heads say.
    pub(super) fn new(bytes: &[u8], is_recoded: bool) -> Result<Self, Finding> {
        let messages = http::messages(bytes)?;
        let mut transcript = Transcript::new(bytes, is_recoded);
        let carriers = messages.iter().filter(|message| has_document(message));
        let bodies = Vec::from_iter(carriers.map(|message| Body::new(message, &mut transcript)));
        let text = transcript.text;
        match messages.last() {
            Some(last) if bodies.is_empty() => Err(no_document(last)),
            _ => Ok(Self { text, bodies }),
        }
    }

    /// Reads the first body that has a management object. A session starts with some that do not.
    pub(super) fn read_with<T: Placed>(
        &self,
        read: impl Fn(Payload<'_>) -> Result<T, Finding>,
    ) -> Result<T, Finding> {
        let mut later = self.bodies.iter();
        let mut outcome = Err(unreadable(FRAMING, "the file has no body"));
        for body in later.by_ref() {
            outcome = body.read_with(&read);
            if !matches!(&outcome, Err(finding) if finding.code == Code::UnknownMo) {
                break;
            }
        }
        let mut found = outcome?;
        found.findings_mut().extend(later.map(passed_over));
        Ok(found)
    }
}

fn has_document(message: &Message) -> bool {
    message.head.may_carry_document() && !message.body.pieces.is_empty()
}

fn no_document(last: &Message) -> Finding {
    let line = last.line;
    let message = match &last.head.status {
        Some(status) if !last.head.may_carry_document() => format!(
            "the HTTP response on line {line} has the status {}, and so no document",
            quoted(status)
        ),
        _ => format!("the HTTP message on line {line} has no body that could be a document"),
    };
    unreadable(FRAMING, message)
}

fn passed_over(body: &Body) -> Finding {
    let line = body.line;
    let message = format!(
        "the HTTP message on line {line} has a body too, which is not read; save it on its own"
    );
    Finding::warning(Code::PassedOver, FRAMING, message)
}
