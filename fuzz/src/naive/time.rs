//! TimeOfDay, row by row from tables 5.4.47.1 and 5.4.47.2 of TS 24.312 V12.2.0.

use serde::Deserialize;

use super::leaves::Digits;

#[derive(Debug, Clone, Copy, Deserialize)]
#[serde(try_from = "String")]
pub(super) struct Moment {
    date: Digits,
    time: Digits,
}

impl TryFrom<String> for Moment {
    type Error = Box<dyn std::error::Error>;

    fn try_from(text: String) -> Result<Self, Self::Error> {
        let (date, time) = text
            .split_once('T')
            .ok_or("a UE's time is YYYY-MM-DDTHH:MM:SS")?;
        Ok(Self {
            date: date.to_owned().try_into()?,
            time: time.to_owned().try_into()?,
        })
    }
}

#[derive(Debug, Default, PartialEq, Deserialize)]
#[serde(rename_all = "PascalCase")]
pub(super) struct Window {
    time_start: Option<Digits>,
    time_stop: Option<Digits>,
    date_start: Option<Digits>,
    date_stop: Option<Digits>,
}

/// 5.4.46: one entry is enough, and an empty one needs no clock. Reading `time-not-allowed`.
pub(super) fn holds(windows: &[Window], now: Option<Moment>) -> bool {
    windows.iter().all(Window::is_allowed)
        && (windows.is_empty() || windows.iter().any(|window| matches(window, now)))
}

impl Window {
    fn is_allowed(&self) -> bool {
        match (self.time_start, self.time_stop) {
            (Some(_), None) => self.date_start.is_some(),
            (None, Some(_)) => self.date_stop.is_some(),
            _ => true,
        }
    }

    fn contains(&self, now: Moment) -> bool {
        let is_in_dates = self.date_start.is_none_or(|start| start <= now.date)
            && self.date_stop.is_none_or(|stop| now.date <= stop);
        let is_in_times = match (self.time_start, self.time_stop) {
            (None, None) => true,
            (Some(start), None) => Some(now.date) != self.date_start || start <= now.time,
            (None, Some(stop)) => Some(now.date) != self.date_stop || now.time < stop,
            (Some(start), Some(stop)) if start <= stop => start <= now.time && now.time < stop,
            (Some(start), Some(stop)) => start <= now.time || now.time < stop,
        };
        is_in_dates && is_in_times
    }
}

fn matches(window: &Window, now: Option<Moment>) -> bool {
    *window == Window::default() || now.is_some_and(|now| window.contains(now))
}
