//! The node table of each management object, which drives validation, conversion, DDF output
//! and the generators.
//!
//! ```
//! use moconform_reference::{Spec, schema};
//!
//! let policy = schema::of(Spec::AndsfR9).unwrap().root().child("Policy").unwrap();
//! assert_eq!(policy.item().unwrap().child("RulePriority").unwrap().clause().number, "5.6");
//! ```

use std::sync::LazyLock;

pub use crate::table::{
    Kind, LeafPath, NamedNodes, NodeDef, Occurrence, Schema, Syntax, Values, names_node,
};

use crate::table::Object;
pub use crate::tree::EXT;
use crate::{Feature, Features, Spec, Subject, andsf, ims, wnds};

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

/// Whether some row of a node table needs `feature`.
pub fn has_nodes_for(feature: Feature) -> bool {
    static OF_ROWS: LazyLock<Features> = LazyLock::new(|| {
        OBJECTS
            .iter()
            .flat_map(|object| object.newest().root().features())
            .collect()
    });
    OF_ROWS.contains(&feature)
}
