//! The node table of each management object, which drives validation, conversion, DDF output
//! and the generators.
//!
//! ```
//! use moconform_reference::{Spec, schema};
//!
//! let policy = schema::of(Spec::AndsfR9).unwrap().root().child("Policy").unwrap();
//! assert_eq!(policy.item().unwrap().child("RulePriority").unwrap().clause().number, "5.6");
//! ```

pub use crate::table::{Kind, NodeDef, Occurrence, Schema, Syntax, Values};

use crate::table::Object;
use crate::{Spec, Subject, andsf, ims, wnds};

pub(crate) const OBJECTS: [&Object; 3] = [&andsf::OBJECT, &wnds::OBJECT, &ims::OBJECT];

/// The table of `spec`, if it is a management object.
pub fn of(spec: Spec) -> Option<&'static Schema> {
    match spec.subject() {
        Subject::Andsf => andsf::OBJECT.schema(spec),
        Subject::Wnds => wnds::OBJECT.schema(spec),
        Subject::Ims => ims::OBJECT.schema(spec),
        Subject::Header | Subject::ServerName => None,
    }
}
