//! Finds a management object among the nodes that a container held.

use crate::finding::quoted;
use crate::schema::OBJECTS;
use crate::table::{NodeDef, Object, members_known};
use crate::tree::{EXT, NAME, Node, Role};
use crate::{Clause, Code, Finding, Reading, Spec};

const OBJECT_ROOT: Clause = Clause::new("OMA DM Tree 1.2.1", "7.7.7");

/// The root of the first object in `nodes`, or of the one that `wanted` is a release of.
pub(super) fn locate(
    mut nodes: Vec<Node>,
    wanted: Option<Spec>,
    findings: &mut Vec<Finding>,
) -> Result<(&'static Object, Node), Finding> {
    let candidates = OBJECTS
        .into_iter()
        .filter(|object| wanted.is_none_or(|spec| object.releases.contains(&spec)));
    // The newest release knows every name that could tell an object.
    let candidates: Vec<_> = candidates
        .map(|object| (object, object.newest().root()))
        .collect();
    if let Some((object, def)) = first_root(&nodes, &candidates) {
        let mut roots = Vec::new();
        extract(&mut nodes, object, def, &mut roots);
        nodes
            .iter()
            .for_each(|node| findings.push(passed_over(node, def)));
        return Ok((object, join(roots, def, findings)));
    }
    let fragment = candidates
        .iter()
        .find_map(|&(object, def)| Some((object, def, levels_above(&nodes, def)?)));
    let Some((object, def, levels)) = fragment else {
        return Err(unknown_object(&nodes, &candidates));
    };
    let span = nodes.first().map(|node| node.span).unwrap_or_default();
    let message = format!(
        "the document starts below the object's root; it is read as part of {}",
        levels.join("/")
    );
    findings.push(
        Finding::liberty(Code::FragmentRoot, def.clause, message)
            .by(Reading::ELEMENT_XML)
            .at(span),
    );
    let root = levels.iter().rev().fold(nodes, |children, name| {
        vec![Node::interior(*name, span, children)]
    });
    Ok((object, join(root, def, findings)))
}

fn is_root(node: &Node, object: &Object, def: &NodeDef) -> bool {
    node.object_id.as_deref() == Some(object.id) || def.answers_to(&node.name)
}

fn first_root<'d>(
    nodes: &[Node],
    candidates: &[(&'static Object, &'d NodeDef)],
) -> Option<(&'static Object, &'d NodeDef)> {
    let here = nodes.iter().find_map(|node| {
        candidates
            .iter()
            .find(|(object, def)| is_root(node, object, def))
    });
    // A fragment's rule or leaf may have an object's name, so the search does not enter known
    // nodes.
    let unknown = nodes.iter().filter(|node| {
        candidates
            .iter()
            .all(|(_, def)| def.find(&node.name).is_none())
    });
    here.copied().or_else(|| {
        unknown
            .into_iter()
            .find_map(|node| first_root(&node.children, candidates))
    })
}

/// Moves the object's roots out of `nodes`, and drops the nodes that only led to one.
fn extract(nodes: &mut Vec<Node>, object: &Object, def: &NodeDef, roots: &mut Vec<Node>) {
    nodes.retain_mut(|node| {
        if is_root(node, object, def) {
            roots.push(std::mem::take(node));
            return false;
        }
        let before = roots.len();
        extract(&mut node.children, object, def, roots);
        roots.len() == before || !node.children.is_empty()
    });
}

/// Makes one root with the canonical name, or a name that the check will remark on.
fn join(roots: Vec<Node>, def: &NodeDef, findings: &mut Vec<Finding>) -> Node {
    let mut roots = roots.into_iter().map(|root| as_root(root, def));
    let mut first = roots.next().unwrap_or_default();
    for further in roots {
        if def.item().is_some() && further.value.is_empty() {
            first.children.extend(further.children);
        } else {
            let message = format!(
                "a second {} is left out; the object occurs at most once",
                def.name()
            );
            findings.push(
                Finding::error(Code::RepeatedNode, def.clause, message)
                    .on(def.name())
                    .at(further.span),
            );
        }
    }
    for (position, item) in first
        .children
        .iter_mut()
        .enumerate()
        .filter(|(_, node)| node.name.is_empty())
    {
        item.name = Node::item_name(position);
    }
    if def.item().is_none() {
        restore_list(&mut first, def, findings);
    }
    first
}

