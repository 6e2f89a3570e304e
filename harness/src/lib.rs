//! Conformance suite and fuzzing rig for 3GPP device policy.
//!
//! The `moconform` command tests an implementation in any language through an adapter. A Rust
//! project can run the same cases in-process instead, from one `#[test]`:
//!
//! ```
//! use moconform::{Hello, Reply, Run, from_fn, json};
//!
//! let hello = Hello::new("acme-ue", "2.1").specs(["andsf-r9"]).ops(["cell.check"]);
//! Run::new().assert_passes(from_fn(hello, |_op, input| {
//!     let bits = input["bits"].as_str().unwrap();
//!     let width = if input["leaf"] == "GERAN_CI" { 16 } else { 28 };
//!     if bits.len() != width || bits.contains(|digit| digit != '0' && digit != '1') {
//!         return Reply::reject("not a cell identity");
//!     }
//!     Reply::Ok(json!({"value": u32::from_str_radix(bits, 2).unwrap()}))
//! }));
//! ```

mod cases;
mod cli;
#[doc(hidden)]
pub mod corpus;
mod diagnose;
mod draw;
mod error;
mod exchange;
mod expectation;
mod files;
mod fingerprint;
mod fuzz;
#[doc(hidden)]
pub mod generate;
mod implementation;
mod input;
mod interrupt;
mod judge;
mod known_failures;
mod lines;
mod members;
mod names;
mod ops;
mod protocol;
mod run;
mod session;
mod statement;

#[doc(hidden)]
pub use cli::main;
pub use error::Error;
pub use fuzz::{Fuzz, FuzzReport, FuzzTarget};
pub use implementation::{Implementation, Reference, from_fn, serve};
pub use lines::from_lines;
pub use moconform_reports::{Format, Level, Outcome, ProfileStatus, Report, Verdict};
#[doc(hidden)]
pub use protocol::read_replies;
pub use protocol::{Hello, REPLY_BYTES, Rejection, Reply};
pub use run::{Run, find_causes};
#[doc(hidden)]
pub use run::{SingleCase, Trial};
pub use serde_json::{Value, json};
