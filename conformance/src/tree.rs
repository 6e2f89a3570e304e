//! The untyped tree that containers read and write, and that the schema check annotates.

mod acl;
mod uri;

use std::borrow::Cow;
use std::str::FromStr;

use compact_str::{CompactString, format_compact};

pub(crate) use self::acl::{Acl, Right};
pub(crate) use self::uri::{Uri, check_name};
use crate::{BinSpelling, Finding, Reading, Readings, Span, bits};

/// Every object has a node of this name for vendors' subtrees.
pub const EXT: &str = "Ext";
/// Every object has a leaf of this name for the user's eyes.
pub(crate) const NAME: &str = "Name";

/// The format that a container states for a node.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub(crate) enum Format {
    Node,
    /// An interior node whose children are named at run time. Only JSON tells it from `Node`.
    List,
    Chr,
    Int,
    Bool,
    Bin,
    B64,
    Null,
    Xml,
    Date,
    Time,
    Float,
    /// A `bin` value that has been understood, held as upper-case hex. Writers spell it.
    Bits,
}

impl Format {
    const OF_DM: [Self; 11] = [
        Self::Node,
        Self::Chr,
        Self::Int,
        Self::Bool,
        Self::Bin,
        Self::B64,
        Self::Null,
        Self::Xml,
        Self::Date,
        Self::Time,
        Self::Float,
    ];

    pub(crate) fn from_dm_name(name: &str) -> Option<Self> {
        Self::OF_DM
            .into_iter()
            .find(|format| format.dm_name() == name)
    }

    pub(crate) fn dm_name(self) -> &'static str {
        match self {
            Self::Node | Self::List => "node",
            Self::Chr => "chr",
            Self::Int => "int",
            Self::Bool => "bool",
            Self::Bin | Self::Bits => "bin",
            Self::B64 => "b64",
            Self::Null => "null",
            Self::Xml => "xml",
            Self::Date => "date",
            Self::Time => "time",
            Self::Float => "float",
        }
    }
}

/// How a node stands among its siblings.
#[derive(Debug, Clone, Copy, Default, PartialEq, Eq)]
pub(crate) enum Role {
    #[default]
    Member,
    /// A run-time `<X>` node.
    Item,
    /// One value of a leaf that may occur several times.
    Repeated,
}

/// What the schema check made of a node itself, apart from the nodes below it.
#[derive(Debug, Clone, Copy, Default, PartialEq, Eq)]
pub(crate) enum Mark {
    #[default]
    Sound,
    /// It has an error, or lacks a required child.
    Invalid,
    /// The release has no such node.
    Unknown,
}

/// The names and values of the attributes that a vendor's node has in element XML.
#[derive(Debug, Clone)]
pub(crate) struct Attributes(pub(crate) Vec<(CompactString, CompactString)>);

/// A node. Once checked, a sound node has its canonical name and its value's canonical text.
#[derive(Debug, Clone, Default)]
pub(crate) struct Node {
    pub(crate) name: CompactString,
    /// Empty for an interior node. A `bool` is `0` or `1`.
    pub(crate) value: CompactString,
    pub(crate) children: Vec<Node>,
    pub(crate) format: Option<Format>,
    /// The identifier of the management object that starts here.
    pub(crate) object_id: Option<Box<str>>,
    pub(crate) attributes: Option<Box<Attributes>>,
    pub(crate) role: Role,
    pub(crate) mark: Mark,
    /// Whether an update only passes through it, so that the device may have further children.
    pub(crate) is_partial: bool,
    /// The reading on which the check accepts it, where the clause alone does not.
    pub(crate) accepted_by: Option<Reading>,
    pub(crate) span: Span,
    pub(crate) value_span: Span,
}

impl Node {
    pub(crate) fn interior(
        name: impl Into<CompactString>,
        span: Span,
        children: Vec<Node>,
    ) -> Self {
        Self {
            name: name.into(),
            children,
            format: Some(Format::Node),
            span,
            value_span: span,
            ..Self::default()
        }
    }

    /// A node that is known only from the URI of one below it.
    pub(crate) fn on_the_way(name: impl Into<CompactString>, span: Span) -> Self {
        Self {
            is_partial: true,
            ..Self::interior(name, span, Vec::new())
        }
    }

    /// Takes the children that it has as all that there are, here and below.
    pub(crate) fn make_whole(&mut self) {
        self.is_partial = false;
        // A whole node never has a partial one below it.
        let partial = self.children.iter_mut().filter(|child| child.is_partial);
        partial.for_each(Self::make_whole);
    }

