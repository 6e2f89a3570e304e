//! One renderer for each format, and the wording that they share.

pub(crate) mod badge;
mod cards;
mod causes;
mod clauses;
mod evidence;
pub(crate) mod html;
pub(crate) mod junit;
pub(crate) mod markdown;
mod profiles;
pub(crate) mod summary;
pub(crate) mod text;
mod witness;
mod words;

pub(crate) use clauses::Catalogue;
