//! The rule for one leaf's value.

use std::ops::RangeInclusive;

use compact_str::{CompactString, ToCompactString};

use crate::finding::{Problem, quoted};
use crate::tree::Format;
use crate::{BinSpelling, Code, Reading, bits};

/// What a rule makes of a value that it can read.
#[derive(Debug)]
pub(crate) enum ReadValue {
    /// Valid, and canonical as it stands.
    Canonical,
    /// Valid; this is its canonical text.
    Respelled(CompactString),
    /// Valid on this reading; this is its canonical text.
    ByReading(CompactString, Reading),
    /// Read as this canonical text, by a liberty.
    Tolerated(CompactString, Problem),
}

impl ReadValue {
    /// Valid as `text` stands, perhaps only on a reading.
    pub(crate) fn unchanged(text: &str, reading: Option<Reading>) -> Self {
        reading.map_or(Self::Canonical, |reading| {
            Self::ByReading(text.into(), reading)
        })
    }
}

/// A form of `chr` value, such as a PLMN or a date.
#[derive(Debug)]
pub struct Syntax {
    pub(crate) name: &'static str,
    pub(crate) examples: &'static [&'static str],
    pub(crate) read: fn(&str) -> Result<ReadValue, Problem>,
}

impl Syntax {
    /// What it is, in a few words.
    pub fn name(&self) -> &'static str {
        self.name
    }

    /// Valid values in canonical form.
    pub fn examples(&self) -> &'static [&'static str] {
        self.examples
    }
}

/// The values that a leaf takes.
#[derive(Debug, Clone, Copy)]
#[non_exhaustive]
pub enum Values {
    /// `chr`: any text.
    Text,
    /// `chr`: text of one form.
    Syntax(&'static Syntax),
    /// `chr`: one of these words.
    OneOf(&'static [&'static str]),
    /// `int`: a number in this range.
    Range(i64, i64),
    /// `int`: a number in one of these ranges; the rest of 0 to 255 is reserved.
    Table(&'static [RangeInclusive<i64>]),
    /// `bool`.
    Bool,
    /// `null`: the leaf's presence is its meaning.
    Null,
    /// `bin`: exactly this many bits.
    Bits(u16),
    /// `bin`: one octet that holds at most this number.
    Octet(u8),
    /// `bin`: a latitude of 24 bits.
    Latitude,
    /// `bin`: a longitude of 24 bits.
    Longitude,
}

/// How the container at hand spells values.
#[derive(Debug, Clone, Copy)]
pub(crate) enum Dialect {
    Json,
    Xml(Option<BinSpelling>),
}

impl Values {
    /// Any `int`: 32 bits with a sign (OMA DM Tree 1.2.1 9.4.2.13).
    pub(crate) const INT: Self = Self::Range(i32::MIN as i64, i32::MAX as i64);

    /// The length of a `bin` value.
    pub fn bits(self) -> Option<u16> {
        match self {
            Self::Bits(bits) => Some(bits),
            Self::Octet(_) => Some(8),
            Self::Latitude | Self::Longitude => Some(24),
            _ => None,
        }
    }

    pub(crate) fn format(self) -> Format {
        match self {
            Self::Text | Self::Syntax(_) | Self::OneOf(_) => Format::Chr,
            Self::Range(..) | Self::Table(_) => Format::Int,
            Self::Bool => Format::Bool,
            Self::Null => Format::Null,
            Self::Bits(_) | Self::Octet(_) | Self::Latitude | Self::Longitude => Format::Bits,
        }
    }

    /// Reads `text`, for which the container states the format `stated`.
    pub(crate) fn read(
        self,
        text: &str,
        stated: Option<Format>,
        dialect: Dialect,
    ) -> Result<ReadValue, Problem> {
        match self {
            Self::Text => Ok(ReadValue::Canonical),
            Self::Syntax(syntax) => (syntax.read)(text),
            Self::OneOf(words) => read_word(text, words),
            Self::Range(..) | Self::Table(_) => read_int(text),
            Self::Bool => read_bool(text),
            Self::Null if text.is_empty() => Ok(ReadValue::Canonical),
            Self::Null => Err(Problem::new(
                Code::BadValue,
                format!("a null leaf has no value, not {}", quoted(text)),
            )),
            Self::Bits(_) | Self::Octet(_) | Self::Latitude | Self::Longitude => {
                self.read_bin(text, stated, dialect)
            }
        }
    }

    /// Checks the range of a number that [`Self::read`] has put in canonical form.
    pub(crate) fn check_range(self, text: &str) -> Result<(), Problem> {
        match self {
            Self::Range(low, high) if !number(text).is_some_and(|n| (low..=high).contains(&n)) => {
                Err(Problem::new(
                    Code::OutOfRange,
                    format!("{} is outside {low} to {high}", quoted_number(text)),
                ))
            }
            Self::Table(ranges)
                if !number(text).is_some_and(|n| ranges.iter().any(|range| range.contains(&n))) =>
            {
                let allowed = ranges
                    .iter()
                    .map(spell_range)
                    .collect::<Vec<_>>()
                    .join(", ");
                let (code, fault) = match number(text) {
                    Some(0..=255) => (Code::ReservedValue, "reserved"),
                    _ => (Code::OutOfRange, "out of range"),
                };
                Err(Problem::new(
                    code,
                    format!("{} is {fault}; allowed: {allowed}", quoted_number(text)),
                ))
            }
            Self::Octet(most) => match u8::from_str_radix(text, 16) {
                Ok(value) if value > most => Err(Problem::new(
                    Code::OutOfRange,
                    format!("{value} (hex {text}) is outside 0 to {most}"),
                )),
                _ => Ok(()),
            },
            _ => Ok(()),
        }
    }

