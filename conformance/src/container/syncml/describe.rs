//! Commands read as a document: the tree that their Items describe together.

use super::header::is_device_info;
use super::{Command, Data, Item, Subtree, Verb, clause, invalid};
use crate::container::draft::{Draft, NodeId};
use crate::container::graft::height;
use crate::container::xml::Text;
use crate::finding::quoted;
use crate::limits::{self, NodeBudget};
use crate::tree::{Format, Node, Uri};
use crate::{Code, Finding, Reading, Span};

/// The top nodes of the tree. A node that the commands only pass through is partial.
pub(super) fn tree(
    commands: Vec<Command<'_>>,
    findings: &mut Vec<Finding>,
) -> Result<Vec<Node>, Finding> {
    let mut tree = Described {
        draft: Draft::new(Vec::new()),
        budget: NodeBudget::default(),
        findings,
    };
    tree.commands(commands)?;
    Ok(tree.draft.finish())
}

struct Described<'f> {
    draft: Draft,
    /// For the nodes that a LocURI only implies.
    budget: NodeBudget,
    findings: &'f mut Vec<Finding>,
}

impl Described<'_> {
    fn commands(&mut self, commands: Vec<Command<'_>>) -> Result<(), Finding> {
        for Command {
            verb,
            name,
            span,
            items,
            commands,
            ..
        } in commands
        {
            match verb {
                Verb::Atomic | Verb::Sequence => self.commands(commands)?,
                Verb::Other => self.pass_over(format!("the {name} is not carried out"), span),
                Verb::Alert | Verb::Status => {}
                _ if items.is_empty() => {
                    let message = format!("the {name} has no Item");
                    self.findings.push(invalid("6.6", message, span));
                }
                _ => {}
            }
            for item in items {
                let span = item.span;
                self.item(verb, item).map_err(|finding| finding.at(span))?;
            }
        }
        Ok(())
    }

    fn item(&mut self, verb: Verb, mut item: Item) -> Result<(), Finding> {
        let Some(text) = self.address(verb, &mut item) else {
            return Ok(());
        };
        let uri = Uri::new(&text.value);
        self.findings
            .extend(uri.check().err().map(|fault| fault.at(text.span)));
        if verb == Verb::Get || !uri.is_plain() {
            return Ok(());
        }
        if uri.query.is_some_and(|query| !query.starts_with("list=")) {
            let message = format!("{} is a property, and is left out", quoted(&text.value));
            self.pass_over(message, text.span);
            return Ok(());
        }
        limits::check_depth(uri.path.len())?;
        if verb == Verb::Delete {
            self.delete(&uri.path, text.span);
            return Ok(());
        }
        self.set(verb, &uri.path, text.span, item)
    }

    /// The URI of the node that `item` is about, if it is about one.
    fn address(&mut self, verb: Verb, item: &mut Item) -> Option<Text> {
        // What a client sends, it names by Source (Protocol 8.3, 8.5 and 8.7).
        let (side, uri) = match (verb, &item.data) {
            (Verb::Alert, Data::Subtree(subtree)) if subtree.is_tnds && item.source.is_some() => {
                ("Source", item.source.take())
            }
            (Verb::Alert, Data::Subtree(_)) => {
                self.pass_over("the nodes in this Alert are left out".into(), item.span);
                return None;
            }
            (Verb::Alert, _) => return None,
            (Verb::Results, _) => ("Source", item.source.take()),
            (Verb::Replace, _) if item.target.is_none() && is_device_info(item) => {
                ("Source", item.source.take())
            }
            _ => ("Target", item.target.take()),
        };
        if uri.is_none() {
            let message = format!("the Item has no {side} with a LocURI");
            self.findings.push(invalid("6.3.2", message, item.span));
        }
        uri
    }

    fn set(&mut self, verb: Verb, path: &[&str], span: Span, item: Item) -> Result<(), Finding> {
        let format = item.meta.format();
        let object_id = item
            .meta
            .kind
            .filter(|kind| kind.starts_with("urn:oma:mo:"));
        let mut node = Node {
            name: path.last().copied().unwrap_or_default().into(),
            format,
            object_id: object_id.map(|id| id.as_str().into()),
            span,
            value_span: span,
            ..Node::default()
        };
        let (is_interior, is_result) = (format == Some(Format::Node), verb == Verb::Results);
        match item.data {
            Data::Chunk => return Ok(()),
            Data::Unreadable(finding) => {
                self.findings.push(*finding);
                return Ok(());
            }
            Data::Subtree(subtree) => return self.set_subtree(verb, path, node, subtree),
            // The Results for an interior node only list the names of its children.
            Data::Value(text) if !(is_result && is_interior) => {
                (node.value, node.value_span) = (text.value, text.span);
            }
            _ if is_interior && self.draft.find(path).is_some() => return Ok(()),
            _ if is_interior => node.is_partial = verb != Verb::Add,
            // Tree 8.2: those for `?list=Struct` name a leaf without its value.
            _ if is_result && !item.has_data && format != Some(Format::Null) => return Ok(()),
            _ => {}
        }
        self.put(verb, path, node)
    }

    /// `target` is the node at `path` as far as the Item itself tells.
    fn set_subtree(
        &mut self,
        verb: Verb,
        path: &[&str],
        target: Node,
        mut subtree: Subtree,
    ) -> Result<(), Finding> {
        let mut node = subtree.take_target(path).unwrap_or(Node {
            format: Some(Format::Node),
            children: subtree.nodes,
            is_partial: true,
            ..target
        });
        // Representation 6.6.11: nothing is left of the old subtree.
        if verb == Verb::Replace {
            node.make_whole();
        }
        if !(node.is_partial || path.is_empty()) {
            return self.put(verb, path, node);
        }
        limits::check_depth(path.len() + height(&node) - 1)?;
        let parent = self.reach(path, node.span)?;
        self.merge(verb, parent, node.children);
        Ok(())
    }

    /// Adds `nodes` to `parent`. A partial one joins the node of its name.
    fn merge(&mut self, verb: Verb, parent: NodeId, nodes: Vec<Node>) {
        for node in nodes.iter().filter(|node| !node.is_partial) {
            if self.displaces(verb, parent, node) {
                self.draft.remove(parent, &node.name);
            }
        }
        for node in nodes {
            match self.draft.child(parent, &node.name) {
                Some(place) if node.is_partial => self.merge(verb, place, node.children),
                _ => _ = self.append(parent, node),
            }
        }
    }

    fn put(&mut self, verb: Verb, path: &[&str], node: Node) -> Result<(), Finding> {
        let Some((name, above)) = path.split_last() else {
            if !node.is_partial {
                let message = "the top of the tree takes no value";
                self.findings.push(invalid("6.3.2", message, node.span));
            }
            return Ok(());
        };
        self.budget.admit(name)?;
        limits::check_depth(above.len() + height(&node))?;
        let parent = self.reach(above, node.span)?;
        if self.displaces(verb, parent, &node) {
            self.draft.replace(parent, node);
        } else {
            self.append(parent, node);
        }
        Ok(())
    }

    /// Whether `node` takes the place of an earlier one, which gets a warning.
    fn displaces(&mut self, verb: Verb, parent: NodeId, node: &Node) -> bool {
        let displaces = verb != Verb::Add && self.draft.child(parent, &node.name).is_some();
        if displaces {
            let name = quoted(&node.name);
            let message = format!("this replaces the {name} that an earlier Item gave");
            self.pass_over(message, node.span);
        }
        displaces
    }

    /// Below a node that the commands give whole, the device has nothing that they do not give.
    fn append(&mut self, parent: NodeId, mut node: Node) -> NodeId {
        if parent != Draft::TOP && !self.draft.node(parent).is_partial {
            node.make_whole();
        }
        self.draft.append(parent, node)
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
            if let Some(place) = self.draft.child(parent, name) {
                return Ok(place);
            }
            self.budget.admit(name)?;
            Ok(self.append(parent, Node::on_the_way(name, span)))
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
