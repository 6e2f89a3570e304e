//! Result model and report renderers of the moconform conformance suite.
//!
//! ```
//! use moconform_reports::{Case, Level, Outcome, Report, Verdict};
//!
//! let mut report = Report::default();
//! report.cases.push(Case::new("andsf-r9/mask/zero", "andsf-r9", "hrpd.match", Level::Must, Outcome::Fail));
//! assert_eq!(report.verdict(), Verdict::Fail);
//! ```

mod case;
mod report;
mod verdict;

pub use case::{Case, Detail, Level, Outcome};
pub use report::{Claims, Filter, Implementation, NotClaimed, Report, Requirement, Shard, Suite};
pub use verdict::{Tally, Verdict};