fn as_root(mut node: Node, def: &NodeDef) -> Node {
    let named = def.answers_to(&node.name);
    // Where the root is a list of accounts, the standard's own root node is one account.
    if def
        .item()
        .is_some_and(|account| !named || is_account(&node, account))
    {
        let name = if named {
            std::mem::take(&mut node.name)
        } else {
            def.name().into()
        };
        let span = node.span;
        node.role = Role::Item;
        return Node::interior(name, span, vec![node]);
    }
    if !named {
        node.name = def.name().into();
    }
    node
}

fn is_account(node: &Node, account: &NodeDef) -> bool {
    node.children.iter().any(|child| {
        child.children.is_empty()
            && account
                .find(&child.name)
                .is_some_and(|(_, def)| def.is_leaf())
    })
}

/// The list under `root` whose items have most of `nodes` as members, if at least two.
fn list_for<'d>(nodes: &[Node], root: &'d NodeDef) -> Option<&'d NodeDef> {
    root.children()
        .iter()
        .rev()
        .max_by_key(|list| fit(nodes, list))
        .filter(|list| fit(nodes, list) >= 2)
}

/// Puts the members of a single rule that stand directly in the root into their list.
fn restore_list(root: &mut Node, def: &NodeDef, findings: &mut Vec<Finding>) {
    let Some(list) = list_for(&root.children, def) else {
        return;
    };
    if root
        .children
        .iter()
        .any(|child| list.answers_to(&child.name))
    {
        return;
    }
    let (strays, rest): (Vec<_>, _) = root
        .children
        .drain(..)
        .partition(|node| def.find(&node.name).is_none());
    root.children = rest;
    let Some(span) = strays.first().map(|node| node.span) else {
        return;
    };
    let message = format!(
        "these nodes stand directly in {}; they are read as one item of {}",
        def.name(),
        list.name()
    );
    findings.push(
        Finding::liberty(Code::MissingLevel, list.clause, message)
            .on(def.name())
            .at(span),
    );
    let item = Node {
        role: Role::Item,
        ..Node::interior(Node::item_name(0), span, strays)
    };
    root.children
        .push(Node::interior(list.name(), span, vec![item]));
}

/// The names of the nodes that are missing above a fragment, the root first.
fn levels_above(nodes: &[Node], root: &NodeDef) -> Option<Vec<&'static str>> {
    let first = nodes.first()?;
    match root.item() {
        Some(account)
            if members_known(&first.children, account) >= 3 || tells_the_object(first, account) =>
        {
            Some(vec![root.name()])
        }
        Some(_) => None,
        None if tells_the_object(first, root) => Some(vec![root.name()]),
        None => Some(vec![root.name(), list_for(&first.children, root)?.name()]),
    }
}

fn passed_over(node: &Node, def: &NodeDef) -> Finding {
    let message = format!(
        "{} is outside {} and is left out",
        quoted(&node.name),
        def.name()
    );
    Finding::warning(Code::PassedOver, OBJECT_ROOT, message).at(node.span)
}

fn unknown_object(nodes: &[Node], candidates: &[(&'static Object, &NodeDef)]) -> Finding {
    let known = candidates
        .iter()
        .map(|(_, def)| def.name())
        .collect::<Vec<_>>()
        .join(", ");
    let Some(first) = nodes.first() else {
        return Finding::error(
            Code::UnknownMo,
            OBJECT_ROOT,
            format!("the document has no node; expected one of {known}"),
        );
    };
    let id = first
        .object_id
        .as_deref()
        .map(|id| format!(" of type {}", quoted(id)))
        .unwrap_or_default();
    let message = format!(
        "{}{id} is not a management object known here; expected one of {known}",
        quoted(&first.name)
    );
    Finding::error(Code::UnknownMo, OBJECT_ROOT, message).at(first.span)
}

/// How many of `nodes` are members of an item of `list`.
fn fit(nodes: &[Node], list: &NodeDef) -> usize {
    list.item().map_or(0, |item| members_known(nodes, item))
}

/// Every object has Name and Ext, so neither tells which this is.
fn tells_the_object(node: &Node, parent: &NodeDef) -> bool {
    parent
        .find(&node.name)
        .is_some_and(|(_, member)| !matches!(member.name(), NAME | EXT))
}
