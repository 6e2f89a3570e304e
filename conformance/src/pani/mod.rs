//! The P-Access-Network-Info header of TS 24.229 7.2A.4. Every function takes or gives the header's
//! value, without its name. [`scan`] finds values in messages and logs. [`Rules`] has the same
//! functions for Cellular-Network-Info.
//!
//! ```
//! use moconform_reference::Spec;
//! use moconform_reference::pani::{self, Field, Value};
//!
//! let decoded = pani::decode(Spec::PaniBase, "3gpp-geran; cgi-3gpp=\"0010103ef000a\"");
//! assert!(decoded.findings.is_empty());
//! assert_eq!(decoded.entries[0].get(Field::Lac), Some(&Value::Integer(0x03EF)));
//!
//! let encoded = pani::encode(Spec::PaniBase, &decoded.entries).unwrap();
//! assert_eq!(encoded.value, "3GPP-GERAN;cgi-3gpp=0010103EF000A");
//! ```

mod access;
mod coding;
mod decode;
mod detail;
mod encode;
mod entry;
mod features;
mod header_name;
mod identity;
mod inspect;
mod inventory;
mod leeway;
mod message;
mod parameter;
mod plausibility;
mod practice;
mod rules;
pub mod scan;
mod sender;
mod syntax;
mod time_zone;

pub use access::access_types;
pub use decode::{Decoded, decode, oldest_spec, validate};
pub use encode::{Encoded, encode};
pub use entry::{Entry, Field, Value};
pub use features::features_in;
pub use header_name::HeaderName;
pub use inspect::{Inspection, Origin, inspect};
pub use inventory::{family_of, fields_of, parameters};
pub use leeway::{Spelling, Substitutes, reading_on_known_parameters, substitutes};
pub use message::values_in;
pub use practice::Practice;
pub use rules::Rules;
pub use sender::Sender;
pub use syntax::{Parameter, Parsed, ParsedEntry, parse};
pub use time_zone::other_zone_spellings;

use crate::{Clause, Finding, Reading, Readings, Spec};

/// The header's name.
pub const NAME: &str = HeaderName::AccessNetworkInfo.as_str();
/// The specs of the header, oldest first. The functions here treat any other as the oldest.
pub const SPECS: &[Spec] = Spec::PaniBase.onward();

/// The grammar, and who may send what.
const SYNTAX: Clause = Spec::PaniBase.clause("7.2A.4.2");
/// The whole of the coding rules.
const RULES: Clause = Spec::PaniBase.clause("7.2A.4.3");

/// What reading or writing a value has found so far, and the readings that its success hangs on.
#[derive(Default)]
struct Remarks {
    findings: Vec<Finding>,
    readings: Readings,
}

impl Remarks {
    #[cold]
    fn report(&mut self, finding: Finding) {
        if let Some(reading) = finding.reading.filter(|_| !finding.is_error()) {
            self.rely_on(reading);
        }
        self.findings.push(finding);
    }

    fn rely_on(&mut self, reading: impl Into<Readings>) {
        self.readings |= reading;
    }

    /// Most values hang on none, and then the set need not be walked.
    #[inline]
    fn readings(&self) -> Vec<Reading> {
        if self.readings.is_empty() {
            return Vec::new();
        }
        self.readings.to_vec()
    }
}

/// `a`, `a or b`, `a, b or c`.
fn listed(items: impl IntoIterator<Item = impl ToString>, conjunction: &str) -> String {
    let items: Vec<_> = items.into_iter().map(|item| item.to_string()).collect();
    match items.split_last() {
        Some((last, rest)) if !rest.is_empty() => {
            format!("{} {conjunction} {last}", rest.join(", "))
        }
        _ => items.concat(),
    }
}
