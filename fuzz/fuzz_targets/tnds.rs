//! Fuzzes TNDS documents. See [`moconform_fuzz::targets::tnds`].
#![no_main]

libfuzzer_sys::fuzz_target!(|data: &[u8]| moconform_fuzz::targets::tnds(data));
