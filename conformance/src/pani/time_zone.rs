//! Rule 17: `UTC±hh:mm`.

use jiff::fmt::temporal::Pieces;

use super::{Remarks, Rules};
use crate::finding::quoted;
use crate::{Clause, Code, Finding, Reading, Span, Spec};

const RULE: Clause = Spec::PaniBase.clause("7.2A.4.3 rule 17");

/// The hours no longer end at 13 since V12.3.0 (V18.4.0 annex Y).
fn most_hours(rules: Rules) -> u64 {
    if rules.has(Spec::Pani5g) { 23 } else { 13 }
}

fn range(rules: Rules) -> String {
    let most = most_hours(rules);
    format!("the hours are 00 to {most}, and the minutes 00, 15, 30 or 45")
}

fn in_range(rules: Rules, hours: u64, minutes: u64) -> bool {
    hours <= most_hours(rules) && is_quarter(minutes)
}

fn is_quarter(minutes: u64) -> bool {
    matches!(minutes, 0 | 15 | 30 | 45)
}

/// The reading on which these hours are in range or not. No place is further than 14 from UTC.
fn reading_on_hours(rules: Rules, hours: u64, minutes: u64) -> Option<Reading> {
    let is_open = rules.has(Spec::Pani5g) && (15..=99).contains(&hours) && is_quarter(minutes);
    is_open.then_some(Reading::PANI_ZONE_HOURS)
}

/// Whether an offset in minutes can be written.
pub(super) fn fits(rules: Rules, offset: i64) -> bool {
    in_range(
        rules,
        offset.unsigned_abs() / 60,
        offset.unsigned_abs() % 60,
    )
}

fn decimal(digits: &[u8]) -> Option<u8> {
    digits.iter().try_fold(0, |number, digit| {
        digit.is_ascii_digit().then(|| number * 10 + (digit - b'0'))
    })
}

/// The sign, the hours and the minutes. The hours may have one digit.
fn split(text: &str) -> Option<(i64, u8, u8)> {
    let (prefix, rest) = text.as_bytes().split_at_checked(3)?;
    let [sign @ (b'+' | b'-'), hours @ .., b':', tens, units] = rest else {
        return None;
    };
    if !prefix.eq_ignore_ascii_case(b"UTC") || !(1..=2).contains(&hours.len()) {
        return None;
    }
    Some((
        if *sign == b'-' { -1 } else { 1 },
        decimal(hours)?,
        decimal(&[*tens, *units])?,
    ))
}

/// The offset in minutes.
pub(super) fn read(rules: Rules, text: &str, span: Span, remarks: &mut Remarks) -> Option<i64> {
    // The example with one digit of hours is gone from V18.4.0.
    let is_short = text.len() < "UTC+hh:mm".len();
    let parts = split(text).filter(|_| !(is_short && rules.has(Spec::PaniR18)));
    let reading =
        parts.and_then(|(_, hours, minutes)| reading_on_hours(rules, hours.into(), minutes.into()));
    let finding = match parts {
        None => Finding::error(Code::BadValue, RULE, about(text, &misshapen(rules, text))),
        Some((_, hours, minutes)) if !in_range(rules, hours.into(), minutes.into()) => {
            Finding::error(
                Code::OutOfRange,
                RULE,
                about(text, &format!("is out of range: {}", range(rules))),
            )
            .by(reading)
        }
        Some(_) if !text.starts_with("UTC") => Finding::error(
            Code::LetterCase,
            RULE,
            about(text, "needs UTC in upper case"),
        )
        .by(Reading::TIME_ZONE_SPELLING),
        Some((sign, hours, minutes)) => {
            remarks.rely_on(reading);
            if is_short {
                let message = about(text, "has one digit of hours; the rule asks for two");
                remarks.report(
                    Finding::warning(Code::ValueSpelling, RULE, message)
                        .at(span)
                        .by(Reading::TIME_ZONE_SPELLING),
                );
            } else if text == "UTC-00:00" {
                remarks.rely_on(Reading::TIME_ZONE_SPELLING);
            }
            return Some(sign * (i64::from(hours) * 60 + i64::from(minutes)));
        }
    };
    remarks.report(finding.at(span));
    None
}

