//! The requests of a probe: how they are sent, judged and saved.

use moconform_vectors::{Answer, Vector};
use serde::{Deserialize, Serialize};
use serde_json::{Value, json};

use super::relation::{Answered, Relation};
use super::{Conclusion, Property};
use crate::exchange::Exchange;
use crate::generate::GeneratedCase;
use crate::judge::any_answer;
use crate::ops::{self, Op, spec_of};
use crate::protocol::Reply;
use crate::session::{Halt, Response, Then};
use crate::statement::Statement;

/// The member of a saved find's first allowed answer that holds the rest of its script.
const PROPERTY: &str = "property";

#[derive(Clone, Debug)]
pub(crate) struct Script {
    pub(crate) property: &'static str,
    pub(crate) requests: Vec<Step>,
    relation: Relation,
}

#[derive(Clone, Debug, Serialize, Deserialize)]
#[serde(deny_unknown_fields)]
pub(crate) struct Step {
    pub(crate) op: String,
    pub(crate) input: Value,
    /// The members that it takes from the answer before it. Only the last request has any.
    #[serde(default, skip_serializing_if = "Vec::is_empty")]
    pub(super) takes: Vec<String>,
}

/// A script in a vector, whose own operation and input are the first request.
#[derive(Serialize, Deserialize)]
#[serde(deny_unknown_fields)]
struct Saved {
    name: String,
    then: Vec<Step>,
    relation: Relation,
}

/// What became of a script's requests.
#[derive(Clone, Default)]
pub(crate) struct Transcript {
    /// One for each request that was sent and has a response, in order.
    pub(crate) responses: Vec<Response>,
    /// The input of a last request that took from an answer.
    sequel: Option<Value>,
}

impl Step {
    pub(super) fn of(case: &GeneratedCase) -> Self {
        Self {
            op: case.op.name.into(),
            input: case.request().clone(),
            takes: Vec::new(),
        }
    }

    /// `None` if `answer` lacks a member that it takes, or has another kind of value there.
    pub(super) fn input_after(&self, answer: &Value) -> Option<Value> {
        let mut input = self.input.clone();
        for member in &self.takes {
            input[member] = answer[member].as_str()?.into();
        }
        Some(input)
    }
}

impl Script {
    pub(super) fn new(property: &Property, requests: Vec<Step>, relation: Relation) -> Self {
        Self {
            property: property.name,
            requests,
            relation,
        }
    }

    /// Whether the allowed answers of `vector` hold a script.
    pub(crate) fn is_in(vector: &Vector) -> bool {
        saved_in(vector).is_some()
    }

    /// The script in `vector`, whose own request has this `input`.
    pub(crate) fn read(vector: &Vector, input: Value) -> Result<Self, String> {
        let saved = Saved::deserialize(saved_in(vector).unwrap_or(&Value::Null))
            .map_err(|error| format!("its property has the wrong shape: {error}"))?;
        let property = Property::find(&saved.name)
            .ok_or_else(|| format!("unknown property {:?}", saved.name))?;
        let (last, others) = (saved.then.split_last()).ok_or("`then` holds no request")?;
        if others.iter().any(|step| !step.takes.is_empty()) {
            return Err("only the last request in `then` may have `takes`".into());
        }
        for step in others.iter().chain([last]) {
            let op = ops::find(&step.op).ok_or(format!("unknown operation {:?}", step.op))?;
            if !spec_of(&step.input).is_some_and(|spec| op.specs.contains(&spec)) {
                return Err(format!("a request in `then` has no `spec` of {}", op.name));
            }
        }
        let first = Step {
            op: vector.op.clone(),
            input,
            takes: Vec::new(),
        };
        let requests = [first].into_iter().chain(saved.then).collect();
        Ok(Self::new(property, requests, saved.relation))
    }

    /// The allowed answers of a vector that holds the first request. Alone, any answer will do.
    pub(crate) fn as_allowed(&self) -> Vec<Answer> {
        let mut allowed = any_answer();
        if let Some(Answer::Ok(first)) = allowed.first_mut() {
            first[PROPERTY] = json!(Saved {
                name: self.property.into(),
                then: self.requests[1..].to_vec(),
                relation: self.relation.clone(),
            });
        }
        allowed
    }

