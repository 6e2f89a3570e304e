//! Whether a case applies to a product that lacks something, and the request that it then gets.

use std::collections::BTreeSet;
use std::sync::Arc;

use moconform_reference::andsf::Ue;
use moconform_reference::{Encoding, Feature, Readings, schema};
use serde_json::Value;

use super::{Needs, Product};
use crate::expectation::Expectation;
use crate::input::{DOCUMENT, Input, Object};
use crate::members::ITEM_NAME;
use crate::ops::binary::readable;
use crate::ops::{Refusal, Request};

/// Why a case is not claimed.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Lack {
    Feature(Feature),
    /// It hangs on a leaf that the product does not keep.
    Nodes,
    AccessType,
}

impl Product {
    /// Says why the case does not apply, or else takes out of its `request` what the product lacks.
    pub(crate) fn admit(
        &self,
        needs: &Needs,
        expectation: &Expectation,
        request: &mut Request,
    ) -> Result<(), Lack> {
        if self.lacks_nothing() {
            return Ok(());
        }
        let op = request.op;
        let (idle, needed) = needs
            .of_input
            .iter()
            .partition(|&&feature| needs.is_idle(op, feature));
        if let Some(feature) = self.first_lacking(&needed) {
            return Err(Lack::Feature(feature));
        } else if !needs
            .leaves
            .iter()
            .all(|leaf| self.keeps_each(request.input.spec, leaf))
        {
            return Err(Lack::Nodes);
        } else if !needs.accesses.iter().all(|one| self.has_access_type(one)) {
            return Err(Lack::AccessType);
        } else if self.has_no_answer(request, expectation) {
            return Err(Lack::Feature(Feature::NullAccess));
        }

        let Some(tree) = &needs.tree else {
            return self.admit_unreadable(&request.input);
        };
        let mentioned = self.first_lacking(&needs.of_document);
        if !op.decides {
            return mentioned.map_or_else(
                || self.admit_document(tree, request),
                |feature| Err(Lack::Feature(feature)),
            );
        }
        let original = request.clone();
        self.strip_states(Arc::make_mut(&mut request.input));
        let lack = match (mentioned, self.first_lacking(&idle)) {
            // Only a node of its own can be unknown to a product.
            (Some(feature), _) if !schema::has_nodes_for(feature) => {
                return Err(Lack::Feature(feature));
            }
            (Some(feature), _) => Lack::Feature(feature),
            _ if self.nodes.is_some() => Lack::Nodes,
            (None, Some(feature)) => Lack::Feature(feature),
            (None, None) => return Ok(()),
        };
        let seen = self.as_seen(tree, &request.input);
        answer_stands(expectation, &original, &seen)
            .then_some(())
            .ok_or(lack)
    }

    /// Whether it could only answer with no network at all, and cannot show that.
    fn has_no_answer(&self, request: &Request, expectation: &Expectation) -> bool {
        let mut own = expectation
            .answers()
            .iter()
            .map(|one| self.own_answers(request, one));
        own.len() > 0 && own.all(|answers| answers.is_some_and(|all| all.is_empty()))
    }

    /// `input` as the product sees it. It knows no node of a feature that it lacks, which
    /// V12.2.0 4.1 tells it how to treat, and holds only the leaves that it keeps.
    fn as_seen(&self, tree: &Value, input: &Input) -> Input {
        let mut seen = input.clone();
        if let Some(schema) = schema::of(input.spec) {
            let tree = schema.with_unknown(&self.kept_of(input.spec, tree), &self.without);
            (seen.encoding, seen.object) = (Some(Encoding::Json), Object::Part(tree));
        }
        seen
    }

    /// For an operation that is about the document itself.
    fn admit_document(&self, tree: &Value, request: &Request) -> Result<(), Lack> {
        if self.nodes.is_none() {
            return Ok(());
        }
        let spec = request.input.spec;
        let kept = self.kept_of(spec, tree);
        let applies = match request.answer() {
            Err(Refusal::Invalid(findings)) => {
                let mut paths = findings
                    .iter()
                    .filter_map(|finding| finding.path.as_deref());
                !paths.any(|path| self.drops(spec, path))
            }
            // What it writes has to hold every leaf.
            _ if request.op.writes() => leaf_names(&kept) == leaf_names(tree),
            _ => !leaf_names(&kept).is_empty(),
        };
        applies.then_some(()).ok_or(Lack::Nodes)
    }

    /// With no tree to go by, the text of a document tells which nodes it holds.
    fn admit_unreadable(&self, input: &Input) -> Result<(), Lack> {
        let named = readable(input, DOCUMENT)
            .zip(schema::of(input.spec))
            .map(|(text, schema)| schema.named_in(&text));
        match self.first_lacking(&named.unwrap_or_default().features) {
            Some(feature) => Err(Lack::Feature(feature)),
            None => Ok(()),
        }
    }

    /// Makes a generated input one that needs nothing that the product lacks.
    pub(crate) fn narrow(&self, input: &mut Input) {
        if self.without.is_empty() {
            return;
        }
        self.strip_states(input);
        if let Some((schema, tree)) = schema::of(input.spec).zip(input.tree_mut()) {
            *tree = schema.without(tree, &self.without);
        }
    }

    fn strip_states(&self, input: &mut Input) {
        let members = input.members.as_object_mut();
        if let Some(members) = members.filter(|_| self.without.contains(&Feature::Snpn)) {
            members.shift_remove("snpn");
        }
        if let Some(ue) = input.members.get_mut("ue") {
            Ue::strip_json(ue, &self.without);
        }
        if let Some(Value::Array(states)) = input.members.get_mut("states") {
            (states.iter_mut()).for_each(|ue| Ue::strip_json(ue, &self.without));
        }
    }
}

/// Whether each answer that the standard allows for the `edited` input is allowed for `original`
/// too, on no further reading. The reference only tells whether the case applies, never what passes.
pub(crate) fn answer_stands(expectation: &Expectation, original: &Request, edited: &Input) -> bool {
    let Ok(answers) = (original.op.answer)(edited) else {
        return false;
    };
    let ours = original.answer().ok();
    let known = ours.as_ref().map_or(Readings::NONE, |ours| ours.readings);
    // A choice that a reading vector leaves out for every product is no matter of the statement.
    let choices = ours.iter().flat_map(|ours| &ours.alternatives);
    let choices = Vec::from_iter(choices.map(|one| one.to_json()));
    let further = answers.alternatives.iter().map(|one| one.to_json());
    let further = further.filter(|one| !choices.contains(one));
    let mut each = [answers.choice.to_json()].into_iter().chain(further);
    (known | answers.readings) == known && each.all(|one| expectation.allows(&original.input, &one))
}

fn leaf_names(node: &Value) -> BTreeSet<&str> {
    match node {
        Value::Array(items) => items.iter().flat_map(leaf_names).collect(),
        Value::Object(members) => {
            let leaves = members
                .iter()
                .filter(|(name, value)| *name != ITEM_NAME && is_leaf(value));
            let names = leaves.map(|(name, _)| name.as_str());
            names.chain(members.values().flat_map(leaf_names)).collect()
        }
        _ => BTreeSet::new(),
    }
}

fn is_leaf(node: &Value) -> bool {
    !node.is_object()
        && node
            .as_array()
            .is_none_or(|values| values.iter().any(is_leaf))
}
