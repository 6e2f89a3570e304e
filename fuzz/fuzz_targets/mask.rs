//! Fuzzes HRPD sector masks. See [`moconform_fuzz::targets::mask`].
#![no_main]

libfuzzer_sys::fuzz_target!(|data: &[u8]| moconform_fuzz::targets::mask(data));
