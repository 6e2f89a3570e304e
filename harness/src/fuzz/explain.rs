//! Points at what matters in a find: the faulty leaf of its input, and the wrong ones of its
//! answer.

use serde_json::{Value, json};

use crate::generate::FuzzCase;
use crate::members::ITEM_NAME;
use crate::protocol::excerpt;

const MOST_DIFFERENCES: usize = 5;

/// The node for which the reference rejects the input, with its value if the input has the node.
pub(super) fn faulty_leaf(case: &FuzzCase) -> Option<String> {
    let path = case.fault.as_ref()?.path.as_deref()?;
    let tree = case.source.tree();
    let value = tree.and_then(|tree| path.split('/').try_fold(tree, child));
    Some(match value {
        Some(value) => format!("{path} = {}", excerpt(value.to_string().as_bytes())),
        None => path.to_owned(),
    })
}

fn child<'v>(node: &'v Value, name: &str) -> Option<&'v Value> {
    match node {
        Value::Array(items) => items.iter().find(|item| item[ITEM_NAME] == name),
        _ => node.get(name),
    }
}

pub(super) fn differences(case: &FuzzCase, reply: Option<&Value>) -> Vec<String> {
    let allowed = Vec::from_iter(
        case.expectation
            .to_stored()
            .iter()
            .map(|answer| json!(answer)),
    );
    let all = reply.map(|reply| moconform_reports::differences(&allowed, reply));
    let shown = all.into_iter().flatten().take(MOST_DIFFERENCES);
    let lines = shown.map(|difference| {
        format!(
            "{} is {}, expected {}",
            difference.path,
            difference.actual.as_deref().unwrap_or("missing"),
            difference.expected.as_deref().unwrap_or("none")
        )
    });
    lines.collect()
}
