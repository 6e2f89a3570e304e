//! Fuzzes DDF files. See [`moconform_fuzz::targets::ddf`].
#![no_main]

libfuzzer_sys::fuzz_target!(|data: &[u8]| moconform_fuzz::targets::ddf(data));
