//! XML with one element for each node, as servers and modem firmware write it. No standard defines
//! it.
//!
//! An attribute `format` states a DM format where the node table cannot: on Base64 and on unknown
//! nodes.

use compact_str::CompactString;

use super::xml::{Content, Element, Reader, Writer};
use crate::limits::{self, NodeBudget};
use crate::tree::{EXT, Format, Mark, Node};
use crate::{BinSpelling, Clause, Code, Finding};

const LAYOUT: Clause = Clause::new("moconform", "element XML");

pub(crate) fn read(text: &str, findings: &mut Vec<Finding>) -> Result<Vec<Node>, Finding> {
    let mut xml = Reader::new(text)?;
    let root = xml.root()?;
    let node = read_node(&mut xml, root, 1, &mut NodeBudget::default())?;
    xml.finish(findings)?;
    Ok(vec![node])
}

/// Reads the element that `xml` has just opened.
pub(crate) fn read_node(
    xml: &mut Reader<'_>,
    element: Element<'_>,
    depth: usize,
    budget: &mut NodeBudget,
) -> Result<Node, Finding> {
    let span = element.span;
    let name = unescape_name(element.name);
    limits::check_depth(depth)
        .and_then(|()| budget.admit(&name))
        .map_err(|finding| finding.at(span))?;
    let format = element
        .attribute("format")
        .and_then(|name| Format::from_dm_name(&name));
    let mut node = Node {
        name,
        format,
        span,
        value_span: span,
        ..Node::default()
    };
    if let Some(attribute) = element
        .attribute_names()
        .find(|name| carries_data(name, format))
    {
        let message = format!(
            "the attribute {attribute:?} has no meaning here; a value is an element's text"
        );
        xml.remark(Finding::warning(Code::PassedOver, LAYOUT, message).at(span));
    }
    loop {
        match xml.content()? {
            Content::Child(child) => node
                .children
                .push(read_node(xml, child, depth + 1, budget)?),
            Content::End(text) if text.value.is_empty() => break,
            Content::End(text) => break (node.value, node.value_span) = (text.value, text.span),
        }
    }
    node.children.shrink_to_fit();
    Ok(node)
}

fn carries_data(attribute: &str, format: Option<Format>) -> bool {
    !(attribute.starts_with("xml")
        || attribute.starts_with("xsi:")
        || (attribute == "format" && format.is_some()))
}

pub(crate) fn write(root: &Node, bin: BinSpelling) -> String {
    let mut xml = Writer::document();
    write_node(&mut xml, root, bin, false);
    xml.finish()
}

fn write_node(xml: &mut Writer, node: &Node, bin: BinSpelling, undescribed: bool) {
    let name = escape_name(&node.name);
    let undescribed = undescribed || node.mark == Mark::Unknown;
    if !node.children.is_empty() {
        // Every object keeps its vendors' nodes under this name.
        let free = undescribed || node.name == EXT;
        return xml.parent(&name, &[], |xml| {
            node.children
                .iter()
                .for_each(|child| write_node(xml, child, bin, free))
        });
    }
    let (value, format) = node.spelled(bin);
    let stated = format == Format::B64 || (undescribed && format != Format::Chr);
    xml.leaf(
        &name,
        &[("format", format.dm_name())][..usize::from(stated)],
        &value,
    );
}

/// A leading digit gets `_` in front; any other character that XML bars from names becomes
/// `_xHHHH_`.
fn escape_name(name: &str) -> String {
    let mut escaped = String::new();
    if name.is_empty() {
        escaped.push_str(EMPTY_NAME);
    }
    for (at, c) in name.char_indices() {
        let rest = &name[at + c.len_utf8()..];
        let looks_escaped =
            c == '_' && (rest.starts_with('x') || (at == 0 && rest.starts_with(char::is_numeric)));
        match c {
            '0'..='9' if at == 0 => escaped.extend(['_', c]),
            'A'..='Z' | 'a'..='z' | '_' if !looks_escaped => escaped.push(c),
            '0'..='9' | '-' | '.' if at > 0 => escaped.push(c),
            _ => escaped.push_str(&format!("_x{:04X}_", u32::from(c))),
        }
    }
    escaped
}

const EMPTY_NAME: &str = "_x_";

fn unescape_name(escaped: &str) -> CompactString {
    if escaped == EMPTY_NAME {
        return CompactString::default();
    }
    let mut rest = escaped
        .strip_prefix('_')
        .filter(|rest| rest.starts_with(|c: char| c.is_ascii_digit()))
        .unwrap_or(escaped);
    let mut name = CompactString::default();
    while let Some((before, after)) = rest.split_once("_x") {
        name.push_str(before);
        let decoded = after.split_once('_').and_then(|(hex, tail)| {
            let code = u32::from_str_radix(hex, 16)
                .ok()
                .filter(|_| (4..=6).contains(&hex.len()))?;
            Some((char::from_u32(code)?, tail))
        });
        match decoded {
            Some((c, _)) => name.push(c),
            None => name.push_str("_x"),
        }
        rest = decoded.map_or(after, |(_, tail)| tail);
    }
    name + rest
}
