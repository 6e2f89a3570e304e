//! The Generic Alerts with which a UE asks the ANDSF for policy, or tells it where and what it is.

use crate::andsf::name;
use crate::container::syncml;
use crate::container::tnds::{Properties, Style};
use crate::container::xml::report_unwritable;
use crate::named_enum::named_enum;
use crate::tree::{Node, Trail};
use crate::{BinSpelling, Clause, Code, Document, Feature, Finding, Spec, Subject};

named_enum! {
    /// What a Generic Alert is about.
    Request("alert request") {
        /// Asks for everything that the ANDSF has for this UE.
        All = "all",
        /// Asks for mobility policy.
        Ismp = "ismp",
        /// Asks for discovery information.
        Discovery = "discovery",
        /// Asks for routing policy.
        Isrp = "isrp",
        /// Reports UE_Location.
        Location = "location",
        /// Reports UE_Profile.
        Profile = "profile",
    }
}

impl Request {
    /// The requests that `spec` has an alert for (V9.0.0 4; V12.2.0 4.1).
    pub fn of_release(spec: Spec) -> &'static [Self] {
        match spec.subject() {
            Subject::Andsf if spec.is_since(Spec::AndsfR12) => Self::ALL,
            Subject::Andsf => &[Self::All],
            Subject::Wnds | Subject::Ims | Subject::Header | Subject::ServerName => &[],
        }
    }

    /// What a UE needs to send this alert. Each is optional.
    pub fn feature(self) -> Feature {
        match self {
            Self::All => Feature::AlertAll,
            Self::Ismp => Feature::AlertIsmp,
            Self::Discovery => Feature::AlertDiscovery,
            Self::Isrp => Feature::AlertIsrp,
            Self::Location => Feature::AlertLocation,
            Self::Profile => Feature::AlertProfile,
        }
    }

    /// The node that the alert carries, if any.
    pub fn subtree(self) -> Option<&'static str> {
        match self {
            Self::Location => Some(name::UE_LOCATION),
            Self::Profile => Some(name::UE_PROFILE),
            _ => None,
        }
    }

    pub(super) fn alert_type(self) -> String {
        let name = match self {
            Self::All => "provision",
            Self::Ismp => "provision-single-if",
            Self::Discovery => "provision-disc-info",
            Self::Isrp => "provision-multiple-if",
            Self::Location => "ue_location",
            Self::Profile => "ue_profile",
        };
        format!("urn:oma:at:ext-3gpp-andsf:1.0:{name}")
    }
}

/// Writes the message for `request`. `source` is the object's address; a report takes its data from
/// `document`.
///
/// ```
/// use moconform_reference::dm::{Request, read_alerts, write_alert};
/// use moconform_reference::{BinSpelling, Spec};
///
/// let message = write_alert(Spec::AndsfR9, Request::All, "./ANDSF", None, BinSpelling::B64)?;
/// let alerts = read_alerts(Spec::AndsfR9, &message, None)?;
/// assert_eq!(alerts[0].source.as_deref(), Some("./ANDSF"));
/// # Ok::<(), moconform_reference::Finding>(())
/// ```
pub fn write_alert(
    spec: Spec,
    request: Request,
    source: &str,
    document: Option<&Document>,
    bin: BinSpelling,
) -> Result<String, Finding> {
    let has_all_alerts = spec.is_since(Spec::AndsfR12);
    let clause = spec.clause(if has_all_alerts { "4.1.1" } else { "4" });
    if !Request::of_release(spec).contains(&request) {
        return Err(Finding::error(
            Code::BadValue,
            clause,
            format!("{spec} has no alert for \"{request}\""),
        ));
    }
    let report = request
        .subtree()
        .map(|name| reported(document, name, clause))
        .transpose()?;
    Ok(syncml::write_alert(
        &request.alert_type(),
        source,
        report.map(|node| {
            (
                node,
                Style {
                    bin,
                    properties: Properties::FormatAndType,
                },
            )
        }),
    ))
}

/// The child `name` of the document's root, if XML can hold it.
fn reported<'d>(
    document: Option<&'d Document>,
    name: &str,
    clause: Clause,
) -> Result<&'d Node, Finding> {
    let Some(node) = document.and_then(|document| document.tree.root.child(name)) else {
        let finding = Finding::error(
            Code::MissingNode,
            clause,
            format!("there is no {name} to report"),
        );
        return Err(finding.on(format!("{}/{name}", name::ROOT)));
    };
    let mut faults = Vec::new();
    report_unwritable(node, &Trail::TOP.to(name::ROOT), &mut faults);
    faults.pop().map_or(Ok(node), Err)
}
