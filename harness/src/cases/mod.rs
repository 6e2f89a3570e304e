//! Cases: each vector in each of its specs and, where it has a tree, in each encoding.

mod adapt;
mod candidate;
mod claims;
pub(crate) mod encode;
mod filter;
mod last_rule;
mod obligations;
mod plan;
mod prune;
mod render;
mod retired;
mod spelling;
mod suite;

pub(crate) use candidate::{Candidate, base_id, candidates};
pub(crate) use claims::Claims;
pub(crate) use filter::{Selector, glob, hits};
pub(crate) use plan::{EVERY_READING, Plan, Scope};
pub(crate) use render::{PlannedCase, render};
pub(crate) use retired::{matches_retired, why_retired};
pub(crate) use suite::{built_in_suite, load_suite};
