//! Leaves that compare by value, not by spelling.

use std::num::ParseIntError;

use serde::Deserialize;

/// An absent leaf asks for nothing; a present one has to equal what the UE knows.
pub(super) fn agrees<T: PartialEq>(named: &Option<T>, known: &Option<T>) -> bool {
    named.is_none() || named == known
}

/// A `bin` leaf, an area code or a MAC address.
#[derive(Debug, Clone, Copy, PartialEq, Deserialize)]
#[serde(try_from = "String")]
pub(super) struct Hex(pub(super) u128);

impl TryFrom<String> for Hex {
    type Error = ParseIntError;

    fn try_from(text: String) -> Result<Self, ParseIntError> {
        u128::from_str_radix(&text.replace([':', '-'], ""), 16).map(Self)
    }
}

/// A decimal id, or a date or time as one number that sorts as it does: 23:30:00 is 233000.
#[derive(Debug, Clone, Copy, PartialEq, PartialOrd, Deserialize)]
#[serde(try_from = "String")]
pub(super) struct Digits(u32);

impl TryFrom<String> for Digits {
    type Error = ParseIntError;

    fn try_from(text: String) -> Result<Self, ParseIntError> {
        text.replace([':', '-'], "").parse().map(Self)
    }
}
