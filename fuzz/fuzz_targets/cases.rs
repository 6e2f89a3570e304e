//! Fuzzes the reference as any product is fuzzed. See [`moconform_fuzz::targets::cases`].
#![no_main]

libfuzzer_sys::fuzz_target!(|data: &[u8]| moconform_fuzz::targets::cases(data));
