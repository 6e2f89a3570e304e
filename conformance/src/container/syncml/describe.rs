//! A message read as a document: the tree that its Items describe together.

use std::collections::BTreeSet;

use super::{Command, Data, Item, Verb, clause, invalid, read_commands};
use crate::container::draft::{Draft, NodeId};
use crate::container::graft::height;
use crate::finding::quoted;
use crate::limits::{self, NodeBudget};
use crate::tree::{Format, Node};
use crate::{Code, Finding, Reading, Span};

/// The objects that a DM session carries whatever it is about.
const SESSION_OBJECTS: [&str; 3] = ["DevInfo", "DevDetail", "DMAcc"];

pub(crate) fn read(text: &str, findings: &mut Vec<Finding>) -> Result<Vec<Node>, Finding> {
    let commands = read_commands(text, findings)?;
    let mut tree = Described {
        draft: Draft::new(Vec::new()),
        budget: NodeBudget::default(),
        seen: BTreeSet::new(),
        findings,
    };
    tree.commands(commands)?;
    let Described {
        draft,
        seen,
        findings,
        ..
    } = tree;
    let nodes = draft.finish();
    if nodes
        .iter()
        .any(|node| !SESSION_OBJECTS.contains(&node.name.as_str()))
    {
        return Ok(nodes);
    }
    if let Some(fault) = findings.iter().find(|finding| finding.is_error()) {
        return Err(fault.clone());
    }
    let parts: Vec<_> = seen
        .into_iter()
        .chain(nodes.iter().map(|node| node.name.as_str()))
        .collect();
    let message = format!(
        "this SyncML message is valid, but has no management object to read; it holds {}",
        if parts.is_empty() {
            "no command".into()
        } else {
            parts.join(", ")
        }
    );
    Err(Finding::error(Code::UnknownMo, clause("6.2.3"), message).by(Reading::SYNCML_AS_DOCUMENT))
}

struct Described<'a, 'f> {
    draft: Draft,
    /// For the nodes that a LocURI only implies.
    budget: NodeBudget,
    /// The names of the commands.
    seen: BTreeSet<&'a str>,
    findings: &'f mut Vec<Finding>,
}

