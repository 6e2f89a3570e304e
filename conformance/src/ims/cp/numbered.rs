//! Lists whose items are told apart by a number after each parm's name: `Address1`, `Address2`.

use std::collections::BTreeMap;

use crate::finding::quoted;
use crate::table::NodeDef;
use crate::tree::{Node, Role, Trail};
use crate::{Code, Finding, Reading};

/// Makes an item of each number in `list`, whose items `def` describes. It says so if there is one.
pub(super) fn spread(list: &mut Node, def: &NodeDef, trail: &Trail<'_>) -> Option<Finding> {
    let mut parms = list.children.iter().flat_map(|item| &item.children);
    let (first, (leaf, _)) = parms.find_map(|parm| Some((parm, numbered(parm, def)?)))?;
    let message = format!(
        "{} is read as {}; numbered parms are the list's entries, in the order of their numbers",
        quoted(&first.name),
        leaf.name
    );
    let finding = Finding::liberty(Code::OtherName, leaf.clause, message).at(first.span);
    let items = std::mem::take(&mut list.children).into_iter();
    for mut item in items.flat_map(|item| split(item, def)) {
        if item.name.is_empty() || Node::position_of_unnamed(&item.name).is_some() {
            item.name = Node::item_name(list.children.len());
        }
        list.children.push(item);
    }
    Some(finding.by(Reading::IMS_CP_RCS).on(trail.path()))
}

/// The leaf and the number that make up the name of `parm`.
fn numbered<'d>(parm: &Node, item: &'d NodeDef) -> Option<(&'d NodeDef, u32)> {
    let stem = parm.name.trim_end_matches(|c: char| c.is_ascii_digit());
    let number = parm.name[stem.len()..].parse().ok()?;
    let (_, leaf) = item.find(stem)?;
    (leaf.is_leaf() && !parm.is_interior()).then_some((leaf, number))
}

/// The items that `group` holds. Its parms without a number are the first.
fn split(mut group: Node, def: &NodeDef) -> Vec<Node> {
    // Numbers on a leaf that may repeat count its values within one item, unless others have them.
    let mut numbers = group.children.iter().filter_map(|parm| numbered(parm, def));
    let is_one_item = numbers.all(|(leaf, _)| leaf.occurrence.repeats());
    let mut items: BTreeMap<Option<u32>, Vec<Node>> = BTreeMap::new();
    for mut parm in std::mem::take(&mut group.children) {
        let found = numbered(&parm, def);
        if let Some((leaf, _)) = found {
            parm.name = leaf.name.into();
        }
        let number = found.map(|(_, number)| number).filter(|_| !is_one_item);
        items.entry(number).or_default().push(parm);
    }
    if is_one_item {
        group.children = items.into_values().flatten().collect();
        return vec![group];
    }
    items.into_values().map(unnamed_item).collect()
}

fn unnamed_item(parms: Vec<Node>) -> Node {
    let span = parms.first().map(|parm| parm.span).unwrap_or_default();
    Node {
        role: Role::Item,
        ..Node::interior("", span, parms)
    }
}
