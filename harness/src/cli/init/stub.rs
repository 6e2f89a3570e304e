//! Describes one operation for the templates: its function's name, its members and its example.

use schemars::generate::SchemaSettings;
use serde::Serialize;

use super::example::{self, Example};
use super::members::{self, Member};
use crate::cases::PlannedCase;
use crate::ops::Op;

#[derive(Serialize)]
pub(super) struct Stub {
    pub(super) name: &'static str,
    snake_case: String,
    camel_case: String,
    is_claimed: bool,
    /// What stands above its function.
    comment: String,
    summary: String,
    input: Vec<Member>,
    output: Vec<Member>,
    pub(super) example: Option<Example>,
}

impl Stub {
    pub(super) fn new(op: &Op, is_claimed: bool, cases: &[PlannedCase<'_>]) -> Self {
        let input = members::of(SchemaSettings::default(), op.input_schema);
        let output = members::of(SchemaSettings::default().for_serialize(), op.output_schema);
        Self {
            name: op.name,
            snake_case: op.name.replace('.', "_"),
            camel_case: camel_case(op.name),
            is_claimed,
            comment: comment(op, &input, &output),
            summary: without_links(op.summary.trim_end()),
            input,
            output,
            example: example::of(op, cases),
        }
    }
}

/// The first sentence of the operation's summary.
pub(super) fn purpose(op: &Op) -> String {
    let summary = without_links(op.summary).replace('\n', " ");
    let sentence = summary.split(". ").next().unwrap_or_default();
    sentence.trim_end_matches(['.', ' ']).into()
}

fn comment(op: &Op, input: &[Member], output: &[Member]) -> String {
    let mut gets = vec!["spec".to_owned()];
    gets.extend(outermost(input).map(|member| member.path.clone()));
    let returns: Vec<_> = outermost(output)
        .map(|member| format!("{} ({})", member.path, member.kind))
        .collect();
    let returns = if returns.is_empty() {
        "an empty object if the input is valid, and else a rejection".into()
    } else {
        returns.join(", ")
    };
    let (purpose, gets) = (purpose(op), gets.join(", "));
    format!("{purpose}.\nGets {gets}.\nReturns {returns}.")
}

fn outermost(members: &[Member]) -> impl Iterator<Item = &Member> {
    members.iter().filter(|member| !member.path.contains('.'))
}

fn camel_case(name: &str) -> String {
    let mut words = name.split(['.', '_']);
    let mut joined = words.next().unwrap_or_default().to_owned();
    for mut letters in words.map(str::chars) {
        joined.extend(letters.next().map(|first| first.to_ascii_uppercase()));
        joined.extend(letters);
    }
    joined
}

/// A project does not hold the pages of the manual that a summary links to.
fn without_links(markdown: &str) -> String {
    let link = markdown
        .split_once("](")
        .and_then(|(before, rest)| Some((before.rsplit_once('[')?, rest.split_once(')')?.1)));
    match link {
        Some(((before, text), after)) => format!("{before}{text}{}", without_links(after)),
        None => markdown.into(),
    }
}
