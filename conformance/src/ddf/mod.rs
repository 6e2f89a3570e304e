//! Device Description Framework files: written from a node table, and checked against one.
//!
//! ```
//! use moconform_reference::{Spec, ddf, schema};
//!
//! let ours = ddf::write(schema::of(Spec::WndsR9).unwrap());
//! let checked = ddf::check(&ours.replace("DuplexMode", "Duplex"), None).unwrap();
//! assert_eq!(checked.spec, Spec::WndsR9);
//! assert_eq!(checked.findings[0].message, "the DDF lacks DuplexMode");
//! ```

mod annex;
mod compare;
mod read;
mod write;

pub use compare::{Checked, check};
pub use write::write;

use crate::table::{Kind, NodeDef, Occurrence};
use crate::tree::Format;

fn format_name(def: &NodeDef) -> &'static str {
    match def.kind() {
        Kind::Leaf(values) => values.format().dm_name(),
        _ => Format::Node.dm_name(),
    }
}

fn occurrence_name(def: &NodeDef) -> &'static str {
    match def.occurrence() {
        Occurrence::One => "One",
        Occurrence::ZeroOrOne => "ZeroOrOne",
        Occurrence::OneOrMore => "OneOrMore",
        Occurrence::ZeroOrMore => "ZeroOrMore",
    }
}

fn access_types(def: &NodeDef) -> &'static [&'static str] {
    if def.is_replaceable() {
        &["Get", "Replace"]
    } else {
        &["Get"]
    }
}
