//! The UE's situation.

use jiff::civil::DateTime;
use serde_json::{Value, json};

use super::clock::TimeOfDay;
use super::members::{Members, Read, integer, parsed, text};
use super::place::{Place, read_places};
use super::rule::CONTAINERS;
use super::window::Now;
use super::{InputError, Network, UnknownMembers};
use crate::geo::{Latitude, Longitude};
use crate::ident::Plmn;
use crate::{Code, Document, Encoding, Finding, ReadOptions, Spec};

/// A UE at one moment: its networks, its local time, where it is and what it can reach.
#[derive(Debug, Clone)]
pub struct Ue {
    pub(super) home: Plmn,
    pub(super) registered: Plmn,
    equivalent_homes: Vec<Plmn>,
    equivalents: Vec<Plmn>,
    pub(super) roaming: bool,
    pub(super) now: Option<Now>,
    pub(super) location: Vec<Place>,
    pub(super) available: Vec<Network>,
    /// The flow distribution containers that it is capable of.
    pub(super) containers: Vec<&'static str>,
    supported_nodes: Vec<String>,
}

const MEMBERS: [&str; 10] = [
    "home_plmn",
    "registered_plmn",
    "equivalent_home_plmns",
    "equivalent_plmns",
    "roaming",
    "time",
    "location",
    "available",
    "capabilities",
    "supported_nodes",
];

impl Ue {
    /// Reads the `ue` object of the protocol. A UE at home may leave out `registered_plmn` and `roaming`.
    pub fn from_json(value: &Value, unknown: UnknownMembers) -> Result<Self, InputError> {
        let members = Members::of(value, &MEMBERS, unknown)?;
        let plmn = &parsed::<Plmn>("a PLMN as a string of 5 or 6 digits");
        let flag = |value: &Value| {
            value
                .as_bool()
                .ok_or_else(|| InputError::expected("true or false", value))
        };
        let home = members.required("home_plmn", plmn)?;
        let registered = members.optional("registered_plmn", plmn)?.unwrap_or(home);
        let roaming = members
            .optional("roaming", flag)?
            .or((registered == home).then_some(false));
        let unsaid = || {
            InputError::new("this member is required when the two PLMNs differ").within("roaming")
        };
        Ok(Self {
            home,
            registered,
            equivalent_homes: members
                .list("equivalent_home_plmns", plmn)?
                .unwrap_or_default(),
            equivalents: members.list("equivalent_plmns", plmn)?.unwrap_or_default(),
            roaming: roaming.ok_or_else(unsaid)?,
            now: members.optional("time", read_time)?,
            location: members
                .optional("location", |value| read_location(value, unknown))?
                .unwrap_or_default(),
            available: members
                .list("available", |value| read_network(value, unknown))?
                .unwrap_or_default(),
            containers: (members.list("capabilities", read_capability)?)
                .unwrap_or_else(|| CONTAINERS.map(|(container, _)| container).into()),
            supported_nodes: members.list("supported_nodes", text)?.unwrap_or_default(),
        })
    }

    /// The access networks that it can reach.
    pub fn available(&self) -> &[Network] {
        &self.available
    }

    /// The vendor nodes that it knows, for [`Andsf::new`](super::Andsf::new).
    pub fn supported_nodes(&self) -> &[String] {
        &self.supported_nodes
    }

    pub(super) fn is_home(&self, plmn: Plmn) -> bool {
        plmn == self.home || self.equivalent_homes.contains(&plmn)
    }

    pub(super) fn is_registered(&self, plmn: Plmn) -> bool {
        plmn == self.registered || self.equivalents.contains(&plmn)
    }

    pub(super) fn evaluates(&self, container: &str) -> bool {
        self.containers.contains(&container)
    }
}

fn read_time(value: &Value) -> Read<Now> {
    // A date alone, or a time with a zone, would parse too and be taken for something else.
    let is_local = |text: &&str| {
        text.split_once(['T', ' '])
            .is_some_and(|(_, time)| !time.contains(['+', '-', 'Z', 'z', '[']))
    };
    let now = value
        .as_str()
        .filter(is_local)
        .and_then(|text| text.parse::<DateTime>().ok());
    let now = now.ok_or_else(|| {
        InputError::expected("a local time such as \"2026-03-01T23:30:00\"", value)
    })?;
    let seconds = [now.hour(), now.minute(), now.second()]
        .iter()
        .fold(0, |sum, &part| sum * 60 + part as u32);
    Ok((now.date(), TimeOfDay(seconds)))
}

