//! The identities that a UE derives from its IMSI.

use moconform_reference::ims::Identities;

use super::SINCE_R8;
use crate::draw::identifiers;
use crate::ops::declare::*;

#[derive(Deserialize, JsonSchema)]
pub(super) struct Derive {
    /// The IMSI.
    imsi: String,
    /// The length of the MNC in the IMSI: 2 or 3.
    mnc_digits: i64,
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
    const GENERATOR: Generator = |u, spec| Input::new(spec, identifiers::imsi(u));
    const PROPERTIES: &[Property] = &[HISTORY];
    type Members = Self;
    type Output = Derived;

    fn answer(_: &Input, members: Self) -> Result<Answers<Derived>, Refusal> {
        let identities = Identities::from_imsi(&members.imsi, members.mnc_digits)?;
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
