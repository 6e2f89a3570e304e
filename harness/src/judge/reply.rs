//! Decides whether a reply is one of the allowed answers.

use std::borrow::Cow;

use moconform_reports::Outcome;
use serde_json::Value;

use crate::expectation::Expectation;
use crate::ops::{Expected, Request};
use crate::protocol::{Rejection, Reply, excerpt};
use crate::statement::Product;

/// In what way a reply fails.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub(crate) enum Wrong {
    Accepted,
    Rejected,
    Answer,
    Shape,
}

#[derive(Debug, PartialEq)]
pub(crate) struct Judgement {
    pub(crate) outcome: Outcome,
    /// Only with the outcome `fail`.
    pub(crate) wrong: Option<Wrong>,
    /// What is wrong. On a pass: how the reason for a rejection differs from the expected ones.
    pub(crate) remark: Option<String>,
}

impl Judgement {
    fn new(outcome: Outcome, remark: Option<String>) -> Self {
        Self {
            outcome,
            wrong: None,
            remark,
        }
    }

    fn unsupported(why: &str) -> Self {
        let remark = format!("unsupported: {}", excerpt(why.as_bytes()));
        Self::new(Outcome::Unsupported, Some(remark))
    }

    fn failed(wrong: Wrong, remark: impl Into<String>) -> Self {
        Self {
            wrong: Some(wrong),
            ..Self::new(Outcome::Fail, Some(remark.into()))
        }
    }

    /// The remark for a case that no clause obliges the product to pass.
    pub(crate) fn remark_without_obligation(self) -> Option<String> {
        match self.wrong {
            Some(Wrong::Accepted) => {
                Some("it accepted an input that the suite would reject".into())
            }
            Some(Wrong::Rejected) => {
                Some("it rejected an input that the suite would accept".into())
            }
            _ => self.remark,
        }
    }
}

/// Only what `product` keeps and shows is compared.
pub(crate) fn judge(
    request: &Request,
    product: &Product,
    expectation: &Expectation,
    reply: &Reply,
) -> Judgement {
    match (reply, expectation) {
        (Reply::Error(what), _) => Judgement::new(Outcome::Error, Some(broke(what))),
        (Reply::Ok(actual), _) if !actual.is_object() => {
            Judgement::new(Outcome::Error, Some("`ok` has to be an object".into()))
        }
        (_, Expectation::AnyAnswer | Expectation::Property(_)) => {
            Judgement::new(Outcome::Pass, None)
        }
        (Reply::Ok(actual), _) => judge_answer(request, product, expectation.answers(), actual),
        (Reply::Reject(actual), Expectation::OneOf { rejections, .. }) => {
            judge_rejection(rejections, actual)
        }
        // A writer's own types may be unable to hold what it is only asked to refuse.
        (Reply::Unsupported(_), Expectation::OneOf { rejections, .. })
            if request.op.writes_values && !rejections.is_empty() =>
        {
            Judgement::new(Outcome::Pass, None)
        }
        (Reply::Unsupported(why), _) => Judgement::unsupported(why),
    }
}

/// The remark on an `error` reply that says `what`.
pub(crate) fn broke(what: &str) -> String {
    format!("the implementation broke: {}", excerpt(what.as_bytes()))
}

pub(super) fn judge_answer(
    request: &Request,
    product: &Product,
    allowed: &[Expected],
    actual: &Value,
) -> Judgement {
    let own = allowed
        .iter()
        .filter_map(|one| product.own_answers(request, one));
    for expected in allowed.iter().cloned().chain(own.flatten()) {
        match compare(request, product, &expected, actual) {
            Ok(true) => {
                return match expected.unshown_in(actual) {
                    Some(what) => Judgement::unsupported(what),
                    None => Judgement::new(Outcome::Pass, None),
                };
            }
            Ok(false) => {}
            Err(cause) => {
                let (op, cause) = (request.op.name, excerpt(cause.as_bytes()));
                let remark = format!("the answer has the wrong shape for {op}: {cause}");
                return Judgement::failed(Wrong::Shape, remark);
            }
        }
    }
    match allowed {
        [] => Judgement::failed(
            Wrong::Accepted,
            "it accepted an input that it has to reject",
        ),
        _ => Judgement::failed(Wrong::Answer, "the answer is not an allowed one"),
    }
}

