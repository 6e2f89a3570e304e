//! Whether the UE is in a ValidityArea or an AccessNetworkArea. Clauses are those of V12.2.0.

use super::near_miss::near_miss;
use super::{Condition, fits, is_hollow};
use crate::andsf::name;
use crate::andsf::situation::{CELL_LEAVES, CdmaId, Cell, Entry, read_entries};
use crate::geo::Point;
use crate::ident::Subnet;
use crate::tree::Node;
use crate::{Reading, Readings, Spec};

/// With no entries it is no condition.
#[derive(Debug, Clone, Default)]
pub(crate) struct Area {
    pub(crate) entries: Vec<Entry>,
    /// The readings by which its empty nodes are ignored.
    ignoring: Readings,
    /// Whether the text demands each leaf of an entry. Only a ValidityArea of Release 12 does.
    demands_each_leaf: bool,
}

impl Area {
    pub(crate) fn read(area: &Node, spec: Spec) -> Self {
        let entries = read_entries(area);
        // 5.4.10, 5.4.33 and 5.4.38 ignore empty nodes; V9.0.0 is silent.
        let ignoring = if spec.is_since(Spec::AndsfR12) {
            let has_kinds = area.known_children().next().is_some();
            Reading::AREA_ONLY_EMPTY_KINDS.when(entries.is_empty() && has_kinds)
        } else {
            Reading::EMPTY_NODES.when(has_hollow_part(area))
        };
        Self {
            entries,
            ignoring,
            demands_each_leaf: spec.is_since(Spec::AndsfR12) && area.name == name::VALIDITY_AREA,
        }
    }

    /// V9.0.0 5.12, and 5.4.10: any one entry of any kind is enough.
    pub(crate) fn holds(&self, location: &[Entry], spec: Spec) -> Condition {
        if self.entries.is_empty() {
            return Condition::TRUE.by(self.ignoring);
        }
        let inside = Condition::any(
            self.entries
                .iter()
                .map(|entry| self.is_in(entry, location, spec)),
        );
        inside.by(self.ignoring.when(!inside.holds))
    }

    fn is_in(&self, entry: &Entry, location: &[Entry], spec: Spec) -> Condition {
        Condition::any(
            location
                .iter()
                .map(|seen| match contains(entry, seen, spec) {
                    outside if !self.demands_each_leaf && outside.surely_fails() => {
                        outside.by(near_miss(entry, seen))
                    }
                    inside => inside,
                }),
        )
    }
}

fn has_hollow_part(node: &Node) -> bool {
    is_hollow(node) || node.known_children().any(has_hollow_part)
}

/// Whether the UE, seeing `seen`, is where `entry` says.
#[inline]
fn contains(entry: &Entry, seen: &Entry, spec: Spec) -> Condition {
    match (entry, seen) {
        (Entry::Cell(cell), Entry::Cell(seen)) if cell.plmn == seen.plmn => in_cell(cell, seen),
        // 5.4.21
        (Entry::OneX(ids), Entry::OneX(seen)) => Condition::all(
            ids.iter()
                .zip(seen)
                .map(|(id, seen)| same_cdma_id(id, seen)),
        ),
        // 5.4.26 and 5.4.28
        (
            Entry::Hrpd { sector, netmask },
            Entry::Hrpd {
                sector: seen,
                netmask: own,
            },
        ) => {
            let subnet = netmask.and_then(|bits| Subnet::new(*sector, bits.into()).ok());
            let inside = subnet.is_some_and(|subnet| subnet.contains(*seen));
            let masks_may_count = spec.is_since(Spec::AndsfR12) && netmask != own;
            Condition::of(inside).by(Reading::UE_NETMASK.when(inside && masks_may_count))
        }
        // 5.4.30
        (
            Entry::Wimax { nap, station },
            Entry::Wimax {
                nap: seen_nap,
                station: seen_station,
            },
        ) => Condition::same_wimax_id(nap, seen_nap)
            .and(|| Condition::same_wimax_id(station, seen_station)),
        // 5.4.34
        (
            Entry::Wlan {
                hessid,
                ssid,
                bssid,
            },
            Entry::Wlan {
                hessid: seen_hessid,
                ssid: seen_ssid,
                bssid: seen_bssid,
            },
        ) => Condition::of(
            fits(bssid, seen_bssid) && fits(hessid, seen_hessid) && fits(ssid, seen_ssid),
        ),
        // 5.4.40
        (Entry::Circle { centre, radius }, Entry::Position(seen)) => {
            in_circle(*centre, *radius, *seen)
        }
        _ => Condition::FALSE,
    }
}

