//! A vector file as it is written, where a vector need not name every release in which it holds.

use std::collections::BTreeMap;

use schemars::JsonSchema;
use serde::{Deserialize, Serialize};
use serde_json::{Map, Value};

use crate::{Answer, Citation, Vector, releases};

/// Before this format, a vector holds only in the specs that it names.
const CARRIES_FORWARD_SINCE: u32 = 2;

/// A file of vectors.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize, JsonSchema)]
#[serde(try_from = "StoredFile", into = "StoredFile")]
pub struct VectorFile {
    /// The version of the file format.
    pub format: u32,
    /// The vectors.
    pub vectors: Vec<Vector>,
}

impl VectorFile {
    /// A file in the current format.
    pub fn new(vectors: Vec<Vector>) -> Self {
        Self {
            format: crate::FORMAT,
            vectors,
        }
    }
}

/// A file of vectors.
#[derive(Serialize, Deserialize, JsonSchema)]
#[serde(deny_unknown_fields)]
#[schemars(rename = "VectorFile")]
struct StoredFile {
    /// The version of the file format.
    #[schemars(range(min = 1, max = crate::FORMAT))]
    format: u32,
    /// The vectors.
    vectors: Vec<StoredVector>,
}

/// One input and every answer that the standard allows for it.
#[derive(Serialize, Deserialize, JsonSchema)]
#[serde(deny_unknown_fields)]
#[schemars(rename = "Vector")]
struct StoredVector {
    /// A stable name. The id of a case is the spec, a slash and this name.
    #[schemars(regex(pattern = "^[a-z0-9-]+(/[a-z0-9-]+)*$"))]
    id: String,
    /// The operation, such as `andsf.select`.
    op: String,
    /// The specs in which the vector holds. From format 2 on it holds in their later releases too.
    specs: BTreeMap<String, Citation>,
    /// The last release in which it holds: one of `specs`. Absent if it holds in all later ones.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    until: Option<String>,
    /// The readings that the answer relies on. Required when any level is `reading`.
    #[serde(default, skip_serializing_if = "Vec::is_empty")]
    readings: Vec<String>,
    /// Why the answer is right.
    why: String,
    /// The only encodings in which the input's `tree` is rendered. Absent means all. Unless the
    /// vector is `generated`, each brings its form in WBXML.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    encodings: Option<Vec<String>>,
    /// The only `bin` spellings to which the document applies. Absent means all.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    bin: Option<Vec<String>>,
    /// The input without `spec`. Loading replaces a member `K_file` by `K`, the text of that file.
    /// The hex listing in a file `*.wbxml.hex` becomes Base64.
    input: Map<String, Value>,
    /// Every allowed answer.
    #[schemars(length(min = 1))]
    allowed: Vec<Answer>,
    /// True when the fuzzer saved the vector. It then need not cite a requirement or a reading.
    #[serde(default, skip_serializing_if = "std::ops::Not::not")]
    generated: bool,
}

impl TryFrom<StoredFile> for VectorFile {
    type Error = String;

    fn try_from(StoredFile { format, vectors }: StoredFile) -> Result<Self, String> {
        let vectors = vectors.into_iter().map(|stored| stored.load(format));
        Ok(Self {
            format,
            vectors: vectors.collect::<Result<_, _>>()?,
        })
    }
}

impl From<VectorFile> for StoredFile {
    fn from(VectorFile { format, vectors }: VectorFile) -> Self {
        let vectors = vectors.into_iter();
        let vectors = vectors.map(|vector| StoredVector::new(vector, format));
        Self {
            format,
            vectors: vectors.collect(),
        }
    }
}

impl StoredVector {
    fn new(vector: Vector, format: u32) -> Self {
        Self {
            until: releases::last_of(&vector.specs).filter(|_| format >= CARRIES_FORWARD_SINCE),
            id: vector.id,
            op: vector.op,
            specs: vector.specs,
            readings: vector.readings,
            why: vector.why,
            encodings: vector.encodings,
            bin: vector.bin,
            input: vector.input,
            allowed: vector.allowed,
            generated: vector.generated,
        }
    }

    fn load(mut self, format: u32) -> Result<Vector, String> {
        if format >= CARRIES_FORWARD_SINCE {
            releases::carry_forward(&mut self.specs, self.until.as_deref());
        }
        if let Some(until) = self.until.filter(|until| !self.specs.contains_key(until)) {
            let id = self.id;
            return Err(format!(
                "vector {id:?}: `until` is {until:?}, a spec in which it does not hold"
            ));
        }
        Ok(Vector {
            id: self.id,
            op: self.op,
            specs: self.specs,
            readings: self.readings,
            why: self.why,
            encodings: self.encodings,
            bin: self.bin,
            input: self.input,
            allowed: self.allowed,
            generated: self.generated,
        })
    }
}
