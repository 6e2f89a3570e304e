//! What a product has to act on for a profile, and whether its `must` cases show that it does.
//!
//! A statement takes cases away. So a profile is met only if, for each obligation, a case is left
//! that a product which ignores it would fail.

use std::collections::{BTreeMap, BTreeSet};

use moconform_reference::{Feature, Spec, pani, schema};
use moconform_reports::{Level, Outcome};
use moconform_vectors::{Claim, Profile};
use serde_json::Value;

use super::PlannedCase;
use crate::input::{Input, Object};
use crate::judge::judge;
use crate::names::{has, listed};
use crate::ops::{DocumentUse, Expected, Refusal, Request, document};
use crate::protocol::{Hello, Rejection, Reply};
use crate::statement::{Claimant, Product};

const OPTIONAL: &str = "No claimed operation of the profile acts on them.";

/// What the cases leave open for one profile, in words.
#[derive(Default)]
pub(crate) struct Gaps {
    /// With any, the profile is not met.
    pub(crate) not_shown: Vec<String>,
    /// What the product has and no case tests, with the reason.
    pub(crate) untested: Vec<String>,
}

/// The `must` cases of one profile in one spec.
struct Evidence<'e> {
    spec: Spec,
    product: &'e Product,
    cases: Vec<&'e PlannedCase<'e>>,
}

