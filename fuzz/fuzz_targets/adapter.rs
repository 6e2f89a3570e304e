//! Fuzzes the adapter that the shell command in `MOCONFORM_ADAPTER` starts. `fuzz/adapter.sh` runs
//! it.
#![no_main]

use std::cell::RefCell;

use moconform::{Fuzz, FuzzTarget};

thread_local! {
    static TARGET: RefCell<FuzzTarget<'static>> = RefCell::new(start());
}

fn start() -> FuzzTarget<'static> {
    let Some(command) = std::env::var_os("MOCONFORM_ADAPTER") else {
        refuse("MOCONFORM_ADAPTER has to hold the adapter's command");
    };
    let target = Fuzz::from_env().adapter_target(["sh".into(), "-c".into(), command]);
    target.unwrap_or_else(|error| refuse(&error.to_string()))
}

fn refuse(cause: &str) -> ! {
    eprintln!("error: {}", cause.escape_debug());
    std::process::exit(2)
}

libfuzzer_sys::fuzz_target!(
    init: TARGET.with(|_| ()),
    |data: &[u8]| TARGET.with_borrow_mut(|target| target.assert_passes(data))
);
