//! A device's tree while commands run on it.

use std::collections::HashSet;

use serde_json::Value;

use super::outbox::Outbox;
use super::status::{Failure, Status, by_our_codes};
use crate::container::draft::{Draft, NodeId};
use crate::container::json;
use crate::table::{Kind, NodeDef, Schema};
use crate::{BinSpelling, Document, Reading, Readings};

pub(super) struct Device {
    pub(super) draft: Draft,
    pub(super) schema: &'static Schema,
    /// How `bin` leaves are spelled in commands and in Results.
    pub(super) bin: Option<BinSpelling>,
    pub(super) readings: Readings,
    pub(super) outbox: Outbox,
    /// The nodes with rules between their leaves in which one leaf has been replaced.
    pub(super) half_changed: HashSet<String>,
}

impl Device {
    pub(super) fn new(document: &Document, bin: Option<BinSpelling>) -> Self {
        Self {
            draft: Draft::new(vec![document.tree.root.clone()]),
            schema: document.schema(),
            bin,
            readings: Readings::NONE,
            outbox: Outbox::default(),
            half_changed: HashSet::new(),
        }
    }

    pub(super) fn rely_on(&mut self, reading: Reading) {
        self.readings |= reading;
    }

    pub(super) fn finish(self) -> (Value, Readings) {
        (
            json::write(&self.draft.finish().pop().unwrap_or_default()),
            self.readings,
        )
    }

    /// `path` is not empty.
    pub(super) fn parent_of_existing(&mut self, path: &[&str]) -> Result<NodeId, Failure> {
        self.draft
            .find(path)
            .and_then(|_| self.draft.find(&path[..path.len() - 1]))
            .ok_or((Status::NotFound, None))
    }

    /// The table's node for each name of `path`, which starts at the root, if the last may be
    /// changed.
    pub(super) fn writable(&self, path: &[&str]) -> Result<Vec<&'static NodeDef>, Failure> {
        let read_only = (Status::NotAllowed, Some(Reading::DM_ACCESS_TYPES));
        let mut def = self.schema.root();
        let mut defs = vec![def];
        for name in path.iter().skip(1) {
            if matches!(def.kind(), Kind::Free) {
                return Err(read_only);
            }
            def = def
                .child(name)
                .or(def.item())
                .ok_or(by_our_codes(Status::NotAllowed))?;
            defs.push(def);
        }
        if def.is_replaceable() {
            Ok(defs)
        } else {
            Err(read_only)
        }
    }
}
