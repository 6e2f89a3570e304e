//! The traffic that a flow distribution rule is for. Clauses are those of V12.2.0 under ForFlowBased.

use std::net::IpAddr;
use std::ops::RangeInclusive;
use std::str::FromStr;

use compact_str::CompactString;

use super::fault::known_child;
use super::flow::Flow;
use super::truth::{Doubts, Truth};
use crate::tree::Node;

/// The end of a flow that a leaf speaks of. The MO names them as on a packet to the UE (5.7.8).
#[derive(Debug, Clone, Copy)]
pub(super) enum End {
    Remote,
    Local,
}

/// The first and last leaf of each range, by [`End`].
const ADDRESSES: [[&str; 2]; 2] = [
    ["StartSourceIPaddress", "EndSourceIPaddress"],
    ["StartDestIPaddress", "EndDestIPaddress"],
];
const PORTS: [[&str; 2]; 2] = [
    ["StartSourcePortNumber", "EndSourcePortNumber"],
    ["StartDestPortNumber", "EndDestPortNumber"],
];

/// One demand of a flow description.
#[derive(Debug, Clone)]
pub(super) enum Test {
    /// Pairs of OSId and OSAppId.
    Applications(Vec<(CompactString, CompactString)>),
    Version {
        is_v4: bool,
    },
    Address(End, RangeInclusive<IpAddr>),
    Protocol(u8),
    Port(End, RangeInclusive<u16>),
    Dscp(u8),
    Domain(CompactString),
    Apn(CompactString),
}

/// 5.7.8 to 5.7.16: the UE ignores a description with half a range, or an address without its type.
pub(super) fn is_ignored(description: &Node) -> bool {
    let has = |name: &str| description.child(name).is_some();
    ADDRESSES
        .iter()
        .chain(&PORTS)
        .any(|[first, last]| has(last) && !has(first))
        || (!has("AddressType") && ADDRESSES.iter().any(|[first, _]| has(first)))
}

/// The tests of an item of IPFlow, or of a rule under ForServiceBased, which has just an APN.
pub(super) fn read_description(node: &Node) -> Vec<Test> {
    fn range<T: FromStr + Copy>(
        node: &Node,
        [first, last]: [&str; 2],
    ) -> Option<RangeInclusive<T>> {
        node.get(first)
            .map(|first| first..=node.get(last).unwrap_or(first))
    }
    let applications = known_child(node, "App-ID").map(|list| {
        let pairs = list.items().flat_map(|system| {
            system
                .items_of("OSApps")
                .filter_map(|app| Some((system.get("OSId")?, app.get("OSAppId")?)))
        });
        Test::Applications(pairs.collect())
    });
    let address =
        |end: End| range(node, ADDRESSES[end as usize]).map(|range| Test::Address(end, range));
    let port = |end: End| range(node, PORTS[end as usize]).map(|range| Test::Port(end, range));
    let tests = [
        applications,
        node.text("AddressType").map(|version| Test::Version {
            is_v4: version == "IPv4",
        }),
        address(End::Remote),
        address(End::Local),
        node.get("ProtocolType").map(Test::Protocol),
        port(End::Remote),
        port(End::Local),
        node.text("QoS")
            .and_then(|hex| u8::from_str_radix(hex, 16).ok())
            .map(Test::Dscp),
        node.get("DomainName").map(Test::Domain),
        node.get("APN").map(Test::Apn),
    ];
    tests.into_iter().flatten().collect()
}

/// 5.7.5 and 5.7.6: all tests of any one description. With no description all traffic matches.
pub(super) fn any_matches(descriptions: &[Vec<Test>], flow: &Flow) -> Truth {
    if descriptions.is_empty() {
        return Truth::TRUE;
    }
    Truth::any(
        descriptions
            .iter()
            .map(|tests| Truth::all(tests.iter().map(|test| test.passes(flow)))),
    )
}

/// Our comparison of two names, which is a reading if a stricter or looser one differs.
fn by_name(ours: bool, other: bool) -> Truth {
    Truth::of(ours).by(Doubts::FLOW_NAMES.when(ours != other))
}

