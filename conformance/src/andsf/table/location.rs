//! The location subtree, declared once for the three places where it stands.

use super::{R12, both, readings, rules, syntax};
use crate::andsf::name;
use crate::ident::CellKind;
use crate::table::{Clauses, Row, Values, interior, leaf, list};
use crate::{Feature, Reading};

/// Where the subtree stands.
#[derive(Clone, Copy, PartialEq)]
pub(super) enum Site {
    ValidityArea,
    AccessNetworkArea,
    UeLocation,
}

impl Site {
    /// Picks this site's clauses. Each release gives its numbers in the order of the sites.
    fn clauses<const N: usize>(self, r9: [&'static str; N], r12: [&'static str; N]) -> Clauses {
        both(r9[self as usize], r12[self as usize])
    }

    fn is_area(self) -> bool {
        self != Self::UeLocation
    }
}

/// The five kinds of location.
pub(super) fn locations(site: Site) -> [Row; 5] {
    [
        cells(site).needs(Feature::Location3gpp),
        cdma(site).needs(Feature::Location3gpp2),
        wimax(site).needs(Feature::WimaxLocation),
        wlan(site).needs(Feature::WlanLocation),
        geo(site).needs(Feature::GeoLocation),
    ]
    .map(Row::optional)
}

fn cells(site: Site) -> Row {
    let plmn = site.clauses(["5.15", "5.55", "5.81"], ["5.4.13", "5.5.7", "5.6.4"]);
    let tac = site.clauses(["5.16", "5.56", "5.82"], ["5.4.14", "5.5.8", "5.6.5"]);
    let lac = site.clauses(["5.17", "5.57", "5.83"], ["5.4.15", "5.5.9", "5.6.6"]);
    let geran = site.clauses(["5.18", "5.58", "5.84"], ["5.4.16", "5.5.10", "5.6.7"]);
    let utran = site.clauses(["5.18A", "5.58A", "5.84A"], ["5.4.17", "5.5.11", "5.6.8"]);
    let eutra = site.clauses(["5.18B", "5.58B", "5.84B"], ["5.4.18", "5.5.12", "5.6.9"]);
    let members = [
        leaf(name::PLMN, plmn, syntax::PLMN),
        leaf(name::TAC, tac, syntax::AREA_CODE)
            .optional()
            .needs(Feature::EutranLocation),
        leaf(name::LAC, lac, syntax::AREA_CODE)
            .optional()
            .needs(Feature::LocationArea),
        cell_identity(name::GERAN_CI, geran, CellKind::Geran).needs(Feature::GeranLocation),
        cell_identity(name::UTRAN_CI, utran, CellKind::Utran).needs(Feature::UtranLocation),
        cell_identity(name::EUTRA_CI, eutra, CellKind::Eutra).needs(Feature::EutranLocation),
    ];
    let clauses = site.clauses(["5.13", "5.53", "5.79"], ["5.4.11", "5.5.5", "5.6.2"]);
    let item = site.clauses(["5.14", "5.54", "5.80"], ["5.4.12", "5.5.6", "5.6.3"]);
    list(name::LOCATION_3GPP, clauses, item, members).also_named(&["_3GPP_Location"])
}

fn cell_identity(name: &'static str, clauses: Clauses, kind: CellKind) -> Row {
    leaf(name, clauses, Values::Bits(kind.bits())).optional()
}

fn cdma(site: Site) -> Row {
    let clauses = site.clauses(["5.19", "5.59", "5.85"], ["5.4.19", "5.5.13", "5.6.10"]);
    let row = interior(name::LOCATION_3GPP2, clauses, [one_x(site), hrpd(site)])
        .also_named(&["_3GPP2_Location"]);
    if site.is_area() {
        row.rule(rules::one_x_or_hrpd)
    } else {
        row
    }
}

fn one_x(site: Site) -> Row {
    let sid = site.clauses(["5.22", "5.62", "5.88"], ["5.4.22", "5.5.16", "5.6.13"]);
    let nid = site.clauses(["5.23", "5.63", "5.89"], ["5.4.23", "5.5.17", "5.6.14"]);
    let base = site.clauses(["5.24", "5.64", "5.90"], ["5.4.24", "5.5.18", "5.6.15"]);
    let nid = leaf(name::NID, nid, syntax::CDMA_ID)
        .optional()
        .accepted_by(readings::too_long_as_hex);
    let members = [
        leaf(name::SID, sid, syntax::SID).accepted_by(readings::sid_too_large_as_hex),
        if site == Site::ValidityArea {
            nid.get_only()
        } else {
            nid
        },
        leaf(name::BASE_ID, base, syntax::CDMA_ID)
            .optional()
            .accepted_by(readings::too_long_as_hex),
    ];
    let members = members.map(|row| row.refused_by(readings::in_another_base));
    let clauses = site.clauses(["5.20", "5.60", "5.86"], ["5.4.20", "5.5.14", "5.6.11"]);
    let item = site.clauses(["5.21", "5.61", "5.87"], ["5.4.21", "5.5.15", "5.6.12"]);
    list(name::ONE_X, clauses, item, members)
        .optional()
        .also_named(&["_1x"])
}

