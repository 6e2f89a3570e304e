//! What a case needs, worked out from its input through the node tables.

use std::collections::BTreeSet;

use moconform_reference::andsf::MacSpelling;
use moconform_reference::{Feature, Features, schema};
use serde_json::Value;

use crate::input::COMMANDS;
use crate::members::visit;
use crate::ops::binary::readable;
use crate::ops::document::tree_in;
use crate::ops::{Op, Request};

/// The members of an input whose text names nodes.
const NAMING: [&str; 2] = [COMMANDS, "leaf"];

#[derive(Clone, Debug, Default)]
pub(crate) struct Needs {
    /// What the situation needs: the UE's state, the commands, a header's accesses.
    pub(crate) of_input: Features,
    /// What the nodes of the document need.
    pub(crate) of_document: Features,
    /// The leaves that the input names outside the document.
    pub(super) leaves: BTreeSet<&'static str>,
    /// The access types and classes of a header.
    pub(crate) accesses: Vec<String>,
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

    /// Whether the document or the commands have a BSSID or HESSID.
    pub(crate) fn has_mac_address(&self) -> bool {
        let mut found = self.leaves.iter().any(|leaf| MacSpelling::applies_to(leaf));
        if let Some(tree) = &self.tree {
            visit("", tree, &mut |name, _| {
                found |= MacSpelling::applies_to(name)
            });
        }
        found
    }

    /// The features that the case tests. A state that no node asks about tests nothing.
    pub(crate) fn tested(&self, op: &Op) -> Features {
        self.states(op)
            .chain(self.of_document.iter().copied())
            .collect()
    }

    /// What the situation needs, as far as it bears on the answer.
    pub(crate) fn states(&self, op: &Op) -> impl Iterator<Item = Feature> {
        (self.of_input.iter().copied()).filter(|&feature| !self.is_idle(op, feature))
    }

    /// Whether `feature` is in the situation though nothing in the document could ask for it.
    pub(super) fn is_idle(&self, op: &Op, feature: Feature) -> bool {
        op.decides && schema::has_nodes_for(feature) && !self.of_document.contains(&feature)
    }
}
