//! Where a case's choices come from: a number, and a fuzzer's edits.

use crate::draw::choices::{Choices, choices};
use crate::fingerprint::fingerprint;

/// The source of one case's choices.
#[derive(Clone, Copy)]
pub(super) struct Seed<'e> {
    number: u64,

    /// Each flips bits of the choice in its place.
    edits: &'e [u8],
}

impl<'e> Seed<'e> {
    pub(super) fn named(name: &str) -> Self {
        Self::edited(fingerprint(name), &[])
    }

    pub(super) fn edited(number: u64, edits: &'e [u8]) -> Self {
        Self { number, edits }
    }

    /// The choices of a first draw, or of a later one where that gave no case.
    pub(super) fn choices(self, draw: u32) -> Choices {
        choices(self.number.wrapping_add(u64::from(draw) << 32), self.edits)
    }
}

#[cfg(test)]
mod tests {
    #[test]
    fn a_name_becomes_a_seed_by_the_published_algorithm() {
        assert_eq!(super::Seed::named("a").number, 0xAF63_DC4C_8601_EC8C);
    }
}