impl<'a> Described<'a, '_> {
    fn commands(&mut self, commands: Vec<Command<'a>>) -> Result<(), Finding> {
        for command in commands {
            self.seen.insert(command.name);
            match command.verb {
                Verb::Atomic | Verb::Sequence => self.commands(command.commands)?,
                Verb::Add | Verb::Replace | Verb::Delete | Verb::Results => {
                    if command.items.is_empty() {
                        self.findings.push(invalid(
                            "6.6",
                            format!("the {} has no Item", command.name),
                            command.span,
                        ));
                    }
                    for item in command.items {
                        let span = item.span;
                        self.item(command.verb, item)
                            .map_err(|finding| finding.at(span))?;
                    }
                }
                Verb::Other => self.pass_over(
                    format!("the {} is not carried out", command.name),
                    command.span,
                ),
                Verb::Alert
                    if command
                        .items
                        .iter()
                        .any(|item| matches!(item.data, Data::Subtree(_))) =>
                {
                    self.pass_over("the nodes in this Alert are left out".into(), command.span);
                }
                Verb::Alert | Verb::Get | Verb::Status => {}
            }
        }
        Ok(())
    }

    fn item(&mut self, verb: Verb, item: Item) -> Result<(), Finding> {
        let (side, uri) = if verb == Verb::Results {
            ("Source", item.source)
        } else {
            ("Target", item.target)
        };
        let Some(uri) = uri else {
            self.findings.push(invalid(
                "6.3.2",
                format!("the Item has no {side} with a LocURI"),
                item.span,
            ));
            return Ok(());
        };
        let (address, query) = uri.value.split_once('?').unwrap_or((&uri.value, ""));
        if !(query.is_empty() || query.starts_with("list=")) {
            self.pass_over(
                format!("{} is a property, and is left out", quoted(&uri.value)),
                uri.span,
            );
            return Ok(());
        }
        let path: Vec<&str> = address
            .split('/')
            .filter(|name| !matches!(*name, "" | "."))
            .collect();
        limits::check_depth(path.len())?;
        if verb == Verb::Delete {
            self.delete(&path, uri.span);
            return Ok(());
        }
        let format = item.meta.format();
        let object_id = item
            .meta
            .kind
            .filter(|kind| kind.starts_with("urn:oma:mo:"))
            .map(|id| id.as_str().into());
        let name = path.last().copied().unwrap_or_default();
        let bare = Node {
            name: name.into(),
            format,
            object_id,
            span: uri.span,
            value_span: uri.span,
            ..Node::default()
        };
        match item.data {
            Data::Unreadable(finding) => self.findings.push(*finding),
            Data::Subtree(mut subtree) => match subtree.take_target(&path) {
                Some(node) => self.put(verb, &path, node)?,
                None if verb == Verb::Replace && !path.is_empty() => {
                    self.put(
                        verb,
                        &path,
                        Node {
                            format: Some(Format::Node),
                            children: subtree.nodes,
                            ..bare
                        },
                    )?;
                }
                None => {
                    let parent = self.reach(&path, uri.span)?;
                    for child in subtree.nodes {
                        limits::check_depth(path.len() + height(&child))?;
                        self.draft.append(parent, child);
                    }
                }
            },
            // The Results for an interior node only list the names of its children.
            Data::Value(text) if !(verb == Verb::Results && format == Some(Format::Node)) => {
                self.put(
                    verb,
                    &path,
                    Node {
                        value: text.value,
                        value_span: text.span,
                        ..bare
                    },
                )?;
            }
            _ if format == Some(Format::Node) && self.draft.find(&path).is_some() => {}
            _ => self.put(verb, &path, bare)?,
        }
        Ok(())
    }

    fn put(&mut self, verb: Verb, path: &[&str], node: Node) -> Result<(), Finding> {
        let Some((name, above)) = path.split_last() else {
            self.findings.push(invalid(
                "6.3.2",
                "the top of the tree takes no value",
                node.span,
            ));
            return Ok(());
        };
        self.budget.admit(name)?;
        limits::check_depth(above.len() + height(&node))?;
        let parent = self.reach(above, node.span)?;
        if verb != Verb::Add && self.draft.child(parent, name).is_some() {
            let message = format!(
                "this replaces the {} that an earlier Item gave",
                quoted(name)
            );
            self.pass_over(message, node.span);
            self.draft.replace(parent, node);
        } else {
            self.draft.append(parent, node);
        }
        Ok(())
    }

    fn delete(&mut self, path: &[&str], span: Span) {
        let shown = quoted(&path.join("/"));
        let parent = self
            .draft
            .find(path)
            .and(path.split_last())
            .and_then(|(name, above)| Some((self.draft.find(above)?, name)));
        let message = match parent {
            Some((parent, name)) => {
                self.draft.remove(parent, name);
                format!("this deletes {shown}, which an earlier Item gave")
            }
            None => {
                format!("the Delete of {shown} is left out; the message does not hold that node")
            }
        };
        self.pass_over(message, span);
    }

    /// The node at `path`, with any that are missing on the way made.
    fn reach(&mut self, path: &[&str], span: Span) -> Result<NodeId, Finding> {
        path.iter().try_fold(Draft::TOP, |parent, &name| {
            match self.draft.child(parent, name) {
                Some(place) => Ok(place),
                None => self.budget.admit(name).map(|()| {
                    self.draft
                        .append(parent, Node::interior(name, span, Vec::new()))
                }),
            }
        })
    }

    fn pass_over(&mut self, message: String, span: Span) {
        self.findings.push(
            Finding::warning(Code::PassedOver, clause("6.6"), message)
                .by(Reading::SYNCML_AS_DOCUMENT)
                .at(span),
        );
    }
}
