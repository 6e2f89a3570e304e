//! One value with its result, as text or as JSON.

use std::borrow::Cow;
use std::fmt::{self, Write};

use moconform_reference::Finding;
use moconform_reference::pani::scan::Found;
use moconform_reference::pani::{Entry, Field, Inspection, Origin, Parameter, Value};
use moconform_reports::printable;
use serde_json::json;

use super::summary::Summary;
use crate::cli::diagnostics::Source;
use crate::ops::EntryMeaning;

/// How many characters of a value are repeated.
const SHOWN: usize = 200;
/// For how many values a kind of finding is drawn under its text. After that it takes one line.
const DRAWN: usize = 100;
/// The room of the longest name that the rows of an entry are lined up for.
const WIDEST: &str = "                        ";

pub(super) struct Checked<'a> {
    /// How messages name the input.
    pub(super) name: &'a str,
    pub(super) found: &'a Found,
    pub(super) inspection: Inspection<'a>,
}

impl Checked<'_> {
    /// Adds the value, its fields and its findings to `text`. `earlier` has the values before it.
    pub(super) fn write_text(&self, text: &mut String, earlier: &Summary, colour: bool) {
        // Writing to a `String` cannot fail.
        let _ = self.write_meaning(text);
        let source = self.source();
        let mut ends_in_a_line = false;
        for finding in self.findings() {
            ends_in_a_line = earlier.values_with(finding) >= DRAWN;
            if ends_in_a_line {
                let _ = self.write_briefly(text, finding);
            } else {
                *text += &source.render(finding, colour);
            }
        }
        text.extend(ends_in_a_line.then_some('\n'));
    }

    pub(super) fn to_json(&self) -> serde_json::Value {
        let Inspection { spec, origin, .. } = self.inspection;
        let entries = self.inspection.decoded.entries.iter().map(|entry| {
            let mut meaning = json!(EntryMeaning::from(entry));
            meaning["extensions"] = entry.extensions().iter().map(extension_json).collect();
            meaning
        });
        let source = self.source();
        let findings = self.findings().iter();
        json!({
            "line": self.found.line,
            "header": self.found.header.as_str(),
            "value": self.found.value(),
            "spec": spec.as_str(),
            "sender": origin.sender().map(|sender| sender.as_str()),
            "sender_sign": match origin {
                Origin::Inferred(_, sign) => Some(sign),
                _ => None,
            },
            "valid": !self.has_errors(),
            "entries": entries.collect::<Vec<_>>(),
            "findings": findings.map(|finding| source.to_json(finding)).collect::<Vec<_>>(),
        })
    }

    fn findings(&self) -> &[Finding] {
        &self.inspection.decoded.findings
    }

    fn has_errors(&self) -> bool {
        self.findings().iter().any(Finding::is_error)
    }

    fn source(&self) -> Source<'_> {
        Source::of_header(self.name, self.found)
    }

    fn write_meaning(&self, text: &mut String) -> fmt::Result {
        write_value(text, self.found.value());
        let outcome = if self.has_errors() {
            "refused"
        } else {
            "decoded"
        };
        let (line, spec) = (self.found.line, self.inspection.spec.as_str());
        write!(text, "\n  line {line}")?;
        text.extend([": ", outcome, " as ", spec, "\n"]);
        if self.found.header.is_sister() {
            text.extend(["  header: ", self.found.header.as_str()]);
            if !self.inspection.has_own_rules {
                text.push_str(", read by the rules of P-Access-Network-Info");
            }
            text.push('\n');
        }
        if let Origin::Inferred(sender, sign) = self.inspection.origin {
            let sender = sender.as_str();
            text.extend([
                "  sender: ",
                sender,
                ", told from the message (",
                sign,
                ")\n",
            ]);
        }
        for entry in &self.inspection.decoded.entries {
            write_entry(text, entry)?;
        }
        text.write_char('\n')
    }

    fn write_briefly(&self, text: &mut String, finding: &Finding) -> fmt::Result {
        let offset = finding.span.map_or(0, |span| span.range().start);
        let place = self.found.place(offset);
        let (name, said) = (inert(self.name), finding.to_string());
        writeln!(
            text,
            "{name}:{}:{}: {}",
            place.line,
            place.column,
            inert(&said)
        )
    }
}