fn hrpd(site: Site) -> Row {
    let sector = site.clauses(["5.27", "5.67", "5.93"], ["5.4.27", "5.5.21", "5.6.18"]);
    let netmask = site.clauses(["5.27A", "5.67A", "5.93A"], ["5.4.28", "5.5.22", "5.6.19"]);
    let members = [
        leaf(name::SECTOR_ID, sector, Values::Bits(128)),
        leaf(name::NETMASK, netmask, Values::Octet(128))
            .refused_by(readings::netmask_past_the_sector),
    ];
    let clauses = site.clauses(["5.25", "5.65", "5.91"], ["5.4.25", "5.5.19", "5.6.16"]);
    let item = site.clauses(["5.26", "5.66", "5.92"], ["5.4.26", "5.5.20", "5.6.17"]);
    list(name::HRPD, clauses, item, members).optional()
}

fn wimax(site: Site) -> Row {
    let nap = site.clauses(["5.30", "5.70", "5.96"], ["5.4.31", "5.5.25", "5.6.22"]);
    let station = site.clauses(["5.31", "5.71", "5.97"], ["5.4.32", "5.5.26", "5.6.23"]);
    let members = [
        leaf(name::NAP_ID, nap, syntax::OPAQUE_ID),
        leaf(name::BS_ID, station, syntax::OPAQUE_ID),
    ];
    let members = members.map(|row| row.accepted_by(readings::other_than_six_digits));
    let clauses = site.clauses(["5.28", "5.68", "5.94"], ["5.4.29", "5.5.23", "5.6.20"]);
    let item = site.clauses(["5.29", "5.69", "5.95"], ["5.4.30", "5.5.24", "5.6.21"]);
    list(name::WIMAX_LOCATION, clauses, item, members)
}

fn wlan(site: Site) -> Row {
    let hessid = site.clauses(["5.33A", "5.73A", "5.99A"], ["5.4.35", "5.5.29", "5.6.26"]);
    let ssid = site.clauses(["5.34", "5.74", "5.100"], ["5.4.36", "5.5.30", "5.6.27"]);
    let bssid = site.clauses(["5.35", "5.75", "5.101"], ["5.4.37", "5.5.31", "5.6.28"]);
    let bssid = leaf(name::BSSID, bssid, syntax::MAC);
    let hessid = leaf(name::HESSID, hessid, syntax::MAC).optional();
    let members = [
        if site.is_area() {
            hessid
        } else {
            // 5.99A gives Replace even under the read-only UE_Location.
            hessid.before(R12, |row| row.replaceable_by(Reading::UE_HESSID_ACCESS))
        },
        leaf(name::SSID, ssid, syntax::SSID).optional(),
        if site.is_area() {
            bssid.since(R12, Row::optional)
        } else {
            bssid
        },
    ];
    let clauses = site.clauses(["5.32", "5.72", "5.98"], ["5.4.33", "5.5.27", "5.6.24"]);
    let item = site.clauses(["5.33", "5.73", "5.99"], ["5.4.34", "5.5.28", "5.6.25"]);
    let row = list(name::WLAN_LOCATION, clauses, item, members);
    if site.is_area() {
        row.since(R12, Row::may_be_empty)
    } else {
        row
    }
}

fn geo(site: Site) -> Row {
    let clauses = site.clauses(["5.36", "5.76", "5.102"], ["5.4.38", "5.5.32", "5.6.29"]);
    if site.is_area() {
        return interior(name::GEO_LOCATION, clauses, [circles(site)]);
    }
    let position = [
        leaf(name::LATITUDE, both("5.102B", "5.6.30"), Values::Latitude)
            .also_named(&["AnchorLatitude"]),
        leaf(name::LONGITUDE, both("5.102C", "5.6.31"), Values::Longitude)
            .also_named(&["AnchorLongitude"]),
    ];
    interior(name::GEO_LOCATION, clauses, position)
}

fn circles(site: Site) -> Row {
    let latitude = site.clauses(["5.36C", "5.76C"], ["5.4.41", "5.5.35"]);
    let longitude = site.clauses(["5.36D", "5.76D"], ["5.4.42", "5.5.36"]);
    let radius = site.clauses(["5.36E", "5.76E"], ["5.4.43", "5.5.37"]);
    let members = [
        leaf(name::ANCHOR_LATITUDE, latitude, Values::Latitude),
        leaf(name::ANCHOR_LONGITUDE, longitude, Values::Longitude),
        leaf(name::RADIUS, radius, Values::Range(0, i32::MAX as i64))
            .accepted_by(readings::radius_past_its_coding),
    ];
    let clauses = site.clauses(["5.36A", "5.76A"], ["5.4.39", "5.5.33"]);
    let item = site.clauses(["5.36B", "5.76B"], ["5.4.40", "5.5.34"]);
    list(name::CIRCULAR, clauses, item, members).optional()
}
