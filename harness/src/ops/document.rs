//! The members that carry a management object, and how two trees compare.

use moconform_reference::{BinSpelling, Code, Document, Encoding, ReadOptions, Spec, ims, schema};
use schemars::JsonSchema;
use serde::Deserialize;
use serde_json::Value;

use super::{Refusal, spec_of};

pub(crate) const MO_SPECS: &[Spec] = Spec::OBJECTS;
pub(crate) const ANDSF_SPECS: &[Spec] = Spec::AndsfR9.onward();

#[derive(Deserialize, JsonSchema)]
pub(crate) struct DocumentInput {
    /// `json`, `tnds`, `syncml`, `xml` or `cp`; or a form of WBXML: `wbxml`, `tnds-wbxml` or
    /// `cp-wbxml`.
    encoding: String,
    /// The whole document. WBXML is in Base64, and so is every message of such a request.
    document: String,
    /// How its `bin` leaves are spelled in XML: `bits`, `hex`, `b64` or `b64-left`.
    bin: Option<String>,
    /// Only the harness sets this, when it asks the reference about a part of a tree in JSON.
    #[serde(default)]
    #[schemars(skip)]
    is_part: bool,
}

/// The members by which the reference takes `tree` as all that a product keeps of a document.
pub(crate) fn as_part(tree: &Value) -> [(&'static str, Value); 3] {
    [
        ("encoding", "json".into()),
        ("document", tree.to_string().into()),
        ("is_part", true.into()),
    ]
}

impl DocumentInput {
    pub(crate) fn bin(&self) -> Result<Option<BinSpelling>, Refusal> {
        Ok(self.bin.as_deref().map(str::parse).transpose()?)
    }

    /// The document with whatever faults it has.
    pub(crate) fn read(&self, spec: Spec) -> Result<Document, Refusal> {
        if self.is_part {
            let tree = serde_json::from_str(&self.document).unwrap_or_default();
            return Ok(Document::part_from_json(&tree, spec)?);
        }
        let options = ReadOptions::new(Some(spec), Some(self.encoding.parse()?), self.bin()?);
        Ok(Document::read(&self.document, &options)?)
    }

    /// The document, unless it has errors. Liberties and unknown nodes pass.
    pub(crate) fn read_sound(&self, spec: Spec) -> Result<Document, Refusal> {
        let document = self.read(spec)?;
        let errors = document
            .findings()
            .iter()
            .filter(|finding| finding.is_error() && finding.code != Code::UnknownNode);
        Refusal::unless_conforming(errors)?;
        Ok(document)
    }
}

/// The document in `input`, if it has one that can be read.
pub(crate) fn document_in(spec: Spec, input: &Value) -> Option<Document> {
    DocumentInput::deserialize(input).ok()?.read(spec).ok()
}

/// The tree of that document.
pub(crate) fn tree_in(spec: Spec, input: &Value) -> Option<Value> {
    Some(document_in(spec, input)?.to_json())
}

/// Reads the `document` that was written in answer to `input`.
pub(crate) fn read_back(input: &Value, document: &str) -> Option<Document> {
    let spec = spec_of(input)?;
    let (encoding, bin) = (&input["encoding"], &input["bin"]);
    let source = serde_json::json!({"encoding": encoding, "bin": bin, "document": document});
    document_in(spec, &source)
}

/// Reads canonical JSON that is already parsed.
pub(crate) fn read_tree(spec: Spec, tree: &Value) -> Result<Document, Refusal> {
    Ok(Document::from_json(tree, spec)?)
}

/// Whether two trees, read from or written to the document of `input`, mean the same.
pub(crate) fn same_tree(input: &Value, expected: &Value, actual: &Value) -> bool {
    let Some(schema) = spec_of(input).and_then(schema::of) else {
        return false;
    };
    let encoding = input["encoding"]
        .as_str()
        .and_then(|name| name.parse().ok());
    if encoding.map(Encoding::text_form) == Some(Encoding::Cp) {
        return ims::same_cp_tree(schema, expected, actual);
    }
    schema.same_tree(
        expected,
        actual,
        input["bin"].as_str().and_then(|bin| bin.parse().ok()),
    )
}
