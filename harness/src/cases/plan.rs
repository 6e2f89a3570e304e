//! Which cases a run takes, given the implementation's statement, the options and the shard.

use std::collections::{BTreeMap, HashSet};

use moconform_reference::{Feature, Features};
use moconform_reports::{Level, NotClaimed, ProfileClaim, Shard};
use moconform_vectors::{Profile, Suite};

use super::claims::Claims;
use super::obligations::gaps;
use super::prune::prune;
use super::render::render_for;
use super::{Candidate, PlannedCase, Selector, adapt, candidates};
use crate::names::has;
use crate::protocol::Hello;
use crate::statement::{Lack, Needs, Product, claim_of, profiles_of};

/// With `--require`, this stands for every reading.
pub(crate) const EVERY_READING: &str = "all";

/// What the user asks of a run.
pub(crate) struct Scope<'s> {
    pub(crate) selector: &'s Selector,
    pub(crate) profile: Option<&'static Profile>,
    pub(crate) required_readings: &'s [String],
    pub(crate) shard: Option<Shard>,
    /// Whether the vectors are the built-in ones, which have cases for every claim.
    pub(crate) suite_is_whole: bool,
}

impl Scope<'_> {
    fn admits(&self, case: &Candidate<'_>) -> bool {
        self.selector.admits(case) && self.profile.is_none_or(|profile| is_of(profile, case))
    }

    /// A case that hangs on two readings proves nothing about one alone.
    fn requires(&self, case: &Candidate<'_>) -> bool {
        let (required, readings) = (self.required_readings, &case.vector.readings);
        let is_every = has(required, EVERY_READING);
        case.level() == Level::Reading
            && (is_every
                || (!readings.is_empty()
                    && readings.iter().all(|reading| required.contains(reading))))
    }
}

fn is_of(profile: &Profile, case: &Candidate<'_>) -> bool {
    has(&profile.specs, case.spec.as_str()) && has(&profile.ops, case.op.name)
}

#[derive(Default)]
pub(crate) struct Plan<'s> {
    pub(crate) product: Product,
    pub(crate) cases: Vec<PlannedCase<'s>>,
    /// Cases of a claimed operation that cannot be sent: no claimed encoding holds their documents.
    pub(crate) unsendable: Vec<PlannedCase<'s>>,
    pub(crate) not_claimed: Vec<NotClaimed>,
    /// The id of every claimed case, whatever the options and the shard.
    pub(crate) claimed_ids: Vec<String>,
    /// The features that the cases test, in all shards.
    pub(crate) features: Features,
    /// The profiles that a report shows, each with what the product claims of it.
    pub(crate) profiles: Vec<(&'static Profile, ProfileClaim)>,
    pub(crate) warnings: Vec<String>,
}

impl<'s> Plan<'s> {
    pub(crate) fn new(suite: &'s Suite, hello: &Hello, scope: &Scope<'_>) -> Self {
        Self::of(suite, candidates(suite), hello, scope)
    }

    /// As [`Self::new`], from `all` these candidates.
    pub(crate) fn of(
        suite: &'s Suite,
        mut all: Vec<Candidate<'s>>,
        hello: &Hello,
        scope: &Scope<'_>,
    ) -> Self {
        let claims = Claims::new(hello);
        let mut plan = Self {
            product: Product::of(hello),
            ..Self::default()
        };

        let claimed: Vec<_> = all
            .iter()
            .filter(|case| claims.lack(case).is_none())
            .collect();
        plan.warnings = claims.unknown_names();
        if scope.suite_is_whole {
            plan.warnings.extend(claims.idle_claims(&claimed));
        }
        plan.warnings.extend(scope.selector.idle_globs(&all));
        plan.claimed_ids = claimed.iter().map(|case| case.id.clone()).collect();

        all.retain(|case| scope.admits(case));
        let cases = render_for(&all, claims.bin, &|case| claims.lack(case).is_none());
        plan.sort_out(suite, cases, &claims);
        for case in &mut plan.cases {
            case.is_required = scope.requires(&case.about);
        }
        plan.warn_if_idle(scope);
        plan.add_profiles(hello, scope);
        if let Some(Shard { index, count }) = scope.shard {
            for cases in [&mut plan.cases, &mut plan.unsendable] {
                let mut turns = (1..=count).cycle();
                cases.retain(|_| turns.next() == Some(index));
            }
        }
        plan
    }

