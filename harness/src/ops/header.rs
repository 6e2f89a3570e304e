//! The P-Access-Network-Info header.

use super::Op;

pub(super) const OPS: &[Op] = &[];
