//! The parameters that later releases add beside the location. Each holds one field.

use std::borrow::Cow;
use std::net::IpAddr;

use super::parameter::is_decimal;
use super::syntax::{Form, same_name};
use super::{Field, Parameter, Remarks, Rules, Value};
use crate::finding::quoted;
use crate::ident::{fits_sip_ipv4, fits_sip_ipv6, without_leading_zeros};
use crate::{Clause, Code, Feature, Finding, Reading, Spec};

/// How a value is written.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Shape {
    /// `"00"`, `"01"` or `"02"`, with the quotes.
    Hours,
    /// `0` or `1`.
    Bit,
    /// `1*DIGIT`, for a port.
    Port,
    /// `1*9DIGIT`.
    Seconds,
    /// An IPv4 address or an IPv6 reference, in quotes.
    Address,
    /// A token or a quoted string.
    Text,
}

/// Who may insert it (7.2A.4.2).
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Senders {
    Any,
    Network,
    Proxy,
}

pub(super) struct Detail {
    pub(super) name: &'static str,
    pub(super) field: Field,
    pub(super) shape: Shape,
    pub(super) clause: Clause,
    pub(super) senders: Senders,
    /// What a product needs to code it.
    pub(super) features: &'static [Feature],
    /// The first release that checks it. It gives a field only from Release 18.
    since: Spec,
    /// The accesses that its rule names. None stands for all.
    accesses: &'static [&'static str],
}

const fn detail(name: &'static str, field: Field, shape: Shape, rule: &'static str) -> Detail {
    Detail {
        name,
        field,
        shape,
        clause: Spec::PaniR18.clause(rule),
        senders: Senders::Any,
        features: &[],
        since: Spec::Pani5g,
        accesses: &[],
    }
}

/// Rule 21.
const fn of_tunnel(name: &'static str, field: Field, shape: Shape) -> Detail {
    Detail {
        features: &[Feature::NetworkProvided, Feature::UntrustedWlan],
        accesses: &["untrusted-non-3GPP-VIRTUAL-EPC", "3GPP-WLAN"],
        ..detail(name, field, shape, "7.2A.4.3 rule 21")
    }
}

static OF_ACCESS: [Detail; 7] = [
    Detail {
        senders: Senders::Network,
        features: &[Feature::NetworkProvided, Feature::DaylightSavingTime],
        ..detail(
            "daylight-saving-time",
            Field::DaylightSavingHours,
            Shape::Hours,
            "7.2A.4.3 rule 18",
        )
    },
    Detail {
        senders: Senders::Proxy,
        features: &[Feature::NetworkProvided, Feature::EpsFallback],
        since: Spec::PaniR18,
        accesses: &["3GPP-E-UTRAN-FDD", "3GPP-E-UTRAN-TDD", "3GPP-E-UTRAN"],
        ..detail("eps-fallback", Field::EpsFallback, Shape::Bit, "7.2A.4.2")
    },
    Detail {
        features: &[Feature::NetworkProvided, Feature::OperatorSpecificGi],
        ..detail(
            "operator-specific-GI",
            Field::OperatorSpecificGi,
            Shape::Text,
            "7.2A.4.3 rule 20",
        )
    },
    of_tunnel(
        "UE-local-IP-address",
        Field::UeLocalIpAddress,
        Shape::Address,
    ),
    of_tunnel("UDP-source-port", Field::UdpSourcePort, Shape::Port),
    of_tunnel("TCP-source-port", Field::TcpSourcePort, Shape::Port),
    of_tunnel("ePDG-IP-address", Field::EpdgIpAddress, Shape::Address),
];

static OF_CELL: [Detail; 1] = [Detail {
    features: &[Feature::CellInfoAge],
    ..detail(
        "cell-info-age",
        Field::CellInfoAge,
        Shape::Seconds,
        "7.2.15.7",
    )
}];

impl Rules {
    /// The details that these rules check.
    fn checked_details(self) -> impl Iterator<Item = &'static Detail> {
        let all: &[_] = if self.is_cellular {
            &OF_CELL
        } else {
            &OF_ACCESS
        };
        all.iter().filter(move |detail| self.has(detail.since))
    }

    /// The details that give a field.
    pub(super) fn details(self) -> impl Iterator<Item = &'static Detail> {
        (self.checked_details()).filter(move |_| self.has(Spec::PaniR18))
    }

    /// Whether a value by these rules can hold `field`, in some access.
    pub fn has_field(self, field: Field) -> bool {
        match field {
            Field::UtcOffsetMinutes => !self.is_cellular,
            _ => field.is_of_identity() || self.details().any(|detail| detail.field == field),
        }
    }
}

