//! The ANDSF server name.

use super::Op;

pub(super) const OPS: &[Op] = &[];
