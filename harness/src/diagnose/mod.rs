//! Finds why a product fails, by asking it: shrinks a failure, looks for the nearest request that
//! passes, and groups failures by whether the same change makes them pass.

mod cause;
mod change;
mod facts;
mod groups;
mod lab;
mod leak;
mod neighbour;
pub(crate) mod sanitizer;
pub(crate) mod shrink;
pub(crate) mod subject;
mod wording;

pub(crate) use groups::{Diagnosis, diagnose};
pub(crate) use lab::{Budget, Lab};
