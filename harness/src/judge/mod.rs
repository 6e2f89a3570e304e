//! Decides whether a reply is allowed, and whether the replies of a property fit each other.

mod relation;
mod reply;

pub(crate) use relation::{Conclusion, judge_relation};
pub(crate) use reply::{Judgement, Wrong, broke, judge};
