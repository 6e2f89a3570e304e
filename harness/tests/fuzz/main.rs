//! The generators and `moconform fuzz`.
#![allow(clippy::unwrap_used)]

mod generators;
