//! `check`, `convert` and `ddf`, through the real binary.
#![allow(clippy::unwrap_used, reason = "helpers of tests")]

mod check;
mod convert;
mod ddf;
mod gate;
mod sarif;
#[path = "../support/mod.rs"]
mod support;
mod tables;

use support::{Ended, file_of, finish};

/// Runs in docs/examples, with `input` on standard input.
fn moconform(args: &[&str], input: &str) -> Ended {
    let examples = concat!(env!("CARGO_MANIFEST_DIR"), "/../docs/examples");
    let mut command = support::moconform("");
    finish(
        command
            .current_dir(examples)
            .args(args)
            .stdin(file_of(input)),
    )
}
