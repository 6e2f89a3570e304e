//! Where the reference's answer binds no one else, beyond the readings that it names itself.

use moconform_reference::{Encoding, Finding, Spec, ims, wnds};
use serde_json::{Map, Value};

use crate::ops::document::read_tree;
use crate::ops::{DocumentUse, Op};

/// The readings that a rejection hangs on. One fault that a clause names is enough to need none.
pub(super) fn of_rejection(op: &Op, _request: &Value, findings: &[Finding]) -> Vec<&'static str> {
    if op.document != DocumentUse::None && op.name != "mo.validate" {
        // Only `mo.validate` has to reject a bad document.
        return vec!["invalid-rule-left-out"];
    }
    let readings = findings.iter().map(|finding| finding.reading.map(|reading| reading.id()));
    readings.collect::<Option<_>>().unwrap_or_default()
}

/// The further readings that an answer hangs on.
pub(super) fn of_acceptance(
    op: &Op,
    spec: Spec,
    encoding: Option<Encoding>,
    input: &Map<String, Value>,
) -> Vec<&'static str> {
    let mut readings = Vec::from_iter((encoding == Some(Encoding::Cp)).then_some("ims-cp-mapping"));
    let tree = input.get("tree").filter(|_| op.name.starts_with("mo."));
    if let Some(document) = tree.and_then(|tree| read_tree(spec, tree).ok()) {
        readings
            .extend([ims::readings(&document), wnds::readings(&document)].concat().iter().map(|r| r.id()));
    }
    readings
}
