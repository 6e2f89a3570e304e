//! One entry of a location list: in an area of a rule, or in what the UE knows of its position.

use std::fmt;

use compact_str::CompactString;

use super::write_leaf;
use crate::Feature;
use crate::andsf::name;
use crate::geo::Point;
use crate::ident::{Mac, Plmn, SectorId};
use crate::tree::Node;

/// One thing that a UE knows of where it is. Parts that it does not know are `None`.
#[derive(Debug, Clone)]
pub struct Location(pub(crate) Entry);

impl Location {
    /// A GERAN cell.
    pub fn geran(plmn: Plmn, lac: Option<u16>, cell: Option<u16>) -> Self {
        Self::cell(
            plmn,
            [None, lac.map(u32::from), cell.map(u32::from), None, None],
        )
    }

    /// A UTRAN cell.
    pub fn utran(plmn: Plmn, lac: Option<u16>, cell: Option<u32>) -> Self {
        Self::cell(plmn, [None, lac.map(u32::from), None, cell, None])
    }

    /// An E-UTRA cell.
    pub fn eutra(plmn: Plmn, tac: Option<u16>, cell: Option<u32>) -> Self {
        Self::cell(plmn, [tac.map(u32::from), None, None, None, cell])
    }

    /// A cdma2000 1x base station.
    pub fn one_x(sid: u16, nid: Option<u16>, base_id: Option<u16>) -> Self {
        Self(Entry::OneX(
            [Some(sid), nid, base_id].map(|id| id.map(CdmaId::plain)),
        ))
    }

    /// An HRPD sector, with the length of its subnet.
    pub fn hrpd(sector: SectorId, netmask: Option<u8>) -> Self {
        Self(Entry::Hrpd { sector, netmask })
    }

    /// A WiMAX base station.
    pub fn wimax(nap_id: &str, bs_id: &str) -> Self {
        Self(Entry::Wimax {
            nap: nap_id.into(),
            station: bs_id.into(),
        })
    }

    /// A WLAN access point.
    pub fn wlan(ssid: Option<&str>, hessid: Option<Mac>, bssid: Option<Mac>) -> Self {
        Self(Entry::Wlan {
            hessid,
            ssid: ssid.map(Into::into),
            bssid,
        })
    }

    /// A geographical position.
    pub fn position(point: Point) -> Self {
        Self(Entry::Position(point))
    }

    fn cell(plmn: Plmn, codes: [Option<u32>; 5]) -> Self {
        Self(Entry::Cell(Cell { plmn, codes }))
    }
}

#[derive(Debug, Clone)]
pub(crate) enum Entry {
    Cell(Cell),
    /// In the order of [`ONE_X_LEAVES`].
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

impl Entry {
    /// What a UE needs to know this.
    pub(super) fn features(&self) -> impl Iterator<Item = Feature> {
        let codes = match self {
            Self::Cell(cell) => cell.codes,
            _ => [None; 5],
        };
        let radios = codes.into_iter().zip(CELL_FEATURES);
        (radios.filter_map(|(code, radio)| code.map(|_| radio))).chain([self.kind()])
    }

    fn kind(&self) -> Feature {
        match self {
            Self::Cell(_) => Feature::Location3gpp,
            Self::OneX(_) | Self::Hrpd { .. } => Feature::Location3gpp2,
            Self::Wimax { .. } => Feature::WimaxLocation,
            Self::Wlan { .. } => Feature::WlanLocation,
            Self::Circle { .. } | Self::Position(_) => Feature::GeoLocation,
        }
    }
}

#[derive(Debug, Clone, Copy)]
pub(crate) struct Cell {
    pub(crate) plmn: Plmn,
    /// In the order of [`CELL_LEAVES`].
    pub(crate) codes: [Option<u32>; 5],
}

/// What each of [`CELL_LEAVES`] needs.
pub(super) const CELL_FEATURES: [Feature; 5] = [
    Feature::EutranLocation,
    Feature::LocationArea,
    Feature::GeranLocation,
    Feature::UtranLocation,
    Feature::EutranLocation,
];

/// Each leaf with its number of hex digits.
pub(crate) const CELL_LEAVES: [(&str, usize); 5] = [
    (name::TAC, 4),
    (name::LAC, 4),
    (name::GERAN_CI, 4),
    (name::UTRAN_CI, 7),
    (name::EUTRA_CI, 7),
];

const ONE_X_LEAVES: [&str; 3] = [name::SID, name::NID, name::BASE_ID];

/// A SID, NID or Base_ID, and the number of digits that it is written in.
#[derive(Debug, Clone, Copy, PartialEq)]
pub(crate) struct CdmaId {
    pub(crate) number: u16,
    digits: usize,
}

impl CdmaId {
    fn plain(number: u16) -> Self {
        Self {
            number,
            digits: number.to_string().len(),
        }
    }

