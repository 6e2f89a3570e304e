//! The WiMAX network discovery and selection object of TS 24.312 clause 6.

mod channels;
mod table;

pub use channels::Channels;

use crate::schema::Object;
use crate::{Document, Reading, Spec};

pub(crate) const OBJECT: Object = Object {
    id: "urn:oma:mo:ext-3gpp-wnds:1.0",
    releases: &[Spec::WndsR9],
    rows: table::rows,
};

/// The readings on which a WNDS document is valid, though no finding says so. Other objects have none.
pub(crate) fn readings(document: &Document) -> Vec<Reading> {
    let networks = || {
        document
            .root
            .items_of("NetworkList")
            .filter(|_| document.spec() == Spec::WndsR9)
    };
    let entries = || networks().flat_map(|network| network.items_of("FrequencyInfo"));
    let mut texts =
        networks().filter_map(|network| network.text("OperatorDifferentiatedTextField"));
    let doubts = [
        (
            entries().any(|entry| entry.child("LastFreq").is_none()),
            "wnds-range-leaves",
        ),
        (
            entries().any(|entry| entry.get("NextFreqStep") == Some(0)),
            "wnds-zero-step",
        ),
        (
            texts.any(|text| !text.bytes().all(|byte| byte.is_ascii_alphanumeric())),
            "wnds-text-field",
        ),
    ];
    doubts
        .into_iter()
        .filter_map(|(applies, id)| applies.then_some(Reading(id)))
        .collect()
}
