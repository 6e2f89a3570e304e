//! Where the standard's own DDF differs from its clauses. A vendor who copied the annex is not at
//! fault.

use crate::andsf::name as andsf;
use crate::wnds::name as wnds;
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
    Some(match (spec, name, aspect) {
        (
            AndsfR9 | AndsfR12,
            andsf::ANCHOR_LATITUDE
            | andsf::ANCHOR_LONGITUDE
            | andsf::LATITUDE
            | andsf::LONGITUDE
            | andsf::RADIUS,
            Format("chr"),
        ) => Reading::DDF_GEO_FORMATS,
        (
            AndsfR9 | AndsfR12,
            andsf::TIME_START | andsf::TIME_STOP | andsf::DATE_START | andsf::DATE_STOP,
            Format("int"),
        ) => Reading::DDF_TIME_FORMATS,
        (
            AndsfR12,
            andsf::FOR_FLOW_BASED | andsf::FOR_SERVICE_BASED | andsf::FOR_NON_SEAMLESS_OFFLOAD,
            Format("int"),
        ) if path.ends_with(name) => Reading::DDF_NODE_FORMATS,
        (AndsfR12, andsf::ADDRESS_TYPE | andsf::DEV_CAPABILITY, Format("node")) => {
            Reading::DDF_NODE_FORMATS
        }
        (AndsfR12, _, Format("chr"))
            if name == andsf::PROTOCOL_TYPE || name.ends_with("PortNumber") =>
        {
            Reading::DDF_FLOW_FORMATS
        }
        (AndsfR12, _, Name(found)) if found == name.replace("IPaddress", "IPAddress") => {
            Reading::DDF_OTHER_NAMES
        }
        (AndsfR9, andsf::HESSID, Lacks("Replace")) if path.starts_with("ANDSF/UE_Location/") => {
            Reading::DDF_HESSID_ACCESS
        }
        (WndsR9, wnds::FREQUENCY_INFO, Lacks("Replace"))
        | (WndsR9, wnds::CELL_TYPE, Format("int"))
        | (WndsR9, wnds::OPERATOR_DIFFERENTIATED_TEXT_FIELD, Absent) => Reading::DDF_WNDS,
        (WndsR9, wnds::LAST_FREQ | wnds::NEXT_FREQ_STEP, Occurrence("One")) => {
            Reading::DDF_WNDS_RANGE
        }
        _ => return None,
    })
}
