//! Fuzzes reading header values. See [`moconform_fuzz::targets::header`].
#![no_main]

libfuzzer_sys::fuzz_target!(|data: &[u8]| moconform_fuzz::targets::header(data));
