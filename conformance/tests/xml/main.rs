//! XML's own rules, and the attributes of element XML, through the public API.
#![allow(clippy::unwrap_used, reason = "helpers of tests")]

mod attributes;
mod damaged;
mod well_formed;

use moconform_reference::{Document, Finding, ReadOptions};

fn try_read(text: &str) -> Result<Document, Finding> {
    Document::read(text, &ReadOptions::default())
}

/// The findings of a document, or the one for which it is refused.
fn findings(text: &str) -> Vec<Finding> {
    try_read(text).map_or_else(|refusal| vec![refusal], |read| read.findings().to_vec())
}
