//! Client Provisioning documents whose meaning annex B settles. Each parm has its own line, so that
//! a find shrinks line by line.

use arbitrary::Unstructured;
use moconform_reference::ims::name as ims;
use moconform_reference::{Encoding, Spec};
use serde_json::{Value, json};

use super::basics::Draw;
use super::leaves;
use crate::input::{Input, Object};

/// The leaves of annex B.
const LEAVES: [&str; 7] = [
    ims::TIMER_T1,
    ims::KEEP_ALIVE_ENABLED,
    ims::PDP_CONTEXT_OPER_PREF,
    ims::P_CSCF_ADDRESS,
    ims::NAME,
    ims::TIMER_T2,
    ims::TIMER_T4,
];

pub(crate) fn valid(u: &mut Unstructured<'_>, spec: Spec) -> Input {
    let parms = parms(u);
    input(spec, document(u, &parms), json!({}))
}

pub(crate) fn nearly_valid(u: &mut Unstructured<'_>, spec: Spec) -> Input {
    let mut parms = parms(u);
    // The annex gives NAME one value, which a validator may insist on.
    parms.retain(|(name, _)| name != "NAME");
    if u.chance(50) {
        damage(u, &mut parms);
    }
    input(spec, document(u, &parms), json!({}))
}

/// A valid document, and one of its leaves to ask for.
pub(crate) fn with_leaf(u: &mut Unstructured<'_>, spec: Spec) -> Input {
    let parms = parms(u);
    let (parm, _) = &parms[1 + u.index(parms.len() - 1)];
    let leaf = LEAVES.iter().find(|leaf| leaf.eq_ignore_ascii_case(parm));
    input(spec, document(u, &parms), json!({"leaf": leaf}))
}

fn input(spec: Spec, document: String, members: Value) -> Input {
    Input {
        encoding: Some(Encoding::Cp),
        object: Object::Document(document),
        ..Input::new(spec, members)
    }
}

/// A leaf of annex B, and a valid document.
pub(crate) fn leaf_and_document(u: &mut Unstructured<'_>) -> (&'static str, String) {
    let (leaf, parms) = (u.pick(&LEAVES), parms(u));
    (leaf, document(u, &parms))
}

type Parm = (String, String);

/// TO-NAPID comes first.
fn parms(u: &mut Unstructured<'_>) -> Vec<Parm> {
    let mut parms = vec![("TO-NAPID".into(), u.pick(&["ims", "ims-nap", "007"]).into())];
    for leaf in LEAVES {
        let value = match leaf {
            ims::KEEP_ALIVE_ENABLED | ims::PDP_CONTEXT_OPER_PREF => u.number(0..=1).to_string(),
            _ if !u.chance(60) => continue,
            ims::P_CSCF_ADDRESS => u.pick(&["cp.example.com", "192.0.2.7"]).into(),
            ims::NAME => leaves::text(u).into(),
            _ => u.edgy(0..=i32::MAX.into()).to_string(),
        };
        parms.push((leaf.to_ascii_uppercase(), value));
    }
    parms
}

/// Loses a parm, repeats it, or spoils its value.
fn damage(u: &mut Unstructured<'_>, parms: &mut Vec<Parm>) {
    let at = 1 + u.index(parms.len() - 1);
    match u.number(0..=2) {
        0 => drop(parms.remove(at)),
        1 => parms.push(parms[at].clone()),
        _ => parms[at].1 = u.pick(&["2:1", "a:b"]).into(),
    }
}

/// The application stands under both of the annex's APPIDs, since a reader may know either.
fn document(u: &mut Unstructured<'_>, parms: &[Parm]) -> String {
    let access_point = ["NAPID", "NAME", "NAP-ADDRESS"].map(|name| parm(name, &parms[0].1));
    let mut lines: Vec<_> = parms
        .iter()
        .map(|(name, value)| parm(name, value))
        .collect();
    let turn = u.index(lines.len());
    lines.rotate_left(turn);
    let mut text = String::from("<wap-provisioningdoc version=\"1.1\">\n");
    text += &characteristic(
        "NAPDEF",
        &(access_point.concat() + &parm("BEARER", "GSM-GPRS")),
    );
    for id in [ims::ROOT, "ap2001"] {
        text += &characteristic("APPLICATION", &(parm("APPID", id) + &lines.concat()));
    }
    text + "</wap-provisioningdoc>"
}

fn characteristic(kind: &str, parms: &str) -> String {
    format!("<characteristic type=\"{kind}\">\n{parms}</characteristic>\n")
}

fn parm(name: &str, value: &str) -> String {
    format!(
        "<parm name=\"{name}\" value=\"{}\"/>\n",
        quick_xml::escape::escape(value)
    )
}
