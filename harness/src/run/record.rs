//! Turns a case and its response into an entry of the report.

use moconform_reports::{self as reports, Outcome};
use serde_json::{Value, json};

use crate::cases::Case;
use crate::judge::{Judgement, judge};
use crate::protocol::Reply;
use crate::session::{Loss, Response};
use crate::statement::Statement;

/// A wrong reply is kept as evidence up to this size, so that a flood of them cannot fill the
/// memory.
const EVIDENCE_BYTES: usize = 256 << 10;

pub(super) fn record(case: &Case<'_>, statement: &Statement, response: Response) -> reports::Case {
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
            entry.detail.actual = Some(evidence(&reply));
            if outcome == Outcome::Pass {
                entry.other_reason = Some(remark);
            } else {
                entry.detail.reason = Some(remark);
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
    entry.detail.allowed = about
        .vector
        .allowed
        .iter()
        .map(|answer| json!(answer))
        .collect();
    entry
}

pub(super) fn skipped(case: &Case<'_>, reason: &str) -> reports::Case {
    let mut entry = entry(case, Outcome::Skipped);
    entry.detail.reason = Some(reason.to_owned());
    entry
}

fn entry(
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
