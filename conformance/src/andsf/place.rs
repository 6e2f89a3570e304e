//! One entry of a location list, in an area or in the UE's report, and when two of them match.

use std::fmt;

use compact_str::CompactString;

use super::truth::{Doubts, Truth};
use crate::Spec;
use crate::geo::Point;
use crate::ident::{Mac, Plmn, SectorId, Subnet};
use crate::tree::Node;

#[derive(Debug, Clone)]
pub(super) enum Place {
    Cell(Cell),
    /// SID, NID and Base_ID.
    OneX([Option<CdmaId>; 3]),
    Hrpd {
        sector: SectorId,
        netmask: Option<u8>,
    },
    Wimax {
        nap: CompactString,
        station: CompactString,
    },
    Wlan {
        hessid: Option<Mac>,
        ssid: Option<CompactString>,
        bssid: Option<Mac>,
    },
    Circle {
        centre: Point,
        radius: u32,
    },
    Position(Point),
}

#[derive(Debug, Clone, Copy)]
pub(super) struct Cell {
    plmn: Plmn,
    /// In the order of [`CELL_LEAVES`].
    codes: [Option<u32>; 5],
}

/// Each leaf with its number of hex digits.
const CELL_LEAVES: [(&str, usize); 5] = [
    ("TAC", 4),
    ("LAC", 4),
    ("GERAN_CI", 4),
    ("UTRAN_CI", 7),
    ("EUTRA_CI", 7),
];
// Sets of those leaves, one bit each.
const TAC: u8 = 1;
const LAC: u8 = 2;
const GERAN_CI: u8 = 4;
const UTRAN_CI: u8 = 8;
const EUTRA_CI: u8 = 16;

const ONE_X_LEAVES: [&str; 3] = ["SID", "NID", "Base_ID"];

#[derive(Debug, Clone, Copy, PartialEq)]
pub(super) struct CdmaId {
    number: u16,
    digits: usize,
}

/// The entries below a node with the five kinds of location. Those without their leaves are skipped.
pub(super) fn read_places(area: &Node) -> Vec<Place> {
    let below = |kind, list| {
        area.child(kind)
            .into_iter()
            .flat_map(move |kind| kind.items_of(list))
    };
    let point = |node: &Node, latitude, longitude| {
        Some(Point {
            latitude: node.get(latitude)?,
            longitude: node.get(longitude)?,
        })
    };
    let cells = area.items_of("3GPP_Location").map(|entry| {
        let codes = CELL_LEAVES.map(|(name, _)| u32::from_str_radix(entry.text(name)?, 16).ok());
        Some(Place::Cell(Cell {
            plmn: entry.get("PLMN")?,
            codes,
        }))
    });
    let one_x = below("3GPP2_Location", "1x").map(|entry| {
        let id = |name| {
            Some(CdmaId {
                number: entry.get(name)?,
                digits: entry.text(name)?.len(),
            })
        };
        id("SID").map(|_| Place::OneX(ONE_X_LEAVES.map(id)))
    });
    let hrpd = below("3GPP2_Location", "HRPD").map(|entry| {
        let netmask = entry
            .text("Netmask")
            .and_then(|hex| u8::from_str_radix(hex, 16).ok());
        Some(Place::Hrpd {
            sector: entry.get("Sector_ID")?,
            netmask,
        })
    });
    let wimax = (area.items_of("WiMAX_Location")).map(|entry| {
        Some(Place::Wimax {
            nap: entry.get("NAP-ID")?,
            station: entry.get("BS-ID")?,
        })
    });
    let wlan = area.items_of("WLAN_Location").map(|entry| {
        match (entry.get("HESSID"), entry.get("SSID"), entry.get("BSSID")) {
            (None, None, None) => None,
            (hessid, ssid, bssid) => Some(Place::Wlan {
                hessid,
                ssid,
                bssid,
            }),
        }
    });
    let circles = below("Geo_Location", "Circular").map(|entry| {
        let centre = point(entry, "AnchorLatitude", "AnchorLongitude")?;
        Some(Place::Circle {
            centre,
            radius: entry.get("Radius")?,
        })
    });
    let position = area
        .child("Geo_Location")
        .map(|geo| point(geo, "Latitude", "Longitude").map(Place::Position));
    cells
        .chain(one_x)
        .chain(hrpd)
        .chain(wimax)
        .chain(wlan)
        .chain(circles)
        .chain(position)
        .flatten()
        .collect()
}

