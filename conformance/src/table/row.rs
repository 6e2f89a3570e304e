//! The vocabulary that node tables are written in.

use super::{Clauses, Kind, NodeDef, Occurrence, SiblingRule, Values, since};
use crate::tree::{EXT, Node};
use crate::{Feature, Reading, Spec};

type Change = fn(Row) -> Row;

/// One node in all releases. Unless changed it occurs once, with the access types Get and Replace.
pub(crate) struct Row {
    def: NodeDef,
    clauses: Clauses,
    children: Vec<Row>,
    item: Option<Box<Row>>,
    changes: Vec<(When, Change)>,
}

/// The releases in which a change holds.
enum When {
    Since(Spec),
    Before(Spec),
}

impl When {
    fn includes(&self, spec: Spec) -> bool {
        match *self {
            Self::Since(release) => spec.is_since(release),
            Self::Before(release) => !spec.is_since(release),
        }
    }
}

fn row(name: &'static str, clauses: Clauses, kind: Kind) -> Row {
    let def = NodeDef {
        name,
        other_names: &[],
        occurrence: Occurrence::One,
        replaceable: true,
        replaceable_by: None,
        kind,
        clause: crate::Clause::new("", ""),
        required_by: None,
        refused_by: |_| None,
        accepted_by: |_| None,
        empty_by: None,
        xml_form_by: None,
        feature: None,
        is_ordered: false,
        is_hex: false,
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

/// The optional, read-only node for vendors' subtrees.
pub(crate) fn free(clauses: Clauses) -> Row {
    row(EXT, clauses, Kind::Free).optional().get_only()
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

    /// The reading on which its absence is an error.
    pub(crate) fn required_by(mut self, reading: Reading) -> Self {
        self.def.required_by = Some(reading);
        self
    }

    /// The reading, if any, on which a wrong value is wrong. It gets "" for no value at all,
    /// and on an item for one too many or a missing level.
    pub(crate) fn refused_by(mut self, reading: fn(&str) -> Option<Reading>) -> Self {
        self.def.refused_by = reading;
        self
    }

    /// The reading, if any, on which a valid node is valid.
    pub(crate) fn accepted_by(mut self, reading: fn(&Node) -> Option<Reading>) -> Self {
        self.def.accepted_by = reading;
        self
    }

    /// The reading, if any, on which an interior node that holds nothing is valid or not.
    pub(crate) fn empty_by(mut self, reading: impl Into<Option<Reading>>) -> Self {
        self.def.empty_by = reading.into();
        self
    }

    /// The reading that fixes how the value is written in XML.
    pub(crate) fn xml_form_by(mut self, reading: Reading) -> Self {
        self.def.xml_form_by = Some(reading);
        self
    }

    pub(crate) fn needs(mut self, feature: Feature) -> Self {
        self.def.feature = Some(feature);
        self
    }

    pub(crate) fn ordered(mut self) -> Self {
        self.def.is_ordered = true;
        self
    }

    pub(crate) fn hex(mut self) -> Self {
        self.def.is_hex = true;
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

    /// Lets a server change it, on this reading.
    pub(crate) fn replaceable_by(mut self, reading: Reading) -> Self {
        (self.def.replaceable, self.def.replaceable_by) = (true, Some(reading));
        self
    }

    pub(crate) fn also_named(mut self, names: &'static [&'static str]) -> Self {
        self.def.other_names = names;
        self
    }

    pub(crate) fn rule(mut self, rule: SiblingRule) -> Self {
        self.def.rules.push(rule);
        self
    }

    /// Changes the `<X>` node of a list.
    pub(crate) fn item(mut self, change: impl FnOnce(Row) -> Row) -> Self {
        self.item = self.item.map(|item| Box::new(change(*item)));
        self
    }

    /// Changes this row in `release` and the later ones.
    pub(crate) fn since(mut self, release: Spec, change: Change) -> Self {
        self.changes.push((When::Since(release), change));
        self
    }

    /// Changes this row in the releases before `release`.
    pub(crate) fn before(mut self, release: Spec, change: Change) -> Self {
        self.changes.push((When::Before(release), change));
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

    /// This row and those below it as `release` repeats them in another place. `numbers` has each
    /// one's own clause with its clause there; a row that it lacks is left out.
    pub(crate) fn repeated(self, release: Spec, numbers: &[(&str, &'static str)]) -> Option<Self> {
        let own = self.clauses.number_in(release)?;
        let (_, number) = numbers.iter().find(|(from, _)| *from == own)?;
        let repeat = |row: Row| row.repeated(release, numbers);
        Some(Self {
            clauses: since(release, number),
            children: self.children.into_iter().filter_map(repeat).collect(),
            item: self.item.and_then(|item| repeat(*item)).map(Box::new),
            ..self
        })
    }

    /// This node in the release `spec`, if that has it.
    pub(super) fn resolve(mut self, spec: Spec) -> Option<NodeDef> {
        let number = self.clauses.number_in(spec)?;
        for (when, change) in std::mem::take(&mut self.changes) {
            if when.includes(spec) {
                self = change(self);
            }
        }
        let children = self.children.into_iter();
        let children: Vec<_> = children.filter_map(|row| row.resolve(spec)).collect();
        assert!(
            children.len() <= 128,
            "the check keeps one bit of a u128 for each child"
        );
        let item = self.item.and_then(|row| row.resolve(spec)).map(Box::new);
        Some(NodeDef {
            clause: spec.clause(number),
            children,
            item,
            ..self.def
        })
    }
}
