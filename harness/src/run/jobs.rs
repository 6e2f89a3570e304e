//! Runs cases on one or more adapter processes.

use std::time::Instant;

use moconform_reports::{self as reports, Outcome, Report};

use super::record::{record, skipped};
use super::scripts;
use crate::cases::PlannedCase;
use crate::expectation::Expectation;
use crate::session::{Halt, Session, Then};
use crate::statement::Product;

/// Adds an entry for each case to `report`, in order. `progress` gets each entry as it comes, and
/// whether it is the first for its case.
pub(crate) fn run_on_adapter(
    session: Session,
    cases: &[&PlannedCase<'_>],
    jobs: usize,
    progress: &(impl Fn(&reports::Case, bool) + Sync),
    report: &mut Report,
) {
    let jobs = jobs.min(cases.len()).max(1);
    let mut sessions: Vec<_> = (1..jobs).map(|_| session.sibling()).collect();
    sessions.insert(0, session);
    let mut parts = Vec::new();
    std::thread::scope(|scope| {
        let workers = sessions.iter_mut().enumerate().map(|(job, session)| {
            let share: Vec<_> = cases.iter().copied().skip(job).step_by(jobs).collect();
            scope.spawn(move || run_share(session, &share, progress))
        });
        for worker in workers.collect::<Vec<_>>() {
            let (entries, ending) = worker
                .join()
                .unwrap_or_else(|panic| std::panic::resume_unwind(panic));
            parts.push(entries.into_iter());
            match ending {
                Ok(()) => {}
                Err(Halt::Interrupted) => report.interrupted = true,
                Err(Halt::GaveUp(cause)) => report.ended_early = Some(cause),
            }
        }
    });
    report
        .warnings
        .extend(sessions.iter().find_map(Session::terminal_warning));
    for warning in sessions.iter().flat_map(Session::warnings) {
        if !report.warnings.contains(warning) {
            report.warnings.push(warning.clone());
        }
    }
    report
        .cases
        .extend(cases.iter().enumerate().map(|(index, case)| {
            parts[index % jobs]
                .next()
                .flatten()
                .unwrap_or_else(|| skipped(case, "the run stopped before this case"))
        }));
}

fn run_share(
    session: &mut Session,
    cases: &[&PlannedCase<'_>],
    progress: &impl Fn(&reports::Case, bool),
) -> (Vec<Option<reports::Case>>, Result<(), Halt>) {
    let product = Product::of(session.hello());
    let (mut scripted, mut single) = (Vec::new(), Vec::new());
    for (index, case) in cases.iter().enumerate() {
        match &*case.expectation {
            Expectation::Property(script) => scripted.push((index, script)),
            _ => single.push(index),
        }
    }
    let requests = Vec::from_iter(single.iter().map(|&index| &cases[index].request));
    let mut entries = vec![None; cases.len()];
    let mut previous_reply = Instant::now();
    let ending = session.ask(&requests, Then::Close, |request, response| {
        let (index, waited) = (single[request], previous_reply.elapsed());
        let mut entry = record(cases[index], &product, response);
        entry.milliseconds = waited.as_millis().try_into().unwrap_or(u32::MAX);
        progress(&entry, entries[index].is_none());
        entries[index] = Some(entry);
        previous_reply = Instant::now();
    });
    // A shared log cannot be split by case. Its end belongs to a lone case, and most likely to the
    // last `error`.
    let blamed = entries.iter_mut().flatten().rfind(|entry| {
        entry.outcome == Outcome::Error || cases.len() == 1 && entry.outcome != Outcome::Pass
    });
    if let Some(entry) = blamed.filter(|entry| entry.detail.actual.is_some()) {
        entry.detail.stderr = session.stderr().map(str::to_owned);
    }
    let hello = session.hello().clone();
    let ending = ending.and_then(|()| {
        scripted.into_iter().try_for_each(|(index, script)| {
            let entry = scripts::replay(session, &hello, cases[index], script)?;
            progress(&entry, true);
            entries[index] = Some(entry);
            Ok(())
        })
    });
    (entries, ending)
}
