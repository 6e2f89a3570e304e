//! Other spellings of the values of a policy: times and dates, which ISO 8601 has in several
//! formats (V9.0.0 5.40 to 5.43), and MAC addresses.

use serde_json::Value;

use super::name::{
    BSSID, DATE_START, DATE_STOP, HESSID, SECONDARY_ACCESS_ID, TIME_START, TIME_STOP,
};
use super::table::OBJECT;
use crate::named_enum::named_enum;
use crate::{Features, bits};

const MAC_LEAVES: [&str; 3] = [BSSID, HESSID, SECONDARY_ACCESS_ID];

named_enum! {
    /// How a document spells a BSSID or HESSID. TS 24.312 does not say (V9.0.0 5.35).
    MacSpelling("mac spelling") {
        /// `000cf1126028`.
        Hex = "hex",
        /// `00:0c:f1:12:60:28`.
        Colons = "colons",
        /// `00-0C-F1-12-60-28`.
        Hyphens = "hyphens",
    }
}

impl MacSpelling {
    /// Whether a leaf of this name holds a MAC address.
    pub fn applies_to(leaf: &str) -> bool {
        MAC_LEAVES.contains(&leaf)
    }

    /// Respells each address in a tree that has twelve hex digits.
    pub fn apply_to_tree(self, node: &mut Value) {
        match node {
            Value::Array(items) => items.iter_mut().for_each(|item| self.apply_to_tree(item)),
            Value::Object(members) => {
                for (name, member) in members {
                    match member.as_str().filter(|_| Self::applies_to(name)) {
                        Some(address) => *member = self.of(address).into(),
                        None => self.apply_to_tree(member),
                    }
                }
            }
            _ => {}
        }
    }

    /// The same for XML, where each container has the name of a leaf before its value.
    ///
    /// ```
    /// use moconform_reference::andsf::MacSpelling;
    ///
    /// let xml = "<BSSID>000cf1126028</BSSID><BS-ID>000cf1126028</BS-ID>";
    /// let respelled = "<BSSID>00:0c:f1:12:60:28</BSSID><BS-ID>000cf1126028</BS-ID>";
    /// assert_eq!(MacSpelling::Colons.applied_to_xml(xml), respelled);
    /// ```
    pub fn applied_to_xml(self, xml: &str) -> String {
        let leaves = OBJECT.newest().root().leaves(&Features::new());
        let ends_word = |c: char| !c.is_alphanumeric() && c != '_' && c != '-';
        let mut is_address = false;
        String::from_iter(xml.split_inclusive(ends_word).map(|piece| {
            let word = piece.trim_end_matches(ends_word);
            if leaves.contains(word) {
                is_address = Self::applies_to(word);
            } else if is_address {
                return self.of(word) + &piece[word.len()..];
            }
            piece.into()
        }))
    }

    fn of(self, text: &str) -> String {
        let is_bare = text.len() == 12 && bits::is_hex(text);
        let octets = || Vec::from_iter((0..12).step_by(2).map(|at| &text[at..at + 2]));
        match self {
            Self::Colons if is_bare => octets().join(":").to_ascii_lowercase(),
            Self::Hyphens if is_bare => octets().join("-").to_ascii_uppercase(),
            _ => text.into(),
        }
    }
}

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
