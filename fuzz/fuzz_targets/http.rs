//! Fuzzes saved HTTP messages. See [`moconform_fuzz::targets::http`].
#![no_main]

libfuzzer_sys::fuzz_target!(|data: &[u8]| moconform_fuzz::targets::http(data));
