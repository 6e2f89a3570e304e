//! Reads a UE from the `ue` object of the protocol, and describes that object.

use serde_json::{Map, Value};

use super::members::{Member, Members, Read, describe_as, flag, integer, parsed, shape, text};
use super::network::CELLULAR;
use super::{
    Capability, InputError, LocalTime, Location, Network, Ue, UnknownMembers, WIMAX, WLAN,
    read_entries,
};
use crate::andsf::name;
use crate::andsf::table::OBJECT;
use crate::container::json;
use crate::geo::{Latitude, Longitude};
use crate::ident::Plmn;
use crate::table::{CheckedTree, Dialect};
use crate::tree::Node;
use crate::{Code, Feature, Features, Finding, Reading, Readings, Span};

const HOME_PLMN: Member = Member::required(
    "home_plmn",
    shape::<String>,
    "MCC and MNC, 5 or 6 digits. `00101` and `001001` differ.",
);
const REGISTERED_PLMN: Member = Member::required(
    "registered_plmn",
    shape::<String>,
    "The PLMN that the UE is registered in.",
);
const ROAMING: Member = Member::required(
    "roaming",
    shape::<bool>,
    "Taken as given, never worked out from the PLMNs.",
);
const TIME: Member = Member::optional(
    "time",
    shape::<Option<String>>,
    "Local time, as `2026-03-01T23:30:00`. Absent for a UE without a clock: a TimeOfDay with \
    a leaf then never holds.",
);
const LOCATION: Member = Member::optional(
    "location",
    shape::<Option<Map<String, Value>>>,
    "Canonical JSON of the UE_Location node, in which BSSID may be left out. Absent when the \
    location is unknown.",
);
const AVAILABLE: Member = Member::required(
    "available",
    shape::<Vec<Network>>,
    "The access networks that the UE can reach.",
);
const EQUIVALENT_HOME_PLMNS: Member = Member::optional(
    "equivalent_home_plmns",
    shape::<Option<Vec<String>>>,
    "Release 12: PLMNs that count as `home_plmn`.",
);
const EQUIVALENT_PLMNS: Member = Member::optional(
    "equivalent_plmns",
    shape::<Option<Vec<String>>>,
    "Release 12: PLMNs that count as `registered_plmn`.",
);
const CAPABILITIES: Member = Member::optional(
    "capabilities",
    shape::<Option<Vec<String>>>,
    "For routing: any of `ifom` (ForFlowBased), `mapcon` (ForServiceBased) and `nswo` \
    (ForNonSeamlessOffload); all three if absent. With none, ISRP is not used and every \
    member of the answer is null.",
);
const SUPPORTED_NODES: Member = Member::optional(
    "supported_nodes",
    shape::<Option<Vec<String>>>,
    "Vendor nodes that the UE knows. A rule that holds one is not ignored, and the node is no \
    condition.",
);
const UE: &[Member] = &[
    HOME_PLMN,
    REGISTERED_PLMN,
    ROAMING,
    TIME,
    LOCATION,
    AVAILABLE,
    EQUIVALENT_HOME_PLMNS,
    EQUIVALENT_PLMNS,
    CAPABILITIES,
    SUPPORTED_NODES,
];
describe_as!(Ue, UE);

const TECHNOLOGY: Member = Member::required(
    name::ACCESS_TECHNOLOGY,
    shape::<u8>,
    "1 for 3GPP, 3 for WLAN, 4 for WiMAX.",
);
const ACCESS_ID: Member = Member::optional(
    name::ACCESS_ID,
    shape::<Option<String>>,
    "The SSID or NAP-ID.",
);
const HESSID: Member = Member::optional(
    name::SECONDARY_ACCESS_ID,
    shape::<Option<String>>,
    "The HESSID.",
);
const NETWORK: &[Member] = &[TECHNOLOGY, ACCESS_ID, HESSID];
describe_as!(Network, NETWORK);

