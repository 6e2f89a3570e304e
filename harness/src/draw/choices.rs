//! The bytes from which a generator draws its choices, the same on every machine.

/// More bytes than any generator draws for a case of ordinary size.
pub type Choices = [u8; 2048];

/// The choices of `seed`. Each of the `edits` flips bits of the choice in its place, so that a
/// fuzzer's small mutation is a small change.
pub fn choices(seed: u64, edits: &[u8]) -> Choices {
    let mut bytes = random_bytes(seed);
    (bytes.iter_mut().zip(edits)).for_each(|(byte, edit)| *byte ^= edit);
    bytes
}

/// SplitMix64. A library's generator may change its output between versions.
fn random_bytes(mut state: u64) -> Choices {
    let mut bytes: Choices = [0; size_of::<Choices>()];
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
    fn the_bytes_are_those_of_the_published_algorithm_with_the_edits() {
        assert_eq!(
            super::choices(0, &[0, 0x0F])[..8],
            0xE220_A839_7B1D_C2AF_u64.to_le_bytes()
        );
    }
}
