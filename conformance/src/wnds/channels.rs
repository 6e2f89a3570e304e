//! The channels of one FrequencyInfo entry (6.3.8 to 6.3.10).

use super::name;
use crate::finding::Problem;
use crate::table::Values;
use crate::{Code, Finding, Reading, Spec, limits};

/// A frequency or a step, in kHz.
pub(super) const FREQUENCY: Values = Values::Range(0, i32::MAX as i64);

/// A problem with the leaf that it is reported on.
type LeafProblem = (&'static str, Problem);

/// The centre frequencies that FirstFreq, LastFreq and NextFreqStep describe.
///
/// ```
/// use moconform_reference::wnds::Channels;
///
/// let channels = Channels::new(2_500_000, Some(2_525_000), Some(10_000)).unwrap();
/// assert_eq!(channels.frequencies, [2_500_000, 2_510_000, 2_520_000]);
/// ```
#[derive(Debug, Clone, PartialEq, Eq)]
#[non_exhaustive]
pub struct Channels {
    /// In kHz, ascending.
    pub frequencies: Vec<i64>,
    /// The reading that the list hangs on, if the clauses alone do not decide.
    pub reading: Option<Reading>,
}

impl Channels {
    /// Lists the channels, unless the leaves are invalid or describe more than
    /// [`limits::CHANNELS`].
    pub fn new(first: i64, last: Option<i64>, step: Option<i64>) -> Result<Self, Finding> {
        let count = checked_count(first, last, step).map_err(|(leaf, problem)| {
            let clause = match leaf {
                name::FIRST_FREQ => "6.3.8",
                name::LAST_FREQ => "6.3.9",
                _ => "6.3.10",
            };
            problem.error(Spec::WndsR9.clause(clause))
        })?;
        if count > limits::CHANNELS as i64 {
            let what = format!("channels in a range; this one has {count}");
            return Err(limits::exceeded(limits::CHANNELS, &what).by(Reading::WNDS_CHANNEL_LIMIT));
        }
        let frequencies = (0..count)
            .map(|index| first + index * step.unwrap_or(0))
            .collect();
        Ok(Self {
            frequencies,
            reading: (step == Some(0)).then_some(Reading::WNDS_ZERO_STEP),
        })
    }
}

fn checked_count(first: i64, last: Option<i64>, step: Option<i64>) -> Result<i64, LeafProblem> {
    for (leaf, value) in [
        (name::FIRST_FREQ, Some(first)),
        (name::LAST_FREQ, last),
        (name::NEXT_FREQ_STEP, step),
    ] {
        let Some(text) = value.map(|value| value.to_string()) else {
            continue;
        };
        FREQUENCY.check_range(&text).map_err(|problem| {
            let message = format!("{leaf} {}", problem.message);
            (
                leaf,
                Problem::new(problem.code, message).by(reading_on_sign(&text)),
            )
        })?;
    }
    check_pair(last.is_some(), step.is_some())?;
    last.zip(step)
        .map_or(Ok(1), |(last, step)| count(first, last, step))
}

/// A negative number is a valid `int`; only our reading refuses it.
pub(super) fn reading_on_sign(refused: &str) -> Option<Reading> {
    refused
        .parse::<i32>()
        .is_ok()
        .then_some(Reading::WNDS_RANGE_ORDER)
}

/// 6.3.9 and 6.3.10: each of LastFreq and NextFreqStep needs the other.
pub(super) fn check_pair(has_last: bool, has_step: bool) -> Result<(), LeafProblem> {
    let (present, absent) = match (has_last, has_step) {
        (true, false) => (name::LAST_FREQ, name::NEXT_FREQ_STEP),
        (false, true) => (name::NEXT_FREQ_STEP, name::LAST_FREQ),
        _ => return Ok(()),
    };
    Err((
        present,
        Problem::new(
            Code::LeafConflict,
            format!("{present} needs {absent} beside it"),
        ),
    ))
}

/// The number of channels in a range whose leaves are each within [`FREQUENCY`].
pub(super) fn count(first: i64, last: i64, step: i64) -> Result<i64, LeafProblem> {
    match last - first {
        0 => Ok(1),
        ..0 => Err((
            name::LAST_FREQ,
            conflict(
                format!("LastFreq {last} is below FirstFreq {first}"),
                Reading::WNDS_RANGE_ORDER,
            ),
        )),
        _ if step == 0 => Err((
            name::NEXT_FREQ_STEP,
            conflict(
                format!("a step of 0 never gets from {first} to {last}"),
                Reading::WNDS_ZERO_STEP,
            ),
        )),
        width => Ok(width / step + 1),
    }
}

fn conflict(message: String, reading: Reading) -> Problem {
    Problem::new(Code::LeafConflict, message).by(reading)
}
