//! Where a document is accepted on a reading rather than by a clause.

use super::OBJECT;
use crate::tree::{Node, Role};
use crate::{Document, Encoding, Reading};

/// The media types that RFC 4566 8.2.1 itself registers.
const REGISTERED: [&str; 5] = ["audio", "video", "text", "application", "message"];

/// The readings on which an IMS document is valid, though no finding says so. Other objects have none.
pub(crate) fn readings(document: &Document) -> Vec<Reading> {
    let mut found = Vec::new();
    if OBJECT.releases.contains(&document.spec()) {
        found.extend((document.encoding() == Encoding::Cp).then_some(Reading("ims-cp-mapping")));
        gather(&document.root, &mut found);
    }
    found
}

fn gather(node: &Node, found: &mut Vec<Reading>) {
    let reading = if node
        .text("Media_type")
        .is_some_and(|media| !REGISTERED.contains(&media))
    {
        Some(Reading("ims-media-types"))
    } else if ["RegRetryBaseTime", "RegRetryMaxTime"]
        .iter()
        .any(|leaf| node.get(leaf) == Some(0))
    {
        Some(Reading("ims-retry-range"))
    } else if node
        .children
        .iter()
        .filter(|child| child.role == Role::Repeated)
        .count()
        > 1
    {
        Some(Reading("ims-repeated-leaf"))
    } else {
        None
    };
    found.extend(reading.filter(|reading| !found.contains(reading)));
    let described = node
        .children
        .iter()
        .filter(|child| child.role == Role::Item || child.name != "Ext");
    described.for_each(|child| gather(child, found));
}
