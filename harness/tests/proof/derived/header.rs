//! Products that ignore one access type, field or parameter of the header.

use std::collections::BTreeSet;

use moconform::{Implementation, Reference, Reply, Value, json};
use moconform_reference::pani::{self, Entry, Field};
use moconform_reference::{Feature, Features, Spec};

use super::statements::Statement;
use super::{Case, Faulty};
use crate::request::Request;
use crate::tree::{each, each_item, items, remove, text};

pub(super) fn faults(statement: &Statement) -> Vec<Faulty<'static>> {
    let (spec, mut all) = (statement.spec, Vec::new());
    for op in statement
        .needed_ops()
        .into_iter()
        .filter(|_| pani::SPECS.contains(&spec))
    {
        match op {
            "pani.validate" => all.extend(pani::parameters(spec).map(unchecked)),
            "pani.encode" => all.extend(of_coder(statement, "pani.encode")),
            "pani.decode" => all.extend(of_coder(statement, "pani.decode")),
            _ => {}
        }
    }
    all
}

/// With one access type and no field there is only one right answer.
pub(super) fn has_one_value(statement: &Statement) -> bool {
    let (spec, stated) = (statement.spec, statement.hello.access_types.as_deref());
    let has = |access, field| statement.has(&Entry::new(access).with(field, 0).features(spec));
    matches!(stated, Some([one]) if !pani::fields_of(spec, one).into_iter().any(|it| has(one, it)))
}

fn of_coder(statement: &Statement, op: &'static str) -> Vec<Faulty<'static>> {
    let (spec, stated) = (statement.spec, statement.hello.access_types.as_ref());
    let own = pani::access_types(spec).filter(|access| {
        stated.is_none_or(|all| all.iter().any(|one| one == access))
            && statement.has(&Entry::new(access).features(spec))
    });
    let (mut all, mut fields) = (Vec::new(), BTreeSet::new());
    for access in own {
        all.push(unknown_access(op, access));
        for field in pani::fields_of(spec, access) {
            if statement.has(&Entry::new(access).with(field, 0).features(spec)) {
                fields.insert((pani::family_of(spec, access, field), field));
            }
        }
    }
    if !fields.is_empty() && statement.has(&[Feature::NetworkProvided].into()) {
        all.push(in_entries(op, "network_provided".into(), |entry| {
            each(entry, "network_provided", |flag| *flag = false.into());
        }));
    }
    all.extend(
        fields
            .into_iter()
            .map(|(family, field)| unset(op, spec, family, field)),
    );
    all
}

/// The entries that a writer is given, or that a reader finds.
fn entries(request: &Request) -> Value {
    match request.reference() {
        Reply::Ok(answer) if request.op == "pani.decode" => answer["entries"].clone(),
        _ => request.input["entries"].clone(),
    }
}

fn unknown_access(op: &'static str, access: &'static str) -> Faulty<'static> {
    Faulty::new(
        format!("{op} refuses {access}"),
        move |Case { request, .. }| {
            let is_own = |entry: &Value| text(&entry["access"]).eq_ignore_ascii_case(access);
            (request.op == op && items(&entries(request)).iter().any(is_own))
                .then(|| Reply::reject("no"))
        },
    )
}

fn in_entries(
    op: &'static str,
    what: String,
    edit: impl Fn(&mut Value) + 'static,
) -> Faulty<'static> {
    Faulty::new(
        format!("{op} ignores {what}"),
        move |Case { request, .. }| {
            let edit = |meaning: &mut Value| each_item(meaning, "entries", &edit);
            (request.op == op).then(|| match op {
                "pani.encode" => request.with_input(edit),
                _ => request.with_answer(edit),
            })
        },
    )
}

/// It leaves the field out or, in a location, at zero.
fn unset(op: &'static str, spec: Spec, family: Features, field: Field) -> Faulty<'static> {
    in_entries(op, format!("{field} of {family:?}"), move |entry| {
        if pani::family_of(spec, text(&entry["access"]), field) != family {
            return;
        }
        if family.is_empty() || field == Field::TacDigits {
            remove(entry, field.as_str());
        } else {
            each(entry, field.as_str(), |value| match value.as_str() {
                Some(text) => *value = text.replace(char::is_alphanumeric, "0").into(),
                None => *value = 0.into(),
            });
        }
    })
}

/// It takes the parameter for an extension, which may have any value.
fn unchecked(parameter: &'static str) -> Faulty<'static> {
    Faulty::new(
        format!("never checks {parameter}"),
        move |Case { request, .. }| {
            let value = Some(request.text("value")).filter(|it| it.contains(parameter))?;
            let mut input = (request.op == "pani.validate").then(|| request.input.clone())?;
            input["value"] = value.replace(parameter, "extension").into();
            Some(match Reference.answer(&request.op, &input) {
                Reply::Reject(why) if why.code.as_deref() == Some("missing-parameter") => {
                    Reply::Ok(json!({}))
                }
                reply => reply,
            })
        },
    )
}
