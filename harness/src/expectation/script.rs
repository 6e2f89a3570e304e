//! The requests of a property that follow its first, and how their answers relate.

use serde::{Deserialize, Serialize};
use serde_json::{Value, json};

use crate::input::Input;
use crate::ops::{self, Relation, Request};

#[derive(Clone, Serialize, Deserialize)]
#[serde(deny_unknown_fields)]
pub(crate) struct Script {
    /// The name of the property.
    pub(crate) name: String,
    pub(crate) then: Vec<Step>,
    pub(crate) relation: Relation,
}

#[derive(Clone, Serialize, Deserialize)]
#[serde(try_from = "StoredStep", into = "StoredStep")]
pub(crate) struct Step {
    pub(crate) request: Request,
    /// The members that it takes from the answer before it. Only the last request has any.
    pub(crate) takes: Vec<String>,
}

#[derive(Serialize, Deserialize)]
#[serde(deny_unknown_fields)]
struct StoredStep {
    op: String,
    input: Value,
    #[serde(default, skip_serializing_if = "Vec::is_empty")]
    takes: Vec<String>,
}

impl Script {
    pub(super) fn parse(stored: &Value) -> Result<Self, String> {
        let script = Self::deserialize(stored)
            .map_err(|error| format!("its property has the wrong shape: {error}"))?;
        if !ops::properties().any(|property| property.name == script.name) {
            return Err(format!("unknown property {:?}", script.name));
        }
        let (_, others) = (script.then.split_last()).ok_or("`then` holds no request")?;
        if others.iter().any(|step| !step.takes.is_empty()) {
            return Err("only the last request in `then` may have `takes`".into());
        }
        Ok(script)
    }
}

impl Step {
    /// `None` if `answer` lacks a member that it takes, or has another kind of value there.
    pub(crate) fn after(&self, answer: &Value) -> Option<Request> {
        let mut input = Input::clone(&self.request.input);
        for member in &self.takes {
            input.set_text(member, answer[member].as_str()?.into());
        }
        Some(Request::new(self.request.op, input))
    }
}

impl TryFrom<StoredStep> for Step {
    type Error = String;

    fn try_from(StoredStep { op, input, takes }: StoredStep) -> Result<Self, String> {
        let op = ops::find(&op)?;
        let spec = (op.spec(input["spec"].as_str().unwrap_or_default()))
            .map_err(|_| format!("a request in `then` has no `spec` of {}", op.name))?;
        let request = Request::new(op, op.input(spec, input)?);
        Ok(Self { request, takes })
    }
}

impl From<Step> for StoredStep {
    fn from(Step { request, takes }: Step) -> Self {
        let (op, input) = (request.op.name.into(), json!(*request.input));
        Self { op, input, takes }
    }
}
