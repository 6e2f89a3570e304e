//! The traffic that is to be routed.

use std::net::IpAddr;

use serde_json::Value;

use super::members::{Member, Members, describe_as, integer, parsed, shape, text};
use super::{InputError, UnknownMembers};

/// What is known of one IP flow. A leaf whose member is unknown does not match.
#[derive(Debug, Clone, Default)]
pub struct Flow {
    /// The remote end, then the UE's.
    pub(crate) addresses: [Option<IpAddr>; 2],
    pub(crate) ports: [Option<u16>; 2],
    pub(crate) protocol: Option<u8>,
    pub(crate) dscp: Option<u8>,
    pub(crate) domain_name: Option<String>,
    pub(crate) os_id: Option<String>,
    pub(crate) app_id: Option<String>,
    pub(crate) apn: Option<String>,
}

const REMOTE_ADDRESS: Member = Member::optional(
    "remote_address",
    shape::<Option<String>>,
    "The far end's IP address, for StartSourceIPaddress to EndSourceIPaddress, and \
    AddressType.",
);
const LOCAL_ADDRESS: Member = Member::optional(
    "local_address",
    shape::<Option<String>>,
    "The UE's IP address, for StartDestIPaddress to EndDestIPaddress, and AddressType.",
);
const REMOTE_PORT: Member = Member::optional(
    "remote_port",
    shape::<Option<u16>>,
    "For StartSourcePortNumber to EndSourcePortNumber.",
);
const LOCAL_PORT: Member = Member::optional(
    "local_port",
    shape::<Option<u16>>,
    "For StartDestPortNumber to EndDestPortNumber.",
);
const PROTOCOL: Member = Member::optional(
    "protocol",
    shape::<Option<u8>>,
    "The IANA protocol number, for ProtocolType.",
);
const DSCP: Member = Member::optional("dscp", shape::<Option<u8>>, "0 to 63, for QoS.");
const DOMAIN_NAME: Member = Member::optional(
    "domain_name",
    shape::<Option<String>>,
    "The name that resolved to `remote_address`, for DomainName; compared without case.",
);
const OS_ID: Member = Member::optional(
    "os_id",
    shape::<Option<String>>,
    "A UUID, for OSId; compared without case.",
);
const APP_ID: Member = Member::optional(
    "app_id",
    shape::<Option<String>>,
    "For OSAppId; compared exactly.",
);
const APN: Member = Member::optional(
    "apn",
    shape::<Option<String>>,
    "For APN; compared without case.",
);
const FLOW: &[Member] = &[
    REMOTE_ADDRESS,
    LOCAL_ADDRESS,
    REMOTE_PORT,
    LOCAL_PORT,
    PROTOCOL,
    DSCP,
    DOMAIN_NAME,
    OS_ID,
    APP_ID,
    APN,
];
describe_as!(
    Flow,
    FLOW,
    "A leaf whose member the flow lacks does not match."
);

impl Flow {
    /// A flow of which only the APN is known.
    pub fn of_apn(apn: &str) -> Self {
        Self {
            apn: Some(apn.to_owned()),
            ..Self::default()
        }
    }

    /// Reads the `flow` object of the protocol.
    ///
    /// ```
    /// use moconform_reference::andsf::{Flow, UnknownMembers};
    ///
    /// let flow = serde_json::json!({"remote_address": "192.0.2.1", "remote_port": 443});
    /// assert!(Flow::from_json(&flow, UnknownMembers::Refuse).is_ok());
    /// ```
    pub fn from_json(value: &Value, unknown: UnknownMembers) -> Result<Self, InputError> {
        let members = Members::of(value, FLOW, unknown)?;
        let (address, port) = (&parsed("an IPv4 or IPv6 address"), &integer(0..=65_535));
        Ok(Self {
            addresses: [
                members.optional(REMOTE_ADDRESS, address)?,
                members.optional(LOCAL_ADDRESS, address)?,
            ],
            ports: [
                members.optional(REMOTE_PORT, port)?,
                members.optional(LOCAL_PORT, port)?,
            ],
            protocol: members.optional(PROTOCOL, integer(0..=255))?,
            dscp: members.optional(DSCP, integer(0..=63))?,
            domain_name: members.optional(DOMAIN_NAME, text)?,
            os_id: members.optional(OS_ID, text)?,
            app_id: members.optional(APP_ID, text)?,
            apn: members.optional(APN, text)?,
        })
    }

    pub(crate) fn any_address(&self) -> Option<IpAddr> {
        self.addresses[0].or(self.addresses[1])
    }
}
