//! Fuzzes Client Provisioning documents. See [`moconform_fuzz::targets::cp`].
#![no_main]

libfuzzer_sys::fuzz_target!(|data: &[u8]| moconform_fuzz::targets::cp(data));
