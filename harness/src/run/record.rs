//! Turns a case and its response into an entry of the report.

use moconform_reports::{self as reports, Outcome};
use moconform_vectors::Answer;
use serde_json::{Value, json};

use crate::cases::PlannedCase;
use crate::input::{DOCUMENT, TREE};
use crate::judge::judge;
use crate::members::visit_mut;
use crate::ops::document::read_back;
use crate::protocol::Reply;
use crate::session::{Loss, Response};
use crate::statement::Product;

/// A wrong reply is kept as evidence up to this size, so that a flood of them cannot fill the
/// memory.
const EVIDENCE_BYTES: usize = 256 << 10;

pub(crate) fn record(
    case: &PlannedCase<'_>,
    product: &Product,
    response: Response,
) -> reports::Case {
    let mut entry = entry(case, Outcome::Pass);
    match response {
        Ok(reply) => {
            let judged = judge(&case.request, product, &case.expectation, &reply);
            if judged.remark.is_none() {
                return entry;
            }
            entry.outcome = judged.outcome;
            let (actual, is_whole) = evidence(&reply);
            entry.reads_as = is_whole.then(|| written_tree(case, &reply)).flatten();
            entry.detail.actual = Some(actual);
            if judged.outcome == Outcome::Pass {
                entry.other_reason = judged.remark;
            } else if entry.is_decisive() {
                entry.detail.reason = judged.remark;
            } else {
                entry.detail.reason = judged.remark_without_obligation();
            }
        }
        Err(Loss {
            outcome,
            reason,
            stderr,
        }) => {
            (entry.outcome, entry.detail.reason, entry.detail.stderr) =
                (outcome, Some(reason), stderr);
        }
    }
    entry.detail.request = Some(case.request_line());
    let own = case.has_own_answers.then(|| case.expectation.to_stored());
    let allowed = own.as_ref().unwrap_or(&case.about.vector.allowed).iter();
    entry.detail.allowed = Vec::from_iter(allowed.map(|answer| as_asked(case, product, answer)));
    entry
}

/// An allowed answer without what the product does not keep or show, which is no part of its fault.
fn as_asked(case: &PlannedCase<'_>, product: &Product, answer: &Answer) -> Value {
    let mut answer = json!(answer);
    if let Some(ok) = answer.get_mut("ok").filter(|_| !product.lacks_nothing()) {
        let hidden = product.hidden(case.about.op);
        visit_mut("", ok, &mut |_, node| {
            if let Value::Object(members) = node {
                members.retain(|name, _| !hidden.contains(&name.as_str()));
            }
        });
        if let Some(tree) = ok.get_mut(TREE) {
            *tree = product.kept_of(case.about.spec, tree);
        }
    }
    answer
}

/// The tree of the document that the reply holds, for an operation that writes one.
fn written_tree(case: &PlannedCase<'_>, reply: &Reply) -> Option<Value> {
    let Reply::Ok(answer) = reply else {
        return None;
    };
    let document = read_back(&case.request.input, answer[DOCUMENT].as_str()?);
    Some(document.ok()?.to_json())
}

pub(super) fn skipped(case: &PlannedCase<'_>, reason: &str) -> reports::Case {
    let mut entry = entry(case, Outcome::Skipped);
    entry.detail.reason = Some(reason.to_owned());
    entry
}

pub(super) fn entry(case: &PlannedCase<'_>, outcome: Outcome) -> reports::Case {
    let about = &case.about;
    let mut entry = reports::Case::new(
        &about.id,
        about.spec.as_str(),
        about.op.name,
        about.level(),
        outcome,
    );
    entry.encoding = about.encoding.map(|encoding| encoding.to_string());
    entry.requirements.clone_from(&about.citation.requirements);
    entry.readings.clone_from(&about.vector.readings);
    entry.features = crate::names::texts(&case.features);
    entry.required = case.is_required;
    entry.why = about.why();
    entry
        .why
        .extend(case.notes.iter().flat_map(|note| [" ", note]));
    entry
}

/// What is kept of `reply`, and whether that is all.
fn evidence(reply: &Reply) -> (Value, bool) {
    let whole = json!(reply);
    let text = whole.to_string();
    if text.len() <= EVIDENCE_BYTES {
        return (whole, true);
    }
    let start = crate::protocol::excerpt(text.as_bytes());
    let note = json!({"too_long_to_keep": {"bytes": text.len(), "start": start}});
    (note, false)
}
