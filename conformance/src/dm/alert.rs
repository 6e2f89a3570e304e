//! The Generic Alerts with which a UE asks the ANDSF for policy, or tells it where and what it is.

use serde_json::Value;

use crate::andsf::name;
use crate::container::syncml::{self, Data, Subtree};
use crate::container::tnds::{Properties, Style};
use crate::container::xml::report_unwritable;
use crate::named_enum::named_enum;
use crate::schema;
use crate::table::Dialect;
use crate::tree::{Node, Trail};
use crate::{BinSpelling, Clause, Code, Document, Encoding, Feature, Finding, Span, Spec, Subject};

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

    fn alert_type(self) -> String {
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

/// One Item of an Alert.
#[derive(Debug, Clone)]
#[non_exhaustive]
pub struct Alert {
    /// The Alert's own Data: `1226` for a Generic Alert.
    pub code: String,
    /// The Item's Meta/Type.
    pub alert_type: Option<String>,
    /// The Item's Source/LocURI.
    pub source: Option<String>,
    /// Whether the Item has Data that is not empty.
    pub has_data: bool,
    /// If Data is the TNDS of one valid child of the object's root: canonical JSON with that one
    /// member.
    pub subtree: Option<Value>,
}

/// Reads the Items of the Alerts in a message, or of a bare `Alert` element.
pub fn read_alerts(
    spec: Spec,
    message: &str,
    bin: Option<BinSpelling>,
) -> Result<Vec<Alert>, Finding> {
    crate::limits::check_document_size(message.len())?;
    let mut findings = Vec::new();
    let commands = syncml::read_alerts(message, &mut findings)?;
    if let Some(fault) = findings.into_iter().find(Finding::is_error) {
        return Err(fault);
    }
    let alerts = commands.into_iter().flat_map(|command| {
        command.items.into_iter().map(move |item| Alert {
            code: command.code.to_string(),
            alert_type: item.meta.kind.map(String::from),
            source: item.source.map(|uri| uri.value.into()),
            has_data: !matches!(item.data, Data::Absent),
            subtree: match item.data {
                Data::Subtree(subtree) => checked(spec, subtree, bin),
                _ => None,
            },
        })
    });
    Ok(alerts.collect())
}

fn checked(spec: Spec, subtree: Subtree, bin: Option<BinSpelling>) -> Option<Value> {
    let schema = schema::of(spec)?;
    let name = schema.root().name();
    let Subtree {
        mut nodes,
        is_tnds: true,
    } = subtree
    else {
        return None;
    };
    // A TNDS Path may name the nodes above.
    while matches!(&nodes[..], [only] if schema.root().find(&only.name).is_none()) {
        nodes = nodes.pop()?.children;
    }
    let root = Node::interior(name, Span::default(), nodes);
    let document =
        Document::check(schema, Encoding::Tnds, Dialect::Xml(bin), root, Vec::new()).ok()?;
    let faulty = document
        .findings()
        .iter()
        .any(|found| found.breaks_conformance() && found.reading.is_none());
    (!faulty && document.tree.root.children.len() == 1).then(|| document.to_json()[name].take())
}
