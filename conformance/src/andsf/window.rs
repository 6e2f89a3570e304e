//! The TimeOfDay condition.

use std::fmt;

use jiff::civil::Date;

use super::clock::TimeOfDay;
use super::place::leaf;
use super::truth::{Doubts, Truth};
use crate::Spec;
use crate::tree::Node;

/// The UE's local date and time.
pub(super) type Now = (Date, TimeOfDay);

/// One entry of TimeOfDay.
#[derive(Debug, Clone, Copy, Default, PartialEq)]
pub(super) struct Window {
    start: Option<TimeOfDay>,
    stop: Option<TimeOfDay>,
    first_day: Option<Date>,
    last_day: Option<Date>,
}

/// A TimeOfDay node without entries is read as one empty entry.
pub(super) fn read_windows(list: &Node) -> Vec<Window> {
    let read = |entry: &Node| Window {
        start: entry.get("TimeStart"),
        stop: entry.get("TimeStop"),
        first_day: entry.get("DateStart"),
        last_day: entry.get("DateStop"),
    };
    let windows: Vec<_> = list.items().map(read).collect();
    if windows.is_empty() {
        vec![Window::default()]
    } else {
        windows
    }
}

/// Whether table 5.4.47.1 of V12.2.0 bans this entry's set of leaves.
pub(super) fn is_not_allowed(entry: &Node) -> bool {
    let has = |name| entry.child(name).is_some();
    match (has("TimeStart"), has("TimeStop")) {
        (true, false) => !has("DateStart"),
        (false, true) => !has("DateStop"),
        _ => false,
    }
}

/// V9.0.0 5.38, V12.2.0 5.4.46: any one entry is enough, and an empty one always holds.
pub(super) fn any_holds(windows: &[Window], now: Option<Now>, spec: Spec) -> Truth {
    if windows.is_empty() {
        return Truth::TRUE;
    }
    let is_r9 = spec == Spec::AndsfR9;
    let is_empty = |window: &Window| *window == Window::default();
    let Some(now) = now else {
        return match windows.iter().filter(|window| is_empty(window)).count() {
            0 => Truth::FALSE.by(Doubts::NO_CLOCK.when(is_r9)),
            empty => Truth::TRUE.by(Doubts::EMPTY_NODES.when(is_r9 || empty < windows.len())),
        };
    };
    Truth::any(
        windows
            .iter()
            .map(|window| match (window.start, window.stop) {
                _ if is_empty(window) => Truth::TRUE.by(Doubts::EMPTY_NODES.when(is_r9)),
                (Some(start), Some(stop)) => window.daily(start, stop, now, is_r9),
                _ => window.single_period(now, is_r9),
            }),
    )
}

impl Window {
    /// V9.0.0 5.41, V12.2.0 table 5.4.47.2.
    fn daily(&self, start: TimeOfDay, stop: TimeOfDay, (today, time): Now, is_r9: bool) -> Truth {
        let overnight = stop < start;
        let inside = if overnight {
            start <= time || time < stop
        } else {
            start <= time && time < stop
        };
        let at_stop = !inside && time.0 == stop.0 % TimeOfDay::END_OF_DAY.0;
        let doubts =
            Doubts::STOP_INSTANT.when(at_stop) | Doubts::TIME_EQUAL.when(is_r9 && start == stop);
        Truth::of(inside).by(doubts).and(|| {
            // V9.0.0 5.41 could count this morning to the night that began yesterday.
            let morning = is_r9 && overnight && time <= stop;
            let days = self.days(today, is_r9);
            let counts_otherwise = |yesterday| self.days(yesterday, is_r9).holds != days.holds;
            days.by(Doubts::AFTER_DATE_STOP
                .when(morning && today.yesterday().is_ok_and(counts_otherwise)))
        })
    }

    /// V12.2.0 table 5.4.47.1: a lone time belongs to the first or the last day.
    fn single_period(&self, (today, time): Now, is_r9: bool) -> Truth {
        let started = self
            .start
            .is_none_or(|start| Some(today) != self.first_day || start <= time);
        let stop = self.stop.filter(|_| Some(today) == self.last_day);
        let times = Truth::of(started && stop.is_none_or(|stop| time < stop))
            .by(Doubts::STOP_INSTANT.when(started && stop == Some(time)))
            .by(Doubts::TIME_PARTIAL.when(is_r9 && (self.start.is_some() || self.stop.is_some())));
        times.and(|| self.days(today, is_r9))
    }

    fn days(&self, today: Date, is_r9: bool) -> Truth {
        let inside = self.first_day.is_none_or(|first| first <= today)
            && self.last_day.is_none_or(|last| today <= last);
        let doubts = Doubts::DATE_STOP_DAY.when(self.last_day == Some(today))
            | Doubts::TIME_PARTIAL.when(self.first_day.is_some() != self.last_day.is_some());
        Truth::of(inside).by(doubts.when(is_r9))
    }
}

impl fmt::Display for Window {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        if let (Some(start), Some(stop)) = (self.start, self.stop) {
            write!(f, "{start} to {stop} daily")?;
            leaf(f, "from", self.first_day)?;
            return leaf(f, "until", self.last_day);
        }
        let moment = |day: Option<Date>, time: Option<TimeOfDay>| {
            day.map(|day| time.map_or_else(|| day.to_string(), |time| format!("{day} {time}")))
        };
        f.write_str("any time")?;
        leaf(f, "from", moment(self.first_day, self.start))?;
        leaf(f, "until", moment(self.last_day, self.stop))
    }
}
