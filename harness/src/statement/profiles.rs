//! What an implementation claims of a profile, and what the profile needs that it does not claim.

use std::collections::BTreeSet;

use moconform_reference::{Feature, Spec, Subject, schema};
use moconform_reports::ProfileClaim;
use moconform_vectors::{Claim, Need, Profile, profiles};

use super::product::{Product, last_name};
use crate::names::{check_known, has, listed, texts};
use crate::ops::{self, DocumentUse, Op};
use crate::protocol::Hello;

pub(crate) fn find_profile(id: &str) -> Result<&'static Profile, String> {
    let all = profiles();
    check_known("profile", &[id.into()], all.iter().map(|one| &one.id))?;
    Ok(all.iter().find(|one| one.id == id).expect("it is known"))
}

/// The profiles that `hello` names. Else those whose first needed operation it claims or, failing
/// that, any of whose operations.
pub(crate) fn profiles_of(hello: &Hello) -> Vec<&'static Profile> {
    let all = profiles().iter();
    if !hello.profiles.is_empty() {
        return Vec::from_iter(all.filter(|profile| hello.profiles.contains(&profile.id)));
    }
    let claimants = all.map(|profile| (profile, Claimant::new(profile, hello)));
    let (main, others): (Vec<_>, Vec<_>) = claimants
        .filter(|(_, claimant)| !claimant.ops.is_empty())
        .partition(|(_, claimant)| claimant.has_main_op());
    let chosen = if main.is_empty() { others } else { main };
    chosen.into_iter().map(|(profile, _)| profile).collect()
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
        claimant.lacking_access_type(),
        listed("the features", claimant.lacking_features()),
        listed("the leaves", claimant.dropped_leaves()),
    ];
    claim.unclaimed.extend(others.into_iter().flatten());
    claim
}

/// An implementation as one profile sees it.
pub(crate) struct Claimant<'c> {
    pub(crate) profile: &'c Profile,
    pub(crate) hello: &'c Hello,
    pub(crate) product: Product,
    /// The profile's specs for which it claims one of the profile's operations.
    pub(crate) specs: Vec<Spec>,
    ops: Vec<&'static Op>,
}

impl<'c> Claimant<'c> {
    pub(crate) fn new(profile: &'c Profile, hello: &'c Hello) -> Self {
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

    fn has_main_op(&self) -> bool {
        let main = self
            .profile
            .needs
            .iter()
            .find(|need| need.kind == Claim::Op);
        main.is_some_and(|need| self.ops.iter().any(|op| has(&need.any_of, op.name)))
    }

    pub(super) fn has_need(&self, need: &Need) -> bool {
        need.with_any_of.is_empty() || need.with_any_of.iter().any(|feature| self.has(feature))
    }

    /// The operations of the profile that it claims in `spec`.
    pub(crate) fn ops_of(&self, spec: Spec) -> impl Iterator<Item = &'static Op> {
        (self.ops.iter().copied()).filter(move |op| op.specs.contains(&spec))
    }

    /// Whether `op` meets one of its needs.
    pub(crate) fn needs_op(&self, op: &Op) -> bool {
        (self.profile.needs.iter()).any(|need| self.has_need(need) && has(&need.any_of, op.name))
    }

    /// Whether such a product has to act on the leaf at `path`, if it keeps that.
    pub(crate) fn acts_on(&self, path: &str) -> bool {
        self.profile.has_setting(path) || self.has_to_keep(path)
    }

    /// Why no `must` case can show this leaf, if none can.
    pub(crate) fn excuse(&self, name: &str) -> Option<&str> {
        let row = self.profile.cannot_show.iter().find(|row| {
            !row.without.iter().any(|feature| self.has(feature))
                && row.names.iter().any(|one| schema::names_node(one, name))
        });
        row.map(|row| &*row.why)
    }

    fn has_to_keep(&self, path: &str) -> bool {
        let (profile, top) = (self.profile, path.split('/').next().unwrap_or_default());
        let mut needs = profile.needs.iter().filter(|need| self.has_need(need));
        (profile.keeps_every_leaf
            || has(&profile.keeps_leaves_below, top)
            || needs.any(|need| has(&need.keeps_leaves_below, top)))
            && !has(&profile.may_drop, last_name(path))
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

    /// A header family counts only in a spec that has it.
    fn lacking_access_type(&self) -> Option<String> {
        let mut needs = self.profile.needs.iter();
        needs
            .find(|need| need.kind == Claim::Feature && self.has_need(need) && self.meets(need))?;
        let mut headers = (self.specs.iter()).filter(|spec| spec.subject() == Subject::Header);
        let spec = headers.find(|&&spec| self.product.access_types_in(spec).next().is_none())?;
        Some(format!("an access type of {spec}"))
    }

    fn lacking_features(&self) -> BTreeSet<String> {
        let lacking = self
            .product
            .without
            .iter()
            .filter(|&&feature| self.needs_feature(feature));
        lacking.map(Feature::to_string).collect()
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

    /// Each by its name, or by its path if the product keeps that name elsewhere.
    fn dropped_leaves(&self) -> BTreeSet<String> {
        let needed = self.specs.iter().flat_map(|&spec| self.needed_leaves(spec));
        let dropped = needed.filter(|path| !self.product.keeps(path));
        let has_paths = self
            .hello
            .nodes
            .iter()
            .flatten()
            .any(|one| one.contains('/'));
        dropped
            .map(|path| if has_paths { path } else { last_name(path) }.into())
            .collect()
    }

    /// The paths of the leaves that such a product has to keep.
    fn needed_leaves(&self, spec: Spec) -> impl Iterator<Item = &'static str> {
        let leaves = self.product.leaves_of_its_features(spec);
        let needed = leaves.filter(|leaf| {
            leaf.is_required && !has(&self.profile.may_drop, last_name(&leaf.path))
                || self.has_to_keep(&leaf.path)
        });
        needed.map(|leaf| &*leaf.path)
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
