//! Flow descriptions, and flows in and just outside them.

use std::net::{IpAddr, Ipv4Addr, Ipv6Addr};

use arbitrary::Unstructured;
use moconform_reference::andsf::name as andsf;
use serde_json::{Value, json};

use super::basics::{Draw, remove};

/// The member of a flow, and the leaves that bound it.
type Range = (&'static str, [&'static str; 2]);

const ADDRESSES: [Range; 2] = [
    (
        "remote_address",
        [andsf::START_SOURCE_IP_ADDRESS, andsf::END_SOURCE_IP_ADDRESS],
    ),
    (
        "local_address",
        [andsf::START_DEST_IP_ADDRESS, andsf::END_DEST_IP_ADDRESS],
    ),
];
const PORTS: [Range; 2] = [
    (
        "remote_port",
        [
            andsf::START_SOURCE_PORT_NUMBER,
            andsf::END_SOURCE_PORT_NUMBER,
        ],
    ),
    (
        "local_port",
        [andsf::START_DEST_PORT_NUMBER, andsf::END_DEST_PORT_NUMBER],
    ),
];

/// Host `number` of 192.0.2.0/24 or of 2001:db8::/32.
fn address(is_v6: bool, number: i64) -> String {
    if is_v6 {
        Ipv6Addr::from_bits(0x2001_0db8 << 96 | number as u128).to_string()
    } else {
        Ipv4Addr::new(192, 0, 2, number as u8).to_string()
    }
}

/// Makes each range of an IPFlow item a valid one.
pub(super) fn reconcile(u: &mut Unstructured<'_>, description: &mut Value) {
    let is_v6 = u.chance(40);
    for (is_address, (_, bounds)) in ADDRESSES
        .map(|range| (true, range))
        .into_iter()
        .chain(PORTS.map(|range| (false, range)))
    {
        if bounds.iter().all(|leaf| description.get(leaf).is_none()) {
            continue;
        }
        let [start, end] = bounds;
        if is_address {
            let bits = if is_v6 { 40 } else { 8 };
            let (host, mask) = (u.field(bits), (1 << u.number(1..=bits.into())) - 1);
            description[andsf::ADDRESS_TYPE] = if is_v6 { "IPv6" } else { "IPv4" }.into();
            description[start] = address(is_v6, host & !mask).into();
            description[end] = address(is_v6, host | mask).into();
        } else {
            let first = u.edgy(1..=65_535);
            (description[start], description[end]) = (first.into(), u.edgy(first..=65_535).into());
        }
        if u.chance(30) {
            remove(description, &[end]);
        }
    }
}

/// A bound of `description`, and a step from it: none, inward or outward.
fn edge<'v>(
    u: &mut Unstructured<'_>,
    description: &'v Value,
    bounds: [&str; 2],
) -> (&'v Value, i8) {
    let bound = description
        .get(u.pick(&bounds))
        .unwrap_or(&description[bounds[0]]);
    (bound, u.pick(&[0, 0, 0, 1, -1]))
}

/// A flow near the traffic of a flow distribution rule.
pub(super) fn flow(u: &mut Unstructured<'_>, rule: &Value) -> Value {
    let description = u.item(&rule[andsf::IP_FLOW]);
    let is_v6 = (description[andsf::ADDRESS_TYPE] == "IPv6") != u.chance(8);
    let mut flow = json!({});
    for (member, bounds) in ADDRESSES {
        let (bound, step) = edge(u, description, bounds);
        flow[member] = match bound.as_str().and_then(|text| text.parse().ok()) {
            Some(IpAddr::V4(v4)) if !is_v6 => {
                address(false, i64::from(v4.octets()[3].saturating_add_signed(step)))
            }
            Some(IpAddr::V6(v6)) if is_v6 => {
                address(true, (v6.to_bits() as i64 + i64::from(step)).max(0))
            }
            _ => address(is_v6, u.field(8)),
        }
        .into();
    }
    for (member, bounds) in PORTS {
        let (bound, step) = edge(u, description, bounds);
        flow[member] = bound
            .as_i64()
            .map_or(443, |port| (port + i64::from(step)).clamp(1, 65_535))
            .into();
    }
    let system = u.item(&description[andsf::APP_ID]);
    let dscp = description
        .get(andsf::QOS)
        .map(|hex| json!(super::basics::hex_value(hex) as u8));
    for (member, wanted, other) in [
        ("protocol", description.get(andsf::PROTOCOL_TYPE), json!(6)),
        ("dscp", dscp.as_ref(), json!(46)),
        (
            "domain_name",
            description.get(andsf::DOMAIN_NAME),
            json!("example.net"),
        ),
        (
            "apn",
            rule.get(andsf::APN).or(description.get(andsf::APN)),
            json!("internet"),
        ),
        (
            "os_id",
            system.get(andsf::OS_ID),
            json!("00000000-0000-4000-8000-000000000002"),
        ),
        (
            "app_id",
            u.item(&system[andsf::OS_APPS]).get(andsf::OS_APP_ID),
            json!("com.example.mail"),
        ),
    ] {
        match wanted {
            Some(wanted) if !u.chance(15) => flow[member] = wanted.clone(),
            _ if u.chance(60) => flow[member] = other,
            _ => {}
        }
    }
    flow
}
