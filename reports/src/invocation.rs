//! How a run was called, from which the commands that rerun its cases are made.

use schemars::JsonSchema;
use serde::{Deserialize, Serialize};

/// What every command that reruns cases of one run has in common.
#[derive(Clone, Debug, Default, PartialEq, Eq, Serialize, Deserialize, JsonSchema)]
#[serde(default)]
pub struct Invocation {
    /// The name by which moconform was called.
    program: String,
    /// The time-outs, and the adapter after `--`.
    last_arguments: Vec<String>,
}

impl Invocation {
    /// `options` are about the `adapter`, which is empty for the reference.
    pub fn new(
        program: impl Into<String>,
        options: impl IntoIterator<Item = String>,
        adapter: &[String],
    ) -> Self {
        let mut last_arguments = Vec::from_iter(options);
        last_arguments.extend((!adapter.is_empty()).then(|| "--".into()));
        last_arguments.extend_from_slice(adapter);
        Self {
            program: program.into(),
            last_arguments,
        }
    }

    /// A shell command that runs the cases which the `filter` options choose, from any folder of
    /// `vectors`. If they are `required`, every reading decides the verdict.
    pub fn run(&self, filter: Vec<String>, vectors: Option<&str>, required: bool) -> String {
        let mut words = [vec![self.program.clone(), "run".into()], filter].concat();
        words.extend(vectors.map(|folder| format!("--vectors={folder}")));
        words.extend(required.then(|| "--require=all".into()));
        words.extend_from_slice(&self.last_arguments);
        Vec::from_iter(words.iter().map(|word| shell_word(word))).join(" ")
    }
}

/// Quotes for a POSIX shell. Control characters take the `$'...'` form, which stays on one line.
pub fn shell_word(word: &str) -> String {
    if !word.is_empty()
        && word
            .chars()
            .all(|c| c.is_ascii_alphanumeric() || "-_./@:,+".contains(c))
    {
        word.to_owned()
    } else if word.contains(char::is_control) {
        format!("$'{}'", word.as_bytes().escape_ascii())
    } else {
        format!("'{}'", word.replace('\'', r"'\''"))
    }
}

#[cfg(test)]
mod tests {
    #[rstest::rstest]
    #[case("a/b@tnds", "a/b@tnds")]
    #[case("", "''")]
    #[case("it's $HOME; *", r"'it'\''s $HOME; *'")]
    #[case("a\n'b'", r"$'a\n\'b\''")]
    fn words_are_quoted(#[case] word: &str, #[case] quoted: &str) {
        assert_eq!(super::shell_word(word), quoted);
    }
}
