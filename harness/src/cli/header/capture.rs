//! The command that turns a packet capture into text for `moconform header`.

use std::path::Path;

/// Fields are never cut short, as the lines of `tshark -V` are. With no filter each frame gives one
/// line, so a line's number is its frame's. The option opens the ESP between a UE and its P-CSCF,
/// where that is not encrypted.
const OPTIONS: &str = "-o esp.enable_null_encryption_decode_heuristic:TRUE \
    -T fields -e sip.Request-Line -e sip.Status-Line -e sip.msg_hdr";

/// A line for a shell, for the capture at `path`.
pub(super) fn command(path: Option<&Path>) -> String {
    let file = match path.filter(|path| *path != Path::new("-")) {
        Some(path) => quoted(&path.to_string_lossy()),
        None => "FILE".into(),
    };
    format!("tshark -n -r {file} {OPTIONS} | moconform header --read-as log -")
}

/// `word` as one word of this system's shell.
fn quoted(word: &str) -> String {
    if (word.chars()).all(|c| c.is_ascii_alphanumeric() || "./_-".contains(c)) {
        word.into()
    } else if cfg!(windows) {
        format!("\"{word}\"")
    } else {
        format!("'{}'", word.replace('\'', r"'\''"))
    }
}