    /// The name of a list item that was given none. Positions count from 0.
    pub(crate) fn item_name(position: usize) -> CompactString {
        format_compact!("item-{}", position + 1)
    }

    /// The position that a name from [`Self::item_name`] stands for.
    pub(crate) fn position_of_unnamed(name: &str) -> Option<usize> {
        name.strip_prefix("item-")?
            .parse::<usize>()
            .ok()?
            .checked_sub(1)
    }

    pub(crate) fn is_interior(&self) -> bool {
        !self.children.is_empty()
            || (self.value.is_empty() && matches!(self.format, Some(Format::Node | Format::List)))
    }

    /// A leaf's text and format in XML.
    pub(crate) fn spelled(&self, bin: BinSpelling) -> (Cow<'_, str>, Format) {
        match self.format {
            Some(Format::Bits) => {
                let format = if bin.is_base64() {
                    Format::B64
                } else {
                    Format::Bin
                };
                (bits::spell(&self.value, bin).into(), format)
            }
            format => (self.value.as_str().into(), format.unwrap_or(Format::Chr)),
        }
    }

    pub(crate) fn child(&self, name: &str) -> Option<&Node> {
        self.children
            .iter()
            .find(|child| child.name == name && child.role != Role::Item)
    }

    pub(crate) fn known_children(&self) -> impl Iterator<Item = &Node> {
        self.children
            .iter()
            .filter(|child| child.mark != Mark::Unknown)
    }

    /// Nothing below an unknown node has been checked, even if its name means something elsewhere.
    pub(crate) fn known_child(&self, name: &str) -> Option<&Node> {
        self.child(name).filter(|child| child.mark != Mark::Unknown)
    }

    pub(crate) fn has(&self, name: &str) -> bool {
        self.child(name).is_some()
    }

    /// The run-time `<X>` children.
    pub(crate) fn items(&self) -> impl Iterator<Item = &Node> {
        self.children
            .iter()
            .filter(|child| child.role == Role::Item)
    }

    /// The items of the list `name`; none if it is absent.
    pub(crate) fn items_of(&self, name: &str) -> impl Iterator<Item = &Node> {
        self.child(name).into_iter().flat_map(Node::items)
    }

    /// The canonical text of the leaf `name`, if it is there and sound.
    pub(crate) fn text(&self, name: &str) -> Option<&str> {
        self.child(name)
            .filter(|leaf| leaf.mark == Mark::Sound)
            .map(|leaf| leaf.value.as_str())
    }

    /// The value of the leaf `name`, if it is there and sound.
    pub(crate) fn get<T: FromStr>(&self, name: &str) -> Option<T> {
        self.text(name)?.parse().ok()
    }

    /// The value of the `bool` leaf `name`, if it is there and sound.
    pub(crate) fn flag(&self, name: &str) -> Option<bool> {
        self.text(name).map(|text| text == "1")
    }

    /// The readings on which this node and those below it are accepted.
    pub(crate) fn readings(&self) -> Readings {
        self.children
            .iter()
            .map(Self::readings)
            .collect::<Readings>()
            | self.accepted_by
    }

    /// The first node with this mark, here or below.
    pub(crate) fn find_marked(&self, mark: Mark) -> Option<&Node> {
        if self.mark == mark {
            Some(self)
        } else {
            self.children
                .iter()
                .find_map(|child| child.find_marked(mark))
        }
    }
}

/// The names from the root to a node, kept on the stack so that a path is built only for a finding.
#[derive(Clone, Copy)]
pub(crate) struct Trail<'a> {
    parent: Option<&'a Trail<'a>>,
    name: &'a str,
}

impl<'a> Trail<'a> {
    /// Above the root.
    pub(crate) const TOP: Trail<'static> = Trail {
        parent: None,
        name: "",
    };

    pub(crate) fn to(&'a self, name: &'a str) -> Trail<'a> {
        Trail {
            parent: Some(self),
            name,
        }
    }

    pub(crate) fn path(&self) -> String {
        let Some(parent) = self.parent else {
            return String::new();
        };
        let mut path = parent.path();
        if parent.parent.is_some() {
            path.push('/');
        }
        path + self.name
    }
}

/// Records what writing does to the node at `trail`, for the first 1,000. Under Ext a path can take
/// 16 KiB.
pub(crate) fn note_alteration(
    findings: &mut Vec<Finding>,
    mut finding: Finding,
    trail: &Trail<'_>,
) {
    const MOST: usize = 1000;
    if findings.len() + 1 == MOST {
        finding.message += &format!(" (after {MOST} altered nodes, no further one is named)");
    }
    if findings.len() < MOST {
        findings.push(finding.on(trail.path()));
    }
}
