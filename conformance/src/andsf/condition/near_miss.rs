//! The places that fail an entry of an area only if each of its leaves has to match.

use crate::andsf::name;
use crate::andsf::situation::{CELL_LEAVES, Cell, Entry};
use crate::{Reading, Readings};

/// How a leaf of an entry compares with what the UE reports.
#[derive(Clone, Copy, PartialEq)]
enum Leaf {
    Same,
    Differs,
    /// The entry or the UE lacks it.
    Open,
}

fn compare<T: PartialEq>(wanted: Option<T>, seen: Option<T>) -> Leaf {
    match wanted.zip(seen) {
        Some((wanted, seen)) if wanted == seen => Leaf::Same,
        Some(_) => Leaf::Differs,
        None => Leaf::Open,
    }
}

/// The readings on whose other side `seen`, which fails `entry`, is inside it.
#[inline]
pub(super) fn near_miss(entry: &Entry, seen: &Entry) -> Readings {
    match (entry, seen) {
        (Entry::Cell(cell), Entry::Cell(seen)) if cell.plmn == seen.plmn => near_cell(cell, seen),
        (Entry::OneX(ids), Entry::OneX(seen)) => {
            let leaves @ [sid, _, base] = [0, 1, 2]
                .map(|at| compare(ids[at].map(|id| id.number), seen[at].map(|id| id.number)));
            readings(sid == Leaf::Same && base == Leaf::Same, &leaves)
        }
        (Entry::Wimax { station, .. }, Entry::Wimax { station: seen, .. }) => {
            Reading::LOCATION_WIDER_LEAF.when(station.eq_ignore_ascii_case(seen))
        }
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
        ) => {
            let leaves @ [access_point, ..] = [
                compare(*bssid, *seen_bssid),
                compare(*hessid, *seen_hessid),
                compare(ssid.as_ref(), seen_ssid.as_ref()),
            ];
            readings(access_point == Leaf::Same, &leaves)
        }
        _ => Readings::NONE,
    }
}

/// TS 23.003 4.3.1: a GERAN cell identity names a place only together with its LAC.
fn near_cell(cell: &Cell, seen: &Cell) -> Readings {
    let leaves: [_; 5] = std::array::from_fn(|at| compare(cell.codes[at], seen.codes[at]));
    let names_the_place = CELL_LEAVES.iter().zip(leaves).any(|(&(leaf, _), found)| {
        found == Leaf::Same && matches!(leaf, name::UTRAN_CI | name::EUTRA_CI)
    });
    readings(names_the_place, &leaves)
}

/// `names_the_place` says that a leaf matches which is enough to tell where the UE is.
fn readings(names_the_place: bool, leaves: &[Leaf]) -> Readings {
    if names_the_place {
        Reading::LOCATION_WIDER_LEAF.into()
    } else {
        Reading::LOCATION_LEAF_UNKNOWN.when(!leaves.contains(&Leaf::Differs))
    }
}
