//! What a case expects of a product, and how a vector stores that.

mod script;

use moconform_vectors::{Answer, Rejection};
use serde_json::{Value, json};

use crate::input::Input;
use crate::ops::{Expected, Op, View};
pub(crate) use script::{Script, Step};

/// The members that mark the first stored answer as no ordinary one.
const ANY_ANSWER: &str = "any_answer";
const PROPERTY: &str = "property";

pub(crate) enum Expectation {
    OneOf {
        answers: Vec<Expected>,
        rejections: Vec<Rejection>,
    },
    /// Every reply but `error`: the case asks only that the product survives.
    AnyAnswer,
    /// The request is the first of a property. Alone, any answer will do.
    Property(Script),
}

impl Expectation {
    /// Reads the `allowed` of a vector.
    pub(crate) fn parse(op: &Op, allowed: &[Answer]) -> Result<Self, String> {
        if let Some(Answer::Ok(first)) = allowed.first() {
            if let Some(script) = first.get(PROPERTY) {
                return Script::parse(script).map(Self::Property);
            } else if first[ANY_ANSWER] == true {
                return Ok(Self::AnyAnswer);
            }
        }
        let (mut answers, mut rejections) = (Vec::new(), Vec::new());
        for answer in allowed {
            match answer {
                Answer::Ok(stored) => answers.push((op.expected)(stored).map_err(|error| {
                    format!(
                        "an allowed answer has the wrong shape for {}: {error}",
                        op.name
                    )
                })?),
                Answer::Reject(rejection) => rejections.push(rejection.clone()),
            }
        }
        Ok(Self::OneOf {
            answers,
            rejections,
        })
    }

    /// As the `allowed` of a vector. Rejections come first.
    pub(crate) fn to_stored(&self) -> Vec<Answer> {
        let first = match self {
            Self::OneOf {
                answers,
                rejections,
            } => {
                let answers = answers.iter().map(|answer| Answer::Ok(answer.to_json()));
                let rejections = rejections.iter().cloned().map(Answer::Reject);
                return rejections.chain(answers).collect();
            }
            Self::AnyAnswer => json!({ANY_ANSWER: true}),
            Self::Property(script) => json!({ANY_ANSWER: true, PROPERTY: script}),
        };
        vec![Answer::Ok(first), Answer::Reject(Rejection::default())]
    }

    pub(crate) fn answers(&self) -> &[Expected] {
        match self {
            Self::OneOf { answers, .. } => answers,
            _ => &[],
        }
    }

    /// Whether `answer` to `input`, from a product that lacks nothing, is allowed.
    pub(crate) fn allows(&self, input: &Input, answer: &Value) -> bool {
        let is_met = |one: &Expected| {
            one.is_met_by(View::whole(input), answer).unwrap_or(false)
                && one.unshown_in(answer).is_none()
        };
        !matches!(self, Self::OneOf { .. }) || self.answers().iter().any(is_met)
    }
}
