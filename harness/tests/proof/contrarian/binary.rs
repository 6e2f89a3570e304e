//! WBXML: it works on the XML, takes no TNDS in WBXML inside a message and no raw Value, and writes
//! another version in the compact form.

use base64::Engine;
use base64::engine::general_purpose::STANDARD as BASE64;
use moconform::Reply;
use moconform_reference::Encoding;
use moconform_reference::wbxml::{self, Style, Version};

use crate::request::Request;

/// `None` if the request is not in WBXML.
pub(super) fn answer(request: &Request, in_xml: impl Fn(&Request) -> Reply) -> Option<Reply> {
    let encoding: Encoding = request.text("encoding").parse().ok()?;
    if !encoding.is_binary() {
        return None;
    }
    let mut input = request.input.clone();
    input["encoding"] = encoding.text_form().as_str().into();
    for member in ["document", "commands", "cp"] {
        let Some(text) = request.input[member].as_str() else {
            continue;
        };
        let bytes = BASE64.decode(text).unwrap();
        match wbxml::to_xml(&bytes) {
            Ok(xml) if !is_beyond_it(&bytes) => input[member] = xml.into(),
            _ => return Some(Reply::reject("not read")),
        }
    }
    let mut reply = in_xml(&Request::new(&request.op, &input));
    if let Reply::Ok(answer) = &mut reply
        && let Some(xml) = answer["document"].as_str()
    {
        let bytes = wbxml::from_xml(xml, Style::new(Version::V1_3, true)).unwrap();
        answer["document"] = BASE64.encode(bytes).into();
    }
    Some(reply)
}

fn is_beyond_it(bytes: &[u8]) -> bool {
    const RAW_VALUE: &[u8] = b"\x09\x01\x01\x76\xC3";
    String::from_utf8_lossy(bytes).contains("dmtnds+wbxml")
        || bytes.windows(RAW_VALUE.len()).any(|at| at == RAW_VALUE)
}
