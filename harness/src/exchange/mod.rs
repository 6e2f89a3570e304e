//! The other end of a run: an adapter's process, or an implementation in this one.

mod transcript;

use crate::implementation::{self, Implementation};
use crate::ops::Request;
use crate::session::{Halt, Response, Session, Then};
pub(crate) use transcript::{Asked, Transcript, play, play_one};

/// The response to each request. After a halt some have none.
pub(crate) type Responses = (Vec<Option<Response>>, Result<(), Halt>);

pub(crate) trait Exchange {
    /// Sends each request, in order.
    fn responses(&mut self, requests: &[&Request], then: Then) -> Responses;

    /// Has the next request go to a process that has had no other, where there is a process.
    fn start_afresh(&mut self) -> Result<(), Halt> {
        Ok(())
    }

    /// Whether [`Self::start_afresh`] does anything.
    fn can_restart(&self) -> bool {
        false
    }

    /// Misbehaviour that no request is guilty of.
    fn misbehaviour(&self) -> Vec<String> {
        Vec::new()
    }
}

impl Exchange for Session {
    fn responses(&mut self, requests: &[&Request], then: Then) -> Responses {
        let mut responses = vec![None; requests.len()];
        let outcome = self.ask(requests, then, |index, response| {
            responses[index] = Some(response)
        });
        (responses, outcome)
    }

    fn start_afresh(&mut self) -> Result<(), Halt> {
        self.end_used_process()
    }

    fn can_restart(&self) -> bool {
        true
    }

    fn misbehaviour(&self) -> Vec<String> {
        let others = self.warnings().iter().cloned();
        self.terminal_warning().into_iter().chain(others).collect()
    }
}

pub(crate) struct InProcess<I>(pub(crate) I);

impl<I: Implementation> Exchange for InProcess<I> {
    fn responses(&mut self, requests: &[&Request], _: Then) -> Responses {
        let replies = requests
            .iter()
            .map(|request| Some(Ok(implementation::ask(&mut self.0, request))));
        (replies.collect(), Ok(()))
    }
}
