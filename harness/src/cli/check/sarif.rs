//! The result as SARIF 2.1.0, for code scanning. The numbers in comments are its clauses.

use std::collections::BTreeSet;
use std::path::{Component, Path};

use moconform_reference::Code;
use moconform_reports::printable;
use serde_json::{Value, json};

use super::file::{Checked, Judged, Weight};
use super::gate::Ruling;
use super::totals::Totals;
use crate::cli::diagnostics::Source;

/// The results come first in the run, so that each file's can be written when it is checked.
pub(super) const START: &str = concat!(
    r#"{"$schema":"https://json.schemastore.org/sarif-2.1.0.json","version":"2.1.0","#,
    "\"runs\":[{\"results\":[\n"
);

/// The results of one file, with commas between them.
pub(super) fn results(file: &Checked<'_>, source: &Source<'_>) -> String {
    let uri = uri_of(file.path);
    let findings = file.findings.iter();
    let results = findings.map(|judged| result(judged, &uri, source).to_string());
    results.collect::<Vec<_>>().join(",\n")
}

fn result(judged: &Judged<'_>, uri: &str, source: &Source<'_>) -> Value {
    let finding = judged.finding;
    // Code scanning needs a line even for a finding on the whole file.
    let region = source.region(finding).unwrap_or(json!({"startLine": 1}));
    let mut location =
        json!({"physicalLocation": {"artifactLocation": {"uri": uri}, "region": region}});
    if let Some(path) = &finding.path {
        location["logicalLocations"] = json!([{"fullyQualifiedName": path, "kind": "element"}]);
    }
    // 3.27.23: either every result has this member, or none has.
    let suppressions = match judged.ruling {
        Ruling::Allowed(selector) => {
            json!([{"kind": "external", "justification": format!("--allow {selector}")}])
        }
        Ruling::AsFound | Ruling::Denied(_) => json!([]),
    };
    json!({
        "ruleId": finding.code.as_str(),
        "level": level(judged.weight()),
        "message": message(&format!("{} ({})", judged.whole_message(), finding.clause)),
        "locations": [location],
        "suppressions": suppressions,
        "properties": {
            "clause": finding.clause.to_string(),
            "reading": finding.reading.map(|reading| reading.id()),
            "ignoredRule": judged.ignored_rule(),
        },
    })
}

fn level(weight: Weight) -> &'static str {
    match weight {
        Weight::Error => "error",
        Weight::Warning => "warning",
        // GitHub shows a suppressed result like any other, and would fail a pull request on it.
        Weight::Allowed => "note",
    }
}

/// Keeps the user's text from being taken for a placeholder (3.11.5) or a link (3.11.6).
fn message(text: &str) -> Value {
    let mut text = printable(text).replace('{', "{{").replace('}', "}}");
    if text.contains("](") {
        text = text
            .replace('\\', r"\\")
            .replace('[', r"\[")
            .replace(']', r"\]");
    }
    json!({"text": text})
}

/// What follows the last result.
pub(super) fn end(totals: &Totals) -> String {
    let codes: BTreeSet<_> = totals.kinds.keys().map(|kind| kind.code).collect();
    let tool = json!({"driver": {
        "name": "moconform",
        "semanticVersion": env!("CARGO_PKG_VERSION"),
        "rules": codes.into_iter().map(rule).collect::<Vec<_>>(),
    }});
    let unopened = totals.unopened.iter();
    let notifications = unopened.map(|(path, reason)| notification(path, reason));
    let invocation = json!({
        "executionSuccessful": totals.unopened.is_empty(),
        "exitCode": totals.status() as u8,
        "toolExecutionNotifications": notifications.collect::<Vec<_>>(),
    });
    format!(
        "\n],\"columnKind\":\"unicodeCodePoints\",\"tool\":{tool},\
         \"invocations\":[{invocation}]}}]}}\n"
    )
}

fn rule(code: Code) -> Value {
    let meaning = code.meaning();
    let help = format!(
        "{meaning} Each result names its clause. To accept it in a file that can be read, \
         give `moconform check` the option `--allow {code}` or `--allow {code}:NODE`."
    );
    json!({
        "id": code.as_str(),
        "shortDescription": message(meaning),
        "fullDescription": message(meaning),
        "help": message(&help),
    })
}

fn notification(path: &Path, reason: &str) -> Value {
    json!({
        "level": "error",
        "message": message(reason),
        "locations": [{"physicalLocation": {"artifactLocation": {"uri": uri_of(path)}}}],
    })
}

/// 3.4.3. A file below the working folder gets a relative reference, by which code scanning finds
/// it in the repository.
fn uri_of(path: &Path) -> String {
    if path == Path::new("-") {
        return "stdin".into();
    }
    let here = std::env::current_dir().unwrap_or_default();
    let path = path.strip_prefix(here).unwrap_or(path);
    let segments = path.components().filter_map(|component| match component {
        Component::RootDir | Component::CurDir => None,
        Component::Prefix(drive) => Some(drive.as_os_str().to_string_lossy().into_owned()),
        name => Some(percent_encoded(name.as_os_str().as_encoded_bytes())),
    });
    let scheme = if path.is_absolute() { "file:///" } else { "" };
    format!("{scheme}{}", segments.collect::<Vec<_>>().join("/"))
}

/// RFC 3986 2.1 and 2.3.
fn percent_encoded(name: &[u8]) -> String {
    let pieces = name.iter().map(|&byte| match byte {
        b'-' | b'.' | b'_' | b'~' => char::from(byte).to_string(),
        _ if byte.is_ascii_alphanumeric() => char::from(byte).to_string(),
        _ => format!("%{byte:02X}"),
    });
    pieces.collect()
}
