//! What a response to a generated case amounts to.

use std::collections::BTreeSet;

use moconform_reference::Code;
use moconform_reports::Outcome;
use moconform_vectors::Answer;
use serde_json::Value;

use super::sanitizer;
use crate::generate::GeneratedCase;
use crate::judge::{ACCEPTED, REJECTED, judge};
use crate::members::visit;
use crate::protocol::Reply;
use crate::session::{Loss, Response};

pub(super) enum Comparison {
    Agrees,
    Unsupported,
    /// Another answer, where the reference's own hangs on a reading.
    ReadsOtherwise(Difference),
    Faulty(Difference),
}

pub(super) struct Difference {
    pub(super) case: GeneratedCase,
    pub(super) outcome: Outcome,
    pub(super) reason: String,
    /// `None` when the exchange broke.
    pub(super) reply: Option<Reply>,
    pub(super) stderr: Option<String>,
}

/// What shrinking keeps.
#[derive(Clone, PartialEq, Eq, Hash)]
pub(super) struct Signature {
    op: &'static str,
    pub(super) outcome: Outcome,
    /// For a wrong answer: in what way it is wrong, and the fault that the reference sees in the
    /// input.
    wrong: Option<(String, Option<Code>)>,
    report: Option<String>,
}

impl Comparison {
    pub(super) fn on(case: GeneratedCase, response: Response) -> Self {
        let reply = match response {
            Ok(reply) => reply,
            Err(Loss {
                outcome,
                reason,
                stderr,
            }) => {
                return Self::Faulty(Difference {
                    case,
                    outcome,
                    reason,
                    reply: None,
                    stderr,
                });
            }
        };
        let judgement = judge(
            case.op,
            &case.statement,
            case.request(),
            case.allowed(),
            &reply,
        );
        let (outcome, reason) = (judgement.outcome, judgement.remark.unwrap_or_default());
        let difference = Difference {
            case,
            outcome,
            reason,
            reply: Some(reply),
            stderr: None,
        };
        match outcome {
            Outcome::Pass => Self::Agrees,
            Outcome::Unsupported => Self::Unsupported,
            Outcome::Fail if !difference.case.readings().is_empty() => {
                Self::ReadsOtherwise(difference)
            }
            _ => Self::Faulty(difference),
        }
    }
}

impl Difference {
    pub(super) fn signature(&self) -> Signature {
        // After a colon a reason quotes the adapter.
        let way = self.reason.split(':').next().unwrap_or_default().to_owned();
        let wrong = (way, self.case.fault.as_ref().map(|fault| fault.code));
        Signature {
            op: self.case.op.name,
            outcome: self.outcome,
            wrong: (self.outcome == Outcome::Fail).then_some(wrong),
            report: self.report(),
        }
    }

    /// What a sanitizer says of the crash.
    pub(super) fn report(&self) -> Option<String> {
        sanitizer::report(self.stderr.as_deref()?)
    }

    /// `OP/OUTCOME/CAUSE`, which neither the seed nor shrinking changes. The kind of `input` is the
    /// cause when nothing says more.
    pub(super) fn name(&self, input: &str) -> String {
        let cause = match (self.outcome, self.reason.as_str(), &self.case.fault) {
            (Outcome::Fail, ACCEPTED, Some(fault)) => format!("accepted-{}", fault.code),
            (Outcome::Fail, REJECTED, _) => "rejected".into(),
            (Outcome::Fail, ..) => "wrong-answer".into(),
            _ => self.report().unwrap_or_else(|| input.into()),
        };
        let outcome = serde_json::json!(self.outcome);
        let outcome = outcome.as_str().unwrap_or_default();
        format!("{}/{outcome}/{cause}", self.case.op.name)
    }

    /// What a shrunk case without a tree is about: the names in it and in its answer. Its values
    /// and its spec play no part.
    pub(super) fn topic(&self) -> BTreeSet<String> {
        let mut names = BTreeSet::new();
        for (name, value) in &self.case.vector.input {
            add_names(name, value, &mut names);
        }
        if let Answer::Ok(answer) = &self.case.allowed()[0] {
            add_names("ok", answer, &mut names);
        }
        names
    }
}

fn add_names(name: &str, value: &Value, names: &mut BTreeSet<String>) {
    visit(name, value, &mut |name, _| names.extend([name.to_owned()]));
}