/// What is wrong with a text that is not of the form. Real handsets send the date and time.
#[cold]
fn misshapen(rules: Rules, text: &str) -> String {
    const FORM: &str = "the form UTC+hh:mm or UTC-hh:mm";
    if !is_time_stamp(text) {
        return format!("does not have {FORM}");
    }
    let advice = match offset_in_time_stamp(text).filter(|&offset| fits(rules, offset)) {
        Some(offset) => {
            let mut value = Vec::new();
            write(rules, offset, &mut value, &mut Remarks::default());
            let value = String::from_utf8_lossy(&value);
            format!("send local-time-zone={value} (a UE sends none)")
        }
        None => format!("it has {FORM}, where {}", range(rules)),
    };
    format!("is a time stamp, but only the offset from UTC belongs here; {advice}")
}

/// Whether `text` is a date and time of ISO 8601, with or without an offset.
pub(super) fn is_time_stamp(text: &str) -> bool {
    Pieces::parse(text).is_ok_and(|pieces| pieces.time().is_some())
}

fn offset_in_time_stamp(text: &str) -> Option<i64> {
    let offset = Pieces::parse(text).ok()?.to_numeric_offset()?;
    Some(i64::from(offset.seconds()) / 60)
}

/// Writes an offset in minutes, with the quotes that its colon needs.
pub(super) fn write(rules: Rules, offset: i64, out: &mut Vec<u8>, remarks: &mut Remarks) {
    let (hours, minutes) = (offset.unsigned_abs() / 60, offset.unsigned_abs() % 60);
    let reading = reading_on_hours(rules, hours, minutes);
    if !in_range(rules, hours, minutes) {
        let message = format!(
            "utc_offset_minutes {offset} cannot be written: {}",
            range(rules)
        );
        return remarks.report(Finding::error(Code::OutOfRange, RULE, message).by(reading));
    }
    remarks.rely_on(reading);
    let sign = if offset < 0 { b'-' } else { b'+' };
    let [h1, h2, m1, m2] =
        [hours / 10, hours % 10, minutes / 10, minutes % 10].map(|digit| b'0' + digit as u8);
    out.extend_from_slice(&[b'"', b'U', b'T', b'C', sign, h1, h2, b':', m1, m2, b'"']);
}

/// The other ways of writing the time zones in `value`, which [`encode`](super::encode) wrote.
/// Rule 17 has two digits of hours and its example one, and it gives no sign for zero.
///
/// ```
/// let value = r#"ADSL;dsl-location="UTC+01:00";local-time-zone="UTC+01:00""#;
/// let others = moconform_reference::pani::other_zone_spellings(value);
/// assert_eq!(others, [r#"ADSL;dsl-location="UTC+01:00";local-time-zone="UTC+1:00""#]);
/// ```
pub fn other_zone_spellings(value: &str) -> Vec<String> {
    // Within a location a quote is escaped, so these patterns match time zones only.
    let minus_zero = value.replace("-zone=\"UTC+00:00", "-zone=\"UTC-00:00");
    let mut spellings = vec![
        with_short_hours(value),
        with_short_hours(&minus_zero),
        minus_zero,
    ];
    spellings.dedup();
    spellings.retain(|other| other != value);
    spellings
}

fn with_short_hours(value: &str) -> String {
    value
        .replace("-zone=\"UTC+0", "-zone=\"UTC+")
        .replace("-zone=\"UTC-0", "-zone=\"UTC-")
}

fn about(text: &str, fault: &str) -> String {
    format!("local-time-zone {} {fault}", quoted(text))
}
