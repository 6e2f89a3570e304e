//! `moconform check` validates documents and shows their findings.

mod file;
mod gate;
mod json;
mod sarif;
mod text;
mod totals;

use std::path::{Path, PathBuf};

use moconform_reference::{BinSpelling, Document, Finding, ReadOptions, Saved, Spec};
use moconform_reports::printable;

use self::file::{Checked, Outcome};
use self::gate::{Gate, Selector};
use self::totals::Totals;
use super::diagnostics::Source;
use super::input::{bin_spelling, one_of, read_bytes};
use super::output::{self, Output};
use super::{Status, Stop, walk};
use crate::files::name_of;
use crate::ops::document::MO_SPECS;

#[derive(clap::Args)]
pub(super) struct Args {
    /// Documents, or folders to search for *.xml, *.json and *.wbxml; `-` is standard input
    #[arg(required = true, value_name = "FILE")]
    files: Vec<PathBuf>,
    /// The release to check against [default: the oldest that explains each file]
    #[arg(long, value_parser = one_of(MO_SPECS, Spec::as_str))]
    spec: Option<Spec>,
    /// How bin leaves are spelled in XML [default: told from each value]
    #[arg(long, value_name = "SPELLING", value_parser = bin_spelling())]
    bin: Option<BinSpelling>,
    /// Accept the findings of this code, or only those on this node; repeatable
    #[arg(long, value_name = "CODE[:NODE]", value_delimiter = ',')]
    #[arg(value_parser = Selector::of_code)]
    allow: Vec<Selector>,
    /// Take the warnings of this code, or all warnings, for errors; repeatable
    #[arg(long, value_name = "CODE[:NODE]|warnings", value_delimiter = ',')]
    #[arg(value_parser = Selector::of_code_or_warnings)]
    deny: Vec<Selector>,
    /// How to print the result
    #[arg(long, value_enum, default_value_t)]
    format: Format,
}

#[derive(Clone, Copy, Default, PartialEq, clap::ValueEnum)]
enum Format {
    #[default]
    Text,
    Json,
    Sarif,
}

pub(super) fn run(args: Args) -> Result<Status, Stop> {
    let gate = Gate::new(args.allow, args.deny)?;
    let files = walk::documents(&args.files);
    let check = Check {
        options: ReadOptions::new(args.spec, None, args.bin),
        gate,
        format: args.format,
        colour: output::wants_colour(&std::io::stdout()),
        is_only_file: files.len() == 1,
    };
    let (start, separator) = match args.format {
        Format::Text => ("", ""),
        Format::Json => (json::START, ",\n"),
        Format::Sarif => (sarif::START, ",\n"),
    };
    let (mut output, mut totals, mut due) = (Output::new(), Totals::default(), "");
    output.text(start)?;
    walk::in_order(
        &files,
        |found| check.found(found),
        |(of_file, shown)| {
            totals.add(of_file);
            if shown.is_empty() {
                return Ok(());
            }
            output.text(std::mem::replace(&mut due, separator))?;
            output.text(shown)
        },
    )?;
    output.text(match args.format {
        Format::Text if check.is_only_file => String::new(),
        Format::Text => text::closing(&totals),
        Format::Json => json::END.into(),
        Format::Sarif => sarif::end(&totals),
    })?;
    output.finish()?;
    for selector in check.gate.allowed() {
        if !totals.allowed.contains_key(selector) {
            let selector = printable(selector);
            output::log(format_args!(
                "warning: --allow {selector} allowed nothing\n"
            ));
        }
    }
    Ok(totals.status())
}

struct Check {
    options: ReadOptions,
    gate: Gate,
    format: Format,
    colour: bool,
    is_only_file: bool,
}

impl Check {
    fn found(&self, found: &walk::Found) -> (Totals, String) {
        match found {
            Ok(path) => self.file(path),
            Err((path, reason)) => self.unopened(path, reason),
        }
    }

    fn file(&self, path: &Path) -> (Totals, String) {
        let name = name_of(path);
        match read_bytes(path).map(Saved::new) {
            Ok(Ok(saved)) => {
                let read = saved.read(&self.options);
                self.document(path, &Source::new(&name, saved.text()), read)
            }
            Ok(Err(finding)) => self.document(path, &Source::new(&name, ""), Err(finding)),
            Err(Stop(reason)) => self.unopened(path, &reason),
        }
    }

    fn document(
        &self,
        path: &Path,
        source: &Source<'_>,
        read: Result<Document, Finding>,
    ) -> (Totals, String) {
        let outcome = read.as_ref().map_or_else(Outcome::Unread, Outcome::Read);
        let shown = self.show(&Checked::new(path, outcome, &self.gate), source);
        if self.is_only_file {
            // The process is about to end, and freeing a large tree node by node is slow.
            std::mem::forget(read);
        }
        shown
    }

    fn unopened(&self, path: &Path, reason: &str) -> (Totals, String) {
        output::log(format_args!("error: {}\n", printable(reason)));
        let checked = Checked::new(path, Outcome::Unopened(reason), &self.gate);
        self.show(&checked, &Source::new("", ""))
    }

    fn show(&self, file: &Checked<'_>, source: &Source<'_>) -> (Totals, String) {
        let totals = Totals::of(file);
        let shown = match self.format {
            Format::Text => {
                let mut shown = text::findings(file, source, self.colour);
                if self.is_only_file {
                    shown += &text::allowances(&totals);
                }
                shown + &text::summary(file)
            }
            Format::Json => json::file(file, source),
            Format::Sarif => sarif::results(file, source),
        };
        (totals, shown)
    }
}
