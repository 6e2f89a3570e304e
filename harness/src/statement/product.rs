//! The features that a product lacks and the leaves that it keeps.

use std::collections::BTreeSet;

use moconform_reference::{Feature, Features, Spec, schema};
use moconform_vectors::{Citation, Suite};
use serde_json::Value;

use crate::input::Input;
use crate::ops::{Op, View};
use crate::protocol::Hello;

/// The members `without` and `nodes` of `hello`. The default lacks nothing.
#[derive(Clone, Debug, Default)]
pub(crate) struct Product {
    pub(crate) without: Features,
    /// The only leaves that it keeps.
    pub(crate) nodes: Option<BTreeSet<String>>,
}

impl Product {
    /// A feature that is not known is passed over here; the plan warns of it.
    pub(crate) fn of(hello: &Hello) -> Self {
        Self {
            without: hello
                .without
                .iter()
                .filter_map(|name| name.parse().ok())
                .collect(),
            nodes: hello.nodes.clone().map(BTreeSet::from_iter),
        }
    }

    pub(crate) fn lacks_nothing(&self) -> bool {
        self.without.is_empty() && self.nodes.is_none()
    }

    pub(crate) fn keeps(&self, leaf: &str) -> bool {
        self.nodes.as_ref().is_none_or(|nodes| nodes.contains(leaf))
    }

    /// Whether the node at the end of `path` is a leaf of `spec` that it does not keep.
    pub(crate) fn drops(&self, spec: Spec, path: &str) -> bool {
        let name = last_name(path);
        !self.keeps(name) && leaves_of(spec).contains(name)
    }

    /// Whether a case is chiefly about a leaf that it does not keep, and cites none that it keeps.
    pub(crate) fn drops_subject(&self, spec: Spec, suite: &Suite, citation: &Citation) -> bool {
        let Some(kept) = &self.nodes else {
            return false;
        };
        let cited = citation.requirements.iter();
        let mut paths = cited.map(|id| suite.requirement(id)?.node.as_deref());
        let main = paths.next().flatten();
        main.is_some_and(|path| self.drops(spec, path))
            && !paths.flatten().any(|path| kept.contains(last_name(path)))
    }

    /// The members of `op`'s answer that it does not show.
    pub(crate) fn hidden(&self, op: &Op) -> Vec<&'static str> {
        let hidden = op
            .may_hide
            .iter()
            .filter(|member| self.without.contains(member));
        hidden.map(|member| member.as_str()).collect()
    }

    /// How its answers to `input` compare.
    pub(crate) fn view<'v>(&'v self, input: &'v Input) -> View<'v> {
        let kept = self.nodes.as_ref();
        View { input, kept }
    }

    /// What it keeps of `tree`.
    pub(crate) fn kept_of(&self, spec: Spec, tree: &Value) -> Value {
        match self.nodes.as_ref().zip(schema::of(spec)) {
            Some((nodes, schema)) => schema.keeping(tree, nodes),
            None => tree.clone(),
        }
    }

    pub(super) fn first_lacking(&self, needed: &Features) -> Option<Feature> {
        self.without.intersection(needed).next().copied()
    }
}

fn last_name(path: &str) -> &str {
    path.rsplit('/').next().unwrap_or(path)
}

/// The name of every leaf of `spec`.
pub(crate) fn leaves_of(spec: Spec) -> BTreeSet<&'static str> {
    schema::of(spec)
        .map(|schema| schema.root().leaves(&Features::new()))
        .unwrap_or_default()
}