pub(crate) fn gaps(profile: &Profile, hello: &Hello, cases: &[PlannedCase<'_>]) -> Gaps {
    let (claimant, mut gaps) = (Claimant::new(profile, hello), Gaps::default());
    for &spec in &claimant.specs {
        let own = cases.iter().filter(|PlannedCase { about, .. }| {
            about.spec == spec && about.level() == Level::Must && has(&profile.ops, about.op.name)
        });
        let (product, cases) = (&claimant.product, own.collect());
        let evidence = Evidence {
            spec,
            product,
            cases,
        };
        let (mut leaves, mut accesses) = (
            evidence.leaves_not_shown(),
            evidence.access_types_not_shown(),
        );
        let mut untested = BTreeMap::<_, Vec<_>>::new();
        let mut is_obliged = |name: &String, acts_on: bool| {
            let why = if acts_on {
                claimant.excuse(spec, name)
            } else {
                Some(OPTIONAL)
            };
            why.inspect(|why| untested.entry(*why).or_default().push(name.clone()))
                .is_none()
        };
        leaves.retain(|path| is_obliged(path, claimant.acts_on(path)));
        accesses.retain(|access| is_obliged(access, true));
        let not_shown = [
            listed(
                "an answer that depends on the input in",
                evidence.constant_ops(&claimant),
            ),
            listed("the leaves", leaves),
            listed("the access types", accesses),
        ];
        for what in not_shown
            .into_iter()
            .flatten()
            .chain(evidence.idle_features(&claimant))
        {
            gaps.not_shown
                .push(format!("a must case of {spec} that shows {what}"));
        }
        for (why, names) in untested {
            gaps.untested
                .push(format!("{spec}: {}. {why}", names.join(", ")));
        }
    }
    gaps
}

impl Evidence<'_> {
    fn fails(&self, case: &PlannedCase<'_>, reply: &Reply) -> bool {
        judge(&case.request, self.product, &case.expectation, reply).outcome != Outcome::Pass
    }

    fn wants_an_answer(&self, case: &PlannedCase<'_>) -> bool {
        self.fails(case, &Reply::Reject(Rejection::default()))
    }

    /// The needed operations in which one reply would pass every case.
    fn constant_ops(&self, claimant: &Claimant<'_>) -> BTreeSet<String> {
        let needed = claimant
            .needed_ops()
            .filter(|op| op.specs.contains(&self.spec));
        let constant = needed.filter(|op| {
            let cases = Vec::from_iter(
                self.cases
                    .iter()
                    .filter(|case| case.about.op.name == op.name),
            );
            let Some(first) = cases.first() else {
                return true;
            };
            let ours = first
                .request
                .answer()
                .map_or(Vec::new(), |all| all.into_all());
            let own = ours
                .iter()
                .filter_map(|one| self.product.own_answers(&first.request, one));
            let answers = ours
                .iter()
                .cloned()
                .chain(own.flatten())
                .map(|one: Expected| Reply::Ok(one.to_json()));
            let mut replies = answers.chain([Reply::Reject(Rejection::default())]);
            replies.any(|reply| !cases.iter().any(|case| self.fails(case, &reply)))
        });
        constant.map(|op| op.name.into()).collect()
    }

    /// The needs of which the product has a feature, but none that a case of this spec tests.
    fn idle_features<'c>(
        &'c self,
        claimant: &'c Claimant<'_>,
    ) -> impl Iterator<Item = String> + 'c {
        let needs = claimant
            .met_needs()
            .filter(|need| need.kind == Claim::Feature && need.with_any_of.is_empty());
        let idle = needs.filter(|need| {
            let is_needed = |feature: &Feature| has(&need.any_of, feature.as_str());
            !(self.cases.iter())
                .any(|case| case.features.iter().any(is_needed) && self.wants_an_answer(case))
        });
        idle.map(|need| format!("the feature {}", need.any_of.join(" or ")))
    }

    /// The access types that it writes or decodes, and that no case has.
    fn access_types_not_shown(&self) -> BTreeSet<String> {
        let valid = self.cases.iter().filter(|case| self.wants_an_answer(case));
        let sent = valid.flat_map(|case| (case.about.op.accesses)(&case.request.input));
        let sent = BTreeSet::from_iter(sent.map(|access| access.to_ascii_lowercase()));
        let all = pani::access_types(self.spec).filter(|_| !sent.is_empty());
        let own = all.filter(|access| {
            let features = pani::Entry::new(access).features(self.spec);
            self.product.has_access_type(access) && features.is_disjoint(&self.product.without)
        });
        own.filter(|access| !sent.contains(&access.to_ascii_lowercase()))
            .map(Into::into)
            .collect()
    }

    /// The paths of the leaves that it keeps, and could ignore without failing a case.
    fn leaves_not_shown(&self) -> BTreeSet<String> {
        let Some(schema) = schema::of(self.spec) else {
            return BTreeSet::new();
        };
        let leaves = self.product.leaves_of_its_features(self.spec).into_iter();
        let mut left = BTreeSet::from_iter(
            leaves
                .map(|leaf| leaf.path)
                .filter(|path| self.product.keeps(path)),
        );
        // Without a leaf the product may have a choice. It fails if it takes the first, and if the last.
        let mut caught = BTreeMap::<_, [bool; 2]>::new();
        let vectors = self.cases.chunk_by(|a, b| a.about.asks_the_same(&b.about));
        for case in vectors.map(|encodings| encodings[0]) {
            if case.about.op.validates {
                let faulty = self.faulty_leaves(case);
                left.retain(|path| !faulty.contains(path));
                continue;
            }
            let tree = || {
                case.source
                    .tree()
                    .cloned()
                    .or_else(|| document::tree_in(&case.source))
            };
            let Some(tree) = (!left.is_empty()).then(tree).flatten() else {
                continue;
            };
            for path in &schema.leaves_in(&tree) & &left {
                let now = self.fails_with(case, schema.without_leaf(&tree, &path));
                let so_far = caught.entry(path.clone()).or_default();
                *so_far = [so_far[0] || now[0], so_far[1] || now[1]];
                if *so_far == [true; 2] {
                    left.remove(&path);
                }
            }
        }
        left
    }

    /// A validator that ignores a leaf accepts a document whose fault is in that leaf.
    fn faulty_leaves(&self, case: &PlannedCase<'_>) -> Vec<String> {
        let (Err(Refusal::Invalid(findings)), Some(schema)) =
            (case.request.answer(), schema::of(self.spec))
        else {
            return Vec::new();
        };
        let faults = findings
            .iter()
            .filter(|_| case.expectation.answers().is_empty());
        Vec::from_iter(faults.filter_map(|finding| schema.path_of(finding.path.as_deref()?)))
    }

    /// Whether a product that sees only `tree` fails the case with its first and its last choice.
    fn fails_with(&self, case: &PlannedCase<'_>, tree: Value) -> [bool; 2] {
        let mut input = Input::clone(&case.request.input);
        input.object = match case.about.op.document {
            DocumentUse::Writes => Object::Tree(tree),
            _ => Object::Part(tree),
        };
        let Ok(answers) = Request::new(case.about.op, input).answer() else {
            return [self.wants_an_answer(case); 2];
        };
        let last = answers.alternatives.last().unwrap_or(&answers.choice);
        [&answers.choice, last].map(|one| self.fails(case, &Reply::Ok(one.to_json())))
    }
}
