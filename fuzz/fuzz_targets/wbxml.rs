//! Fuzzes the WBXML reader. See [`moconform_fuzz::targets::wbxml`].
#![no_main]

libfuzzer_sys::fuzz_target!(|data: &[u8]| moconform_fuzz::targets::wbxml(data));
