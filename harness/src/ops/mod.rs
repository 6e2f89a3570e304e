//! The operations. Each is declared once: its name, its types, the reference's answer and how
//! answers compare.

mod andsf;
pub(crate) mod binary;
mod dm;
pub(crate) mod document;
mod header;
mod identifiers;
mod ims;
#[cfg(test)]
mod manual;
mod mo;
mod operation;
mod server_name;
mod wnds;
mod written;

pub(crate) use header::EntryMeaning;
pub(crate) use operation::{
    Accepted, Answers, DocumentUse, Op, Operation, Refusal, nullable, output_generator, spec_of,
    texts,
};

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

pub(crate) fn find(name: &str) -> Option<&'static Op> {
    all().find(|op| op.name == name)
}
