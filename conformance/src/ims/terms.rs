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
        /// The 5G core over NR.
        FiveGcNr = "5gc-nr",
        /// The 5G core over E-UTRA.
        FiveGcEutra = "5gc-e-utra",
        /// The 5G core over a non-3GPP access.
        FiveGcNon3gpp = "5gc-non-3gpp",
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

named_enum! {
    /// What a registered UE does without IMS voice (5.76).
    Registration("registration action") {
        /// It keeps its registration as it is.
        Stay = "stay",
        /// It deregisters.
        Deregister = "deregister",
        /// It registers again, for just the services that do not need voice.
        Reregister = "reregister",
    }
}

named_enum! {
    /// The two accesses of a handover, in either direction.
    Transfer("pair of accesses") {
        /// The EPC over WLAN, and the EPS (5.78).
        EpcWlanAndEps = "epc-wlan-and-eps",
        /// The 5G core over a non-3GPP access, and over NG-RAN (5.89).
        FiveGcNon3gppAndNgRan = "5gc-non-3gpp-and-ng-ran",
        /// The EPC over a non-3GPP access, and the 5G core over NG-RAN (5.90).
        EpcNon3gppAndNgRan = "epc-non-3gpp-and-ng-ran",
    }
}

named_enum! {
    /// Where an access point name comes from (5.88).
    ApnSource("APN source") {
        /// The UICC.
        Uicc = "uicc",
        /// The network.
        Network = "network",
        /// The user's settings.
        User = "user",
    }
}

named_enum! {
    /// The side that refreshes a session (5.87).
    Refresher("refresher") {
        /// The side that sent the INVITE.
        Uac = "uac",
        /// The side that answered it.
        Uas = "uas",
    }
}

/// A time in which the lower layers said that IMS voice is not supported.
#[derive(Debug, Clone, Copy, Default, PartialEq, Eq)]
#[non_exhaustive]
pub struct VoiceLoss {
    /// Its length: until now, or until voice came back.
    pub seconds: u64,
    /// Whether a session went on all that time.
    pub in_session: bool,
}

/// The Session-Expires header. With neither part there is none.
#[derive(Debug, Clone, Copy, Default, PartialEq, Eq)]
#[non_exhaustive]
pub struct SessionExpires {
    /// Its value, in seconds.
    pub interval: Option<u64>,
    /// Its parameter `refresher`.
    pub refresher: Option<Refresher>,
}

/// What an initial INVITE says of session timers.
#[derive(Debug, Clone, Copy, Default, PartialEq, Eq)]
#[non_exhaustive]
pub struct Invite {
    /// Whether Supported has the option tag `timer`.
    pub supports_timer: bool,
    /// Session-Expires.
    pub expires: SessionExpires,
    /// Min-SE, in seconds.
    pub min_se: Option<u64>,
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
    /// Whether the UE roams in that IP-CAN, or is in a non-subscribed SNPN.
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
