//! The generators and `moconform fuzz`.
#![allow(clippy::unwrap_used)]

#[cfg(unix)]
mod binary;
#[cfg(unix)]
mod command;
mod generators;
#[cfg(unix)]
mod hostile;
#[cfg(unix)]
mod planted;
#[cfg(unix)]
mod properties;
#[cfg(unix)]
mod several;
#[path = "../support/mod.rs"]
mod support;