fn read_capability(value: &Value) -> Read<&'static str> {
    let known = CONTAINERS
        .iter()
        .find(|(_, capability)| value == capability);
    known
        .map(|(name, _)| *name)
        .ok_or_else(|| InputError::expected("\"ifom\", \"mapcon\" or \"nswo\"", value))
}

fn read_network(value: &Value, unknown: UnknownMembers) -> Read<Network> {
    let members = Members::of(
        value,
        &["AccessTechnology", "AccessId", "SecondaryAccessId"],
        unknown,
    )?;
    let technology = |value: &Value| {
        let known = integer(1..=4)(value)
            .ok()
            .filter(|&technology: &u8| technology != 2);
        known.ok_or_else(|| InputError::expected("1 (3GPP), 3 (WLAN) or 4 (WiMAX)", value))
    };
    Ok(Network {
        technology: members.required("AccessTechnology", technology)?,
        id: members.optional("AccessId", text)?.map(Into::into),
        hessid: members.optional(
            "SecondaryAccessId",
            parsed("a MAC address of 12 hex digits"),
        )?,
    })
}

/// Checks the location against the rows of UE_Location. A coordinate may also be a number of degrees.
fn read_location(value: &Value, unknown: UnknownMembers) -> Read<Vec<Place>> {
    const PATH: &str = "ANDSF/UE_Location";
    let mut location = value
        .as_object()
        .ok_or_else(|| InputError::expected("an object", value))?
        .clone();
    for (name, leaf) in location
        .get_mut("Geo_Location")
        .and_then(Value::as_object_mut)
        .into_iter()
        .flatten()
    {
        // Hex digits have no point, so a string with one is degrees too.
        let degrees = leaf.as_f64().or_else(|| {
            leaf.as_str()
                .filter(|text| text.contains('.'))?
                .parse()
                .ok()
        });
        let code = match (name.as_str(), degrees) {
            ("Latitude", Some(degrees)) => {
                Latitude::from_degrees(degrees).map(|code| code.to_string())
            }
            ("Longitude", Some(degrees)) => {
                Longitude::from_degrees(degrees).map(|code| code.to_string())
            }
            _ => continue,
        };
        *leaf = code
            .map_err(|fault| {
                InputError::new(fault.message)
                    .within(name)
                    .within("Geo_Location")
            })?
            .into();
    }
    let options = ReadOptions::new(Some(Spec::AndsfR12), Some(Encoding::Json), None);
    let document = Document::read(
        &json!({"ANDSF": {"UE_Location": location}}).to_string(),
        &options,
    )
    .map_err(|fault| InputError::new(fault.message))?;
    let is_harmless =
        |finding: &Finding| match (finding.code, finding.path.as_deref().unwrap_or_default()) {
            (Code::UnknownNode, _) => unknown == UnknownMembers::Ignore,
            // A UE may know a WLAN by name only, its own Netmask plays no part, and a list may be empty.
            (Code::MissingNode, path) => ["/BSSID", "/Netmask", "_Location", "/1x", "/HRPD"]
                .iter()
                .any(|end| path.ends_with(end)),
            _ => !finding.is_error(),
        };
    if let Some(fault) = document
        .findings()
        .iter()
        .find(|finding| !is_harmless(finding))
    {
        let path = fault
            .path
            .as_deref()
            .and_then(|path| path.strip_prefix(PATH))
            .unwrap_or_default();
        let index = |name: &str| {
            name.strip_prefix("item-")?
                .parse::<usize>()
                .ok()?
                .checked_sub(1)
        };
        let names = path.rsplit('/').filter(|name| !name.is_empty());
        return Err(names.fold(InputError::new(&fault.message), |error, name| {
            match index(name) {
                Some(at) => error.within(&format!("[{at}]")),
                None => error.within(name),
            }
        }));
    }
    Ok(document
        .root
        .child("UE_Location")
        .map(read_places)
        .unwrap_or_default())
}
