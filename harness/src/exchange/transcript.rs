//! Sends the requests of properties, and keeps what became of them.

use serde::Serialize;
use serde_json::{Value, json};

use super::Exchange;
use crate::expectation::Script;
use crate::judge::{Conclusion, judge_relation};
use crate::ops::Request;
use crate::protocol::Reply;
use crate::session::{Halt, Response, Then};
use crate::statement::Product;

/// Each request of a script that was sent and has a response, in order.
#[derive(Clone, Default)]
pub(crate) struct Transcript(pub(crate) Vec<(Request, Response)>);

/// A request with its reply, as results and finds show it.
#[derive(Serialize)]
pub(crate) struct Asked {
    pub(crate) op: &'static str,
    pub(crate) input: Value,
    pub(crate) reply: Value,
}

impl Transcript {
    pub(crate) fn to_asked(&self) -> Vec<Asked> {
        Vec::from_iter(self.0.iter().map(|(request, response)| Asked {
            op: request.op.name,
            input: json!(*request.input),
            reply: json!(response.as_ref().ok()),
        }))
    }

    /// The place of the first request that got `error`, or no reply.
    pub(crate) fn breakdown(&self) -> Option<usize> {
        (self.0.iter()).position(|(_, one)| matches!(one, Err(_) | Ok(Reply::Error(_))))
    }

    /// The place of the first request that got `unsupported`.
    pub(crate) fn unsupported(&self) -> Option<usize> {
        (self.0.iter()).position(|(_, one)| matches!(one, Ok(Reply::Unsupported(_))))
    }

    /// The relation says nothing of a request that has no answer; see [`Self::breakdown`].
    pub(crate) fn judge(&self, script: &Script, product: &Product) -> Conclusion {
        let answered = (self.0.iter()).map(|(request, one)| Some((request, one.as_ref().ok()?)));
        match answered.collect::<Option<Vec<_>>>().as_deref() {
            Some(all @ &[first, .., last]) if all.len() > script.then.len() => {
                judge_relation(&script.relation, product, first, last)
            }
            _ => Conclusion::SaysNothing,
        }
    }

    /// The last request of `script`, if it takes from an answer that has come.
    fn sequel(&self, script: &Script) -> Option<Request> {
        let last = script.then.last().filter(|last| !last.takes.is_empty())?;
        match self.0.get(script.then.len() - 1)? {
            (_, Ok(Reply::Ok(answer))) => last.after(answer),
            _ => None,
        }
    }
}

/// Sends each first request with its script in one go, and then the requests that take from an
/// answer. After a halt, some transcripts are cut short.
pub(crate) fn play(
    exchange: &mut dyn Exchange,
    scripts: &[(&Request, &Script)],
) -> (Vec<Transcript>, Result<(), Halt>) {
    let mut transcripts = vec![Transcript::default(); scripts.len()];
    let independent = scripts.iter().map(|&(first, script)| {
        let steps = script.then.iter().filter(|step| step.takes.is_empty());
        let requests = [first].into_iter().chain(steps.map(|step| &step.request));
        requests.cloned().collect()
    });
    let outcome = extend(exchange, &mut transcripts, independent.collect()).and_then(|()| {
        let pairs = transcripts.iter().zip(scripts);
        let sequels = pairs.map(|(so_far, (_, script))| Vec::from_iter(so_far.sequel(script)));
        let sequels = sequels.collect();
        extend(exchange, &mut transcripts, sequels)
    });
    (transcripts, outcome)
}

pub(crate) fn play_one(
    exchange: &mut dyn Exchange,
    first: &Request,
    script: &Script,
) -> Result<Transcript, Halt> {
    let (mut transcripts, outcome) = play(exchange, &[(first, script)]);
    outcome.map(|()| transcripts.pop().unwrap_or_default())
}

/// Sends the next `requests` of each transcript.
fn extend(
    exchange: &mut dyn Exchange,
    transcripts: &mut [Transcript],
    requests: Vec<Vec<Request>>,
) -> Result<(), Halt> {
    let all = Vec::from_iter(requests.iter().flatten());
    let (responses, outcome) = exchange.responses(&all, Then::KeepRunning);
    let mut responses = responses.into_iter();
    for (transcript, own) in transcripts.iter_mut().zip(requests) {
        let pairs = Vec::from_iter(own.into_iter().zip(responses.by_ref()));
        let answered = (pairs.into_iter()).map_while(|(request, one)| Some((request, one?)));
        transcript.0.extend(answered);
    }
    outcome
}
