//! What one Add, Replace, Delete or Get does to the tree (OMA DM Representation 1.2.1 6.6).

use std::collections::HashSet;

use serde_json::Value;

use crate::container::draft::{Draft, NodeId};
use crate::container::json;
use crate::container::syncml::{Data, Item, Verb};
use crate::table::{Checker, Dialect, Kind, NodeDef, Schema};
use crate::tree::{Format, Node, Role, Trail};
use crate::{BinSpelling, Code, Document, Reading, Readings, Span};

#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Status {
    Ok = 200,
    NotExecuted = 215,
    RolledBack = 216,
    NotFound = 404,
    NotAllowed = 405,
    NotSupported = 406,
    Incomplete = 412,
    BadFormat = 415,
    AlreadyExists = 418,
    Failed = 500,
    AtomicFailed = 507,
}

/// A failure, with the reading on which it has this code.
type Failure = (Status, Option<Reading>);

const ABSENT: Failure = (Status::NotFound, None);
const NOTHING_TO_GET: Failure = (Status::NotFound, Some(Reading::DM_FAILURE_CODES));
const BAD_DATA: Failure = (Status::BadFormat, Some(Reading::DM_FAILURE_CODES));

/// What an Item brings for its target.
enum Arrival {
    Single(Node),
    Subtree(Node),
    Children(Vec<Node>),
    Unreadable,
}

pub(super) struct Device {
    pub(super) draft: Draft,
    schema: &'static Schema,
    dialect: Dialect,
    readings: Readings,
    /// The nodes with rules between their leaves in which one leaf has been replaced.
    half_changed: HashSet<String>,
}

impl Device {
    pub(super) fn new(document: &Document, bin: Option<BinSpelling>) -> Self {
        let draft = Draft::new(vec![document.tree.root.clone()]);
        Self {
            draft,
            schema: document.schema(),
            dialect: Dialect::Xml(bin),
            readings: Readings::NONE,
            half_changed: HashSet::new(),
        }
    }

    pub(super) fn rely_on(&mut self, reading: Reading) {
        self.readings |= reading;
    }

    pub(super) fn finish(self) -> (Value, Readings) {
        (
            json::write(&self.draft.finish().pop().unwrap_or_default()),
            self.readings,
        )
    }

    pub(super) fn run(&mut self, verb: Verb, items: Vec<Item>) -> Status {
        if items.len() > 1 {
            self.rely_on(Reading::DM_SEVERAL_ITEMS);
        }
        let outcome = match verb {
            Verb::Add | Verb::Replace | Verb::Delete | Verb::Get if items.is_empty() => {
                Err((Status::Incomplete, Some(Reading::DM_FAILURE_CODES)))
            }
            Verb::Add | Verb::Replace | Verb::Delete | Verb::Get => {
                items.into_iter().try_for_each(|item| {
                    let before = self.draft.checkpoint();
                    self.item(verb, item)
                        .inspect_err(|_| self.draft.roll_back(before))
                })
            }
            _ => Err((Status::NotSupported, Some(Reading::DM_FAILURE_CODES))),
        };
        let (status, reading) = outcome.err().unwrap_or((Status::Ok, None));
        self.readings |= reading;
        status
    }

