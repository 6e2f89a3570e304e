//! The attributes of a vendor's elements. A DM node has none, so only element XML holds them.

use super::{FORMAT, LAYOUT};
use crate::container::xml::{Element, Reader};
use crate::finding::quoted;
use crate::limits::NodeBudget;
use crate::tree::{Attributes, Node, Trail};
use crate::{Code, Finding};

/// Keeps on `node` the attributes of its `element` if that `is_vendors`, and warns of the rest.
pub(super) fn read(
    node: &mut Node,
    element: Element<'_>,
    is_vendors: bool,
    xml: &mut Reader<'_>,
    budget: &mut NodeBudget,
) -> Result<(), Finding> {
    let (mut kept, mut lost) = (Vec::new(), None);
    let pairs = element.attribute_pairs();
    for (name, value) in pairs.filter(|&(name, _)| name != FORMAT || node.format.is_none()) {
        // Prefixes are not kept, and only `xml:` needs no declaration.
        let prefix = name.split_once(':').map(|(prefix, _)| prefix);
        match (prefix, is_vendors) {
            _ if name == "xmlns" => {}
            (None | Some("xml"), true) => {
                budget.admit(name).map_err(|past| past.at(element.span))?;
                kept.push((name.into(), value.as_ref().into()));
            }
            (Some("xml" | "xmlns" | "xsi"), _) => {}
            _ => lost = lost.or(Some(name)),
        }
    }
    node.attributes = (!kept.is_empty()).then(|| Box::new(Attributes(kept)));
    if let Some(name) = lost.map(quoted) {
        let message =
            format!("the attribute {name} has no meaning here; a value is an element's text");
        xml.remark(Finding::warning(Code::PassedOver, LAYOUT, message).at(element.span));
    }
    Ok(())
}

/// The attributes that `node` was read with.
pub(super) fn of(node: &Node) -> impl Iterator<Item = (&str, &str)> {
    let pairs = node.attributes.iter().flat_map(|all| &all.0);
    pairs.map(|(name, value)| (name.as_str(), value.as_str()))
}

/// The one warning for all attributes below `root`, which any other container leaves out.
pub(crate) fn left_out(root: &Node) -> Option<Finding> {
    let message = match count(root) {
        0 => return None,
        1 => "an attribute is left out; only element XML holds it".into(),
        all => format!("{all} attributes are left out, from here on; only element XML holds them"),
    };
    let finding = Finding::warning(Code::NotWritten, LAYOUT, message);
    first_place(root, &Trail::TOP).map(|(node, path)| finding.on(path).at(node.span))
}

fn count(node: &Node) -> usize {
    of(node).count() + node.children.iter().map(count).sum::<usize>()
}

fn first_place<'n>(node: &'n Node, above: &Trail<'_>) -> Option<(&'n Node, String)> {
    let trail = above.to(&node.name);
    if node.attributes.is_some() {
        return Some((node, trail.path()));
    }
    let mut children = node.children.iter();
    children.find_map(|child| first_place(child, &trail))
}
