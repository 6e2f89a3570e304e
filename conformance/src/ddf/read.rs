use std::collections::HashMap;

use compact_str::CompactString;

use crate::container::xml::{Element, Reader, Text};
use crate::finding::quoted;
use crate::limits::{self, NodeBudget};
use crate::{Clause, Code, Finding, Span};

pub(super) const LAYOUT: Clause = Clause::new("OMA DM Tree 1.2.1", "9.4");

/// One node as a DDF describes it.
#[derive(Default)]
pub(super) struct Described<'a> {
    /// Empty for a run-time node.
    pub(super) name: CompactString,
    pub(super) span: Span,
    pub(super) object_id: CompactString,
    pub(super) access: Choice<'a>,
    pub(super) format: Choice<'a>,
    pub(super) occurrence: Choice<'a>,
    pub(super) children: Vec<Described<'a>>,
    path: CompactString,
    has_properties: bool,
}

/// A property that is stated by the names of its child elements.
#[derive(Default)]
pub(super) struct Choice<'a> {
    pub(super) names: Vec<&'a str>,
    pub(super) span: Option<Span>,
}

impl Described<'_> {
    pub(super) fn size(&self) -> usize {
        1 + self.children.iter().map(Self::size).sum::<usize>()
    }

    fn height(&self) -> usize {
        1 + self.children.iter().map(Self::height).max().unwrap_or(0)
    }
}

pub(super) fn read<'a>(
    text: &'a str,
    findings: &mut Vec<Finding>,
) -> Result<Vec<Described<'a>>, Finding> {
    limits::check_document_size(text.len())?;
    let mut xml = Reader::new(text)?;
    let root = xml.root_named("MgmtTree", LAYOUT)?;
    let (mut nodes, mut budget) = (Vec::new(), NodeBudget::default());
    while let Some(element) = xml.child()? {
        match element.name {
            "Node" => nodes.push(node(&mut xml, element.span, &mut budget)?),
            "VerDTD" | "Man" | "Mod" => xml.skip()?,
            _ => pass_over(&mut xml, element)?,
        }
    }
    xml.finish(findings)?;
    if !nodes.iter().any(|node| node.has_properties) {
        let message =
            "no top node has DFProperties, so this is no DDF; check TNDS with `moconform check`";
        return Err(Finding::error(Code::ContainerInvalid, LAYOUT, message).at(root.span));
    }
    join(nodes)
}

/// Moves each top node under the earlier top node, or descendant of one, that its Path names.
fn join(nodes: Vec<Described<'_>>) -> Result<Vec<Described<'_>>, Finding> {
    let mut joined: Vec<Described<'_>> = Vec::new();
    // From a URI to the positions that lead to its node.
    let mut places: HashMap<String, Vec<usize>> = HashMap::new();
    let last = nodes.len() - 1;
    for (count, node) in nodes.into_iter().enumerate() {
        let names = node
            .path
            .split('/')
            .filter(|name| !matches!(*name, "" | "."));
        let uri: String = names
            .flat_map(|name| ["/", if is_placeholder(name) { "" } else { name }])
            .collect();
        let mut way = places.get(&uri).cloned().unwrap_or_default();
        limits::check_depth(way.len() + node.height()).map_err(|finding| finding.at(node.span))?;
        let siblings = way
            .iter()
            .fold(&mut joined, |nodes, &at| &mut nodes[at].children);
        way.push(siblings.len());
        if count < last {
            index(&node, &uri, &mut way, &mut places);
        }
        siblings.push(node);
    }
    Ok(joined)
}

fn index(
    node: &Described<'_>,
    above: &str,
    way: &mut Vec<usize>,
    places: &mut HashMap<String, Vec<usize>>,
) {
    // No table has a URI this long, and the bound keeps the index in proportion to the file.
    const LONGEST: usize = 512;
    if above.len() > LONGEST {
        return;
    }
    let uri = format!("{above}/{}", node.name);
    for (at, child) in node.children.iter().enumerate() {
        way.push(at);
        index(child, &uri, way, places);
        way.pop();
    }
    places.insert(uri, way.clone());
}

fn is_placeholder(name: &str) -> bool {
    matches!(name, "<X>" | "<x>" | "*")
}

fn node<'a>(
    xml: &mut Reader<'a>,
    tag: Span,
    budget: &mut NodeBudget,
) -> Result<Described<'a>, Finding> {
    limits::check_depth(xml.depth() - 1).map_err(|finding| finding.at(tag))?;
    let mut described = Described {
        span: tag,
        ..Described::default()
    };
    while let Some(element) = xml.child()? {
        match element.name {
            "NodeName" => {
                let Text { value, span } = xml.text()?;
                if !value.is_empty() && !is_placeholder(&value) {
                    (described.name, described.span) = (value, span);
                }
            }
            "Path" => described.path = xml.text()?.value,
            "Node" => described.children.push(node(xml, element.span, budget)?),
            "DFProperties" => properties(xml, &mut described)?,
            "RTProperties" | "Value" => xml.skip()?,
            _ => pass_over(xml, element)?,
        }
    }
    budget
        .admit(&described.name)
        .map_err(|finding| finding.at(described.span))?;
    Ok(described)
}

fn properties<'a>(xml: &mut Reader<'a>, node: &mut Described<'a>) -> Result<(), Finding> {
    node.has_properties = true;
    while let Some(property) = xml.child()? {
        match property.name {
            "AccessType" => node.access = choice(xml, property)?,
            "DFFormat" => node.format = choice(xml, property)?,
            "Occurrence" => node.occurrence = choice(xml, property)?,
            "DFType" => {
                while let Some(kind) = xml.child()? {
                    let text = xml.text()?.value;
                    if kind.name == "DDFName" {
                        node.object_id = text;
                    }
                }
            }
            "DefaultValue" | "Description" | "Scope" | "DFTitle" | "CaseSense" => xml.skip()?,
            _ => pass_over(xml, property)?,
        }
    }
    Ok(())
}

fn choice<'a>(xml: &mut Reader<'a>, property: Element<'a>) -> Result<Choice<'a>, Finding> {
    let mut names = Vec::new();
    while let Some(element) = xml.child()? {
        names.push(element.name);
        xml.skip()?;
    }
    Ok(Choice {
        names,
        span: Some(property.span),
    })
}

fn pass_over(xml: &mut Reader<'_>, element: Element<'_>) -> Result<(), Finding> {
    let message = format!(
        "a DDF has no element {} here; it is passed over",
        quoted(element.name)
    );
    xml.remark(Finding::warning(Code::PassedOver, LAYOUT, message).at(element.span));
    xml.skip()
}
