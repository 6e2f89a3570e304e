//! Fuzzes the scanner of logs. See [`moconform_fuzz::targets::sip_log`].
#![no_main]

libfuzzer_sys::fuzz_target!(|data: &[u8]| moconform_fuzz::targets::sip_log(data));
