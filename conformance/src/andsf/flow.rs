//! The traffic that is to be routed.

use std::net::IpAddr;

use serde_json::Value;

use super::members::{Members, integer, parsed, text};
use super::{InputError, UnknownMembers};

/// What is known of one IP flow. A leaf whose member is unknown does not match.
#[derive(Debug, Clone, Default)]
pub struct Flow {
    /// The remote end, then the UE's.
    pub(super) addresses: [Option<IpAddr>; 2],
    pub(super) ports: [Option<u16>; 2],
    pub(super) protocol: Option<u8>,
    pub(super) dscp: Option<u8>,
    pub(super) domain_name: Option<String>,
    pub(super) os_id: Option<String>,
    pub(super) app_id: Option<String>,
    pub(super) apn: Option<String>,
}

const MEMBERS: [&str; 10] = [
    "remote_address",
    "local_address",
    "remote_port",
    "local_port",
    "protocol",
    "dscp",
    "domain_name",
    "os_id",
    "app_id",
    "apn",
];

impl Flow {
    /// A flow of which only the APN is known.
    pub fn of_apn(apn: &str) -> Self {
        Self {
            apn: Some(apn.to_owned()),
            ..Self::default()
        }
    }

    /// Reads the `flow` object of the protocol.
    pub fn from_json(value: &Value, unknown: UnknownMembers) -> Result<Self, InputError> {
        let members = Members::of(value, &MEMBERS, unknown)?;
        let address = |name| members.optional(name, parsed("an IPv4 or IPv6 address"));
        let port = |name| members.optional(name, integer(0..=65_535));
        Ok(Self {
            addresses: [address("remote_address")?, address("local_address")?],
            ports: [port("remote_port")?, port("local_port")?],
            protocol: members.optional("protocol", integer(0..=255))?,
            dscp: members.optional("dscp", integer(0..=63))?,
            domain_name: members.optional("domain_name", text)?,
            os_id: members.optional("os_id", text)?,
            app_id: members.optional("app_id", text)?,
            apn: members.optional("apn", text)?,
        })
    }

    pub(super) fn any_address(&self) -> Option<IpAddr> {
        self.addresses[0].or(self.addresses[1])
    }
}
