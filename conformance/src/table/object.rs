//! A management object in all its releases.

use std::sync::OnceLock;

use super::{Row, Schema};
use crate::{Reading, Spec};

pub(crate) struct Object {
    /// The Management Object Identifier.
    pub(crate) id: &'static str,
    /// Oldest first.
    pub(crate) releases: &'static [Spec],
    pub(crate) rows: fn() -> Row,
    /// The reading on which a node that the table lacks is an error.
    pub(crate) unknown_nodes: Reading,
}

impl Object {
    /// The table of `spec`, if that is a release of this object.
    pub(crate) fn schema(&self, spec: Spec) -> Option<&'static Schema> {
        static TABLES: [OnceLock<Schema>; Spec::ALL.len()] =
            [const { OnceLock::new() }; Spec::ALL.len()];
        let is_release = self.releases.contains(&spec);
        is_release.then(|| TABLES[spec as usize].get_or_init(|| self.resolve(spec)))
    }

    /// The table of the newest release.
    pub(crate) fn newest(&self) -> &'static Schema {
        let newest = self.releases.last().and_then(|&spec| self.schema(spec));
        newest.expect("an object has a release")
    }

    fn resolve(&self, spec: Spec) -> Schema {
        Schema {
            spec,
            id: self.id,
            root: (self.rows)()
                .resolve(spec)
                .expect("every release has the root"),
            unknown_nodes: self.unknown_nodes,
        }
    }
}
