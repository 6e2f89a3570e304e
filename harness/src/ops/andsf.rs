//! Selection, discovery and routing.

use super::Op;

pub(super) const OPS: &[Op] = &[];
