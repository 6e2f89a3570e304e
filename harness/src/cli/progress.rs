//! Shows how far a run is and the time left: a bar on a terminal, an occasional line elsewhere.

use std::cell::Cell;
use std::sync::Mutex;
use std::time::{Duration, Instant};

use indicatif::{ProgressBar, ProgressStyle};

use super::output::log;

const BAR: &str = "{wide_bar} {pos}/{len} cases, {elapsed}{msg}";
/// Often enough for a CI service to see life, and never in an ordinary run.
const LINE_INTERVAL: Duration = Duration::from_secs(30);
/// Each new estimate redraws the bar.
const ESTIMATE_INTERVAL: Duration = Duration::from_millis(500);

pub(super) struct Progress {
    bar: ProgressBar,
    total: usize,
    started: Instant,
    count: Mutex<Count>,
}

#[derive(Default)]
struct Count {
    done: usize,
    /// The time into the run at which an estimate was last shown.
    shown: Duration,
}

impl Count {
    /// Counts a case that ends `elapsed` into the run, and says whether an estimate is due.
    fn advance(&mut self, elapsed: Duration, interval: Duration) -> bool {
        self.done += 1;
        let is_due = elapsed >= self.shown + interval;
        if is_due {
            self.shown = elapsed;
        }
        is_due
    }
}

/// It draws itself only on a terminal, and never between the lines of a trace.
pub(super) fn bar(template: &str, is_traced: bool) -> ProgressBar {
    let bar = if is_traced {
        ProgressBar::hidden()
    } else {
        ProgressBar::no_length()
    };
    if let Ok(style) = ProgressStyle::with_template(template) {
        bar.set_style(style);
    }
    // The clock has to move while a slow case is open.
    if !bar.is_hidden() {
        bar.enable_steady_tick(Duration::from_millis(200));
    }
    bar
}

impl Progress {
    pub(super) fn new(total: usize, is_traced: bool) -> Self {
        let bar = bar(BAR, is_traced);
        bar.set_length(total as u64);
        Self {
            bar,
            total,
            started: Instant::now(),
            count: Mutex::default(),
        }
    }

    pub(super) fn advance(&self) {
        self.bar.inc(1);
        let is_plain = self.bar.is_hidden();
        let interval = if is_plain {
            LINE_INTERVAL
        } else {
            ESTIMATE_INTERVAL
        };
        let Ok(mut count) = self.count.lock() else {
            return;
        };
        let elapsed = self.started.elapsed();
        if !count.advance(elapsed, interval) {
            return;
        }
        let (done, total) = (count.done, self.total);
        let left = time_left(done, total, elapsed);
        if is_plain {
            log(format_args!("{done}/{total} cases, about {left} left\n"));
        } else {
            self.bar.set_message(format!(", about {left} left"));
        }
    }

    pub(super) fn finish(&self) {
        self.bar.finish_and_clear();
    }
}

/// Shows how far the experiments on the failures are, until it is dropped.
pub(super) struct Diagnosing {
    bar: ProgressBar,
    last_line: Cell<Instant>,
}

impl Diagnosing {
    pub(super) fn new(is_traced: bool) -> Self {
        Self {
            bar: bar(
                "{wide_bar} finding causes: {pos}/{len} failed vectors, {elapsed}",
                is_traced,
            ),
            last_line: Instant::now().into(),
        }
    }

    pub(super) fn show(&self, done: usize, all: usize) {
        self.bar.set_length(all as u64);
        self.bar.set_position(done as u64);
        if self.bar.is_hidden() && self.last_line.get().elapsed() >= LINE_INTERVAL {
            self.last_line.set(Instant::now());
            log(format_args!(
                "finding causes: {done}/{all} failed vectors\n"
            ));
        }
    }
}

impl Drop for Diagnosing {
    fn drop(&mut self) {
        self.bar.finish_and_clear();
    }
}

/// By the mean pace so far, which is steadier than the latest when a device restarts now and then.
fn time_left(done: usize, total: usize, elapsed: Duration) -> String {
    let pace = elapsed.as_secs_f64() / done.max(1) as f64;
    let seconds = (pace * total.saturating_sub(done) as f64).ceil() as u64;
    match seconds.div_ceil(60) {
        ..=2 => format!("{seconds} s"),
        minutes @ ..60 => format!("{minutes} min"),
        minutes => format!("{} h {} min", minutes / 60, minutes % 60),
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[rstest::rstest]
    #[case(10, 20, "30 s")]
    #[case(10, 110, "5 min")]
    #[case(10, 1510, "1 h 15 min")]
    #[case(10, 10, "0 s")]
    fn the_pace_gives_the_time_left(#[case] done: usize, #[case] total: usize, #[case] left: &str) {
        assert_eq!(time_left(done, total, Duration::from_secs(30)), left);
    }

    #[test]
    fn a_line_comes_once_an_interval() {
        let mut count = Count::default();
        let due = [1, 29, 31, 32, 60, 61]
            .map(|seconds| count.advance(Duration::from_secs(seconds), LINE_INTERVAL));
        assert_eq!(due, [false, false, true, false, false, true]);
    }
}
