//! One function for each fuzz target. It panics on a find.

mod atomic;
mod cases;
mod documents;
mod generated;
mod header;
mod replies;
mod selection;
mod server_name;
mod sip_log;

pub use atomic::atomic;
pub use cases::cases;
pub use documents::{cp, ddf, element_xml, http, json, round_trip, syncml, tnds, wbxml};
pub use header::{header, header_coding};
pub use replies::replies;
pub use selection::{mask, selection};
pub use server_name::server_name;
pub use sip_log::sip_log;

use moconform_reference::Finding;

/// A finding says something, and its span can be cut from the text.
fn check_findings(text: &str, findings: &[Finding]) {
    for finding in findings {
        assert!(!finding.message.is_empty(), "{finding:?} has no message");
        let is_inside = finding
            .span
            .is_none_or(|span| text.get(span.range()).is_some());
        assert!(
            is_inside,
            "{finding:?} points outside the {} bytes or into a character",
            text.len()
        );
    }
}

/// What was read, if anything; a refusal's finding is checked.
fn checked<T>(text: &str, result: Result<T, Finding>) -> Option<T> {
    result
        .map_err(|finding| check_findings(text, &[finding]))
        .ok()
}

/// As [`checked`], for readers that collect findings. A refusal holds an error.
fn checked_all<T>(text: &str, result: Result<T, Vec<Finding>>) -> Option<T> {
    if let Err(findings) = &result {
        assert!(
            findings.iter().any(Finding::is_error),
            "refused with no error: {findings:?}"
        );
        check_findings(text, findings);
    }
    result.ok()
}
