//! Cases in WBXML. Each is made from the request in its XML form, where that asks the same.

use base64::Engine;
use base64::engine::general_purpose::{STANDARD as BASE64, STANDARD_NO_PAD};
use moconform_reference::{Code, Document, Encoding, Severity, Spec, wbxml};
use moconform_vectors::{Answer, Citation, Vector};
use serde_json::Value;

use crate::ops::binary::{MESSAGES, encoding_of, packed};
use crate::ops::document::document_in;

/// How the ids of the requirements of XML 1.0 start.
const OF_XML: &str = "xml:";

/// Whether a vector that is sent in some XML container is sent in its WBXML too. A saved find holds
/// only where it was found, and a point of XML's own syntax is gone in WBXML.
pub(super) fn follows_xml(vector: &Vector, citation: &Citation) -> bool {
    let main = citation.requirements.first();
    !vector.generated
        && !main.is_some_and(|id| id.starts_with(OF_XML))
        && !vector.allowed.iter().any(asks_for_reference)
}

/// Whether a written document has to spell a character as `&...;`, or must not.
fn asks_for_reference(answer: &Answer) -> bool {
    let Answer::Ok(expected) = answer else {
        return false;
    };
    let lists = ["holds", "lacks"].map(|list| expected[list].as_array());
    let mut pieces = lists.into_iter().flatten().flatten();
    pieces.any(|piece| piece.as_str().is_some_and(|piece| piece.contains('&')))
}

/// Whether `request`, in the text form of its encoding, is sure to have a form in WBXML.
pub(super) fn always_packs(vector: &Vector, request: &Value) -> bool {
    vector.input.contains_key("tree") && MESSAGES.iter().all(|name| request.get(name).is_none())
}

/// Makes a request, or an input in vector form, with a document in XML one in `encoding`.
/// `None` if any of its XML is not well-formed.
pub(crate) fn pack(mut input: Value, encoding: Encoding) -> Option<Value> {
    if !encoding.is_binary() {
        return Some(input);
    }
    for text in texts(&mut input) {
        *text = packed(text).ok()?;
    }
    input["encoding"] = encoding.as_str().into();
    Some(input)
}

/// As [`pack`], for a vector's own document. `None` if what it is about is lost on the way, such as
/// a namespace or a stray text. The reference only tells whether the case applies.
pub(super) fn pack_native(request: Value, spec: Spec, encoding: Encoding) -> Option<Value> {
    let before = meaning(document_in(spec, &request));
    let request = pack(request, encoding)?;
    (meaning(document_in(spec, &request)) == before).then_some(request)
}

fn meaning(document: Option<Document>) -> Option<(Value, Vec<(Code, Severity)>)> {
    let document = document?;
    let findings = document.findings().iter();
    let mut kinds = Vec::from_iter(findings.map(|finding| (finding.code, finding.severity)));
    kinds.sort();
    Some((document.to_json(), kinds))
}

/// As [`pack`], for XML that we wrote, or that was harmed and may be past any limit. Harm is meant
/// for the product, so where it was done to the Base64 of WBXML, that is made sound again.
pub(crate) fn pack_unchecked(mut request: Value, encoding: Option<Encoding>) -> Option<Value> {
    let Some(encoding) = encoding.filter(|encoding| encoding.is_binary()) else {
        return Some(request);
    };
    let is_packed = encoding_of(&request).is_some();
    for text in texts(&mut request) {
        let bytes = if is_packed {
            salvaged(text)?
        } else {
            wbxml::from_unchecked_xml(text, wbxml::Style::default()).ok()?
        };
        *text = BASE64.encode(bytes);
    }
    request["encoding"] = encoding.as_str().into();
    Some(request)
}

fn salvaged(base64: &str) -> Option<Vec<u8>> {
    if let Ok(bytes) = BASE64.decode(base64) {
        return Some(bytes);
    }
    let mut digits = Vec::from(base64);
    digits.retain(|digit| digit.is_ascii_alphanumeric() || b"+/".contains(digit));
    digits.truncate(digits.len() / 4 * 4);
    STANDARD_NO_PAD.decode(digits).ok()
}

fn texts(input: &mut Value) -> impl Iterator<Item = &mut String> {
    let members = input.as_object_mut().into_iter().flatten();
    members.filter_map(|(name, value)| match value {
        Value::String(text) if name == "document" || MESSAGES.contains(&&**name) => Some(text),
        _ => None,
    })
}
