//! What an Item carries: a plain value, or a subtree as TNDS or element XML.

use compact_str::CompactString;

use super::{TNDS_TYPE, invalid};
use crate::container::xml::{Content, Element, Origins, Reader, Text};
use crate::container::{element, tnds};
use crate::finding::quoted;
use crate::limits::NodeBudget;
use crate::tree::{Format, Node};
use crate::{Code, Finding, Span, bits};

#[derive(Default)]
pub(crate) struct Meta {
    format: Option<(CompactString, Span)>,
    pub(crate) kind: Option<CompactString>,
}

impl Meta {
    pub(super) fn read(xml: &mut Reader<'_>) -> Result<Self, Finding> {
        Self::read_fields(xml, true)
    }

    /// Representation 6.4: one MetInf element may stand round the fields.
    fn read_fields(xml: &mut Reader<'_>, may_wrap: bool) -> Result<Self, Finding> {
        let mut meta = Self::default();
        while let Some(element) = xml.child()? {
            match element.name {
                "MetInf" if may_wrap => meta = Self::read_fields(xml, false)?.or(&meta),
                "Format" => {
                    let Text { value, span } = xml.text()?;
                    meta.format = (!value.is_empty()).then_some((value, span));
                }
                "Type" => meta.kind = Some(xml.text()?.value),
                _ => xml.skip()?,
            }
        }
        Ok(meta)
    }

    pub(super) fn or(self, outer: &Self) -> Self {
        Self {
            format: self.format.or_else(|| outer.format.clone()),
            kind: self.kind.or_else(|| outer.kind.clone()),
        }
    }

    pub(crate) fn format(&self) -> Option<Format> {
        Format::from_dm_name(&self.format.as_ref()?.0)
    }
}

pub(crate) enum Data {
    Absent,
    Value(Text),
    Subtree(Subtree),
    /// The message around it is sound, so only its own command fails.
    Unreadable(Box<Finding>),
}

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

    fn read<'a>(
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

    /// Reads markup that came as text. `in_source` leads from a place in it to a place in the
    /// message.
    fn read_text(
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

pub(super) enum RawData {
    Ready(Data),
    Text(Text, Origins),
}

impl RawData {
    /// Reads the Data element that `xml` has just opened.
    pub(super) fn read(
        xml: &mut Reader<'_>,
        budget: &mut NodeBudget,
        findings: &mut Vec<Finding>,
    ) -> Result<Self, Finding> {
        let depth = xml.depth();
        let inline = match xml.traced_content() {
            Ok((Content::End(text), _)) if text.value.is_empty() => {
                return Ok(Self::Ready(Data::Absent));
            }
            Ok((Content::End(text), origins)) => return Ok(Self::Text(text, origins)),
            Ok((Content::Child(first), _)) => Subtree::read(xml, first, budget, findings),
            Err(finding) => Err(finding),
        };
        match inline {
            Ok(subtree) => Ok(Self::Ready(Data::Subtree(subtree))),
            Err(finding) if finding.code == Code::ContainerInvalid => {
                xml.close(depth)?;
                Ok(Self::Ready(Data::Unreadable(finding.into())))
            }
            Err(finding) => Err(finding),
        }
    }

    pub(super) fn interpret(
        self,
        meta: &Meta,
        budget: &mut NodeBudget,
        findings: &mut Vec<Finding>,
    ) -> Result<Data, Finding> {
        if let (Some((name, span)), None) = (&meta.format, meta.format()) {
            return unreadable(format!("{} is not a format of OMA DM", quoted(name)), *span);
        }
        let (text, origins) = match self {
            Self::Ready(data) => return Ok(data),
            Self::Text(text, origins) => (text, origins),
        };
        let typed = meta.kind.as_deref() == Some(TNDS_TYPE);
        let declared = typed || meta.format() == Some(Format::Xml);
        let subtree = match meta.format() {
            Some(Format::B64) if typed => {
                let Some(markup) = bits::decode_base64(&text.value)
                    .ok()
                    .and_then(|octets| String::from_utf8(octets).ok())
                else {
                    return unreadable("the Data is not Base64 of TNDS in UTF-8".into(), text.span);
                };
                Subtree::read_text(&markup, &|_| text.span, budget, findings)
            }
            format
                if declared
                    || (matches!(format, None | Some(Format::Node))
                        && text.value.starts_with('<')) =>
            {
                Subtree::read_text(
                    &text.value,
                    &|span| origins.in_source(span),
                    budget,
                    findings,
                )
            }
            _ => return Ok(Data::Value(text)),
        };
        match subtree {
            Ok(subtree) => Ok(Data::Subtree(subtree)),
            Err(finding) if finding.code == Code::LimitExceeded => Err(finding),
            // An SSID may well start with `<`.
            Err(_) if !declared && !text.value.contains("</") => Ok(Data::Value(text)),
            Err(finding) => Ok(Data::Unreadable(finding.into())),
        }
    }
}

fn moved(finding: Finding, in_source: &impl Fn(Span) -> Span) -> Finding {
    Finding {
        span: finding.span.map(in_source),
        ..finding
    }
}

fn unreadable(message: String, span: Span) -> Result<Data, Finding> {
    Ok(Data::Unreadable(invalid("6.3.1", message, span).into()))
}
