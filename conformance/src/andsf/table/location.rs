//! The location subtree, declared once for the three places where it stands.

use super::{R9, R12, rules, syntax};
use crate::ident::{CellKind, Subnet};
use crate::schema::{Clauses, Row, Values, interior, leaf, list};

#[derive(Clone, Copy, PartialEq)]
pub(super) enum Site {
    ValidityArea,
    AccessNetworkArea,
    UeLocation,
}

/// The five kinds of location. Each row gives its clauses at the three sites, in the order of [`Site`].
#[rustfmt::skip]
pub(super) fn locations(site: Site) -> [Row; 5] {
    let at = |clauses: [Clauses; 3]| clauses[site as usize];
    let cell = |kind: CellKind, clauses| leaf(kind.as_str(), at(clauses), Values::Bits(kind.bits())).optional();
    let is_area = site != Site::UeLocation;

    let gpp = list("3GPP_Location",
        at([["5.13", "5.4.11"], ["5.53", "5.5.5"], ["5.79", "5.6.2"]]),
        at([["5.14", "5.4.12"], ["5.54", "5.5.6"], ["5.80", "5.6.3"]]), [
        leaf("PLMN", at([["5.15", "5.4.13"], ["5.55", "5.5.7"], ["5.81", "5.6.4"]]), syntax::PLMN),
        leaf("TAC", at([["5.16", "5.4.14"], ["5.56", "5.5.8"], ["5.82", "5.6.5"]]), syntax::AREA_CODE).optional(),
        leaf("LAC", at([["5.17", "5.4.15"], ["5.57", "5.5.9"], ["5.83", "5.6.6"]]), syntax::AREA_CODE).optional(),
        cell(CellKind::Geran, [["5.18", "5.4.16"], ["5.58", "5.5.10"], ["5.84", "5.6.7"]]),
        cell(CellKind::Utran, [["5.18A", "5.4.17"], ["5.58A", "5.5.11"], ["5.84A", "5.6.8"]]),
        cell(CellKind::Eutra, [["5.18B", "5.4.18"], ["5.58B", "5.5.12"], ["5.84B", "5.6.9"]]),
    ]).also_named(&["_3GPP_Location"]);

    let nid = leaf("NID", at([["5.23", "5.4.23"], ["5.63", "5.5.17"], ["5.89", "5.6.14"]]), syntax::CDMA_ID).optional();
    let gpp2 = interior("3GPP2_Location", at([["5.19", "5.4.19"], ["5.59", "5.5.13"], ["5.85", "5.6.10"]]), [
        list("1x",
            at([["5.20", "5.4.20"], ["5.60", "5.5.14"], ["5.86", "5.6.11"]]),
            at([["5.21", "5.4.21"], ["5.61", "5.5.15"], ["5.87", "5.6.12"]]), [
            leaf("SID", at([["5.22", "5.4.22"], ["5.62", "5.5.16"], ["5.88", "5.6.13"]]), syntax::SID),
            if site == Site::ValidityArea { nid.get_only() } else { nid },
            leaf("Base_ID", at([["5.24", "5.4.24"], ["5.64", "5.5.18"], ["5.90", "5.6.15"]]), syntax::CDMA_ID).optional(),
        ]).optional().also_named(&["_1x"]),
        list("HRPD",
            at([["5.25", "5.4.25"], ["5.65", "5.5.19"], ["5.91", "5.6.16"]]),
            at([["5.26", "5.4.26"], ["5.66", "5.5.20"], ["5.92", "5.6.17"]]), [
            leaf("Sector_ID", at([["5.27", "5.4.27"], ["5.67", "5.5.21"], ["5.93", "5.6.18"]]), Values::Bits(128)),
            leaf("Netmask", at([["5.27A", "5.4.28"], ["5.67A", "5.5.22"], ["5.93A", "5.6.19"]]), Values::Octet(128))
                .refused_by(|hex| u8::from_str_radix(hex, 16).is_ok_and(|mask| mask > 128).then_some(Subnet::NETMASK_RANGE)),
        ]).optional(),
    ]).also_named(&["_3GPP2_Location"]);

    let wimax = list("WiMAX_Location",
        at([["5.28", "5.4.29"], ["5.68", "5.5.23"], ["5.94", "5.6.20"]]),
        at([["5.29", "5.4.30"], ["5.69", "5.5.24"], ["5.95", "5.6.21"]]), [
        leaf("NAP-ID", at([["5.30", "5.4.31"], ["5.70", "5.5.25"], ["5.96", "5.6.22"]]), syntax::OPAQUE_ID),
        leaf("BS-ID", at([["5.31", "5.4.32"], ["5.71", "5.5.26"], ["5.97", "5.6.23"]]), syntax::OPAQUE_ID),
    ]);

    let hessid = leaf("HESSID", at([["5.33A", "5.4.35"], ["5.73A", "5.5.29"], ["5.99A", "5.6.26"]]), syntax::MAC);
    let bssid = leaf("BSSID", at([["5.35", "5.4.37"], ["5.75", "5.5.31"], ["5.101", "5.6.28"]]), syntax::MAC);
    let wlan = list("WLAN_Location",
        at([["5.32", "5.4.33"], ["5.72", "5.5.27"], ["5.98", "5.6.24"]]),
        at([["5.33", "5.4.34"], ["5.73", "5.5.28"], ["5.99", "5.6.25"]]), [
        // 5.99A gives Replace even under the read-only UE_Location.
        hessid.optional().in_release(R9, Row::replaceable),
        leaf("SSID", at([["5.34", "5.4.36"], ["5.74", "5.5.30"], ["5.100", "5.6.27"]]), syntax::SSID).optional(),
        if is_area { bssid.in_release(R12, Row::optional) } else { bssid },
    ]);

    let geo = interior("Geo_Location", at([["5.36", "5.4.38"], ["5.76", "5.5.32"], ["5.102", "5.6.29"]]), if is_area {
        vec![circles(site)]
    } else {
        vec![
            leaf("Latitude", ["5.102B", "5.6.30"], Values::Latitude).also_named(&["AnchorLatitude"]),
            leaf("Longitude", ["5.102C", "5.6.31"], Values::Longitude).also_named(&["AnchorLongitude"]),
        ]
    });

    if is_area {
        [gpp, gpp2.rule(rules::one_x_or_hrpd), wimax, wlan.in_release(R12, Row::may_be_empty), geo]
    } else {
        [gpp, gpp2, wimax, wlan, geo]
    }.map(Row::optional)
}

#[rustfmt::skip]
fn circles(site: Site) -> Row {
    let at = |clauses: [Clauses; 2]| clauses[site as usize];
    list("Circular", at([["5.36A", "5.4.39"], ["5.76A", "5.5.33"]]), at([["5.36B", "5.4.40"], ["5.76B", "5.5.34"]]), [
        leaf("AnchorLatitude", at([["5.36C", "5.4.41"], ["5.76C", "5.5.35"]]), Values::Latitude),
        leaf("AnchorLongitude", at([["5.36D", "5.4.42"], ["5.76D", "5.5.36"]]), Values::Longitude),
        leaf("Radius", at([["5.36E", "5.4.43"], ["5.76E", "5.5.37"]]), Values::Range(0, i32::MAX as i64)),
    ]).optional()
}
