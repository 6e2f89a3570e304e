//! TimeOfDay entries, and times in and just outside them.

use arbitrary::Unstructured;
use jiff::ToSpan;
use jiff::civil::{Date, Time, date};
use moconform_reference::andsf::name as andsf;
use serde_json::{Value, json};

use super::basics::{Draw, remove};

/// The ends of months and years, and a leap day.
const DAYS: [Date; 5] = [
    date(2026, 3, 1),
    date(2026, 2, 28),
    date(2026, 12, 31),
    date(2028, 2, 29),
    date(2026, 9, 30),
];

fn time(u: &mut Unstructured<'_>) -> Time {
    let unit = u.pick(&[3600, 3600, 60, 1]);
    Time::MIN.wrapping_add((u.number(0..=86_400 / unit - 1) * unit).seconds())
}

/// An entry that both releases accept.
pub(super) fn entry(u: &mut Unstructured<'_>) -> Value {
    let first = u.pick(&DAYS);
    let last = first.saturating_add(u.edgy(1..=400).days());
    let mut entry = json!({
        andsf::TIME_START: time(u).to_string(), andsf::TIME_STOP: time(u).to_string(),
        andsf::DATE_START: first.to_string(), andsf::DATE_STOP: last.to_string(),
    });
    let left_out: &[&str] = match u.number(0..=15) {
        0..=7 => &[andsf::DATE_START, andsf::DATE_STOP],
        8..=10 => &[],
        11 => &[andsf::TIME_START, andsf::TIME_STOP],
        12 => u.pick(&[
            &[andsf::DATE_START],
            &[andsf::DATE_STOP],
            &[andsf::TIME_START],
            &[andsf::TIME_STOP],
        ]),
        13 => u.pick(&[
            &[andsf::TIME_START, andsf::DATE_START],
            &[andsf::TIME_STOP, andsf::DATE_STOP],
        ]),
        _ => u.pick(&[
            &[andsf::TIME_START, andsf::TIME_STOP, andsf::DATE_START],
            &[andsf::TIME_START, andsf::TIME_STOP, andsf::DATE_STOP],
        ]),
    };
    remove(&mut entry, left_out);
    entry
}

/// A local time near an edge of `entry`, more often inside than outside. Null is an entry without
/// edges.
pub(super) fn now(u: &mut Unstructured<'_>, entry: &Value) -> String {
    let (day_leaf, inward) = u.pick(&[(andsf::DATE_START, 1), (andsf::DATE_STOP, -1)]);
    let day = entry[day_leaf]
        .as_str()
        .and_then(|text| text.parse().ok())
        .unwrap_or_else(|| u.pick(&DAYS));
    let day = day.saturating_add((inward * u.pick(&[1, 1, 0, 0, -1])).days());
    let (time_leaf, inward) = u.pick(&[(andsf::TIME_START, 1), (andsf::TIME_STOP, -1)]);
    let edge = entry[time_leaf]
        .as_str()
        .and_then(|text| text.parse().ok())
        .unwrap_or_else(|| time(u));
    let offset = inward * u.pick(&[1, 1, 60, 1800, 7200, 0, -1, -3600]);
    format!("{day}T{}", edge.wrapping_add(offset.seconds()))
}
