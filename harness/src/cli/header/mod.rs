//! `moconform header` decodes and checks P-Access-Network-Info values.

mod values;

use std::fmt::Write;
use std::path::{Path, PathBuf};

use moconform_reference::pani::{self, Decoded, Entry, Field, Sender, Value};
use moconform_reference::{Finding, Spec};
use moconform_reports::printable;
use serde_json::json;

use self::values::Header;
use super::diagnostics::Source;
use super::output::{Format, Output, wants_colour};
use super::{Status, Stop, input};
use crate::ops::EntryMeaning;

#[derive(clap::Args)]
pub(super) struct Args {
    /// A header value, with or without the header's name; or a file of them
    #[arg(required_unless_present = "file", conflicts_with = "file")]
    value: Option<String>,
    /// Read a file with one value a line; `-` is standard input
    #[arg(long, short)]
    file: Option<PathBuf>,
    /// Also check what this sender may and has to send
    #[arg(long, value_parser = input::one_of(Sender::ALL, Sender::as_str))]
    sender: Option<Sender>,
    /// The spec to read by [default: the oldest that explains the value]
    #[arg(long, value_parser = input::one_of(pani::SPECS, Spec::as_str))]
    spec: Option<Spec>,
    /// With `json`, one object a line for each value
    #[arg(long, value_enum, default_value_t)]
    format: Format,
}

impl Args {
    /// How messages name the input, and its text.
    fn input(&self) -> Result<(String, String), Stop> {
        let value = self.value.as_deref().unwrap_or_default();
        let as_path = Path::new(value);
        // A slash is no token character, so without a parameter it can only be part of a path.
        let is_path = value == "-"
            || (value.contains('/') && !value.contains([';', '=', ':']))
            || as_path.is_file();
        match self.file.as_deref().or(is_path.then_some(as_path)) {
            Some(path) => Ok((input::name_of(path), input::read_text(path)?)),
            None => Ok(("<argument>".into(), value.into())),
        }
    }
}

pub(super) fn run(args: Args) -> Result<Status, Stop> {
    let (name, text) = args.input()?;
    let colour = wants_colour(&std::io::stdout());
    let mut output = Output::new();
    let (mut count, mut faulty) = (0, 0);
    for header in values::split(&text) {
        let value = header.value();
        let spec = args.spec.unwrap_or_else(|| pani::oldest_spec(value));
        let mut decoded = match args.sender {
            Some(sender) => pani::validate(spec, value, sender),
            None => pani::decode(spec, value),
        };
        decoded
            .findings
            .iter_mut()
            .for_each(|finding| header.place(finding));
        let source = Source::new(&name, &header.text).starting_on_line(header.line);
        let checked = Checked {
            header: &header,
            spec,
            decoded,
            source,
        };
        match args.format {
            Format::Text => output.text(checked.to_text(colour))?,
            Format::Json => output.line(checked.to_json())?,
        }
        count += 1;
        faulty += usize::from(checked.has_errors());
    }
    if count == 0 {
        return Err(Stop(format!("{name} holds no header value")));
    }
    if args.format == Format::Text {
        output.line(format_args!(
            "{count} value{}, {faulty} with errors",
            if count == 1 { "" } else { "s" }
        ))?;
    }
    output.finish()?;
    Ok(Status::faulty_if(faulty > 0))
}

/// One value with its result.
struct Checked<'a> {
    header: &'a Header,
    spec: Spec,
    decoded: Decoded<'a>,
    source: Source<'a>,
}

impl Checked<'_> {
    fn has_errors(&self) -> bool {
        self.decoded.findings.iter().any(Finding::is_error)
    }

    fn to_text(&self, colour: bool) -> String {
        const SHOWN: usize = 200;
        let unfolded = self.header.value().replace("\r\n", "").replace('\t', " ");
        let cut = unfolded
            .char_indices()
            .nth(SHOWN)
            .map_or(unfolded.len(), |(at, _)| at);
        let more = if cut < unfolded.len() { "..." } else { "" };
        let mut text = format!("{}{more}\n", printable(&unfolded[..cut]));
        let outcome = if self.has_errors() {
            "refused"
        } else {
            "decoded"
        };
        text += &format!("  line {}: {outcome} as {}\n", self.header.line, self.spec);
        text.extend(self.decoded.entries.iter().map(describe));
        text.push('\n');
        text.extend(
            self.decoded
                .findings
                .iter()
                .map(|finding| self.source.render(finding, colour)),
        );
        text
    }

    fn to_json(&self) -> serde_json::Value {
        let entries = self.decoded.entries.iter().map(|entry| {
            let mut meaning = json!(EntryMeaning::from(entry));
            let extensions = entry.extensions().iter();
            meaning["extensions"] = extensions
                .map(|other| json!({"name": other.name, "value": other.value}))
                .collect();
            meaning
        });
        json!({
            "line": self.header.line,
            "value": self.header.value(),
            "spec": self.spec.as_str(),
            "valid": !self.has_errors(),
            "entries": entries.collect::<Vec<_>>(),
            "findings": self.decoded.findings.iter()
                .map(|finding| self.source.to_json(finding))
                .collect::<Vec<_>>(),
        })
    }
}

/// The access, and under it a row for each field and extension.
fn describe(entry: &Entry<'_>) -> String {
    let fields = entry
        .fields()
        .iter()
        .map(|(field, value)| (field.as_str(), readable(*field, value)));
    let extensions = entry.extensions().iter().map(|other| match &other.value {
        Some(value) => (other.name, format!("{} (not decoded)", printable(value))),
        None => (other.name, "(not decoded)".into()),
    });
    let rows: Vec<_> = fields.chain(extensions).collect();
    let width = rows
        .iter()
        .map(|(name, _)| name.len())
        .max()
        .unwrap_or(0)
        .min(24);
    let mut text = format!(
        "  {}{}\n",
        entry.access,
        if entry.network_provided {
            ", network-provided"
        } else {
            ""
        }
    );
    for (name, value) in rows {
        let _ = writeln!(text, "    {name:width$}  {value}");
    }
    text
}

fn readable(field: Field, value: &Value<'_>) -> String {
    match (field, value) {
        (_, Value::Text(text)) => printable(text),
        (Field::UtcOffsetMinutes, Value::Integer(offset)) => {
            let sign = if *offset < 0 { '-' } else { '+' };
            format!(
                "{offset} (UTC{sign}{:02}:{:02})",
                offset.abs() / 60,
                offset.abs() % 60
            )
        }
        (_, Value::Integer(number @ ..10)) => number.to_string(),
        (_, Value::Integer(number)) => format!("{number} (0x{number:X})"),
    }
}
