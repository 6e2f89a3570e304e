//! The JSON Schemas of the messages and of each operation, from their types.

use schemars::{JsonSchema, Schema, SchemaGenerator};
use serde_json::{Value, json};

use super::{Greeting, Hello, ReplyLine, RequestLine};
use crate::names::texts;
use crate::ops;

/// Each schema with its file name.
pub(crate) fn schema_files() -> Vec<(String, Value)> {
    let mut files = vec![
        file("request", RequestLine::<Value>::json_schema),
        file("reply", ReplyLine::json_schema),
        file("ops/hello.input", Greeting::json_schema),
        file("ops/hello.output", Hello::json_schema),
    ];
    for op in ops::all() {
        let (name, mut input) = file(&format!("ops/{}.input", op.name), op.input_schema);
        // Every input has `spec`, so the operations' own types leave it out.
        input["properties"]["spec"] =
            json!({"description": "The spec to answer by.", "enum": texts(op.specs)});
        let mut required = input["required"].as_array().cloned().unwrap_or_default();
        required.insert(0, json!("spec"));
        input["required"] = required.into();
        let output = file_by(
            ops::output_generator(),
            &format!("ops/{}.output", op.name),
            op.output_schema,
        );
        files.extend([(name, input), output]);
    }
    files
}

type Describe = fn(&mut SchemaGenerator) -> Schema;

fn file(name: &str, describe: Describe) -> (String, Value) {
    file_by(SchemaGenerator::default(), name, describe)
}

fn file_by(mut generator: SchemaGenerator, name: &str, describe: Describe) -> (String, Value) {
    let mut root = json!({
        "$schema": generator.settings().meta_schema,
        "title": name.trim_start_matches("ops/"),
    });
    for (keyword, value) in std::mem::take(describe(&mut generator).ensure_object()) {
        root[keyword] = value;
    }
    let definitions = generator.take_definitions(true);
    if !definitions.is_empty() {
        root["$defs"] = definitions.into();
    }
    (format!("{name}.schema.json"), root)
}
