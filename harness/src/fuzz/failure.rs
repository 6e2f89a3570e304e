//! What a response to a generated case amounts to.

use std::collections::BTreeSet;

use moconform_reference::Code;
use moconform_reports::Outcome;
use moconform_vectors::Answer;
use serde_json::Value;

use crate::diagnose::sanitizer;
use crate::generate::FuzzCase;
use crate::judge::Wrong;
use crate::members::visit;
use crate::protocol::Reply;
use crate::session::Response;

pub(super) enum Assessment {
    Agrees,
    Unsupported,
    /// Another answer, where the reference's own hangs on a reading.
    ReadsOtherwise(Failure),
    Faulty(Failure),
}

pub(super) struct Failure {
    pub(super) case: FuzzCase,
    pub(super) outcome: Outcome,
    wrong: Option<Wrong>,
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
    wrong: Option<(Wrong, Option<Code>)>,
    report: Option<String>,
}

impl Assessment {
    pub(super) fn on(case: FuzzCase, response: Response) -> Self {
        let (outcome, wrong, reason, reply, stderr) = match response {
            Ok(reply) => {
                let judged = case.judge(&reply);
                let reason = judged.remark.unwrap_or_default();
                (judged.outcome, judged.wrong, reason, Some(reply), None)
            }
            Err(loss) => (loss.outcome, None, loss.reason, None, loss.stderr),
        };
        let failure = Failure {
            case,
            outcome,
            wrong,
            reason,
            reply,
            stderr,
        };
        match outcome {
            Outcome::Pass => Self::Agrees,
            Outcome::Unsupported => Self::Unsupported,
            Outcome::Fail if !failure.case.readings.is_empty() => Self::ReadsOtherwise(failure),
            _ => Self::Faulty(failure),
        }
    }
}

impl Failure {
    pub(super) fn signature(&self) -> Signature {
        let code = self.case.fault.as_ref().map(|fault| fault.code);
        Signature {
            op: self.case.form.op.name,
            outcome: self.outcome,
            wrong: self.wrong.map(|wrong| (wrong, code)),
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
        let cause = match (self.wrong, &self.case.fault) {
            (Some(Wrong::Accepted), Some(fault)) => format!("accepted-{}", fault.code),
            (Some(Wrong::Rejected), _) => "rejected".into(),
            (Some(_), _) => "wrong-answer".into(),
            _ => self.report().unwrap_or_else(|| input.into()),
        };
        let outcome = self.outcome.as_str();
        format!("{}/{outcome}/{cause}", self.case.form.op.name)
    }

    /// What a shrunk case without a tree is about: the names in it and in its answer. Its values
    /// and its spec play no part.
    pub(super) fn topic(&self) -> BTreeSet<String> {
        let mut names = BTreeSet::new();
        for (name, value) in &self.case.source.to_stored() {
            add_names(name, value, &mut names);
        }
        if let Answer::Ok(answer) = &self.case.expectation.to_stored()[0] {
            add_names("ok", answer, &mut names);
        }
        names
    }
}

fn add_names(name: &str, value: &Value, names: &mut BTreeSet<String>) {
    visit(name, value, &mut |name, _| names.extend([name.to_owned()]));
}
