//! Fuzzes JSON documents. See [`moconform_fuzz::targets::json`].
#![no_main]

libfuzzer_sys::fuzz_target!(|data: &[u8]| moconform_fuzz::targets::json(data));
