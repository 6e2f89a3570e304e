//! The operations. Each is declared once: its name, its types, the reference's answer, how answers
//! compare, its generator and its properties.

mod andsf;
mod answers;
pub(crate) mod binary;
mod declare;
mod dm;
pub(crate) mod document;
mod expected;
mod header;
mod identifiers;
mod ims;
#[cfg(test)]
mod manual;
mod mo;
mod operation;
mod property;
mod server_name;
mod wnds;
mod written;

pub(crate) use andsf::last_rule::{Chosen, Spare};
pub(crate) use answers::{Answers, Refusal};
pub(crate) use expected::{Description, Expected, View};
pub(crate) use header::EntryMeaning;
pub(crate) use operation::{Choices, DocumentUse, Op, Request, output_generator};
pub(crate) use property::{Property, Relation, Requests};

use crate::names::hint;

/// Every operation, in the order of the manual.
pub(crate) fn all() -> impl Iterator<Item = &'static Op> {
    [
        identifiers::OPS,
        mo::OPS,
        dm::OPS,
        andsf::OPS,
        wnds::OPS,
        ims::OPS,
        header::OPS,
        server_name::OPS,
    ]
    .into_iter()
    .flatten()
}

pub(crate) fn find(name: &str) -> Result<&'static Op, String> {
    all().find(|op| op.name == name).ok_or_else(|| {
        let hint = hint(name, all().map(|op| op.name));
        format!("unknown operation {name:?}{hint}")
    })
}

/// The properties of every operation. Several operations may have one of the same name.
pub(crate) fn properties() -> impl Iterator<Item = &'static Property> {
    all().flat_map(|op| op.properties)
}
