//! Starting an adapter and shaking hands with it.

use std::ffi::OsString;
use std::time::Duration;

use super::breakdown::Breakdown;
use super::process::Process;
use crate::protocol::{GREETING, Hello, Incoming};

const DEFAULT_TIMEOUT: Duration = Duration::from_secs(10);
const SHORTEST_START_TIMEOUT: Duration = Duration::from_secs(5);

/// How to start an adapter and how long to wait for it.
#[derive(Debug, Clone)]
pub(crate) struct Launch {
    /// The program and its arguments.
    pub(crate) command: Vec<OsString>,
    /// The longest silence while a request is open.
    pub(crate) timeout: Duration,
    /// The longest wait for the reply to `hello`.
    pub(crate) start_timeout: Duration,
    /// Whether to copy every line to standard error.
    pub(crate) trace: bool,
    /// Whether each request waits for the reply to the one before.
    pub(crate) one_at_a_time: bool,
}

#[derive(Debug, thiserror::Error)]
pub(crate) enum StartError {
    #[error("cannot start the adapter {program:?}: {cause}{}", spawn_hint(program))]
    Spawn {
        program: String,
        cause: std::io::Error,
    },
    #[error("the handshake failed: {cause}{}", stderr_note(stderr.as_deref()))]
    Handshake {
        cause: String,
        stderr: Option<String>,
    },
    #[error("interrupted during the handshake")]
    Interrupted,
}

fn stderr_note(tail: Option<&str>) -> String {
    match tail {
        Some(tail) => format!("; its standard error ends:\n{tail}"),
        None => String::new(),
    }
}

fn spawn_hint(program: &str) -> &'static str {
    let path = std::path::Path::new(program);
    if path.is_file() {
        "; name its interpreter first, or make it executable and give it as a path \
         such as ./adapter"
    } else if program.contains(' ') {
        "; give the program and its arguments as separate words, without quotes around them all"
    } else {
        ""
    }
}

impl Launch {
    /// Waits `timeout` for a reply, by default 10 s, and three times as long for the start.
    pub(crate) fn new(command: Vec<OsString>, timeout: Option<Duration>) -> Self {
        let timeout = timeout.unwrap_or(DEFAULT_TIMEOUT);
        Self {
            command,
            timeout,
            start_timeout: timeout.saturating_mul(3).max(SHORTEST_START_TIMEOUT),
            trace: false,
            one_at_a_time: false,
        }
    }

    pub(super) fn start(&self) -> Result<(Process, Hello), StartError> {
        let mut process = Process::spawn(&self.command, self.trace).map_err(|cause| {
            let program = self
                .command
                .first()
                .map(|program| program.to_string_lossy().into_owned());
            StartError::Spawn {
                program: program.unwrap_or_default(),
                cause,
            }
        })?;
        let mut line = Vec::new();
        GREETING.append_to(&mut line);
        process.send(line);
        let hello = match process.receive(self.start_timeout) {
            Ok(Incoming::Addressed(0, reply)) => reply.and_then(|reply| Hello::from_reply(&reply)),
            Ok(Incoming::Addressed(id, _)) => {
                Err(format!("the reply to hello has the id {id}, not 0"))
            }
            Ok(Incoming::Stray(what)) => Err(Breakdown::Stray(what).to_string()),
            Err(silence) => {
                let breakdown = Breakdown::explain(silence, &mut process, self.start_timeout);
                let breakdown = breakdown.ok_or(StartError::Interrupted)?;
                Err(format!(
                    "{breakdown}{}",
                    process.terminal().instead_of_hello()
                ))
            }
        };
        match hello {
            Ok(hello) => Ok((process, hello)),
            Err(cause) => Err(StartError::Handshake {
                cause,
                stderr: process.stop(),
            }),
        }
    }
}
