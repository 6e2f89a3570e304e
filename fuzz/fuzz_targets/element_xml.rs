//! Fuzzes element XML documents. See [`moconform_fuzz::targets::element_xml`].
#![no_main]

libfuzzer_sys::fuzz_target!(|data: &[u8]| moconform_fuzz::targets::element_xml(data));
