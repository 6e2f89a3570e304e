//! WBXML: it works on the XML, takes no TNDS in WBXML inside a message and no raw Value, and writes
//! another version in the compact form.

use moconform::Reply;
use moconform_reference::Code;
use moconform_reference::wbxml::{self, Style, Version};

use crate::request::{Request, in_wbxml};

/// `None` if the request is not in WBXML.
pub(super) fn answer(request: &Request, in_xml: impl Fn(&Request) -> Reply) -> Option<Reply> {
    request.binary_encoding()?;
    let is_beyond = (request.binary_members()).any(|(_, bytes)| is_beyond_it(&bytes))
        || request.op == "mo.validate" && lacks_a_terminator(request);
    Some(match request.as_xml().filter(|_| !is_beyond) {
        Some(xml) => in_wbxml(in_xml(&xml), Style::new(Version::V1_3, true)),
        None => Reply::reject("not read"),
    })
}

fn is_beyond_it(bytes: &[u8]) -> bool {
    const RAW_VALUE: &[u8] = b"\x09\x01\x01\x76\xC3";
    String::from_utf8_lossy(bytes).contains("dmtnds+wbxml")
        || bytes.windows(RAW_VALUE.len()).any(|at| at == RAW_VALUE)
}

/// `xml` by way of WBXML, which has no comments, references or white space in tags.
pub(super) fn plainly_spelled(xml: &str) -> String {
    let signs = ["<!--", "&#", " >", "<CmdID><!", "<NodeName><!"];
    let has_markup = signs.iter().any(|sign| xml.contains(sign));
    let packed = has_markup.then(|| wbxml::from_xml(xml, Style::default()).ok());
    let plain = packed
        .flatten()
        .and_then(|bytes| wbxml::to_xml(&bytes).ok());
    plain.unwrap_or_else(|| xml.into())
}

/// WBXML 5.2. The XML of such a document no longer shows the fault.
fn lacks_a_terminator(request: &Request) -> bool {
    !request.conforms_but_for(|found| {
        found.code != Code::WbxmlMalformed || found.clause.number != "5.2"
    })
}
