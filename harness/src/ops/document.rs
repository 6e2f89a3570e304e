//! Reads the management object of an input, and compares two trees.

use moconform_reference::{Code, Document, Encoding, ReadOptions, Spec, ims, schema};
use schemars::JsonSchema;
use serde::Deserialize;
use serde_json::Value;

use super::{Refusal, View};
use crate::input::{DOCUMENT, Input, Object};

pub(crate) const MO_SPECS: &[Spec] = Spec::OBJECTS;
pub(crate) const ANDSF_SPECS: &[Spec] = Spec::AndsfR9.onward();

#[derive(JsonSchema)]
#[expect(dead_code, reason = "it describes what `Input` holds")]
pub(super) struct DocumentMembers {
    /// `json`, `tnds`, `syncml`, `xml` or `cp`; or a form of WBXML: `wbxml`, `tnds-wbxml` or
    /// `cp-wbxml`.
    encoding: String,
    /// The whole document. WBXML is in Base64, and so is every message of such a request.
    document: String,
    /// How its `bin` leaves are spelled in XML: `bits`, `hex`, `b64` or `b64-left`.
    bin: Option<String>,
}

#[derive(JsonSchema)]
#[expect(dead_code, reason = "it describes what `Input` holds")]
pub(super) struct TreeMembers {
    /// The container to write.
    encoding: String,
    /// The object as canonical JSON.
    tree: Value,
    /// How to spell `bin` leaves in XML; `b64` if absent.
    bin: Option<String>,
}

#[derive(JsonSchema)]
#[expect(dead_code, reason = "it joins two descriptions")]
pub(super) struct Both<A, B> {
    #[serde(flatten)]
    first: A,
    #[serde(flatten)]
    second: B,
}

#[derive(Deserialize, JsonSchema)]
pub(super) struct NoMembers {}

pub(super) fn missing(member: &str) -> Refusal {
    Refusal::BadRequest(format!("missing field `{member}`"))
}

/// The document with whatever faults it has.
pub(crate) fn read(input: &Input) -> Result<Document, Refusal> {
    match &input.object {
        Object::Part(tree) => Ok(Document::part_from_json(tree, input.spec)?),
        Object::Document(text) => read_back(input, text),
        _ => Err(missing(DOCUMENT)),
    }
}

/// The document, unless it has errors. Liberties and unknown nodes pass.
pub(super) fn read_sound(input: &Input) -> Result<Document, Refusal> {
    let document = read(input)?;
    let findings = document.findings().iter();
    Refusal::unless_conforming(
        findings.filter(|it| it.is_error() && it.code != Code::UnknownNode),
    )?;
    Ok(document)
}

/// The tree of the document in `input`, if it has one that can be read.
pub(crate) fn tree_in(input: &Input) -> Option<Value> {
    Some(read(input).ok()?.to_json())
}

/// Reads a `document` in the encoding and spelling of `input`.
pub(crate) fn read_back(input: &Input, document: &str) -> Result<Document, Refusal> {
    let encoding = input.encoding.ok_or_else(|| missing("encoding"))?;
    let options = ReadOptions::new(Some(input.spec), Some(encoding), input.bin);
    Ok(Document::read(document, &options)?)
}

/// Whether two trees, read from or written to the document of the input, mean the same.
pub(crate) fn same_tree(View { input, kept }: View<'_>, expected: &Value, actual: &Value) -> bool {
    let Some(schema) = schema::of(input.spec) else {
        return false;
    };
    if let Some(kept) = kept {
        let [expected, actual] = [expected, actual].map(|tree| schema.keeping(tree, kept));
        same_tree(View::whole(input), &expected, &actual)
    } else if input.encoding.map(Encoding::text_form) == Some(Encoding::Cp) {
        ims::same_cp_tree(schema, expected, actual)
    } else {
        schema.same_tree(expected, actual, input.bin)
    }
}
