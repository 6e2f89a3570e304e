//! Canonical JSON: objects for interior nodes, arrays for lists and repeated leaves.

mod read;
mod tokens;
mod write;

pub(crate) use read::read;
pub(crate) use write::{value_of, write};

/// The member that holds a list item's name.
const NAME: &str = "@name";
/// The member that holds the list items of a node that has fixed children too.
const ITEMS: &str = "@items";
