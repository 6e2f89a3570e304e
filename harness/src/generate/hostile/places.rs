//! The places in an input, and in a text, that can be mutated.

use std::ops::Range;

use arbitrary::Unstructured;
use serde_json::Value;

use crate::draw::Draw;

/// The members that say what is asked, in words of the protocol. No product ever sees them.
const OF_THE_PROTOCOL: [&str; 9] = [
    "/spec",
    "/encoding",
    "/bin",
    "/leaf",
    "/sender",
    "/request",
    "/access",
    "/ip_can",
    "/voice_domain",
];

/// The members that hold a format of their own.
const FORMATS: [&str; 5] = ["/document", "/commands", "/cp", "/value", "/message"];

pub(super) fn is_in_tree(pointer: &str) -> bool {
    pointer.starts_with("/tree/")
}

pub(super) fn is_format(pointer: &str) -> bool {
    FORMATS.contains(&pointer)
}

pub(super) fn last_step(pointer: &str) -> &str {
    pointer.rsplit('/').next().unwrap_or_default()
}

/// The JSON pointer of each part of `input` that `fits`, a parent before its children.
pub(super) fn pointers(input: &Value, fits: impl Fn(&str, &Value) -> bool) -> Vec<String> {
    let mut found = Vec::new();
    collect(input, "", &fits, &mut found);
    found
}

fn collect(
    node: &Value,
    pointer: &str,
    fits: &impl Fn(&str, &Value) -> bool,
    found: &mut Vec<String>,
) {
    if OF_THE_PROTOCOL.contains(&pointer) {
        return;
    }
    if fits(pointer, node) {
        found.push(pointer.to_owned());
    }
    for (at, item) in node.as_array().into_iter().flatten().enumerate() {
        collect(item, &format!("{pointer}/{at}"), fits, found);
    }
    for (name, member) in node.as_object().into_iter().flatten() {
        collect(member, &format!("{pointer}/{name}"), fits, found);
    }
}

pub(super) fn any_of(u: &mut Unstructured<'_>, mut pointers: Vec<String>) -> Option<String> {
    (!pointers.is_empty()).then(|| pointers.swap_remove(u.index(pointers.len())))
}

/// A string outside the tree: mostly one that holds a format, if there is one.
pub(super) fn any_text(u: &mut Unstructured<'_>, input: &Value) -> Option<String> {
    let mut texts = pointers(input, |at, node| node.is_string() && !is_in_tree(at));
    if u.chance(85) && texts.iter().any(|at| is_format(at)) {
        texts.retain(|at| is_format(at));
    }
    any_of(u, texts)
}

pub(super) fn boundary(u: &mut Unstructured<'_>, text: &str) -> usize {
    let at = u.index(text.len() + 1);
    boundary_before(text, at)
}

fn boundary_before(text: &str, at: usize) -> usize {
    let mut earlier = (0..=at.min(text.len())).rev();
    earlier.find(|&at| text.is_char_boundary(at)).unwrap_or(0)
}

/// A stretch of at most `longest` bytes, as often short as long.
pub(super) fn piece(u: &mut Unstructured<'_>, text: &str, longest: i64) -> Range<usize> {
    let start = boundary(u, text);
    start..boundary_before(text, start + u.edgy(1..=longest) as usize)
}

/// A run of letters and digits, which may be empty. In markup it is no part of a tag's name.
pub(super) fn word(u: &mut Unstructured<'_>, text: &str) -> Range<usize> {
    let mut at = boundary(u, text);
    if text.starts_with('<') {
        let openers = ["<Data>", "<CmdID>", "<LocURI>", "value=\""];
        let starts = openers.map(|opener| Some(at + text[at..].find(opener)? + opener.len()));
        at = starts.into_iter().flatten().min().unwrap_or(at);
    }
    let start = text[..at].trim_end_matches(char::is_alphanumeric).len();
    start..text.len() - text[at..].trim_start_matches(char::is_alphanumeric).len()
}
