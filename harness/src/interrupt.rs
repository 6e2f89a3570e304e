//! Ctrl-C and termination, turned into a flag so that a run can stop its children and write its
//! report.

use std::sync::OnceLock;
use std::time::{Duration, Instant};

static FIRST_SIGNAL: OnceLock<Instant> = OnceLock::new();

/// Signals often come in pairs, to the process and to its group. Only a later one means "stop now".
const PATIENCE: Duration = Duration::from_secs(2);

/// Catches SIGINT, SIGTERM and SIGHUP from here on.
pub(crate) fn catch() -> Result<(), ctrlc::Error> {
    ctrlc::set_handler(|| {
        if FIRST_SIGNAL.get_or_init(Instant::now).elapsed() > PATIENCE {
            std::process::exit(1);
        }
    })
}

pub(crate) fn requested() -> bool {
    FIRST_SIGNAL.get().is_some()
}
