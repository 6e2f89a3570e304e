//! Turns a case and its response into an entry of the report.

use moconform_reports::{self as reports, Outcome};
use moconform_vectors::Answer;
use serde_json::{Value, json};

use crate::cases::Case;
use crate::judge::{Judgement, judge, without_obligation};
use crate::ops::document::read_back;
use crate::protocol::Reply;
use crate::session::{Loss, Response};
use crate::statement::Statement;

/// A wrong reply is kept as evidence up to this size, so that a flood of them cannot fill the
/// memory.
const EVIDENCE_BYTES: usize = 256 << 10;

pub(crate) fn record(case: &Case<'_>, statement: &Statement, response: Response) -> reports::Case {
    let about = &case.about;
    let mut entry = entry(case, Outcome::Pass);
    match response {
        Ok(reply) => {
            let Judgement { outcome, remark } = judge(
                about.op,
                statement,
                &case.input,
                &about.vector.allowed,
                &reply,
            );
            let Some(remark) = remark else { return entry };
            entry.outcome = outcome;
            let actual = evidence(&reply);
            entry.reads_as = written_tree(case, &actual);
            entry.detail.actual = Some(actual);
            if outcome == Outcome::Pass {
                entry.other_reason = Some(remark);
            } else if entry.is_decisive() {
                entry.detail.reason = Some(remark);
            } else {
                entry.detail.reason = Some(without_obligation(remark));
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
    entry.detail.request = Some(json!(case.request()));
    let allowed = about.vector.allowed.iter();
    entry.detail.allowed = Vec::from_iter(allowed.map(|answer| as_asked(case, statement, answer)));
    entry
}

/// An allowed answer without what the product does not keep or show, which is no part of its fault.
fn as_asked(case: &Case<'_>, statement: &Statement, answer: &Answer) -> Value {
    let mut answer = json!(answer);
    if let Some(ok) = answer.get_mut("ok").filter(|_| !statement.lacks_nothing()) {
        remove_members(ok, &statement.hidden(case.about.op));
        if let Some(tree) = ok.get_mut("tree") {
            *tree = statement.kept_of(case.about.spec, tree);
        }
    }
    answer
}

fn remove_members(value: &mut Value, names: &[&str]) {
    match value {
        Value::Array(items) => (items.iter_mut()).for_each(|item| remove_members(item, names)),
        Value::Object(members) => {
            members.retain(|name, _| !names.contains(&name.as_str()));
            (members.values_mut()).for_each(|member| remove_members(member, names));
        }
        _ => {}
    }
}

/// The tree of the document that the reply holds, for an operation that writes one.
fn written_tree(case: &Case<'_>, reply: &Value) -> Option<Value> {
    let document = read_back(&case.input, reply["ok"]["document"].as_str()?)?;
    Some(document.to_json())
}

pub(super) fn skipped(case: &Case<'_>, reason: &str) -> reports::Case {
    let mut entry = entry(case, Outcome::Skipped);
    entry.detail.reason = Some(reason.to_owned());
    entry
}

pub(super) fn entry(
    Case {
        about,
        features,
        is_required,
        ..
    }: &Case<'_>,
    outcome: Outcome,
) -> reports::Case {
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
    entry.features = crate::ops::texts(features);
    entry.required = *is_required;
    entry.why.clone_from(&about.vector.why);
    entry
}

fn evidence(reply: &Reply) -> Value {
    let whole = json!(reply);
    let text = whole.to_string();
    if text.len() <= EVIDENCE_BYTES {
        return whole;
    }
    let start = crate::protocol::excerpt(text.as_bytes());
    json!({"too_long_to_keep": {"bytes": text.len(), "start": start}})
}
