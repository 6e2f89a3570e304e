//! `moconform select` explains which rule and access a UE chooses.

mod explanation;
mod text;

use std::path::{Path, PathBuf};

use moconform_reference::andsf::{Andsf, InputError, Ue, UnknownMembers};
use moconform_reference::{ReadOptions, Spec};
use serde_json::Value;

use self::explanation::{Explanation, Traffic};
use super::diagnostics::Source;
use super::input::{one_of, read_saved, read_text};
use super::output::{self, Format};
use super::{Status, Stop};
use crate::files::name_of;
use crate::ops::document::ANDSF_SPECS;

#[derive(clap::Args)]
pub(super) struct Args {
    /// The ANDSF document, in any encoding; - is standard input
    file: PathBuf,
    /// The UE as JSON: its PLMNs, time, location and available accesses
    #[arg(long, value_name = "UE.json")]
    ue: PathBuf,
    /// Route this flow by ISRP, in place of the UE file's `flow`
    #[arg(long, value_name = "FLOW.json", conflicts_with = "apn")]
    flow: Option<PathBuf>,
    /// Route this APN by ISRP, in place of the UE file's `flow`
    #[arg(long, value_name = "NAME")]
    apn: Option<String>,
    /// A vendor node that the UE knows, so that rules with it count; may be repeated
    #[arg(long, value_name = "NAME")]
    supports: Vec<String>,
    /// The release [default: the oldest that explains the document]
    #[arg(long, value_parser = one_of(ANDSF_SPECS, Spec::as_str))]
    spec: Option<Spec>,
    /// How to print the result
    #[arg(long, value_enum, default_value_t)]
    format: Format,
}

pub(super) fn run(args: Args) -> Result<Status, Stop> {
    let files = [&args.file, &args.ue].into_iter().chain(&args.flow);
    if files.filter(|path| *path == Path::new("-")).count() > 1 {
        return Err(Stop("only one of the files can be standard input".into()));
    }
    let (ue, traffic) = read_situation(&args)?;
    let (name, saved) = (name_of(&args.file), read_saved(&args.file)?);
    let document = match saved.read(&ReadOptions::new(args.spec, None, None)) {
        Ok(document) => document,
        Err(finding) => {
            output::log(
                Source::new(&name, saved.text())
                    .render(&finding, output::wants_colour(&std::io::stderr())),
            );
            return Ok(Status::Unreadable);
        }
    };
    let supported = [ue.supported_nodes(), &args.supports].concat();
    let andsf = Andsf::new(&document, &supported)
        .map_err(|finding| Stop(format!("{name}: {}", finding.message)))?;
    let explanation = Explanation::new(name, &document, &andsf, &ue, traffic.as_ref(), supported);
    match args.format {
        Format::Text => output::print(&explanation)?,
        Format::Json => output::print(serde_json::to_string_pretty(&explanation)? + "\n")?,
    }
    Ok(Status::faulty_if(explanation.errors > 0))
}

fn read_situation(args: &Args) -> Result<(Ue, Option<Traffic>), Stop> {
    let mut json = read_json(&args.ue)?;
    let own_flow = json
        .as_object_mut()
        .and_then(|ue| ue.shift_remove("flow"))
        .filter(|flow| !flow.is_null());
    let ue =
        Ue::from_json(&json, UnknownMembers::Refuse).map_err(|error| in_file(&args.ue, error))?;
    let traffic = match (&args.flow, &args.apn, own_flow) {
        (Some(path), ..) => {
            Some(Traffic::from_json(read_json(path)?).map_err(|error| in_file(path, error))?)
        }
        (_, Some(apn), _) => Some(Traffic::of_apn(apn)),
        (.., Some(json)) => Some(
            Traffic::from_json(json).map_err(|error| in_file(&args.ue, error.within("flow")))?,
        ),
        _ => None,
    };
    Ok((ue, traffic))
}

fn read_json(path: &Path) -> Result<Value, Stop> {
    serde_json::from_str(read_text(path)?.trim_start_matches('\u{FEFF}'))
        .map_err(|error| Stop(format!("{} is not JSON: {error}", name_of(path))))
}

fn in_file(path: &Path, error: InputError) -> Stop {
    Stop(format!("{}: {error}", name_of(path)))
}