/// An absent leaf asks for nothing.
pub(super) fn fits<T: PartialEq>(wanted: &Option<T>, found: &Option<T>) -> bool {
    wanted.is_none() || wanted == found
}

impl Place {
    /// Whether the UE, seeing `seen`, is in this place. Clauses are those of V12.2.0.
    #[inline]
    pub(super) fn contains(&self, seen: &Self, spec: Spec) -> Truth {
        match (self, seen) {
            (Self::Cell(cell), Self::Cell(seen)) if cell.plmn == seen.plmn => {
                cell.contains(seen, spec)
            }
            // 5.4.21
            (Self::OneX(ids), Self::OneX(seen)) => {
                Truth::all(ids.iter().zip(seen).map(|(id, seen)| {
                    let same = fits(&id.map(|id| id.number), &seen.map(|id| id.number));
                    Truth::of(same).by(Doubts::CDMA_SPELLING.when(same && !fits(id, seen)))
                }))
            }
            // 5.4.26 and 5.4.28
            (
                Self::Hrpd { sector, netmask },
                Self::Hrpd {
                    sector: seen,
                    netmask: own,
                },
            ) => {
                let subnet = netmask.and_then(|bits| Subnet::new(*sector, bits.into()).ok());
                let inside = subnet.is_some_and(|subnet| subnet.contains(*seen));
                Truth::of(inside)
                    .by(Doubts::UE_NETMASK.when(inside && spec != Spec::AndsfR9 && netmask != own))
            }
            // 5.4.30
            (
                Self::Wimax { nap, station },
                Self::Wimax {
                    nap: seen_nap,
                    station: seen_station,
                },
            ) => Truth::same_wimax_id(nap, seen_nap)
                .and(|| Truth::same_wimax_id(station, seen_station)),
            // 5.4.34
            (
                Self::Wlan {
                    hessid,
                    ssid,
                    bssid,
                },
                Self::Wlan {
                    hessid: seen_hessid,
                    ssid: seen_ssid,
                    bssid: seen_bssid,
                },
            ) => Truth::of(
                fits(bssid, seen_bssid) && fits(hessid, seen_hessid) && fits(ssid, seen_ssid),
            ),
            // 5.4.40
            (Self::Circle { centre, radius }, Self::Position(seen)) => {
                in_circle(*centre, *radius, *seen)
            }
            _ => Truth::FALSE,
        }
    }
}

impl Cell {
    fn leaves(&self, test: impl Fn(usize) -> bool) -> u8 {
        (0..self.codes.len())
            .filter(|&at| self.codes[at].is_some() && test(at))
            .map(|at| 1 << at)
            .sum()
    }

    /// 5.4.12, within one PLMN: the leaves of any one radio technology have to match.
    fn contains(&self, seen: &Self, spec: Spec) -> Truth {
        let (wanted, known) = (self.leaves(|_| true), seen.leaves(|_| true));
        let differing = self.leaves(|at| self.codes[at] != seen.codes[at]);
        if differing == 0 {
            return Truth::TRUE;
        }
        // The leaves of each radio technology that `leaves` tells of. A lone LAC could be either.
        let radios = |leaves: u8, lone_lac: u8| {
            let lac_is_lone = leaves & (LAC | GERAN_CI | UTRAN_CI) == LAC;
            [
                (leaves & (TAC | EUTRA_CI) != 0, TAC | EUTRA_CI),
                (leaves & UTRAN_CI != 0, LAC | UTRAN_CI),
                (leaves & GERAN_CI != 0, LAC | GERAN_CI),
                (lac_is_lone, lone_lac),
            ]
            .into_iter()
            .any(|(named, radio)| named && differing & radio == 0)
        };
        if radios(wanted, LAC) {
            return Truth::TRUE.by(Doubts::MIXED_RADIOS);
        }
        let nothing_speaks_against = radios(known, LAC | GERAN_CI | UTRAN_CI);
        Truth::FALSE.by(Doubts::OTHER_RADIO.when(spec != Spec::AndsfR9 && nothing_speaks_against))
    }
}