    fn item(&mut self, verb: Verb, item: Item) -> Result<(), Failure> {
        let uri = item
            .target
            .ok_or((Status::Incomplete, Some(Reading::DM_FAILURE_CODES)))?
            .value;
        let (uri, query) = uri
            .split_once('?')
            .map_or((&*uri, None), |(uri, query)| (uri, Some(query)));
        if let Some(query) = query {
            return self.query(verb, uri, query);
        }
        if uri == "." && verb == Verb::Get {
            // The ACL of the device's root may bar the server.
            self.rely_on(Reading::DM_ACCESS_TYPES);
            return Ok(());
        }
        if uri == "." {
            return Err((
                Status::NotAllowed,
                (verb != Verb::Delete).then_some(Reading::DM_FAILURE_CODES),
            ));
        }
        let path: Vec<&str> = uri.strip_prefix("./").unwrap_or(uri).split('/').collect();
        if path.iter().any(|name| matches!(*name, "" | "." | "..")) {
            return Err((Status::NotFound, Some(Reading::DM_FAILURE_CODES)));
        }
        match verb {
            Verb::Get => return self.draft.find(&path).map(drop).ok_or(NOTHING_TO_GET),
            Verb::Delete => return self.delete(&path),
            _ => {}
        }
        // Tree 7.7.2 and 7.7.7.1: whoever sets a value gives its Format and its Type.
        let is_described = item.meta.format().is_some() && item.meta.kind.is_some();
        self.readings |=
            Reading::DM_META_DEFAULTS.when(matches!(item.data, Data::Value(_)) && !is_described);
        let single = Node {
            name: path[path.len() - 1].into(),
            format: item.meta.format(),
            ..Node::default()
        };
        let arrival = match item.data {
            Data::Absent => Arrival::Single(single),
            Data::Value(text) => Arrival::Single(Node {
                value: text.value,
                ..single
            }),
            Data::Unreadable(_) => Arrival::Unreadable,
            Data::Subtree(mut subtree) => {
                self.rely_on(Reading::DM_TNDS_TARGET);
                self.rely_on(Reading::DM_TNDS_SUPPORT);
                self.readings |= Reading::ELEMENT_XML.when(!subtree.is_tnds);
                subtree
                    .take_target(&path)
                    .map_or_else(|| Arrival::Children(subtree.nodes), Arrival::Subtree)
            }
        };
        if verb == Verb::Add {
            self.add(&path, arrival)
        } else {
            self.replace(&path, arrival)
        }
    }

    /// A command on a property of a node (Tree 7.3), or for a list of its subtree (Tree 8.1).
    fn query(&mut self, verb: Verb, uri: &str, query: &str) -> Result<(), Failure> {
        let path: Vec<&str> = uri.strip_prefix("./").unwrap_or(uri).split('/').collect();
        if uri != "." && self.draft.find(&path).is_none() {
            return Err(NOTHING_TO_GET);
        }
        match (verb, query.strip_prefix("prop=")) {
            // Tree 7.2: the other properties, and every list, are optional.
            (Verb::Get, Some("ACL" | "Format" | "Name" | "Type")) => Ok(()),
            // Tree 7.5: no property takes these commands.
            (Verb::Add | Verb::Delete, Some(_)) => Err((Status::NotAllowed, None)),
            _ => Err((Status::NotSupported, Some(Reading::DM_FAILURE_CODES))),
        }
    }

    fn add(&mut self, path: &[&str], arrival: Arrival) -> Result<(), Failure> {
        self.rely_on(Reading::DM_ADD_DELETE);
        match arrival {
            Arrival::Children(children) => children.into_iter().try_for_each(|child| {
                let name = child.name.clone();
                if name.is_empty() || name.contains('/') {
                    return Err(BAD_DATA);
                }
                self.add(&[path, &[name.as_str()]].concat(), Arrival::Subtree(child))
            }),
            Arrival::Unreadable if self.draft.find(path).is_some() => Err(BAD_DATA),
            _ if self.draft.find(path).is_some() => Err((Status::AlreadyExists, None)),
            _ if path[0] != self.schema.root().name() => {
                Err((Status::NotFound, Some(Reading::DM_FAILURE_CODES)))
            }
            arrival => {
                let defs = self.writable(path)?;
                let node = self.accept(arrival, path, defs[path.len() - 1])?;
                let mut parent = Draft::TOP;
                for (&name, def) in path[..path.len() - 1].iter().zip(defs) {
                    let existing = self.draft.child(parent, name);
                    parent = existing
                        .unwrap_or_else(|| self.draft.append(parent, empty_interior(name, def)));
                }
                self.draft.append(parent, node);
                Ok(())
            }
        }
    }

