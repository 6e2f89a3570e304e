//! SyncML DM 1.2 messages.

use crate::tree::Node;
use crate::{BinSpelling, Finding};

pub(crate) fn read(_: &str, _: &mut Vec<Finding>) -> Result<Vec<Node>, Finding> {
    Ok(Vec::new())
}

pub(crate) fn write(_: &Node, _: BinSpelling) -> String {
    String::new()
}
