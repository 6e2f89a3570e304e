//! The vocabulary that node tables are written in.

use super::{Kind, NodeDef, Occurrence, Rule, Values};
use crate::{Reading, Spec};

/// A node's clause in each release of its object, oldest first; `""` where the release lacks the node.
pub(crate) type Clauses = [&'static str; 2];

type Change = fn(Row) -> Row;

/// One node in all releases. Unless changed it occurs once, with the access types Get and Replace.
pub(crate) struct Row {
    def: NodeDef,
    clauses: Clauses,
    children: Vec<Row>,
    item: Option<Box<Row>>,
    changes: Vec<(Spec, Change)>,
}

fn row(name: &'static str, clauses: Clauses, kind: Kind) -> Row {
    let def = NodeDef {
        name,
        other_names: &[],
        occurrence: Occurrence::One,
        replaceable: true,
        kind,
        clause: crate::Clause::new("", ""),
        required_by: None,
        refused_by: |_| None,
        may_be_empty: false,
        children: Vec::new(),
        item: None,
        rules: Vec::new(),
    };
    Row {
        def,
        clauses,
        children: Vec::new(),
        item: None,
        changes: Vec::new(),
    }
}

pub(crate) fn leaf(name: &'static str, clauses: Clauses, values: Values) -> Row {
    row(name, clauses, Kind::Leaf(values))
}

pub(crate) fn interior(name: &'static str, clauses: Clauses, children: impl Into<Vec<Row>>) -> Row {
    row(name, clauses, Kind::Interior).with(children)
}

/// A node with one or more `<X>` children, each holding `members`.
pub(crate) fn list(
    name: &'static str,
    clauses: Clauses,
    item_clauses: Clauses,
    members: impl Into<Vec<Row>>,
) -> Row {
    let item = interior("<X>", item_clauses, members).occurs(Occurrence::OneOrMore);
    Row {
        item: Some(Box::new(item)),
        ..row(name, clauses, Kind::Interior)
    }
}

/// An optional, read-only node for vendors' subtrees.
pub(crate) fn free(name: &'static str, clauses: Clauses) -> Row {
    row(name, clauses, Kind::Free).optional().get_only()
}

impl Row {
    pub(crate) fn with(mut self, children: impl Into<Vec<Row>>) -> Self {
        self.children.extend(children.into());
        self
    }

    pub(crate) fn occurs(mut self, occurrence: Occurrence) -> Self {
        self.def.occurrence = occurrence;
        self
    }

    pub(crate) fn optional(self) -> Self {
        self.occurs(Occurrence::ZeroOrOne)
    }

    pub(crate) fn required_by(mut self, reading: Reading) -> Self {
        self.def.required_by = Some(reading);
        self
    }

    pub(crate) fn refused_by(mut self, reading: fn(&str) -> Option<Reading>) -> Self {
        self.def.refused_by = reading;
        self
    }

    pub(crate) fn may_be_empty(mut self) -> Self {
        self.def.may_be_empty = true;
        self
    }

    pub(crate) fn get_only(mut self) -> Self {
        self.def.replaceable = false;
        self
    }

    pub(crate) fn replaceable(mut self) -> Self {
        self.def.replaceable = true;
        self
    }

    pub(crate) fn also_named(mut self, names: &'static [&'static str]) -> Self {
        self.def.other_names = names;
        self
    }

    pub(crate) fn rule(mut self, rule: Rule) -> Self {
        self.def.rules.push(rule);
        self
    }

    /// Changes the `<X>` node of a list.
    pub(crate) fn item(mut self, change: impl FnOnce(Row) -> Row) -> Self {
        self.item = self.item.map(|item| Box::new(change(*item)));
        self
    }

    /// Changes this row in one release.
    pub(crate) fn in_release(mut self, spec: Spec, change: Change) -> Self {
        self.changes.push((spec, change));
        self
    }

    /// Changes this row and every row below it.
    pub(crate) fn throughout(mut self, change: Change) -> Self {
        self.children = self
            .children
            .into_iter()
            .map(|child| child.throughout(change))
            .collect();
        change(self.item(|item| item.throughout(change)))
    }

    /// This node in the release `spec`, which is at `release` in each row's clauses.
    pub(super) fn resolve(mut self, spec: Spec, release: usize) -> Option<NodeDef> {
        let number = Some(self.clauses[release]).filter(|number| !number.is_empty())?;
        for (_, change) in std::mem::take(&mut self.changes)
            .into_iter()
            .filter(|(target, _)| *target == spec)
        {
            self = change(self);
        }
        let children: Vec<_> = self
            .children
            .into_iter()
            .filter_map(|row| row.resolve(spec, release))
            .collect();
        assert!(
            children.len() <= 128,
            "the check keeps one bit of a u128 for each child"
        );
        let item = self
            .item
            .and_then(|row| row.resolve(spec, release))
            .map(Box::new);
        Some(NodeDef {
            clause: spec.clause(number),
            children,
            item,
            ..self.def
        })
    }
}
