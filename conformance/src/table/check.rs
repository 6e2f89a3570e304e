//! Checks a tree against a node table, and puts its names and values in canonical form.

use super::{Dialect, Kind, NodeDef, Schema, Siblings};
use crate::finding::quoted;
use crate::tree::{Format, Mark, Node, Role, Trail, check_name};
use crate::{Code, Finding, Reading, Readings, limits, nearest};

/// A tree after the check: all that could be read of it, invalid values and unknown nodes too.
#[derive(Debug, Clone)]
pub(crate) struct CheckedTree {
    pub(crate) schema: &'static Schema,
    pub(crate) root: Node,
    /// In the order of the text.
    pub(crate) findings: Vec<Finding>,
    /// If it is an update that leaves out required nodes: the fault that the first would be.
    pub(crate) unset: Option<Finding>,
}

impl CheckedTree {
    /// Checks `root`, and adds to the `findings` of its container. Absent nodes are faults if it
    /// `requires_nodes`.
    pub(crate) fn new(
        schema: &'static Schema,
        dialect: Dialect,
        requires_nodes: bool,
        mut root: Node,
        mut findings: Vec<Finding>,
    ) -> Result<Self, Finding> {
        let mut checker = Checker::new(schema, dialect, requires_nodes, &mut findings);
        checker.check(&mut root, schema.root(), &Trail::TOP)?;
        let unset = checker.unset;
        findings.sort_by_key(|finding| finding.span);
        Ok(Self {
            schema,
            root,
            findings,
            unset,
        })
    }

    /// Fails if it is an update that lacks required nodes, from which no decision follows.
    pub(crate) fn whole(&self) -> Result<&Self, Finding> {
        let Some(mut finding) = self.unset.clone() else {
            return Ok(self);
        };
        finding.message += "; the document is an update, and this needs the whole object";
        Err(finding.by(Reading::SYNCML_AS_DOCUMENT))
    }

    /// The readings of its findings, and those on which its nodes are accepted.
    pub(crate) fn readings(&self) -> Readings {
        let remarked = self.findings.iter().map(|finding| finding.reading);
        remarked.collect::<Readings>() | self.root.readings()
    }
}

pub(crate) struct Checker<'f> {
    schema: &'static Schema,
    pub(super) dialect: Dialect,
    /// Whether absent nodes and names unfit for a URI are faults. Client Provisioning has rules of
    /// its own.
    requires_nodes: bool,
    pub(super) findings: &'f mut Vec<Finding>,
    unset: Option<Finding>,
}

impl<'f> Checker<'f> {
    pub(crate) fn new(
        schema: &'static Schema,
        dialect: Dialect,
        requires_nodes: bool,
        findings: &'f mut Vec<Finding>,
    ) -> Self {
        Self {
            schema,
            dialect,
            requires_nodes,
            findings,
            unset: None,
        }
    }

    /// Checks `node`, which is known to stand for `def`, and all below it.
    /// Past the limit on findings it fails, and leaves a part of the tree unchecked.
    pub(crate) fn check(
        &mut self,
        node: &mut Node,
        def: &NodeDef,
        above: &Trail<'_>,
    ) -> Result<(), Finding> {
        self.node(node, def, None, above);
        limits::check_findings(self.findings)
    }

    fn has_given_up(&self) -> bool {
        self.findings.len() > limits::FINDINGS
    }

    /// Returns whether the node stays in the tree.
    fn node(
        &mut self,
        node: &mut Node,
        def: &NodeDef,
        parent: Option<&NodeDef>,
        above: &Trail<'_>,
    ) -> bool {
        if node.role != Role::Item && node.name != def.name {
            self.rename(node, def, above);
        }
        if node.role == Role::Item || matches!(def.kind, Kind::Free) {
            self.names(node, matches!(def.kind, Kind::Free), above);
        }
        if let Kind::Leaf(values) = def.kind {
            return self.leaf(node, def, values, above);
        }
        if !self.is_interior(node, def, above) {
            return true;
        }
        if matches!(def.kind, Kind::Interior) {
            let name = node.name.clone();
            let trail = above.to(&name);
            if let Some(item) = def.item() {
                self.find_items(node, def, item, &trail);
                self.separate_namesakes(node, &trail);
            }
            self.children(node, def, parent, &trail);
            for rule in &def.rules {
                rule(&mut Siblings {
                    node,
                    def,
                    trail: &trail,
                    findings: self.findings,
                });
            }
            node.accepted_by = (def.accepted_by)(node)
                .or(reading_if_empty(node, def))
                .or(node.is_partial.then_some(Reading::SYNCML_AS_DOCUMENT));
        }
        true
    }

    /// Checks a name that no table fixes, and all those below it if it `is_free`.
    fn names(&mut self, node: &mut Node, is_free: bool, above: &Trail<'_>) {
        if let (true, Err(finding)) = (self.requires_nodes, check_name(&node.name)) {
            self.report(node, above, finding);
        }
        if is_free {
            let trail = above.to(&node.name);
            for child in &mut node.children {
                self.names(child, true, &trail);
            }
        }
    }

