//! Draws values, trees and situations from a fuzzer's bytes. Each operation makes its inputs from
//! these.
//!
//! The same bytes give the same input on every machine, and any bytes will do, even none.

mod basics;
pub(crate) mod choices;
pub(crate) mod commands;
pub(crate) mod damage;
pub(crate) mod edges;
pub(crate) mod header;
pub(crate) mod identifiers;
pub(crate) mod ims;
mod leaves;
mod place;
pub(crate) mod provisioning;
mod traffic;
pub(crate) mod trees;
pub(crate) mod ue;
mod window;

pub(crate) use basics::Draw;
