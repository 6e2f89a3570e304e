//! Whether the UE's clock is inside a TimeOfDay.

use std::fmt;

use jiff::civil::Date;

use super::Condition;
use crate::andsf::name;
use crate::andsf::situation::{LocalTime, write_leaf};
use crate::andsf::table::iso8601::TimeOfDay;
use crate::tree::Node;
use crate::{Reading, Spec};

/// One entry of TimeOfDay.
#[derive(Debug, Clone, Copy, Default, PartialEq)]
pub(crate) struct Window {
    start: Option<TimeOfDay>,
    stop: Option<TimeOfDay>,
    first_day: Option<Date>,
    last_day: Option<Date>,
}

/// A TimeOfDay node without entries is read as one empty entry.
pub(crate) fn read_windows(list: &Node) -> Vec<Window> {
    let windows: Vec<_> = list.items().map(Window::read).collect();
    if windows.is_empty() {
        vec![Window::default()]
    } else {
        windows
    }
}

/// Whether table 5.4.47.1 of V12.2.0 bans this entry's set of leaves.
pub(crate) fn is_not_allowed(entry: &Node) -> bool {
    match (entry.has(name::TIME_START), entry.has(name::TIME_STOP)) {
        (true, false) => !entry.has(name::DATE_START),
        (false, true) => !entry.has(name::DATE_STOP),
        _ => false,
    }
}

/// V9.0.0 5.38, V12.2.0 5.4.46: any one entry is enough, and an empty one always holds.
pub(crate) fn any_window_holds(
    windows: &[Window],
    now: Option<LocalTime>,
    spec: Spec,
) -> Condition {
    if windows.is_empty() {
        return Condition::TRUE;
    }
    let before_r12 = !spec.is_since(Spec::AndsfR12);
    let Some(now) = now else {
        return match windows.iter().filter(|window| window.is_empty()).count() {
            0 => Condition::FALSE.by(Reading::TIME_NO_CLOCK.when(before_r12)),
            empty => {
                Condition::TRUE.by(Reading::EMPTY_NODES.when(before_r12 || empty < windows.len()))
            }
        };
    };
    Condition::any(windows.iter().map(|window| window.holds(now, before_r12)))
}

impl Window {
    fn read(entry: &Node) -> Self {
        Self {
            start: entry.get(name::TIME_START),
            stop: entry.get(name::TIME_STOP),
            first_day: entry.get(name::DATE_START),
            last_day: entry.get(name::DATE_STOP),
        }
    }

    fn is_empty(&self) -> bool {
        *self == Self::default()
    }

    fn holds(&self, now: LocalTime, before_r12: bool) -> Condition {
        match (self.start, self.stop) {
            _ if self.is_empty() => Condition::TRUE.by(Reading::EMPTY_NODES.when(before_r12)),
            (Some(start), Some(stop)) => self.daily(start, stop, now, before_r12),
            _ => self.single_period(now, before_r12),
        }
    }

    /// V9.0.0 5.41, V12.2.0 table 5.4.47.2.
    fn daily(
        &self,
        start: TimeOfDay,
        stop: TimeOfDay,
        LocalTime { date: today, time }: LocalTime,
        before_r12: bool,
    ) -> Condition {
        let overnight = stop < start;
        let inside = if overnight {
            start <= time || time < stop
        } else {
            start <= time && time < stop
        };
        let at_stop = !inside && time.0 == stop.0 % TimeOfDay::END_OF_DAY.0;
        let readings = Reading::TIME_STOP_INSTANT.when(at_stop)
            | Reading::TIME_EQUAL.when(before_r12 && start == stop);
        Condition::of(inside).by(readings).and(|| {
            // V9.0.0 5.41 could count this morning to the night that began yesterday.
            let morning = before_r12 && overnight && time <= stop;
            let days = self.days(today, before_r12);
            let counts_otherwise = morning
                && today
                    .yesterday()
                    .is_ok_and(|yesterday| self.days(yesterday, before_r12).holds != days.holds);
            days.by(Reading::TIME_AFTER_DATE_STOP.when(counts_otherwise))
        })
    }

    /// V12.2.0 table 5.4.47.1: a lone time belongs to the first or the last day.
    fn single_period(
        &self,
        LocalTime { date: today, time }: LocalTime,
        before_r12: bool,
    ) -> Condition {
        let started = self
            .start
            .is_none_or(|start| Some(today) != self.first_day || start <= time);
        let stop = self.stop.filter(|_| Some(today) == self.last_day);
        let times = Condition::of(started && stop.is_none_or(|stop| time < stop))
            .by(Reading::TIME_STOP_INSTANT.when(started && stop == Some(time)))
            .by(Reading::TIME_PARTIAL
                .when(before_r12 && (self.start.is_some() || self.stop.is_some())));
        times.and(|| self.days(today, before_r12))
    }

    fn days(&self, today: Date, before_r12: bool) -> Condition {
        let inside = self.first_day.is_none_or(|first| first <= today)
            && self.last_day.is_none_or(|last| today <= last);
        let readings = Reading::TIME_DATE_STOP_DAY.when(self.last_day == Some(today))
            | Reading::TIME_PARTIAL.when(self.first_day.is_some() != self.last_day.is_some());
        Condition::of(inside).by(readings.when(before_r12))
    }
}

impl fmt::Display for Window {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        if let (Some(start), Some(stop)) = (self.start, self.stop) {
            write!(f, "{start} to {stop} daily")?;
            write_leaf(f, "from", self.first_day)?;
            return write_leaf(f, "until", self.last_day);
        }
        f.write_str("any time")?;
        write_leaf(f, "from", moment(self.first_day, self.start))?;
        write_leaf(f, "until", moment(self.last_day, self.stop))
    }
}

fn moment(day: Option<Date>, time: Option<TimeOfDay>) -> Option<String> {
    Some(match time {
        Some(time) => format!("{} {time}", day?),
        None => day?.to_string(),
    })
}
