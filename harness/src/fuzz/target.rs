//! Fuzzing from Rust: the cases of a seed in a test, or one input at a time under libFuzzer.

use std::ffi::OsString;
use std::fmt;
use std::io::Write;
use std::path::PathBuf;

use moconform_reports::{Filter, printable};
use serde_json::Value;

use super::{Campaign, DEFAULT_FOLDER, Gate, Summary, save};
use crate::cases::Selector;
use crate::error::Error;
use crate::exchange::{Exchange, InProcess};
use crate::files::cannot;
use crate::generate::{Kinds, Stream};
use crate::implementation::Implementation;
use crate::protocol::Hello;
use crate::session::{Halt, Launch, Session};

/// What `moconform fuzz` does, in this process: generated cases, hostile input and properties. It
/// has no time-out of its own.
///
/// ```
/// use moconform::{Fuzz, Reference};
///
/// let report = Fuzz::new().op("hrpd.match").against(Reference, 1, 500)?;
/// assert!(report.passed(), "{report}");
/// # Ok::<(), moconform::Error>(())
/// ```
#[derive(Clone, Debug, Default)]
#[must_use]
pub struct Fuzz {
    filter: Filter,
    skip: Vec<String>,
    known_failures: Option<PathBuf>,
    out: Option<PathBuf>,
    save_unsent: Option<PathBuf>,
}

/// The result of [`Fuzz::against`]. It prints as the summary of `moconform fuzz` does.
pub struct FuzzReport(Summary);

/// The body of a coverage-guided fuzz target. Any bytes stand for one case of what the
/// implementation claims.
///
/// ```
/// use moconform::{Fuzz, Reference};
///
/// let mut target = Fuzz::from_env().target(Reference)?;
/// target.assert_passes(b"the fuzzer's bytes");
/// # Ok::<(), moconform::Error>(())
/// ```
pub struct FuzzTarget<'i> {
    campaign: Campaign<'i>,
    save_unsent: Option<PathBuf>,
}

impl Fuzz {
    /// Every kind of case of every claimed operation. Finds are not saved.
    pub fn new() -> Self {
        Self::default()
    }

    /// The options of a fuzz target, whose command line belongs to its engine.
    ///
    /// | Variable | Meaning |
    /// |---|---|
    /// | `MOCONFORM_SKIP` | Globs for [`Self::skip`], with commas between them |
    /// | `MOCONFORM_KNOWN_FAILURES` | The file for [`Self::known_failures`] |
    /// | `MOCONFORM_OUT` | The folder for [`Self::out`]; `moconform-finds` by default |
    /// | `MOCONFORM_SAVE` | A folder in which each input's case is saved before it is sent |
    pub fn from_env() -> Self {
        let skip = variable("MOCONFORM_SKIP").unwrap_or_default();
        let skip = skip.to_string_lossy();
        let out = variable("MOCONFORM_OUT").unwrap_or(DEFAULT_FOLDER.into());
        Self {
            filter: Filter::default(),
            skip: skip
                .split_terminator(',')
                .map(|glob| glob.trim().into())
                .collect(),
            known_failures: variable("MOCONFORM_KNOWN_FAILURES").map(Into::into),
            out: Some(out.into()),
            save_unsent: variable("MOCONFORM_SAVE").map(Into::into),
        }
    }

    /// Takes only cases of this operation, or of one from another call.
    pub fn op(mut self, op: impl Into<String>) -> Self {
        self.filter.ops.push(op.into());
        self
    }

    /// Takes only cases of this spec, or of one from another call.
    pub fn spec(mut self, spec: impl Into<String>) -> Self {
        self.filter.specs.push(spec.into());
        self
    }

    /// Leaves out the cases whose kind matches this glob, such as `*/deep-nesting`.
    pub fn skip(mut self, glob: impl Into<String>) -> Self {
        self.skip.push(glob.into());
        self
    }

    /// Excuses the failures whose names this file lists.
    pub fn known_failures(mut self, file: impl Into<PathBuf>) -> Self {
        self.known_failures = Some(file.into());
        self
    }

    /// Saves each find in this folder, as a vector.
    pub fn out(mut self, folder: impl Into<PathBuf>) -> Self {
        self.out = Some(folder.into());
        self
    }

    /// Runs so many `cases` of `seed`, and returns the result, whatever its verdict.
    pub fn against(
        &self,
        implementation: impl Implementation,
        seed: u64,
        cases: u64,
    ) -> Result<FuzzReport, Error> {
        let hello = implementation.hello();
        let campaign = self.campaign(&hello, InProcess(implementation), Some(seed))?;
        Ok(FuzzReport(campaign.run_seed(seed, cases)))
    }