    fn read_bin(
        self,
        text: &str,
        stated: Option<Format>,
        dialect: Dialect,
    ) -> Result<ReadValue, Problem> {
        let length = self.bits().unwrap_or_default();
        let (value, remark) = match (dialect, self) {
            (Dialect::Json, _) => (bits::read_hex(text, length)?, None),
            (_, Self::Latitude | Self::Longitude) if text.contains('.') => {
                self.read_degrees(text)?
            }
            // A range that needs fewer bits than its octet may be written with just those.
            (_, Self::Octet(most))
                if stated != Some(Format::B64) && text.len() as u32 == most.ilog2() + 1 =>
            {
                (bits::read_binary(text, text.len() as u16)?, None)
            }
            (Dialect::Xml(declared), _) => {
                bits::read_xml(text, length, stated == Some(Format::B64), declared)?
            }
        };
        let hex = bits::to_hex(value, length);
        Ok(match remark {
            Some(remark) => ReadValue::Tolerated(hex, remark),
            None => ReadValue::Respelled(hex),
        })
    }

    fn read_degrees(self, text: &str) -> Result<(u128, Option<Problem>), Problem> {
        let shown = quoted(text);
        let degrees = text
            .parse()
            .map_err(|_| Problem::new(Code::BadValue, format!("{shown} is not a coordinate")))?;
        let code = match self {
            Self::Latitude => {
                crate::geo::Latitude::from_degrees(degrees).map(|latitude| latitude.code())
            }
            _ => crate::geo::Longitude::from_degrees(degrees).map(|longitude| longitude.code()),
        };
        let code = code?;
        let message = format!(
            "{shown} is read as decimal degrees; the leaf takes the 24 bits {code:06X} (hex)"
        );
        Ok((
            code.into(),
            Some(Problem::new(Code::ValueSpelling, message).by(Reading::BIN_SPELLING)),
        ))
    }
}

fn number(text: &str) -> Option<i64> {
    text.parse().ok()
}

fn spell_range(range: &RangeInclusive<i64>) -> String {
    match (range.start(), range.end()) {
        (low, high) if low == high => low.to_string(),
        (low, high) => format!("{low} to {high}"),
    }
}

fn quoted_number(digits: &str) -> String {
    if digits.len() > 20 {
        quoted(digits)
    } else {
        digits.to_owned()
    }
}

fn read_word(text: &str, words: &[&'static str]) -> Result<ReadValue, Problem> {
    match words.iter().find(|word| word.eq_ignore_ascii_case(text)) {
        Some(&word) if word == text => Ok(ReadValue::Canonical),
        Some(&word) => {
            let remark = Problem::new(
                Code::LetterCase,
                format!("{} is read as {word:?}", quoted(text)),
            );
            Ok(ReadValue::Tolerated(
                word.into(),
                remark.by(Reading::LETTER_CASE),
            ))
        }
        None => Err(Problem::new(
            Code::BadValue,
            format!("{} is not one of {}", quoted(text), words.join(", ")),
        )),
    }
}

fn read_int(text: &str) -> Result<ReadValue, Problem> {
    let digits = text.strip_prefix(['-', '+']).unwrap_or(text);
    if digits.is_empty() || !digits.bytes().all(|byte| byte.is_ascii_digit()) {
        return Err(Problem::new(
            Code::BadValue,
            format!("{} is not a decimal integer", quoted(text)),
        ));
    }
    if text.len() >= 8 && text.starts_with('0') && text.contains('1') && bits::is_binary(text) {
        let message = format!(
            "{} could be bits or decimal; an int is decimal, without leading zeros",
            quoted(text)
        );
        return Err(Problem::new(Code::AmbiguousValue, message).by(Reading::BIN_SPELLING));
    }
    if !text.starts_with(['0', '+', '-']) {
        return Ok(ReadValue::Canonical);
    }
    Ok(
        match number(text).map(|number| number.to_compact_string()) {
            Some(plain) if plain != text => ReadValue::ByReading(plain, Reading::INT_SPELLING),
            _ => ReadValue::Canonical,
        },
    )
}

fn read_bool(text: &str) -> Result<ReadValue, Problem> {
    let digit = match text {
        "0" | "1" => return Ok(ReadValue::Canonical),
        _ if text.eq_ignore_ascii_case("true") => "1",
        _ if text.eq_ignore_ascii_case("false") => "0",
        _ => {
            return Err(Problem::new(
                Code::BadValue,
                format!("{} is neither 0 nor 1", quoted(text)),
            ));
        }
    };
    let remark = Problem::new(
        Code::ValueSpelling,
        format!("{text:?} is read as {digit}; the values are 0 and 1"),
    );
    Ok(ReadValue::Tolerated(
        digit.into(),
        remark.by(Reading::BOOL_SPELLING),
    ))
}
