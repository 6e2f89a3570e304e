//! The list of cases that are expected not to pass: a glob a line, with its reason after `#`.

use std::path::Path;

use globset::{GlobSet, GlobSetBuilder};
use moconform_reference::{decode, limits};
use moconform_reports::{Case, Outcome, Report, printable};

use crate::cases::{base_id, glob, matches_retired};
use crate::files::read_at_most;

const FORMAT: &str = "1";
/// No case id has a colon, so this starts no entry.
const FORMAT_KEY: &str = "format:";

#[derive(Default)]
pub(crate) struct KnownFailures {
    /// Each glob with its reason.
    entries: Vec<(String, String)>,
    globs: GlobSet,
}

/// Whether the case keeps a run from exiting with 0, unless it is listed.
pub(crate) fn needs_entry(case: &Case) -> bool {
    case.is_decisive() && can_be_listed(case)
}

fn can_be_listed(case: &Case) -> bool {
    case.outcome.is_failure() || case.outcome == Outcome::Unsupported
}

fn names_retired(pattern: &str) -> bool {
    glob(pattern).is_ok_and(|glob| matches_retired(&glob.compile_matcher()))
}

impl KnownFailures {
    pub(crate) fn read(path: &Path) -> Result<Self, String> {
        let bytes = read_at_most(path, limits::DOCUMENT_BYTES)?;
        let text =
            decode(bytes).map_err(|finding| format!("{}: {}", path.display(), finding.message))?;
        Self::parse(&text).map_err(|cause| format!("{}:{cause}", path.display()))
    }

    fn parse(text: &str) -> Result<Self, String> {
        let (mut entries, mut globs) = (Vec::new(), GlobSetBuilder::new());
        // With CR alone for line ends, the first comment would swallow every entry.
        let text = text.trim_start_matches('\u{FEFF}').replace("\r\n", "\n");
        for (line, number) in text.split(['\n', '\r']).zip(1..) {
            let (pattern, reason) = line.split_once('#').unwrap_or((line, ""));
            let pattern = pattern.trim();
            if let Some(format) = pattern.strip_prefix(FORMAT_KEY).map(str::trim) {
                if format != FORMAT {
                    return Err(format!(
                        "{number}: the file has format {format}, and this version reads {FORMAT}"
                    ));
                }
            } else if pattern.contains(char::is_whitespace) {
                return Err(format!(
                    "{number}: a line holds one glob; put `#` before the reason"
                ));
            } else if !pattern.is_empty() {
                globs.add(glob(pattern).map_err(|cause| format!("{number}: {cause}"))?);
                entries.push((pattern.to_owned(), reason.trim().to_owned()));
            }
        }
        Ok(Self {
            entries,
            globs: globs.build().map_err(|error| format!(" {error}"))?,
        })
    }

    fn matches(&self, id: &str) -> impl Iterator<Item = usize> {
        self.globs
            .matches(id)
            .into_iter()
            .chain(self.globs.matches(base_id(id)))
    }

    pub(crate) fn reason(&self, id: &str) -> Option<&str> {
        self.matches(id)
            .min()
            .map(|entry| self.entries[entry].1.as_str())
    }

    /// The entries that match none of `ids`.
    pub(crate) fn unmatched<'i>(&self, ids: impl Iterator<Item = &'i String>) -> Vec<&String> {
        let mut is_used = vec![false; self.entries.len()];
        ids.flat_map(|id| self.matches(id))
            .for_each(|entry| is_used[entry] = true);
        let entries = self.entries.iter().zip(is_used);
        entries
            .filter_map(|((pattern, _), is_used)| (!is_used).then_some(pattern))
            .collect()
    }

    /// Marks the listed cases. An entry is stale when it matches no claimed case, in this run or
    /// outside it.
    pub(crate) fn apply(&self, report: &mut Report, claimed_ids: &[String]) {
        for case in &mut report.cases {
            let Some(reason) = self.reason(&case.id) else {
                continue;
            };
            if can_be_listed(case) {
                case.known_failure = Some(reason.to_owned());
            } else if case.outcome == Outcome::Pass {
                report.passing_known_failures.push(case.id.clone());
            }
        }
        let unmatched = self.unmatched(claimed_ids.iter()).into_iter();
        let stale = unmatched.filter(|pattern| !names_retired(pattern));
        report.stale_known_failures = stale.cloned().collect();
    }

    /// The text of a list for `report`. It keeps this list's reasons, and what it says of cases
    /// that did not run.
    pub(crate) fn updated(&self, report: &Report, claimed_ids: &[String]) -> String {
        let ran: std::collections::HashSet<_> =
            report.cases.iter().map(|case| case.id.as_str()).collect();
        let outside = claimed_ids.iter().filter(|id| !ran.contains(id.as_str()));
        let mut entries: Vec<_> = outside
            .filter_map(|id| Some((id, self.reason(id)?)))
            .collect();
        for case in report.cases.iter().filter(|case| can_be_listed(case)) {
            let observed = case.detail.reason.as_deref().filter(|_| needs_entry(case));
            entries.extend(
                self.reason(&case.id)
                    .or(observed)
                    .map(|reason| (&case.id, reason)),
            );
        }
        entries.sort_unstable();
        let lines = entries
            .iter()
            .map(|(id, reason)| format!("{id}  # {}\n", printable(reason)));
        format!(
            "# Known failures: a case id or a glob, then `#` and the reason.\n\
             {FORMAT_KEY} {FORMAT}\n\n{}",
            String::from_iter(lines)
        )
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[rstest::rstest]
    #[case("a/b\nformat: 2", "2: the file has format 2, and this version reads 1")]
    #[case("a/b not yet", "1: a line holds one glob; put `#` before the reason")]
    #[case(
        "\n\na/[b",
        "3: \"a/[b\" is not a glob: unclosed character class; missing ']'"
    )]
    fn a_faulty_line_is_named(#[case] text: &str, #[case] message: &str) {
        assert_eq!(KnownFailures::parse(text).err().as_deref(), Some(message));
    }

    #[test]
    fn the_first_entry_that_matches_gives_the_reason() {
        let list = KnownFailures::parse("# note\r\na/b # first # still\r\na/*\r\n").unwrap();
        let reasons = ["a/b@tnds", "a/c/d", "b/a"].map(|id| list.reason(id));
        assert_eq!(reasons, [Some("first # still"), Some(""), None]);
    }
}
