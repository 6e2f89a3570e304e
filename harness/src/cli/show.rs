//! `moconform show` prints one case with its request and allowed answers.

use std::path::PathBuf;

use moconform_reference::BinSpelling;
use moconform_reports::printable;
use moconform_vectors::Suite;
use serde_json::json;

use super::input::bin_spelling;
use super::output::{Format, Output};
use super::{Status, Stop, list};
use crate::cases::{PlannedCase, base_id, candidates, load_suite, render, why_retired};
use crate::ops::binary::{PACKED, readable};

#[derive(clap::Args)]
pub(super) struct Args {
    /// A case id. Without its @encoding, the first encoding is shown
    id: String,
    /// The spelling of `bin` leaves in the request
    #[arg(long, value_name = "SPELLING", default_value = "b64", value_parser = bin_spelling())]
    bin: BinSpelling,
    /// Use the vectors in this folder instead of the built-in ones
    #[arg(long, value_name = "DIR")]
    vectors: Option<PathBuf>,
    /// Text, or one JSON object
    #[arg(long, value_enum, default_value = "text")]
    format: Format,
}

pub(super) fn run(args: Args) -> Result<Status, Stop> {
    let suite = load_suite(args.vectors.as_deref()).map_err(Stop)?;
    let (same_vector, others): (Vec<_>, Vec<_>) = candidates(&suite)
        .into_iter()
        .partition(|case| base_id(&case.id) == base_id(&args.id));
    let cases = render(&same_vector, args.bin);
    let Some(case) = cases
        .iter()
        .find(|case| case.about.id == args.id || !args.id.contains('@'))
    else {
        if let Some(why) = why_retired(&args.id).filter(|_| args.vectors.is_none()) {
            return show_retired(&args, why);
        }
        let mut near: Vec<_> = cases.iter().map(|case| case.about.id.as_str()).collect();
        if near.is_empty() {
            let ids = others.iter().map(|case| base_id(&case.id));
            near = moconform_reference::nearest(base_id(&args.id), ids);
            near.truncate(3);
        }
        let hint = if near.is_empty() {
            "`moconform list` prints the ids".into()
        } else {
            format!("did you mean {}?", near.join(" or "))
        };
        return Err(Stop(format!("no case has the id {:?}; {hint}", args.id)));
    };
    let mut output = Output::new();
    if args.format == Format::Json {
        let mut whole = list::summary(&case.about);
        (whole["request"], whole["allowed"]) =
            (case.request_line(), json!(case.about.vector.allowed));
        output.line(whole)?;
    } else {
        for (label, text) in facts(case, &cases, &suite) {
            output.line(format_args!(
                "{:10}{}",
                format!("{label}:"),
                printable(&text)
            ))?;
        }
        for member in PACKED {
            let Some(text) = readable(&case.request.input, member) else {
                continue;
            };
            output.line(format_args!("\n{member}:"))?;
            text.lines()
                .try_for_each(|line| output.line(format_args!("  {}", printable(line))))?;
        }
    }
    output.finish()?;
    Ok(Status::Clean)
}

fn show_retired(args: &Args, why: &str) -> Result<Status, Stop> {
    let mut output = Output::new();
    match args.format {
        Format::Json => output.line(json!({"id": args.id, "retired": why}))?,
        Format::Text => output.line(format_args!(
            "id:       {}\nretired:  {why}",
            printable(&args.id)
        ))?,
    }
    output.finish()?;
    Ok(Status::Clean)
}

fn facts(
    case: &PlannedCase<'_>,
    same_vector: &[PlannedCase<'_>],
    suite: &Suite,
) -> Vec<(&'static str, String)> {
    let about = &case.about;
    let mut facts = vec![("id", about.id.clone())];
    if same_vector.len() > 1 {
        let encodings = same_vector.iter().filter_map(|other| other.about.encoding);
        let others = encodings
            .filter(|&other| Some(other) != about.encoding)
            .map(|other| format!("@{other}"));
        facts.push(("also", Vec::from_iter(others).join(" ")));
    }
    facts.extend([
        ("op", about.op.name.into()),
        ("level", about.level().as_str().into()),
    ]);
    let cited = about.citation.requirements.iter();
    for it in cited.filter_map(|id| suite.requirement(id)) {
        let clause = format!("{} {}: {} ({})", it.document, it.clause, it.text, it.id);
        facts.push(("clause", clause));
    }
    for it in (about.vector.readings.iter()).filter_map(|id| suite.reading(id)) {
        facts.push(("reading", format!("{}: {} {}", it.id, it.point, it.choice)));
    }
    facts.push(("why", about.why()));
    facts.push(("request", case.request_line().to_string()));
    let allowed = about.vector.allowed.iter();
    facts.extend(allowed.map(|answer| ("allowed", json!(answer).to_string())));
    facts
}
