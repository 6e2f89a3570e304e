//! Puts what an experiment showed into words, and makes its witness.

use std::fmt::Write;

use moconform_reports::{Outcome, Witness};
use serde_json::{Value, json};

use super::change::Change;
use super::facts::{Facts, short};
use super::lab::Experiment;
use super::neighbour::{Neighbour, is_long};
use crate::input::Input;
use crate::members::ITEM_NAME;
use crate::ops::Request;
use crate::ops::binary::{PACKED, readable};
use crate::protocol::{Reply, excerpt};

/// What the product does, after the names of the operations.
pub(super) fn heading(failure: &Experiment, neighbour: Option<&Neighbour>) -> String {
    let deed = Facts::of(failure).deed;
    let manner = failure.entry.manner();
    let mut heading = match (neighbour, deed) {
        // The fault in the input says it all.
        (_, Some(deed)) if !failure.is_valid() => deed,
        (Some(neighbour), deed) => beside(failure, neighbour, deed.as_deref().unwrap_or(manner)),
        (None, Some(deed)) => deed,
        (None, None) => format!("{manner}, and no request near it passes"),
    };
    heading.extend(
        failure
            .entry
            .message()
            .map(|said| format!(", saying: {}", excerpt(said.as_bytes()))),
    );
    heading
}

fn beside(failure: &Experiment, neighbour: &Neighbour, deed: &str) -> String {
    let Neighbour {
        passes,
        change,
        moved,
    } = neighbour;
    let rejects = matches!(failure.reply, Some(Reply::Reject(_)));
    let decides = failure.case.form.op.decides && failure.entry.outcome == Outcome::Fail;
    let is_unmoved = decides && failure.reply == passes.reply;
    match (change, moved) {
        (Change::Spelling(Some(name)), _) => {
            format!("{deed} in the spelling `{name}`, but not in the plain one")
        }
        (Change::Spelling(None), _) => {
            format!("{deed} in this document, but not if it is written plainly")
        }
        (Change::Encoding { from, to }, _) => format!("{deed} in {from}, but not in {to}"),
        (Change::Bin(bin), _) => {
            let own = failure.variant.writing.bin;
            format!("{deed} with `bin` as {own}, and passes with {bin}: state that in hello")
        }
        (Change::Characters(kind), Some((leaf, old, _))) => {
            format!(
                "{deed} where {} has {}, as {} does",
                name(leaf),
                kind.in_words(),
                value(old)
            )
        }
        (_, Some((_, old, _))) if is_long(old) => deed.into(),
        (_, Some((leaf, old, new))) => {
            let (leaf, old, new) = (name(leaf), value(old), value(new));
            match (rejects, is_unmoved) {
                (true, _) => format!("rejects {leaf} {old}, but accepts {new}"),
                (_, true) => format!("takes {leaf} {old} as if it were {new}"),
                _ => format!("{deed} where {leaf} is {old}, but not where it is {new}"),
            }
        }
        (removal, None) if is_unmoved => format!("ignores {}", removed(removal)),
        (removal, None) => format!("{deed} where there is {}", removed(removal)),
    }
}

fn removed(change: &Change) -> String {
    match change {
        Change::Nodes(subject) => subject.in_words(),
        Change::Member(name, _) => name.clone(),
        _ => String::new(),
    }
}

fn name(leaf: &str) -> &str {
    if leaf == ITEM_NAME {
        "the name of an item"
    } else {
        leaf
    }
}

fn value(value: &Value) -> String {
    short(&value.to_string())
}

pub(super) fn witness(
    earlier: &[&Request],
    failure: &Experiment,
    passes: Option<&Experiment>,
) -> Witness {
    let fails = [earlier, &[&failure.case.request]].concat();
    let mut witness = Witness::default();
    witness.fails = fails.iter().copied().map(line).collect();
    witness.fails_as_text = Vec::from_iter(fails.iter().copied().map(as_text)).join("and then\n");
    if let Some(passes) = passes {
        witness.passes = vec![line(&passes.case.request)];
        witness.passes_as_text = as_text(&passes.case.request);
        witness.change =
            first_change(&failure.variant.source, &passes.variant.source).unwrap_or_default();
    }
    witness.detail = failure.entry.detail.clone();
    witness.reads_as = Facts::of(failure).reads_as;
    witness
}

fn line(Request { op, input }: &Request) -> Value {
    json!({"op": op.name, "input": **input})
}

/// What was sent, with documents as their lines, WBXML as XML, and a line for each other leaf.
fn as_text(Request { op, input }: &Request) -> String {
    let mut members = json!(**input);
    let documents = PACKED.map(|member| {
        members
            .as_object_mut()
            .and_then(|all| all.shift_remove(member))?;
        let text = readable(input, member)?;
        let tree = serde_json::from_str::<Value>(&text)
            .ok()
            .filter(Value::is_object);
        Some(format!(
            "{member}:\n{}\n",
            tree.map_or(text.trim_end().into(), |it| format!("{it:#}"))
        ))
    });
    let mut text = format!("op = {}\n", op.name);
    for (path, leaf) in leaves(&members) {
        let _ = writeln!(text, "{path} = {leaf}");
    }
    text + &String::from_iter(documents.into_iter().flatten())
}

/// Each leaf with its path. An item goes by its name, or else by its position.
fn leaves(node: &Value) -> Vec<(String, &Value)> {
    let children = match node {
        Value::Object(members) => {
            Vec::from_iter(members.iter().map(|(name, it)| (name.clone(), it)))
        }
        Value::Array(items) => Vec::from_iter(items.iter().enumerate().map(|(at, item)| {
            (
                item[ITEM_NAME].as_str().map_or(at.to_string(), Into::into),
                item,
            )
        })),
        _ => Vec::new(),
    };
    if children.is_empty() {
        return vec![(String::new(), node)];
    }
    let below = children
        .into_iter()
        .filter(|(name, _)| name != ITEM_NAME)
        .flat_map(|(name, child)| {
            let each = leaves(child).into_iter();
            each.map(move |(path, leaf)| {
                (
                    [&*name, &path].join("/").trim_end_matches('/').to_owned(),
                    leaf,
                )
            })
        });
    below.collect()
}

/// The first leaf in which two inputs differ.
fn first_change(fails: &Input, passes: &Input) -> Option<String> {
    let [fails, passes] = [fails, passes].map(|input| json!([input.tree(), input.members]));
    let others = leaves(&passes);
    leaves(&fails).into_iter().find_map(|(path, old)| {
        let new = others
            .iter()
            .find(|(other, _)| *other == path)
            .map(|(_, new)| *new);
        let then = new.map_or("without it".into(), |new| format!("with {}", value(new)));
        let place = path.split_once('/')?.1;
        (new != Some(old)).then(|| format!("{place}: fails with {}, passes {then}", value(old)))
    })
}
