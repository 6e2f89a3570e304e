//! Reference implementation of 3GPP device policy: the ANDSF, WNDS and IMS management objects, the
//! ANDSF server name and the P-Access-Network-Info header. It does no I/O.
//!
//! ```
//! use moconform_reference::{Code, Document, ReadOptions};
//!
//! let text = r#"{"ANDSF": {"UE_Location": {"RPLMN": "1"}}}"#;
//! let document = Document::read(text, &ReadOptions::default()).unwrap();
//! let finding = &document.findings()[0];
//! assert_eq!(finding.code, Code::BadLength);
//! assert_eq!(finding.path.as_deref(), Some("ANDSF/UE_Location/RPLMN"));
//! ```

pub mod andsf;
mod bits;
mod code;
mod container;
pub mod ddf;
pub mod dm;
mod document;
mod feature;
mod finding;
pub mod geo;
pub mod ident;
pub mod ims;
pub mod limits;
mod named_enum;
mod nearest;
pub mod pani;
mod reading;
mod saved;
pub mod schema;
pub mod server_name;
mod source;
mod spec;
mod table;
mod tree;
pub mod wnds;

pub use bits::BinSpelling;
pub use code::Code;
pub use container::Encoding;
pub use container::tnds::Properties;
pub use container::wbxml;
pub use document::{Document, ReadOptions, Written};
pub use feature::{Feature, Features};
pub use finding::{Clause, Finding, Severity, Span};
pub use named_enum::UnknownName;
pub use nearest::nearest;
pub use reading::{Reading, Readings};
pub use saved::Saved;
pub use source::decode;
pub use spec::{Spec, Subject};
