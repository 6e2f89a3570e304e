//! The WiMAX network discovery and selection object of TS 24.312 clause 6.

use crate::Spec;
use crate::schema::{Object, interior};

pub(crate) const OBJECT: Object = Object {
    id: "urn:oma:mo:ext-3gpp-wnds:1.0",
    releases: &[Spec::WndsR9],
    rows: || interior("WNDS", ["", ""], []),
};
