//! The forms of the `chr` leaves.

use std::net::{Ipv4Addr, Ipv6Addr};

use crate::finding::{Problem, quoted};
use crate::ident::check_domain_name;
use crate::table::{ReadValue, Syntax, Values};
use crate::{Code, Reading};

type Checked = Result<(), Problem>;

/// A syntax whose valid values are canonical as they stand.
macro_rules! syntax {
    ($name:literal, $examples:expr, $check:expr) => {
        Values::Syntax(&Syntax {
            name: $name,
            examples: &$examples,
            read: |text| $check(text).map(|()| ReadValue::Canonical),
        })
    };
}

const EARLY_PCSCFS: [&str; 2] = ["pcscf.example.com", "192.0.2.1"];
const ADDRESSES: [&str; 3] = ["pcscf.example.com", "192.0.2.1", "2001:db8::1"];

pub(super) const EARLY_PCSCF_R8: Values =
    syntax!("host name or IPv4 address", EARLY_PCSCFS, |text| {
        early_pcscf(text, domain)
    });
pub(super) const EARLY_PCSCF_R14: Values =
    syntax!("host name or IPv4 address", EARLY_PCSCFS, |text| {
        early_pcscf(text, sip_host_name)
    });
pub(super) const ADDRESS_R8: Values =
    syntax!("host name or IP address", ADDRESSES, |text| address(
        text, domain
    ));
pub(super) const ADDRESS_R14: Values =
    syntax!("host name or IP address", ADDRESSES, |text| address(
        text,
        sip_host_name
    ));
pub(super) const DOMAIN: Values = syntax!(
    "domain name",
    ["ims.example.com", "ims.mnc001.mcc001.3gppnetwork.org"],
    domain
);
pub(super) const PRIVATE_IDENTITY: Values = syntax!(
    "private user identity",
    ["001010123456789@ims.example.com", "user@example.com"],
    private_identity
);
pub(super) const PUBLIC_IDENTITY: Values = syntax!(
    "SIP or tel URI",
    [
        "sip:user@example.com",
        "tel:+15555550100",
        "sip:+15555550100@example.com;user=phone"
    ],
    public_identity
);
pub(super) const ICSI: Values = syntax!(
    "ICSI",
    [
        "urn:urn-7:3gpp-service.ims.icsi.mmtel",
        "urn:example:chat",
        "urn:example:game"
    ],
    urn
);
pub(super) const MEDIA_TYPE: Values =
    syntax!("SDP media type", ["audio", "video", "text"], media_type);
pub(super) const PHONE_CONTEXT: Values =
    syntax!("phone context", ["example.com", "+1555"], phone_context);

#[derive(Clone, Copy, PartialEq)]
pub(super) enum AddressKind {
    Fqdn,
    Ipv4,
    Ipv6,
}

impl AddressKind {
    /// Whatever is no IP address counts as a name, valid or not.
    pub(super) fn of(text: &str) -> Self {
        if text.parse::<Ipv4Addr>().is_ok() {
            Self::Ipv4
        } else if text.parse::<Ipv6Addr>().is_ok() {
            Self::Ipv6
        } else {
            Self::Fqdn
        }
    }

    /// As AddressType spells it.
    pub(super) fn name(self) -> &'static str {
        match self {
            Self::Fqdn => "FQDN",
            Self::Ipv4 => "IPv4",
            Self::Ipv6 => "IPv6",
        }
    }
}

fn bad(text: &str, fault: &str) -> Problem {
    Problem::new(Code::BadValue, format!("{} {fault}", quoted(text)))
}

fn require(holds: bool, text: &str, fault: &str) -> Checked {
    if holds { Ok(()) } else { Err(bad(text, fault)) }
}

fn made_of(text: &str, marks: &str) -> bool {
    !text.is_empty()
        && text
            .chars()
            .all(|c| c.is_ascii_alphanumeric() || marks.contains(c))
}

fn is_number(text: &str) -> bool {
    !text.is_empty() && text.bytes().all(|byte| byte.is_ascii_digit())
}

fn last_label(name: &str) -> &str {
    name.rsplit('.').next().unwrap_or(name)
}

/// RFC 1123 2.1, which Release 8 cites for host names and TS 23.003 13.2 for the home domain.
fn domain(text: &str) -> Checked {
    // The 255 octets of RFC 1035 include the root's.
    check_domain_name(text, 254)?;
    require(
        !is_number(last_label(text)),
        text,
        "is not a domain name: its last label is a number",
    )
}

/// RFC 3261 25.1, which Release 14 cites.
fn sip_host_name(text: &str) -> Checked {
    let name = text.strip_suffix('.').unwrap_or(text);
    domain(name)?;
    let starts_with_letter = last_label(name).starts_with(|c: char| c.is_ascii_alphabetic());
    require(
        starts_with_letter,
        text,
        "is not a host name: its last label has to start with a letter",
    )
}

fn is_bracketed_ipv6(text: &str) -> bool {
    let inner = text
        .strip_prefix('[')
        .and_then(|rest| rest.strip_suffix(']'));
    inner.is_some_and(|inner| AddressKind::of(inner) == AddressKind::Ipv6)
}

