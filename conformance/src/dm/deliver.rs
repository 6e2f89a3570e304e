//! The message with which a server brings a document to a client.

use crate::container::syncml::{self, Change};
use crate::container::tnds::{Properties, Style};
use crate::container::xml::report_unwritable;
use crate::named_enum::named_enum;
use crate::table::NodeDef;
use crate::tree::{Node, Trail, check_name, note_alteration};
use crate::{BinSpelling, Clause, Code, Document, Encoding, Finding, Reading, Written};

const ACCESS_TYPES: Clause = Clause::new("OMA DM Tree 1.2.1", "9.4.3.1");

named_enum! {
    /// How a message carries a document.
    Delivery("delivery") {
        /// A Replace for each topmost node that a server may change, for a client that has them.
        Replace = "replace",
        /// An Add for each of those nodes, for a client that lacks them.
        Add = "add",
        /// One Replace of the root. It holds every node, but a client may refuse it.
        Whole = "whole",
    }
}

/// Writes `document` as a server's message. A finding names each node that is left out because it
/// can only be read, and it fails if there is no other.
///
/// ```
/// use moconform_reference::dm::{Delivery, apply, write_commands};
/// use moconform_reference::{BinSpelling, Document, ReadOptions};
///
/// let read = |text| Document::read(text, &ReadOptions::default());
/// let device = read("<ANDSF><Policy><old/></Policy></ANDSF>")?;
/// let update = read(r#"{"ANDSF": {"Name": "Home", "Policy": [{"RulePriority": 1, "PLMN": "00101",
///     "PrioritizedAccess": [{"AccessTechnology": 3, "AccessNetworkPriority": 1}]}]}}"#)?;
/// let message = write_commands(&update, Delivery::Replace, BinSpelling::B64)?;
/// assert_eq!(message.findings[0].path.as_deref(), Some("ANDSF/Name"));
/// assert_eq!(apply(&device, &message.text, None)?.statuses, [("2".to_owned(), 200)]);
/// # Ok::<(), moconform_reference::Finding>(())
/// ```
pub fn write_commands(
    document: &Document,
    delivery: Delivery,
    bin: BinSpelling,
) -> Result<Written, Finding> {
    let command = match delivery {
        Delivery::Replace => "Replace",
        Delivery::Add => "Add",
        Delivery::Whole => return document.write(Encoding::Syncml, bin),
    };
    let mut plan = Plan {
        delivery,
        changes: Vec::new(),
        findings: Vec::new(),
    };
    let root = &document.tree.root;
    plan.visit(root, Some(document.schema().root()), &Trail::TOP);
    if plan.changes.is_empty() {
        let message = "the document has no node that a server may change; \
                       the delivery `whole` writes the others too";
        let nothing = Finding::error(Code::NotWritten, ACCESS_TYPES, message).on(&*root.name);
        return Err(plan
            .findings
            .into_iter()
            .find(Finding::is_error)
            .unwrap_or(nothing));
    }
    let style = Style {
        bin,
        properties: Properties::FormatAndType,
    };
    let readings =
        Reading::DM_ADD_DELETE.when(delivery == Delivery::Add) | Reading::DM_TNDS_SUPPORT;
    Ok(Written {
        text: syncml::write_changes(command, &plan.changes, style),
        findings: plan.findings,
        readings: readings.to_vec(),
    })
}

struct Plan<'d> {
    delivery: Delivery,
    changes: Vec<Change<'d>>,
    findings: Vec<Finding>,
}

impl<'d> Plan<'d> {
    /// `def` is `None` for an unknown node, which is sent: its vendor may let it be changed.
    fn visit(&mut self, node: &'d Node, def: Option<&NodeDef>, above: &Trail<'_>) {
        let trail = above.to(&node.name);
        if node.is_partial && node.children.is_empty() {
            return;
        }
        // Replacing a partial node would delete all that the document does not tell of.
        if def.is_none_or(is_writable) && !node.is_partial {
            self.send(node, above);
        } else if node.children.is_empty() || !def.is_none_or(leads_to_writable) {
            let message = "a server can only read this node, so it is left out";
            let finding = Finding::warning(Code::NotWritten, ACCESS_TYPES, message);
            note_alteration(&mut self.findings, finding.at(node.span), &trail);
        } else if self.can_address(node, &trail) {
            for child in &node.children {
                self.visit(child, def.and_then(|def| def.row_of(child)), &trail);
            }
        }
    }

    fn send(&mut self, node: &'d Node, above: &Trail<'_>) {
        let trail = above.to(&node.name);
        if !self.can_address(node, &trail) {
            return;
        }
        report_unwritable(node, above, &mut self.findings);
        // TNDS 5.3: the subtree of an Add goes below its target.
        let is_below = self.delivery == Delivery::Add && node.is_interior();
        let target = if is_below { above } else { &trail };
        self.changes.push(Change {
            uri: format!("./{}", target.path()),
            node,
        });
    }

    /// Whether a URI in XML can hold the name of `node`. If not, a finding says so.
    fn can_address(&mut self, node: &Node, trail: &Trail<'_>) -> bool {
        let name = &node.name;
        let fits = check_name(name).is_ok() && !name.is_empty() && !name.contains(char::is_control);
        if !fits {
            let message = "no URI can hold this name, so the node is left out";
            let clause = Clause::new(ACCESS_TYPES.document, "5");
            let finding = Finding::error(Code::NotWritten, clause, message);
            note_alteration(&mut self.findings, finding.at(node.span), trail);
        }
        fits
    }
}

/// Whether every client lets a server change it, whatever its reading.
fn is_writable(def: &NodeDef) -> bool {
    def.is_replaceable() && def.replaceable_by.is_none()
}

fn leads_to_writable(def: &NodeDef) -> bool {
    let mut below = def.children().iter().chain(def.item());
    is_writable(def) || below.any(leads_to_writable)
}
