//! A UE's location in, or just outside, an area.

use arbitrary::Unstructured;
use moconform_reference::andsf::name as andsf;
use moconform_reference::geo::{Latitude, Longitude};
use serde_json::{Value, json};

use super::basics::{Draw, hex_value, remove};
use super::leaves;
use crate::members::ITEM_NAME;

const METRES_A_DEGREE: f64 = 111_200.0;

/// A `ue.location` near one entry of `area`. `None` when the area has no entry.
pub(super) fn near(u: &mut Unstructured<'_>, area: &Value) -> Option<Value> {
    let (kind, node) = any_member(u, area)?;
    Some(match kind.as_str() {
        andsf::GEO_LOCATION => {
            let circle = u.item(&node[andsf::CIRCULAR]);
            json!({kind: point(u, circle)})
        }
        andsf::LOCATION_3GPP2 => {
            let (radio, entries) = any_member(u, node)?;
            json!({kind: {radio: [seen(u, entries)]}})
        }
        _ => {
            let mut places = vec![seen(u, node)];
            if kind == andsf::WLAN_LOCATION && u.chance(30) {
                places.push(seen(u, node));
            }
            json!({kind: places})
        }
    })
}

fn any_member<'v>(u: &mut Unstructured<'_>, node: &'v Value) -> Option<(&'v String, &'v Value)> {
    let members = node.as_object().filter(|members| !members.is_empty())?;
    members.iter().nth(u.index(members.len()))
}

/// What a UE sees at one of `entries`, perhaps with one leaf changed.
fn seen(u: &mut Unstructured<'_>, entries: &Value) -> Value {
    let mut place = u.item(entries).clone();
    remove(&mut place, &[ITEM_NAME]);
    if place.get(andsf::NETMASK).is_some() {
        let observed = sector_near(
            u,
            hex_value(&place[andsf::SECTOR_ID]),
            hex_value(&place[andsf::NETMASK]) as i64,
        );
        place[andsf::SECTOR_ID] = format!("{observed:032X}").into();
        return place;
    }
    if let Some((name, value)) = any_member(u, &place).filter(|_| u.chance(30)) {
        let (name, other) = (name.clone(), neighbour(u, name, value));
        place[name] = other.into();
    }
    // A UE knows more of its place than the entry names.
    for (known, further, value) in [
        (andsf::EUTRA_CI, andsf::TAC, "0001"),
        (andsf::TAC, andsf::EUTRA_CI, "0000101"),
        (andsf::GERAN_CI, andsf::LAC, "0001"),
        (andsf::UTRAN_CI, andsf::LAC, "0001"),
        (andsf::SID, andsf::NID, "1"),
        (andsf::SID, andsf::BASE_ID, "1"),
        (andsf::SSID, andsf::BSSID, "00005e005301"),
        (andsf::HESSID, andsf::BSSID, "00005e005301"),
    ] {
        if place.get(known).is_some() && place.get(further).is_none() {
            place[further] = value.into();
        }
    }
    place
}

/// Another valid value, as like `value` as can be.
fn neighbour(u: &mut Unstructured<'_>, leaf: &str, value: &Value) -> String {
    let text = value.as_str().unwrap_or_default();
    let digits = text.len();
    let flipped = hex_value(value) ^ 1 << u.index(4 * digits.clamp(1, 12));
    match leaf {
        andsf::PLMN => u.pick(&["001001", "001010", "00101"]).into(),
        andsf::TAC | andsf::LAC => format!("{:04X}", flipped.clamp(1, 0xFFFD)),
        andsf::GERAN_CI | andsf::UTRAN_CI | andsf::EUTRA_CI => format!("{flipped:0digits$X}"),
        andsf::BSSID | andsf::HESSID => format!("{flipped:012x}"),
        andsf::SSID => u.pick(&["CAFE", "Caf", "Cafe2"]).into(),
        _ => (text.parse::<u32>().unwrap_or_default() ^ 1)
            .max(1)
            .to_string(),
    }
}

/// `sector` with other host bits, or with one bit flipped at the edge of the mask or anywhere.
pub(super) fn sector_near(u: &mut Unstructured<'_>, sector: u128, netmask: i64) -> u128 {
    let from_left = match u.number(0..=4) {
        0 | 1 => netmask,
        2 => netmask - 1,
        3 => u.number(0..=127),
        _ => return sector ^ u128::MAX.checked_shr(netmask as u32).unwrap_or(0),
    };
    sector ^ (1u128 << 127).checked_shr(from_left as u32).unwrap_or(0)
}

/// A point inside or outside `circle`, or its anchor's mirror image in another hemisphere.
fn point(u: &mut Unstructured<'_>, circle: &Value) -> Value {
    let mut latitude = text_of(circle, andsf::ANCHOR_LATITUDE)
        .parse()
        .map_or(0.0, Latitude::degrees);
    let mut longitude = text_of(circle, andsf::ANCHOR_LONGITUDE)
        .parse()
        .map_or(0.0, Longitude::degrees);
    let reach = circle[andsf::RADIUS].as_f64().unwrap_or_default() / METRES_A_DEGREE;
    // A point outside is judged only from five times the radius on, as Radius may count 5 m steps.
    let reach = reach * u.pick(&[0.0, 0.5, 0.85, 0.96, 1.04, 5.3, 6.0, 9.0]);
    let (north, east) = u.pick(&[(1.0, 0.0), (0.0, 1.0), (0.6, 0.8), (0.8, -0.6)]);
    let reach = reach * u.pick(&[1.0, -1.0]);
    // Bhaskara's cosine, since the library's differs between machines.
    let cosine = (32_400.0 - 4.0 * latitude * latitude) / (32_400.0 + latitude * latitude);
    match u.number(0..=11) {
        10 => latitude = -latitude,
        11 => longitude = -longitude,
        _ => {
            latitude = (latitude + reach * north).clamp(-90.0, 90.0);
            longitude =
                (longitude + reach * east / cosine.max(0.01) + 180.0).rem_euclid(360.0) - 180.0;
        }
    }
    match (
        Latitude::from_degrees(latitude),
        Longitude::from_degrees(longitude),
    ) {
        (Ok(north), Ok(east)) => {
            json!({andsf::LATITUDE: north.to_string(), andsf::LONGITUDE: east.to_string()})
        }
        _ => {
            json!({andsf::LATITUDE: leaves::coordinate(u), andsf::LONGITUDE: leaves::coordinate(u)})
        }
    }
}

fn text_of<'v>(node: &'v Value, leaf: &str) -> &'v str {
    node[leaf].as_str().unwrap_or_default()
}
