//! Faults in one leaf of an area, tried in every leaf and in every operation that reads areas.

use moconform::Value;

use super::{Fault, fault, first_only, of, on_tree};
use crate::request::Request;
use crate::tree::{each, each_item, each_number, each_text, items, members};

pub(super) const OPS: [&str; 4] = [
    "andsf.select",
    "andsf.discover",
    "andsf.timeline",
    "andsf.route",
];

/// How a product that has too little room for a value spoils it.
#[derive(Clone, Copy)]
enum Cut {
    /// So many hex digits at the start are lost.
    High(usize),
    /// A decimal number is kept in one octet.
    Octet,
    /// Only so many characters are kept.
    After(usize),
}

#[derive(Clone, Copy)]
pub(super) struct Leaf {
    /// The node that holds it, in an area and in the UE's location.
    pub(super) holder: &'static str,
    pub(super) name: &'static str,
    /// An ordinary value.
    pub(super) plain: &'static str,
    cut: Cut,
}

const fn leaf(holder: &'static str, name: &'static str, plain: &'static str, cut: Cut) -> Leaf {
    Leaf {
        holder,
        name,
        plain,
        cut,
    }
}

const SECTOR: &str = "5A5A5A5A5A5A5A5A5A5A5A5A5A5A5A5A";

pub(super) const LEAVES: [Leaf; 17] = [
    leaf("3GPP_Location", "PLMN", "55555", Cut::After(5)),
    leaf("3GPP_Location", "TAC", "5A5A", Cut::High(2)),
    leaf("3GPP_Location", "LAC", "5A5A", Cut::High(2)),
    leaf("3GPP_Location", "GERAN_CI", "5A5A", Cut::High(2)),
    leaf("3GPP_Location", "UTRAN_CI", "5A5A5A5", Cut::High(3)),
    leaf("3GPP_Location", "EUTRA_CI", "5A5A5A5", Cut::High(2)),
    leaf("1x", "SID", "555", Cut::Octet),
    leaf("1x", "NID", "555", Cut::Octet),
    leaf("1x", "Base_ID", "555", Cut::Octet),
    leaf("HRPD", "Sector_ID", SECTOR, Cut::High(16)),
    leaf("WiMAX_Location", "NAP-ID", "5A5A5A", Cut::High(2)),
    leaf("WiMAX_Location", "BS-ID", "5A5A5A5A5A5A", Cut::High(8)),
    leaf("WLAN_Location", "HESSID", "5a5a5a5a5a5a", Cut::High(4)),
    leaf("WLAN_Location", "SSID", "any", Cut::After(31)),
    leaf("WLAN_Location", "BSSID", "5a5a5a5a5a5a", Cut::High(4)),
    leaf("Geo_Location", "AnchorLatitude", "1A5A5A", Cut::High(1)),
    leaf("Geo_Location", "AnchorLongitude", "1A5A5A", Cut::High(1)),
];

impl Cut {
    fn apply(self, value: &str) -> String {
        match self {
            Self::High(lost) => match value.get(lost..) {
                Some(rest) => "0".repeat(lost) + rest,
                None => value.into(),
            },
            Self::Octet => (value.parse::<u32>()).map_or(value.into(), |n| (n % 256).to_string()),
            Self::After(kept) => value.chars().take(kept).collect(),
        }
    }
}

impl Leaf {
    /// Edits it wherever it stands below `node`. The UE's own position has no "Anchor".
    pub(super) fn edit(self, node: &mut Value, edit: impl Fn(&str) -> String) {
        each(node, self.holder, |holder| {
            each_text(holder, self.name, &edit);
            if let Some(of_ue) = self.name.strip_prefix("Anchor") {
                each_text(holder, of_ue, &edit);
            }
        });
    }

    pub(super) fn place(self, fault: Fault) -> Fault {
        let place = format!("{}/{}", self.holder, self.name);
        fault.about(self.holder).at(place)
    }

