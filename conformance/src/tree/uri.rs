//! The URIs that address nodes, and the names that can stand in one.

use crate::finding::quoted;
use crate::{Clause, Code, Finding};

const URIS: Clause = Clause::new("OMA DM Tree 1.2.1", "5");

/// A LocURI or a TNDS Path.
pub(crate) struct Uri<'a> {
    text: &'a str,
    /// The names from the top of the tree. Empty and `.` segments are left out.
    pub(crate) path: Vec<&'a str>,
    /// What follows the `?`.
    pub(crate) query: Option<&'a str>,
}

impl<'a> Uri<'a> {
    pub(crate) fn new(text: &'a str) -> Self {
        let segments = address(text).split('/');
        Self {
            text,
            path: segments.filter(|name| !matches!(*name, "" | ".")).collect(),
            query: text.split_once('?').map(|(_, query)| query),
        }
    }

    /// Whether [`Self::path`] is what the writer meant, even if the URI has a fault.
    pub(crate) fn is_plain(&self) -> bool {
        !self.path.contains(&"..")
    }

    /// Tree 5. A slash in front passes, as the example in TNDS 5.3 has one.
    pub(crate) fn check(&self) -> Result<(), Finding> {
        let address = address(self.text);
        let fault = if address.is_empty() {
            "names no node; the top of the tree is \".\""
        } else if address.ends_with('/') {
            "cannot end in a slash"
        } else if !self.is_plain() {
            "cannot hold \"..\""
        } else if address.split('/').skip(1).any(|name| name == ".") {
            "can have \"./\" only at its start"
        } else if address.contains("//") {
            "has an empty name between two slashes"
        } else {
            return Ok(());
        };
        let message = format!("the URI {} {fault}", quoted(self.text));
        Err(Finding::error(Code::ContainerInvalid, URIS, message))
    }
}

fn address(uri: &str) -> &str {
    uri.split_once('?').map_or(uri, |(address, _)| address)
}

/// Fails if no URI could address a node of this name.
#[inline]
pub(crate) fn check_name(name: &str) -> Result<(), Finding> {
    let (clause, fault) = match name.bytes().find(|byte| matches!(byte, b'/' | b'?')) {
        Some(b'/') => (
            Clause::new(URIS.document, "6.2.2"),
            "a slash parts the names in a URI",
        ),
        Some(_) => (
            Clause::new(URIS.document, "9.4.1.6"),
            "a question mark ends the names in a URI",
        ),
        None if matches!(name, "." | "..") => (URIS, "a URI cannot hold it"),
        None => return Ok(()),
    };
    let message = format!("{} cannot be the name of a node: {fault}", quoted(name));
    Err(Finding::error(Code::BadName, clause, message))
}
