//! The IMS management object of TS 24.167.

mod syntax;
mod table;

use crate::schema::Object;
use crate::tree::Node;
use crate::{Code, Document, Finding, Spec};

pub(crate) const OBJECT: Object =
    Object { id: "urn:oma:mo:ext-3gpp-ims:1.0", releases: &[Spec::ImsR8, Spec::ImsR14], rows: table::rows };

pub(crate) fn from_cp(_: Vec<Node>, _: Option<Spec>, _: &mut Vec<Finding>) -> Result<Vec<Node>, Finding> {
    Err(Finding::error(Code::UnknownMo, Spec::ImsR8.clause("B"), "CP is not read yet"))
}

pub(crate) fn to_cp(_: &Document, _: &mut Vec<Finding>) -> Result<Vec<Node>, Finding> {
    Err(Finding::error(Code::NotWritten, Spec::ImsR8.clause("B"), "CP is not written yet"))
}
