//! The stated limits, and output that cannot be written, as a user of the binary meets them.
//! `scripts/check-limits.sh` tries far larger input under caps on memory and time.
#![allow(clippy::unwrap_used)]

mod entities;
#[cfg(target_os = "linux")]
mod output;
mod refusals;
#[path = "../support/mod.rs"]
mod support;

use std::fs;
use std::process::Command;

use tempfile::TempDir;

/// A working folder.
struct Folder(TempDir);

impl Folder {
    /// With `text` in the file `input`.
    fn with_input(text: &str) -> Self {
        let folder = Self(tempfile::tempdir().unwrap());
        folder.write("input", text);
        folder.write("ue.json", r#"{"home_plmn": "00101"}"#);
        folder
    }

    fn write(&self, name: &str, text: &str) {
        fs::write(self.0.path().join(name), text).unwrap();
    }

    /// `moconform` with these words, and the file `input` on its standard input.
    fn command(&self, words: &str) -> Command {
        let mut command = support::moconform(words);
        command.current_dir(self.0.path());
        command.stdin(fs::File::open(self.0.path().join("input")).unwrap());
        command
    }
}

/// Returns all that the command printed.
#[track_caller]
fn assert_ends(command: &mut Command, status: i32, text: &str) -> String {
    support::finish(command).assert(status, text).said()
}
