//! The input of an operation.

use std::str::FromStr;

use moconform_reference::{BinSpelling, Encoding, Spec, UnknownName};
use serde::ser::{Serialize, SerializeMap, Serializer};
use serde_json::{Map, Value, json};

pub(crate) const TREE: &str = "tree";
pub(crate) const DOCUMENT: &str = "document";
pub(crate) const COMMANDS: &str = "commands";
/// The members, beside the document, that hold a message in XML or WBXML.
pub(crate) const MESSAGES: [&str; 2] = [COMMANDS, "cp"];

/// The management object of an input.
#[derive(Clone, Debug, PartialEq)]
pub(crate) enum Object {
    Absent,
    /// Canonical JSON. With an encoding the product has to write it; without one, the harness.
    Tree(Value),
    /// WBXML is in Base64.
    Document(String),
    /// All that a product keeps of a tree. Only the reference is asked this, and never on the wire.
    Part(Value),
}

#[derive(Clone, Debug, PartialEq)]
pub(crate) struct Input {
    pub(crate) spec: Spec,
    pub(crate) encoding: Option<Encoding>,
    pub(crate) bin: Option<BinSpelling>,
    pub(crate) object: Object,
    /// A JSON object of the other members, which the operation reads into its own type.
    pub(crate) members: Value,
}

impl Input {
    pub(crate) fn new(spec: Spec, members: Value) -> Self {
        Self {
            spec,
            encoding: None,
            bin: None,
            object: Object::Absent,
            members,
        }
    }

    pub(crate) fn with_tree(spec: Spec, tree: Value, members: Value) -> Self {
        Self {
            object: Object::Tree(tree),
            ..Self::new(spec, members)
        }
    }

    /// Reads the `members` of an operation that takes a document or, if it `writes`, a tree.
    pub(crate) fn parse(
        spec: Spec,
        mut members: Map<String, Value>,
        writes: bool,
    ) -> Result<Self, String> {
        let document = (!writes).then(|| take_text(&mut members, DOCUMENT));
        let object = match document.transpose()?.flatten() {
            Some(document) => Object::Document(document),
            None => (members.shift_remove(TREE)).map_or(Object::Absent, Object::Tree),
        };
        Ok(Self {
            spec,
            encoding: take_name(&mut members, "encoding")?,
            bin: take_name(&mut members, "bin")?,
            object,
            members: members.into(),
        })
    }

    pub(crate) fn tree(&self) -> Option<&Value> {
        match &self.object {
            Object::Tree(tree) => Some(tree),
            _ => None,
        }
    }

    pub(crate) fn tree_mut(&mut self) -> Option<&mut Value> {
        match &mut self.object {
            Object::Tree(tree) => Some(tree),
            _ => None,
        }
    }

    /// The document, or another member that is a string.
    pub(crate) fn text(&self, member: &str) -> Option<&str> {
        match &self.object {
            Object::Document(document) if member == DOCUMENT => Some(document),
            _ => self.members[member].as_str(),
        }
    }

    pub(crate) fn set_text(&mut self, member: &str, text: String) {
        match member {
            DOCUMENT => self.object = Object::Document(text),
            _ => self.members[member] = text.into(),
        }
    }

    pub(crate) fn is_binary(&self) -> bool {
        self.encoding.is_some_and(Encoding::is_binary)
    }

    /// Its JSON without `spec`, as a vector holds it.
    pub(crate) fn to_stored(&self) -> Map<String, Value> {
        let mut members = std::mem::take(json!(self).as_object_mut().expect("it is an object"));
        members.shift_remove("spec");
        members
    }
}

fn take_text(members: &mut Map<String, Value>, member: &str) -> Result<Option<String>, String> {
    let value = members.shift_remove(member).unwrap_or_default();
    serde_json::from_value(value).map_err(|error| format!("`{member}`: {error}"))
}

fn take_name<T: FromStr<Err = UnknownName>>(
    members: &mut Map<String, Value>,
    member: &str,
) -> Result<Option<T>, String> {
    let name = take_text(members, member)?.map(|name| name.parse());
    name.transpose().map_err(|error| format!("{error}"))
}

impl Serialize for Input {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        let mut map = serializer.serialize_map(None)?;
        map.serialize_entry("spec", self.spec.as_str())?;
        if let Some(encoding) = self.encoding {
            map.serialize_entry("encoding", encoding.as_str())?;
        }
        match &self.object {
            Object::Absent => {}
            Object::Tree(tree) | Object::Part(tree) => map.serialize_entry(TREE, tree)?,
            Object::Document(document) => map.serialize_entry(DOCUMENT, document)?,
        }
        for (name, member) in self.members.as_object().into_iter().flatten() {
            map.serialize_entry(name, member)?;
        }
        if let Some(bin) = self.bin {
            map.serialize_entry("bin", bin.as_str())?;
        }
        map.end()
    }
}
