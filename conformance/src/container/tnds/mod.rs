//! OMA DM Tree and Description Serialization 1.2.

mod read;
mod write;

pub(crate) use read::{read, read_tree};
pub use write::Properties;
pub(crate) use write::{Style, write, write_tree};

use crate::Clause;

const fn clause(number: &'static str) -> Clause {
    Clause::new("OMA TNDS 1.2", number)
}
