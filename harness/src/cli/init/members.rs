//! Lists the members of an input or an answer, from its JSON Schema.

use schemars::generate::SchemaSettings;
use schemars::{Schema, SchemaGenerator};
use serde::Serialize;
use serde_json::Value;

#[derive(Serialize)]
pub(super) struct Member {
    /// Such as `ue.available[].AccessId`. It ends in `?` if the member may be absent.
    pub(super) path: String,
    pub(super) kind: String,
    meaning: String,
}

/// Every member, each followed by its own.
pub(super) fn of(
    settings: SchemaSettings,
    describe: fn(&mut SchemaGenerator) -> Schema,
) -> Vec<Member> {
    let inlining = settings.with(|settings| settings.inline_subschemas = true);
    below("", describe(&mut inlining.into_generator()).as_value())
}

fn below(prefix: &str, object: &Value) -> Vec<Member> {
    let required = object["required"].as_array().map_or(&[][..], Vec::as_slice);
    let mut members = Vec::new();
    for (name, schema) in object["properties"].as_object().into_iter().flatten() {
        let is_required = required.iter().any(|other| other == name);
        let meaning = schema["description"].as_str().unwrap_or_default();
        members.push(Member {
            path: format!("{prefix}{name}{}", if is_required { "" } else { "?" }),
            kind: kind_of(schema),
            meaning: meaning.replace('\n', " ").replace('|', "\\|"),
        });
        members.extend(below(&format!("{prefix}{name}."), schema));
        members.extend(below(&format!("{prefix}{name}[]."), &schema["items"]));
    }
    members
}

fn kind_of(schema: &Value) -> String {
    let kinds = match &schema["type"] {
        Value::Array(kinds) => kinds.as_slice(),
        kind => std::slice::from_ref(kind),
    };
    let words = kinds.iter().map(|kind| match kind.as_str() {
        Some("array") => format!("array of {}", kind_of(&schema["items"])),
        kind => kind.unwrap_or("any").into(),
    });
    Vec::from_iter(words).join(" or ")
}
