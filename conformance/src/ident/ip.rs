//! The spellings of an IP address that some texts allow and others do not.

use std::net::IpAddr;

use crate::Reading;

/// The reading on which `text` is refused, if it is an address but for its spelling: leading zeros
/// in a dotted number, a zone, or the prefix length of one host.
pub(crate) fn reading_on_address(text: &str) -> Option<Reading> {
    let bare = match text.split_once(['%', '/']) {
        Some((address, "32" | "128")) => address,
        Some((address, _)) if address.contains(':') && text.contains('%') => address,
        _ => text,
    };
    let is_address = without_leading_zeros(bare).parse::<IpAddr>().is_ok();
    is_address.then_some(Reading::IP_ADDRESS_SPELLING)
}

/// `address` with the numbers of a dotted part at its end in their shortest form.
pub(crate) fn without_leading_zeros(address: &str) -> String {
    let (groups, tail) = address.split_at(address.rfind(':').map_or(0, |at| at + 1));
    if !fits_sip_ipv4(tail) {
        return address.into();
    }
    let numbers: Vec<_> = tail
        .split('.')
        .map(|number| match number.trim_start_matches('0') {
            "" => "0",
            digits => digits,
        })
        .collect();
    format!("{groups}{}", numbers.join("."))
}

/// `IPv4address` of RFC 3261 25.1, which does not bound the numbers.
pub(crate) fn fits_sip_ipv4(address: &str) -> bool {
    address.split('.').count() == 4 && address.split('.').all(is_ipv4_number)
}

/// `IPv6address` of RFC 3261 25.1, which does not count the groups.
pub(crate) fn fits_sip_ipv6(address: &str) -> bool {
    let groups = match address.rsplit_once(':') {
        Some((groups, tail)) if fits_sip_ipv4(tail) => groups,
        _ => address,
    };
    match groups.split_once("::") {
        Some((left, right)) => [left, right]
            .iter()
            .all(|side| side.is_empty() || is_group_sequence(side)),
        None => is_group_sequence(groups),
    }
}

fn is_ipv4_number(text: &str) -> bool {
    (1..=3).contains(&text.len()) && text.bytes().all(|byte| byte.is_ascii_digit())
}

fn is_group_sequence(text: &str) -> bool {
    text.split(':').all(|group| {
        (1..=4).contains(&group.len()) && group.bytes().all(|byte| byte.is_ascii_hexdigit())
    })
}
