//! `moconform list` lists the cases that the options choose.

use moconform_reference::BinSpelling;
use serde_json::{Value, json};

use super::case_args::CaseArgs;
use super::output::{Format, Output, log, warn};
use super::{Status, Stop};
use crate::cases::{Candidate, Selector, candidates, load_suite, render};

#[derive(clap::Args)]
pub(super) struct Args {
    /// Columns of text, or one JSON object a line
    #[arg(long, value_enum, default_value = "text")]
    format: Format,
    #[command(flatten)]
    cases: CaseArgs,
}

pub(super) fn run(args: Args) -> Result<Status, Stop> {
    let selector = Selector::new(args.cases.filter()).map_err(Stop)?;
    let suite = load_suite(args.cases.vectors.as_deref()).map_err(Stop)?;
    let mut all = candidates(&suite);
    selector.idle_globs(&all).iter().for_each(warn);
    all.retain(|case| selector.admits(case));
    let cases = render(&all, BinSpelling::B64);
    let mut output = Output::new();
    let longest = cases.iter().map(|case| case.about.id.len()).max();
    let width = longest.unwrap_or(0).min(80);
    for case in cases.iter().map(|case| &case.about) {
        let (id, level, op) = (&case.id, case.level().as_str(), case.op.name);
        match args.format {
            Format::Json => output.line(summary(case))?,
            Format::Text => output.line(format_args!("{id:width$}  {level:7}  {op}"))?,
        }
    }
    output.finish()?;
    if cases.is_empty() {
        log("error: the filter matches no case\n");
    }
    Ok(Status::faulty_if(cases.is_empty()))
}

pub(super) fn summary(case: &Candidate<'_>) -> Value {
    json!({
        "id": case.id,
        "spec": case.spec.as_str(),
        "op": case.op.name,
        "level": case.level(),
        "encoding": case.encoding.map(|encoding| encoding.as_str()),
        "requirements": case.citation.requirements,
        "readings": case.vector.readings,
        "why": case.why(),
    })
}
