//! The identities that a UE without an ISIM derives from its IMSI (TS 24.167 5.13, 5.16 and 5.17).

use crate::Finding;
use crate::ident::home_plmn;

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
        let home = home_plmn(imsi, mnc_digits)?;
        let home_domain = format!(
            "ims.mnc{:0>3}.mcc{}.3gppnetwork.org",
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
