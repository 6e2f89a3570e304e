use std::fmt;
use std::str::FromStr;

use crate::finding::quoted;
use crate::{Clause, Code, Finding};

const CLAUSE: Clause = Clause::new("TS 23.003", "2.2");

/// A mobile network: a country code of three digits and a network code of two or three.
///
/// ```
/// use moconform_reference::ident::Plmn;
///
/// let plmn: Plmn = "00101".parse().unwrap();
/// assert_eq!((plmn.mcc(), plmn.mnc()), ("001", "01"));
/// assert_ne!(plmn, "001001".parse().unwrap());
/// ```
#[derive(Clone, Copy, PartialEq, Eq, Hash, PartialOrd, Ord)]
pub struct Plmn {
    digits: [u8; 6],
    length: u8,
}

impl Plmn {
    /// Joins the two codes, each given as its digits.
    pub fn new(mcc: &str, mnc: &str) -> Result<Self, Finding> {
        check_digits("MCC", mcc, 3..=3, "3")?;
        check_digits("MNC", mnc, 2..=3, "2 or 3")?;
        let mut digits = [0; 6];
        digits[..3].copy_from_slice(mcc.as_bytes());
        digits[3..3 + mnc.len()].copy_from_slice(mnc.as_bytes());
        Ok(Self {
            digits,
            length: 3 + mnc.len() as u8,
        })
    }

    /// The five or six digits.
    pub fn as_str(&self) -> &str {
        std::str::from_utf8(&self.digits[..usize::from(self.length)]).expect("the digits are ASCII")
    }

    /// The mobile country code.
    pub fn mcc(&self) -> &str {
        &self.as_str()[..3]
    }

    /// The mobile network code, in its own length.
    pub fn mnc(&self) -> &str {
        &self.as_str()[3..]
    }
}

fn check_digits(
    what: &str,
    text: &str,
    lengths: std::ops::RangeInclusive<usize>,
    count: &str,
) -> Result<(), Finding> {
    let code = if !text.bytes().all(|byte| byte.is_ascii_digit()) {
        Code::BadValue
    } else if !lengths.contains(&text.len()) {
        Code::BadLength
    } else {
        return Ok(());
    };
    Err(Finding::error(
        code,
        CLAUSE,
        format!("{what} {} is not {count} decimal digits", quoted(text)),
    ))
}

impl FromStr for Plmn {
    type Err = Finding;

    fn from_str(text: &str) -> Result<Self, Finding> {
        check_digits("PLMN", text, 5..=6, "5 or 6")?;
        Self::new(&text[..3], &text[3..])
    }
}

impl fmt::Display for Plmn {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.pad(self.as_str())
    }
}

impl fmt::Debug for Plmn {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "Plmn({self})")
    }
}
