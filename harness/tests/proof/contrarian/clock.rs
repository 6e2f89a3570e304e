//! TimeOfDay: TS 24.312 V9.0.0 5.38 to 5.43, V12.2.0 5.4.46 and 5.4.47.

use moconform::Value;

use super::policy::Device;
use crate::tree::{items, members};

const MIDNIGHT: &str = "00:00:00";
const END_OF_DAY: &str = "24:00:00";

impl Device<'_> {
    pub(super) fn is_in_time(&self, condition: &Value) -> bool {
        let windows = items(condition);
        let is_empty = |window: &Value| members(window).next().is_none();
        if condition.is_null()
            || self.is_r12 && (windows.is_empty() || windows.iter().any(is_empty))
        {
            return true;
        }
        // A Release 9 UE without a clock does not interpret the condition.
        let Some((date, time)) = self.ue["time"].as_str().and_then(|now| now.split_once('T'))
        else {
            return !self.is_r12;
        };
        let holds = if self.is_r12 { by_the_tables } else { by_pairs };
        windows
            .iter()
            .any(|window| !is_empty(window) && holds(leaves(window), date, time))
    }
}

/// Canonical times and dates sort as text.
fn leaves(window: &Value) -> [Option<&str>; 4] {
    ["TimeStart", "TimeStop", "DateStart", "DateStop"].map(|leaf| window[leaf].as_str())
}

/// The stop instant is inside, and equal times are the whole day.
fn daily(start: &str, stop: &str, time: &str) -> bool {
    if start < stop {
        (start..=stop).contains(&time)
    } else {
        time >= start || time <= stop
    }
}

/// Release 9 explains only whole pairs, so half a pair is no condition.
fn by_pairs([start, stop, first, last]: [Option<&str>; 4], date: &str, time: &str) -> bool {
    let times = start.zip(stop);
    // The morning of an overnight period belongs to the day before, and DateStop ends as it begins.
    let is_morning = times.is_some_and(|(start, stop)| stop < start && time <= stop);
    times.is_none_or(|(start, stop)| daily(start, stop, time))
        && first.zip(last).is_none_or(|(first, last)| {
            if is_morning {
                first < date && date <= last
            } else {
                first <= date && date < last
            }
        })
}

/// Tables 5.4.47.1 and 5.4.47.2. A time that they do not allow without its date is passed over.
fn by_the_tables([start, stop, first, last]: [Option<&str>; 4], date: &str, time: &str) -> bool {
    let repeats = start.zip(stop);
    let (from, until) = match repeats {
        Some(_) => (MIDNIGHT, END_OF_DAY),
        None => (start.unwrap_or(MIDNIGHT), stop.unwrap_or(END_OF_DAY)),
    };
    // A stop that equals the start is not before it, so it does not run overnight.
    repeats.is_none_or(|(start, stop)| {
        if start == stop {
            time == start
        } else {
            daily(start, stop, time)
        }
    }) && first.is_none_or(|first| (first, from) <= (date, time))
        && last.is_none_or(|last| (date, time) <= (last, until))
}
