//! OMA Client Provisioning.

use crate::Finding;
use crate::tree::Node;

pub(crate) fn read(_: &str, _: &mut Vec<Finding>) -> Result<Vec<Node>, Finding> {
    Ok(Vec::new())
}

pub(crate) fn write(_: &[Node]) -> String {
    String::new()
}
