//! Where the standard's own DDF differs from its clauses. A vendor who copied the annex is not at
//! fault.

use crate::andsf::name as andsf;
use crate::ims::name as ims;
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
    if spec.is_since(Spec::ImsR18) {
        return is_in_ims_annex(path, name, aspect).then_some(Reading::DDF_IMS);
    }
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

/// TS 24.167 V18.1.0 annex A. `name` is that of the node at `path`, or of its list.
fn is_in_ims_annex(path: &str, name: &str, aspect: Aspect<'_>) -> bool {
    use Aspect::{Absent, Format, Lacks, Occurrence};

    let (is_item, in_snpn) = (
        path.ends_with("<X>"),
        path.contains(ims::SNPN_CONFIGURATION),
    );
    match (name, aspect) {
        (ims::ICSI_LIST, Lacks("Replace") | Occurrence("OneOrMore"))
        | (ims::SNPN_CONFIGURATION, Lacks("Replace")) => is_item,
        (ims::IMS_REGISTRATION_POLICY, Lacks("Replace") | Occurrence("OneOrMore")) => {
            is_item && !in_snpn
        }
        (ims::IMS_REGISTRATION_POLICY, Absent) => is_item && in_snpn,
        (ims::RESOURCE_ALLOCATION_MODE, Absent) => in_snpn,
        (
            ims::NON_3GPP_ICSI_EXEMPT
            | ims::NON_3GPP_ICSI_ROAMING_EXEMPT
            | ims::NON_3GPP_ICSI_NON_SUBSCRIBED_EXEMPT,
            Format("bool"),
        ) => true,
        _ => false,
    }
}
