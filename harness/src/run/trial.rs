//! One plan for many products, for tests that try hundreds under each statement.

use std::sync::LazyLock;

use moconform_reports::{Filter, Level, Outcome, ProfileClaim};

use serde_json::{Value, json};

use crate::cases::{Candidate, Claims, Plan, Scope, Selector, built_in_suite, candidates};
use crate::judge::judge;
use crate::protocol::{Hello, Reply};
use crate::statement::find_profile;

/// The `must` cases that a run has for a statement and the first of its `profiles`.
pub struct Trial(Plan<'static>);

impl Trial {
    /// Panics unless `hello` names a profile.
    pub fn new(hello: &Hello) -> Self {
        static ALL: LazyLock<Vec<Candidate<'static>>> =
            LazyLock::new(|| candidates(built_in_suite()));
        let claims = Claims::new(hello);
        let own =
            (ALL.iter()).filter(|one| one.level() == Level::Must && claims.lack(one).is_none());
        let scope = Scope {
            selector: &Selector::new(Filter::default()).expect("it names nothing"),
            profile: Some(find_profile(&hello.profiles[0]).expect("the profile is known")),
            required_readings: &[],
            shard: None,
            suite_is_whole: true,
        };
        Self(Plan::of(
            built_in_suite(),
            own.cloned().collect(),
            hello,
            &scope,
        ))
    }

    /// A product meets the profile if this lacks nothing and every case passes.
    pub fn claim(&self) -> &ProfileClaim {
        &self.0.profiles[0].1
    }

    /// The id, the operation and the input of each case.
    pub fn cases(&self) -> impl Iterator<Item = (&str, &str, Value)> {
        (self.0.cases.iter()).map(|it| (&*it.about.id, it.about.op.name, json!(*it.request.input)))
    }

    /// Whether `reply` passes the case at this `position`.
    pub fn passes(&self, position: usize, reply: &Reply) -> bool {
        let case = &self.0.cases[position];
        judge(&case.request, &self.0.product, &case.expectation, reply).outcome == Outcome::Pass
    }
}
