//! The rules between leaves. Clauses are those of V9.0.0, then V12.2.0.

use std::net::IpAddr;

use super::syntax;
use crate::andsf::name;
use crate::finding::Problem;
use crate::table::Siblings;
use crate::{Code, Reading};

fn conflict(message: impl Into<String>) -> Problem {
    Problem::new(Code::LeafConflict, message)
}

/// 5.10 and 5.10A; 5.4.7 and 5.4.8.
pub(super) fn access_ids(access: &mut Siblings<'_>) {
    let technology = access.node.get::<u8>(name::ACCESS_TECHNOLOGY);
    match (
        technology,
        access.node.text(name::ACCESS_ID).map(syntax::ssid),
    ) {
        (Some(1), Some(_)) => {
            let problem =
                conflict("only WLAN (3) and WiMAX (4) have an AccessId; this access is 3GPP (1)");
            access.refuse(name::ACCESS_ID, problem.by(Reading::ACCESS_ID_3GPP));
        }
        (Some(3), Some(Err(problem))) => access.refuse(name::ACCESS_ID, problem),
        _ => {}
    }
    if matches!(technology, Some(1 | 4)) && access.has(name::SECONDARY_ACCESS_ID) {
        access.refuse(
            name::SECONDARY_ACCESS_ID,
            conflict("only WLAN (3) has a SecondaryAccessId"),
        );
    } else {
        secondary_id_needs_id(access);
    }
}

/// 5.10A; 5.4.8 and 5.7.57.
pub(super) fn secondary_id_needs_id(access: &mut Siblings<'_>) {
    if access.has(name::SECONDARY_ACCESS_ID) && access.lacks(name::ACCESS_ID) {
        access.refuse(
            name::SECONDARY_ACCESS_ID,
            conflict("a SecondaryAccessId needs the AccessId of its WLAN beside it"),
        );
    }
}

/// 5.19 and 5.59; 5.4.19 and 5.5.13.
pub(super) fn one_x_or_hrpd(location: &mut Siblings<'_>) {
    if location.lacks(name::ONE_X) && location.lacks(name::HRPD) {
        location.refuse_all(Problem::new(
            Code::MissingNode,
            "3GPP2_Location needs 1x, HRPD or both",
        ));
    }
}

/// Canonical dates sort as text.
fn dates(window: &Siblings<'_>) -> Option<(String, String)> {
    Some((
        window.node.get(name::DATE_START)?,
        window.node.get(name::DATE_STOP)?,
    ))
}

/// 5.43, which V12.2.0 drops.
pub(super) fn date_stop_later(window: &mut Siblings<'_>) {
    if let Some((start, stop)) = dates(window).filter(|(start, stop)| stop <= start) {
        window.refuse(
            name::DATE_STOP,
            conflict(format!(
                "DateStop {stop} has to be later than DateStart {start}"
            )),
        );
    }
}

/// Table 5.4.47.1: a time without its counterpart needs the date that it falls on.
pub(super) fn time_combination(window: &mut Siblings<'_>) {
    for (time, other, date) in [
        (name::TIME_START, name::TIME_STOP, name::DATE_START),
        (name::TIME_STOP, name::TIME_START, name::DATE_STOP),
    ] {
        if window.has(time) && window.lacks(other) && window.lacks(date) {
            window.refuse_all(conflict(format!(
                "{time} needs {other} or {date} beside it"
            )));
        }
    }
    if let Some((start, stop)) = dates(window).filter(|(start, stop)| stop < start) {
        let problem = conflict(format!(
            "DateStop {stop} is before DateStart {start}, so this entry never holds"
        ));
        window.warn(name::DATE_STOP, problem.by(Reading::DATE_ORDER));
    }
}

fn end_needs_start(flow: &mut Siblings<'_>, start: &str, end: &str) {
    if flow.has(end) && flow.lacks(start) {
        flow.refuse(end, conflict(format!("{end} needs {start} beside it")));
    }
}

/// 5.7.7 to 5.7.11, and 5.7.38 to 5.7.42.
pub(super) fn address_ranges(flow: &mut Siblings<'_>) {
    let ranges = [
        [name::START_SOURCE_IP_ADDRESS, name::END_SOURCE_IP_ADDRESS],
        [name::START_DEST_IP_ADDRESS, name::END_DEST_IP_ADDRESS],
    ];
    if let Some([start, _]) = ranges
        .into_iter()
        .find(|[start, _]| flow.has(start) && flow.lacks(name::ADDRESS_TYPE))
    {
        flow.refuse(
            name::ADDRESS_TYPE,
            Problem::new(
                Code::MissingNode,
                format!("{start} needs AddressType beside it"),
            ),
        );
    }
    for [start, end] in ranges {
        end_needs_start(flow, start, end);
        for name in [start, end] {
            if let (Some(address), Some(version)) = (
                flow.node.get::<IpAddr>(name),
                flow.node.text(name::ADDRESS_TYPE),
            ) && address.is_ipv4() != (version == "IPv4")
            {
                flow.refuse(
                    name,
                    conflict(format!(
                        "{address} is not an address of the AddressType {version}"
                    )),
                );
            }
        }
        if let (Some(first), Some(last)) = (flow.node.get(start), flow.node.get(end))
            && !is_prefix(first, last)
        {
            flow.refuse(
                end,
                conflict(format!(
                    "the range {first} to {last} cannot be written as one prefix"
                )),
            );
        }
    }
}

fn is_prefix(first: IpAddr, last: IpAddr) -> bool {
    let [first, last] = [first, last].map(|address| match address {
        IpAddr::V4(v4) => u128::from(v4.to_bits()),
        IpAddr::V6(v6) => v6.to_bits(),
    });
    let host_bits = first ^ last;
    first & host_bits == 0 && host_bits.count_ones() == host_bits.trailing_ones()
}

/// 5.7.13 to 5.7.16, and 5.7.44 to 5.7.47.
pub(super) fn port_ranges(flow: &mut Siblings<'_>) {
    for [start, end] in [
        [name::START_SOURCE_PORT_NUMBER, name::END_SOURCE_PORT_NUMBER],
        [name::START_DEST_PORT_NUMBER, name::END_DEST_PORT_NUMBER],
    ] {
        end_needs_start(flow, start, end);
        if let (Some(first), Some(last)) = (flow.node.get::<u16>(start), flow.node.get::<u16>(end))
            && last < first
        {
            flow.refuse(
                end,
                conflict(format!("the last port {last} is below the first, {first}"))
                    .by(Reading::PORT_ORDER),
            );
        }
    }
}
