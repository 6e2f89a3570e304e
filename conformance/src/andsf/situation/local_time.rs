//! The date and the time of day that a UE's clock shows.

use std::fmt;
use std::str::FromStr;

use jiff::civil::{Date, DateTime};

use super::InputError;
use crate::andsf::table::iso8601::TimeOfDay;

/// A local date and time, read from text such as `2026-03-01T23:30:00`.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub struct LocalTime {
    pub(crate) date: Date,
    pub(crate) time: TimeOfDay,
}

impl LocalTime {
    pub(super) const EXPECTED: &str = "a local time such as \"2026-03-01T23:30:00\"";
}

impl FromStr for LocalTime {
    type Err = InputError;

    fn from_str(text: &str) -> Result<Self, InputError> {
        // A date alone, or a time with a zone, would parse too and be taken for something else.
        let is_local = text
            .split_once(['T', ' '])
            .is_some_and(|(_, time)| !time.contains(['+', '-', 'Z', 'z', '[']));
        let Some(now) = text.parse::<DateTime>().ok().filter(|_| is_local) else {
            return Err(InputError::expected(Self::EXPECTED, &text.into()));
        };
        let [hours, minutes, seconds] =
            [now.hour(), now.minute(), now.second()].map(|part| part as u32);
        Ok(Self {
            date: now.date(),
            time: TimeOfDay(hours * 3600 + minutes * 60 + seconds),
        })
    }
}

impl fmt::Display for LocalTime {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "{} {}", self.date, self.time)
    }
}
