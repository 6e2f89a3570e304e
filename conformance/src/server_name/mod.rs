//! The ANDSF server name of TS 23.003: clause X.2 of the draft, and 22.2.2 as published.
//!
//! ```
//! use moconform_reference::Spec;
//! use moconform_reference::server_name::ServerName;
//!
//! let name = ServerName::build(Spec::AndsfSnDraft, "34512".parse().unwrap(), Some("wifi")).unwrap();
//! assert_eq!(name.to_string(), "wifi.andsf.mnc012.mcc345.pub.3gppnetwork.org");
//! assert_eq!(ServerName::from_wire(Spec::AndsfSnDraft, &name.to_wire()).unwrap().plmn().mnc(), "012");
//! ```

mod function;
mod read;

use std::fmt;

use crate::ident::Plmn;
pub use crate::ident::home_plmn;
use crate::{Clause, Finding, Reading, Spec};

/// The specs of the name, oldest first. The functions here treat any other as the oldest.
pub const SPECS: &[Spec] = Spec::AndsfSnDraft.onward();

/// X.2.1: the length of a name in its label encoding.
const MOST_OCTETS: usize = 100;
/// The encoded length of `andsf.mnc012.mcc345.pub.3gppnetwork.org`.
const OPERATOR_OCTETS: usize = 40;

/// The published text has one clause for what the draft says in `draft_number`.
fn clause(spec: Spec, draft_number: &'static str) -> Clause {
    if spec.is_since(Spec::AndsfSnR18) {
        spec.clause("22.2.2")
    } else {
        Spec::AndsfSnDraft.clause(draft_number)
    }
}

/// A valid name. It displays as labels joined by dots.
#[derive(Debug, Clone, PartialEq, Eq)]
pub struct ServerName {
    plmn: Plmn,
    function: Option<String>,
    readings: Vec<Reading>,
}

impl ServerName {
    /// The name of a network's ANDSF, or every fault of `function`. Only the draft has a functional
    /// identifier.
    pub fn build(spec: Spec, plmn: Plmn, function: Option<&str>) -> Result<Self, Vec<Finding>> {
        let mut findings = Vec::new();
        let mut readings = Vec::new();
        match function {
            None => {}
            Some(function) if spec.is_since(Spec::AndsfSnR18) => {
                findings.push(function::unpublished(function).by(Reading::ANDSF_SN_TWO_SPECS))
            }
            Some(function) => {
                findings = function::faults(function);
                readings.extend(function::reading_behind(function));
            }
        }
        if !findings.is_empty() {
            return Err(findings);
        }
        // X.2.3: a zero fills a two-digit MNC on its left.
        let plmn = Plmn::new(plmn.mcc(), &format!("{:0>3}", plmn.mnc()))
            .map_err(|finding| vec![finding])?;
        Ok(Self {
            plmn,
            function: function.map(str::to_owned),
            readings,
        })
    }

    /// The names that a UE may use when [`Self::build`] refuses `function`: the default one of
    /// X.2.3, and the one without white space round the identifier.
    pub fn substitutes(spec: Spec, plmn: Plmn, function: &str) -> Vec<Self> {
        let mut names: Vec<_> = [None, Some(function.trim())]
            .into_iter()
            .filter_map(|function| Self::build(spec, plmn, function).ok())
            .collect();
        if !function.is_ascii() {
            // A UE may also turn it into ASCII, in more ways than can be listed.
            names
                .iter_mut()
                .for_each(|name| name.readings.push(Reading::BAD_INPUT));
        }
        names
    }

    /// The network, with the three digits of MNC that the name holds.
    pub fn plmn(&self) -> Plmn {
        self.plmn
    }

    /// The functional identifier, as it was written.
    pub fn function(&self) -> Option<&str> {
        self.function.as_deref()
    }

    /// The readings under which the name is valid.
    pub fn readings(&self) -> &[Reading] {
        &self.readings
    }

    /// X.2.1: a length octet and the text of each label, with no final zero.
    pub fn to_wire(&self) -> Vec<u8> {
        let name = self.to_string();
        name.split('.')
            .flat_map(|label| [label.len() as u8].into_iter().chain(label.bytes()))
            .collect()
    }
}

impl fmt::Display for ServerName {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        if let Some(function) = &self.function {
            write!(f, "{function}.")?;
        }
        write!(
            f,
            "andsf.mnc{}.mcc{}.pub.3gppnetwork.org",
            self.plmn.mnc(),
            self.plmn.mcc()
        )
    }
}

/// Whether `spec` fixes the label encoding. The draft does (X.2.1), and the published clause does
/// not.
pub fn has_wire_form(spec: Spec) -> bool {
    !spec.is_since(Spec::AndsfSnR18)
}
