//! The arguments of every command that drives an adapter.

use std::ffi::OsString;
use std::sync::mpsc::{self, RecvTimeoutError};
use std::time::Duration;

use moconform_reports::Invocation;

use super::Stop;
use super::output::log;
use crate::interrupt;
use crate::session::{Launch, Session, StartError};

/// How a report names the reference's adapter.
pub(super) const REFERENCE_COMMAND: [&str; 2] = ["moconform", "adapter"];

#[derive(clap::Args)]
pub(super) struct AdapterArgs {
    /// How long one case may take [default: 10]
    #[arg(long, value_name = "SECONDS", value_parser = seconds)]
    timeout: Option<Duration>,
    /// How long the adapter may take to start [default: three times --timeout, at least 5]
    #[arg(long, value_name = "SECONDS", value_parser = seconds)]
    start_timeout: Option<Duration>,
    /// Send a request only when the one before has its reply
    #[arg(long)]
    one_at_a_time: bool,
    /// Copy requests (>), replies (<) and the adapter's log (!) to standard error
    #[arg(long)]
    pub(super) trace: bool,
    /// The adapter's program and arguments [default: the reference]
    #[arg(last = true, value_name = "ADAPTER")]
    adapter: Vec<OsString>,
}

pub(super) fn seconds(text: &str) -> Result<Duration, &'static str> {
    let time = text
        .parse()
        .ok()
        .and_then(|seconds| Duration::try_from_secs_f64(seconds).ok());
    time.filter(|time| !time.is_zero())
        .ok_or("expected a number of seconds above 0")
}

impl AdapterArgs {
    /// Starts the adapter. From here on a signal sets [`interrupt::requested`] instead of ending
    /// the process.
    ///
    /// The inner error is a failed or interrupted handshake, which is a result and not a wrong
    /// call.
    pub(super) fn start(&self) -> Result<Result<Session, StartError>, Stop> {
        interrupt::catch()?;
        let command = match &self.adapter[..] {
            [] => vec![std::env::current_exe()?.into(), "adapter".into()],
            given => given.to_vec(),
        };
        let usual = Launch::new(command, self.timeout);
        let start_timeout = self.start_timeout.unwrap_or(usual.start_timeout);
        let (_starting, started) = mpsc::channel::<()>();
        std::thread::spawn(move || {
            if started.recv_timeout(Duration::from_secs(4)) == Err(RecvTimeoutError::Timeout) {
                log(format_args!(
                    "waiting up to {} s for the adapter's reply to hello\n",
                    start_timeout.as_secs_f64()
                ));
            }
        });
        match Session::start(Launch {
            start_timeout,
            trace: self.trace,
            one_at_a_time: self.one_at_a_time,
            ..usual
        }) {
            Err(error @ StartError::Spawn { .. }) => Err(error.into()),
            started => Ok(started),
        }
    }

    pub(super) fn is_reference(&self) -> bool {
        self.adapter.is_empty()
    }

    /// The adapter's command for a report, without this machine's path to the reference.
    pub(super) fn command(&self) -> Vec<String> {
        match &self.adapter[..] {
            [] => REFERENCE_COMMAND.map(String::from).into(),
            given => given
                .iter()
                .map(|word| word.to_string_lossy().into_owned())
                .collect(),
        }
    }

    /// How to call this program with the same adapter and time-outs.
    pub(super) fn invocation(&self) -> Invocation {
        let program = std::env::args_os().next().unwrap_or("moconform".into());
        let mut options = Vec::new();
        for (option, time) in [
            ("--timeout", self.timeout),
            ("--start-timeout", self.start_timeout),
        ] {
            options.extend(
                time.iter()
                    .flat_map(|time| [option.into(), time.as_secs_f64().to_string()]),
            );
        }
        options.extend(self.one_at_a_time.then(|| "--one-at-a-time".into()));
        let adapter = (!self.is_reference()).then(|| self.command());
        Invocation::new(
            program.to_string_lossy(),
            options,
            &adapter.unwrap_or_default(),
        )
    }
}
