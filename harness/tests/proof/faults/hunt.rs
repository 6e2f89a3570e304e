//! Finds a `must` case that a fault fails, under each claim of one operation, one spec and one encoding.

use std::collections::BTreeMap;

use moconform::{Implementation, Level, Outcome, Reference, Reply, Run, from_fn};

use super::{Fault, NO_DOCUMENT};
use crate::any_of;
use crate::request::Request;

/// How many suspect cases of each claim go to the judge at a time.
const BATCH: usize = 2;

/// A spec, and the encoding if the operation has documents.
type Claim = (String, Option<String>);
pub(super) type Cases = BTreeMap<Claim, Vec<(String, Request)>>;

/// The id and request of each `must` case, as the runner sends it.
pub(super) fn must_cases(op: &str) -> Cases {
    let mut requests = Vec::new();
    let recorder = from_fn(Reference.hello().ops([op]), |op, input| {
        requests.push(Request::new(op, input));
        Reply::Unsupported("recorded".into())
    });
    let report = Run::new().op(op).against(recorder).unwrap();
    assert_eq!(report.cases.len(), requests.len());

    let mut cases = Cases::new();
    for (case, request) in report
        .cases
        .into_iter()
        .zip(requests)
        .filter(|(case, _)| case.level == Level::Must)
    {
        cases
            .entry((case.spec, case.encoding))
            .or_default()
            .push((case.id, request));
    }
    cases
}

/// Whether two replies differ in more than the reason for a rejection.
fn differ(one: &Reply, other: &Reply) -> bool {
    one != other && !matches!((one, other), (Reply::Reject(_), Reply::Reject(_)))
}

/// The error says under which claims the fault passes, or why it is no subtle fault.
pub(super) fn catch(fault: &Fault, cases: &Cases) -> Result<(), String> {
    let complain = |what: String| {
        Err(format!(
            "{} / {} {}: {what}",
            fault.op, fault.name, fault.place
        ))
    };
    let is_suspect =
        |(_, request): &&(String, Request)| differ(&(fault.reply)(request), &request.reference());
    let claims: Vec<_> = (cases.iter())
        .filter(|((spec, _), _)| spec.starts_with(fault.specs))
        .filter(|((_, encoding), _)| {
            fault
                .encodings
                .contains(&encoding.as_deref().unwrap_or(NO_DOCUMENT))
        })
        .collect();

    // Judging every case for every fault would take minutes, and a reply equal to the reference's passes.
    let mut open: Vec<_> = claims
        .iter()
        .map(|(claim, cases)| (*claim, cases.iter().filter(is_suspect)))
        .collect();
    let mut slipped = Vec::new();
    while !open.is_empty() {
        let mut ids = Vec::new();
        open.retain_mut(|(claim, suspects)| {
            let batch: Vec<_> = suspects.take(BATCH).collect();
            ids.extend(batch.iter().map(|(id, _)| id.clone()));
            slipped.extend(
                batch
                    .is_empty()
                    .then(|| format!("{} {}", claim.0, claim.1.as_deref().unwrap_or(""))),
            );
            !batch.is_empty()
        });
        if ids.is_empty() {
            break;
        }
        let faulty = from_fn(Reference.hello().ops([fault.op]), |op, input| {
            (fault.reply)(&Request::new(op, input))
        });
        for case in any_of(ids).op(fault.op).against(faulty).unwrap().cases {
            let reason = case.detail.reason.as_deref().unwrap_or_default();
            match case.outcome {
                Outcome::Pass => {}
                Outcome::Fail if !reason.contains("wrong shape") => {
                    open.retain(|((spec, encoding), _)| {
                        (spec, encoding) != (&case.spec, &case.encoding)
                    });
                }
                _ => return complain(format!("gives no answer to {}: {reason}", case.id)),
            }
        }
    }
    if !slipped.is_empty() {
        return complain(format!("passes under {}", slipped.join(", ")));
    }
    if claims
        .iter()
        .flat_map(|(_, cases)| *cases)
        .all(|case| is_suspect(&case))
    {
        return complain("agrees with the reference on no case".into());
    }
    Ok(())
}
