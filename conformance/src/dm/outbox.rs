//! Collects the Items of Results, within the size limit.

use super::status::{Failure, Status, by_our_codes};
use crate::limits;

/// One Item of the Results for a Get.
#[derive(Debug, Clone, PartialEq, Eq)]
#[non_exhaustive]
pub struct Fetched {
    /// Its Source, such as `./ANDSF/Name`.
    pub uri: String,
    /// Its Data. Empty if it has none.
    pub data: String,
}

/// The Items for the Get that is running.
#[derive(Default)]
pub(super) struct Outbox {
    pub(super) items: Vec<Fetched>,
    /// The size of all Results so far. Each Get of a few bytes may ask for the whole tree.
    pub(super) bytes: usize,
}

impl Outbox {
    pub(super) fn check_room(&self) -> Result<(), Failure> {
        limits::check_document_size(self.bytes).map_err(|_| by_our_codes(Status::TooLarge))
    }

    pub(super) fn push(&mut self, uri: String, data: String) -> Result<(), Failure> {
        self.bytes += size_of::<Fetched>() + uri.len() + data.len();
        self.check_room()?;
        self.items.push(Fetched { uri, data });
        Ok(())
    }
}