/// TS 23.003 9.1: an APN without its operator identifier.
fn network_identifier(apn: &str) -> &str {
    let mut labels = apn.rsplitn(4, '.');
    let has_operator = labels
        .next()
        .is_some_and(|last| last.eq_ignore_ascii_case("gprs"));
    labels.nth(2).filter(|_| has_operator).unwrap_or(apn)
}

impl Test {
    pub(super) fn passes(&self, flow: &Flow) -> Truth {
        self.compare(flow).unwrap_or(Truth::FALSE)
    }

    /// `None` when the flow lacks the member.
    fn compare(&self, flow: &Flow) -> Option<Truth> {
        Some(match self {
            Self::Applications(pairs) => {
                let (os, app) = (flow.os_id.as_ref()?, flow.app_id.as_ref()?);
                let of_this_os = pairs.iter().filter(|(id, _)| id.eq_ignore_ascii_case(os));
                Truth::any(
                    of_this_os.map(|(_, id)| by_name(id == app, id.eq_ignore_ascii_case(app))),
                )
            }
            Self::Version { is_v4 } => Truth::of(flow.any_address()?.is_ipv4() == *is_v4),
            Self::Address(end, range) => Truth::of(range.contains(&flow.addresses[*end as usize]?)),
            Self::Protocol(number) => Truth::of(flow.protocol? == *number),
            Self::Port(end, range) => Truth::of(range.contains(&flow.ports[*end as usize]?)),
            Self::Dscp(value) => Truth::of(flow.dscp? == *value),
            Self::Domain(name) => {
                let found = flow.domain_name.as_ref()?;
                let same = name
                    .trim_end_matches('.')
                    .eq_ignore_ascii_case(found.trim_end_matches('.'));
                by_name(same, name.eq_ignore_ascii_case(found))
            }
            Self::Apn(apn) => {
                let found = flow.apn.as_ref()?;
                let same_network =
                    network_identifier(apn).eq_ignore_ascii_case(network_identifier(found));
                by_name(apn.eq_ignore_ascii_case(found), same_network)
            }
        })
    }

    /// The leaf's name, what it asks for, and what the flow has.
    pub(super) fn sides(&self, flow: &Flow) -> (&'static str, String, Option<String>) {
        fn span<T: PartialEq + std::fmt::Display>(range: &RangeInclusive<T>) -> String {
            let (first, last) = (range.start(), range.end());
            if first == last {
                first.to_string()
            } else {
                format!("{first} to {last}")
            }
        }
        fn shown(value: Option<impl ToString>) -> Option<String> {
            value.map(|value| value.to_string())
        }
        let version = |is_v4| if is_v4 { "IPv4" } else { "IPv6" }.to_owned();
        let quoted = |text: &str| format!("{text:?}");
        match self {
            Self::Applications(pairs) => {
                let pair = |os: &str, app: &str| format!("{app:?} on {os}");
                let wanted: Vec<_> = pairs.iter().map(|(os, app)| pair(os, app)).collect();
                let found = flow
                    .os_id
                    .as_ref()
                    .zip(flow.app_id.as_ref())
                    .map(|(os, app)| pair(os, app));
                ("App-ID", wanted.join(" or "), found)
            }
            Self::Version { is_v4 } => (
                "AddressType",
                version(*is_v4),
                flow.any_address().map(|address| version(address.is_ipv4())),
            ),
            &Self::Address(end, ref range) => (
                ADDRESSES[end as usize][0],
                span(range),
                shown(flow.addresses[end as usize]),
            ),
            Self::Protocol(number) => ("ProtocolType", number.to_string(), shown(flow.protocol)),
            &Self::Port(end, ref range) => (
                PORTS[end as usize][0],
                span(range),
                shown(flow.ports[end as usize]),
            ),
            Self::Dscp(value) => ("QoS", value.to_string(), shown(flow.dscp)),
            Self::Domain(name) => (
                "DomainName",
                quoted(name),
                flow.domain_name.as_deref().map(quoted),
            ),
            Self::Apn(apn) => ("APN", quoted(apn), flow.apn.as_deref().map(quoted)),
        }
    }
}