    /// Files each case as one to run, as one that cannot be sent, or as not claimed.
    fn sort_out(&mut self, suite: &Suite, cases: Vec<PlannedCase<'s>>, claims: &Claims<'_>) {
        let (mut lacks, mut left_out) = (BTreeMap::new(), HashSet::new());
        let mut shared = SharedNeeds::default();
        for mut case in cases {
            let lack = match claims.lack(&case.about) {
                Some(("encoding", _))
                    if claims.lacks_any_encoding(case.about.op, case.about.spec) =>
                {
                    self.unsendable.push(case);
                    continue;
                }
                Some(lack) => lack,
                None => match self.fit(suite, shared.of(&case), &mut case) {
                    Ok(()) => {
                        self.cases.push(case);
                        continue;
                    }
                    Err(Lack::Feature(feature)) => ("feature", feature.as_str()),
                    Err(Lack::Nodes) => ("nodes", "other leaves"),
                    Err(Lack::AccessType) => ("access_types", "other access types"),
                },
            };
            *lacks.entry(lack).or_insert(0) += 1;
            left_out.insert(case.about.id);
        }
        self.claimed_ids.retain(|id| !left_out.contains(id));
        for ((kind, name), cases) in lacks {
            self.not_claimed.push(NotClaimed {
                kind: kind.into(),
                name: name.into(),
                cases,
            });
        }
    }

    /// Fits a case to the statement, or says what the product lacks for it.
    pub(crate) fn fit(
        &mut self,
        suite: &Suite,
        needs: &Needs,
        case: &mut PlannedCase<'_>,
    ) -> Result<(), Lack> {
        let is_pruned = prune(case, suite, needs, &self.product).is_some();
        let own_needs =
            (adapt::adapt(case, needs, &self.product) || is_pruned).then(|| case.needs());
        let (op, needs) = (case.about.op, own_needs.as_ref().unwrap_or(needs));
        (self.product).admit(needs, &case.expectation, &mut case.request)?;
        if (self.product).drops_subject(case.about.spec, suite, case.about.citation) {
            return Err(Lack::Nodes);
        }
        adapt::use_own_mac_spelling(case, needs, &self.product);
        case.features = needs.tested(op);
        case.features.extend(op.may_hide);
        case.features
            .extend(op.last_rules.map(|_| Feature::NullAccess));
        case.features
            .retain(|feature| !self.product.without.contains(feature));
        self.features.extend(&case.features);
        Ok(())
    }

    /// With a profile in the scope, a report speaks of that one alone, even if nothing of it is claimed.
    fn add_profiles(&mut self, hello: &Hello, scope: &Scope<'_>) {
        // Any other run meets no profile anyway.
        let is_whole = scope.suite_is_whole && scope.selector.filter.keeps_every_must_case();
        for profile in (scope.profile).map_or_else(|| profiles_of(hello), |one| vec![one]) {
            let mut claim = claim_of(profile, hello);
            if is_whole && claim.unclaimed.is_empty() {
                let gaps = gaps(profile, hello, &self.cases);
                (claim.not_shown, claim.untested) = (gaps.not_shown, gaps.untested);
            }
            self.profiles.push((profile, claim));
        }
    }

    fn warn_if_idle(&mut self, scope: &Scope<'_>) {
        if let Some(PlannedCase { about, .. }) = self.unsendable.first() {
            let (op, spec) = (about.op.name, about.spec);
            self.warnings.push(format!(
                "the adapter claims {op}, but no encoding that holds a document of {spec}"
            ));
        } else if self.cases.is_empty() && !scope.selector.filter.is_empty() {
            self.warnings
                .push("the filter matches no case that the adapter claims".into());
        }
    }
}

/// The encodings of one vector follow each other, and need the same.
#[derive(Default)]
struct SharedNeeds<'s> {
    last: Option<Candidate<'s>>,
    needs: Needs,
}

impl<'s> SharedNeeds<'s> {
    fn of(&mut self, case: &PlannedCase<'s>) -> &Needs {
        if !(self.last.as_ref()).is_some_and(|last| last.asks_the_same(&case.about)) {
            (self.last, self.needs) = (Some(case.about.clone()), case.needs());
        }
        &self.needs
    }
}
