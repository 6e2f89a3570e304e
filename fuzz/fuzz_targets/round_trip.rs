//! Fuzzes writing and reading a document again. See [`moconform_fuzz::targets::round_trip`].
#![no_main]

libfuzzer_sys::fuzz_target!(|data: &[u8]| moconform_fuzz::targets::round_trip(data));
