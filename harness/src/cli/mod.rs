//! The commands. Each has its own module, with its arguments and a `run`.

mod adapter;
mod adapter_args;
mod case_args;
mod check;
mod completions;
mod convert;
mod coverage;
mod ddf;
mod diagnostics;
mod export;
mod fuzz;
mod header;
mod init;
mod input;
mod list;
mod name;
mod output;
mod profiles;
mod progress;
mod report;
mod report_args;
mod resume_args;
mod run;
mod saving;
mod select;
mod show;
mod smoke;
mod walk;

use std::io::Write;
use std::process::ExitCode;

use clap::{Parser, Subcommand};
use moconform_reports::printable;

/// Conformance suite and fuzzing rig for 3GPP device policy
#[derive(Parser)]
#[command(name = "moconform", version, after_help = EXIT_STATUSES)]
struct Cli {
    #[command(subcommand)]
    command: Command,
}

const EXIT_STATUSES: &str = "Exit status: 0 passed or clean; 1 failed, incomplete or has errors; \
                             2 wrong call or unreadable input.";

#[derive(Subcommand)]
enum Command {
    /// Run the suite against an adapter, or against the reference
    Run(Box<run::Args>),
    /// Write an adapter project that runs, ready to fill in
    Init(init::Args),
    /// Check that an adapter speaks the protocol
    Smoke(smoke::Args),
    /// Compare an adapter with the reference on generated inputs
    Fuzz(fuzz::Args),
    /// Render saved results, merge shards, compare runs and implementations
    Report(report::Args),
    /// Be the reference implementation's adapter, on standard input and output
    Adapter(adapter::Args),
    /// List the kinds of product, and the features that one may lack
    Profiles(profiles::Args),
    /// List the cases
    List(list::Args),
    /// Show one case: its clause, input and allowed answers
    Show(show::Args),
    /// Write the vectors, the JSON Schemas and seed corpora for fuzzers as plain files
    Export(export::Args),
    /// Print each requirement with the vectors that test it
    Coverage(coverage::Args),
    /// Validate management object files
    Check(check::Args),
    /// Write a management object in another encoding
    Convert(convert::Args),
    /// Show which ANDSF rule and access win, and why the others lose
    Select(select::Args),
    /// Decode and check P-Access-Network-Info values
    Header(header::Args),
    /// Build or parse an ANDSF server name
    Name(name::Args),
    /// Write a spec's DDF, or check a vendor's against it
    Ddf(ddf::Args),
    /// Write a completion script for a shell
    Completions(completions::Args),
}

/// How a command that could do its work ends.
#[derive(Debug, Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
enum Status {
    Clean = 0,
    Faulty = 1,
    /// Some input could not be read, and the command has said so.
    Unreadable = 2,
}

impl Status {
    fn faulty_if(faulty: bool) -> Self {
        if faulty { Self::Faulty } else { Self::Clean }
    }
}

/// Why a command could not do its work: one sentence with the place and the cause. The exit status
/// is 2.
#[derive(Debug)]
struct Stop(String);

impl<E: std::error::Error> From<E> for Stop {
    fn from(error: E) -> Self {
        Self(error.to_string())
    }
}

/// Runs the command line.
pub fn main() -> ExitCode {
    let outcome = match Cli::parse().command {
        Command::Run(args) => run::run(*args),
        Command::Init(args) => init::run(args),
        Command::Smoke(args) => smoke::run(args),
        Command::Fuzz(args) => fuzz::run(args),
        Command::Report(args) => report::run(args),
        Command::Adapter(args) => adapter::run(args),
        Command::Profiles(args) => profiles::run(args),
        Command::List(args) => list::run(args),
        Command::Show(args) => show::run(args),
        Command::Export(args) => export::run(args),
        Command::Coverage(args) => coverage::run(args),
        Command::Check(args) => check::run(args),
        Command::Convert(args) => convert::run(args),
        Command::Select(args) => select::run(args),
        Command::Header(args) => header::run(args),
        Command::Name(args) => name::run(args),
        Command::Ddf(args) => ddf::run(args),
        Command::Completions(args) => completions::run(args),
    };
    let status = outcome.unwrap_or_else(|Stop(message)| {
        let _ = writeln!(std::io::stderr(), "error: {}", printable(&message));
        Status::Unreadable
    });
    ExitCode::from(status as u8)
}
