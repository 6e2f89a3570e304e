//! Domain names, host names and IP addresses.

use std::net::{Ipv4Addr, Ipv6Addr};

use super::{Checked, bad, is_number, require};
use crate::Reading;
use crate::finding::Problem;
use crate::ident::{check_domain_name, last_label, reading_on_address, reading_on_domain};

/// The 255 octets of RFC 1035 include the root's.
const MOST_OCTETS: usize = 254;

#[derive(Clone, Copy, PartialEq)]
pub(in crate::ims) enum AddressKind {
    Fqdn,
    Ipv4,
    Ipv6,
}

impl AddressKind {
    /// Whatever is no IP address counts as a name, valid or not.
    pub(in crate::ims) fn of(text: &str) -> Self {
        if text.parse::<Ipv4Addr>().is_ok() {
            Self::Ipv4
        } else if text.parse::<Ipv6Addr>().is_ok() {
            Self::Ipv6
        } else {
            Self::Fqdn
        }
    }

    /// As AddressType spells it.
    pub(in crate::ims) fn name(self) -> &'static str {
        match self {
            Self::Fqdn => "FQDN",
            Self::Ipv4 => "IPv4",
            Self::Ipv6 => "IPv6",
        }
    }
}

/// RFC 1123 2.1, which Release 8 cites for host names and TS 23.003 13.2 for the home domain.
pub(super) fn domain(text: &str) -> Checked {
    let name = text.strip_suffix('.').unwrap_or(text);
    check_domain_name(name, MOST_OCTETS)?;
    if is_number(last_label(name)) {
        let problem = bad(text, "is not a domain name: its last label is a number");
        return Err(problem.by(reading_on_number(name)));
    }
    if name != text {
        return Err(bad(text, "ends in a dot").by(Reading::DOMAIN_NAME_FORM));
    }
    Ok(reading_on_domain(name))
}

/// A realm (RFC 4282 2.1), and a home domain by TS 23.003 V18.8.0 13.2, has two labels or more.
pub(super) fn dotted_domain(text: &str) -> Checked {
    let reading = domain(text)?;
    require(
        text.contains('.'),
        text,
        "has one label, and needs at least two",
    )?;
    Ok(reading)
}

/// RFC 1123 2.1 rules out only four dotted numbers in so many words.
fn reading_on_number(name: &str) -> Option<Reading> {
    let is_address = name.split('.').count() == 4 && name.split('.').all(is_number);
    (!is_address).then_some(Reading::DOMAIN_NAME_FORM)
}

/// RFC 3261 25.1, `hostname`.
pub(super) fn check_host_name(text: &str) -> Result<(), Problem> {
    let name = text.strip_suffix('.').unwrap_or(text);
    check_domain_name(name, MOST_OCTETS)?;
    require(
        last_label(name).starts_with(|c: char| c.is_ascii_alphabetic()),
        text,
        "is not a host name: its last label has to start with a letter",
    )
}

/// Release 14 cites RFC 3261 for a name that it also calls fully qualified.
pub(super) fn sip_fqdn(text: &str) -> Checked {
    check_host_name(text)?;
    Ok((!text.contains('.')).then_some(Reading::DOMAIN_NAME_FORM))
}

pub(super) fn in_brackets(text: &str) -> Option<&str> {
    text.strip_prefix('[')?.strip_suffix(']')
}

fn is_bracketed_ipv6(text: &str) -> bool {
    in_brackets(text).is_some_and(|inner| AddressKind::of(inner) == AddressKind::Ipv6)
}

pub(super) fn without_port(text: &str) -> &str {
    text.rsplit_once(':')
        .filter(|(_, port)| is_number(port))
        .map_or(text, |(host, _)| host)
}

/// 5.24.
pub(super) fn address(text: &str, host_name: fn(&str) -> Checked) -> Checked {
    if AddressKind::of(text) != AddressKind::Fqdn {
        return Ok(None);
    }
    if let Some(reading) = reading_on_address(text) {
        return Err(bad(text, "has leading zeros, a zone or a prefix length").by(reading));
    }
    if is_bracketed_ipv6(text) {
        return Err(
            bad(text, "has brackets, which belong in URIs only").by(Reading::IMS_ADDRESS_SPELLING)
        );
    }
    let host = without_port(text);
    require(
        !host.contains(':'),
        text,
        "is neither a host name nor an IP address",
    )?;
    require(
        host == text,
        text,
        "has a port; the leaf holds the host alone",
    )?;
    require(
        !text.split('.').all(is_number),
        text,
        "is not an IPv4 address",
    )?;
    host_name(text)
}

/// 5.9. No AddressType says that dotted numbers are meant as an address, so they may be a name.
pub(super) fn early_pcscf(text: &str, host_name: fn(&str) -> Checked) -> Checked {
    let is_ipv6 = AddressKind::of(text) == AddressKind::Ipv6 || is_bracketed_ipv6(text);
    require(
        !is_ipv6,
        text,
        "is an IPv6 address; this leaf takes a host name or an IPv4 address",
    )?;
    address(text, host_name).map_err(|problem| {
        let as_name = host_name(text).err().and_then(|problem| problem.reading);
        let reading = problem.reading.or(as_name);
        problem.by(reading)
    })
}
