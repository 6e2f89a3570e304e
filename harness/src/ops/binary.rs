//! Requests and answers in WBXML. The operations and their judges see the XML that it stands for.

use std::borrow::Cow;

use base64::Engine;
use base64::engine::general_purpose::STANDARD as BASE64;
use moconform_reference::wbxml;
use serde_json::Value;

use super::Refusal;
use crate::input::{DOCUMENT, Input, MESSAGES};

/// The members of an input that are WBXML if its encoding is.
pub(crate) const PACKED: [&str; 3] = [DOCUMENT, MESSAGES[0], MESSAGES[1]];

/// The plainest WBXML of `xml`, in Base64.
pub(crate) fn packed(xml: &str) -> Option<String> {
    Some(BASE64.encode(wbxml::from_xml(xml, wbxml::Style::default()).ok()?))
}

/// A writer may break Base64 into lines.
fn octets(base64: &str) -> Option<Vec<u8>> {
    let decoded = BASE64.decode(base64);
    let decoded = decoded.or_else(|_| BASE64.decode(String::from_iter(base64.split_whitespace())));
    decoded.ok()
}

/// The XML that `text` stands for if it is WBXML, and else `text`.
pub(super) fn as_xml(text: &str) -> Cow<'_, str> {
    let xml = octets(text).and_then(|bytes| wbxml::to_xml(&bytes).ok());
    xml.map_or(text.into(), Cow::Owned)
}

/// Whether the document of `input` is WBXML in a form that a writer may choose and a reader need
/// not take: with raw values, or with TNDS as WBXML inside a message.
pub(crate) fn has_optional_form(input: &Input) -> bool {
    let document = input.text(DOCUMENT).filter(|_| input.is_binary());
    (document.and_then(octets)).is_some_and(|bytes| wbxml::has_binary_data(&bytes).unwrap_or(false))
}

/// A member of `input` as text in which names can be looked for, even if it is damaged WBXML.
pub(crate) fn readable<'i>(input: &'i Input, member: &str) -> Option<Cow<'i, str>> {
    let text = input.text(member)?;
    if !PACKED.contains(&member) || !input.is_binary() {
        return Some(text.into());
    }
    let bytes = octets(text)?;
    let xml = wbxml::to_xml(&bytes).unwrap_or_else(|_| String::from_utf8_lossy(&bytes).into());
    Some(xml.into())
}

/// The members of `input`, with its messages as XML. The document is read with its byte offsets.
pub(super) fn with_xml_messages(input: &Input) -> Result<Cow<'_, Value>, Refusal> {
    let mut members = Cow::Borrowed(&input.members);
    for member in PACKED.into_iter().filter(|_| input.is_binary()) {
        let Some(text) = input.text(member) else {
            continue;
        };
        let bytes = octets(text)
            .ok_or_else(|| Refusal::BadRequest(format!("`{member}` has to be Base64")))?;
        if member != DOCUMENT {
            members.to_mut()[member] = wbxml::to_xml(&bytes)?.into();
        }
    }
    Ok(members)
}
