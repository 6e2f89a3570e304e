//! Writes a tree as TNDS.

use crate::BinSpelling;
use crate::container::xml::Writer;
use crate::tree::{EXT, Format, Mark, Node};

/// Which properties each node gets.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
#[non_exhaustive]
pub enum Properties {
    /// Its Format and its Type.
    FormatAndType,
    /// Its Type, the least that table 1 of OMA TNDS obliges a writer to give.
    Type,
    /// None, as the DTD and the example of OMA TNDS 5.3 allow.
    None,
}

/// How a tree is spelled. A node whose format no table could tell always states it.
#[derive(Clone, Copy)]
pub(crate) struct Style {
    pub(crate) bin: BinSpelling,
    pub(crate) properties: Properties,
}

pub(crate) fn write(root: &Node, style: Style) -> String {
    let mut xml = Writer::document();
    write_tree(&mut xml, root, style);
    xml.finish()
}

/// Writes a `MgmtTree` element with `root` as its one node.
pub(crate) fn write_tree(xml: &mut Writer, root: &Node, style: Style) {
    xml.parent("MgmtTree", &[("xmlns", "syncml:dmddf1.2")], |xml| {
        xml.leaf("VerDTD", &[], "1.2");
        write_node(xml, root, style, false);
    });
}

fn write_node(xml: &mut Writer, node: &Node, style: Style, undescribed: bool) {
    let undescribed = undescribed || node.mark == Mark::Unknown;
    xml.parent("Node", &[], |xml| {
        xml.leaf("NodeName", &[], &node.name);
        if !node.is_interior() {
            return write_value(xml, node, style, undescribed);
        }
        let is_unclear = undescribed && node.children.is_empty();
        if let Some(format) = format_element(Format::Node, style, is_unclear) {
            write_interior_properties(xml, node, &format);
        }
        for child in &node.children {
            write_node(xml, child, style, undescribed || node.name == EXT);
        }
    });
}

/// The Format element, which may be none at all; `None` if the node gets no properties.
fn format_element(format: Format, style: Style, is_unclear: bool) -> Option<String> {
    match style.properties {
        Properties::Type if !is_unclear => Some(String::new()),
        Properties::None if !is_unclear => None,
        _ => Some(format!("<Format><{}/></Format>", format.dm_name())),
    }
}

fn write_interior_properties(xml: &mut Writer, node: &Node, format: &str) {
    let Some(id) = &node.object_id else {
        return xml.markup(&format!(
            "<RTProperties>{format}<Type><DDFName/></Type></RTProperties>"
        ));
    };
    xml.parent("RTProperties", &[], |xml| {
        if !format.is_empty() {
            xml.markup(format);
        }
        xml.parent("Type", &[], |xml| xml.leaf("DDFName", &[], id));
    });
}

fn write_value(xml: &mut Writer, leaf: &Node, style: Style, undescribed: bool) {
    let (value, format) = leaf.spelled(style.bin);
    let is_unclear = format == Format::B64 || (undescribed && format != Format::Chr);
    if let Some(format) = format_element(format, style, is_unclear) {
        // 6.3.1.13: a leaf has to state its MIME type.
        xml.markup(&format!(
            "<RTProperties>{format}<Type><MIME>text/plain</MIME></Type></RTProperties>"
        ));
    }
    if format != Format::Null || !value.is_empty() {
        xml.leaf("Value", &[], &value);
    }
}
