//! A WBXML document as XML, with the way from a finding in that text back to its byte and its node.

use super::input::Input;
use super::parse::Context;
use super::payload;
use super::print::{self, Offsets};
use super::tokens::Language;
use super::tree::Element;
use super::tree::Origin;
use crate::{Encoding, Finding, Span, limits};

pub(crate) struct Translation {
    pub(crate) xml: String,
    /// The container that `xml` is in.
    pub(crate) encoding: Encoding,
    /// What the bytes themselves gave cause for.
    pub(crate) remarks: Vec<Finding>,
    pub(super) has_binary_data: bool,
    root: Element,
    offsets: Offsets,
}

impl Translation {
    pub(crate) fn of(bytes: &[u8]) -> Result<Self, Finding> {
        limits::check_document_size(bytes.len())?;
        let mut context = Context::default();
        let input = Input::new(bytes, Origin::verbatim(0));
        let (language, root) = payload::document(input, &Language::ALL, &mut context)?;
        let (xml, offsets) = print::xml(&root)?;
        Ok(Self {
            xml,
            encoding: language.text_form(),
            remarks: context.remarks,
            has_binary_data: context.has_binary_data,
            root,
            offsets,
        })
    }

    /// The offset of the byte at which `span` of the XML starts.
    pub(crate) fn offset_of(&self, span: Span) -> u32 {
        self.offsets.in_bytes(span.range().start)
    }

    /// Gives a finding on the XML its byte in place of its span, and its node if it has none.
    pub(crate) fn place(&self, finding: &mut Finding) {
        if let Some(span) = finding.span.take() {
            finding.offset = Some(self.offset_of(span));
        }
        if finding.path.is_none() {
            finding.path = finding.offset.and_then(|at| self.root.node_at(at));
        }
    }
}
