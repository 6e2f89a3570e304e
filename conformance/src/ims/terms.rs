//! The words in which situations and decisions are put.

use crate::named_enum::named_enum;

named_enum! {
    /// The kind of access network that carries a bearer (5.46).
    IpCan("IP-CAN") {
        /// The Evolved Packet System.
        Eps = "eps",
        /// The Evolved Packet Core over WLAN.
        EpcWlan = "epc-wlan",
        /// GPRS.
        Gprs = "gprs",
        /// One that the object has no value for.
        Other = "other",
    }
}

named_enum! {
    /// A core network domain (5.41).
    Domain("domain") {
        /// Circuit switched.
        Cs = "cs",
        /// Packet switched.
        Ps = "ps",
    }
}

named_enum! {
    /// How supplementary services are set in the PS domain (5.42).
    SsMethod("method") {
        /// XCAP over Ut.
        Xcap = "xcap",
        /// SIP-based user configuration.
        Sip = "sip",
    }
}

named_enum! {
    /// A radio access with a voice domain preference of its own (5.27, 5.30).
    Access("access") {
        /// E-UTRAN.
        Eutran = "e-utran",
        /// UTRAN.
        Utran = "utran",
    }
}

named_enum! {
    /// Where a voice call is made.
    VoiceDomain("voice domain") {
        /// The circuit-switched domain.
        Cs = "cs",
        /// IMS.
        Ims = "ims",
    }
}

named_enum! {
    /// How a dialled local number is meant (5.65).
    LocalNumber("local number type") {
        /// As in the home network.
        HomeLocal = "home-local",
        /// As in the place where the UE is.
        GeoLocal = "geo-local",
    }
}

/// One media line of an SDP message, with its session.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
#[non_exhaustive]
pub struct Media<'a> {
    /// Such as `audio`.
    pub media_type: &'a str,
    /// The IP-CAN of the bearer that the line's address is on, if it is on one.
    pub ip_can: Option<IpCan>,
    /// The session's communication service.
    pub icsi: Option<&'a str>,
    /// Whether the UE roams in that IP-CAN.
    pub roaming: bool,
    /// Whether the session is an emergency call.
    pub emergency: bool,
}

impl<'a> Media<'a> {
    /// Media of an ordinary session without an ICSI, on no IP-CAN bearer.
    pub fn new(media_type: &'a str) -> Self {
        Self {
            media_type,
            ip_can: None,
            icsi: None,
            roaming: false,
            emergency: false,
        }
    }
}

/// Where and how the UE sets supplementary services; `None` where the object leaves it open.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
#[non_exhaustive]
pub struct SsControl {
    /// The domain.
    pub domain: Option<Domain>,
    /// The method, in the PS domain only.
    pub method: Option<SsMethod>,
}
