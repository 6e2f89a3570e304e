//! How a case failed, apart from the names and numbers of that one case.

use crate::{Case, Outcome};

/// Words that mark the line of a log which says what broke.
const ALARMS: [&str; 6] = [
    "SUMMARY:",
    "Error",
    "Exception",
    "error",
    "panicked",
    "ssert",
];
const MESSAGE_WORDS: usize = 30;
const BLANK: &str = "_";

impl Case {
    /// How it fails, with the adapter's message less its names and numbers.
    pub fn symptom(&self) -> String {
        let words = self.message().map(pattern).unwrap_or_default();
        format!("{}: {}", self.manner(), words.join(" "))
    }

    /// How it fails, in the words that follow "the adapter".
    pub fn manner(&self) -> &'static str {
        let detail = &self.detail;
        let has_rejected = (detail.actual.iter()).any(|reply| reply.get("reject").is_some());
        let has_to_reject = (detail.allowed.iter()).all(|answer| answer.get("ok").is_none());
        match self.outcome {
            Outcome::Error => "ends in an error",
            Outcome::Crash => "crashes",
            Outcome::Timeout => "gives no reply",
            _ if has_rejected => "rejects valid input",
            _ if has_to_reject && !detail.allowed.is_empty() => "accepts invalid input",
            _ => "answers wrongly",
        }
    }

    /// What the adapter itself said: in its reply or, if it gave none, at the end of its log.
    pub fn message(&self) -> Option<&str> {
        let detail = &self.detail;
        let said = match (&detail.actual, self.outcome) {
            (Some(reply), _) => [
                &reply["error"],
                &reply["reject"]["message"],
                &reply["reject"]["code"],
            ]
            .into_iter()
            .find_map(|text| text.as_str()),
            (None, Outcome::Error) => detail.reason.as_deref(),
            (None, _) => detail.stderr.as_deref().and_then(telling_line),
        };
        said.map(str::trim).filter(|said| !said.is_empty())
    }
}

/// The frames of a stack trace are indented, and are much the same for every fault.
fn telling_line(log: &str) -> Option<&str> {
    let mut lines = (log.lines()).filter(|line| line.starts_with(|c: char| !c.is_whitespace()));
    let alarm = (lines.clone()).rfind(|line| ALARMS.iter().any(|word| line.contains(word)));
    alarm.or_else(|| lines.next_back())
}

/// The words of `message`, with a blank for each run of names, numbers and quotations.
fn pattern(message: &str) -> Vec<&str> {
    let mut words = Vec::new();
    for (index, part) in message.split(['"', '`']).enumerate() {
        let is_quoted = index % 2 == 1;
        for word in part.split_whitespace() {
            let is_blank = is_quoted || is_particular(word, words.is_empty());
            words.push(if is_blank { BLANK } else { word });
        }
    }
    words.dedup_by(|a, b| (*a, *b) == (BLANK, BLANK));
    words.truncate(MESSAGE_WORDS);
    words
}

/// The class of an exception looks like a name, but tells faults apart.
fn is_particular(word: &str, is_first: bool) -> bool {
    let bare = word.trim_end_matches(|c: char| !c.is_alphanumeric());
    if bare.ends_with("Error") || bare.ends_with("Exception") {
        return false;
    }
    let mut letters = word.chars().skip(usize::from(is_first));
    word.starts_with('\'')
        || word.contains(|c: char| c.is_ascii_digit() || "_/".contains(c))
        || letters.any(char::is_uppercase)
}

#[cfg(test)]
mod tests {
    use rstest::rstest;

    use super::*;

    #[rstest]
    #[case("Cannot read \"a b\" in Policy/x at 12", "Cannot read _ in _ at _")]
    #[case("KeyError: 'Geo_Location'", "KeyError: _")]
    #[case("java.io.IOException: bad TAC 0x1f", "java.io.IOException: bad _")]
    fn names_and_numbers_are_taken_out(#[case] message: &str, #[case] left: &str) {
        assert_eq!(pattern(message).join(" "), left);
    }

    #[rstest]
    #[case("Traceback:\n  File a.py\nKeyError: 'x'\n", "KeyError: 'x'")]
    #[case("Exception in main\n\tat Adapter.main\n", "Exception in main")]
    #[case("SUMMARY: overflow in f\n==7==ABORTING\n", "SUMMARY: overflow in f")]
    #[case("reading\nout of slots\n\n", "out of slots")]
    fn a_log_is_known_by_one_line(#[case] log: &str, #[case] line: &str) {
        assert_eq!(telling_line(log), Some(line));
    }
}
