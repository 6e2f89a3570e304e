//! The identities that a UE derives from its IMSI.

use moconform_reference::ims::Identities;

use super::SINCE_R8;
use crate::draw::{Draw, identifiers};
use crate::ops::declare::*;

#[derive(Deserialize, JsonSchema)]
pub(super) struct Derive {
    /// The IMSI.
    imsi: String,
    /// The length of the MNC in the IMSI: 2 or 3.
    mnc_digits: i64,
    /// From Release 18: the identity of the subscribed SNPN, as in SNPN_identifier. Its NID is then
    /// part of the domain. Absent on a PLMN.
    snpn: Option<String>,
}

#[derive(Clone, PartialEq, Serialize, Deserialize, JsonSchema)]
pub(super) struct Derived {
    /// For Private_user_identity.
    private_user_identity: String,
    /// For Public_user_identity: the temporary one.
    public_user_identity: String,
    /// For Home_network_domain_name.
    home_network_domain_name: String,
}

impl Operation for Derive {
    const NAME: &str = "ims.identities";
    const SUMMARY: &str = "Derives the identities with which a UE without an ISIM fills the object \
        (TS 23.003 13.2, 13.3 and 13.4B). They compare without letter case.";
    const SPECS: &[Spec] = SINCE_R8;
    const GENERATOR: Generator = |u, spec| {
        let mut members = identifiers::imsi(u);
        if spec.is_since(Spec::ImsR18) && u.chance(30) {
            let digits = if members["mnc_digits"] == 3 { 6 } else { 5 };
            let plmn = members["imsi"].as_str().and_then(|imsi| imsi.get(..digits));
            members["snpn"] = plmn
                .map(|plmn| format!("{plmn}{}{}", u.number(0..=2), u.hex(10)))
                .into();
        }
        Input::new(spec, members)
    };
    const PROPERTIES: &[Property] = &[HISTORY];
    type Members = Self;
    type Output = Derived;

    fn needs(_: Spec, members: &Self) -> Features {
        members.snpn.iter().map(|_| Feature::Snpn).collect()
    }

    fn answer(_: &Input, members: Self) -> Result<Answers<Derived>, Refusal> {
        let identities = match &members.snpn {
            Some(snpn) => Identities::in_snpn(&members.imsi, members.mnc_digits, snpn)?,
            None => Identities::from_imsi(&members.imsi, members.mnc_digits)?,
        };
        Ok(Answers::from(Derived {
            private_user_identity: identities.private,
            public_user_identity: identities.public,
            home_network_domain_name: identities.home_domain,
        }))
    }

    fn normalize(derived: &mut Derived) {
        derived.private_user_identity.make_ascii_lowercase();
        derived.public_user_identity.make_ascii_lowercase();
        derived.home_network_domain_name.make_ascii_lowercase();
    }
}
