//! Times of day and dates in the forms of ISO 8601:2004.

use std::fmt;
use std::str::FromStr;

use jiff::civil::{Date, ISOWeekDate, Weekday};

use crate::finding::{Problem, quoted};
use crate::{Code, Reading};

/// Seconds since midnight, up to 24:00:00, which no calendar type holds.
#[derive(Debug, Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub(crate) struct TimeOfDay(pub(crate) u32);

impl TimeOfDay {
    pub(crate) const END_OF_DAY: Self = Self(24 * 3600);
}

/// The numbers in `text`, if it has exactly the shape of `pattern`, where a run of one letter
/// stands for digits.
fn fields<const N: usize>(text: &str, pattern: &str) -> Option<[u16; N]> {
    if text.len() != pattern.len() {
        return None;
    }
    let mut numbers = [0; N];
    for (found, wanted) in text.bytes().zip(pattern.bytes()) {
        match wanted {
            b'a'..=b'c' if found.is_ascii_digit() => {
                let number = &mut numbers[usize::from(wanted - b'a')];
                *number = *number * 10 + u16::from(found - b'0');
            }
            b':' | b'-' | b'W' if found == wanted => {}
            _ => return None,
        }
    }
    Some(numbers)
}

fn time_fields(text: &str) -> Option<[u16; 3]> {
    ["aa:bb:cc", "aa:bb", "aabbcc", "aabb", "aa"]
        .iter()
        .find_map(|form| fields(text, form))
}

fn in_either_format(text: &str, extended: &str, basic: &str) -> Option<[u16; 3]> {
    fields(text, extended).or_else(|| fields(text, basic))
}

impl FromStr for TimeOfDay {
    type Err = Problem;

    fn from_str(text: &str) -> Result<Self, Problem> {
        let bare = text.strip_prefix('T').unwrap_or(text);

        let Some([hours, minutes, seconds]) = time_fields(bare) else {
            // ISO 8601 allows a zone and a fraction, so refusing them is our choice.
            let is_iso = bare
                .split(['Z', '+', '-', '.', ','])
                .next()
                .and_then(time_fields)
                .is_some()
                && bare.matches(['.', ',']).count() <= 1;
            let message = format!(
                "{} is not a local time such as 22:30, 22:30:00 or 223000",
                quoted(text)
            );
            return Err(
                Problem::new(Code::BadValue, message).by(is_iso.then_some(Reading::TIME_SPELLING))
            );
        };
        let time = Self(u32::from(hours) * 3600 + u32::from(minutes) * 60 + u32::from(seconds));
        if minutes < 60 && seconds < 60 && time <= Self::END_OF_DAY {
            return Ok(time);
        }
        let message = format!("{} is not a time from 00:00:00 to 24:00:00", quoted(text));
        Err(Problem::new(Code::OutOfRange, message)
            .by((seconds == 60).then_some(Reading::TIME_SPELLING)))
    }
}

impl fmt::Display for TimeOfDay {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(
            f,
            "{:02}:{:02}:{:02}",
            self.0 / 3600,
            self.0 / 60 % 60,
            self.0 % 60
        )
    }
}

/// Reads a calendar, ordinal or week date, in the basic or the extended format.
pub(super) fn read_date(text: &str) -> Result<Date, Problem> {
    let date = if let Some([year, month, day]) = in_either_format(text, "aaaa-bb-cc", "aaaabbcc") {
        Date::new(year as i16, month as i8, day as i8)
    } else if let Some([year, day, _]) = in_either_format(text, "aaaa-bbb", "aaaabbb") {
        Date::new(year as i16, 1, 1).and_then(|first| first.with().day_of_year(day as i16).build())
    } else if let Some([year, week, day]) = in_either_format(text, "aaaa-Wbb-c", "aaaaWbbc") {
        Weekday::from_monday_one_offset(day as i8)
            .and_then(|weekday| ISOWeekDate::new(year as i16, week as i8, weekday))
            .map(ISOWeekDate::date)
    } else {
        let message = format!(
            "{} is not a date such as 2026-03-01 or 20260301",
            quoted(text)
        );
        let reading = is_other_iso_date(text).then_some(Reading::TIME_SPELLING);
        return Err(Problem::new(Code::BadValue, message).by(reading));
    };
    date.map_err(|_| {
        let message = format!("the date {} does not exist", quoted(text));
        Problem::new(Code::OutOfRange, message).by(Reading::DATE_DOES_NOT_EXIST)
    })
}

/// ISO 8601 also has dates that name no day, and longer years after a sign.
fn is_other_iso_date(text: &str) -> bool {
    let is_expanded = text
        .strip_prefix(['+', '-'])
        .is_some_and(|rest| rest.bytes().take_while(u8::is_ascii_digit).count() >= 4);
    is_expanded
        || ["aaaa-bb", "aaaa", "aa", "aaaa-Wbb", "aaaaWbb"]
            .iter()
            .any(|form| fields::<3>(text, form).is_some())
}

/// The reading on which a time is valid that starts with `T` or has no minutes.
pub(super) fn reading_on_time(text: &str) -> Option<Reading> {
    (text.starts_with('T') || text.len() == 2).then_some(Reading::TIME_SPELLING)
}

/// The reading on which an ordinal or week date is valid, or a year before 1583, which ISO 8601
/// leaves to agreement.
pub(super) fn reading_on_date(text: &str, date: Date) -> Option<Reading> {
    let is_plain =
        date.year() >= 1583 && in_either_format(text, "aaaa-bb-cc", "aaaabbcc").is_some();
    (!is_plain).then_some(Reading::TIME_SPELLING)
}