/// Fails with the cause when `actual` does not have the shape of an answer.
fn compare(
    request: &Request,
    product: &Product,
    expected: &Expected,
    actual: &Value,
) -> Result<bool, String> {
    let (mut actual, hidden) = (Cow::Borrowed(actual), product.hidden(request.op));
    if !hidden.is_empty() {
        fill_hidden(actual.to_mut(), &expected.to_json(), &hidden)?;
    }
    let is_met = expected.is_met_by(product.view(&request.input), &actual);
    is_met.map_err(|error| error.to_string())
}

/// Takes the `hidden` members from `expected`, so that only the others count. Those have to be
/// there.
pub(super) fn fill_hidden(
    actual: &mut Value,
    expected: &Value,
    hidden: &[&str],
) -> Result<(), String> {
    match (actual, expected) {
        (Value::Array(actual), Value::Array(expected)) => {
            // A list that is too long fails as a wrong answer, not as a wrong shape.
            let mut pairs = actual.iter_mut().zip(expected.iter().cycle());
            pairs.try_for_each(|(actual, expected)| fill_hidden(actual, expected, hidden))
        }
        (Value::Object(actual), Value::Object(expected)) => {
            for (member, wanted) in expected {
                match actual.get_mut(member) {
                    _ if hidden.contains(&member.as_str()) => {
                        _ = actual.insert(member.clone(), wanted.clone())
                    }
                    Some(given) => fill_hidden(given, wanted, hidden)?,
                    None => return Err(format!("missing field `{member}`")),
                }
            }
            Ok(())
        }
        _ => Ok(()),
    }
}

fn judge_rejection(allowed: &[moconform_vectors::Rejection], actual: &Rejection) -> Judgement {
    let differences = allowed.iter().map(|expected| {
        difference("code", actual.code.as_deref(), &expected.codes)
            .or_else(|| difference("path", actual.path.as_deref(), &expected.paths))
    });
    // `None` sorts first, so one rejection that fits is enough.
    match differences.min() {
        Some(difference) => Judgement::new(Outcome::Pass, difference),
        None => Judgement::failed(
            Wrong::Rejected,
            "it rejected an input that it has to accept",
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
        let allowed: Vec<_> = serde_json::from_value(allowed).unwrap();
        let op = crate::ops::find("cell.check").unwrap();
        let request = Request::new(op, op.input(op.specs[0], json!({})).unwrap());
        let expectation = Expectation::parse(op, &allowed).unwrap();
        let judged = judge(&request, &Product::default(), &expectation, &reply);
        assert_eq!(
            (judged.outcome, judged.remark.as_deref()),
            (outcome, remark)
        );
    }

    #[rstest]
    #[case::right(200, json!({"1": {"./WNDS/Name": "Home"}}), Outcome::Pass)]
    #[case::wrong(200, json!({"1": {"./WNDS/Name": "Work"}}), Outcome::Fail)]
    #[case::none_sent(200, json!({}), Outcome::Fail)]
    #[case::not_shown(200, Value::Null, Outcome::Unsupported)]
    #[case::not_shown_and_refused(404, Value::Null, Outcome::Fail)]
    fn results_that_are_not_shown_neither_pass_nor_fail(
        #[case] status: u16,
        #[case] results: Value,
        #[case] outcome: Outcome,
    ) {
        let tree = json!({"WNDS": {"Name": "Home"}});
        let op = crate::ops::find("mo.apply").unwrap();
        let input = op.input("wnds-r9".parse().unwrap(), json!({"tree": tree}));
        let wanted = json!({"statuses": {"1": 200}, "wanted_results": {"1": "Home"}, "tree": tree});
        let actual = json!({"statuses": {"1": status}, "results": results, "tree": tree});
        let (request, allowed) = (Request::new(op, input.unwrap()), (op.expected)(&wanted));
        let judged = judge_answer(&request, &Product::default(), &[allowed.unwrap()], &actual);
        assert_eq!(judged.outcome, outcome);
    }
}