/// Two cheap bounds spare the geodesic for all points but those near the edge.
fn in_circle(centre: Point, radius: u32, seen: Point) -> Truth {
    // The least and the greatest radius of curvature of WGS 84, in metres.
    const LEAST: f64 = 6_335_439.0;
    const GREATEST: f64 = 6_399_594.0;
    let radius = f64::from(radius);
    let margin = (radius / 100.0).max(5.0);
    let [from, to] = [centre, seen].map(|point| point.latitude.degrees().to_radians());
    if (to - from).abs() * LEAST > radius + margin {
        return Truth::FALSE;
    }
    let across = (seen.longitude.degrees() - centre.longitude.degrees()).to_radians();
    let haversine = |angle: f64| (angle / 2.0).sin().powi(2);
    let arc = 2.0
        * (haversine(to - from) + from.cos() * to.cos() * haversine(across))
            .sqrt()
            .min(1.0)
            .asin();
    if arc * LEAST > radius + margin || arc * GREATEST < radius - margin {
        return Truth::of(arc * LEAST < radius);
    }
    let metres = centre.metres_to(seen);
    Truth::of(metres <= radius).by(Doubts::CIRCLE_EDGE.when((metres - radius).abs() <= margin))
}

/// Writes ` NAME VALUE` if there is a value.
pub(super) fn leaf(
    f: &mut fmt::Formatter<'_>,
    name: &str,
    value: Option<impl fmt::Display>,
) -> fmt::Result {
    value.map_or(Ok(()), |value| write!(f, " {name} {value}"))
}

impl fmt::Display for Place {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let degrees = |at: &Point| {
            format!(
                "{:.5}, {:.5}",
                at.latitude.degrees(),
                at.longitude.degrees()
            )
        };
        match self {
            Self::Cell(Cell { plmn, codes }) => {
                write!(f, "3GPP PLMN {plmn}")?;
                CELL_LEAVES
                    .iter()
                    .zip(codes)
                    .try_for_each(|(&(name, digits), code)| {
                        leaf(f, name, code.map(|code| format!("{code:0digits$X}")))
                    })
            }
            Self::OneX(ids) => {
                f.write_str("1x")?;
                ONE_X_LEAVES
                    .iter()
                    .zip(ids)
                    .try_for_each(|(name, id)| leaf(f, name, id.map(|id| id.number)))
            }
            Self::Hrpd { sector, netmask } => {
                write!(f, "HRPD Sector_ID {sector}")?;
                netmask.map_or(Ok(()), |bits| write!(f, "/{bits}"))
            }
            Self::Wimax { nap, station } => write!(f, "WiMAX NAP-ID {nap:?} BS-ID {station:?}"),
            Self::Wlan {
                hessid,
                ssid,
                bssid,
            } => {
                f.write_str("WLAN")?;
                leaf(f, "SSID", ssid.as_ref().map(|ssid| format!("{ssid:?}")))?;
                leaf(f, "HESSID", *hessid)?;
                leaf(f, "BSSID", *bssid)
            }
            Self::Circle { centre, radius } => {
                write!(f, "within {radius} m of {}", degrees(centre))
            }
            Self::Position(point) => write!(f, "position {}", degrees(point)),
        }
    }
}
