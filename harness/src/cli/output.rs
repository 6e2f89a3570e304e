//! Writes to standard output and standard error, and survives a closed pipe.

use std::fmt::Display;
use std::io::{self, BufWriter, ErrorKind, StdoutLock, Write};

use moconform_reports::printable;

use super::Stop;

/// Buffered standard output. Once the reader has gone the rest is dropped, so the exit status stays
/// true.
pub(super) struct Output(BufWriter<StdoutLock<'static>>);

impl Output {
    pub(super) fn new() -> Self {
        Self(BufWriter::with_capacity(64 << 10, io::stdout().lock()))
    }

    pub(super) fn text(&mut self, text: impl Display) -> Result<(), Stop> {
        written(write!(self.0, "{text}"))
    }

    pub(super) fn line(&mut self, line: impl Display) -> Result<(), Stop> {
        written(writeln!(self.0, "{line}"))
    }

    pub(super) fn finish(mut self) -> Result<(), Stop> {
        written(self.0.flush())
    }
}

/// Writes one piece of text to standard output.
pub(super) fn print(text: impl Display) -> Result<(), Stop> {
    let mut output = Output::new();
    output.text(text)?;
    output.finish()
}

/// Writes a binary document to standard output.
pub(super) fn print_bytes(bytes: &[u8]) -> Result<(), Stop> {
    let mut output = Output::new();
    written(output.0.write_all(bytes))?;
    output.finish()
}

/// Writes to standard error, where a failure has nowhere to be reported.
pub(super) fn log(text: impl Display) {
    let _ = io::stderr().write_all(text.to_string().as_bytes());
}

pub(super) fn warn(text: impl Display) {
    log(format_args!("warning: {}\n", printable(&text.to_string())));
}

fn written(result: io::Result<()>) -> Result<(), Stop> {
    match result {
        Err(error) if error.kind() != ErrorKind::BrokenPipe => {
            Err(Stop(format!("cannot write the output: {error}")))
        }
        _ => Ok(()),
    }
}

/// Whether a stream should get colours, by its kind and by `NO_COLOR`, `CLICOLOR_FORCE` and `TERM`.
pub(super) fn wants_colour(stream: &impl anstream::stream::RawStream) -> bool {
    anstream::AutoStream::choice(stream) != anstream::ColorChoice::Never
}

/// How the commands that inspect something print their result.
#[derive(Clone, Copy, Default, PartialEq, clap::ValueEnum)]
pub(super) enum Format {
    #[default]
    Text,
    Json,
}
