//! Fuzzes rule selection. See [`moconform_fuzz::targets::selection`].
#![no_main]

libfuzzer_sys::fuzz_target!(|data: &[u8]| moconform_fuzz::targets::selection(data));
