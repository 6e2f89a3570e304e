//! Whether a flow is the traffic that a flow distribution rule is for. Clauses are those of
//! V12.2.0 under ForFlowBased.

use std::net::IpAddr;
use std::ops::RangeInclusive;
use std::str::FromStr;

use compact_str::CompactString;

use super::Condition;
use crate::Reading;
use crate::andsf::name;
use crate::andsf::situation::Flow;
use crate::tree::Node;

/// The end of a flow that a leaf speaks of. The MO names them as on a packet to the UE (5.7.8).
#[derive(Debug, Clone, Copy)]
pub(crate) enum End {
    Remote,
    Local,
}

/// The first and last leaf of each range, by [`End`].
const ADDRESSES: [[&str; 2]; 2] = [
    [name::START_SOURCE_IP_ADDRESS, name::END_SOURCE_IP_ADDRESS],
    [name::START_DEST_IP_ADDRESS, name::END_DEST_IP_ADDRESS],
];
const PORTS: [[&str; 2]; 2] = [
    [name::START_SOURCE_PORT_NUMBER, name::END_SOURCE_PORT_NUMBER],
    [name::START_DEST_PORT_NUMBER, name::END_DEST_PORT_NUMBER],
];

/// One demand of a flow description.
#[derive(Debug, Clone)]
pub(crate) enum Component {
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
pub(crate) fn is_ignored(description: &Node) -> bool {
    ADDRESSES
        .iter()
        .chain(&PORTS)
        .any(|[first, last]| description.has(last) && !description.has(first))
        || (!description.has(name::ADDRESS_TYPE)
            && ADDRESSES.iter().any(|[first, _]| description.has(first)))
}

/// The components of an item of IPFlow, or of a rule under ForServiceBased, which has just an APN.
pub(crate) fn read_description(node: &Node) -> Vec<Component> {
    let applications = node.known_child(name::APP_ID).map(read_applications);
    let components = [
        applications,
        node.text(name::ADDRESS_TYPE)
            .map(|version| Component::Version {
                is_v4: version == "IPv4",
            }),
        read_range(node, ADDRESSES[End::Remote as usize])
            .map(|range| Component::Address(End::Remote, range)),
        read_range(node, ADDRESSES[End::Local as usize])
            .map(|range| Component::Address(End::Local, range)),
        node.get(name::PROTOCOL_TYPE).map(Component::Protocol),
        read_range(node, PORTS[End::Remote as usize])
            .map(|range| Component::Port(End::Remote, range)),
        read_range(node, PORTS[End::Local as usize])
            .map(|range| Component::Port(End::Local, range)),
        node.text(name::QOS)
            .and_then(|hex| u8::from_str_radix(hex, 16).ok())
            .map(Component::Dscp),
        node.get(name::DOMAIN_NAME).map(Component::Domain),
        node.get(name::APN).map(Component::Apn),
    ];
    components.into_iter().flatten().collect()
}

fn read_applications(list: &Node) -> Component {
    let mut pairs = Vec::new();
    for system in list.items() {
        let apps = system.items_of(name::OS_APPS);
        pairs.extend(
            apps.filter_map(|app| Some((system.get(name::OS_ID)?, app.get(name::OS_APP_ID)?))),
        );
    }
    Component::Applications(pairs)
}

fn read_range<T: FromStr + Copy>(
    node: &Node,
    [first, last]: [&str; 2],
) -> Option<RangeInclusive<T>> {
    node.get(first)
        .map(|first| first..=node.get(last).unwrap_or(first))
}

/// 5.7.5 and 5.7.6: all components of any one description. With no description all traffic matches.
pub(crate) fn any_matches(descriptions: &[Vec<Component>], flow: &Flow) -> Condition {
    if descriptions.is_empty() {
        return Condition::TRUE;
    }
    Condition::any(descriptions.iter().map(|components| {
        Condition::all(components.iter().map(|component| component.passes(flow)))
    }))
}

/// Our comparison of two names, which is a reading if a stricter or looser one differs.
fn by_name(ours: bool, other: bool) -> Condition {
    Condition::of(ours).by(Reading::FLOW_NAMES.when(ours != other))
}

/// TS 23.003 9.1: an APN without its operator identifier.
fn network_identifier(apn: &str) -> &str {
    let mut labels = apn.rsplitn(4, '.');
    let has_operator = labels
        .next()
        .is_some_and(|last| last.eq_ignore_ascii_case("gprs"));
    labels.nth(2).filter(|_| has_operator).unwrap_or(apn)
}

impl Component {
    pub(crate) fn passes(&self, flow: &Flow) -> Condition {
        self.compare(flow).unwrap_or(Condition::FALSE)
    }

    /// `None` when the flow lacks the member.
    fn compare(&self, flow: &Flow) -> Option<Condition> {
        Some(match self {
            Self::Applications(pairs) => {
                let (os, app) = (flow.os_id.as_ref()?, flow.app_id.as_ref()?);
                let of_this_os = pairs.iter().filter(|(id, _)| id.eq_ignore_ascii_case(os));
                Condition::any(
                    of_this_os.map(|(_, id)| by_name(id == app, id.eq_ignore_ascii_case(app))),
                )
            }
            Self::Version { is_v4 } => Condition::of(flow.any_address()?.is_ipv4() == *is_v4),
            Self::Address(end, range) => {
                Condition::of(range.contains(&flow.addresses[*end as usize]?))
            }
            Self::Protocol(number) => Condition::of(flow.protocol? == *number),
            Self::Port(end, range) => Condition::of(range.contains(&flow.ports[*end as usize]?)),
            Self::Dscp(value) => Condition::of(flow.dscp? == *value),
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
    pub(crate) fn sides(&self, flow: &Flow) -> (&'static str, String, Option<String>) {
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
        match self {
            Self::Applications(pairs) => {
                let wanted: Vec<_> = pairs.iter().map(|(os, app)| application(os, app)).collect();
                let found = flow
                    .os_id
                    .as_ref()
                    .zip(flow.app_id.as_ref())
                    .map(|(os, app)| application(os, app));
                (name::APP_ID, wanted.join(" or "), found)
            }
            Self::Version { is_v4 } => (
                name::ADDRESS_TYPE,
                version(*is_v4),
                flow.any_address().map(|address| version(address.is_ipv4())),
            ),
            &Self::Address(end, ref range) => (
                ADDRESSES[end as usize][0],
                span(range),
                shown(flow.addresses[end as usize]),
            ),
            Self::Protocol(number) => (
                name::PROTOCOL_TYPE,
                number.to_string(),
                shown(flow.protocol),
            ),
            &Self::Port(end, ref range) => (
                PORTS[end as usize][0],
                span(range),
                shown(flow.ports[end as usize]),
            ),
            Self::Dscp(value) => (name::QOS, value.to_string(), shown(flow.dscp)),
            Self::Domain(name) => (
                name::DOMAIN_NAME,
                quoted(name),
                flow.domain_name.as_deref().map(quoted),
            ),
            Self::Apn(apn) => (name::APN, quoted(apn), flow.apn.as_deref().map(quoted)),
        }
    }
}

fn version(is_v4: bool) -> String {
    if is_v4 { "IPv4" } else { "IPv6" }.to_owned()
}

fn quoted(text: &str) -> String {
    format!("{text:?}")
}

fn application(os: &str, app: &str) -> String {
    format!("{app:?} on {os}")
}
