//! The edits that a bug makes to a request on its way in, or to a reply on its way out.

use crate::request::Request;
use moconform::{Reply, Value, json};

pub(super) fn edit_input(request: &Request, edit: impl FnOnce(&mut Value)) -> Request {
    let mut input = request.input.clone();
    edit(&mut input);
    Request::new(&request.op, &input)
}

/// Edits the text that a parser gets: a document, its commands or a header value.
pub(super) fn edit_source(request: &Request, edit: impl Fn(&str) -> String) -> Request {
    edit_input(request, |input| {
        for member in ["document", "commands", "value"] {
            if let Some(Value::String(source)) = input.get_mut(member) {
                *source = edit(source.as_str());
            }
        }
    })
}

/// An object that the edit leaves alone keeps its text.
pub(super) fn edit_object(request: &Request, edit: impl FnOnce(&mut Value)) -> Request {
    let mut tree = request.tree().clone();
    edit(&mut tree);
    edit_input(request, |input| {
        if tree == *request.tree() {
            return;
        }
        if input.get("tree").is_some() {
            input["tree"] = tree;
        } else {
            input["encoding"] = json!("json");
            input["document"] = json!(tree.to_string());
        }
    })
}

pub(super) fn edit_answer(mut reply: Reply, edit: impl FnOnce(&mut Value)) -> Reply {
    if let Reply::Ok(answer) = &mut reply {
        edit(answer);
    }
    reply
}

/// `source` without each stretch from `open` to `close`.
pub(super) fn cut(source: &str, open: &str, close: &str) -> String {
    let mut kept = String::new();
    let mut rest = source;
    while let Some((before, inside)) = rest.split_once(open) {
        let Some((_, after)) = inside.split_once(close) else {
            break;
        };
        kept.push_str(before);
        rest = after;
    }
    kept.push_str(rest);
    kept
}
