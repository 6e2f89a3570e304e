//! Conformance suite and fuzzing rig for 3GPP device policy.

mod cli;
mod ops;

#[doc(hidden)]
pub use cli::main;
