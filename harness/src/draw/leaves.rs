//! Valid values of leaves.

use arbitrary::Unstructured;
use moconform_reference::andsf::name as andsf;
use moconform_reference::schema::Values;
use serde_json::Value;

use super::basics::Draw;

const LARGEST_INT: i64 = i32::MAX as i64;

/// Few, so that rules and UEs meet. The first two differ only in the length of the MNC.
pub(super) fn plmn(u: &mut Unstructured<'_>) -> &'static str {
    if u.chance(25) {
        u.pick(&["001001", "001010", "00102", "99999"])
    } else {
        "00101"
    }
}

pub(super) fn text(u: &mut Unstructured<'_>) -> &'static str {
    u.pick(&[
        "Home", "net-2", "a b", "R&D <1>", "\"it's\"", "Café", "東京", "]]>", "&amp;", "007",
        "true",
    ])
}

pub(super) fn netmask(u: &mut Unstructured<'_>) -> i64 {
    if u.chance(50) {
        u.number(0..=128)
    } else {
        u.pick(&[64, 0, 1, 7, 9, 31, 33, 63, 65, 104, 127, 128])
    }
}

/// Mostly small enough to be valid as hex too, since the base is a reading.
fn cdma_id(u: &mut Unstructured<'_>, largest: i64) -> String {
    let most = if u.chance(10) { largest } else { 7_999 };
    u.edgy(1..=most).to_string()
}

/// A valid value of the leaf `name`.
pub(super) fn value(u: &mut Unstructured<'_>, name: &str, values: Values) -> Value {
    match (name, values) {
        (andsf::PLMN | andsf::RPLMN, _) => plmn(u).into(),
        (andsf::TAC | andsf::LAC, _) => format!("{:04X}", u.edgy(1..=0xFFFD)).into(),
        (andsf::SID, _) => cdma_id(u, 0x7FFF).into(),
        // 3GPP2 uses NID 65535 for every network.
        (andsf::NID | andsf::BASE_ID, _) => cdma_id(u, 0xFFFE).into(),
        (andsf::NETMASK, _) => format!("{:02X}", netmask(u)).into(),
        (andsf::RADIUS, _) => (5 * u.edgy(20..=13_107)).into(),
        // Ties are common, and 10 and 100 sort before 2 as text.
        (andsf::RULE_PRIORITY, _) => u.pick(&[1, 2, 1, 2, 3, 9, 10, 100, 200]).into(),
        (andsf::ACCESS_NETWORK_PRIORITY, _) => u
            .pick(&[1, 2, 1, 2, 9, 10, 100, 128, 249, 250, 254, 255])
            .into(),
        (_, Values::Syntax(syntax)) => u.pick(syntax.examples()).into(),
        (_, Values::OneOf(words)) => u.pick(words).into(),
        // Past the signed int of OMA DM, the whole document hangs on a reading.
        (_, Values::Range(low, high)) if high > LARGEST_INT && !u.chance(2) => {
            u.edgy(low.max(0)..=LARGEST_INT).into()
        }
        (_, Values::Range(low, high)) => u.edgy(low.max(0)..=high).into(),
        (_, Values::Table(ranges)) => {
            let range = ranges[u.index(ranges.len())].clone();
            u.edgy(range).into()
        }
        (_, Values::Bool) => u.chance(50).into(),
        (_, Values::Latitude | Values::Longitude) => coordinate(u).into(),
        (_, Values::Null) => Value::Null,
        (_, Values::Octet(most)) => format!("{:02X}", u.edgy(0..=most.into())).into(),
        _ => match values.bits() {
            Some(bits) => bin(u, bits.into()).into(),
            None => text(u).into(),
        },
    }
}

/// The code of a latitude or a longitude, as often in one hemisphere as in the other.
pub(super) fn coordinate(u: &mut Unstructured<'_>) -> String {
    format!("{:06X}", u.field(23) | u.number(0..=1) << 23)
}

/// Upper-case hex of exactly `bits` bits.
fn bin(u: &mut Unstructured<'_>, bits: u32) -> String {
    let digits = bits as usize / 4;
    if bits > 60 {
        u.hex(digits)
    } else {
        format!("{:0digits$X}", u.field(bits))
    }
}
