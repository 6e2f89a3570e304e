//! A short name for some content.

/// FNV-1a, which is the same in every build.
pub(crate) fn fingerprint(content: impl AsRef<[u8]>) -> u64 {
    let bytes = content.as_ref().iter();
    bytes.fold(0xCBF2_9CE4_8422_2325, |hash, &byte| {
        (hash ^ u64::from(byte)).wrapping_mul(0x100_0000_01B3)
    })
}
