//! The parameters that have a rule of their own.

use std::net::IpAddr;

use super::syntax::same_name;
use super::{Parameter, SYNTAX};
use crate::finding::quoted;
use crate::{Code, Finding, Reading};

pub(super) const NETWORK_PROVIDED: &str = "network-provided";
pub(super) const TIME_ZONE: &str = "local-time-zone";
/// How rule 3B spells the name of [`Carrier::UtranSai`].
pub(super) const SAI_OF_RULE_3B: &str = "utran-sai-id-3gpp";

/// A parameter that carries a location.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub(super) enum Carrier {
    UtranCell,
    WlanNode,
    Cgi,
    UtranSai,
    Ci3gpp2,
    Femto,
    Dsl,
    Ethernet,
    Fibre,
    Gstn,
    DvbNode,
}

/// In the order of the variants.
const CARRIERS: [(Carrier, &str); 11] = [
    (Carrier::UtranCell, "utran-cell-id-3gpp"),
    (Carrier::WlanNode, "i-wlan-node-id"),
    (Carrier::Cgi, "cgi-3gpp"),
    (Carrier::UtranSai, "utran-sai-3gpp"),
    (Carrier::Ci3gpp2, "ci-3gpp2"),
    (Carrier::Femto, "ci-3gpp2-femto"),
    (Carrier::Dsl, "dsl-location"),
    (Carrier::Ethernet, "eth-location"),
    (Carrier::Fibre, "fiber-location"),
    (Carrier::Gstn, "gstn-location"),
    (Carrier::DvbNode, "dvb-rcs2-node-id"),
];

impl Carrier {
    pub(super) const fn name(self) -> &'static str {
        CARRIERS[self as usize].1
    }
}

/// A parameter of table 7.2A.4.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub(super) enum Known {
    Location(Carrier),
    NetworkProvided,
    TimeZone,
}

impl Known {
    #[inline]
    pub(super) fn named(name: &str) -> Option<Self> {
        const OTHERS: [(Known, &str); 3] = [
            (Known::NetworkProvided, NETWORK_PROVIDED),
            (Known::TimeZone, TIME_ZONE),
            (Known::Location(Carrier::UtranSai), SAI_OF_RULE_3B),
        ];
        if let Some((carrier, _)) = CARRIERS.iter().find(|(_, known)| same_name(name, known)) {
            return Some(Self::Location(*carrier));
        }
        OTHERS
            .iter()
            .find(|(_, known)| same_name(name, known))
            .map(|(known, _)| *known)
    }

    /// This parameter's place in a set of parameters.
    pub(super) const fn bit(self) -> u16 {
        match self {
            Self::Location(carrier) => 1 << carrier as u16,
            Self::NetworkProvided => 1 << CARRIERS.len(),
            Self::TimeZone => 2 << CARRIERS.len(),
        }
    }
}

/// A parameter that only `pani-5g` knows. It is checked, and has no field.
pub(super) struct Further {
    name: &'static str,
    expected: &'static str,
    accepts: fn(&str) -> bool,
}

const FURTHER: &[Further] = &[
    Further {
        name: "operator-specific-GI",
        expected: "a value",
        accepts: |_| true,
    },
    Further {
        name: "daylight-saving-time",
        expected: "two decimal digits",
        accepts: |text| text.len() == 2 && is_decimal(text),
    },
    Further {
        name: "UE-local-IP-address",
        expected: "an IP address",
        accepts: is_address,
    },
    Further {
        name: "ePDG-IP-address",
        expected: "an IP address",
        accepts: is_address,
    },
    Further {
        name: "UDP-source-port",
        expected: "a port from 0 to 65535",
        accepts: is_port,
    },
    Further {
        name: "TCP-source-port",
        expected: "a port from 0 to 65535",
        accepts: is_port,
    },
];

impl Further {
    pub(super) fn named(name: &str) -> Option<&'static Self> {
        FURTHER.iter().find(|further| same_name(name, further.name))
    }

    pub(super) fn fault(&self, parameter: &Parameter<'_>) -> Option<Finding> {
        let found = match parameter.value.as_deref() {
            Some(value) if (self.accepts)(value) => return None,
            Some(value) => quoted(value),
            None => "none".into(),
        };
        let message = format!("{} takes {}; found {found}", self.name, self.expected);
        Some(
            Finding::error(Code::BadValue, SYNTAX, message)
                .at(parameter.value_span)
                .by(Reading::PANI_5G_PRACTICE),
        )
    }
}

pub(super) fn is_decimal(text: &str) -> bool {
    text.bytes().all(|byte| byte.is_ascii_digit())
}

fn is_port(text: &str) -> bool {
    is_decimal(text) && text.parse::<u16>().is_ok()
}

pub(super) fn is_address(text: &str) -> bool {
    match text
        .strip_prefix('[')
        .and_then(|rest| rest.strip_suffix(']'))
    {
        Some(inner) => matches!(inner.parse(), Ok(IpAddr::V6(_))),
        None => text.parse::<IpAddr>().is_ok(),
    }
}
