//! Picks a case of an operation to show as its example.

use moconform_reports::Level;
use moconform_vectors::Answer;
use serde::Serialize;
use serde_json::{Value, json};

use crate::cases::PlannedCase;

use crate::ops::Op;

#[derive(Serialize)]
pub(super) struct Example {
    case: String,
    why: String,
    /// Lines of the protocol.
    pub(super) request: String,
    pub(super) reply: String,
}

/// The shortest accepted case, preferring one that decides the verdict and has a full answer.
pub(super) fn of(op: &Op, cases: &[PlannedCase<'_>]) -> Option<Example> {
    let own = cases.iter().filter(|case| case.about.op.name == op.name);
    let accepted = own.filter_map(|case| Some((case, expected(case)?)));
    let (case, expected) = accepted.min_by_key(|(case, expected)| {
        (
            case.about.level() != Level::Must,
            has_gap(expected),
            json!(*case.request.input).to_string().len(),
        )
    })?;
    let request = case.request_line();
    Some(Example {
        case: case.about.id.clone(),
        why: case.about.vector.why.clone(),
        request: request.to_string(),
        reply: json!({"id": request["id"], "ok": answer(case, expected)?}).to_string(),
    })
}

/// A case that may also be rejected would be a poor example.
fn expected<'c>(case: &PlannedCase<'c>) -> Option<&'c Value> {
    let allowed = &case.about.vector.allowed;
    let Some(Answer::Ok(first)) = allowed.first() else {
        return None;
    };
    let is_valid = allowed.iter().all(|answer| matches!(answer, Answer::Ok(_)));
    is_valid.then_some(first)
}

/// Where a vector only describes the answer, as for a written document, the reference gives one.
fn answer(case: &PlannedCase<'_>, expected: &Value) -> Option<Value> {
    if case.expectation.allows(&case.request.input, expected) {
        return Some(expected.clone());
    }
    Some(case.request.answer().ok()?.choice.to_json())
}

/// Whether some part is null, empty or zero, and so shows little.
fn has_gap(value: &Value) -> bool {
    match value {
        Value::Null => true,
        Value::Number(_) => *value == 0,
        Value::String(text) => text.bytes().all(|byte| byte == b'0'),
        Value::Array(items) => items.is_empty() || items.iter().any(has_gap),
        Value::Object(members) => members.is_empty() || members.values().any(has_gap),
        _ => false,
    }
}