    /// Both the policy and the UE's location are seen through `edit`.
    fn compared_as(self, name: &'static str, edit: fn(Self, &str) -> String) -> Fault {
        self.place(fault(name, move |request| {
            request.with_tree_and_input(|node| self.edit(node, |value| edit(self, value)))
        }))
    }
}

/// Only an area of a Release 12 rule has to match in the leaves beside one that names a place.
fn where_obliged(op: &str, leaf: Leaf, fault: Fault) -> Fault {
    const WIDER: &str = "the BS-ID or BSSID beside it names the place (location-wider-leaf)";
    match (leaf.name, op) {
        ("NAP-ID", "andsf.discover") => fault.only_by("location-wider-leaf"),
        ("NAP-ID" | "SSID" | "HESSID", _) => fault.passes("andsf-r9", WIDER),
        _ => fault,
    }
}

fn leaf_faults(op: &str, leaf: Leaf) -> Vec<Fault> {
    // The derived faults ignore each leaf in the operations that a profile needs.
    let is_optional = ["andsf.discover", "andsf.timeline"].contains(&op);
    let ignored = leaf.compared_as("area leaf ignored", |leaf, _| leaf.plain.into());
    let mut faults = Vec::from_iter(is_optional.then_some(ignored));
    // There it is no fault to ignore the leaf, so it is none to ignore a part of it.
    if (leaf.name, op) != ("NAP-ID", "andsf.discover") {
        faults.push(leaf.compared_as("area leaf cut", |leaf, value| leaf.cut.apply(value)));
    }
    faults
        .into_iter()
        .map(|fault| where_obliged(op, leaf, fault))
        .collect()
}

/// The entries of one kind in each location that the UE is in.
fn places<'r>(request: &'r Request, kind: &str) -> Vec<&'r Value> {
    let mut places = Vec::new();
    for ue in [&request.input["ue"]]
        .into_iter()
        .chain(items(&request.input["states"]))
    {
        let location = &ue["location"];
        places.extend(items(
            location
                .get(kind)
                .unwrap_or(&location["3GPP2_Location"][kind]),
        ));
    }
    places
}

/// An entry that shares any leaf with a place of the UE is taken for that place.
fn any_leaf_is_enough(kind: &'static str) -> Fault {
    fault(
        "any one leaf of a location entry is enough",
        move |request| {
            let places = places(request, kind);
            request.with_tree(|tree| {
                each(tree, kind, |entries| {
                    let sharing = places.iter().filter(|place| shares_leaf(entries, place));
                    let added: Vec<_> = sharing.map(|place| Value::clone(place)).collect();
                    if let Some(entries) = entries.as_array_mut() {
                        entries.extend(added);
                    }
                });
                each_item(tree, kind, |entry| crate::tree::remove(entry, "@name"));
            })
        },
    )
    .about(kind)
}

fn shares_leaf(entries: &Value, place: &Value) -> bool {
    let mut leaves = items(entries).iter().flat_map(members);
    leaves.any(|(leaf, value)| place[leaf] == *value)
}

fn area_faults(op: &str) -> Vec<Fault> {
    let mut faults = vec![
        on_tree("Netmask ignored", |tree| {
            each_text(tree, "Netmask", |_| "80".into())
        })
        .about("Netmask"),
        on_tree("radius taken for a diameter", |tree| {
            each_number(tree, "Radius", |radius| radius / 2)
        })
        .about("Radius"),
        on_tree("radius taken for kilometres", |tree| {
            each_number(tree, "Radius", |radius| {
                (radius * 1000).min(i32::MAX.into())
            })
        })
        .about("Radius"),
    ];
    let kinds = ["3GPP_Location", "1x", "WiMAX_Location", "WLAN_Location"];
    faults.extend(LEAVES.into_iter().flat_map(|leaf| leaf_faults(op, leaf)));
    faults.extend(kinds.map(any_leaf_is_enough));
    faults.extend(
        kinds
            .into_iter()
            .chain(["HRPD", "Circular"])
            .map(first_only),
    );
    faults
}

pub(super) fn faults() -> Vec<Vec<Fault>> {
    OPS.map(|op| of(op, area_faults(op))).into()
}
