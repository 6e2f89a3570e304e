//! Result model and report renderers of the moconform conformance suite.
//!
//! A [`Report`] holds all that its renderers need, so a saved result renders by itself. Text from
//! an adapter stays text in every [`Format`].
//!
//! ```
//! use moconform_reports::{Case, Format, Level, Outcome, Report, Verdict};
//!
//! let mut report = Report::default();
//! let id = "andsf-r9/mask/zero";
//! report.cases.push(Case::new(id, "andsf-r9", "hrpd.match", Level::Must, Outcome::Fail));
//! let saved = Report::from_json(report.render(Format::Json).as_bytes())?;
//! assert_eq!(saved.verdict(), Verdict::Fail);
//! assert!(saved.text(false).ends_with("verdict: fail (1 of 1 must case failed)\n"));
//! # Ok::<(), moconform_reports::ReadError>(())
//! ```

mod case;
mod cause;
mod compare;
mod difference;
mod escape;
mod invocation;
mod json;
mod merge;
mod output;
mod profile;
mod render;
mod report;
mod resumed;
mod statement;
mod verdict;

pub use case::{Case, Detail, Level, Outcome};
pub use cause::{Cause, Certainty, Question, Witness};
pub use compare::Comparison;
pub use difference::{Difference, differences};
pub use escape::printable;
pub use invocation::{Invocation, shell_word};
pub use json::{ReadError, result_schema};
pub use merge::{MergeError, merge};
pub use output::{Format, write_atomic};
pub use profile::{ProfileResult, ProfileStatus};
pub use report::{
    Claims, Filter, Implementation, KeptBuild, NotClaimed, Report, Requirement, Resumed, Shard,
    Suite,
};

pub use statement::{ProfileClaim, Statement, StatementItem};
pub use verdict::{Tally, Verdict};
