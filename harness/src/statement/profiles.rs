//! What an implementation claims of a profile, and what the profile needs that it does not claim.

use std::collections::BTreeSet;

use moconform_reference::{Feature, Spec, schema};
use moconform_reports::ProfileClaim;
use moconform_vectors::{Claim, Need, Profile, profiles};

use super::Product;
use crate::names::{check_known, has, texts};
use crate::ops::{self, DocumentUse, Op};
use crate::protocol::Hello;

/// How many names a message lists before it counts the rest.
const LISTED: usize = 8;

pub(crate) fn find_profile(id: &str) -> Result<&'static Profile, String> {
    let all = profiles();
    check_known("profile", &[id.into()], all.iter().map(|one| &one.id))?;
    Ok(all.iter().find(|one| one.id == id).expect("it is known"))
}

/// The claim has no operation if the implementation claims nothing of this profile.
pub(crate) fn claim_of(profile: &Profile, hello: &Hello) -> ProfileClaim {
    let claimant = Claimant::new(profile, hello);
    let mut claim = ProfileClaim::default();
    (claim.id, claim.product) = (profile.id.clone(), profile.product.clone());
    claim.specs = texts(&claimant.specs);
    claim.ops = texts(claimant.ops.iter().map(|op| op.name));
    if claimant.specs.is_empty() && !profile.specs.iter().any(|spec| hello.specs.contains(spec)) {
        let specs = profile.specs.join(" or ");
        claim.unclaimed.push(format!("the spec {specs}"));
    }
    let unmet = profile
        .needs
        .iter()
        .filter(|need| claimant.has_need(need) && !claimant.meets(need));
    claim.unclaimed.extend(unmet.map(need_in_words));
    let others = [
        claimant.lacking_encoding(),
        listed("the features", claimant.lacking_features()),
        listed("the leaves", claimant.dropped_leaves()),
    ];
    claim.unclaimed.extend(others.into_iter().flatten());
    claim
}

pub(super) struct Claimant<'c> {
    profile: &'c Profile,
    hello: &'c Hello,
    product: Product,
    /// The profile's specs for which it claims one of the profile's operations.
    specs: Vec<Spec>,
    ops: Vec<&'static Op>,
}

impl<'c> Claimant<'c> {
    pub(super) fn new(profile: &'c Profile, hello: &'c Hello) -> Self {
        let named = profile
            .specs
            .iter()
            .filter(|spec| hello.specs.contains(spec));
        let mut specs: Vec<Spec> = named.filter_map(|spec| spec.parse().ok()).collect();
        let claimed = profile.ops.iter().filter(|op| hello.ops.contains(op));
        let mut ops: Vec<_> = claimed.filter_map(|op| ops::find(op).ok()).collect();
        ops.retain(|op| op.specs.iter().any(|spec| specs.contains(spec)));
        specs.retain(|spec| ops.iter().any(|op| op.specs.contains(spec)));
        Self {
            profile,
            hello,
            product: Product::of(hello),
            specs,
            ops,
        }
    }

    pub(super) fn has_need(&self, need: &Need) -> bool {
        need.with_any_of.is_empty() || need.with_any_of.iter().any(|feature| self.has(feature))
    }

    /// `name` is that of an operation or of a feature.
    fn has(&self, name: &str) -> bool {
        match name.parse() {
            Ok(feature) => !self.product.without.contains(&feature),
            Err(_) => has(&self.hello.ops, name),
        }
    }

    /// A need holds in each spec that it claims: a header's operation does nothing for a document.
    fn meets(&self, need: &Need) -> bool {
        let (claimed, holds): (_, fn(&Self, &str, Spec) -> bool) = match need.kind {
            Claim::Op => (&self.hello.ops, Self::answers),
            Claim::Encoding => (&self.hello.encodings, Self::takes),
            _ => return need.any_of.iter().any(|feature| self.has(feature)),
        };
        let is_met_in = |&spec| need.any_of.iter().any(|name| holds(self, name, spec));
        need.any_of.iter().any(|name| claimed.contains(name)) && self.specs.iter().all(is_met_in)
    }

    fn answers(&self, name: &str, spec: Spec) -> bool {
        self.ops
            .iter()
            .any(|op| op.name == name && op.specs.contains(&spec))
    }

    fn takes(&self, encoding: &str, spec: Spec) -> bool {
        (self.hello.encodings_of(spec).iter()).any(|claimed| claimed.as_str() == encoding)
    }

    fn lacking_encoding(&self) -> Option<String> {
        let takes_documents = self.ops.iter().any(|op| op.document != DocumentUse::None);
        let mut objects = self
            .specs
            .iter()
            .filter(|spec| Spec::OBJECTS.contains(spec));
        let spec = objects.find(|&&spec| self.hello.encodings_of(spec).is_empty())?;
        takes_documents.then(|| format!("an encoding that holds {spec}"))
    }

    fn lacking_features(&self) -> BTreeSet<&'static str> {
        let lacking = self
            .product
            .without
            .iter()
            .filter(|&&feature| self.needs_feature(feature));
        lacking.map(|feature| feature.as_str()).collect()
    }

    /// Of an object's features, only those with nodes bear on its documents.
    pub(super) fn needs_feature(&self, feature: Feature) -> bool {
        let mut specs = self
            .specs
            .iter()
            .filter(|spec| spec.subject() == feature.subject());
        self.profile.has_every_feature
            && specs.any(|spec| schema::has_nodes_for(feature) || !Spec::OBJECTS.contains(spec))
    }

    fn dropped_leaves(&self) -> BTreeSet<&'static str> {
        let mut needed = BTreeSet::new();
        for root in self
            .specs
            .iter()
            .filter_map(|&spec| schema::of(spec))
            .map(|schema| schema.root())
        {
            needed.extend(root.required_leaves());
            let below = self
                .profile
                .keeps_leaves_below
                .iter()
                .filter_map(|name| root.child(name));
            let subtrees = below.chain(self.profile.keeps_every_leaf.then_some(root));
            needed.extend(subtrees.flat_map(|subtree| subtree.leaves(&self.product.without)));
        }
        needed.retain(|leaf| !self.product.keeps(leaf) && !has(&self.profile.may_drop, leaf));
        needed
    }
}

pub(crate) fn need_in_words(need: &Need) -> String {
    let kind = match need.kind {
        Claim::Op => "operation",
        Claim::Encoding => "encoding",
        _ => "feature",
    };
    let because = match &need.with_any_of[..] {
        [] => String::new(),
        features => format!(", for a product with {}", features.join(" or ")),
    };
    format!(
        "the {kind} {}{because} ({})",
        need.any_of.join(" or "),
        need.clause
    )
}

fn listed(what: &str, names: BTreeSet<&str>) -> Option<String> {
    let shown: Vec<_> = names.iter().copied().take(LISTED).collect();
    match names.len() - shown.len() {
        _ if names.is_empty() => None,
        0 => Some(format!("{what} {}", shown.join(", "))),
        more => Some(format!("{what} {} and {more} more", shown.join(", "))),
    }
}
