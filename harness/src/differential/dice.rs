//! The bytes from which a generator draws its choices, the same on every machine.

use crate::fingerprint::fingerprint;

/// More than any generator draws for a case of ordinary size.
const BYTES_A_CASE: usize = 2048;

/// The source of one case's choices.
#[derive(Clone, Copy)]
pub(super) struct Dice<'e> {
    seed: u64,
    /// Each flips bits of the choice in its place.
    edits: &'e [u8],
}

impl<'e> Dice<'e> {
    pub(super) fn named(name: &str) -> Self {
        Self::edited(fingerprint(name), &[])
    }

    pub(super) fn edited(seed: u64, edits: &'e [u8]) -> Self {
        Self { seed, edits }
    }

    /// The choices of a first draw, or of a later one where that gave no case.
    pub(super) fn roll(self, draw: u32) -> [u8; BYTES_A_CASE] {
        let mut bytes = random_bytes(self.seed.wrapping_add(u64::from(draw) << 32));
        (bytes.iter_mut().zip(self.edits)).for_each(|(byte, edit)| *byte ^= edit);
        bytes
    }
}

/// SplitMix64. A library's generator may change its output between versions.
fn random_bytes(mut state: u64) -> [u8; BYTES_A_CASE] {
    let mut bytes = [0; BYTES_A_CASE];
    for word in bytes.chunks_exact_mut(8) {
        state = state.wrapping_add(0x9E37_79B9_7F4A_7C15);
        let mixed = (state ^ state >> 30).wrapping_mul(0xBF58_476D_1CE4_E5B9);
        let mixed = (mixed ^ mixed >> 27).wrapping_mul(0x94D0_49BB_1331_11EB);
        word.copy_from_slice(&(mixed ^ mixed >> 31).to_le_bytes());
    }
    bytes
}

#[cfg(test)]
mod tests {
    #[test]
    fn the_bytes_are_those_of_the_published_algorithms() {
        assert_eq!(super::fingerprint("a"), 0xAF63_DC4C_8601_EC8C);
        assert_eq!(
            super::random_bytes(0)[..8],
            0xE220_A839_7B1D_CDAF_u64.to_le_bytes()
        );
    }
}