    /// A target for an implementation in this process, whose coverage can then guide the fuzzer.
    pub fn target<'i>(
        &self,
        implementation: impl Implementation + 'i,
    ) -> Result<FuzzTarget<'i>, Error> {
        self.target_of(&implementation.hello(), InProcess(implementation))
    }

    /// A target for the adapter that `command`, a program and its arguments, starts.
    pub fn adapter_target(
        &self,
        command: impl IntoIterator<Item: Into<OsString>>,
    ) -> Result<FuzzTarget<'static>, Error> {
        let launch = Launch::new(command.into_iter().map(Into::into).collect(), None);
        let session = Session::start(launch).map_err(|error| Error(error.to_string()))?;
        self.target_of(&session.hello().clone(), session)
    }

    fn target_of<'i>(
        &self,
        hello: &Hello,
        exchange: impl Exchange + 'i,
    ) -> Result<FuzzTarget<'i>, Error> {
        let campaign = self.campaign(hello, exchange, None)?;
        // It would run for ever and find nothing.
        if campaign.stream.operations() == 0 {
            let cause = "no operation can be fuzzed: check `specs`, `ops` and `encodings` in hello";
            return Err(Error(cause.into()));
        }
        Ok(FuzzTarget {
            campaign,
            save_unsent: self.save_unsent.clone(),
        })
    }

    fn campaign<'i>(
        &self,
        hello: &Hello,
        exchange: impl Exchange + 'i,
        seed: Option<u64>,
    ) -> Result<Campaign<'i>, Error> {
        hello.check_spellings().map_err(Error)?;
        let filter = Selector::new(self.filter.clone()).map_err(Error)?.filter;
        let gate = Gate::new(&self.skip, self.known_failures.as_deref()).map_err(Error)?;
        let mut summary = Summary::new(seed);
        let kinds = Kinds {
            hostile: true,
            probes: true,
        };
        let stream = Stream::new(hello, &filter, kinds, &mut summary.warnings);
        let folder = self.out.as_deref();
        Ok(Campaign::new(exchange, stream, gate, folder, summary))
    }
}

fn variable(name: &str) -> Option<OsString> {
    std::env::var_os(name).filter(|value| !value.is_empty())
}

impl FuzzReport {
    /// Whether `moconform fuzz` would exit with 0.
    pub fn passed(&self) -> bool {
        self.0.is_as_expected()
    }

    /// What `moconform fuzz --format json` prints.
    pub fn to_json(&self) -> Value {
        self.0.to_json()
    }
}

impl fmt::Display for FuzzReport {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        self.0.fmt(f)
    }
}

impl FuzzTarget<'_> {
    /// Runs the case that `bytes` stand for. A find is shrunk and saved, and its text is the error.
    pub fn check(&mut self, bytes: &[u8]) -> Result<(), Error> {
        self.save_unsent(bytes)?;
        let outcome = self.campaign.try_input(bytes);
        let finds = std::mem::take(&mut self.campaign.summary.finds);
        if let Some(find) = finds.first() {
            // An engine runs a failing input again, and it has to fail again.
            self.campaign.efforts = Default::default();
            self.campaign.cutoff = Default::default();
            return Err(Error(find.to_string()));
        }
        outcome.map_err(|halt| match halt {
            Halt::Interrupted => Error("interrupted".into()),
            Halt::GaveUp(cause) => Error(printable(&cause)),
        })
    }

    /// As [`Self::check`].
    ///
    /// # Panics
    ///
    /// With the find, which an engine takes for a crash.
    #[track_caller]
    pub fn assert_passes(&mut self, bytes: &[u8]) {
        if let Err(find) = self.check(bytes) {
            panic!("\n{find}");
        }
    }

    /// The counts of the cases so far, in the shape of `moconform fuzz --format json`.
    pub fn to_json(&self) -> Value {
        self.campaign.summary.to_json()
    }

    fn save_unsent(&self, bytes: &[u8]) -> Result<(), Error> {
        let Some(folder) = &self.save_unsent else {
            return Ok(());
        };
        let Some(batch) = self.campaign.stream.batch_from(bytes) else {
            return Ok(());
        };
        let saved = save::unsent(&batch, folder)
            .map_err(|error| Error(cannot("write to", folder, error)))?;
        for path in saved {
            let _ = writeln!(
                std::io::stderr(),
                "saved {}",
                printable(&path.to_string_lossy())
            );
        }
        Ok(())
    }
}