    /// Each request as it was sent, with its response.
    pub(crate) fn exchanges<'t>(
        &'t self,
        transcript: &'t Transcript,
    ) -> impl Iterator<Item = (&'static Op, &'t Value, &'t Response)> {
        let pairs = self.requests.iter().zip(&transcript.responses);
        pairs.filter_map(|(step, response)| {
            let sent = (transcript.sequel.as_ref()).filter(|_| !step.takes.is_empty());
            Some((ops::find(&step.op)?, sent.unwrap_or(&step.input), response))
        })
    }

    /// The relation says nothing of a request that has no answer; see [`Transcript::breakdown`].
    pub(crate) fn judge(&self, statement: &Statement, transcript: &Transcript) -> Conclusion {
        let answered = self.exchanges(transcript).map(|(op, input, response)| {
            let reply = response.as_ref().ok()?;
            Some(Answered { op, input, reply })
        });
        match answered.collect::<Option<Vec<_>>>().as_deref() {
            Some(all @ [first, .., last]) if all.len() == self.requests.len() => {
                self.relation.judge(statement, first, last)
            }
            _ => Conclusion::SaysNothing,
        }
    }

    fn independent_requests(&self) -> impl Iterator<Item = (&str, &Value)> {
        let steps = self.requests.iter().filter(|step| step.takes.is_empty());
        steps.map(|step| (step.op.as_str(), &step.input))
    }

    fn sequel_after(&self, transcript: &Transcript) -> Option<Value> {
        let last = self.requests.last().filter(|last| !last.takes.is_empty())?;
        match transcript.responses.get(self.requests.len() - 2)? {
            Ok(Reply::Ok(answer)) => last.input_after(answer),
            _ => None,
        }
    }
}

fn saved_in(vector: &Vector) -> Option<&Value> {
    match vector.allowed.first()? {
        Answer::Ok(first) => first.get(PROPERTY),
        Answer::Reject(_) => None,
    }
}

impl Transcript {
    /// The place of the first request that got `error`, or no reply.
    pub(crate) fn breakdown(&self) -> Option<usize> {
        (self.responses.iter()).position(|one| matches!(one, Err(_) | Ok(Reply::Error(_))))
    }

    /// The place of the first request that got `unsupported`.
    pub(crate) fn unsupported(&self) -> Option<usize> {
        (self.responses.iter()).position(|one| matches!(one, Ok(Reply::Unsupported(_))))
    }
}

/// Sends the requests of all `scripts` in one go, and then those that take from an answer. After a
/// halt, some transcripts are cut short.
pub(crate) fn play(
    exchange: &mut dyn Exchange,
    scripts: &[&Script],
) -> (Vec<Transcript>, Result<(), Halt>) {
    let requests = scripts.iter().flat_map(|one| one.independent_requests());
    let (responses, outcome) = exchange.responses(&Vec::from_iter(requests), Then::KeepRunning);
    let mut responses = responses.into_iter();
    let mut transcripts = Vec::new();
    for script in scripts {
        let count = script.independent_requests().count();
        let own = Vec::from_iter(responses.by_ref().take(count));
        let mut transcript = Transcript {
            responses: own.into_iter().map_while(|response| response).collect(),
            sequel: None,
        };
        transcript.sequel = script.sequel_after(&transcript);
        transcripts.push(transcript);
    }
    let outcome = outcome.and_then(|()| play_sequels(exchange, scripts, &mut transcripts));
    (transcripts, outcome)
}

fn play_sequels(
    exchange: &mut dyn Exchange,
    scripts: &[&Script],
    transcripts: &mut [Transcript],
) -> Result<(), Halt> {
    let pairs = scripts.iter().zip(&*transcripts);
    let requests = pairs.filter_map(|(script, transcript)| {
        Some((&*script.requests.last()?.op, transcript.sequel.as_ref()?))
    });
    let (responses, outcome) = exchange.responses(&Vec::from_iter(requests), Then::KeepRunning);
    let waiting = transcripts.iter_mut().filter(|one| one.sequel.is_some());
    for (transcript, response) in waiting.zip(responses) {
        transcript.responses.extend(response);
    }
    outcome
}
