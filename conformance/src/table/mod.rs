//! The vocabulary of node tables, and the check of a tree against one. It knows no object.

mod check;
mod clauses;
mod compare;
mod leaf_check;
mod object;
mod parts;
mod repair;
mod row;
mod siblings;
mod values;

pub(crate) use check::{CheckedTree, Checker};
pub(crate) use clauses::{Clauses, since};
pub(crate) use object::Object;
pub use parts::{LeafPath, NamedNodes, names_node};
pub(crate) use repair::members_known;
pub(crate) use row::{Row, free, interior, leaf, list};
pub(crate) use siblings::Siblings;
pub(crate) use values::{Dialect, ReadValue};
pub use values::{Syntax, Values};

use crate::tree::{Node, Role};
use crate::{Clause, Feature, Reading, Readings, Spec};

/// The node table of one release of one object.
#[derive(Debug)]
pub struct Schema {
    spec: Spec,
    id: &'static str,
    root: NodeDef,
    /// The reading on which a node that the table lacks is an error.
    unknown_nodes: Reading,
}

impl Schema {
    /// The release.
    pub fn spec(&self) -> Spec {
        self.spec
    }

    /// The Management Object Identifier, a URN.
    pub fn id(&self) -> &'static str {
        self.id
    }

    /// The root, named as in canonical JSON.
    pub fn root(&self) -> &NodeDef {
        &self.root
    }
}

/// How often a node occurs in its parent.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub enum Occurrence {
    /// Exactly once.
    One,
    /// At most once.
    ZeroOrOne,
    /// At least once.
    OneOrMore,
    /// Any number of times.
    ZeroOrMore,
}

impl Occurrence {
    /// Whether the node has to be there.
    pub fn is_required(self) -> bool {
        matches!(self, Self::One | Self::OneOrMore)
    }

    /// Whether the node may be there several times.
    pub fn repeats(self) -> bool {
        matches!(self, Self::OneOrMore | Self::ZeroOrMore)
    }
}

/// What a node holds.
#[derive(Debug, Clone, Copy)]
#[non_exhaustive]
pub enum Kind {
    /// The nodes that the table lists.
    Interior,
    /// Whatever a vendor puts there.
    Free,
    /// A value.
    Leaf(Values),
}

/// A rule between the children of one node.
pub(crate) type SiblingRule = fn(&mut Siblings<'_>);

/// One node of one release.
#[derive(Debug)]
pub struct NodeDef {
    pub(crate) name: &'static str,
    /// Names that the DDF annex or real files have for it.
    pub(crate) other_names: &'static [&'static str],
    pub(crate) occurrence: Occurrence,
    pub(crate) replaceable: bool,
    /// The reading on which a server may change it.
    pub(crate) replaceable_by: Option<Reading>,
    pub(crate) kind: Kind,
    pub(crate) clause: Clause,
    /// The reading on which a missing node is an error, where the clause alone does not say so.
    pub(crate) required_by: Option<Reading>,
    /// The reading on which a value is an error, where the clause alone does not say so.
    pub(crate) refused_by: fn(&str) -> Option<Reading>,
    /// The reading on which a valid node is valid, where the clause alone does not say so.
    pub(crate) accepted_by: fn(&Node) -> Option<Reading>,
    /// The reading on which it is valid or not when it holds nothing.
    pub(crate) empty_by: Option<Reading>,
    /// The reading that any value in XML hangs on, valid or not.
    pub(crate) xml_form_by: Option<Reading>,
    /// What a product needs to support it.
    pub(crate) feature: Option<Feature>,
    /// A list whose order is a priority.
    pub(crate) is_ordered: bool,
    /// A text leaf that holds hex digits, whose letter case means nothing.
    pub(crate) is_hex: bool,
    /// A list that the prose lets be empty, whatever the occurrence of its items.
    pub(crate) may_be_empty: bool,
    pub(crate) children: Vec<NodeDef>,
    pub(crate) item: Option<Box<NodeDef>>,
    pub(crate) rules: Vec<SiblingRule>,
}

impl NodeDef {
    /// The name in the standard's prose, or `<X>` for a run-time node.
    pub fn name(&self) -> &'static str {
        self.name
    }

    /// How often it occurs.
    pub fn occurrence(&self) -> Occurrence {
        self.occurrence
    }

    /// Whether its access types hold Replace. Every node has Get.
    pub fn is_replaceable(&self) -> bool {
        self.replaceable
    }

    /// What it holds.
    pub fn kind(&self) -> Kind {
        self.kind
    }

    /// The clause that defines it.
    pub fn clause(&self) -> Clause {
        self.clause
    }

    /// Its children with fixed names.
    pub fn children(&self) -> &[NodeDef] {
        &self.children
    }

    /// The child with exactly this name.
    pub fn child(&self, name: &str) -> Option<&NodeDef> {
        self.children.iter().find(|child| child.name == name)
    }

    /// Its run-time `<X>` child, if it is a list.
    pub fn item(&self) -> Option<&NodeDef> {
        self.item.as_deref()
    }

    /// The row of `child`, a checked child of a node of this row.
    pub(crate) fn row_of(&self, child: &Node) -> Option<&NodeDef> {
        if child.role == Role::Item {
            self.item()
        } else {
            self.child(&child.name)
        }
    }

    /// The readings that fix how the values at and below `node` are written in XML.
    pub(crate) fn xml_forms_in(&self, node: &Node) -> Readings {
        let below = node
            .children
            .iter()
            .filter_map(|child| Some(self.row_of(child)?.xml_forms_in(child)));
        below.collect::<Readings>() | self.xml_form_by
    }

    pub(crate) fn is_item(&self) -> bool {
        self.name == "<X>"
    }

    pub(crate) fn is_leaf(&self) -> bool {
        matches!(self.kind, Kind::Leaf(_))
    }

    /// Whether `name` is this node's in any letter case, or one of its other names.
    pub(crate) fn answers_to(&self, name: &str) -> bool {
        self.name.eq_ignore_ascii_case(name)
            || self
                .other_names
                .iter()
                .any(|other| other.eq_ignore_ascii_case(name))
    }

    /// The child that answers to `name`, with its position.
    pub(crate) fn find(&self, name: &str) -> Option<(usize, &NodeDef)> {
        let exact = self.children.iter().position(|child| child.name == name);
        let at = exact.or_else(|| {
            self.children
                .iter()
                .position(|child| child.answers_to(name))
        })?;
        Some((at, &self.children[at]))
    }
}

/// Declares a constant for the name of each node, which its row and every look-up share.
macro_rules! node_names {
    ($($constant:ident = $name:literal,)+) => {$(
        #[doc = concat!("The node `", $name, "`.")]
        pub const $constant: &str = $name;
    )+};
}
pub(crate) use node_names;
