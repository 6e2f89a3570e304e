//! Reads TNDS into nodes.

use compact_str::CompactString;

use super::clause;
use crate::container::graft::{Placed, graft};
use crate::container::xml::{Element, Reader};
use crate::finding::quoted;
use crate::limits::{self, NodeBudget};
use crate::tree::{Acl, Format, Node};
use crate::{Code, Finding, Span};

/// Reads a TNDS document into its top-level nodes.
pub(crate) fn read(text: &str, findings: &mut Vec<Finding>) -> Result<Vec<Node>, Finding> {
    let mut xml = Reader::new(text)?;
    let root = xml.root_named("MgmtTree", clause("6.3.1.1"))?;
    let mut nodes = read_tree(&mut xml, root, &mut NodeBudget::default(), findings)?;
    nodes.iter_mut().for_each(Node::make_whole);
    xml.finish(findings)?;
    Ok(nodes)
}

/// Reads the `MgmtTree` element that `xml` has just opened. A node that only a Path names is
/// partial.
pub(crate) fn read_tree(
    xml: &mut Reader<'_>,
    root: Element<'_>,
    budget: &mut NodeBudget,
    findings: &mut Vec<Finding>,
) -> Result<Vec<Node>, Finding> {
    let mut tree = TreeReader {
        xml,
        budget,
        pending: Vec::new(),
        placed: Vec::new(),
        said_left_out: false,
    };
    let mut version = None;
    while let Some(element) = tree.xml.child()? {
        match element.name {
            "Node" => tree.node(element.span, 1)?,
            "VerDTD" => version = Some(tree.xml.text()?),
            "Man" | "Mod" => tree.xml.skip()?,
            _ => return Err(unexpected(element, "MgmtTree", "6.2")),
        }
    }
    match version {
        Some(version) if version.value == "1.2" => {}
        Some(other) => findings.push(
            other_version(format!("VerDTD is {}, not 1.2", quoted(&other.value))).at(other.span),
        ),
        None => findings
            .push(other_version("MgmtTree has no VerDTD; it is read as 1.2".into()).at(root.span)),
    }
    let TreeReader {
        pending: mut nodes,
        placed,
        ..
    } = tree;
    if !placed.is_empty() {
        graft(&mut nodes, placed, true);
    }
    Ok(nodes)
}

struct TreeReader<'r, 'a> {
    xml: &'r mut Reader<'a>,
    budget: &'r mut NodeBudget,
    /// Finished nodes whose parent is still open. One stack for all lets each parent allocate
    /// exactly once.
    pending: Vec<Node>,
    /// Nodes with a `Path`.
    placed: Vec<Placed>,
    said_left_out: bool,
}

impl TreeReader<'_, '_> {
    fn node(&mut self, tag: Span, depth: usize) -> Result<(), Finding> {
        limits::check_depth(depth).map_err(|finding| finding.at(tag))?;
        let first_child = self.pending.len();
        let mut node = Node::default();
        let (mut name, mut value, mut path) = (None, None, None);
        while let Some(element) = self.xml.child()? {
            match element.name {
                "NodeName" if name.is_none() => name = Some(self.xml.text()?),
                "Value" if value.is_none() => value = Some(self.xml.text()?),
                "Path" if path.is_none() => path = Some(self.xml.text()?.value),
                "Node" => self.node(element.span, depth + 1)?,
                "RTProperties" => self.properties(&mut node)?,
                "DFProperties" => {
                    let message =
                        "this is a DDF, which describes an object; check it with `moconform ddf`";
                    return Err(invalid("6.1", message, element.span));
                }
                _ => return Err(unexpected(element, "Node", "6.3.1.5")),
            }
        }
        node.children = self.pending.split_off(first_child);
        (node.name, node.span) = match name {
            Some(name) if !name.value.is_empty() => (name.value, name.span),
            // 6.3.1.6: the name may be left to the command that creates the node, or to its type.
            Some(_) => (CompactString::default(), tag),
            None if node.object_id.is_some() => (CompactString::default(), tag),
            None => return Err(invalid("6.3.1.6", "the Node has no NodeName", tag)),
        };
        self.budget
            .admit(&node.name)
            .map_err(|finding| finding.at(node.span))?;
        (node.value, node.value_span) = match value.filter(|text| !text.value.is_empty()) {
            Some(text) if !node.children.is_empty() => {
                return Err(invalid(
                    "6.3.1.5",
                    "a Node with a Value cannot hold further nodes",
                    text.span,
                ));
            }
            Some(text) => (text.value, text.span),
            None => (CompactString::default(), node.span),
        };
        match path {
            Some(path) if !path.is_empty() => {
                self.placed.push(Placed::new(&path, node, self.budget)?)
            }
            _ => self.pending.push(node),
        }
        Ok(())
    }

    fn properties(&mut self, node: &mut Node) -> Result<(), Finding> {
        while let Some(property) = self.xml.child()? {
            match property.name {
                "Format" => {
                    while let Some(format) = self.xml.child()? {
                        let known =
                            Format::from_dm_name(format.name).filter(|_| node.format.is_none());
                        node.format =
                            Some(known.ok_or_else(|| unexpected(format, "Format", "6.3.1.11"))?);
                        self.xml.skip()?;
                    }
                }
                "Type" => {
                    while let Some(kind) = self.xml.child()? {
                        let text = self.xml.text()?.value;
                        if kind.name == "DDFName" && !text.is_empty() {
                            node.object_id = Some(text.as_str().into());
                        }
                    }
                }
                "ACL" | "Title" | "TStamp" | "VerNo" => self.pass_over(property)?,
                "Name" | "Size" => self.xml.skip()?,
                _ => return Err(unexpected(property, "RTProperties", "6.1")),
            }
        }
        Ok(())
    }

    /// Reads a property that is no part of the object.
    fn pass_over(&mut self, property: Element<'_>) -> Result<(), Finding> {
        let text = self.xml.text()?;
        if text.value.is_empty() {
            return Ok(());
        }
        if property.name == "ACL" && Acl::parse(&text.value).is_none() {
            let message = format!(
                "{} is not an ACL, such as \"Get=*&Replace=one+other\"",
                quoted(&text.value)
            );
            let finding = Finding::liberty(Code::ContainerInvalid, clause("6.3.1.10"), message);
            self.xml.remark(finding.at(text.span));
        }
        if !std::mem::replace(&mut self.said_left_out, true) {
            let message = "ACL, Title, TStamp and VerNo are no part of the object, \
                           and are left out throughout";
            let finding = Finding::warning(Code::PassedOver, clause("6.3.1.9"), message);
            self.xml.remark(finding.at(property.span));
        }
        Ok(())
    }
}

fn invalid(number: &'static str, message: impl Into<String>, span: Span) -> Finding {
    Finding::error(Code::ContainerInvalid, clause(number), message).at(span)
}

fn unexpected(element: Element<'_>, parent: &str, number: &'static str) -> Finding {
    invalid(
        number,
        format!(
            "{} is unknown or repeated in {parent}",
            quoted(element.name)
        ),
        element.span,
    )
}

fn other_version(message: String) -> Finding {
    Finding::liberty(Code::ContainerInvalid, clause("6.3.1.2"), message)
}
