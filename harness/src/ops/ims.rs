//! What the IMS object demands.

use super::Op;

pub(super) const OPS: &[Op] = &[];
