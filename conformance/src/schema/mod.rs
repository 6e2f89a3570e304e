//! The node tables. One table for each object drives validation, conversion, DDF output and generators.
//!
//! ```
//! use moconform_reference::{Spec, schema};
//!
//! let policy = schema::of(Spec::AndsfR9).unwrap().root().child("Policy").unwrap();
//! assert_eq!(policy.item().unwrap().child("RulePriority").unwrap().clause().number, "5.6");
//! ```

mod check;
mod leaf_check;
mod repair;
mod row;
mod siblings;
mod values;

use std::sync::OnceLock;

pub(crate) use check::Checker;
pub(crate) use repair::members_known;
pub(crate) use row::{Clauses, Row, free, interior, leaf, list};
pub(crate) use siblings::Siblings;
pub(crate) use values::{Dialect, Problem, Verdict};
pub use values::{Syntax, Values};

use crate::{Clause, Reading, Spec, andsf, ims, wnds};

/// A management object in all its releases.
pub(crate) struct Object {
    /// The Management Object Identifier.
    pub(crate) id: &'static str,
    /// Oldest first, in the order of each row's clauses.
    pub(crate) releases: &'static [Spec],
    pub(crate) rows: fn() -> Row,
}

pub(crate) const OBJECTS: [&Object; 3] = [&andsf::OBJECT, &wnds::OBJECT, &ims::OBJECT];

/// The node table of one release of one object.
#[derive(Debug)]
pub struct Schema {
    spec: Spec,
    id: &'static str,
    root: NodeDef,
}

/// The table of `spec`, if it is a management object.
pub fn of(spec: Spec) -> Option<&'static Schema> {
    static TABLES: [OnceLock<Option<Schema>>; Spec::ALL.len()] =
        [const { OnceLock::new() }; Spec::ALL.len()];
    let build = |object: &Object| {
        let release = object.releases.iter().position(|&known| known == spec)?;
        Some(Schema {
            spec,
            id: object.id,
            root: (object.rows)().resolve(spec, release)?,
        })
    };
    TABLES[spec as usize]
        .get_or_init(|| OBJECTS.into_iter().find_map(build))
        .as_ref()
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
pub(crate) type Rule = fn(&mut Siblings<'_>);

/// One node of one release.
#[derive(Debug)]
pub struct NodeDef {
    pub(crate) name: &'static str,
    /// Names that the DDF annex or real files have for it.
    pub(crate) other_names: &'static [&'static str],
    pub(crate) occurrence: Occurrence,
    pub(crate) replaceable: bool,
    pub(crate) kind: Kind,
    pub(crate) clause: Clause,
    /// The reading on which a missing node is an error, where the clause alone does not say so.
    pub(crate) required_by: Option<Reading>,
    /// The reading on which a value is an error, where the clause alone does not say so.
    pub(crate) refused_by: fn(&str) -> Option<Reading>,
    /// A list that the prose lets be empty, whatever the occurrence of its items.
    pub(crate) may_be_empty: bool,
    pub(crate) children: Vec<NodeDef>,
    pub(crate) item: Option<Box<NodeDef>>,
    pub(crate) rules: Vec<Rule>,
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