    fn rename(&mut self, node: &mut Node, def: &NodeDef, above: &Trail<'_>) {
        let message = format!("{} is read as {}", quoted(&node.name), def.name);
        let finding = if node.name.eq_ignore_ascii_case(def.name)
            && !def.other_names.contains(&&*node.name)
        {
            Finding::liberty(Code::LetterCase, def.clause, message).by(Reading::LETTER_CASE)
        } else {
            Finding::warning(Code::OtherName, def.clause, message).by(Reading::OTHER_NAMES)
        };
        node.name = def.name.into();
        self.report(node, above, finding);
    }

    fn is_interior(&mut self, node: &mut Node, def: &NodeDef, above: &Trail<'_>) -> bool {
        let wanted = if def.item.is_some() {
            Format::List
        } else {
            Format::Node
        };
        let fault = match (self.dialect, node.format) {
            _ if !node.value.is_empty() => format!("it has the value {}", quoted(&node.value)),
            (Dialect::Json, Some(Format::List)) if wanted == Format::Node => {
                "it is an array, not an object".into()
            }
            (Dialect::Json, Some(Format::Node))
                if wanted == Format::List && node.children.is_empty() =>
            {
                "it is an object, not an array".into()
            }
            (_, Some(Format::Node | Format::List) | None) => {
                node.format = Some(wanted);
                return true;
            }
            (_, Some(other)) => format!("its format is {}", other.dm_name()),
        };
        let message = format!("{} is an interior node, but {fault}", node.name);
        self.report(
            node,
            above,
            Finding::error(Code::WrongFormat, def.clause, message),
        );
        false
    }

    fn children(
        &mut self,
        node: &mut Node,
        def: &NodeDef,
        parent: Option<&NodeDef>,
        trail: &Trail<'_>,
    ) {
        let mut present = 0u128;
        let mut has_item = false;
        node.children.retain_mut(|child| {
            if self.has_given_up() {
                return true;
            }
            if let (Role::Item, Some(item)) = (child.role, def.item()) {
                if std::mem::replace(&mut has_item, true) && !item.occurrence.repeats() {
                    let message = format!("{} has at most one item", def.name);
                    let finding = Finding::error(Code::RepeatedNode, item.clause, message);
                    self.report(child, trail, finding.by((item.refused_by)("")));
                }
                return self.node(child, item, Some(def), trail);
            }
            let Some((position, member)) =
                def.find(&child.name).filter(|_| child.role != Role::Item)
            else {
                self.unknown(child, def, parent, trail);
                return true;
            };
            let stays = self.node(child, member, Some(def), trail);
            if stays && present & (1 << position) != 0 && !member.occurrence.repeats() {
                let message = format!(
                    "{} is here a second time; it occurs at most once",
                    member.name
                );
                self.report(
                    child,
                    trail,
                    Finding::error(Code::RepeatedNode, member.clause, message),
                );
            }
            present |= u128::from(stays) << position;
            stays
        });
        if self.requires_nodes {
            let absent = def
                .children
                .iter()
                .enumerate()
                .filter(|(position, _)| present & (1 << position) == 0);
            for (_, member) in absent.filter(|(_, member)| member.occurrence.is_required()) {
                let message = format!("{} has no {}, which is required", node.name, member.name);
                self.missing(node, def, member, trail.to(member.name).path(), message);
            }
        }
        if let Some(item) = def
            .item()
            .filter(|item| !has_item && item.occurrence.is_required() && !def.may_be_empty)
        {
            self.missing(
                node,
                def,
                item,
                trail.path(),
                format!("{} has no item; it needs at least one", node.name),
            );
        }
    }

    fn missing(
        &mut self,
        parent: &mut Node,
        parent_def: &NodeDef,
        def: &NodeDef,
        path: String,
        message: String,
    ) {
        let reading = def.required_by.or(reading_if_empty(parent, parent_def));
        let finding = Finding::error(Code::MissingNode, def.clause, message).by(reading);
        let finding = finding.on(path).at(parent.span);
        if parent.is_partial {
            self.unset.get_or_insert(finding);
        } else {
            parent.mark = Mark::Invalid;
            self.findings.push(finding);
        }
    }

    fn unknown(
        &mut self,
        node: &mut Node,
        def: &NodeDef,
        parent: Option<&NodeDef>,
        above: &Trail<'_>,
    ) {
        let hint = if parent.is_some_and(|parent| parent.find(&node.name).is_some()) {
            "it belongs one level up".into()
        } else if let Some(known) =
            nearest(&node.name, def.children.iter().map(NodeDef::name)).first()
        {
            format!("did you mean {known}?")
        } else {
            "a vendor's nodes belong under Ext".into()
        };
        let message = format!(
            "{} is not a node here in this release; {hint}",
            quoted(&node.name)
        );
        let reading = self.schema.unknown_nodes;
        self.report(
            node,
            above,
            Finding::error(Code::UnknownNode, def.clause, message).by(reading),
        );
        node.mark = Mark::Unknown;
    }

    /// Records a finding on `node`, at its name unless the finding has a place.
    pub(super) fn report(&mut self, node: &mut Node, above: &Trail<'_>, finding: Finding) {
        if self.has_given_up() {
            return;
        }
        if finding.is_error() {
            node.mark = Mark::Invalid;
        }
        let span = finding.span.unwrap_or(node.span);
        self.findings
            .push(finding.on(above.to(&node.name).path()).at(span));
    }
}

fn reading_if_empty(node: &Node, def: &NodeDef) -> Option<Reading> {
    def.empty_by.filter(|_| node.children.is_empty())
}
