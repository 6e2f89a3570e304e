//! The parameters that real handsets and networks add. To the grammar they are extensions, which
//! may hold anything, so an odd value is only worth a warning.

use super::parameter::{is_address, is_decimal};
use super::syntax::same_name;
use super::{Parameter, SYNTAX, Value};
use crate::finding::quoted;
use crate::{Code, Finding};

/// The name that we give to a quoted string which stands alone in a last-access header.
pub(super) const BARE_STRING: &str = "time-stamp";

/// What a parameter that has no field says, as it is used in practice.
#[derive(Debug, Clone, PartialEq, Eq)]
#[non_exhaustive]
pub struct Practice<'a> {
    /// A number, or the text in its usual spelling.
    pub value: Value<'a>,
    /// What the value is, in a few words.
    pub meaning: &'static str,
}

struct Usage {
    name: &'static str,
    meaning: &'static str,
    form: &'static str,
    read: fn(&str) -> Option<Value<'_>>,
}

const USAGES: &[Usage] = &[
    Usage {
        name: "cell-info-age",
        meaning: "seconds since the UE saw the cell",
        form: "a number of seconds",
        read: number::<u32>,
    },
    Usage {
        name: "country",
        meaning: "the UE's country",
        form: "the two letters of a country",
        read: country,
    },
    Usage {
        name: "ue-ip",
        meaning: "the UE's address",
        form: "an IP address",
        read: address,
    },
    Usage {
        name: "ue-port",
        meaning: "the UE's port",
        form: "a port from 0 to 65535",
        read: number::<u16>,
    },
    Usage {
        name: "sbc-domain",
        meaning: "the border controller that serves the UE",
        form: "a name",
        read: name,
    },
    Usage {
        name: BARE_STRING,
        meaning: "a time that the UE noted",
        form: "a date and time",
        read: time_stamp,
    },
];

impl Parameter<'_> {
    /// What this parameter says, if real networks use it and its value has the usual form.
    ///
    /// ```
    /// use moconform_reference::pani::{Value, parse};
    ///
    /// let parsed = parse("IEEE-802.11;cell-info-age=15").unwrap();
    /// let practice = parsed.entries[0].parameters[0].practice().unwrap();
    /// assert_eq!(practice.value, Value::Integer(15));
    /// ```
    pub fn practice(&self) -> Option<Practice<'_>> {
        let usage = usage_of(self)?;
        Some(Practice {
            value: (usage.read)(self.value.as_deref()?)?,
            meaning: usage.meaning,
        })
    }
}

/// The warning for a parameter in common use whose value is not of the usual form.
pub(super) fn doubt(parameter: &Parameter<'_>) -> Option<Finding> {
    let usage = usage_of(parameter).filter(|_| parameter.practice().is_none())?;
    let found = parameter.value.as_deref().map_or("none".into(), quoted);
    let message = format!(
        "{} is {} in practice, though the grammar admits any value; found {found}",
        usage.name, usage.form
    );
    Some(Finding::warning(Code::BadValue, SYNTAX, message).at(parameter.value_span))
}

fn usage_of(parameter: &Parameter<'_>) -> Option<&'static Usage> {
    USAGES
        .iter()
        .find(|usage| same_name(parameter.name, usage.name))
}

fn number<T: std::str::FromStr + Into<i64>>(text: &str) -> Option<Value<'_>> {
    let number: T = text.parse().ok().filter(|_| is_decimal(text))?;
    Some(Value::Integer(number.into()))
}

fn country(text: &str) -> Option<Value<'_>> {
    let is_code = text.len() == 2 && text.bytes().all(|byte| byte.is_ascii_alphabetic());
    is_code.then(|| Value::Text(text.to_ascii_uppercase().into()))
}

fn address(text: &str) -> Option<Value<'_>> {
    is_address(text).then(|| text.trim_matches(['[', ']']).into())
}

fn name(text: &str) -> Option<Value<'_>> {
    (!text.is_empty()).then(|| text.into())
}

/// Android's IMS stack writes the colons as in a URI.
fn time_stamp(text: &str) -> Option<Value<'_>> {
    let text = text.replace("%3A", ":");
    super::time_zone::is_time_stamp(&text).then(|| Value::Text(text.into()))
}
