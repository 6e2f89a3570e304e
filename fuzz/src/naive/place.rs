//! ValidityArea against a UE's location. Clauses are those of TS 24.312 V12.2.0.

use geographiclib_rs::{Geodesic, InverseGeodesic};
use serde::Deserialize;

use super::leaves::{Digits, Hex, agrees};

pub(super) type Area = Places<Circles>;
pub(super) type Location = Places<Option<Point>>;

#[derive(Debug, Default, Deserialize)]
#[serde(default)]
pub(super) struct Places<Geo: Default> {
    #[serde(rename = "3GPP_Location")]
    cells: Vec<Cell>,
    #[serde(rename = "3GPP2_Location")]
    cdma: Cdma,
    #[serde(rename = "WiMAX_Location")]
    wimax: Vec<Wimax>,
    #[serde(rename = "WLAN_Location")]
    wlan: Vec<Wlan>,
    #[serde(rename = "Geo_Location")]
    geo: Geo,
}

#[derive(Debug, Deserialize)]
#[serde(rename_all = "SCREAMING_SNAKE_CASE")]
struct Cell {
    plmn: String,
    tac: Option<Hex>,
    lac: Option<Hex>,
    geran_ci: Option<Hex>,
    utran_ci: Option<Hex>,
    eutra_ci: Option<Hex>,
}

#[derive(Debug, Default, Deserialize)]
#[serde(default)]
struct Cdma {
    #[serde(rename = "1x")]
    one_x: Vec<OneX>,
    #[serde(rename = "HRPD")]
    hrpd: Vec<Hrpd>,
}

#[derive(Debug, Deserialize)]
#[serde(rename_all = "UPPERCASE")]
struct OneX {
    sid: Digits,
    nid: Option<Digits>,
    #[serde(rename = "Base_ID")]
    base_id: Option<Digits>,
}

#[derive(Debug, Deserialize)]
struct Hrpd {
    #[serde(rename = "Sector_ID")]
    sector_id: Hex,
    #[serde(rename = "Netmask")]
    netmask: Option<Hex>,
}

#[derive(Debug, Deserialize)]
#[serde(rename_all = "SCREAMING-KEBAB-CASE")]
struct Wimax {
    nap_id: String,
    bs_id: String,
}

#[derive(Debug, Deserialize)]
#[serde(rename_all = "UPPERCASE")]
struct Wlan {
    hessid: Option<Hex>,
    ssid: Option<String>,
    bssid: Option<Hex>,
}

#[derive(Debug, Default, Deserialize)]
#[serde(default, rename_all = "PascalCase")]
pub(super) struct Circles {
    circular: Vec<Circle>,
}

#[derive(Debug, Deserialize)]
#[serde(rename_all = "PascalCase")]
struct Circle {
    anchor_latitude: Hex,
    anchor_longitude: Hex,
    radius: f64,
}

#[derive(Debug, Deserialize)]
#[serde(rename_all = "PascalCase")]
pub(super) struct Point {
    /// Reading `ddf-names`.
    #[serde(alias = "AnchorLatitude")]
    latitude: Hex,
    #[serde(alias = "AnchorLongitude")]
    longitude: Hex,
}

impl Area {
    /// 5.4.10: an empty area is no condition; otherwise any one entry of any kind is enough.
    pub(super) fn holds(&self, location: Option<&Location>) -> bool {
        self.is_empty() || location.is_some_and(|location| self.contains(location))
    }

    fn is_empty(&self) -> bool {
        self.cells.is_empty()
            && self.cdma.one_x.is_empty()
            && self.cdma.hrpd.is_empty()
            && self.wimax.is_empty()
            && self.wlan.iter().all(Wlan::is_empty)
            && self.geo.circular.is_empty()
    }

    fn contains(&self, ue: &Location) -> bool {
        any_pair(&self.cells, &ue.cells, Cell::contains)
            || any_pair(&self.cdma.one_x, &ue.cdma.one_x, OneX::contains)
            || any_pair(&self.cdma.hrpd, &ue.cdma.hrpd, Hrpd::contains)
            || any_pair(&self.wimax, &ue.wimax, Wimax::contains)
            || any_pair(&self.wlan, &ue.wlan, Wlan::contains)
            || any_pair(&self.geo.circular, ue.geo.as_slice(), Circle::contains)
    }
}

