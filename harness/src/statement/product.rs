//! The features that a product lacks and the leaves that it keeps.

use std::collections::{BTreeSet, HashMap};
use std::sync::LazyLock;

use moconform_reference::andsf::MacSpelling;
use moconform_reference::schema::{self, LeafPath};
use moconform_reference::{Feature, Features, Spec, pani};
use moconform_vectors::{Citation, Suite};
use serde_json::Value;

use crate::input::{COMMANDS, DOCUMENT, Input};
use crate::ops::{Expected, Op, Request, View};
use crate::protocol::Hello;

/// The members `without`, `nodes`, `access_types` and `mac` of `hello`. The default lacks nothing.
#[derive(Clone, Debug, Default)]
pub(crate) struct Product {
    pub(crate) without: Features,
    /// The only leaves that it keeps.
    pub(crate) nodes: Option<BTreeSet<String>>,
    /// The only access types and classes that it has.
    access_types: Option<Vec<String>>,
    /// `None` for the spelling of canonical JSON.
    pub(crate) mac: Option<MacSpelling>,
}

impl Product {
    /// A feature that is not known is passed over here; the plan warns of it.
    pub(crate) fn of(hello: &Hello) -> Self {
        let without = hello.without.iter().filter_map(|name| name.parse().ok());
        Self {
            without: Feature::with_dependents(without.collect()),
            nodes: hello.nodes.clone().map(BTreeSet::from_iter),
            access_types: hello.access_types.clone(),
            mac: hello.mac_spelling(),
        }
    }

    pub(crate) fn lacks_nothing(&self) -> bool {
        self.without.is_empty() && self.nodes.is_none() && self.access_types.is_none()
    }

    /// Whether it keeps the leaf at this `path`, in which items have no name.
    pub(crate) fn keeps(&self, path: &str) -> bool {
        (self.nodes.as_ref()).is_none_or(|all| all.iter().any(|one| schema::names_node(one, path)))
    }

    /// Whether it keeps every leaf of this `name`.
    pub(crate) fn keeps_each(&self, spec: Spec, name: &str) -> bool {
        let is_named = |leaf: &&LeafPath| last_name(&leaf.path) == name;
        self.nodes.is_none()
            || (leaves_of(spec).iter().filter(is_named)).all(|leaf| self.keeps(&leaf.path))
    }

    /// Whether the node at `address`, which starts at the root, is a leaf that it keeps. `None` if
    /// it is no leaf.
    fn keeps_node(&self, spec: Spec, address: &str) -> Option<bool> {
        let path = schema::of(spec)?.path_of(address)?;
        (leaves_of(spec).iter().any(|leaf| leaf.path == path)).then(|| self.keeps(&path))
    }

    /// Whether it has no node at `address`: it does not keep that leaf, or lacks its feature.
    pub(crate) fn drops(&self, spec: Spec, address: &str) -> bool {
        let needed = schema::of(spec).map(|schema| schema.named_in(address).features);
        self.keeps_node(spec, address) == Some(false)
            || needed.is_some_and(|all| !all.is_disjoint(&self.without))
    }

    pub(crate) fn leaves_of_its_features(
        &self,
        spec: Spec,
    ) -> impl Iterator<Item = &'static LeafPath> {
        (leaves_of(spec).iter()).filter(|leaf| leaf.features.is_disjoint(&self.without))
    }

    /// The access types and classes of `spec` that it has.
    pub(crate) fn access_types_in(&self, spec: Spec) -> impl Iterator<Item = &'static str> {
        pani::access_types(spec).filter(move |access| {
            let features = pani::Entry::new(access).features(spec);
            self.has_access_type(access) && features.is_disjoint(&self.without)
        })
    }

    /// Puts the MAC addresses of a document and of commands in its spelling.
    pub(crate) fn respell(&self, input: &mut Input) {
        let Some(mac) = self.mac else { return };
        input
            .tree_mut()
            .into_iter()
            .for_each(|tree| mac.apply_to_tree(tree));
        for member in [DOCUMENT, COMMANDS] {
            if let Some(xml) = input.text(member).filter(|_| !input.is_binary()) {
                input.set_text(member, mac.applied_to_xml(xml));
            }
        }
    }

    pub(crate) fn has_access_type(&self, access: &str) -> bool {
        let all = self.access_types.as_ref();
        all.is_none_or(|all| all.iter().any(|one| one.eq_ignore_ascii_case(access)))
    }

    /// Whether a case is chiefly about a leaf that it does not keep, and cites none that it keeps.
    pub(crate) fn drops_subject(&self, spec: Spec, suite: &Suite, citation: &Citation) -> bool {
        let Some(kept) = &self.nodes else {
            return false;
        };
        let cited = citation.requirements.iter();
        let mut paths = cited.map(|id| suite.requirement(id)?.node.as_deref());
        let main = paths.next().flatten();
        main.is_some_and(|path| self.keeps_node(spec, path) == Some(false))
            && !paths.flatten().any(|path| {
                self.keeps_node(spec, path)
                    .unwrap_or(kept.contains(last_name(path)))
            })
    }

    /// The members of `op`'s answer that it does not show.
    pub(crate) fn hidden(&self, op: &Op) -> Vec<&'static str> {
        let hidden = op
            .may_hide
            .iter()
            .filter(|member| self.without.contains(member));
        hidden.map(|member| member.as_str()).collect()
    }

    /// What `answer` allows of this product, if that is more or less than of others.
    pub(crate) fn own_answers(
        &self,
        request: &Request,
        answer: &Expected,
    ) -> Option<Vec<Expected>> {
        let is_bound = self.without.contains(&Feature::NullAccess);
        is_bound.then(|| (request.op.on_any_network)(&request.input, answer))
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

pub(crate) fn last_name(path: &str) -> &str {
    path.rsplit('/').next().unwrap_or(path)
}

/// Every leaf of `spec`.
pub(crate) fn leaves_of(spec: Spec) -> &'static [LeafPath] {
    static ALL: LazyLock<HashMap<Spec, Vec<LeafPath>>> = LazyLock::new(|| {
        let specs = Spec::OBJECTS.iter();
        HashMap::from_iter(specs.filter_map(|&spec| Some((spec, schema::of(spec)?.leaf_paths()))))
    });
    ALL.get(&spec).map_or(&[], Vec::as_slice)
}
