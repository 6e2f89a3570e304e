//! The features that a product may lack. Table rows and inputs say which of them they need.

use std::collections::BTreeSet;

use crate::named_enum::named_enum;
use crate::{Clause, Subject};

/// A set of features.
pub type Features = BTreeSet<Feature>;

macro_rules! features {
    ($($variant:ident = $name:literal, $subject:ident, $document:literal, $number:literal,
        $meaning:literal;)+) => {
        named_enum! {
            /// Something that a product can sense, use or show, and that another may lack.
            ///
            /// ```
            /// use moconform_reference::{Feature, Subject};
            ///
            /// let feature: Feature = "geo-location".parse()?;
            /// assert_eq!((feature.subject(), feature.clause().number), (Subject::Andsf, "5.36"));
            /// # Ok::<(), moconform_reference::UnknownName>(())
            /// ```
            Feature("feature") { $(#[doc = $meaning] $variant = $name,)+ }
        }

        impl Feature {
            /// The standard that it belongs to.
            pub const fn subject(self) -> Subject {
                match self {
                    $(Self::$variant => Subject::$subject,)+
                }
            }

            /// The clause that brings it in.
            pub const fn clause(self) -> Clause {
                match self {
                    $(Self::$variant => Clause::new($document, $number),)+
                }
            }

            /// What a product with it does, in a few words.
            pub const fn meaning(self) -> &'static str {
                match self {
                    $(Self::$variant => $meaning,)+
                }
            }
        }
    };
}

features! {
    ValidRules = "valid_rules", Andsf, "TS 24.312 V9.0.0", "4",
        "Shows which rules are valid";
    ActiveRule = "active_rule", Andsf, "TS 24.312 V9.0.0", "4",
        "Shows which rule is active";
    Container = "container", Andsf, "TS 24.312 V12.2.0", "4.1.5",
        "Shows the container of the flow distribution rule that it applies";
    FlowRule = "flow_rule", Andsf, "TS 24.312 V12.2.0", "4.1.5",
        "Shows the flow distribution rule that it applies";
    Update = "update", Andsf, "TS 24.312 V9.0.0", "5.48",
        "Shows when it asks for new policy";
    Location3gpp = "3gpp-location", Andsf, "TS 24.312 V9.0.0", "5.13",
        "Knows its 3GPP cell";
    Location3gpp2 = "3gpp2-location", Andsf, "TS 24.312 V9.0.0", "5.19",
        "Knows its cdma2000 1x or HRPD cell";
    WimaxLocation = "wimax-location", Andsf, "TS 24.312 V9.0.0", "5.28",
        "Knows its WiMAX base station";
    WlanLocation = "wlan-location", Andsf, "TS 24.312 V9.0.0", "5.32",
        "Knows the WLAN access points near it";
    GeoLocation = "geo-location", Andsf, "TS 24.312 V9.0.0", "5.36",
        "Knows its geographical position";
    Clock = "clock", Andsf, "TS 24.312 V9.0.0", "5.38",
        "Knows the local date and time";
    Access3gpp = "3gpp-access", Andsf, "TS 24.312 V9.0.0", "5.9",
        "Can use a 3GPP access";
    WlanAccess = "wlan-access", Andsf, "TS 24.312 V9.0.0", "5.9",
        "Can use a WLAN";
    WimaxAccess = "wimax-access", Andsf, "TS 24.312 V9.0.0", "5.9",
        "Can use WiMAX";
    Ifom = "ifom", Andsf, "TS 24.312 V12.2.0", "5.7.3",
        "Has IP flow mobility";
    Mapcon = "mapcon", Andsf, "TS 24.312 V12.2.0", "5.7.25",
        "Has multi-access PDN connectivity";
    Nswo = "nswo", Andsf, "TS 24.312 V12.2.0", "5.7.34",
        "Has non-seamless WLAN offload";
    Dida = "dida", Andsf, "TS 24.312 V12.2.0", "5.7A.4",
        "Routes by application";
    AlertAll = "alert-all", Andsf, "TS 24.312 V9.0.0", "4",
        "Asks the ANDSF for everything";
    AlertIsmp = "alert-ismp", Andsf, "TS 24.312 V12.2.0", "4.1.2",
        "Asks for mobility policy";
    AlertDiscovery = "alert-discovery", Andsf, "TS 24.312 V12.2.0", "4.1.3",
        "Asks for discovery information";
    AlertIsrp = "alert-isrp", Andsf, "TS 24.312 V12.2.0", "4.1.5",
        "Asks for routing policy";
    AlertLocation = "alert-location", Andsf, "TS 24.312 V12.2.0", "4.1.1",
        "Reports its location";
    AlertProfile = "alert-profile", Andsf, "TS 24.312 V12.2.0", "4.1.1",
        "Reports its profile";
    SeveralAccounts = "several-accounts", Ims, "TS 24.167 V8.3.0", "5.2",
        "Holds more than one IMS account";
    PaniGeran = "pani-geran", Header, "TS 24.229", "7.2A.4.3 rule 2",
        "Codes GERAN and GAN";
    PaniUtran = "pani-utran", Header, "TS 24.229", "7.2A.4.3 rule 3",
        "Codes UTRAN and HSPA";
    PaniEutran = "pani-eutran", Header, "TS 24.229", "7.2A.4.3 rule 12",
        "Codes E-UTRAN";
    PaniEutran5gc = "pani-eutran-5gc", Header, "TS 24.229 V18.4.0", "7.2A.4.3 rule 12",
        "Codes E-UTRAN on a 5G core, with a TAC of 24 bits";
    PaniNr = "pani-nr", Header, "TS 24.229 V18.4.0", "7.2A.4.3 rule 22",
        "Codes NR";
    PaniNrU = "pani-nr-u", Header, "TS 24.229 V18.4.0", "7.2A.4.3 rule 23",
        "Codes NR in unlicensed bands";
    Pani3gpp2 = "pani-3gpp2", Header, "TS 24.229", "7.2A.4.3 rule 5",
        "Codes the 3GPP2 accesses";
    PaniWlan = "pani-wlan", Header, "TS 24.229", "7.2A.4.3 rule 8",
        "Codes WLAN";
    PaniFixed = "pani-fixed", Header, "TS 24.229", "7.2A.4.3 rule 10",
        "Codes DSL, cable, Ethernet, fibre and GSTN";
    PaniDvb = "pani-dvb", Header, "TS 24.229", "7.2A.4.3 rule 16",
        "Codes DVB-RCS2";
    NetworkProvided = "network-provided", Header, "TS 24.229", "7.2A.4.2",
        "Codes what only a network inserts: the flag, a time zone, GSTN or a class";
    AccessClass = "access-class", Header, "TS 24.229", "7.2A.4.2",
        "Codes an access class, which not every network node inserts";
    Wire = "wire", ServerName, "TS 23.003 draft", "X.2.1",
        "Has the label encoding of the name";
    NullAccess = "null-access", Andsf, "TS 24.312 V9.0.0", "4",
        "Can show that the policy chose no network";
    GeranLocation = "geran-location", Andsf, "TS 24.312 V9.0.0", "5.18",
        "Can be in a GERAN cell";
    UtranLocation = "utran-location", Andsf, "TS 24.312 V9.0.0", "5.18A",
        "Can be in a UTRAN cell";
    EutranLocation = "eutran-location", Andsf, "TS 24.312 V9.0.0", "5.18B",
        "Can be in an E-UTRAN cell";
    LocationArea = "location-area", Andsf, "TS 24.312 V9.0.0", "5.17",
        "Knows its LAC, as every UE in a GERAN or UTRAN cell does";
    Snpn = "snpn", Ims, "TS 24.167 V18.1.0", "5.91",
        "Works in a stand-alone non-public network";
    PaniNrSat = "pani-nr-sat", Header, "TS 24.229 V18.4.0", "7.2A.4.3 rule 24",
        "Codes NR by satellite";
    PaniProse = "pani-prose", Header, "TS 24.229 V18.4.0", "7.2A.4.3 rules 12B and 26",
        "Codes the cell of a ProSe relay";
    PaniSnpn = "pani-snpn", Header, "TS 24.229 V18.4.0", "7.2A.4.3 rule 22",
        "Codes the NID of a stand-alone non-public network";
    EpsFallback = "eps-fallback", Header, "TS 24.229 V18.4.0", "7.2A.4.3 rule 12C",
        "Codes whether E-UTRAN is in use after EPS fallback";
    DaylightSavingTime = "daylight-saving-time", Header, "TS 24.229 V18.4.0", "7.2A.4.3 rule 18",
        "Codes daylight saving time";
    OperatorSpecificGi = "operator-specific-gi", Header, "TS 24.229 V18.4.0", "7.2A.4.3 rule 20",
        "Codes an operator's own geographical identifier";
    UntrustedWlan = "untrusted-wlan", Header, "TS 24.229 V18.4.0", "7.2A.4.3 rule 21",
        "Codes the addresses and ports of the tunnel to an ePDG";
    CellInfoAge = "cell-info-age", Header, "TS 24.229 V18.4.0", "7.2.15.3 rule 10",
        "Codes the age of the cell in Cellular-Network-Info";
}

impl Feature {
    /// `lacking`, with the features that a product cannot have without those.
    ///
    /// ```
    /// use moconform_reference::Feature;
    ///
    /// let lte_only = Feature::with_dependents([Feature::GeranLocation, Feature::UtranLocation].into());
    /// assert!(lte_only.contains(&Feature::LocationArea));
    /// ```
    pub fn with_dependents(mut lacking: Features) -> Features {
        let radios = [
            Self::GeranLocation,
            Self::UtranLocation,
            Self::EutranLocation,
        ];
        if lacking.contains(&Self::Location3gpp) {
            lacking.extend(radios);
        }
        if radios[..2].iter().all(|radio| lacking.contains(radio)) {
            lacking.insert(Self::LocationArea);
        }
        lacking
    }
}
