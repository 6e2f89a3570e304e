//! Fuzzes encoding and decoding header entries. See [`moconform_fuzz::targets::header_coding`].
#![no_main]

libfuzzer_sys::fuzz_target!(|data: &[u8]| moconform_fuzz::targets::header_coding(data));