fn without_port(text: &str) -> &str {
    text.rsplit_once(':')
        .filter(|(_, port)| is_number(port))
        .map_or(text, |(host, _)| host)
}

fn address(text: &str, host_name: fn(&str) -> Checked) -> Checked {
    if AddressKind::of(text) != AddressKind::Fqdn {
        return Ok(());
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

fn early_pcscf(text: &str, host_name: fn(&str) -> Checked) -> Checked {
    let is_ipv6 = AddressKind::of(text) == AddressKind::Ipv6 || is_bracketed_ipv6(text);
    require(
        !is_ipv6,
        text,
        "is an IPv6 address; this leaf takes a host name or an IPv4 address",
    )?;
    address(text, host_name)
}

/// TS 23.003 13.3: a network access identifier with both of its parts.
fn private_identity(text: &str) -> Checked {
    match text.split_once('@') {
        Some((user, realm)) if is_user_name(user) && !realm.contains('@') => domain(realm),
        _ => Err(bad(text, "does not have the form username@realm")),
    }
}

/// TS 23.003 13.4.
fn public_identity(text: &str) -> Checked {
    let (scheme, rest) = text.split_once(':').unwrap_or_default();
    let check = match scheme.to_ascii_lowercase().as_str() {
        "sip" | "sips" => sip_uri,
        "tel" => tel_uri,
        _ => return Err(bad(text, "is not a sip:, sips: or tel: URI")),
    };
    // The example in 5.16 has this space.
    if rest
        .strip_prefix(' ')
        .is_some_and(|rest| is_uri_text(rest) && sip_uri(text, rest).is_ok())
    {
        return Err(bad(text, "has a space after its scheme").by(Reading::IMS_SIP_SPACE));
    }
    require(
        rest.is_empty() || is_uri_text(rest),
        text,
        "holds a character that a URI has to escape",
    )?;
    check(text, rest)
}

fn is_uri_text(text: &str) -> bool {
    made_of(text, "-_.!~*'()%;/?:@&=+$,[]#")
        && text.split('%').skip(1).all(starts_with_two_hex_digits)
}

/// RFC 3261 19.1.1. `rest` follows the scheme of `uri`.
fn sip_uri(uri: &str, rest: &str) -> Checked {
    let (user, place) = rest
        .split_once('@')
        .map_or((None, rest), |(user, place)| (Some(user), place));
    require(user != Some(""), uri, "has nothing before its @")?;
    let host = without_port(place.split([';', '?']).next().unwrap_or(place));
    require(!host.is_empty(), uri, "has no host")?;
    if AddressKind::of(host) == AddressKind::Ipv4 || is_bracketed_ipv6(host) {
        return Ok(());
    }
    sip_host_name(host)
}

/// RFC 3966 3. `rest` follows the scheme of `uri`.
fn tel_uri(uri: &str, rest: &str) -> Checked {
    let mut parts = rest.split(';');
    let number = parts.next().unwrap_or(rest);
    if number.starts_with('+') {
        return require(
            is_global_number(number),
            uri,
            "does not hold a telephone number",
        );
    }
    let is_local_number = has_digits(number, |c| c.is_ascii_hexdigit() || matches!(c, '*' | '#'));
    require(is_local_number, uri, "does not hold a telephone number")?;
    match parts
        .filter_map(|part| part.split_once('='))
        .find(|(name, _)| name.eq_ignore_ascii_case("phone-context"))
    {
        Some((_, context)) => phone_context(context),
        None => Err(bad(uri, "is a local number without a phone-context")),
    }
}

/// At least one digit, and otherwise only visual separators.
fn has_digits(number: &str, is_digit: fn(char) -> bool) -> bool {
    number.contains(is_digit) && number.chars().all(|c| is_digit(c) || "-.()".contains(c))
}

fn is_global_number(text: &str) -> bool {
    text.strip_prefix('+')
        .is_some_and(|digits| has_digits(digits, |c| c.is_ascii_digit()))
}

/// RFC 3966 3, `descriptor`.
fn phone_context(text: &str) -> Checked {
    if text.starts_with('+') {
        require(
            is_global_number(text),
            text,
            "is not the start of a global number",
        )
    } else {
        sip_host_name(text)
    }
}

/// TS 24.229 7.2A.8.2: an ICSI is a URN.
fn urn(text: &str) -> Checked {
    let parts: Vec<_> = text.splitn(3, ':').collect();
    let is_urn = matches!(parts[..], [scheme, namespace, rest]
        if scheme.eq_ignore_ascii_case("urn") && made_of(namespace, "-") && is_uri_text(rest));
    require(
        is_urn,
        text,
        "is not a URN such as urn:urn-7:3gpp-service.ims.icsi.mmtel",
    )
}

/// RFC 4566 9, `token`.
fn media_type(text: &str) -> Checked {
    require(
        made_of(text, "!#$%&'*+-.^_`{|}~"),
        text,
        "is not one SDP media type, such as audio or video",
    )
}

fn is_user_name(user: &str) -> bool {
    !user.is_empty() && !user.contains(|c: char| c.is_whitespace() || c.is_control())
}

fn starts_with_two_hex_digits(after: &str) -> bool {
    after.bytes().take(2).filter(u8::is_ascii_hexdigit).count() == 2
}
