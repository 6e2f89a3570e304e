//! Fuzzes ANDSF server names. See [`moconform_fuzz::targets::server_name`].
#![no_main]

libfuzzer_sys::fuzz_target!(|data: &[u8]| moconform_fuzz::targets::server_name(data));
