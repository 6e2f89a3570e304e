//! Where the standard's own DDF differs from its clauses. A vendor who copied the annex is not at fault.

use crate::{Reading, Spec};

/// What a DDF has in place of the table's.
#[derive(Clone, Copy, PartialEq)]
pub(super) enum Aspect<'a> {
    Name(&'a str),
    /// Access types, with a space between.
    Lacks(&'a str),
    Format(&'a str),
    Occurrence(&'a str),
    Absent,
    Repeated,
}

/// The reading that covers this difference at `path`, if the annex has it too.
pub(super) fn excuse(spec: Spec, path: &str, aspect: Aspect<'_>) -> Option<Reading> {
    use Aspect::{Absent, Format, Lacks, Name, Occurrence};
    use Spec::{AndsfR9, AndsfR12, WndsR9};

    let name = path.trim_end_matches("/<X>").rsplit('/').next()?;
    Some(Reading(match (spec, name, aspect) {
        (
            AndsfR9 | AndsfR12,
            "AnchorLatitude" | "AnchorLongitude" | "Latitude" | "Longitude" | "Radius",
            Format("chr"),
        ) => "ddf-geo-formats",
        (
            AndsfR9 | AndsfR12,
            "TimeStart" | "TimeStop" | "DateStart" | "DateStop",
            Format("int"),
        ) => "ddf-time-formats",
        (AndsfR12, "ForFlowBased" | "ForServiceBased" | "ForNonSeamlessOffload", Format("int"))
            if path.ends_with(name) =>
        {
            "ddf-node-formats"
        }
        (AndsfR12, "AddressType" | "DevCapability", Format("node")) => "ddf-node-formats",
        (AndsfR12, _, Format("chr")) if name == "ProtocolType" || name.ends_with("PortNumber") => {
            "ddf-flow-formats"
        }
        (AndsfR12, _, Name(found)) if found == name.replace("IPaddress", "IPAddress") => {
            "ddf-other-names"
        }
        (AndsfR9, "HESSID", Lacks("Replace")) if path.starts_with("ANDSF/UE_Location/") => {
            "ddf-hessid-access"
        }
        (WndsR9, "FrequencyInfo", Lacks("Replace"))
        | (WndsR9, "CellType", Format("int"))
        | (WndsR9, "OperatorDifferentiatedTextField", Absent) => "ddf-wnds",
        (WndsR9, "LastFreq" | "NextFreqStep", Occurrence("One")) => "ddf-wnds-range",
        _ => return None,
    }))
}
