//! The P-Access-Network-Info header of TS 24.229 7.2A.4. Every function takes or gives the header's
//! value, without its name.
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
mod encode;
mod entry;
mod identity;
mod parameter;
mod sender;
mod syntax;
mod time_zone;

pub use decode::{Decoded, decode, oldest_spec, validate};
pub use encode::{Encoded, encode};
pub use entry::{Entry, Field, Value};
pub use sender::Sender;
pub use syntax::{Parameter, Parsed, ParsedEntry, parse};

use crate::{Clause, Spec};

/// The header's name.
pub const NAME: &str = "P-Access-Network-Info";
/// The specs of the header, oldest first. The functions here treat any other as the oldest.
pub const SPECS: &[Spec] = &[Spec::PaniBase, Spec::Pani5g];

/// The grammar, and who may send what.
const SYNTAX: Clause = Spec::PaniBase.clause("7.2A.4.2");
/// The whole of the coding rules.
const RULES: Clause = Spec::PaniBase.clause("7.2A.4.3");

mod reading {
    use crate::Reading;

    pub(super) const ABSENT_PARAMETER: Reading = Reading("pani-absent-parameter");
    pub(super) const BAD_VALUE: Reading = Reading("known-parameter-bad-value");
    pub(super) const DOCSIS_FLAG: Reading = Reading("pani-docsis-flag");
    pub(super) const ENCODE_FIELDS: Reading = Reading("pani-encode-fields");
    pub(super) const FIVE_G: Reading = Reading("pani-5g-practice");
    pub(super) const FLAG_OPTIONAL: Reading = Reading("pani-flag-optional");
    pub(super) const FOLD_IN_QUOTES: Reading = Reading("pani-fold-in-quotes");
    pub(super) const FOREIGN_PARAMETER: Reading = Reading("pani-foreign-parameter");
    pub(super) const GERAN: Reading = Reading("geran-type-and-class");
    pub(super) const HEX_CASE: Reading = Reading("hex-case");
    pub(super) const IPV6_GROUPS: Reading = Reading("pani-ipv6-groups");
    pub(super) const ODD_LOCATION: Reading = Reading("pani-odd-location");
    pub(super) const OUTER_SPACE: Reading = Reading("pani-outer-space");
    pub(super) const REPEATED_PARAMETER: Reading = Reading("pani-repeated-parameter");
    pub(super) const RESERVED_AREA_CODE: Reading = Reading("pani-reserved-area-code");
    pub(super) const SAI_NAME: Reading = Reading("sai-parameter-name");
    pub(super) const SID_TOP_BIT: Reading = Reading("pani-sid-top-bit");
    pub(super) const TIME_ZONE: Reading = Reading("time-zone-spelling");
    pub(super) const TWO_IDENTITIES: Reading = Reading("pani-two-identities");
    pub(super) const UNLISTED_ACCESS: Reading = Reading("pani-unlisted-access");
}

/// What reading or writing a value has found so far, and the readings that its success hangs on.
#[derive(Default)]
struct Notes {
    findings: Vec<crate::Finding>,
    readings: Vec<crate::Reading>,
}

impl Notes {
    #[cold]
    fn report(&mut self, finding: crate::Finding) {
        if let Some(reading) = finding.reading.filter(|_| !finding.is_error()) {
            self.rely_on(reading);
        }
        self.findings.push(finding);
    }

    fn rely_on(&mut self, reading: crate::Reading) {
        if !self.readings.contains(&reading) {
            self.readings.push(reading);
        }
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
