//! Fuzzes an Atomic command. See [`moconform_fuzz::targets::atomic`].
#![no_main]

libfuzzer_sys::fuzz_target!(|data: &[u8]| moconform_fuzz::targets::atomic(data));
