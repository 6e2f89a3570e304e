//! `moconform completions` prints the completion script for a shell.

use clap::CommandFactory;

use super::output::print;
use super::{Cli, Status, Stop};

#[derive(clap::Args)]
pub(super) struct Args {
    /// The shell
    shell: clap_complete::Shell,
}

pub(super) fn run(args: Args) -> Result<Status, Stop> {
    // The generator panics on a failed write, so it gets a buffer.
    let mut script = Vec::new();
    clap_complete::generate(args.shell, &mut Cli::command(), "moconform", &mut script);
    print(String::from_utf8_lossy(&script))?;
    Ok(Status::Clean)
}
