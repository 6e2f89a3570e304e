use std::fmt;
use std::str::FromStr;

use crate::finding::quoted;
use crate::{Clause, Finding, bits};

const CLAUSE: Clause = Clause::new("IEEE 802.11-2007", "7.1.3.3");

/// A 48-bit MAC address, as in a BSSID or HESSID. It is written as 12 lower-case hex digits, and
/// read in either case, also with `:` or `-` between the octets.
///
/// ```
/// let mac: moconform_reference::ident::Mac = "00-0C-F1-12-60-28".parse().unwrap();
/// assert_eq!(mac.to_string(), "000cf1126028");
/// ```
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub struct Mac(pub [u8; 6]);

impl FromStr for Mac {
    type Err = Finding;

    fn from_str(text: &str) -> Result<Self, Finding> {
        let separator = [':', '-']
            .into_iter()
            .find(|&mark| text.split(mark).all(|octet| octet.len() == 2));
        let joined = separator.map(|mark| text.replace(mark, ""));
        match bits::read_hex(joined.as_deref().unwrap_or(text), 48) {
            Ok(value) => {
                let [.., a, b, c, d, e, f] = value.to_be_bytes();
                Ok(Self([a, b, c, d, e, f]))
            }
            Err(problem) => Err(Finding::error(
                problem.code,
                CLAUSE,
                format!("{} is not a MAC address of 12 hex digits", quoted(text)),
            )),
        }
    }
}

impl fmt::Display for Mac {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        self.0.iter().try_for_each(|octet| write!(f, "{octet:02x}"))
    }
}
