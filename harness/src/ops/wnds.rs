//! The WNDS object.

use super::Op;

pub(super) const OPS: &[Op] = &[];