impl Detail {
    pub(super) fn named(rules: Rules, name: &str) -> Option<&'static Self> {
        (rules.checked_details()).find(|detail| same_name(name, detail.name))
    }

    /// The reading on which it may stand in an entry for `access`, or of a UE, if it needs one.
    pub(super) fn reading_in(&self, access: &str, from_ue: bool) -> Option<Reading> {
        let is_named = self.accesses.is_empty() || self.accesses.contains(&access);
        let is_of_network = self.features.contains(&Feature::NetworkProvided);
        (!is_named || (from_ue && is_of_network)).then_some(Reading::PANI_PARAMETER_ELSEWHERE)
    }

    /// The field's value, or what is wrong with the parameter.
    pub(super) fn read<'a>(
        &self,
        parameter: &Parameter<'a>,
        remarks: &mut Remarks,
    ) -> Result<Value<'a>, Finding> {
        let text = parameter.value.as_deref().unwrap_or_default();
        let (digits, form) = (text.len(), parameter.form);
        let is_number = digits > 0 && is_decimal(text);
        let value = match (self.shape, form) {
            (Shape::Text, Form::Token | Form::Quoted) => {
                Ok(Value::Text(parameter.value.clone().unwrap_or_default()))
            }
            // The grammar has the address itself between the quotes, and so no escape.
            (Shape::Address, Form::Quoted) => read_address(parameter.written, remarks),
            (Shape::Hours, Form::Quoted) if is_number && digits == 2 => self.number(text),
            (Shape::Bit, Form::Token) if is_number && digits == 1 => self.number(text),
            (Shape::Seconds, Form::Token) if is_number && digits <= 9 => self.number(text),
            (Shape::Port, Form::Token) if is_number => {
                let is_padded = digits > 1 && text.starts_with('0');
                remarks.rely_on(Reading::PANI_ADDRESS_FORM.when(is_padded));
                (self.number(text)).map_err(|(code, _)| (code, Some(Reading::PANI_ADDRESS_FORM)))
            }
            _ => Err((Code::BadValue, None)),
        };
        value.map_err(|(code, reading)| {
            let found = match form {
                Form::Flag => "no value".into(),
                Form::Quoted => format!("{} in quotes", quoted(text)),
                Form::Token | Form::Ipv6 => format!("{} without quotes", quoted(text)),
            };
            let message = format!("{} takes {}; found {found}", self.name, self.shape.words());
            let finding = Finding::error(code, self.clause, message);
            finding.at(parameter.value_span).by(reading)
        })
    }

    fn number<'a>(&self, digits: &str) -> Result<Value<'a>, Misfit> {
        let value = digits.parse().ok().map(Value::Integer);
        (value.filter(|value| self.holds(value))).ok_or((Code::OutOfRange, None))
    }

    /// Whether `value` is of the field's kind, an integer or text.
    pub(super) fn is_of_its_kind(&self, value: &Value<'_>) -> bool {
        matches!(value, Value::Integer(_)) == self.shape.most().is_some()
    }

    /// Whether `value` can be written.
    pub(super) fn holds(&self, value: &Value<'_>) -> bool {
        match (self.shape, value) {
            (Shape::Address, Value::Text(text)) => text.parse::<IpAddr>().is_ok(),
            (Shape::Text, Value::Text(text)) => !text.contains(['\r', '\n']),
            (shape, Value::Integer(number)) => {
                (shape.most()).is_some_and(|most| (0..=most).contains(number))
            }
            _ => false,
        }
    }
}

impl Shape {
    /// The largest value, if it is a number.
    pub(super) fn most(self) -> Option<i64> {
        match self {
            Self::Hours => Some(2),
            Self::Bit => Some(1),
            Self::Port => Some(u16::MAX.into()),
            Self::Seconds => Some(999_999_999),
            Self::Address | Self::Text => None,
        }
    }

    fn words(self) -> &'static str {
        match self {
            Self::Hours => "00, 01 or 02 in quotes",
            Self::Bit => "0 or 1 without quotes",
            Self::Port => "a port from 0 to 65535 without quotes",
            Self::Seconds => "1 to 9 decimal digits without quotes",
            Self::Address => "an IPv4 address, or an IPv6 address in brackets, in quotes",
            Self::Text => "a token or a quoted string",
        }
    }
}

/// Why a value is refused, and on which reading.
type Misfit = (Code, Option<Reading>);

/// The grammar of RFC 3261 25.1 takes more than real addresses.
fn read_address<'a>(text: &'a str, remarks: &mut Remarks) -> Result<Value<'a>, Misfit> {
    let inner = text.strip_prefix('[').and_then(|it| it.strip_suffix(']'));
    let (bare, in_grammar, reading) = match inner {
        Some(bare) => (bare, fits_sip_ipv6(bare), Reading::PANI_IPV6_GROUPS),
        None => (text, fits_sip_ipv4(text), Reading::PANI_ADDRESS_FORM),
    };
    let plain = without_leading_zeros(bare);
    if !(plain.parse::<IpAddr>()).is_ok_and(|address| address.is_ipv6() == inner.is_some()) {
        return Err((Code::BadValue, in_grammar.then_some(reading)));
    }
    remarks.rely_on(reading.when(!in_grammar) | Reading::PANI_ADDRESS_FORM.when(plain != bare));
    Ok(Value::Text(if plain == bare {
        Cow::Borrowed(bare)
    } else {
        plain.into()
    }))
}