impl Ue {
    /// Reads the `ue` object of the protocol. A UE at home may leave out `registered_plmn` and
    /// `roaming`, and one that reaches nothing `available`.
    ///
    /// ```
    /// use moconform_reference::andsf::{Ue, UnknownMembers};
    ///
    /// let ue = serde_json::json!({"home_plmn": "00101", "available": [{"AccessTechnology": 2}]});
    /// let error = Ue::from_json(&ue, UnknownMembers::Refuse).unwrap_err();
    /// assert!(error.to_string().starts_with("available[0].AccessTechnology: expected 1"));
    /// ```
    pub fn from_json(value: &Value, unknown: UnknownMembers) -> Result<Self, InputError> {
        let members = Members::of(value, UE, unknown)?;
        let home = members.required(HOME_PLMN, read_plmn)?;
        let registered = members
            .optional(REGISTERED_PLMN, read_plmn)?
            .unwrap_or(home);
        let mut ue = match members.optional(ROAMING, flag)? {
            Some(true) => Self::at_home(home).roaming_in(registered),
            Some(false) => Self::at_home(home).registered_in(registered),
            None if registered == home => Self::at_home(home),
            None => {
                let cause = "this member is required when the two PLMNs differ";
                return Err(InputError::new(cause).within(ROAMING.name));
            }
        };
        ue.now = members.optional(TIME, parsed(LocalTime::EXPECTED))?;
        if let Some((locations, readings)) =
            members.optional(LOCATION, |value| read_location(value, unknown))?
        {
            ue = ue.located(locations);
            ue.readings = readings;
        }
        let available = members.list(AVAILABLE, |value| read_network(value, unknown))?;
        let capabilities = members.list(CAPABILITIES, parsed(r#""ifom", "mapcon" or "nswo""#))?;
        Ok(ue
            .with_equivalent_homes(
                members
                    .list(EQUIVALENT_HOME_PLMNS, read_plmn)?
                    .unwrap_or_default(),
            )
            .with_equivalents(
                members
                    .list(EQUIVALENT_PLMNS, read_plmn)?
                    .unwrap_or_default(),
            )
            .reaching(available.unwrap_or_default())
            .capable_of(capabilities.unwrap_or_else(|| Capability::ALL.into()))
            .supporting(members.list(SUPPORTED_NODES, text)?.unwrap_or_default()))
    }
}

impl Ue {
    /// Takes out of the `ue` object of the protocol all that needs one of the `lacking` features.
    ///
    /// ```
    /// use moconform_reference::Feature;
    /// use moconform_reference::andsf::Ue;
    ///
    /// let mut ue = serde_json::json!({"home_plmn": "00101", "time": "2026-03-01T23:30:00"});
    /// Ue::strip_json(&mut ue, &[Feature::Clock].into());
    /// assert_eq!(ue, serde_json::json!({"home_plmn": "00101"}));
    /// ```
    pub fn strip_json(ue: &mut Value, lacking: &Features) {
        let Some(members) = ue.as_object_mut() else {
            return;
        };
        if lacking.contains(&Feature::Clock) {
            members.shift_remove(TIME.name);
        }
        if let Some(Value::Object(kinds)) = members.get_mut(LOCATION.name) {
            let had_kinds = !kinds.is_empty();
            kinds.retain(|kind, _| is_within(feature_of_location(kind), lacking));
            if let Some(Value::Array(cells)) = kinds.get_mut(name::LOCATION_3GPP) {
                let had_cells = !cells.is_empty();
                cells.retain(|cell| can_be_in(cell, lacking));
                if had_cells && cells.is_empty() {
                    kinds.shift_remove(name::LOCATION_3GPP);
                }
            }
            if had_kinds && kinds.is_empty() {
                members.shift_remove(LOCATION.name);
            }
        }
        if let Some(Value::Array(networks)) = members.get_mut(AVAILABLE.name) {
            networks.retain(|network| is_within(feature_of_network(network), lacking));
        }
        let (kept, lost): (Vec<&Capability>, Vec<_>) = Capability::ALL
            .iter()
            .partition(|capability| is_within(Some(capability.feature()), lacking));
        match members.get_mut(CAPABILITIES.name) {
            Some(Value::Array(stated)) => {
                stated.retain(|name| lost.iter().all(|lost| name != lost.as_str()))
            }
            _ if lost.is_empty() => {}
            _ => {
                _ = members.insert(
                    CAPABILITIES.name.into(),
                    kept.iter().map(|kept| kept.as_str()).collect(),
                )
            }
        }
    }
}

fn is_within(needed: Option<Feature>, lacking: &Features) -> bool {
    needed.is_none_or(|feature| !lacking.contains(&feature))
}

fn can_be_in(cell: &Value, lacking: &Features) -> bool {
    let mut leaves = super::location::CELL_LEAVES
        .iter()
        .zip(super::location::CELL_FEATURES);
    leaves.all(|((leaf, _), radio)| cell[leaf].is_null() || !lacking.contains(&radio))
}

fn feature_of_location(kind: &str) -> Option<Feature> {
    OBJECT
        .newest()
        .root()
        .child(name::UE_LOCATION)?
        .child(kind)?
        .feature
}

fn feature_of_network(network: &Value) -> Option<Feature> {
    read_network(network, UnknownMembers::Ignore)
        .ok()?
        .feature()
}

fn read_plmn(value: &Value) -> Read<Plmn> {
    parsed("a PLMN as a string of 5 or 6 digits")(value)
}

fn read_network(value: &Value, unknown: UnknownMembers) -> Read<Network> {
    let members = Members::of(value, NETWORK, unknown)?;
    Ok(Network {
        technology: members.required(TECHNOLOGY, read_technology)?,
        id: members.optional(ACCESS_ID, text)?.map(Into::into),
        hessid: members.optional(HESSID, parsed("a MAC address of 12 hex digits"))?,
    })
}

fn read_technology(value: &Value) -> Read<u8> {
    match integer(0..=255)(value) {
        Ok(technology @ (CELLULAR | WLAN | WIMAX)) => Ok(technology),
        _ => Err(InputError::expected(
            "1 (3GPP), 3 (WLAN) or 4 (WiMAX)",
            value,
        )),
    }
}

/// Checks the location against the rows of UE_Location, and gives the readings that this takes.
fn read_location(value: &Value, unknown: UnknownMembers) -> Read<(Vec<Location>, Readings)> {
    if !value.is_object() {
        return Err(InputError::expected("an object", value));
    }
    let tree = check_location(&with_coded_position(value)?)
        .map_err(|fault| InputError::new(fault.message))?;
    if let Some(fault) = tree
        .findings
        .iter()
        .find(|finding| !is_harmless(finding, unknown))
    {
        return Err(at_its_member(fault));
    }
    let entries = tree
        .root
        .child(name::UE_LOCATION)
        .map(read_entries)
        .unwrap_or_default();
    let readings = tree.findings.iter().map(reading_behind).collect();
    Ok((entries.into_iter().map(Location).collect(), readings))
}

fn check_location(location: &Value) -> Result<CheckedTree, Finding> {
    let location = json::node_of(name::UE_LOCATION, location)?;
    let root = Node::interior(name::ROOT, Span::default(), vec![location]);
    CheckedTree::new(OBJECT.newest(), Dialect::Json, true, root, Vec::new())
}

/// A coordinate may also be given as a number of degrees.
fn with_coded_position(location: &Value) -> Read<Value> {
    let mut location = location.clone();
    let position = location
        .get_mut(name::GEO_LOCATION)
        .and_then(Value::as_object_mut);
    for (leaf, value) in position.into_iter().flatten() {
        let code = match (leaf.as_str(), degrees(value)) {
            (name::LATITUDE, Some(degrees)) => {
                Latitude::from_degrees(degrees).map(|code| code.to_string())
            }
            (name::LONGITUDE, Some(degrees)) => {
                Longitude::from_degrees(degrees).map(|code| code.to_string())
            }
            _ => continue,
        };
        let code = code.map_err(|fault| InputError::new(fault.message).within(leaf));
        *value = code
            .map_err(|error| error.within(name::GEO_LOCATION))?
            .into();
    }
    Ok(location)
}

/// Hex digits have no point, so a string with one is degrees too.
fn degrees(value: &Value) -> Option<f64> {
    match value {
        Value::String(text) if text.contains('.') => text.parse().ok(),
        _ => value.as_f64(),
    }
}

fn node_named_by(finding: &Finding) -> &str {
    let path = finding.path.as_deref().unwrap_or_default();
    path.rsplit('/').next().unwrap_or(path)
}

fn is_harmless(finding: &Finding, unknown: UnknownMembers) -> bool {
    // A UE may know a WLAN by name only, its own Netmask plays no part, and a list may be empty.
    const MAY_LACK: [&str; 7] = [
        name::BSSID,
        name::NETMASK,
        name::LOCATION_3GPP,
        name::WIMAX_LOCATION,
        name::WLAN_LOCATION,
        name::ONE_X,
        name::HRPD,
    ];
    match finding.code {
        Code::UnknownNode => unknown == UnknownMembers::Ignore,
        Code::MissingNode => MAY_LACK.contains(&node_named_by(finding)),
        _ => !finding.is_error(),
    }
}

fn reading_behind(finding: &Finding) -> Readings {
    match finding.code {
        Code::MissingNode => Reading::UE_NETMASK.when(node_named_by(finding) == name::NETMASK),
        _ => finding.reading.into(),
    }
}

/// Turns the path of a finding, below ANDSF/UE_Location, into members and indexes.
fn at_its_member(finding: &Finding) -> InputError {
    let path = finding.path.as_deref().unwrap_or_default();
    let below: Vec<_> = path.split('/').skip(2).collect();
    let mut error = InputError::new(&finding.message);
    for name in below.into_iter().rev() {
        error = match Node::position_of_unnamed(name) {
            Some(at) => error.within(&format!("[{at}]")),
            None => error.within(name),
        };
    }
    error
}
