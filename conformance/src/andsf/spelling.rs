//! Other spellings of the times and dates of a policy. ISO 8601 has them all (V9.0.0 5.40 to 5.43).

use super::name::{DATE_START, DATE_STOP, TIME_START, TIME_STOP};

/// The `value` of `leaf` in the basic format, if it is a time or a date.
///
/// ```
/// use moconform_reference::andsf::in_basic_format;
///
/// assert_eq!(in_basic_format("DateStart", "2020-01-31").unwrap(), "20200131");
/// assert_eq!(in_basic_format("AccessId", "a-b"), None);
/// ```
pub fn in_basic_format(leaf: &str, value: &str) -> Option<String> {
    let is_iso = [TIME_START, TIME_STOP, DATE_START, DATE_STOP].contains(&leaf);
    is_iso.then(|| value.replace([':', '-'], ""))
}

/// The `value` of `leaf` without its seconds, if it is a whole minute in the extended format.
///
/// ```
/// use moconform_reference::andsf::without_seconds;
///
/// assert_eq!(without_seconds("TimeStop", "22:00:00").unwrap(), "22:00");
/// assert_eq!(without_seconds("TimeStop", "22:00"), None);
/// ```
pub fn without_seconds(leaf: &str, value: &str) -> Option<String> {
    let minute = value
        .strip_suffix(":00")
        .filter(|rest| rest.contains(':'))?;
    [TIME_START, TIME_STOP]
        .contains(&leaf)
        .then(|| minute.into())
}
