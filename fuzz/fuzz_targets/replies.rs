//! Fuzzes an adapter's replies. See [`moconform_fuzz::targets::replies`].
#![no_main]

libfuzzer_sys::fuzz_target!(|data: &[u8]| moconform_fuzz::targets::replies(data));
