//! Bounds on input, well above real use. Past one comes a `limit-exceeded` finding that names it.

use crate::{Clause, Code, Finding};

/// The size of a document, in bytes.
pub const DOCUMENT_BYTES: usize = 64 << 20;
/// The nesting of a document's elements or nodes.
pub const DEPTH: usize = 64;
/// The number of nodes in a document.
pub const NODES: usize = 2_000_000;
/// The length of a node's name, in bytes. Every finding below a node repeats its name.
pub const NAME_BYTES: usize = 256;
/// The number of findings in a document. Each holds a path and a message, and a node can have
/// several.
pub const FINDINGS: usize = 250_000;
/// The number of elements, attributes and strings in WBXML. Its XML is held to [`DOCUMENT_BYTES`].
pub const WBXML_PARTS: usize = 4_000_000;
/// The number of messages in a saved HTTP exchange.
pub const HTTP_MESSAGES: usize = 256;
/// The length of a header value, in bytes.
pub const HEADER_BYTES: usize = 64 << 10;
/// The number of channels in one WNDS frequency range.
pub const CHANNELS: usize = 65_536;

pub(crate) const CLAUSE: Clause = Clause::new("moconform", "limits");

/// `what` completes "the limit of 64 ...".
pub(crate) fn exceeded(limit: usize, what: &str) -> Finding {
    Finding::error(
        Code::LimitExceeded,
        CLAUSE,
        format!("past the limit of {limit} {what}"),
    )
}

pub(crate) fn check_document_size(bytes: usize) -> Result<(), Finding> {
    if bytes > DOCUMENT_BYTES {
        Err(exceeded(DOCUMENT_BYTES, "bytes in a document"))
    } else {
        Ok(())
    }
}

pub(crate) fn check_depth(depth: usize) -> Result<(), Finding> {
    if depth > DEPTH {
        Err(exceeded(DEPTH, "levels of nesting"))
    } else {
        Ok(())
    }
}

/// The refusal shows the first finding, since so many mostly have one cause.
pub(crate) fn check_findings(findings: &[Finding]) -> Result<(), Finding> {
    let Some(first) = findings.first().filter(|_| findings.len() > FINDINGS) else {
        return Ok(());
    };
    let refusal = exceeded(
        FINDINGS,
        &format!("findings in a document; the first is {first}"),
    );
    Err(Finding {
        span: first.span,
        offset: first.offset,
        ..refusal
    })
}

/// Counts the nodes of one document as they are read.
#[derive(Default)]
pub(crate) struct NodeBudget(usize);

impl NodeBudget {
    pub(crate) fn admit(&mut self, name: &str) -> Result<(), Finding> {
        self.0 += 1;
        if self.0 > NODES {
            return Err(exceeded(NODES, "nodes in a document"));
        }
        if name.len() > NAME_BYTES {
            return Err(exceeded(NAME_BYTES, "bytes in a node's name"));
        }
        Ok(())
    }
}