fn any_pair<A, B>(entries: &[A], places: &[B], contains: fn(&A, &B) -> bool) -> bool {
    entries
        .iter()
        .any(|entry| places.iter().any(|place| contains(entry, place)))
}

impl Cell {
    /// 5.4.12: the leaves of one radio technology match. Reading `location-mixed-radios`.
    fn contains(&self, ue: &Self) -> bool {
        let names_eutra = self.tac.is_some() || self.eutra_ci.is_some();
        let names_older = self.lac.is_some() || self.utran_ci.is_some() || self.geran_ci.is_some();
        let in_eutra = agrees(&self.tac, &ue.tac) && agrees(&self.eutra_ci, &ue.eutra_ci);
        let in_older_cell = (self.utran_ci.is_none() && self.geran_ci.is_none())
            || (self.utran_ci.is_some() && self.utran_ci == ue.utran_ci)
            || (self.geran_ci.is_some() && self.geran_ci == ue.geran_ci);
        let in_older = agrees(&self.lac, &ue.lac) && in_older_cell;
        self.plmn == ue.plmn
            && match (names_eutra, names_older) {
                (false, false) => true,
                (true, false) => in_eutra,
                (false, true) => in_older,
                (true, true) => in_eutra || in_older,
            }
    }
}

impl OneX {
    /// 5.4.21.
    fn contains(&self, ue: &Self) -> bool {
        self.sid == ue.sid && agrees(&self.nid, &ue.nid) && agrees(&self.base_id, &ue.base_id)
    }
}

impl Hrpd {
    /// 5.4.28. Only the area's mask counts: reading `ue-netmask`.
    fn contains(&self, ue: &Self) -> bool {
        self.netmask.is_some_and(|mask| {
            same_leading_bits(self.sector_id.0, ue.sector_id.0, mask.0 as usize)
        })
    }
}

/// Compares the first `count` of 128 bits, one by one.
pub(crate) fn same_leading_bits(left: u128, right: u128, count: usize) -> bool {
    (0..128)
        .rev()
        .take(count)
        .all(|bit| (left >> bit) & 1 == (right >> bit) & 1)
}

impl Wimax {
    /// 5.4.30, reading `wimax-id-spelling`.
    fn contains(&self, ue: &Self) -> bool {
        self.nap_id.eq_ignore_ascii_case(&ue.nap_id) && self.bs_id.eq_ignore_ascii_case(&ue.bs_id)
    }
}

impl Wlan {
    /// 5.4.33: such an entry is ignored.
    fn is_empty(&self) -> bool {
        self.hessid.is_none() && self.ssid.is_none() && self.bssid.is_none()
    }

    /// 5.4.34.
    fn contains(&self, ue: &Self) -> bool {
        !self.is_empty()
            && agrees(&self.hessid, &ue.hessid)
            && agrees(&self.ssid, &ue.ssid)
            && agrees(&self.bssid, &ue.bssid)
    }
}

impl Circle {
    /// 5.4.40, readings `radius-metres` and `circle-edge`.
    fn contains(&self, ue: &Point) -> bool {
        let (north, east) = degrees(self.anchor_latitude, self.anchor_longitude);
        let (ue_north, ue_east) = degrees(ue.latitude, ue.longitude);
        let metres: f64 = Geodesic::wgs84().inverse(north, east, ue_north, ue_east);
        metres <= self.radius
    }
}

/// TS 23.032 6.1: latitude is a sign and a magnitude, longitude is in two's complement.
fn degrees(Hex(latitude): Hex, Hex(longitude): Hex) -> (f64, f64) {
    const SIGN: f64 = (1 << 23) as f64;
    let (latitude, longitude) = (latitude as f64, longitude as f64);
    let north = if latitude < SIGN {
        latitude
    } else {
        SIGN - latitude
    };
    let east = if longitude < SIGN {
        longitude
    } else {
        longitude - 2.0 * SIGN
    };
    (north * 90.0 / SIGN, east * 180.0 / SIGN)
}
