//! `moconform check` validates documents and shows their findings.

use std::path::{Path, PathBuf};

use moconform_reference::{BinSpelling, Encoding, Finding, ReadOptions, Saved, Spec};
use moconform_reports::printable;
use serde_json::json;

use super::diagnostics::{Source, counted, tally};
use super::input::{bin_spelling, name_of, one_of, read_bytes};
use super::output::{self, Format, Output};
use super::{Status, Stop, walk};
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
    /// How to print the result
    #[arg(long, value_enum, default_value_t)]
    format: Format,
}

pub(super) fn run(args: Args) -> Result<Status, Stop> {
    let files = walk::documents(&args.files);
    let check = Check {
        options: ReadOptions::new(args.spec, None, args.bin),
        format: args.format,
        colour: output::wants_colour(&std::io::stdout()),
        is_only_file: files.len() == 1,
    };
    let json = args.format == Format::Json;
    let mut output = Output::new();
    let mut statuses = Vec::new();
    output.text(if json {
        "{\"format\":1,\"files\":[\n"
    } else {
        ""
    })?;
    walk::in_order(
        &files,
        |found| check.found(found),
        |(status, text)| {
            output.text(if json && !statuses.is_empty() {
                ",\n"
            } else {
                ""
            })?;
            statuses.push(status);
            output.text(text)
        },
    )?;
    if json {
        output.line("\n]}")?;
    } else if files.len() > 1 {
        let [clean, faulty, unread] = [Status::Clean, Status::Faulty, Status::Unreadable]
            .map(|wanted| statuses.iter().filter(|&&status| status == wanted).count());
        let files = counted(files.len(), "file");
        output.line(format_args!(
            "{files}: {clean} without errors, {faulty} with errors, {unread} not read"
        ))?;
    }
    output.finish()?;
    Ok(statuses.into_iter().max().unwrap_or(Status::Clean))
}

struct Check {
    options: ReadOptions,
    format: Format,
    colour: bool,
    is_only_file: bool,
}

/// What became of one file.
enum Outcome<'a> {
    Read(Encoding, Spec),
    /// The findings say why.
    Unread,
    Unopened(&'a str),
}

impl Check {
    fn found(&self, found: &walk::Found) -> (Status, String) {
        match found {
            Ok(path) => self.file(path),
            Err((path, reason)) => self.unopened(path, reason),
        }
    }

    fn file(&self, path: &Path) -> (Status, String) {
        let saved = match read_bytes(path).map(Saved::new) {
            Ok(Ok(saved)) => saved,
            Ok(Err(finding)) => return self.show(path, "", &[finding], Outcome::Unread),
            Err(Stop(reason)) => return self.unopened(path, &reason),
        };
        match saved.read(&self.options) {
            Ok(document) => {
                let outcome = Outcome::Read(document.encoding(), document.spec());
                let shown = self.show(path, saved.text(), document.findings(), outcome);
                if self.is_only_file {
                    // The process is about to end, and freeing a large tree node by node is slow.
                    std::mem::forget(document);
                }
                shown
            }
            Err(finding) => self.show(path, saved.text(), &[finding], Outcome::Unread),
        }
    }

    fn unopened(&self, path: &Path, reason: &str) -> (Status, String) {
        output::log(format_args!("error: {}\n", printable(reason)));
        self.show(path, "", &[], Outcome::Unopened(reason))
    }

    fn show(
        &self,
        path: &Path,
        text: &str,
        findings: &[Finding],
        outcome: Outcome<'_>,
    ) -> (Status, String) {
        let name = name_of(path);
        let source = Source::new(&name, text);
        let errors = findings.iter().filter(|finding| finding.is_error()).count();
        let (status, read, reason) = match outcome {
            Outcome::Read(encoding, spec) => {
                (Status::faulty_if(errors > 0), Some((encoding, spec)), None)
            }
            Outcome::Unread => (
                Status::Unreadable,
                None,
                findings.first().map(|finding| finding.message.as_str()),
            ),
            Outcome::Unopened(reason) => (Status::Unreadable, None, Some(reason)),
        };
        if self.format == Format::Json {
            let head = json!({
                "file": name,
                "encoding": read.map(|(encoding, _)| encoding.as_str()),
                "spec": read.map(|(_, spec)| spec.as_str()),
                "unreadable": reason,
                "errors": errors,
                "warnings": findings.len() - errors,
            });
            return (status, source.json_with_findings(&head, findings));
        }
        let mut shown: String = findings
            .iter()
            .map(|finding| source.render(finding, self.colour))
            .collect();
        let summary = match read {
            Some((encoding, spec)) => format!("{} ({encoding}, {spec})", tally(findings)),
            None => "not read".into(),
        };
        shown += &format!("{}: {summary}\n", printable(&name));
        (status, shown)
    }
}
