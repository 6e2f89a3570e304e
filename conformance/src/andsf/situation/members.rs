//! Reads the JSON objects that describe a UE or a flow, with errors that name the member.

use std::fmt::Display;
use std::ops::RangeInclusive;

use schemars::{JsonSchema, Schema, SchemaGenerator, json_schema};
use serde_json::{Map, Value};

use crate::finding::quoted;
use crate::nearest;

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
    pub(crate) fn new(cause: impl Display) -> Self {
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

    pub(crate) fn expected(what: &str, found: &Value) -> Self {
        let found = match found {
            Value::Array(_) => "an array".into(),
            Value::Object(_) => "an object".into(),
            Value::String(text) => quoted(text),
            plain => plain.to_string(),
        };
        Self::new(format!("expected {what}, not {found}"))
    }
}

pub(crate) type Read<T> = Result<T, InputError>;

/// A member of a JSON object: its reader takes the name from here, and the JSON Schema all.
#[derive(Clone, Copy)]
pub(crate) struct Member {
    pub(crate) name: &'static str,
    /// Whether the harness always sends it.
    is_required: bool,
    shape: Shape,
    meaning: &'static str,
}

type Shape = fn(&mut SchemaGenerator) -> Schema;

pub(crate) fn shape<T: JsonSchema>(generator: &mut SchemaGenerator) -> Schema {
    generator.subschema_for::<T>()
}

impl Member {
    pub(crate) const fn required(name: &'static str, shape: Shape, meaning: &'static str) -> Self {
        Self {
            name,
            is_required: true,
            shape,
            meaning,
        }
    }

    pub(crate) const fn optional(name: &'static str, shape: Shape, meaning: &'static str) -> Self {
        Self {
            is_required: false,
            ..Self::required(name, shape, meaning)
        }
    }
}

pub(crate) fn object_schema(members: &[Member], generator: &mut SchemaGenerator) -> Schema {
    let mut properties = Map::new();
    for member in members {
        let mut schema = (member.shape)(generator);
        schema.insert("description".into(), member.meaning.into());
        properties.insert(member.name.into(), schema.into());
    }
    let required = members.iter().filter(|member| member.is_required);
    let required: Vec<_> = required.map(|member| member.name).collect();
    json_schema!({"type": "object", "properties": properties, "required": required})
}

/// Gives a type the JSON Schema of an object with these members.
macro_rules! describe_as {
    ($type:ident, $members:expr $(, $description:literal)?) => {
        impl schemars::JsonSchema for $type {
            fn schema_name() -> std::borrow::Cow<'static, str> {
                stringify!($type).into()
            }

            fn json_schema(generator: &mut schemars::SchemaGenerator) -> schemars::Schema {
                #[allow(unused_mut)]
                let mut schema = super::members::object_schema($members, generator);
                $(schema.insert("description".into(), $description.into());)?
                schema
            }
        }
    };
}
pub(crate) use describe_as;

pub(crate) struct Members<'v>(&'v Map<String, Value>);

impl<'v> Members<'v> {
    pub(crate) fn of(value: &'v Value, known: &[Member], unknown: UnknownMembers) -> Read<Self> {
        let members = value
            .as_object()
            .ok_or_else(|| InputError::expected("an object", value))?;
        let known: Vec<_> = known.iter().map(|member| member.name).collect();
        let stranger = members.keys().find(|name| !known.contains(&name.as_str()));
        let Some(name) = stranger.filter(|_| unknown == UnknownMembers::Refuse) else {
            return Ok(Self(members));
        };
        let hint = match nearest(name, known.iter().copied()).first() {
            Some(nearest) => format!("did you mean {nearest}?"),
            None => format!("the members are {}", known.join(", ")),
        };
        Err(InputError::new(format!(
            "unknown member {}; {hint}",
            quoted(name)
        )))
    }

    /// A null counts as absent.
    pub(crate) fn optional<T>(
        &self,
        member: Member,
        read: impl FnOnce(&'v Value) -> Read<T>,
    ) -> Read<Option<T>> {
        let value = self.0.get(member.name).filter(|value| !value.is_null());
        value
            .map(read)
            .transpose()
            .map_err(|error| error.within(member.name))
    }

    pub(crate) fn required<T>(
        &self,
        member: Member,
        read: impl FnOnce(&'v Value) -> Read<T>,
    ) -> Read<T> {
        self.optional(member, read)?
            .ok_or_else(|| InputError::new("this member is required").within(member.name))
    }

    pub(crate) fn list<T>(
        &self,
        member: Member,
        read: impl Fn(&'v Value) -> Read<T>,
    ) -> Read<Option<Vec<T>>> {
        self.optional(member, |value| read_items(value, read))
    }
}

fn read_items<'v, T>(list: &'v Value, read: impl Fn(&'v Value) -> Read<T>) -> Read<Vec<T>> {
    let items = list
        .as_array()
        .ok_or_else(|| InputError::expected("an array", list))?;
    let items = items.iter().enumerate();
    items
        .map(|(at, item)| read(item).map_err(|error| error.within(&format!("[{at}]"))))
        .collect()
}

pub(crate) fn flag(value: &Value) -> Read<bool> {
    value
        .as_bool()
        .ok_or_else(|| InputError::expected("true or false", value))
}

pub(crate) fn text(value: &Value) -> Read<String> {
    value
        .as_str()
        .map(str::to_owned)
        .ok_or_else(|| InputError::expected("a string", value))
}

/// A string that parses as `what`.
pub(crate) fn parsed<T: std::str::FromStr>(what: &str) -> impl Fn(&Value) -> Read<T> {
    move |value| {
        value
            .as_str()
            .and_then(|text| text.parse().ok())
            .ok_or_else(|| InputError::expected(what, value))
    }
}

pub(crate) fn integer<T: TryFrom<u64>>(range: RangeInclusive<u64>) -> impl Fn(&Value) -> Read<T> {
    move |value| {
        let number = value.as_u64().filter(|number| range.contains(number));

        number
            .and_then(|number| number.try_into().ok())
            .ok_or_else(|| {
                let what = format!("an integer from {} to {}", range.start(), range.end());
                InputError::expected(&what, value)
            })
    }
}
