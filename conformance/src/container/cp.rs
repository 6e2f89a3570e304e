//! OMA Client Provisioning: a characteristic is an interior node named by its type, and a parm is a
//! leaf.

use quick_xml::XmlVersion;
use quick_xml::events::attributes::{Attribute, Attributes};

use super::xml::{Element, Reader, Text, Writer};
use crate::finding::quoted;
use crate::limits::{self, NodeBudget};
use crate::tree::Node;
use crate::{Clause, Code, Finding};

const LAYOUT: Clause = Clause::new("WAP-183-ProvCont", "5.1.2");
const VERSION: Clause = Clause::new("WAP-183-ProvCont", "5.4");

const ROOT: &str = "wap-provisioningdoc";
/// WBXML encoders choose their code pages by this public identifier.
const DOCTYPE: &str = r#"<!DOCTYPE wap-provisioningdoc PUBLIC "-//WAPFORUM//DTD PROV 1.0//EN" "http://www.wapforum.org/DTD/prov.dtd">"#;

pub(crate) fn read(text: &str, findings: &mut Vec<Finding>) -> Result<Vec<Node>, Finding> {
    let mut parser = Parser {
        text,
        xml: Reader::new(text)?,
        budget: NodeBudget::default(),
    };
    let root = parser.xml.root_named(ROOT, LAYOUT)?;
    parser.check_version(root);
    // The document stands where other containers have an object's root, so the depth limit is the
    // same in all.
    let nodes = parser.children(2)?;
    parser.xml.finish(findings)?;
    Ok(nodes)
}

struct Parser<'a> {
    text: &'a str,
    xml: Reader<'a>,
    budget: NodeBudget,
}

impl<'a> Parser<'a> {
    /// A later minor version stays compatible, and another major one does not.
    fn check_version(&mut self, root: Element<'a>) {
        let version = self.attribute(root, "version");
        if let Some(version) = version.filter(|it| it.value.split('.').next() != Some("1")) {
            let message = format!(
                "the version is {}; it is read as 1.0",
                quoted(&version.value)
            );
            let finding = Finding::liberty(Code::ContainerInvalid, VERSION, message);
            self.xml.remark(finding.at(version.span));
        }
    }

    /// Reads the open element to its end.
    fn children(&mut self, depth: usize) -> Result<Vec<Node>, Finding> {
        let mut nodes = Vec::new();
        while let Some(element) = self.xml.child()? {
            nodes.extend(self.node(element, depth)?);
        }
        nodes.shrink_to_fit();
        Ok(nodes)
    }

    fn node(&mut self, element: Element<'a>, depth: usize) -> Result<Option<Node>, Finding> {
        let known: &[&str] = match element.name {
            "characteristic" => &["type"],
            "parm" => &["name", "value"],
            other => {
                return self.leave_out(
                    element,
                    format!("{} is neither a characteristic nor a parm", quoted(other)),
                );
            }
        };
        let Some(name) = self.attribute(element, known[0]) else {
            return self.leave_out(
                element,
                format!("this {} has no {} attribute", element.name, known[0]),
            );
        };
        limits::check_depth(depth)
            .and_then(|()| self.budget.admit(&name.value))
            .map_err(|finding| finding.at(name.span))?;
        if let Some(other) = element
            .attribute_names()
            .find(|key| !known.contains(key) && !key.starts_with("xml"))
        {
            let message = format!(
                "the attribute {} has no meaning on a {}",
                quoted(other),
                element.name
            );
            self.xml
                .remark(Finding::warning(Code::PassedOver, LAYOUT, message).at(element.span));
        }
        if element.name == "characteristic" {
            return Ok(Some(Node::interior(
                name.value,
                name.span,
                self.children(depth + 1)?,
            )));
        }
        let content = self.xml.text()?;
        if !content.value.is_empty() {
            let message =
                "this text is left out; the value of a parm belongs in its value attribute";
            self.xml
                .remark(Finding::error(Code::ContainerInvalid, LAYOUT, message).at(content.span));
        }
        let Text {
            value,
            span: value_span,
        } = self.attribute(element, "value").unwrap_or(Text {
            span: name.span,
            ..Text::default()
        });
        Ok(Some(Node {
            name: name.value,
            value,
            span: name.span,
            value_span,
            ..Node::default()
        }))
    }

    fn leave_out(&mut self, element: Element<'a>, fault: String) -> Result<Option<Node>, Finding> {
        let finding = Finding::error(
            Code::ContainerInvalid,
            LAYOUT,
            format!("{fault}, and is left out"),
        );
        self.xml.remark(finding.at(element.span));
        self.xml.skip().map(|()| None)
    }

    /// An attribute with its place. As in an element's text, padding is dropped unless written as
    /// references.
    fn attribute(&self, element: Element<'a>, key: &str) -> Option<Text> {
        // Knowing that it is there keeps the search inside this tag.
        element.attribute_names().find(|&name| name == key)?;
        let mut attributes = Attributes::new(&self.text[element.span.range().end..], 0);
        let found = attributes
            .with_checks(false)
            .flatten()
            .find(|attribute| attribute.key.0 == key)?;
        let raw = found.value.trim_ascii();
        let start = raw.as_ptr().addr() - self.text.as_ptr().addr();
        let trimmed = Attribute {
            key: found.key,
            value: raw.into(),
        };
        let value = trimmed.normalized_value(XmlVersion::Implicit1_0).ok()?;
        Some(Text {
            value: value.as_ref().into(),
            span: (start..start + raw.len()).into(),
        })
    }
}

pub(crate) fn write(nodes: &[Node]) -> String {
    let mut xml = Writer::document();
    xml.markup(DOCTYPE);
    xml.parent(ROOT, &[("version", "1.0")], |xml| write_nodes(xml, nodes));
    xml.finish()
}

fn write_nodes(xml: &mut Writer, nodes: &[Node]) {
    for node in nodes {
        if !node.children.is_empty() {
            xml.parent("characteristic", &[("type", &node.name)], |xml| {
                write_nodes(xml, &node.children)
            });
        } else if node.is_interior() {
            xml.leaf("characteristic", &[("type", &node.name)], "");
        } else if node.value.is_empty() {
            xml.leaf("parm", &[("name", &node.name)], "");
        } else {
            xml.leaf("parm", &[("name", &node.name), ("value", &node.value)], "");
        }
    }
}
