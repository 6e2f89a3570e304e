//! A document in WBXML, which is read and written by way of its XML.

use super::{Document, ReadOptions, Written};
use crate::container::wbxml::{self, Style, Translation, spelled};
use crate::tree::Node;
use crate::{Encoding, Finding, Span, limits};

/// What was read from a text that itself came out of a file, and has to point into that file.
pub(crate) trait Placed {
    fn findings_mut(&mut self) -> &mut Vec<Finding>;

    /// Moves the spans that later findings will get.
    fn move_nodes(&mut self, _: &dyn Fn(Span) -> Span) {}
}

impl Placed for Document {
    fn findings_mut(&mut self) -> &mut Vec<Finding> {
        &mut self.tree.findings
    }

    fn move_nodes(&mut self, moved: &dyn Fn(Span) -> Span) {
        move_node(&mut self.tree.root, moved);
    }
}

fn move_node(node: &mut Node, moved: &dyn Fn(Span) -> Span) {
    (node.span, node.value_span) = (moved(node.span), moved(node.value_span));
    for child in &mut node.children {
        move_node(child, moved);
    }
}

/// Has `read` take the XML of `bytes` and its container. A node's span then starts at its byte.
pub(crate) fn through_wbxml<T: Placed>(
    bytes: &[u8],
    read: impl FnOnce(&str, Encoding) -> Result<T, Finding>,
) -> Result<T, Finding> {
    let mut translation = Translation::of(bytes)?;
    let mut found = read(&translation.xml, translation.encoding).map_err(|mut finding| {
        translation.place(&mut finding);
        finding
    })?;
    found.move_nodes(&|span| Span::of_byte(translation.offset_of(span)));
    let findings = found.findings_mut();
    findings.append(&mut translation.remarks);
    findings.iter_mut().for_each(|one| translation.place(one));
    findings.sort_by_key(|finding| finding.offset);
    limits::check_findings(findings)?;
    Ok(found)
}

impl Span {
    /// The place of a node in WBXML.
    pub(crate) fn of_byte(offset: u32) -> Self {
        (offset as usize..offset as usize).into()
    }
}

impl Document {
    /// As [`Self::read`], for SyncML, TNDS or CP in WBXML. Findings have a [`Finding::offset`].
    ///
    /// ```
    /// use moconform_reference::{Document, Encoding, ReadOptions, wbxml};
    ///
    /// let xml = "<MgmtTree><VerDTD>1.2</VerDTD><Node><NodeName>ANDSF</NodeName>\
    ///            <Node><NodeName>Nam</NodeName></Node></Node></MgmtTree>";
    /// let bytes = wbxml::from_xml(xml, wbxml::Style::default())?;
    /// let document = Document::read_wbxml(&bytes, &ReadOptions::default())?;
    /// assert_eq!(document.encoding(), Encoding::TndsWbxml);
    /// let offset = document.findings()[0].offset.unwrap();
    /// assert!(bytes[offset as usize..].starts_with(b"Nam"));
    /// # Ok::<(), moconform_reference::Finding>(())
    /// ```
    pub fn read_wbxml(bytes: &[u8], options: &ReadOptions) -> Result<Self, Finding> {
        let mut document = through_wbxml(bytes, |xml, found| {
            let encoding = options.encoding.map_or(found, Encoding::text_form);
            let options = ReadOptions {
                encoding: Some(encoding),
                ..*options
            };
            Self::read(xml, &options)
        })?;
        document.is_binary = true;
        Ok(document)
    }

    /// `None` unless `text` is WBXML in Base64 or in hex, or has to be.
    pub(super) fn read_spelled(text: &str, options: &ReadOptions) -> Option<Result<Self, Finding>> {
        let bytes = match options.encoding {
            None => Ok(spelled::detect(text)?),
            Some(encoding) if encoding.is_binary() => spelled::from_base64(text),
            Some(_) => return None,
        };
        Some(bytes.and_then(|bytes| Self::read_wbxml(&bytes, options)))
    }

    /// Turns what was `written` in the text form of `target` into that.
    pub(super) fn finish(
        &self,
        target: Encoding,
        mut written: Written,
    ) -> Result<Written, Finding> {
        if target.is_binary() {
            let bytes = wbxml::from_unchecked_xml(&written.text, Style::default())?;
            written.text = spelled::to_base64(&bytes);
        }
        for finding in written.findings.iter_mut().filter(|_| self.is_binary) {
            finding.offset = finding.span.take().map(|span| span.range().start as u32);
        }
        Ok(written)
    }
}
