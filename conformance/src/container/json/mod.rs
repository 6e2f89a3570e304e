//! Canonical JSON: objects for interior nodes, arrays for lists and repeated leaves.

mod read;
mod tokens;
mod value;
mod write;

pub(crate) use read::read;
pub(crate) use value::{node_of, nodes_of};
pub(crate) use write::{value_of, write};

use crate::Clause;

const LAYOUT: Clause = Clause::new("moconform", "canonical JSON");
/// The member that holds a list item's name.
pub(crate) const NAME: &str = "@name";
/// The member that holds the list items of a node that has fixed children too.
pub(crate) const ITEMS: &str = "@items";

const NO_OBJECT: &str = "the document has to be an object whose member is the object's root";
const BAD_NAME: &str = "\"@name\" is one string, in an item of an array";
const BAD_ITEMS: &str = "\"@items\" has to be an array";
const BAD_ITEM: &str = "an item of a list has to be an object";
