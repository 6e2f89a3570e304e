//! A management object read from a file, checked, and written again.

mod binary;
mod lists;
mod locate;
mod models;
mod verbatim;
mod written;

use std::collections::HashSet;

use serde_json::Value;

use crate::container::{cp, element, json, syncml, tnds};
use crate::schema;
use crate::table::{CheckedTree, Dialect, Object, Schema};
use crate::tree::{Mark, Node};
use crate::{BinSpelling, Clause, Code, Encoding, Finding, Reading, Readings, Spec, ims, limits};

pub(crate) use binary::{Placed, through_wbxml};
pub use written::Written;

/// What is known about a document beforehand. Whatever is left `None` is found from the text.
#[derive(Debug, Clone, Copy, Default)]
#[non_exhaustive]
pub struct ReadOptions {
    /// The release to check against. Otherwise the oldest that explains the document best.
    pub spec: Option<Spec>,
    /// The container.
    pub encoding: Option<Encoding>,
    /// The spelling of `bin` leaves in XML.
    pub bin: Option<BinSpelling>,
}

impl ReadOptions {
    /// Options with each part given or left open.
    pub fn new(spec: Option<Spec>, encoding: Option<Encoding>, bin: Option<BinSpelling>) -> Self {
        Self {
            spec,
            encoding,
            bin,
        }
    }
}

/// A management object with all that could be read of it, invalid values and unknown nodes too.
///
/// ```
/// use moconform_reference::{BinSpelling, Document, Encoding, ReadOptions, Spec};
///
/// let document = Document::read("<ANDSF><Name>Home</Name></ANDSF>", &ReadOptions::default()).unwrap();
/// assert_eq!(document.spec(), Spec::AndsfR9);
/// assert_eq!(document.to_json().to_string(), r#"{"ANDSF":{"Name":"Home"}}"#);
/// let tnds = document.write(Encoding::Tnds, BinSpelling::B64).unwrap();
/// assert!(tnds.text.contains("<Value>Home</Value>"));
/// ```
#[derive(Debug, Clone)]
pub struct Document {
    encoding: Encoding,
    /// Whether it came as the WBXML of `encoding`.
    is_binary: bool,
    /// Whether it is CP whose meaning annex B settles.
    is_settled_cp: bool,
    pub(crate) tree: CheckedTree,
}

impl Document {
    /// Reads and checks `text`. It fails only past a limit, or when there is no tree; see
    /// [`Self::findings`].
    pub fn read(text: &str, options: &ReadOptions) -> Result<Self, Finding> {
        limits::check_document_size(text.len())?;
        if let Some(read) = Self::read_spelled(text, options) {
            return read;
        }
        let encoding = options
            .encoding
            .map_or_else(|| Encoding::detect(text), Ok)?;
        let (object, mut best) = Self::read_as(text, encoding, options.spec, options.bin)?;
        for &newer in object.releases[1..]
            .iter()
            .filter(|_| options.spec.is_none())
        {
            if best
                .as_ref()
                .is_ok_and(|older| !older.findings().iter().any(Finding::is_error))
            {
                break;
            }
            // The check rewrites the tree, so the rare second try starts again from the text.
            let again = Self::read_as(text, encoding, Some(newer), options.bin)?.1;
            best = match best {
                Ok(older) => Ok(std::cmp::min_by_key(older, again?, Self::unexplained)),
                Err(_) => again,
            };
        }
        best
    }

    /// Checks canonical JSON that is already parsed. The findings have paths, and no place in a
    /// text.
    ///
    /// ```
    /// use moconform_reference::{Document, Spec};
    ///
    /// let tree = serde_json::json!({"ANDSF": {"Name": "Home"}});
    /// assert!(Document::from_json(&tree, Spec::AndsfR9)?.findings().is_empty());
    /// # Ok::<(), moconform_reference::Finding>(())
    /// ```
    pub fn from_json(tree: &Value, spec: Spec) -> Result<Self, Finding> {
        let mut findings = Vec::new();
        let (_, root) = locate::locate(json::nodes_of(tree)?, Some(spec), &mut findings)?;
        Self::check(
            schema_of(spec)?,
            Encoding::Json,
            Dialect::Json,
            root,
            findings,
        )
    }

    /// As [`Self::from_json`], for a part of an object: a node that is absent is no fault.
    pub fn part_from_json(tree: &Value, spec: Spec) -> Result<Self, Finding> {
        let mut findings = Vec::new();
        let (_, root) = locate::locate(json::nodes_of(tree)?, Some(spec), &mut findings)?;
        let tree = CheckedTree::new(schema_of(spec)?, Dialect::Json, false, root, findings)?;
        Ok(Self::identified(Encoding::Json, tree))
    }

