//! Writes docs/operations.md from the operations' declarations, and holds the page to them.

use std::collections::BTreeMap;
use std::fmt::Write;

use schemars::{Schema, SchemaGenerator};
use serde_json::Value;

use super::{DocumentUse, Op};

const INTRODUCTION: &str = "\
# Operations

<!-- Generated from harness/src/ops. To rewrite it: MOCONFORM_UPDATE=1 cargo test -->

Every input also has `spec`. An operation on a document also has `encoding`, `document` and `bin`, as
[Writing an adapter](adapters.md#claims) describes. A member marked `?` may be absent. `moconform list --op OP` lists an
operation's cases, `moconform show ID` prints one whole, and `moconform export DIR` writes these shapes as JSON Schemas.
";

fn page() -> String {
    let (mut inputs, mut outputs) = (SchemaGenerator::default(), super::output_generator());
    let links: Vec<_> = super::all()
        .map(|op| format!("[`{}`](#{})", op.name, op.name.replace('.', "")))
        .collect();
    let mut page = format!("{INTRODUCTION}\n{}\n", links.join(", "));
    for op in super::all() {
        let (input, output) = (
            (op.input_schema)(&mut inputs),
            (op.output_schema)(&mut outputs),
        );
        page += &operation(op, &input, &output);
    }
    page += "\n## Types\n";
    let types = outputs
        .take_definitions(false)
        .into_iter()
        .chain(inputs.take_definitions(false));
    for (name, schema) in types.collect::<BTreeMap<_, _>>() {
        let _ = write!(page, "\n### {name}\n\n");
        if schema["description"].is_string() {
            let _ = write!(page, "{}\n\n", description(&schema));
        }
        match rows(&schema)
            .map(|row| format!("| {row}\n"))
            .collect::<String>()
        {
            rows if rows.is_empty() => page += &format!("{}\n", type_of(&schema)),
            rows => page += &format!("| Member | Type | Meaning |\n|---|---|---|\n{rows}"),
        }
    }
    page
}

fn operation(op: &Op, input: &Schema, output: &Schema) -> String {
    let specs: Vec<_> = op.specs.iter().map(|spec| format!("`{spec}`")).collect();
    let reads = op.document == DocumentUse::Reads;
    let inputs = rows(input.as_value())
        .filter(|row| !(reads && is_document_member(row)))
        .map(|row| format!("| input | {row}\n"));
    let table: String = inputs
        .chain(rows(output.as_value()).map(|row| format!("| `ok` | {row}\n")))
        .collect();
    let head = if table.is_empty() {
        ""
    } else {
        "\n| In | Member | Type | Meaning |\n|---|---|---|---|\n"
    };
    let document = if reads { " It takes a document." } else { "" };
    let empty = if rows(output.as_value()).next().is_none() {
        " The answer is `{}`."
    } else {
        ""
    };
    format!(
        "\n## {}\n\n{}\n\nSpecs: {}.{document}{empty}\n{head}{table}",
        op.name,
        op.summary.trim_end(),
        specs.join(", ")
    )
}

fn rows(object: &Value) -> impl Iterator<Item = String> {
    object["properties"]
        .as_object()
        .into_iter()
        .flatten()
        .map(|(name, member)| {
            let required = object["required"]
                .as_array()
                .is_some_and(|names| names.iter().any(|other| other == name));
            let meaning = description(member).replace('\n', " ").replace('|', "\\|");
            format!(
                "`{name}`{} | {} | {meaning} |",
                if required { "" } else { "?" },
                type_of(member)
            )
        })
}

fn description(schema: &Value) -> &str {
    schema["description"].as_str().unwrap_or_default()
}

fn type_of(schema: &Value) -> String {
    if let Some(name) = schema["$ref"]
        .as_str()
        .and_then(|path| path.rsplit('/').next())
    {
        format!("[{name}](#{})", name.to_lowercase())
    } else if let Some(choices) = schema["anyOf"].as_array().or(schema["oneOf"].as_array()) {
        either(choices, &type_of)
    } else if let Some(values) = schema["enum"].as_array() {
        either(values, &|value| format!("`{value}`"))
    } else if let Some(value) = schema.get("const") {
        format!("`{value}`")
    } else {
        schema["type"].as_array().map_or_else(
            || plain_type(schema, &schema["type"]),
            |kinds| either(kinds, &|kind| plain_type(schema, kind)),
        )
    }
}

fn is_document_member(row: &str) -> bool {
    ["`encoding`", "`document`", "`bin`"]
        .iter()
        .any(|name| row.starts_with(name))
}

fn plain_type(schema: &Value, kind: &Value) -> String {
    match kind.as_str().unwrap_or("any") {
        "array" => format!("array of {}", type_of(&schema["items"])),
        kind => kind.to_owned(),
    }
}

fn either(choices: &[Value], name: &dyn Fn(&Value) -> String) -> String {
    choices.iter().map(name).collect::<Vec<_>>().join(" or ")
}

#[test]
fn the_manual_is_current() {
    let path = concat!(env!("CARGO_MANIFEST_DIR"), "/../docs/operations.md");
    if std::env::var_os("MOCONFORM_UPDATE").is_some() {
        std::fs::write(path, page()).unwrap();
    }
    assert!(
        std::fs::read_to_string(path).unwrap() == page(),
        "{path} is stale; run with MOCONFORM_UPDATE=1"
    );
}
