//! The identities that a UE without an ISIM derives from its IMSI (TS 24.167 5.13, 5.16 and 5.17).

use super::syntax::{NID_DIGITS, snpn_identity};
use crate::ident::home_plmn;
use crate::{Finding, Reading, Spec};

/// What the UE puts in the three leaves.
///
/// ```
/// let identities = moconform_reference::ims::Identities::from_imsi("234150999999999", 2)?;
/// assert_eq!(identities.home_domain, "ims.mnc015.mcc234.3gppnetwork.org");
/// # Ok::<(), moconform_reference::Finding>(())
/// ```
#[derive(Debug, Clone, PartialEq, Eq)]
#[non_exhaustive]
pub struct Identities {
    /// The private user identity (TS 23.003 13.3).
    pub private: String,
    /// The temporary public user identity (TS 23.003 13.4B).
    pub public: String,
    /// The home network domain name (TS 23.003 13.2).
    pub home_domain: String,
}

impl Identities {
    /// The IMSI does not tell whether its MNC has 2 or 3 digits.
    pub fn from_imsi(imsi: &str, mnc_digits: i64) -> Result<Self, Finding> {
        Self::under(imsi, mnc_digits, "ims")
    }

    /// For a subscriber of the SNPN `identity`, written as in SNPN_identifier. Its NID is one more
    /// label of the domain (5.97 to 5.101).
    pub fn in_snpn(imsi: &str, mnc_digits: i64, identity: &str) -> Result<Self, Finding> {
        let clause = Spec::ImsR18.clause("5.93");
        snpn_identity(identity).map_err(|problem| problem.error(clause).by(Reading::BAD_INPUT))?;
        let nid = identity[identity.len() - NID_DIGITS..].to_ascii_lowercase();
        Self::under(imsi, mnc_digits, &format!("ims.nid{nid}"))
    }

    /// `labels` stand in front of the MNC's.
    fn under(imsi: &str, mnc_digits: i64, labels: &str) -> Result<Self, Finding> {
        let home = home_plmn(imsi, mnc_digits)?;
        let home_domain = format!(
            "{labels}.mnc{:0>3}.mcc{}.3gppnetwork.org",
            home.mnc(),
            home.mcc()
        );
        let private = format!("{imsi}@{home_domain}");
        Ok(Self {
            public: format!("sip:{private}"),
            private,
            home_domain,
        })
    }
}
