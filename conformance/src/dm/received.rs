//! A device's message as a server reads it: its Generic Alerts, and whether it is sound.

use serde_json::Value;

use super::Request;
use crate::container::syncml::{self, Data, Item, Subtree, Verb};
use crate::table::{Dialect, NodeDef};
use crate::tree::Node;
use crate::{BinSpelling, Code, Document, Encoding, Finding, Span, Spec, limits, schema};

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
    /// Whether the Item's Meta has a Format of OMA DM.
    pub has_format: bool,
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
    limits::check_document_size(message.len())?;
    let mut findings = Vec::new();
    let mut commands = syncml::read_commands(message, &mut findings)?;
    if let Some(fault) = findings.into_iter().find(Finding::is_error) {
        return Err(fault);
    }
    commands.retain(|command| command.verb == Verb::Alert);
    let alerts = commands.into_iter().flat_map(|command| {
        let items = command.items.into_iter();
        items.map(move |item| alert(spec, &command.code, item, bin))
    });
    Ok(alerts.collect())
}

/// Fails with the first fault of a whole message, such as a header without a SessionID, or a first
/// package without DevInfo. A bare command owes neither.
///
/// ```
/// use moconform_reference::dm::{Request, check_message, write_alert};
/// use moconform_reference::{BinSpelling, Spec};
///
/// let message = write_alert(Spec::AndsfR9, Request::All, "./ANDSF", None, BinSpelling::B64)?;
/// assert!(check_message(&message).is_ok());
/// assert!(check_message(&message.replace("./DevInfo", "./DevDetail")).is_err());
/// # Ok::<(), moconform_reference::Finding>(())
/// ```
pub fn check_message(message: &str) -> Result<(), Finding> {
    limits::check_document_size(message.len())?;
    let mut findings = Vec::new();
    syncml::read_commands(message, &mut findings)?;
    findings.retain(|found| found.breaks_conformance() && found.code != Code::FragmentRoot);
    findings.into_iter().next().map_or(Ok(()), Err)
}

/// Where a client's message stands in its session.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
#[non_exhaustive]
pub enum Package {
    /// It has the Alert that opens a session (Protocol 8.3).
    First,
    /// It has a Status, and so answers a server (Protocol 8.5).
    Later,
    /// It is a bare command or body, which may be part of either.
    Fragment,
}

/// Which package a client's message is. `None` if it cannot be read, or is whole and neither opens
/// a session nor answers a server.
///
/// ```
/// use moconform_reference::dm::{Package, Request, package_of, write_alert};
/// use moconform_reference::{BinSpelling, Spec};
///
/// let message = write_alert(Spec::AndsfR9, Request::All, "./ANDSF", None, BinSpelling::B64)?;
/// assert_eq!(package_of(&message), Some(Package::First));
/// assert_eq!(package_of(&message.replace("1201", "1224")), None);
/// # Ok::<(), moconform_reference::Finding>(())
/// ```
pub fn package_of(message: &str) -> Option<Package> {
    limits::check_document_size(message.len()).ok()?;
    let mut findings = Vec::new();
    let commands = syncml::read_commands(message, &mut findings).ok()?;
    if findings
        .iter()
        .any(|found| found.code == Code::FragmentRoot)
    {
        Some(Package::Fragment)
    } else if commands.iter().any(syncml::opens_session) {
        Some(Package::First)
    } else {
        let answers = commands.iter().any(|command| command.verb == Verb::Status);
        answers.then_some(Package::Later)
    }
}

fn alert(spec: Spec, code: &str, item: Item, bin: Option<BinSpelling>) -> Alert {
    let (has_data, has_format) = (
        !matches!(item.data, Data::Absent),
        item.meta.format().is_some(),
    );
    let alert_type = item.meta.kind.map(String::from);
    let request = (Request::ALL.iter()).find(|request| Some(request.alert_type()) == alert_type);
    let name = request.and_then(|request| request.subtree());
    // The Type is the alert's, so nothing but the Data itself says that it is TNDS.
    let subtree = match item.data {
        Data::Subtree(subtree) => Some(subtree),
        Data::Value(text) if name.is_some() => Subtree::in_text(&text.value),
        _ => None,
    };
    Alert {
        code: code.into(),
        alert_type,
        source: item.source.map(|uri| uri.value.into()),
        has_data,
        has_format,
        subtree: subtree
            .filter(|subtree| subtree.is_tnds)
            .and_then(|subtree| checked(spec, subtree.nodes, name, bin)),
    }
}

/// `name` is the node that this type of alert reports.
fn checked(
    spec: Spec,
    nodes: Vec<Node>,
    name: Option<&str>,
    bin: Option<BinSpelling>,
) -> Option<Value> {
    let schema = schema::of(spec)?;
    let def = schema.root();
    let mut root = Node::interior(def.name(), Span::default(), members(nodes, def, name)?);
    root.make_whole();
    let document =
        Document::check(schema, Encoding::Tnds, Dialect::Xml(bin), root, Vec::new()).ok()?;
    let faulty = document
        .findings()
        .iter()
        .any(|found| found.breaks_conformance() && found.reading.is_none());
    let is_one = document.tree.root.children.len() == 1;
    (is_one && !faulty).then(|| document.to_json()[def.name()].take())
}

/// The children of the object's `root` that `nodes` stand for. TS 24.312 V12.2.0 4.1.1 does not
/// say where the TNDS starts: above the reported node, at it, or at its children.
fn members(mut nodes: Vec<Node>, root: &NodeDef, name: Option<&str>) -> Option<Vec<Node>> {
    if let Some(levels) = levels_above_member(&nodes, root) {
        for _ in 0..levels {
            nodes = nodes.pop()?.children;
        }
        return Some(nodes);
    }
    // TNDS 6.3.1.6: a top node may leave its name to the command.
    if matches!(&nodes[..], [only] if only.name.is_empty()) {
        nodes = nodes.pop()?.children;
    }
    let mut reported = Node::interior(name?, Span::default(), nodes);
    reported.make_whole();
    Some(vec![reported])
}

/// The number of lone nodes that lead down to a child of `root`.
fn levels_above_member(nodes: &[Node], root: &NodeDef) -> Option<usize> {
    match nodes {
        _ if nodes.iter().any(|node| root.find(&node.name).is_some()) => Some(0),
        [only] => Some(1 + levels_above_member(&only.children, root)?),
        _ => None,
    }
}
