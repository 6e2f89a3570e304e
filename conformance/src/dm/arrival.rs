//! What the Item of an Add or Replace brings, and whether the node table allows it.

use super::device::Device;
use super::status::{BAD_DATA, Failure};
use crate::container::syncml::{Data, Item};
use crate::table::{Checker, Dialect, Kind, NodeDef};
use crate::tree::{Format, Node, Role, Trail};
use crate::{Code, Reading, Readings, Span};

/// What an Item brings for its target.
pub(super) enum Arrival {
    Single(Node),
    Subtree(Node),
    Children(Vec<Node>),
    Unreadable,
}

impl Device {
    pub(super) fn unpack(&mut self, item: Item, path: &[&str]) -> Arrival {
        let single = Node {
            name: path.last().copied().unwrap_or_default().into(),
            format: item.meta.format(),
            ..Node::default()
        };
        match item.data {
            Data::Absent => Arrival::Single(single),
            Data::Value(text) => {
                // Tree 7.7.2 and 7.7.7.1: whoever sets a value gives its Format and its Type.
                let is_described = single.format.is_some() && item.meta.kind.is_some();
                self.readings |= Reading::DM_META_DEFAULTS.when(!is_described);
                let value = text.value;
                Arrival::Single(Node { value, ..single })
            }
            Data::Chunk | Data::Unreadable(_) => Arrival::Unreadable,
            Data::Subtree(mut subtree) => {
                self.rely_on(Reading::DM_TNDS_TARGET);
                self.rely_on(Reading::DM_TNDS_SUPPORT);
                self.readings |= Reading::ELEMENT_XML.when(!subtree.is_tnds);
                subtree
                    .take_target(path)
                    .map_or_else(|| Arrival::Children(subtree.nodes), Arrival::Subtree)
            }
        }
    }

    /// The node to store as `name`, checked and in canonical form.
    pub(super) fn accept(
        &mut self,
        arrival: Arrival,
        name: &str,
        def: &NodeDef,
    ) -> Result<Node, Failure> {
        let mut node = match (arrival, def.kind()) {
            (Arrival::Unreadable, _) => return Err(BAD_DATA),
            (Arrival::Single(node), Kind::Leaf(values))
                if node.format == Some(Format::B64) && values.bits().is_none() =>
            {
                return Err(BAD_DATA);
            }
            (Arrival::Single(node), Kind::Leaf(_)) | (Arrival::Subtree(node), _) => node,
            // A rule is built up node by node, so a new interior node may be incomplete.
            (Arrival::Single(node), _) => {
                return node
                    .is_interior()
                    .then(|| empty_interior(name, def))
                    .ok_or(BAD_DATA);
            }
            (Arrival::Children(children), _) => Node::interior(name, Span::default(), children),
        };
        node.role = role_of(def);
        node.make_whole();
        let mut findings = Vec::new();
        Checker::new(self.schema, Dialect::Xml(self.bin), true, &mut findings)
            .check(&mut node, def, &Trail::TOP)
            .map_err(|_| BAD_DATA)?;
        let remarked = findings.iter().map(|finding| finding.reading);
        self.readings |= remarked.collect::<Readings>() | node.readings();
        let refused = findings.iter().any(|finding| {
            finding.is_error()
                || finding.code == Code::WrongFormat
                || (def.is_leaf() && finding.code == Code::EmptyLeaf)
        });
        if refused { Err(BAD_DATA) } else { Ok(node) }
    }
}

fn role_of(def: &NodeDef) -> Role {
    if def.is_item() {
        Role::Item
    } else {
        Role::Member
    }
}

pub(super) fn empty_interior(name: &str, def: &NodeDef) -> Node {
    let format = if def.item().is_some() {
        Format::List
    } else {
        Format::Node
    };
    Node {
        name: name.into(),
        role: role_of(def),
        format: Some(format),
        ..Node::default()
    }
}
