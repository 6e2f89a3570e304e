//! The WiMAX network discovery and selection object of TS 24.312 clause 6.

mod channels;
pub mod name;
mod table;

pub use channels::Channels;
pub(crate) use table::OBJECT;
