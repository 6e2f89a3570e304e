//! The members that carry a management object, and how two trees compare.

use moconform_reference::{BinSpelling, Code, Document, ReadOptions, Spec};
use schemars::JsonSchema;
use serde::Deserialize;
use serde_json::Value;

use super::Refusal;

pub(crate) const MO_SPECS: &[Spec] = Spec::OBJECTS;
pub(crate) const ANDSF_SPECS: &[Spec] = Spec::AndsfR9.onward();

#[derive(Deserialize, JsonSchema)]
pub(crate) struct DocumentInput {
    /// `json`, `tnds`, `syncml`, `xml` or `cp`.
    encoding: String,
    /// The whole document.
    document: String,
    /// How its `bin` leaves are spelled in XML: `bits`, `hex`, `b64` or `b64-left`.
    bin: Option<String>,
}

impl DocumentInput {
    pub(crate) fn bin(&self) -> Result<Option<BinSpelling>, Refusal> {
        Ok(self.bin.as_deref().map(str::parse).transpose()?)
    }

    /// The document with whatever faults it has.
    pub(crate) fn read(&self, spec: Spec) -> Result<Document, Refusal> {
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

/// Reads canonical JSON that is already parsed.
pub(crate) fn read_tree(spec: Spec, tree: &Value) -> Result<Document, Refusal> {
    Ok(Document::from_json(tree, spec)?)
}

/// Compares canonical JSON. Members are in any order, and an item's name counts only where both sides give one.
pub(crate) fn same_tree(left: &Value, right: &Value) -> bool {
    match (left, right) {
        (Value::Array(left), Value::Array(right)) => {
            left.len() == right.len()
                && left
                    .iter()
                    .zip(right)
                    .all(|(left, right)| same_tree(left, right))
        }
        (Value::Object(left), Value::Object(right)) => {
            left.iter().all(|(key, value)| {
                right
                    .get(key)
                    .map_or(key == "@name", |other| same_tree(value, other))
            }) && right
                .keys()
                .all(|key| key == "@name" || left.contains_key(key))
        }
        _ => left == right,
    }
}