fn same_cdma_id(id: &Option<CdmaId>, seen: &Option<CdmaId>) -> Condition {
    let same = fits(&id.map(|id| id.number), &seen.map(|id| id.number));
    Condition::of(same).by(Reading::CDMA_ID_SPELLING.when(same && !fits(id, seen)))
}

// Sets of the leaves of a cell, one bit each in the order of `CELL_LEAVES`.
const TAC: u8 = 1;
const LAC: u8 = 2;
const GERAN_CI: u8 = 4;
const UTRAN_CI: u8 = 8;
const EUTRA_CI: u8 = 16;

/// The leaves that `cell` has, among those at whose position `keep` holds.
fn leaves(cell: &Cell, keep: impl Fn(usize) -> bool) -> u8 {
    let kept = (0..CELL_LEAVES.len()).filter(|&at| cell.codes[at].is_some() && keep(at));
    kept.map(|at| 1 << at).sum()
}

/// 5.4.12, within one PLMN: the leaves of any one radio technology have to match.
fn in_cell(cell: &Cell, seen: &Cell) -> Condition {
    let differing = leaves(cell, |at| cell.codes[at] != seen.codes[at]);
    if differing == 0 {
        return Condition::TRUE;
    }
    if one_radio_agrees(leaves(cell, |_| true), LAC, differing) {
        return Condition::TRUE.by(Reading::LOCATION_MIXED_RADIOS);
    }
    let nothing_speaks_against =
        one_radio_agrees(leaves(seen, |_| true), LAC | GERAN_CI | UTRAN_CI, differing);
    Condition::FALSE.by(Reading::LOCATION_OTHER_RADIO.when(nothing_speaks_against))
}

/// Whether `given` tells of a radio technology none of whose leaves is among the `differing`.
/// A LAC without a cell could be of GERAN or UTRAN, and is taken to speak for `lone_lac`.
fn one_radio_agrees(given: u8, lone_lac: u8, differing: u8) -> bool {
    let radios = [
        (given & (TAC | EUTRA_CI) != 0, TAC | EUTRA_CI),
        (given & UTRAN_CI != 0, LAC | UTRAN_CI),
        (given & GERAN_CI != 0, LAC | GERAN_CI),
        (given & (LAC | GERAN_CI | UTRAN_CI) == LAC, lone_lac),
    ];
    radios
        .into_iter()
        .any(|(is_given, leaves)| is_given && differing & leaves == 0)
}

/// Two cheap bounds spare the geodesic for all points but those near the edge.
fn in_circle(centre: Point, radius: u32, seen: Point) -> Condition {
    // The least and the greatest radius of curvature of WGS 84, in metres.
    const LEAST: f64 = 6_335_439.0;
    const GREATEST: f64 = 6_399_594.0;
    let radius = f64::from(radius);
    let margin = margin_of(radius);
    // TS 23.032 6.6: read as a code, Radius counts steps of 5 m and reaches up to the next one.
    let in_steps = 5.0 * (radius + 1.0);
    let farthest = in_steps + margin_of(in_steps);
    let [from, to] = [centre, seen].map(|point| point.latitude.degrees().to_radians());
    if (to - from).abs() * LEAST > farthest {
        return Condition::FALSE;
    }
    let across = (seen.longitude.degrees() - centre.longitude.degrees()).to_radians();

    let arc = 2.0
        * (haversine(to - from) + from.cos() * to.cos() * haversine(across))
            .sqrt()
            .min(1.0)
            .asin();
    if arc * LEAST > radius + margin {
        return Condition::FALSE.by(Reading::RADIUS_METRES.when(arc * LEAST <= farthest));
    } else if arc * GREATEST < radius - margin {
        return Condition::TRUE;
    }
    let metres = centre.metres_to(seen);
    Condition::of(metres <= radius)
        .by(Reading::CIRCLE_EDGE.when((metres - radius).abs() <= margin))
        .by(Reading::RADIUS_METRES.when(metres > radius))
}

/// How far from the edge of a circle the ways of measuring can disagree.
fn margin_of(radius: f64) -> f64 {
    (radius / 100.0).max(5.0)
}

fn haversine(angle: f64) -> f64 {
    (angle / 2.0).sin().powi(2)
}
