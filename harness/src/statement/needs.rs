//! What a case needs, worked out from its input through the node tables.

use std::collections::BTreeSet;

use moconform_reference::{Feature, Features, schema};
use serde_json::Value;

use crate::input::COMMANDS;
use crate::ops::binary::readable;
use crate::ops::document::tree_in;
use crate::ops::{Op, Request};

/// The members of an input whose text names nodes.
const NAMING: [&str; 2] = [COMMANDS, "leaf"];

#[derive(Clone, Debug, Default)]
pub(crate) struct Needs {
    /// What the situation needs: the UE's state, the commands, a header's accesses.
    pub(super) of_input: Features,
    /// What the nodes of the document need.
    pub(super) of_document: Features,
    /// The leaves that the input names outside the document.
    pub(super) leaves: BTreeSet<&'static str>,
    /// The access types and classes of a header.
    pub(super) accesses: Vec<String>,
    /// The document as a tree, if there is one that can be read.
    pub(super) tree: Option<Value>,
}

impl Needs {
    /// `tree` is the vector's, where the request holds it in some encoding.
    pub(crate) fn of(Request { op, input }: &Request, tree: Option<&Value>) -> Self {
        let mut needs = Self {
            of_input: (op.needs)(input),
            accesses: (op.accesses)(input),
            ..Self::default()
        };
        let Some(schema) = schema::of(input.spec) else {
            return needs;
        };
        for text in NAMING.iter().filter_map(|member| readable(input, member)) {
            let named = schema.named_in(&text);
            needs.of_input.extend(named.features);
            needs.leaves.extend(named.leaves);
        }
        needs.tree = tree.cloned().or_else(|| tree_in(input));
        if let Some(tree) = &needs.tree {
            needs.of_document = schema.features_in(tree);
        }
        needs
    }

    /// The features that the case tests. A state that no node asks about tests nothing.
    pub(crate) fn tested(&self, op: &Op) -> Features {
        let of_input = self
            .of_input
            .iter()
            .filter(|&&feature| !self.is_idle(op, feature));
        of_input.chain(&self.of_document).copied().collect()
    }

    /// Whether `feature` is in the situation though nothing in the document could ask for it.
    pub(super) fn is_idle(&self, op: &Op, feature: Feature) -> bool {
        op.decides && schema::has_nodes_for(feature) && !self.of_document.contains(&feature)
    }
}