    fn read(entry: &Node, leaf: &str) -> Option<Self> {
        Some(Self {
            number: entry.get(leaf)?,
            digits: entry.text(leaf)?.len(),
        })
    }
}

/// The entries below a node with the five kinds of location. Those without their leaves are
/// skipped.
pub(crate) fn read_entries(area: &Node) -> Vec<Entry> {
    let cdma = area.child(name::LOCATION_3GPP2);
    let geo = area.child(name::GEO_LOCATION);
    let mut entries = Vec::new();
    entries.extend(area.items_of(name::LOCATION_3GPP).filter_map(read_cell));
    if let Some(cdma) = cdma {
        entries.extend(cdma.items_of(name::ONE_X).filter_map(read_one_x));
        entries.extend(cdma.items_of(name::HRPD).filter_map(read_hrpd));
    }
    entries.extend(area.items_of(name::WIMAX_LOCATION).filter_map(read_wimax));
    entries.extend(area.items_of(name::WLAN_LOCATION).filter_map(read_wlan));
    if let Some(geo) = geo {
        entries.extend(geo.items_of(name::CIRCULAR).filter_map(read_circle));
        entries.extend(read_point(geo, name::LATITUDE, name::LONGITUDE).map(Entry::Position));
    }
    entries
}

fn read_cell(entry: &Node) -> Option<Entry> {
    let codes = CELL_LEAVES.map(|(leaf, _)| u32::from_str_radix(entry.text(leaf)?, 16).ok());
    Some(Entry::Cell(Cell {
        plmn: entry.get(name::PLMN)?,
        codes,
    }))
}

fn read_one_x(entry: &Node) -> Option<Entry> {
    let ids @ [sid, ..] = ONE_X_LEAVES.map(|leaf| CdmaId::read(entry, leaf));
    sid.map(|_| Entry::OneX(ids))
}

fn read_hrpd(entry: &Node) -> Option<Entry> {
    let netmask = entry
        .text(name::NETMASK)
        .and_then(|hex| u8::from_str_radix(hex, 16).ok());
    Some(Entry::Hrpd {
        sector: entry.get(name::SECTOR_ID)?,
        netmask,
    })
}

fn read_wimax(entry: &Node) -> Option<Entry> {
    Some(Entry::Wimax {
        nap: entry.get(name::NAP_ID)?,
        station: entry.get(name::BS_ID)?,
    })
}

fn read_wlan(entry: &Node) -> Option<Entry> {
    match (
        entry.get(name::HESSID),
        entry.get(name::SSID),
        entry.get(name::BSSID),
    ) {
        (None, None, None) => None,
        (hessid, ssid, bssid) => Some(Entry::Wlan {
            hessid,
            ssid,
            bssid,
        }),
    }
}

fn read_circle(entry: &Node) -> Option<Entry> {
    let centre = read_point(entry, name::ANCHOR_LATITUDE, name::ANCHOR_LONGITUDE)?;
    Some(Entry::Circle {
        centre,
        radius: entry.get(name::RADIUS)?,
    })
}

fn read_point(node: &Node, latitude: &str, longitude: &str) -> Option<Point> {
    Some(Point {
        latitude: node.get(latitude)?,
        longitude: node.get(longitude)?,
    })
}

impl fmt::Display for Entry {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::Cell(Cell { plmn, codes }) => {
                write!(f, "3GPP PLMN {plmn}")?;
                for (&(leaf, digits), code) in CELL_LEAVES.iter().zip(codes) {
                    write_leaf(f, leaf, code.map(|code| format!("{code:0digits$X}")))?;
                }
                Ok(())
            }
            Self::OneX(ids) => {
                f.write_str(name::ONE_X)?;
                for (leaf, id) in ONE_X_LEAVES.iter().zip(ids) {
                    write_leaf(f, leaf, id.map(|id| id.number))?;
                }
                Ok(())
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
                write_leaf(f, name::SSID, ssid.as_ref().map(|ssid| format!("{ssid:?}")))?;
                write_leaf(f, name::HESSID, *hessid)?;
                write_leaf(f, name::BSSID, *bssid)
            }
            Self::Circle { centre, radius } => {
                write!(f, "within {radius} m of {}", in_degrees(centre))
            }
            Self::Position(point) => write!(f, "position {}", in_degrees(point)),
        }
    }
}

fn in_degrees(point: &Point) -> String {
    format!(
        "{:.5}, {:.5}",
        point.latitude.degrees(),
        point.longitude.degrees()
    )
}
