//! The saved form of a result.

use std::collections::{BTreeMap, HashSet};

use schemars::JsonSchema;
use serde::de::IgnoredAny;
use serde::{Deserialize, Serialize};

use crate::escape::{brief, is_unprintable, printable};
use crate::{Cause, Level, ProfileResult, Report, Tally, Verdict};

pub(crate) const FORMAT: u64 = 1;

/// The result of a moconform run.
#[derive(Serialize, JsonSchema)]
#[schemars(rename = "Result")]
struct Saved<'a> {
    /// The version of the format.
    format: u64,
    verdict: Verdict,
    /// Why the verdict is what it is.
    verdict_reason: String,
    /// What keeps this from being a run of all the claimed, built-in cases. Empty for a full run.
    limits: Vec<String>,
    /// Each profile of which the implementation claims something.
    profiles: Vec<ProfileResult>,
    /// The cases that fail the verdict, by cause, the largest cause first.
    causes: &'a [Cause],
    /// The counts for each level.
    totals: BTreeMap<&'static str, Tally>,
    #[serde(flatten)]
    report: &'a Report,
    /// The milliseconds that each case took, by its id, where that is at least 1.
    milliseconds: BTreeMap<&'a str, u32>,
}

#[derive(Deserialize)]
#[serde(expecting = "a JSON object")]
struct Version {
    format: u64,
}

#[derive(Deserialize)]
struct Required {
    verdict: Verdict,
    #[serde(rename = "cases")]
    _cases: IgnoredAny,
    #[serde(default)]
    milliseconds: BTreeMap<String, u32>,
}

/// Why a saved result was refused.
#[derive(Debug, thiserror::Error)]
#[non_exhaustive]
pub enum ReadError {
    /// The bytes are not text.
    #[error("not a moconform result: it is neither UTF-8 nor UTF-16")]
    Encoding,
    /// The text is not JSON, or not in the shape of a result.
    #[error("not a moconform result: {0}")]
    Malformed(String),
    /// The result is in another format.
    #[error("the result is in format {0}, and this version of moconform reads format {FORMAT}")]
    Format(u64),
    /// A case is listed twice.
    #[error("the result lists the case {0} twice")]
    RepeatedCase(String),
    /// The stored verdict does not follow from the cases.
    #[error("the stored verdict is {}, but the cases give {}", stored.as_str(), computed.as_str())]
    Contradiction {
        /// The verdict in the file.
        stored: Verdict,
        /// The verdict of its cases.
        computed: Verdict,
    },
}

/// The JSON Schema of a saved result.
///
/// ```
/// let schema = moconform_reports::result_schema();
/// assert!(schema["properties"]["verdict"].is_object());
/// ```
pub fn result_schema() -> serde_json::Value {
    schemars::schema_for!(Saved<'_>).to_value()
}

impl Report {
    /// Reads a saved result in UTF-8, or in UTF-16 with a byte order mark. Unknown members are
    /// ignored.
    ///
    /// ```
    /// use moconform_reports::{Format, ReadError, Report};
    ///
    /// let saved = Report::default().render(Format::Json);
    /// assert!(Report::from_json(saved.as_bytes())?.cases.is_empty());
    /// assert!(matches!(Report::from_json(br#"{"format": 99}"#), Err(ReadError::Format(99))));
    /// # Ok::<(), ReadError>(())
    /// ```
    pub fn from_json(bytes: &[u8]) -> Result<Self, ReadError> {
        let text = decode(bytes).ok_or(ReadError::Encoding)?;
        let text = text.trim_start_matches('\u{feff}');
        let Version { format } = serde_json::from_str(text).map_err(malformed)?;
        if format != FORMAT {
            return Err(ReadError::Format(format));
        }
        let Required {
            verdict: stored,
            milliseconds,
            ..
        } = serde_json::from_str(text).map_err(malformed)?;
        let mut report: Self = serde_json::from_str(text).map_err(malformed)?;
        for case in &mut report.cases {
            case.milliseconds = milliseconds.get(&case.id).copied().unwrap_or_default();
        }
        if let Some(id) = report.repeated_case() {
            return Err(ReadError::RepeatedCase(id));
        }
        match report.verdict() {
            computed if computed == stored => Ok(report),
            computed => Err(ReadError::Contradiction { stored, computed }),
        }
    }

    pub(crate) fn repeated_case(&self) -> Option<String> {
        let mut seen = HashSet::new();
        self.cases
            .iter()
            .find(|case| !seen.insert(&case.id))
            .map(|case| printable(&case.id))
    }

    pub(crate) fn totals(&self) -> BTreeMap<&'static str, Tally> {
        Level::ALL
            .map(|level| (level.as_str(), self.tally(level)))
            .into()
    }
}

fn decode(bytes: &[u8]) -> Option<String> {
    let unit = match bytes {
        [0xff, 0xfe, ..] => u16::from_le_bytes,
        [0xfe, 0xff, ..] => u16::from_be_bytes,
        _ => return String::from_utf8(bytes.to_vec()).ok(),
    };
    let (pairs, []) = bytes.as_chunks() else {
        return None;
    };
    char::decode_utf16(pairs.iter().copied().map(unit))
        .collect::<Result<_, _>>()
        .ok()
}

pub(crate) fn render(report: &Report) -> String {
    let timed = report.cases.iter().filter(|case| case.milliseconds > 0);
    to_string(&Saved {
        milliseconds: timed.map(|case| (&*case.id, case.milliseconds)).collect(),
        format: FORMAT,
        verdict: report.verdict(),
        verdict_reason: report.verdict_reason(),
        limits: report.limits(),
        profiles: report.profiles(),
        causes: &report.causes(),
        totals: report.totals(),
        report,
    })
}

/// JSON in ASCII, which is safe on a terminal and survives a shell that recodes what it redirects.
pub(crate) fn to_string(value: &impl Serialize) -> String {
    let json = serde_json::to_string_pretty(value).expect("every map key is a string");
    // serde_json escapes every other control character of ASCII itself.
    if json.is_ascii() && !json.contains('\x7f') {
        return json + "\n";
    }
    let mut out = String::with_capacity(json.len() + 1);
    for c in json.chars() {
        if c == '\n' || (c.is_ascii() && !is_unprintable(c)) {
            out.push(c);
        } else {
            out.extend(
                c.encode_utf16(&mut [0; 2])
                    .iter()
                    .map(|unit| format!("\\u{unit:04x}")),
            );
        }
    }
    out + "\n"
}

fn malformed(error: serde_json::Error) -> ReadError {
    ReadError::Malformed(brief(&error.to_string(), 500))
}
