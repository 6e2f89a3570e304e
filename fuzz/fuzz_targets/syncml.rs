//! Fuzzes SyncML messages. See [`moconform_fuzz::targets::syncml`].
#![no_main]

libfuzzer_sys::fuzz_target!(|data: &[u8]| moconform_fuzz::targets::syncml(data));
