//! The parameters that have a rule of their own.

use std::net::IpAddr;

use super::Rules;
use super::syntax::same_name;
use crate::Spec;

pub(super) const NETWORK_PROVIDED: &str = "network-provided";
pub(super) const TIME_ZONE: &str = "local-time-zone";
/// How rule 3B spells the name of [`Carrier::UtranSai`] in `pani-base`.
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
    pub(super) fn named(rules: Rules, name: &str) -> Option<Self> {
        Self::in_any_release(name).filter(|known| match known {
            // Table 7.2.15-1.
            _ if rules.is_cellular => matches!(
                known,
                Self::Location(
                    Carrier::Cgi | Carrier::UtranCell | Carrier::Ci3gpp2 | Carrier::Femto
                )
            ),
            Self::Location(Carrier::UtranSai) => {
                name.len() != SAI_OF_RULE_3B.len() || !rules.has(Spec::Pani5g)
            }
            _ => true,
        })
    }

    #[inline]
    pub(super) fn in_any_release(name: &str) -> Option<Self> {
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

pub(super) fn is_decimal(text: &str) -> bool {
    text.bytes().all(|byte| byte.is_ascii_digit())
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
