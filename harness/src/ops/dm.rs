//! OMA DM commands and alerts.

use super::Op;

pub(super) const OPS: &[Op] = &[];
