//! The P-Access-Network-Info header.

use arbitrary::Unstructured;
use moconform::{Implementation, Reference, Reply, generate};
use moconform_reference::pani::{self, Entry, Sender};
use moconform_reference::{Finding, Spec};
use serde_json::{Value, json};

use super::{check_findings, checked_all};

/// Parses, decodes and validates a value. Each step accepts no more than the one before it.
pub fn header(data: &[u8]) {
    let text = &*String::from_utf8_lossy(data);
    let parsed = checked_all(text, pani::parse(text));
    let sender = Sender::ALL[data.len() % Sender::ALL.len()];
    // Taken from the length, so that every input is a plain value.
    let spec = pani::SPECS[data.len() / Sender::ALL.len() % pani::SPECS.len()];
    let (decoded, validated) = (pani::decode(spec, text), pani::validate(spec, text, sender));
    check_findings(text, &decoded.findings);
    check_findings(text, &validated.findings);
    if decoded.findings.iter().any(Finding::is_error) {
        let is_refused = validated.findings.iter().any(Finding::is_error);
        return assert!(is_refused, "valid, yet {:?}", decoded.findings);
    }
    let parsed = parsed.expect("what decodes parses");
    assert_eq!(parsed.entries.len(), decoded.entries.len());
    match pani::encode(spec, &decoded.entries) {
        Ok(encoded) => assert_decodes_to(spec, &encoded.value, &decoded.entries),
        Err(findings) => {
            let is_plain = decoded.findings.is_empty() && decoded.readings.is_empty();
            assert!(
                !is_plain,
                "{:?} was decoded but is not encoded: {findings:?}",
                decoded.entries
            );
        }
    }
}

fn assert_decodes_to(spec: Spec, value: &str, entries: &[Entry<'_>]) {
    let again = pani::decode(spec, value);
    assert!(
        !again.findings.iter().any(Finding::is_error),
        "{value:?}: {:?}",
        again.findings
    );
    assert_eq!(again.entries.len(), entries.len(), "{value:?}");
    for (before, after) in entries.iter().zip(&again.entries) {
        assert_eq!(
            (before.access, before.network_provided),
            (after.access, after.network_provided)
        );
        for (field, content) in before.fields() {
            assert_eq!(after.get(*field), Some(content), "{field} in {value:?}");
        }
    }
}

/// Valid entries are encoded, and the value decodes to the same entries.
pub fn header_coding(data: &[u8]) {
    let mut choices = Unstructured::new(data);
    let Ok(&spec) = choices.choose(pani::SPECS) else {
        return;
    };
    let entries = generate::header_entries(&mut choices, spec);
    let value = &answer(spec, "pani.encode", "entries", &entries)["value"];
    assert_eq!(
        meaning(&answer(spec, "pani.decode", "value", value)["entries"]),
        meaning(&entries),
        "{value}"
    );
}

/// The entries without what the contract leaves free: letter case, and members that have their
/// default.
fn meaning(entries: &Value) -> Vec<Value> {
    entries
        .as_array()
        .expect("entries are a list")
        .iter()
        .map(entry_meaning)
        .collect()
}

fn entry_meaning(entry: &Value) -> Value {
    let access = lower(&entry["access"]);
    let mut fields = entry["fields"].as_object().cloned().unwrap_or_default();
    // TS 24.229 7.2A.4.3 item 5: an unknown part of a 1x identity is written as zeros.
    fields.retain(|_, content| !(access.as_deref() == Some("3gpp2-1x") && *content == 0));
    for (_, content) in fields
        .iter_mut()
        .filter(|(name, content)| *name != "location" && content.is_string())
    {
        *content = lower(content).into();
    }
    json!([access, entry["network_provided"] == true, fields])
}

fn lower(text: &Value) -> Option<String> {
    text.as_str().map(str::to_ascii_lowercase)
}

/// The reference's answer to a request with one member, which it has to accept.
fn answer(spec: Spec, op: &str, member: &str, content: &Value) -> Value {
    match Reference.answer(op, &json!({"spec": spec.as_str(), member: content})) {
        Reply::Ok(answer) => answer,
        other => panic!("{op} of {content} under {spec} gave {other:?}"),
    }
}