    /// The inner failure is the release's own: too many findings.
    fn read_as(
        text: &str,
        encoding: Encoding,
        spec: Option<Spec>,
        bin: Option<BinSpelling>,
    ) -> Result<(&'static Object, Result<Self, Finding>), Finding> {
        spec.map(schema_of).transpose()?;
        let mut findings = Vec::new();
        let mut is_settled_cp = false;
        let nodes = match encoding {
            Encoding::Json => json::read(text)?,
            Encoding::Tnds | Encoding::TndsWbxml => tnds::read(text, &mut findings)?,
            Encoding::Syncml | Encoding::Wbxml => syncml::read(text, &mut findings)?,
            Encoding::Xml => element::read(text, &mut findings)?,
            Encoding::Cp | Encoding::CpWbxml => {
                let characteristics = cp::read(text, &mut findings)?;
                is_settled_cp = ims::is_settled(&characteristics);
                ims::from_cp(characteristics, spec, &mut findings)?
            }
        };
        let (object, root) = locate::locate(nodes, spec, &mut findings)?;
        let schema = schema_of(spec.unwrap_or(object.releases[0]))?;
        let dialect = if encoding == Encoding::Json {
            Dialect::Json
        } else {
            Dialect::Xml(bin)
        };
        let checked = Self::check(schema, encoding, dialect, root, findings);
        Ok((
            object,
            checked.map(|document| Self {
                is_settled_cp,
                ..document
            }),
        ))
    }

    pub(crate) fn check(
        schema: &'static Schema,
        encoding: Encoding,
        dialect: Dialect,
        root: Node,
        findings: Vec<Finding>,
    ) -> Result<Self, Finding> {
        let requires_nodes = encoding != Encoding::Cp;
        let tree = CheckedTree::new(schema, dialect, requires_nodes, root, findings)?;
        Ok(Self::identified(encoding, tree))
    }

    /// Puts the object's identifier on its root, or on each account.
    fn identified(encoding: Encoding, mut tree: CheckedTree) -> Self {
        let roots = match tree.schema.root().item() {
            Some(_) => &mut tree.root.children[..],
            None => std::slice::from_mut(&mut tree.root),
        };
        for root in roots {
            root.object_id = Some(tree.schema.id().into());
        }
        Self {
            encoding,
            is_binary: false,
            is_settled_cp: false,
            tree,
        }
    }

    /// How badly the release fits: the nodes that it does not know, then the kinds of node with
    /// faults.
    fn unexplained(&self) -> (usize, usize) {
        fn unknown(node: &Node, inside: bool) -> usize {
            let inside = inside || node.mark == Mark::Unknown;
            usize::from(inside)
                + node
                    .children
                    .iter()
                    .map(|child| unknown(child, inside))
                    .sum::<usize>()
        }
        let faults = self
            .tree
            .findings
            .iter()
            .filter(|finding| finding.is_error() || finding.code == Code::LeafConflict);
        let names: HashSet<_> = faults
            .map(|finding| {
                finding
                    .path
                    .as_deref()
                    .and_then(|path| path.rsplit('/').next())
            })
            .collect();
        (unknown(&self.tree.root, false), names.len())
    }

    /// The release that the document was checked against.
    pub fn spec(&self) -> Spec {
        self.tree.schema.spec()
    }

    pub(crate) fn schema(&self) -> &'static Schema {
        self.tree.schema
    }

    /// The container that it was read from.
    pub fn encoding(&self) -> Encoding {
        let binary = self.encoding.binary_form().filter(|_| self.is_binary);
        binary.unwrap_or(self.encoding)
    }

    /// Every fault and remark, in the order of the text.
    pub fn findings(&self) -> &[Finding] {
        &self.tree.findings
    }

    /// The readings that its verdict hangs on: those of its findings, and those by which it is
    /// accepted.
    pub fn readings(&self) -> Vec<Reading> {
        (self.tree.readings() | self.mapping_readings()).to_vec()
    }

    /// As [`Self::readings`], with those that only a validator has reason to take otherwise.
    pub fn validity_readings(&self) -> Readings {
        let has_other_name = self.encoding == Encoding::Cp && ims::has_other_name(&self.tree.root);
        Reading::IMS_CP_NAME.when(has_other_name) | self.readings()
    }

    /// The readings on which its container is mapped to a tree. Any verdict on it hangs on them.
    pub fn mapping_readings(&self) -> Readings {
        Reading::IMS_CP_MAPPING.when(self.encoding == Encoding::Cp && !self.is_settled_cp)
    }

    /// The tree as canonical JSON.
    pub fn to_json(&self) -> Value {
        json::write(&self.tree.root)
    }
}

fn schema_of(spec: Spec) -> Result<&'static Schema, Finding> {
    let clause = Clause::new("moconform", "specs");
    schema::of(spec).ok_or_else(|| {
        Finding::error(
            Code::UnknownMo,
            clause,
            format!("{spec} is not a management object"),
        )
    })
}

impl Encoding {
    /// Whether this container can hold a document of `spec`.
    pub fn holds(self, spec: Spec) -> bool {
        match self {
            Self::Cp | Self::CpWbxml => ims::OBJECT.releases.contains(&spec),
            _ => Spec::OBJECTS.contains(&spec),
        }
    }
}
