//! Golden vectors and requirement catalogue of the moconform conformance suite.
//!
//! This crate only loads data. Specs, operations and encodings are plain strings, and nothing here
//! can call the reference implementation, so the two check each other.
//!
//! ```
//! let suite = moconform_vectors::Suite::embedded()?;
//! let vector = suite.vectors().iter().find(|vector| vector.op == "hrpd.match").unwrap();
//! let cited = &vector.specs["andsf-r9"].requirements[0];
//! assert!(suite.requirement(cited).unwrap().document.contains("24.312"));
//! # Ok::<(), moconform_vectors::Error>(())
//! ```

mod catalogue;
mod error;
mod listing;
mod parse;
mod profiles;
mod releases;
mod retired;
mod source;
mod spellings;
mod stored;
mod suite;
mod vector;

pub use catalogue::{Basis, Reading, ReadingFile, Requirement, RequirementFile, RequirementLevel};
pub use error::Error;
pub use profiles::{Claim, Need, Profile, Unshowable, profiles};
pub use releases::releases;
pub use retired::{Retired, retired};
pub use source::embedded_files;
pub use spellings::{Spelled, spellings};
pub use stored::VectorFile;
pub use suite::Suite;
pub use vector::{Answer, Citation, Level, Rejection, Standing, Vector};

/// The `format` of the vector, requirement and reading files that this version writes. It reads
/// older ones too.
pub const FORMAT: u32 = 2;
