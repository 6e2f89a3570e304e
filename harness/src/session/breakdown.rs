//! The ways in which an adapter breaks off an exchange, and their wording.

use std::fmt;
use std::process::ExitStatus;
use std::time::Duration;

use moconform_reports::Outcome;

use super::process::{Process, Silence};
use crate::protocol::Incoming;

#[derive(Debug, Clone, PartialEq)]
pub(super) enum Breakdown {
    /// Its output ended. Without a status, it is still running.
    Ended(Option<ExitStatus>),
    Silent(Duration),
    /// It was silent until its input was closed.
    Unflushed(Duration),
    /// It wrote something that is no reply to an open request.
    Stray(String),
}

impl Breakdown {
    /// Finds out why no line came from `process` within `patience`. `None` when the run was
    /// interrupted.
    pub(super) fn explain(
        silence: Silence,
        process: &mut Process,
        patience: Duration,
    ) -> Option<Self> {
        match silence {
            Silence::Interrupted => None,
            Silence::Ended => Some(Self::Ended(process.await_exit())),
            Silence::TimedOut => {
                process.close_input();
                match process.receive(Duration::from_secs(1)) {
                    Ok(Incoming::Addressed(..)) => Some(Self::Unflushed(patience)),
                    Err(Silence::Interrupted) => None,
                    _ => Some(Self::Silent(patience)),
                }
            }
        }
    }

    pub(super) fn outcome(&self) -> Outcome {
        match self {
            Self::Ended(_) => Outcome::Crash,
            Self::Silent(_) | Self::Unflushed(_) => Outcome::Timeout,
            Self::Stray(_) => Outcome::Error,
        }
    }
}

impl fmt::Display for Breakdown {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::Ended(Some(status)) => write!(f, "the adapter ended without a reply ({status})"),
            Self::Ended(None) => {
                write!(f, "the adapter closed its standard output without a reply")
            }
            Self::Silent(time) => write!(
                f,
                "the adapter gave no reply within {} s",
                time.as_secs_f64()
            ),
            Self::Unflushed(time) => write!(
                f,
                "the adapter gave no reply within {} s, but gave one once its input was closed: \
                 end each reply with a line break and flush standard output (if it is only slow, \
                 raise --timeout)",
                time.as_secs_f64()
            ),
            Self::Stray(what) => write!(f, "the adapter wrote {what}"),
        }
    }
}