/// The start of a value, on one line.
fn write_value(text: &mut String, value: &str) {
    if value.len() <= SHOWN && is_inert(value) {
        return text.push_str(value);
    }
    let unfolded = value.replace("\r\n", "").replace('\t', " ");
    let cut = unfolded.char_indices().nth(SHOWN).map(|(at, _)| at);
    *text += &printable(&unfolded[..cut.unwrap_or(unfolded.len())]);
    text.extend(cut.map(|_| "..."));
}

/// The access, and under it a row for each field and extension.
fn write_entry(text: &mut String, entry: &Entry<'_>) -> fmt::Result {
    let flag = entry.network_provided.then_some(", network-provided");
    text.extend(["  ", entry.access, flag.unwrap_or_default(), "\n"]);
    let fields = entry.fields().iter().map(|(field, _)| field.as_str());
    let names = fields.chain(entry.extensions().iter().map(|other| other.name));
    let width = names.map(str::len).max().unwrap_or(0).min(WIDEST.len());
    for (field, value) in entry.fields() {
        start_row(text, field.as_str(), width);
        write_field(text, *field, value)?;
        text.push('\n');
    }
    for other in entry.extensions() {
        start_row(text, other.name, width);
        write_extension(text, other)?;
        text.push('\n');
    }
    Ok(())
}

fn start_row(text: &mut String, name: &str, width: usize) {
    let padding = &WIDEST[..width.saturating_sub(name.len())];
    text.extend(["    ", name, padding, "  "]);
}

fn write_field(text: &mut String, field: Field, value: &Value<'_>) -> fmt::Result {
    match (field, value) {
        (_, Value::Text(value)) => text.write_str(&inert(value)),
        (Field::UtcOffsetMinutes, Value::Integer(offset)) => {
            let sign = if *offset < 0 { '-' } else { '+' };
            let (hours, minutes) = (offset.abs() / 60, offset.abs() % 60);
            write!(text, "{offset} (UTC{sign}{hours:02}:{minutes:02})")
        }
        (
            Field::UdpSourcePort | Field::TcpSourcePort | Field::CellInfoAge,
            Value::Integer(number),
        )
        | (_, Value::Integer(number @ ..10)) => write!(text, "{number}"),
        (_, Value::Integer(number)) => write!(text, "{number} (0x{number:X})"),
    }
}

fn write_extension(text: &mut String, other: &Parameter<'_>) -> fmt::Result {
    match (other.practice(), &other.value) {
        (Some(practice), _) => match &practice.value {
            Value::Integer(number) => write!(text, "{number} ({})", practice.meaning),
            Value::Text(value) => write!(text, "{} ({})", inert(value), practice.meaning),
        },
        (None, Some(value)) => write!(text, "{} (not decoded)", inert(value)),
        (None, None) => text.write_str("(not decoded)"),
    }
}

fn extension_json(other: &Parameter<'_>) -> serde_json::Value {
    let mut members = json!({"name": other.name, "value": other.value});
    if let Some(practice) = other.practice() {
        members["decoded"] = match practice.value {
            Value::Integer(number) => number.into(),
            Value::Text(text) => text.into(),
        };
        members["meaning"] = practice.meaning.into();
    }
    members
}

/// As [`printable`], without its cost for the plain text that nearly every value is.
fn inert(text: &str) -> Cow<'_, str> {
    if is_inert(text) {
        text.into()
    } else {
        printable(text).into()
    }
}

fn is_inert(text: &str) -> bool {
    (text.bytes()).fold(true, |all, byte| all & matches!(byte, b' '..=b'~'))
}
