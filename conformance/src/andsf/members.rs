//! Reads the JSON objects that describe a UE or a flow, with errors that name the member.

use std::fmt::Display;
use std::ops::RangeInclusive;

use serde_json::{Map, Value};

use crate::finding::quoted;

/// What to do with a member that has no meaning here.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub enum UnknownMembers {
    /// Pass over it, as the protocol does.
    Ignore,
    /// Fail, since in a file that someone wrote it is a slip.
    Refuse,
}

/// Why the description of a UE or a flow cannot be read.
#[derive(Debug, Clone, PartialEq, Eq, thiserror::Error)]
#[error("{}{}{cause}", .member, if .member.is_empty() { "" } else { ": " })]
pub struct InputError {
    member: String,
    cause: String,
}

impl InputError {
    pub(super) fn new(cause: impl Display) -> Self {
        Self {
            member: String::new(),
            cause: cause.to_string(),
        }
    }

    /// The same error, seen from the object that has the faulty value as `member`.
    pub fn within(self, member: &str) -> Self {
        let joint = if self.member.is_empty() || self.member.starts_with('[') {
            ""
        } else {
            "."
        };
        Self {
            member: format!("{member}{joint}{}", self.member),
            ..self
        }
    }

    pub(super) fn expected(what: &str, found: &Value) -> Self {
        let found = match found {
            Value::Array(_) => "an array".into(),
            Value::Object(_) => "an object".into(),
            Value::String(text) => quoted(text),
            plain => plain.to_string(),
        };
        Self::new(format!("expected {what}, not {found}"))
    }
}

pub(super) type Read<T> = Result<T, InputError>;

pub(super) struct Members<'v>(&'v Map<String, Value>);

impl<'v> Members<'v> {
    pub(super) fn of(value: &'v Value, known: &[&str], unknown: UnknownMembers) -> Read<Self> {
        let members = value
            .as_object()
            .ok_or_else(|| InputError::expected("an object", value))?;
        let stranger = members.keys().find(|name| !known.contains(&name.as_str()));
        let Some(name) = stranger.filter(|_| unknown == UnknownMembers::Refuse) else {
            return Ok(Self(members));
        };
        let likeness =
            |known: &str| strsim::jaro_winkler(&name.to_lowercase(), &known.to_lowercase());
        let nearest = known
            .iter()
            .max_by(|left, right| likeness(left).total_cmp(&likeness(right)));
        let hint = match nearest.filter(|known| likeness(known) > 0.8) {
            Some(nearest) => format!("did you mean {nearest}?"),
            None => format!("the members are {}", known.join(", ")),
        };
        Err(InputError::new(format!(
            "unknown member {}; {hint}",
            quoted(name)
        )))
    }

    /// A null counts as absent.
    pub(super) fn optional<T>(
        &self,
        name: &str,
        read: impl FnOnce(&'v Value) -> Read<T>,
    ) -> Read<Option<T>> {
        let value = self.0.get(name).filter(|value| !value.is_null());
        value
            .map(read)
            .transpose()
            .map_err(|error| error.within(name))
    }

    pub(super) fn required<T>(
        &self,
        name: &str,
        read: impl FnOnce(&'v Value) -> Read<T>,
    ) -> Read<T> {
        self.optional(name, read)?
            .ok_or_else(|| InputError::new("this member is required").within(name))
    }

    pub(super) fn list<T>(
        &self,
        name: &str,
        read: impl Fn(&'v Value) -> Read<T>,
    ) -> Read<Option<Vec<T>>> {
        self.optional(name, |value| {
            let items = value
                .as_array()
                .ok_or_else(|| InputError::expected("an array", value))?;
            let read = |(at, item)| read(item).map_err(|error| error.within(&format!("[{at}]")));
            items.iter().enumerate().map(read).collect()
        })
    }
}

pub(super) fn text(value: &Value) -> Read<String> {
    value
        .as_str()
        .map(str::to_owned)
        .ok_or_else(|| InputError::expected("a string", value))
}

/// A string that parses as `what`.
pub(super) fn parsed<T: std::str::FromStr>(what: &str) -> impl Fn(&Value) -> Read<T> {
    move |value| {
        value
            .as_str()
            .and_then(|text| text.parse().ok())
            .ok_or_else(|| InputError::expected(what, value))
    }
}

pub(super) fn integer<T: TryFrom<u64>>(range: RangeInclusive<u64>) -> impl Fn(&Value) -> Read<T> {
    move |value| {
        let number = value.as_u64().filter(|number| range.contains(number));
        let what = || format!("an integer from {} to {}", range.start(), range.end());
        number
            .and_then(|number| number.try_into().ok())
            .ok_or_else(|| InputError::expected(&what(), value))
    }
}
