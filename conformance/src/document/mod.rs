//! A management object read from a file, checked, and written again.

mod lists;
mod locate;
mod verbatim;

use std::collections::HashSet;

use serde_json::Value;

use crate::container::{cp, element, json, syncml, tnds, xml};
use crate::schema::{self, Checker, Dialect, Object, Schema};
use crate::tree::{Mark, Node, Trail};
use crate::{BinSpelling, Clause, Code, Encoding, Finding, Reading, Spec, ims, limits, wnds};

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
    schema: &'static Schema,
    encoding: Encoding,
    pub(crate) root: Node,
    findings: Vec<Finding>,
}

/// A document as text.
#[derive(Debug, Clone)]
#[non_exhaustive]
pub struct Written {
    /// The document, in UTF-8.
    pub text: String,
    /// What the container could not hold as it was.
    pub findings: Vec<Finding>,
}

impl Document {
    /// Reads and checks `text`. It fails only past a limit, or when there is no tree; see [`Self::findings`].
    pub fn read(text: &str, options: &ReadOptions) -> Result<Self, Finding> {
        limits::check_document_size(text.len())?;
        let encoding = options
            .encoding
            .map_or_else(|| Encoding::detect(text), Ok)?;
        let (object, mut best) = Self::read_as(text, encoding, options.spec, options.bin)?;
        for &newer in object.releases[1..]
            .iter()
            .filter(|_| options.spec.is_none())
        {
            // The check rewrites the tree, so the rare second try starts again from the text.
            let again = || Self::read_as(text, encoding, Some(newer), options.bin)?.1;
            best = match best {
                Ok(older) if !older.findings.iter().any(Finding::is_error) => Ok(older),
                Ok(older) => Ok(std::cmp::min_by_key(older, again()?, Self::unexplained)),
                Err(_) => again(),
            };
        }
        best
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
        let nodes = match encoding {
            Encoding::Json => json::read(text)?,
            Encoding::Tnds => tnds::read(text, &mut findings)?,
            Encoding::Syncml => syncml::read(text, &mut findings)?,
            Encoding::Xml => element::read(text, &mut findings)?,
            Encoding::Cp => ims::from_cp(cp::read(text, &mut findings)?, spec, &mut findings)?,
        };
        let (object, root) = locate::locate(nodes, spec, &mut findings)?;
        let schema = schema_of(spec.unwrap_or(object.releases[0]))?;
        let dialect = if encoding == Encoding::Json {
            Dialect::Json
        } else {
            Dialect::Xml(bin)
        };
        Ok((
            object,
            Self::check(schema, encoding, dialect, root, findings),
        ))
    }

    pub(crate) fn check(
        schema: &'static Schema,
        encoding: Encoding,
        dialect: Dialect,
        mut root: Node,
        mut findings: Vec<Finding>,
    ) -> Result<Self, Finding> {
        let mut checker = Checker {
            spec: schema.spec(),
            dialect,
            requires_nodes: encoding != Encoding::Cp,
            findings: &mut findings,
        };
        checker.check(&mut root, schema.root(), &Trail::TOP)?;
        findings.sort_by_key(|finding| finding.span);
        Ok(Self::typed(schema, encoding, root, findings))
    }

    /// Puts the object's identifier on its root, or on each account.
    fn typed(
        schema: &'static Schema,
        encoding: Encoding,
        mut root: Node,
        findings: Vec<Finding>,
    ) -> Self {
        let typed = if schema.root().item().is_some() {
            &mut root.children[..]
        } else {
            std::slice::from_mut(&mut root)
        };
        typed
            .iter_mut()
            .for_each(|node| node.object_id = Some(schema.id().into()));
        Self {
            schema,
            encoding,
            root,
            findings,
        }
    }

    /// How badly the release fits: the nodes that it does not know, then the kinds of node with faults.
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
        (unknown(&self.root, false), names.len())
    }

    /// The release that the document was checked against.
    pub fn spec(&self) -> Spec {
        self.schema.spec()
    }

    pub(crate) fn schema(&self) -> &'static Schema {
        self.schema
    }

    /// The container that it was read from.
    pub fn encoding(&self) -> Encoding {
        self.encoding
    }

    /// Every fault and remark, in the order of the text.
    pub fn findings(&self) -> &[Finding] {
        &self.findings
    }

    /// The readings that its verdict hangs on: those of its findings, and those by which it is accepted.
    pub fn readings(&self) -> Vec<Reading> {
        let remarked = self.findings.iter().filter_map(|finding| finding.reading);
        remarked
            .chain(ims::readings(self))
            .chain(wnds::readings(self))
            .collect()
    }

    /// The tree as canonical JSON.
    pub fn to_json(&self) -> Value {
        json::write(&self.root)
    }

    /// Writes the tree. It fails when the container cannot hold this object at all.
    pub fn write(&self, encoding: Encoding, bin: BinSpelling) -> Result<Written, Finding> {
        let mut findings = Vec::new();
        if encoding != Encoding::Json {
            xml::report_unwritable(&self.root, &Trail::TOP, &mut findings);
        }
        if matches!(encoding, Encoding::Tnds | Encoding::Syncml | Encoding::Xml) {
            lists::report_unmarked(&self.root, &Trail::TOP, false, &mut findings);
        }
        let text = match encoding {
            Encoding::Json => format!("{:#}\n", self.to_json()),
            Encoding::Tnds => tnds::write(&self.root, bin),
            Encoding::Syncml => syncml::write(&self.root, bin),
            Encoding::Xml => element::write(&self.root, bin),
            Encoding::Cp => cp::write(&ims::to_cp(self, &mut findings)?),
        };
        Ok(Written { text, findings })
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
