//! Areas: TS 24.312 V9.0.0 5.12 to 5.36E, V12.2.0 5.4.10 to 5.4.43.

use moconform::Value;

use super::Temper;
use super::policy::Device;
use crate::tree::{items, members, text};

const EARTH_RADIUS_METRES: f64 = 6_371_000.0;
const KINDS: [&str; 5] = [
    "3GPP_Location",
    "3GPP2_Location",
    "WiMAX_Location",
    "WLAN_Location",
    "Geo_Location",
];
const RADIOS: [&[&str]; 2] = [&["TAC", "EUTRA_CI"], &["LAC", "UTRAN_CI", "GERAN_CI"]];

fn hex(leaf: &Value) -> u128 {
    u128::from_str_radix(text(leaf), 16).unwrap_or_default()
}

fn any_pair(entries: &Value, places: &Value, matches: impl Fn(&Value, &Value) -> bool) -> bool {
    items(entries)
        .iter()
        .any(|entry| items(places).iter().any(|place| matches(entry, place)))
}

/// Compares with case. An entry without a leaf names no place.
fn has_all_leaves(entry: &Value, place: &Value) -> bool {
    let known = || members(entry).filter(|(leaf, _)| super::policy::is_defined(leaf));
    known().next().is_some() && known().all(|(leaf, value)| place[leaf] == *value)
}

/// Compares only the leaves that the UE reports, and lets a set of `enough` leaves overrule the
/// rest.
fn is_roughly_at(entry: &Value, place: &Value, enough: &[&[&str]]) -> bool {
    let agrees = |leaf: &&str| !entry[leaf].is_null() && entry[leaf] == place[leaf];
    let mut leaves = members(entry)
        .filter(|(leaf, _)| super::policy::is_defined(leaf))
        .peekable();
    enough.iter().any(|set| set.iter().all(agrees))
        || leaves.peek().is_some()
            && leaves.all(|(leaf, value)| place[leaf].is_null() || place[leaf] == *value)
}

/// TS 23.032 6.1, as latitude and longitude in radians.
fn point(latitude: &Value, longitude: &Value) -> (f64, f64) {
    let (latitude, longitude) = (hex(latitude) as i32, hex(longitude) as i32);
    let north = f64::from(latitude & 0x7F_FFFF) * if latitude >> 23 == 1 { -90.0 } else { 90.0 };
    let east = f64::from(longitude << 8 >> 8) * 180.0;
    (
        (north / f64::from(1 << 23)).to_radians(),
        (east / f64::from(1 << 23)).to_radians(),
    )
}

/// Measured on a sphere, with the edge outside. Radius counts steps of `unit` metres.
fn is_in_circle(circle: &Value, position: &Value, unit: f64) -> bool {
    let (north, east) = point(&circle["AnchorLatitude"], &circle["AnchorLongitude"]);
    let (ue_north, ue_east) = point(&position["Latitude"], &position["Longitude"]);
    let haversine = |angle: f64| (angle / 2.0).sin().powi(2);
    let apart =
        haversine(ue_north - north) + north.cos() * ue_north.cos() * haversine(ue_east - east);
    2.0 * EARTH_RADIUS_METRES * apart.sqrt().asin()
        < unit * circle["Radius"].as_f64().unwrap_or_default()
}

impl Device<'_> {
    /// `is_strict` says that the text demands each leaf of an entry.
    pub(super) fn is_in_area(&self, area: &Value, is_strict: bool) -> bool {
        let location = &self.ue["location"];
        let of = |kind: &str| (&area[kind], &location[kind]);
        let [gpp, gpp2, wimax, wlan, geo] = KINDS.map(of);
        let is_eager = self.temper == Temper::Eager;
        let unit = if is_eager { 5.0 } else { 1.0 };
        let is_at = |entries: &Value, places: &Value, enough: &[&[&str]]| {
            any_pair(entries, places, |entry, place| {
                has_all_leaves(entry, place)
                    || is_eager && !is_strict && is_roughly_at(entry, place, enough)
            })
        };
        area.is_null()
            || self.is_r12 && members(area).next().is_none()
            || any_pair(gpp.0, gpp.1, |entry, place| self.is_in_3gpp(entry, place))
            || is_at(
                gpp.0,
                gpp.1,
                &[&["PLMN", "UTRAN_CI"], &["PLMN", "EUTRA_CI"]],
            )
            || is_at(&gpp2.0["1x"], &gpp2.1["1x"], &[&["SID", "Base_ID"]])
            || any_pair(&gpp2.0["HRPD"], &gpp2.1["HRPD"], |entry, place| {
                self.is_in_subnet(entry, place)
            })
            || is_at(wimax.0, wimax.1, &[&["BS-ID"]])
            || is_at(wlan.0, wlan.1, &[&["BSSID"]])
            || geo.1.is_object()
                && items(&geo.0["Circular"])
                    .iter()
                    .any(|circle| is_in_circle(circle, geo.1, unit))
    }

    /// Release 9: every leaf, whatever its radio. V12.2.0 5.4.12: leaves of a radio that the UE is
    /// not on are ignored, even if that leaves only the PLMN.
    fn is_in_3gpp(&self, entry: &Value, place: &Value) -> bool {
        let is_on = |radio: &[&str]| radio.iter().any(|leaf| !place[leaf].is_null());
        let is_ignored = |leaf: &str| {
            self.is_r12
                && RADIOS.iter().any(|radio| is_on(radio))
                && (RADIOS
                    .iter()
                    .any(|radio| radio.contains(&leaf) && !is_on(radio))
                    || leaf == "GERAN_CI" && place[leaf].is_null() && !place["UTRAN_CI"].is_null()
                    || leaf == "UTRAN_CI" && place[leaf].is_null() && !place["GERAN_CI"].is_null())
        };
        let mut leaves = members(entry).filter(|(leaf, _)| super::policy::is_defined(leaf));
        leaves.all(|(leaf, value)| is_ignored(leaf) || place[leaf] == *value)
    }

    fn is_in_subnet(&self, entry: &Value, place: &Value) -> bool {
        let common_bits = (hex(&entry["Sector_ID"]) ^ hex(&place["Sector_ID"])).leading_zeros();
        u128::from(common_bits) >= hex(&entry["Netmask"]).min(128)
            && (!self.is_r12 || place["Netmask"] == entry["Netmask"])
    }
}
