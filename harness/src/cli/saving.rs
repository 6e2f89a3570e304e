//! Runs the cases that are due, showing progress and saving each result as it comes.

use std::fs;
use std::path::Path;
use std::sync::Mutex;

use moconform_reports::{self as reports, Report, printable};

use super::Stop;
use super::output::{log, warn};
use super::progress::Progress;
use super::report_args::cannot_write;
use crate::cases::PlannedCase;
use crate::run::{Earlier, Journal, Known, run_on_adapter};
use crate::session::Session;

/// Where the journal of a killed run goes when a fresh run takes its folder.
const SET_ASIDE: &str = "journal.old.jsonl";

pub(super) struct SavingRun<'a> {
    pub(super) session: Session,
    pub(super) jobs: usize,
    pub(super) is_traced: bool,
    pub(super) out: Option<&'a Path>,
    pub(super) earlier: Option<&'a Earlier>,
}

impl SavingRun<'_> {
    /// Adds an entry for each case to `report`. After an error nothing has run or been replaced.
    pub(super) fn run(self, cases: &[PlannedCase<'_>], report: &mut Report) -> Result<(), Stop> {
        let known = match self.earlier {
            Some(earlier) => earlier.hand_over(report).map_err(Stop)?,
            None => Known::default(),
        };
        let journal = Mutex::new(self.begin_journal(report, &known)?);
        let due = known.due(cases);
        if self.earlier.is_some() {
            log(format_args!(
                "resuming: {} of {} cases to run\n",
                due.len(),
                cases.len()
            ));
        }
        let progress = Progress::new(due.len(), self.is_traced);
        run_on_adapter(
            self.session,
            &due,
            self.jobs,
            &|entry, is_first| {
                save(&journal, entry);
                if is_first {
                    progress.advance();
                }
            },
            report,
        );
        progress.finish();
        known.complete(cases, report);
        Ok(())
    }

    fn begin_journal(&self, report: &Report, known: &Known) -> Result<Option<Journal>, Stop> {
        let Some(folder) = self.out else {
            return Ok(None);
        };
        if self.earlier.is_none() {
            set_aside(folder)?;
        }
        let journal = Journal::begin(folder, report, known.entries());
        journal.map(Some).map_err(Stop)
    }
}

/// Forgetting `--resume` once must not cost the hours that a killed run has saved.
fn set_aside(folder: &Path) -> Result<(), Stop> {
    let (journal, aside) = (folder.join(Journal::FILE_NAME), folder.join(SET_ASIDE));
    if journal.is_file() {
        fs::rename(journal, &aside).map_err(|error| cannot_write(&aside, error))?;
        warn(format_args!(
            "starting afresh over an unfinished run; to go on with that one, \
             give `--resume {}` and an --out",
            aside.display()
        ));
    }
    Ok(())
}

/// A full disk ends the saving and not the run, whose report may still reach standard output.
fn save(journal: &Mutex<Option<Journal>>, entry: &reports::Case) {
    let Ok(mut journal) = journal.lock() else {
        return;
    };
    if let Some(Err(cause)) = journal.as_mut().map(|journal| journal.add(entry)) {
        *journal = None;
        warn(cause + "; further results are saved only at the end");
    }
}

/// Drops the journal, now that `report` is written to `out` and holds all that it did.
pub(super) fn close_journal(out: Option<&Path>, report: &Report) {
    let Some(folder) = out else { return };
    // A run that failed its handshake began no journal, so one that is there is another run's.
    if report.cases.is_empty() && (report.interrupted || report.ended_early.is_some()) {
        return;
    }
    // One that stays behind resumes as well as the result.
    let _ = fs::remove_file(folder.join(Journal::FILE_NAME));
    if report.interrupted || report.ended_early.is_some() {
        log(format_args!(
            "to go on, run again with `--resume {}`\n",
            printable(&folder.display().to_string())
        ));
    }
}
