//! `check`, `convert` and `ddf`, through the real binary.
#![allow(clippy::unwrap_used, reason = "helpers of tests")]

mod check;
mod convert;
mod ddf;
mod gate;
mod sarif;
mod tables;

use std::io::{Seek, Write};
use std::process::Command;

struct Ran {
    status: i32,
    out: String,
    err: String,
}

impl Ran {
    fn json(&self) -> serde_json::Value {
        serde_json::from_str(&self.out).unwrap()
    }
}

/// Runs in docs/examples, with `input` on standard input.
fn moconform(args: &[&str], input: &str) -> Ran {
    let mut stdin = tempfile::tempfile().unwrap();
    stdin
        .write_all(input.as_bytes())
        .and_then(|()| stdin.rewind())
        .unwrap();
    let output = Command::new(env!("CARGO_BIN_EXE_moconform"))
        .current_dir(concat!(env!("CARGO_MANIFEST_DIR"), "/../docs/examples"))
        .env("NO_COLOR", "1")
        .args(args)
        .stdin(stdin)
        .output()
        .unwrap();
    let [out, err] = [output.stdout, output.stderr].map(|bytes| String::from_utf8(bytes).unwrap());
    Ran {
        status: output.status.code().unwrap(),
        out,
        err,
    }
}
