//! The WiMAX network discovery and selection object of TS 24.312 clause 6.

mod channels;
mod table;

pub use channels::Channels;

use crate::Spec;
use crate::schema::Object;

pub(crate) const OBJECT: Object =
    Object { id: "urn:oma:mo:ext-3gpp-wnds:1.0", releases: &[Spec::WndsR9], rows: table::rows };
