//! The runner and the commands around it, driven as a user drives them.
#![allow(clippy::unwrap_used)]

#[cfg(unix)]
mod causes;
mod commands;
#[cfg(target_os = "linux")]
mod devices;
mod in_process;
mod init;
#[cfg(unix)]
mod misbehaviour;
mod options;
mod profiles;
#[cfg(target_os = "linux")]
mod resume;
mod stored;
#[path = "../support/mod.rs"]
mod support;
mod verdicts;

use std::fs;
use std::path::PathBuf;
use std::process::Command;

use moconform::{Value, json};
use support::{Ended, MOCONFORM, finish};
use tempfile::TempDir;

const STARTER: &str = concat!(env!("CARGO_MANIFEST_DIR"), "/adapters/starter.py");
const UNRULY: &str = concat!(env!("CARGO_MANIFEST_DIR"), "/tests/runner/unruly.py");

/// A working folder whose `vectors/` holds the cases `andsf-r9/n/0`, `andsf-r9/n/1` and so on.
struct Bench(TempDir);

impl Bench {
    fn with_cases(count: usize) -> Self {
        let vector = |number: usize| {
            json!({"id": format!("n/{number}"), "op": "cell.check", "generated": true, "why": "It is binary.",
                "specs": {"andsf-r9": {"level": "must"}}, "allowed": [{"ok": {"value": number}}],
                "input": {"leaf": "GERAN_CI", "bits": format!("{number:016b}")}})
        };
        let bench = Self(tempfile::tempdir().unwrap());
        fs::create_dir(bench.path("vectors")).unwrap();
        bench.write(
            "vectors/n.json",
            json!({"format": 1, "vectors": Vec::from_iter((0..count).map(vector))}).to_string(),
        );
        bench
    }

    fn new() -> Self {
        Self::with_cases(12)
    }

    fn path(&self, name: &str) -> PathBuf {
        self.0.path().join(name)
    }

    fn write(&self, name: &str, contents: impl AsRef<[u8]>) {
        fs::write(self.path(name), contents).unwrap();
    }

    fn read(&self, name: &str) -> String {
        fs::read_to_string(self.path(name)).unwrap()
    }

    /// `moconform` with these words, which hold no spaces.
    fn command(&self, words: &str) -> Command {
        let mut command = support::moconform(words);
        command.current_dir(self.0.path());
        command
    }

    fn call(&self, words: &str) -> Ended {
        finish(&mut self.command(words))
    }

    /// A run of this folder's cases against the unruly adapter, with a JSON result.
    fn unruly(&self, options: &str, mode: &str) -> Command {
        let mut command = self.command(&format!("run --vectors vectors --format json {options}"));
        command.args(["--", "python3", "-S", UNRULY, mode]);
        command
    }
}

impl Ended {
    fn cases(&self) -> Vec<Value> {
        self.json()["cases"].as_array().unwrap().clone()
    }

    fn not_passed(&self) -> Vec<Value> {
        self.cases()
            .into_iter()
            .filter(|case| case["outcome"] != "pass")
            .collect()
    }
}
