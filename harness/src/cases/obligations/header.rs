//! The parts of the header that a product has to code, and its reply if it ignores one.

use std::collections::BTreeSet;

use moconform_reference::pani::{self, Entry, Field};
use moconform_reference::{Code, Features, Spec, Subject};
use serde_json::{Value, json};

use crate::input::Input;
use crate::members::visit_mut;
use crate::names::texts;
use crate::ops::{Op, Refusal, Request};
use crate::protocol::{Rejection, Reply};
use crate::statement::Product;

const DECODE: &str = "pani.decode";
const ENCODE: &str = "pani.encode";

#[derive(PartialEq, Eq, PartialOrd, Ord)]
pub(super) enum HeaderPart {
    AccessType(&'static str),
    /// A field of this family, or of none.
    Field(Features, Field),
    /// `network-provided`.
    Flag,
    /// A parameter that a validator has to check.
    Parameter(&'static str),
}

/// The parts that `product` has to act on in `op`.
pub(super) fn parts(op: &Op, spec: Spec, product: &Product) -> BTreeSet<HeaderPart> {
    if op.validates && spec.subject() == Subject::Header {
        return pani::parameters(spec).map(HeaderPart::Parameter).collect();
    } else if ![DECODE, ENCODE].contains(&op.name) {
        return BTreeSet::new();
    }
    let mut parts = BTreeSet::new();
    for access in product.access_types_in(spec) {
        let own = pani::fields_of(spec, access).into_iter().filter(|&field| {
            let needed = Entry::new(access).with(field, 0).features(spec);
            needed.is_disjoint(&product.without)
        });
        parts.extend(
            own.map(|field| HeaderPart::Field(pani::family_of(spec, access, field), field)),
        );
        parts.insert(HeaderPart::AccessType(access));
    }
    // Only a network has a time zone, and it stands wherever the flag may.
    if parts.contains(&HeaderPart::Field(Features::new(), Field::UtcOffsetMinutes)) {
        parts.insert(HeaderPart::Flag);
    }
    parts
}

/// A product with one access type and no field, such as DOCSIS, is right to give one answer.
pub(super) fn has_one_value(parts: &BTreeSet<HeaderPart>) -> bool {
    matches!(Vec::from_iter(parts)[..], [HeaderPart::AccessType(_)])
}

impl HeaderPart {
    pub(super) fn in_words(&self) -> (&'static str, String) {
        match self {
            Self::AccessType(access) => ("the access types", (*access).into()),
            Self::Field(family, field) if family.is_empty() => ("the fields", field.to_string()),
            Self::Field(family, field) => {
                let family = texts(family).join(" with ");
                ("the fields", format!("{field} of {family}"))
            }
            Self::Flag => ("the fields", "network_provided".into()),
            Self::Parameter(name) => ("a fault in the parameters", (*name).into()),
        }
    }

    /// `None` if the request does not have this part.
    pub(super) fn ignored_in(&self, request: &Request) -> Option<Reply> {
        let (spec, mut input) = (request.input.spec, Input::clone(&request.input));
        let answer_to = |input: &Input| Some((request.op.answer)(input).ok()?.choice.to_json());
        match self {
            Self::AccessType(access) => (request.op.accesses)(&input)
                .iter()
                .any(|one| one.eq_ignore_ascii_case(access))
                .then(|| Reply::Reject(Rejection::default())),
            Self::Field(family, field) if request.op.name == ENCODE => {
                clear(&mut input.members, spec, family, *field)?;
                Some(answer_to(&input).map_or(Reply::Reject(Rejection::default()), Reply::Ok))
            }
            Self::Field(family, field) => {
                let mut answer = answer_to(&input)?;
                clear(&mut answer, spec, family, *field).map(|()| Reply::Ok(answer))
            }
            Self::Flag if request.op.name == ENCODE => {
                clear_flags(&mut input.members);
                answer_to(&input).map(Reply::Ok)
            }
            Self::Flag => answer_to(&input).map(|mut answer| {
                clear_flags(&mut answer);
                Reply::Ok(answer)
            }),
            Self::Parameter(name) => {
                let parts = Vec::from_iter(input.text("value")?.split(';'));
                let at = parts.iter().position(|part| part.starts_with(name))?;
                input.set_text("value", [&parts[..at], &parts[at + 1..]].concat().join(";"));
                has_no_other_fault(request.op, &input).then(|| Reply::Ok(json!({})))
            }
        }
    }
}

/// For a value from which a parameter was taken out.
fn has_no_other_fault(op: &Op, input: &Input) -> bool {
    match (op.answer)(input) {
        Err(Refusal::Invalid(all)) => all.iter().all(|one| one.code == Code::MissingParameter),
        answer => answer.is_ok(),
    }
}

fn clear_flags(meaning: &mut Value) {
    visit_mut("", meaning, &mut |name, value| {
        if name == "network_provided" {
            *value = false.into();
        }
    });
}

/// A product that never sets `field` leaves it out or, in a location, at zero.
/// `None` if no entry has it.
fn clear(meaning: &mut Value, spec: Spec, family: &Features, field: Field) -> Option<()> {
    let mut entries = meaning.get_mut("entries")?.as_array_mut()?.iter_mut();
    let fields = entries.find_map(|entry| {
        let is_own = pani::family_of(spec, entry["access"].as_str()?, field) == *family;
        let fields = entry.get_mut("fields")?.as_object_mut()?;
        (is_own && fields.contains_key(field.as_str())).then_some(fields)
    })?;
    match &mut fields[field.as_str()] {
        _ if family.is_empty() || field == Field::TacDigits => _ = fields.remove(field.as_str()),
        Value::String(text) => *text = text.replace(char::is_alphanumeric, "0"),

        number => *number = 0.into(),
    }
    Some(())
}
