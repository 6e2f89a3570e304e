//! `moconform smoke`: the protocol alone. Whether the answers are right is for `run` to say.

use std::mem::discriminant;
use std::sync::Arc;

use moconform_reports::printable;
use serde::Serialize;
use serde_json::json;

use super::adapter_args::AdapterArgs;
use super::output::{Format, Output};
use super::{Status, Stop};
use crate::cases::PlannedCase;
use crate::exchange::Exchange;
use crate::run::{Options, Setup};
use crate::session::{Halt, Session, Then};

/// Enough requests at once to fill more than one read of the adapter's.
const BURST: usize = 200;

#[derive(clap::Args)]
pub(super) struct Args {
    /// A line for each check, or one JSON object
    #[arg(long, value_enum, default_value = "text")]
    format: Format,
    #[command(flatten)]
    adapter: AdapterArgs,
}

#[derive(Serialize)]
struct Check {
    name: &'static str,
    /// What went wrong, if anything did.
    problem: Option<String>,
}

pub(super) fn run(args: Args) -> Result<Status, Stop> {
    let setup = Setup::new(Options::default()).map_err(Stop)?;
    let mut checks = Vec::new();
    let started = args.adapter.start()?.map_err(|error| error.to_string());
    let mut warnings = Vec::new();
    if let Some(mut session) = note(&mut checks, "answers hello", started) {
        converse(&mut session, &setup, &mut checks);
        warnings.extend(session.terminal_warning());
    }
    let passed = checks.iter().all(|check| check.problem.is_none());
    let verdict = if passed { "pass" } else { "fail" };
    let mut output = Output::new();
    if args.format == Format::Json {
        output.line(
            json!({"format": 1, "verdict": verdict, "checks": checks, "warnings": warnings}),
        )?;
    } else {
        for Check { name, problem } in &checks {
            output.line(format_args!(
                "{:6}{name}",
                if problem.is_some() { "FAIL" } else { "ok" }
            ))?;
            let mut lines = problem.iter().flat_map(|problem| problem.lines());
            lines.try_for_each(|line| output.line(format_args!("      {}", printable(line))))?;
        }
        for warning in &warnings {
            output.line(format_args!("warning: {}", printable(warning)))?;
        }
        output.line(format_args!(
            "protocol: {verdict} (answers are not judged; `moconform run` does that)"
        ))?;
    }
    output.finish()?;
    Ok(Status::faulty_if(!passed))
}

fn note<T>(checks: &mut Vec<Check>, name: &'static str, outcome: Result<T, String>) -> Option<T> {
    checks.push(Check {
        name,
        problem: outcome.as_ref().err().cloned(),
    });
    outcome.ok()
}

/// Stops at the first exchange that fails, since the later ones would fail for the same cause.
fn converse(session: &mut Session, setup: &Setup, checks: &mut Vec<Check>) -> Option<()> {
    let mut plan = setup.plan(session.hello());
    if plan.cases.is_empty() {
        plan.warnings.push("its claims select no case".into());
    }
    let claims = if plan.warnings.is_empty() {
        Ok(())
    } else {
        Err(plan.warnings.join("\n"))
    };
    note(checks, "claims what the suite can test", claims);

    let first = plan.cases.first()?;
    let plain = note(
        checks,
        "replies to a request before the next one comes",
        exchange(session, &[first], Then::KeepRunning),
    )?;

    let mut extended = first.clone();
    Arc::make_mut(&mut extended.request.input).members["x-future"] =
        json!({"text": "caf\u{E9} \u{1F4F6}", "padding": "x".repeat(256 << 10)});
    let same_kind = exchange(session, &[&extended], Then::KeepRunning).and_then(|replies| {
        let is_same = replies
            .iter()
            .map(discriminant)
            .eq(plain.iter().map(discriminant));
        is_same
            .then_some(())
            .ok_or_else(|| "an added member changed the kind of its reply".into())
    });
    note(
        checks,
        "ignores an unknown member, in a long line of UTF-8",
        same_kind,
    )?;

    let sample = plan.cases.iter().step_by(plan.cases.len().div_ceil(BURST));
    let burst: Vec<_> = sample.collect();
    note(
        checks,
        "replies once to each of many requests sent together",
        exchange(session, &burst, Then::KeepRunning),
    )?;
    note(
        checks,
        "stops when its input ends",
        exchange(session, &[first], Then::Close),
    )
    .map(drop)
}

/// The replies, unless the adapter broke the protocol in any way.
fn exchange(
    session: &mut Session,
    cases: &[&PlannedCase<'_>],
    then: Then,
) -> Result<Vec<crate::Reply>, String> {
    let requests = Vec::from_iter(cases.iter().map(|case| &case.request));
    let (responses, ending) = session.responses(&requests, then);
    let mut replies = Vec::new();
    for (case, response) in cases.iter().zip(responses) {
        replies.extend(response.transpose().map_err(|loss| {
            let log = loss.stderr.map_or(String::new(), |tail| {
                format!("; its standard error ends:\n{tail}")
            });
            format!("on {}, {}{log}", case.about.id, loss.reason)
        })?);
    }
    match ending {
        Err(Halt::Interrupted) => Err("interrupted".into()),
        Err(Halt::GaveUp(cause)) => Err(cause),
        Ok(()) if session.warnings().is_empty() => Ok(replies),
        Ok(()) => Err(session.warnings().join("\n")),
    }
}