    fn replace(&mut self, path: &[&str], arrival: Arrival) -> Result<(), Failure> {
        let parent = self.parent_of_existing(path)?;
        let defs = self.writable(path)?;
        let def = defs[path.len() - 1];
        // Between two changes the leaves may break a rule, for which a device may refuse the first.
        let is_further_change = defs
            .iter()
            .nth_back(1)
            .is_some_and(|above| !above.rules.is_empty())
            && !self.half_changed.insert(path[..path.len() - 1].join("/"));
        self.readings |= Reading::DM_FAILURE_CODES.when(is_further_change);
        let leaves_as_is = matches!(arrival, Arrival::Single(_)) && !def.is_leaf();
        let node = self.accept(arrival, path, def)?;
        self.readings |= def.replaceable_by;
        if leaves_as_is {
            self.rely_on(Reading::DM_FAILURE_CODES);
        } else {
            self.draft.replace(parent, node);
        }
        Ok(())
    }

    fn delete(&mut self, path: &[&str]) -> Result<(), Failure> {
        self.rely_on(Reading::DM_ADD_DELETE);
        let parent = self.parent_of_existing(path)?;
        let [.., list, def] = self.writable(path)?[..] else {
            return Err((Status::NotAllowed, Some(Reading::DM_REQUIRED_NODES)));
        };
        let has_fellows = role_of(def) == Role::Item && {
            let fixed = list
                .children()
                .iter()
                .filter(|member| self.draft.child(parent, member.name()).is_some())
                .count();
            self.draft.width(parent) > fixed + 1
        };
        if def.occurrence().is_required() && !has_fellows {
            return Err((Status::NotAllowed, Some(Reading::DM_REQUIRED_NODES)));
        }
        self.draft.remove(parent, path[path.len() - 1]);
        Ok(())
    }

    fn parent_of_existing(&mut self, path: &[&str]) -> Result<NodeId, Failure> {
        self.draft
            .find(path)
            .and_then(|_| self.draft.find(&path[..path.len() - 1]))
            .ok_or(ABSENT)
    }

    /// The table's node for each name of `path`, which starts at the root, if the last may be
    /// changed.
    fn writable(&self, path: &[&str]) -> Result<Vec<&'static NodeDef>, Failure> {
        let read_only = (Status::NotAllowed, Some(Reading::DM_ACCESS_TYPES));
        let mut def = self.schema.root();
        let mut defs = vec![def];
        for name in &path[1..] {
            if matches!(def.kind(), Kind::Free) {
                return Err(read_only);
            }
            def = def
                .child(name)
                .or(def.item())
                .ok_or((Status::NotAllowed, Some(Reading::DM_FAILURE_CODES)))?;
            defs.push(def);
        }
        if def.is_replaceable() {
            Ok(defs)
        } else {
            Err(read_only)
        }
    }

    /// The node to store, checked and in canonical form.
    fn accept(&mut self, arrival: Arrival, path: &[&str], def: &NodeDef) -> Result<Node, Failure> {
        let name = path[path.len() - 1];
        let mut node = match (arrival, def.kind()) {
            (Arrival::Unreadable, _) => return Err(BAD_DATA),
            (Arrival::Single(node), Kind::Leaf(_))
                if node.format == Some(Format::B64) && !is_bin(def) =>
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
        let mut findings = Vec::new();
        Checker {
            schema: self.schema,
            dialect: self.dialect,
            requires_nodes: true,
            findings: &mut findings,
        }
        .check(&mut node, def, &Trail::TOP)
        .map_err(|_| BAD_DATA)?;
        self.readings |= findings
            .iter()
            .map(|finding| finding.reading)
            .collect::<Readings>()
            | node.readings();
        let refused = findings.iter().any(|finding| {
            finding.is_error()
                || finding.code == Code::WrongFormat
                || (def.is_leaf() && finding.code == Code::EmptyLeaf)
        });
        if refused { Err(BAD_DATA) } else { Ok(node) }
    }
}

fn is_bin(def: &NodeDef) -> bool {
    matches!(def.kind(), Kind::Leaf(values) if values.bits().is_some())
}

fn role_of(def: &NodeDef) -> Role {
    if def.is_item() {
        Role::Item
    } else {
        Role::Member
    }
}

fn empty_interior(name: &str, def: &NodeDef) -> Node {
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
