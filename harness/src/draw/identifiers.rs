//! Inputs without a document: cells, sectors, coordinates, channels and server names.

use arbitrary::Unstructured;
use moconform_reference::Spec;
use moconform_reference::andsf::name as andsf;
use serde_json::{Value, json};

use super::basics::{Draw, hex_value};
use super::{leaves, place};

pub(crate) fn cell(u: &mut Unstructured<'_>) -> Value {
    let (leaf, width) = u.pick(&[
        (andsf::GERAN_CI, 16),
        (andsf::UTRAN_CI, 28),
        (andsf::EUTRA_CI, 28),
    ]);
    let length = if u.chance(35) {
        u.pick(&[width - 1, width + 1, 0, 8, 16, 24, 28, 32])
    } else {
        width
    };
    let bits = format!("{:032b}", u.field(length as u32)).split_off(32 - length);
    json!({"leaf": leaf, "bits": u.nearly(bits, "2Ax")})
}

pub(crate) fn sector_match(u: &mut Unstructured<'_>) -> Value {
    let (sector, netmask) = (u.hex(32), leaves::netmask(u));
    let observed = format!(
        "{:032X}",
        place::sector_near(u, hex_value(&json!(sector)), netmask)
    );
    let netmask = if u.chance(4) {
        u.pick(&[-1, 129, 255, 256])
    } else {
        netmask
    };
    json!({"sector_id": u.nearly(sector, "G"), "netmask": netmask, "observed": observed})
}

/// Degrees with at most six decimals, in any hemisphere, up to and just past the limits.
pub(crate) fn degrees(u: &mut Unstructured<'_>) -> Value {
    json!({"latitude": angle(u, 90), "longitude": angle(u, 180)})
}

pub(crate) fn codes(u: &mut Unstructured<'_>) -> Value {
    json!({"latitude": nearly_a_coordinate(u), "longitude": nearly_a_coordinate(u)})
}

/// A first frequency, and perhaps a last one and a step. The last is on a step or next to one.
pub(crate) fn frequency_range(u: &mut Unstructured<'_>) -> (i64, Option<(i64, i64)>) {
    let (first, step) = (
        u.number(2_300_000..=3_800_000),
        u.pick(&[250, 2, 5_000, 10_000]),
    );
    let last = first + step * u.number(1..=12) + u.pick(&[0, 0, 1, -1]);
    (first, u.chance(80).then_some((last, step)))
}

pub(crate) fn channels(u: &mut Unstructured<'_>) -> Value {
    let (first, range) = frequency_range(u);
    let Some((last, step)) = range else {
        return json!({"first_freq": first});
    };
    let (last, step) = match u.number(0..=19) {
        15 => return json!({"first_freq": first, "last_freq": last}),
        16 => return json!({"first_freq": first, "next_freq_step": step}),
        17 => (first - u.number(0..=1), step),
        18 => (last, u.pick(&[0, -step])),
        _ => (last, step),
    };
    json!({"first_freq": first, "last_freq": last, "next_freq_step": step})
}

/// A functional identifier, at times near the limits of a label or of the whole name.
fn function(u: &mut Unstructured<'_>, spec: Spec) -> Option<String> {
    let function = match u.number(0..=5) {
        0 | 1 => u.pick(&["policy", "Disc-1", "a.b", "7"]).into(),
        2 => u
            .pick(&[
                "rac1", "lac", "sgsn-a", "rnc", "a.gprs", "-a", "a-", "a_b", "a..b", "*",
            ])
            .into(),
        3 => "a".repeat(u.number(55..=65) as usize),
        4 => format!("{}.b", "a".repeat(u.number(53..=60) as usize)),
        _ => u.text("abcXYZ019-.", 6),
    };
    let is_refused = spec.is_since(Spec::AndsfSnR18);
    u.chance(if is_refused { 5 } else { 50 })
        .then_some(function)
}

pub(crate) fn name_parts(u: &mut Unstructured<'_>, spec: Spec) -> Value {
    let mnc_digits = u.pick(&[2, 3]);
    let (mcc, mnc) = (u.digits(3), u.digits(mnc_digits));
    let mut input = if u.chance(40) {
        let imsi = format!("{mcc}{mnc}{}", u.digits(12 - mnc_digits));
        let stated = if u.chance(5) {
            u.pick(&[1, 4])
        } else {
            mnc_digits
        };
        json!({"imsi": u.nearly(imsi, "A"), "mnc_digits": stated})
    } else {
        json!({"mcc": u.nearly(mcc, "A"), "mnc": u.nearly(mnc, "A")})
    };
    if let Some(function) = function(u, spec) {
        input["function"] = function.into();
    }
    input
}

pub(crate) fn name(u: &mut Unstructured<'_>, spec: Spec) -> Value {
    let prefix = function(u, spec)
        .map(|function| function + ".")
        .unwrap_or_default();
    let name = format!(
        "{prefix}andsf.mnc{}.mcc{}.pub.3gppnetwork.org",
        u.digits(3),
        u.digits(3)
    );
    let name = if u.chance(20) {
        u.damaged(&name, "x0.-")
    } else {
        u.any_case(&name)
    };
    if !u.chance(40) {
        return json!({"name": name});
    }
    let octets = name
        .split('.')
        .flat_map(|label| [label.len() as u8].into_iter().chain(label.bytes()));
    let wire = octets.map(|octet| format!("{octet:02X}")).collect();
    json!({"wire": u.nearly(wire, "0F")})
}

fn angle(u: &mut Unstructured<'_>, limit: i64) -> f64 {
    let millionths = match u.number(0..=29) {
        29 => limit * 1_000_000 + 1,
        24..=28 => u.number(0..=limit) * 1_000_000,
        _ => u.edgy(0..=limit * 1_000_000),
    };
    (millionths * u.pick(&[1, -1])) as f64 / 1e6
}

fn nearly_a_coordinate(u: &mut Unstructured<'_>) -> String {
    let hex = leaves::coordinate(u);
    u.nearly(hex, "G")
}

pub(crate) fn imsi(u: &mut Unstructured<'_>) -> Value {
    let length = u.pick(&[15, 15, 14]);
    let imsi = u.text("0000123456789", length);
    json!({"imsi": u.nearly(imsi, "A"), "mnc_digits": u.pick(&[2, 3])})
}
