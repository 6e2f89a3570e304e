//! Calls the binary as a user does.
#![allow(dead_code, reason = "each test program uses a part")]

use std::ffi::OsString;
use std::io::{Seek, Write};
use std::process::{Command, Output};
use std::sync::LazyLock;

use serde_json::Value;

pub(crate) const MOCONFORM: &str = env!("CARGO_BIN_EXE_moconform");

/// A `PATH` on which `python3` is the interpreter itself. The launcher of a version manager takes
/// many times as long to start, and some tests restart an adapter hundreds of times.
static PATH: LazyLock<OsString> = LazyLock::new(|| {
    let script = "import os, sys; print(os.path.dirname(sys.executable), end=os.pathsep)";
    let folder = finish(Command::new("python3").args(["-c", script])).stdout;
    OsString::from_iter([folder.into(), std::env::var_os("PATH").unwrap()])
});

/// `moconform` with these words, which hold no spaces.
pub(crate) fn moconform(words: &str) -> Command {
    let mut command = Command::new(MOCONFORM);
    command.args(words.split_whitespace()).env("NO_COLOR", "1");
    command.env("PATH", &*PATH).env_remove("PYTHONUNBUFFERED");
    command
}

/// A file that holds `bytes`, for standard input.
pub(crate) fn file_of(bytes: impl AsRef<[u8]>) -> std::fs::File {
    let mut file = tempfile::tempfile().unwrap();
    file.write_all(bytes.as_ref()).unwrap();
    file.rewind().unwrap();
    file
}

#[derive(Debug)]
pub(crate) struct Ended {
    pub(crate) status: i32,
    pub(crate) stdout: String,
    pub(crate) stderr: String,
}

impl From<Output> for Ended {
    fn from(output: Output) -> Self {
        let text = |bytes| String::from_utf8(bytes).unwrap();
        Self {
            status: output.status.code().unwrap(),
            stdout: text(output.stdout),
            stderr: text(output.stderr),
        }
    }
}

pub(crate) fn finish(command: &mut Command) -> Ended {
    command.output().unwrap().into()
}

impl Ended {
    pub(crate) fn json(&self) -> Value {
        serde_json::from_str(&self.stdout).unwrap_or_else(|error| panic!("{error}: {self:?}"))
    }

    /// Both streams.
    pub(crate) fn said(&self) -> String {
        format!("{}{}", self.stdout, self.stderr)
    }

    #[track_caller]
    pub(crate) fn assert(&self, status: i32, text: &str) -> &Self {
        let (ended, said) = (self.status, self.said());
        let is_so = ended == status && said.contains(text);
        assert!(is_so, "wanted {status} and {text:?}: {ended}\n{said:.9000}");
        self
    }
}
