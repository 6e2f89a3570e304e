//! `moconform ddf` prints an object's DDF, or compares a DDF file with it.

use std::path::{Path, PathBuf};

use moconform_reference::{Finding, Spec, ddf, schema};
use moconform_reports::printable;
use serde_json::json;

use super::diagnostics::{Source, counted, tally};
use super::input::{one_of, read_saved};
use super::output::{self, Format};
use super::{Status, Stop};
use crate::files::name_of;
use crate::ops::document::MO_SPECS;

#[derive(clap::Args)]
pub(super) struct Args {
    /// A DDF to check (`-` is standard input), or a spec whose DDF to write
    #[arg(value_name = "FILE|SPEC", required_unless_present = "spec")]
    subject: Option<PathBuf>,
    /// The release to write, or to check FILE against [default: the closest]
    #[arg(long, value_parser = one_of(MO_SPECS, Spec::as_str))]
    spec: Option<Spec>,
    /// How to print the result of a check
    #[arg(long, value_enum, default_value_t)]
    format: Format,
}

pub(super) fn run(args: Args) -> Result<Status, Stop> {
    let named = args
        .subject
        .as_deref()
        .and_then(Path::to_str)
        .and_then(|name| name.parse::<Spec>().ok());
    match (named, args.spec, args.subject) {
        (Some(named), Some(spec), _) if named != spec => {
            Err(Stop(format!("give one spec, not both {named} and {spec}")))
        }
        (Some(spec), ..) | (None, Some(spec), None) => write(spec, args.format),
        (None, spec, file) => check(&file.unwrap_or_default(), spec, args.format),
    }
}

fn write(spec: Spec, format: Format) -> Result<Status, Stop> {
    if format == Format::Json {
        return Err(Stop(
            "a DDF is XML; --format json is for checking a file".into(),
        ));
    }
    let schema = schema::of(spec)
        .ok_or_else(|| Stop(format!("{spec} is no management object, so it has no DDF")))?;
    output::print(ddf::write(schema))?;
    Ok(Status::Clean)
}

fn check(path: &Path, spec: Option<Spec>, format: Format) -> Result<Status, Stop> {
    let (name, saved) = (name_of(path), read_saved(path)?);
    let source = Source::new(&name, saved.text());
    let (findings, compared) = match saved.check_ddf(spec) {
        Ok(checked) => (
            checked.findings,
            Some((checked.spec, checked.further_nodes)),
        ),
        Err(finding) => (vec![finding], None),
    };
    if format == Format::Json {
        let (spec, further) = compared
            .map(|(spec, further)| (spec.as_str(), further))
            .unzip();
        let head = json!({"format": 1, "file": name, "spec": spec, "further_nodes": further});
        output::print(source.json_with_findings(&head, &findings) + "\n")?;
    } else {
        let colour = output::wants_colour(&std::io::stdout());
        let shown: String = findings
            .iter()
            .map(|finding| source.render(finding, colour))
            .collect();
        let summary = compared.map_or("not read".into(), |(spec, further)| {
            format!(
                "{} (DDF, {spec}, {})",
                tally(&findings),
                counted(further, "further node")
            )
        });
        output::print(format_args!("{shown}{}: {summary}\n", printable(&name)))?;
    }
    Ok(if compared.is_none() {
        Status::Unreadable
    } else {
        Status::faulty_if(findings.iter().any(Finding::is_error))
    })
}
