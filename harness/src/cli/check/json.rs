//! The result as JSON, with every finding.

use serde_json::{Value, json};

use super::file::{Checked, Judged, Outcome, Weight};
use super::gate::Ruling;
use crate::cli::diagnostics::{Source, with_findings};
use crate::files::name_of;

pub(super) const START: &str = "{\"format\":1,\"files\":[\n";
pub(super) const END: &str = "\n]}\n";

pub(super) fn file(file: &Checked<'_>, source: &Source<'_>) -> String {
    let (document, reason) = match file.outcome {
        Outcome::Read(document) => (Some(document), None),
        Outcome::Unread(finding) => (None, Some(finding.message.as_str())),
        Outcome::Unopened(reason) => (None, Some(reason)),
    };
    let head = json!({
        "file": name_of(file.path),
        "encoding": document.map(|document| document.encoding().as_str()),
        "spec": document.map(|document| document.spec().as_str()),
        "unreadable": reason,
        "errors": file.count(Weight::Error),
        "warnings": file.count(Weight::Warning),
        "allowed": file.count(Weight::Allowed),
    });
    let findings = file.findings.iter();
    with_findings(&head, findings.map(|judged| finding(judged, source)))
}

fn finding(judged: &Judged<'_>, source: &Source<'_>) -> Value {
    let mut members = source.to_json(judged.finding);
    let (allowed_by, denied_by) = match judged.ruling {
        Ruling::AsFound => (None, None),
        Ruling::Allowed(selector) => (Some(selector), None),
        Ruling::Denied(selector) => (None, Some(selector)),
    };
    if denied_by.is_some() {
        members["severity"] = json!("error");
    }
    members["message"] = json!(judged.whole_message());
    members["ignored_rule"] = json!(judged.ignored_rule());
    members["allowed_by"] = json!(allowed_by);
    members["denied_by"] = json!(denied_by);
    members
}
