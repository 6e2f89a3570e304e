//! The nodes in an Item's Data, as TNDS or element XML.

use crate::container::xml::{Element, Origins, Reader, Text};
use crate::container::{element, tnds};
use crate::limits::NodeBudget;
use crate::tree::Node;
use crate::{Finding, Span, bits};

#[derive(Default)]
pub(crate) struct Subtree {
    pub(crate) nodes: Vec<Node>,
    pub(crate) is_tnds: bool,
}

impl Subtree {
    /// Takes out the node that stands for the target itself. Without one, the nodes are the
    /// target's children.
    pub(crate) fn take_target(&mut self, target: &[&str]) -> Option<Node> {
        let name = *target.last()?;
        // A TNDS Path spells out the way from the top of the tree.
        let whole_way = target
            .iter()
            .try_fold(&self.nodes, |nodes, name| match &nodes[..] {
                [only] if only.name == *name => Some(&only.children),
                _ => None,
            });
        let levels = match &self.nodes[..] {
            _ if whole_way.is_some() => target.len(),
            [only] if only.name == name || only.name.is_empty() => 1,
            _ => return None,
        };
        let mut node = self.nodes.pop()?;
        for _ in 1..levels {
            node = node.children.pop()?;
        }
        Some(Node {
            name: name.into(),
            ..node
        })
    }

    /// The TNDS that `text` holds as it stands or in Base64, whatever its Meta says.
    pub(crate) fn in_text(text: &str) -> Option<Self> {
        let decoded = decode_text(text);
        let markup = decoded.as_deref().unwrap_or(text);
        Self::read_document(markup, &mut NodeBudget::default(), &mut Vec::new()).ok()
    }

    pub(super) fn read<'a>(
        xml: &mut Reader<'a>,
        first: Element<'a>,
        budget: &mut NodeBudget,
        findings: &mut Vec<Finding>,
    ) -> Result<Self, Finding> {
        let mut subtree = Self {
            nodes: Vec::new(),
            is_tnds: true,
        };
        let mut next = Some(first);
        while let Some(root) = next {
            if root.name == "MgmtTree" {
                subtree
                    .nodes
                    .extend(tnds::read_tree(xml, root, budget, findings)?);
            } else {
                subtree.is_tnds = false;
                subtree
                    .nodes
                    .push(element::read_node(xml, root, 1, budget)?);
            }
            next = xml.child()?;
        }
        Ok(subtree)
    }

    /// Reads the markup in `text`. Without `origins`, every place in it is that of the whole.
    pub(super) fn read_traced(
        text: &Text,
        origins: Option<&Origins>,
        budget: &mut NodeBudget,
        findings: &mut Vec<Finding>,
    ) -> Result<Self, Finding> {
        Self::read_text(
            &text.value,
            &|span| origins.map_or(text.span, |origins| origins.in_source(span)),
            budget,
            findings,
        )
    }

    /// Reads markup that came as text. `in_source` leads from a place in it to a place in the
    /// message.
    pub(super) fn read_text(
        markup: &str,
        in_source: &impl Fn(Span) -> Span,
        budget: &mut NodeBudget,
        findings: &mut Vec<Finding>,
    ) -> Result<Self, Finding> {
        let mut remarks = Vec::new();
        let read = Self::read_document(markup, budget, &mut remarks);
        let mut subtree = read.map_err(|finding| moved(finding, in_source))?;
        findings.extend(remarks.into_iter().map(|finding| moved(finding, in_source)));
        relocate(&mut subtree.nodes, in_source);
        Ok(subtree)
    }

    fn read_document(
        markup: &str,
        budget: &mut NodeBudget,
        findings: &mut Vec<Finding>,
    ) -> Result<Self, Finding> {
        let mut xml = Reader::new(markup)?;
        let first = xml.root()?;
        let subtree = Self::read(&mut xml, first, budget, findings)?;
        xml.finish(findings).map(|()| subtree)
    }
}

fn relocate(nodes: &mut [Node], in_source: &impl Fn(Span) -> Span) {
    for node in nodes {
        (node.span, node.value_span) = (in_source(node.span), in_source(node.value_span));
        relocate(&mut node.children, in_source);
    }
}

pub(super) fn decode_text(base64: &str) -> Option<String> {
    String::from_utf8(bits::decode_base64(base64).ok()?).ok()
}

fn moved(finding: Finding, in_source: &impl Fn(Span) -> Span) -> Finding {
    Finding {
        span: finding.span.map(in_source),
        ..finding
    }
}
