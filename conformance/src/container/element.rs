//! XML with one element for each node, as servers and modem firmware write it. No standard defines
//! it.
//!
//! An attribute `format` states a DM format where the node table cannot: on Base64 and on unknown
//! nodes.

mod attributes;

use compact_str::CompactString;

pub(crate) use self::attributes::left_out as attributes_left_out;
use super::xml::{Content, Element, Reader, Writer};
use crate::limits::{self, NodeBudget};
use crate::tree::{EXT, Format, Mark, Node};
use crate::{BinSpelling, Clause, Finding};

const LAYOUT: Clause = Clause::new("moconform", "element XML");
const FORMAT: &str = "format";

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
    read_subtree(xml, element, depth, false, budget)
}

fn read_subtree(
    xml: &mut Reader<'_>,
    element: Element<'_>,
    depth: usize,
    is_under_ext: bool,
    budget: &mut NodeBudget,
) -> Result<Node, Finding> {
    let span = element.span;
    let name = unescape_name(element.name);
    limits::check_depth(depth)
        .and_then(|()| budget.admit(&name))
        .map_err(|finding| finding.at(span))?;
    let format = element
        .attribute(FORMAT)
        .and_then(|name| Format::from_dm_name(&name));
    let mut node = Node {
        name,
        format,
        span,
        value_span: span,
        ..Node::default()
    };
    let is_vendors = is_under_ext || node.name.eq_ignore_ascii_case(EXT);
    attributes::read(&mut node, element, is_vendors, xml, budget)?;
    loop {
        match xml.content()? {
            Content::Child(child) => {
                node.children
                    .push(read_subtree(xml, child, depth + 1, is_vendors, budget)?)
            }
            Content::End(text) if text.value.is_empty() => break,
            Content::End(text) => break (node.value, node.value_span) = (text.value, text.span),
        }
    }
    node.children.shrink_to_fit();
    Ok(node)
}

pub(crate) fn write(root: &Node, bin: BinSpelling) -> String {
    let mut xml = Writer::document();
    write_node(&mut xml, root, bin, false);
    xml.finish()
}

fn write_node(xml: &mut Writer, node: &Node, bin: BinSpelling, undescribed: bool) {
    let name = escape_name(&node.name);
    let undescribed = undescribed || node.mark == Mark::Unknown;
    let mut attributes: Vec<_> = attributes::of(node).collect();
    if !node.children.is_empty() {
        // Every object keeps its vendors' nodes under this name.
        let free = undescribed || node.name == EXT;
        return xml.parent(&name, &attributes, |xml| {
            node.children
                .iter()
                .for_each(|child| write_node(xml, child, bin, free))
        });
    }
    let (value, format) = node.spelled(bin);
    if format == Format::B64 || (undescribed && format != Format::Chr) {
        attributes.retain(|&(name, _)| name != FORMAT);
        attributes.push((FORMAT, format.dm_name()));
    }
    xml.leaf(&name, &attributes, &value);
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
