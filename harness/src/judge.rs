//! Decides whether a reply is one of the allowed answers.

use moconform_reports::Outcome;
use moconform_vectors::Answer;
use serde_json::Value;

use crate::ops::Op;
use crate::protocol::{Rejection, Reply, excerpt};

#[derive(Debug, PartialEq)]
pub(crate) struct Judgement {
    pub(crate) outcome: Outcome,
    /// What is wrong. On a pass: how the reason for a rejection differs from the expected ones.
    pub(crate) remark: Option<String>,
}

pub(crate) fn judge(op: &Op, input: &Value, allowed: &[Answer], reply: &Reply) -> Judgement {
    let (outcome, remark) = match reply {
        Reply::Ok(actual) => judge_answer(op, input, allowed, actual),
        Reply::Reject(actual) => judge_rejection(allowed, actual),
        Reply::Unsupported(why) => (
            Outcome::Unsupported,
            Some(format!("unsupported: {}", excerpt(why.as_bytes()))),
        ),
        Reply::Error(what) => (
            Outcome::Error,
            Some(format!(
                "the implementation broke: {}",
                excerpt(what.as_bytes())
            )),
        ),
    };
    Judgement { outcome, remark }
}

fn judge_answer(
    op: &Op,
    input: &Value,
    allowed: &[Answer],
    actual: &Value,
) -> (Outcome, Option<String>) {
    if !actual.is_object() {
        return (Outcome::Error, Some("`ok` has to be an object".into()));
    }
    let mut fault = "it accepted an input that it has to reject";
    for answer in allowed {
        let Answer::Ok(expected) = answer else {
            continue;
        };
        match (op.matches)(input, expected, actual) {
            Ok(true) => return (Outcome::Pass, None),
            Ok(false) => fault = "the answer is not an allowed one",
            Err(cause) => {
                let cause = excerpt(cause.as_bytes());
                return (
                    Outcome::Fail,
                    Some(format!(
                        "the answer has the wrong shape for {}: {cause}",
                        op.name
                    )),
                );
            }
        }
    }
    (Outcome::Fail, Some(fault.into()))
}

fn judge_rejection(allowed: &[Answer], actual: &Rejection) -> (Outcome, Option<String>) {
    let differences = allowed.iter().filter_map(|answer| match answer {
        Answer::Ok(_) => None,
        Answer::Reject(expected) => Some(
            difference("code", actual.code.as_deref(), &expected.codes)
                .or_else(|| difference("path", actual.path.as_deref(), &expected.paths)),
        ),
    });
    // `None` sorts first, so one rejection that fits is enough.
    match differences.min() {
        Some(difference) => (Outcome::Pass, difference),
        None => (
            Outcome::Fail,
            Some("it rejected an input that it has to accept".into()),
        ),
    }
}

fn difference(member: &str, given: Option<&str>, expected: &[String]) -> Option<String> {
    let given = given
        .filter(|given| !expected.is_empty() && !expected.iter().any(|known| known == given))?;
    Some(format!(
        "the {member} is {}; expected {}",
        excerpt(given.as_bytes()),
        expected.join(" or ")
    ))
}

#[cfg(test)]
mod tests {
    use rstest::rstest;
    use serde_json::json;

    use super::*;

    fn rejection(code: &str, path: &str) -> Reply {
        Reply::Reject(Rejection {
            code: Some(code.into()),
            path: Some(path.into()),
            message: None,
        })
    }

    #[rstest]
    #[case(Reply::Ok(json!({"value": 2, "extra": 1})), Outcome::Pass, None)]
    #[case(Reply::Ok(json!({"value": 3})), Outcome::Fail, Some("the answer is not an allowed one"))]
    #[case(Reply::Ok(json!([1])), Outcome::Error, Some("`ok` has to be an object"))]
    #[case(Reply::Ok(json!({})), Outcome::Fail, Some("the answer has the wrong shape for cell.check: missing field `value`"))]
    #[case(Reply::reject("no reason given"), Outcome::Pass, None)]
    #[case(rejection("bad-value", "B"), Outcome::Pass, None)]
    #[case(
        rejection("other", "A"),
        Outcome::Pass,
        Some("the code is other; expected bad-length or bad-value")
    )]
    #[case(
        rejection("bad-value", "C"),
        Outcome::Pass,
        Some("the path is C; expected A or B")
    )]
    #[case(Reply::Error("oops".into()), Outcome::Error, Some("the implementation broke: oops"))]
    fn replies_are_judged(
        #[case] reply: Reply,
        #[case] outcome: Outcome,
        #[case] remark: Option<&str>,
    ) {
        let reject = json!({"reject": {"codes": ["bad-length", "bad-value"], "paths": ["A", "B"]}});
        let allowed = json!([{"ok": {"value": 1}}, {"ok": {"value": 2}}, reject]);
        let allowed: Vec<Answer> = serde_json::from_value(allowed).unwrap();
        let judgement = judge(
            crate::ops::find("cell.check").unwrap(),
            &json!({}),
            &allowed,
            &reply,
        );
        assert_eq!(
            judgement,
            Judgement {
                outcome,
                remark: remark.map(Into::into)
            }
        );
    }
}
