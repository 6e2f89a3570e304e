//! Flow descriptions: TS 24.312 V12.2.0 5.7.5 to 5.7.17B and 5.7.27.

use std::net::IpAddr;

use moconform::Value;

use crate::tree::{items, text};

fn address(value: &Value) -> Option<IpAddr> {
    text(value).parse().ok()
}

/// A range without an end is its start alone. The UE ignores a description with an end and no
/// start.
fn is_in_range<T: PartialOrd>(
    description: &Value,
    range: &str,
    actual: &Value,
    read: fn(&Value) -> Option<T>,
) -> bool {
    let [start, end] = ["Start", "End"].map(|side| &description[format!("{side}{range}")]);
    match (read(start), read(if end.is_null() { start } else { end })) {
        (Some(start), Some(end)) => {
            read(actual).is_some_and(|actual| (start..=end).contains(&actual))
        }
        _ => start.is_null() && end.is_null(),
    }
}

/// The operator identifier (TS 23.003 9.1.2) is stripped.
pub(super) fn has_apn(holder: &Value, flow: &Value) -> bool {
    let network = |apn: &Value| {
        let apn = text(apn).to_lowercase();
        apn.strip_suffix(".gprs")
            .and_then(|rest| rest.rsplitn(3, '.').nth(2))
            .unwrap_or(&apn)
            .to_owned()
    };
    holder["APN"].is_null() || network(&holder["APN"]) == network(&flow["apn"])
}

fn describes(description: &Value, flow: &Value) -> bool {
    let same = |one: &Value, other: &Value| text(one).eq_ignore_ascii_case(text(other));
    let holds = |leaf: &str, test: &dyn Fn(&Value) -> bool| description.get(leaf).is_none_or(test);
    let has_address = ["StartSourceIPaddress", "StartDestIPaddress"]
        .iter()
        .any(|leaf| description.get(leaf).is_some());
    let any_address = address(&flow["remote_address"]).or(address(&flow["local_address"]));
    let sent_by = |system: &Value| {
        same(&system["OSId"], &flow["os_id"])
            && items(&system["OSApps"])
                .iter()
                .any(|app| same(&app["OSAppId"], &flow["app_id"]))
    };
    (!has_address || description.get("AddressType").is_some())
        && holds("AddressType", &|version| {
            any_address.is_some_and(|ip| ip.is_ipv4() == (version == "IPv4"))
        })
        && is_in_range(
            description,
            "SourceIPaddress",
            &flow["remote_address"],
            address,
        )
        && is_in_range(
            description,
            "DestIPaddress",
            &flow["local_address"],
            address,
        )
        && is_in_range(
            description,
            "SourcePortNumber",
            &flow["remote_port"],
            Value::as_u64,
        )
        && is_in_range(
            description,
            "DestPortNumber",
            &flow["local_port"],
            Value::as_u64,
        )
        && holds("ProtocolType", &|protocol| *protocol == flow["protocol"])
        && holds("QoS", &|qos| {
            u64::from_str_radix(text(qos), 16).ok() == flow["dscp"].as_u64()
        })
        && holds("DomainName", &|name| same(name, &flow["domain_name"]))
        && holds("App-ID", &|systems| items(systems).iter().any(sent_by))
        && has_apn(description, flow)
}

pub(super) fn carries(rule: &Value, flow: &Value) -> bool {
    let descriptions = items(&rule["IPFlow"]);
    descriptions.is_empty()
        || descriptions
            .iter()
            .any(|description| describes(description, flow))
}
