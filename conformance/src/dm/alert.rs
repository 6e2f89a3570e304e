//! The Generic Alerts with which a UE asks the ANDSF for policy, or tells it where and what it is.

use serde_json::Value;

use crate::container::syncml::{self, Data, Subtree};
use crate::container::xml::report_unwritable;
use crate::schema::{self, Dialect};
use crate::spec::named_enum;
use crate::tree::{Node, Trail};
use crate::{BinSpelling, Code, Document, Encoding, Finding, Span, Spec};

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
    /// The node that the alert carries, if any.
    pub fn subtree(self) -> Option<&'static str> {
        match self {
            Self::Location => Some("UE_Location"),
            Self::Profile => Some("UE_Profile"),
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

/// Writes the message for `request`. `source` is the object's address; a report takes its data from `document`.
pub fn write_alert(
    spec: Spec,
    request: Request,
    source: &str,
    document: Option<&Document>,
    bin: BinSpelling,
) -> Result<String, Finding> {
    let clause = spec.clause(if spec == Spec::AndsfR9 { "4" } else { "4.1.1" });
    if !matches!(
        (spec, request),
        (Spec::AndsfR12, _) | (Spec::AndsfR9, Request::All)
    ) {
        return Err(Finding::error(
            Code::BadValue,
            clause,
            format!("{spec} has no alert for \"{request}\""),
        ));
    }
    let find = |name| {
        let node = document
            .and_then(|document| document.root.child(name))
            .ok_or_else(|| {
                Finding::error(
                    Code::MissingNode,
                    clause,
                    format!("there is no {name} to report"),
                )
                .on(format!("ANDSF/{name}"))
            })?;
        let mut faults = Vec::new();
        report_unwritable(node, &Trail::TOP.to("ANDSF"), &mut faults);
        faults.pop().map_or(Ok((node, bin)), Err)
    };
    Ok(syncml::write_alert(
        &request.alert_type(),
        source,
        request.subtree().map(find).transpose()?,
    ))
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
    /// If Data is the TNDS of one valid child of the object's root: canonical JSON with that one member.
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
    (!faulty && document.root.children.len() == 1).then(|| document.to_json()[name].take())
}
