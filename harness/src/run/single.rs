//! One case at a time, for tests that try thousands of implementations. A run plans the whole
//! suite.

use std::cell::OnceCell;

use moconform_reference::BinSpelling;
use moconform_reports::{Level, Outcome};

use serde_json::{Value, json};

use super::record::record;
use crate::cases::{Candidate, Claims, Plan, PlannedCase, built_in_suite, candidates, render};
use crate::implementation::{Implementation, ask};
use crate::judge::judge;
use crate::names::texts;
use crate::protocol::Reply;
use crate::statement::{Needs, Product};

const BIN: BinSpelling = BinSpelling::B64;

/// A built-in case, whose request is written when it is first wanted.
pub struct SingleCase {
    about: Candidate<'static>,
    written: OnceCell<Option<(PlannedCase<'static>, Needs, Value)>>,
}

impl SingleCase {
    /// Every case that an implementation with the default `bin` can claim.
    pub fn all() -> Vec<Self> {
        let cases = candidates(built_in_suite()).into_iter();
        cases
            .filter(|about| about.spelling(BIN) == BIN)
            .map(|about| Self {
                about,
                written: OnceCell::new(),
            })
            .collect()
    }

    /// The case id.
    pub fn id(&self) -> &str {
        &self.about.id
    }

    /// The operation, the spec and, if it has a document, the encoding.
    pub fn claim(&self) -> (&'static str, &'static str, Option<&'static str>) {
        let encoding = self.about.encoding.map(|encoding| encoding.as_str());
        (self.about.op.name, self.about.spec.as_str(), encoding)
    }

    /// The level in its spec.
    pub fn level(&self) -> Level {
        self.about.level()
    }

    /// The readings that it names.
    pub fn readings(&self) -> &[String] {
        &self.about.vector.readings
    }

    /// The input for a product that lacks nothing. `None` if the encoding cannot hold the tree.
    pub fn input(&self) -> Option<&Value> {
        self.written().map(|(_, _, input)| input)
    }

    /// The features that it tests.
    pub fn features(&self) -> Vec<String> {
        let tested = self
            .written()
            .map(|(_, needs, _)| needs.tested(self.about.op));
        texts(tested.unwrap_or_default())
    }

    /// The outcome and its reason, as in a run. `None` if the case is not claimed.
    pub fn run(&self, mut implementation: impl Implementation) -> Option<(Outcome, String)> {
        let hello = implementation.hello();
        if Claims::new(&hello).lack(&self.about).is_some() {
            return None;
        }
        let (case, needs, _) = self.written()?;
        let (mut case, mut plan) = (case.clone(), Plan::default());
        plan.product = Product::of(&hello);
        plan.fit(built_in_suite(), needs, &mut case).ok()?;
        let reply = ask(&mut implementation, &case.request);
        let judged = judge(&case.request, &plan.product, &case.expectation, &reply);
        Some((judged.outcome, judged.remark.unwrap_or_default()))
    }

    /// The entry that a report has for `reply`, from a product that lacks nothing.
    pub fn entry(&self, reply: Reply) -> moconform_reports::Case {
        let (case, ..) = self.written().expect("the encoding holds the tree");
        record(case, &Product::default(), Ok(reply))
    }

    fn written(&self) -> Option<&(PlannedCase<'static>, Needs, Value)> {
        let written = self.written.get_or_init(|| {
            let case = render(std::slice::from_ref(&self.about), BIN).pop()?;
            let (needs, input) = (case.needs(), json!(*case.request.input));
            Some((case, needs, input))
        });
        written.as_ref()
    }
}
