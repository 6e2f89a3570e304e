//! One case at a time, for tests that try thousands of implementations. A run plans the whole
//! suite.

use std::borrow::Cow;
use std::cell::OnceCell;

use moconform_reference::{BinSpelling, Features};
use moconform_reports::{Level, Outcome};
use moconform_vectors::Suite;
use serde_json::Value;

use super::claims::Claims;
use super::{Candidate, Case, Plan, candidates};
use crate::implementation::{Implementation, ask};
use crate::judge::judge;
use crate::ops::texts;
use crate::protocol::Reply;
use crate::run::{load_suite, record};
use crate::statement::{Needs, Statement};

const BIN: BinSpelling = BinSpelling::B64;

/// A built-in case, whose request is written when it is first wanted.
pub struct SingleCase {
    suite: &'static Suite,
    about: Candidate<'static>,
    written: OnceCell<Option<(Value, Needs)>>,
}

impl SingleCase {
    /// Every case that an implementation with the default `bin` can claim.
    pub fn all() -> Vec<Self> {
        let Ok(Cow::Borrowed(suite)) = load_suite(None) else {
            panic!("the built-in vectors do not load");
        };
        let cases = candidates(suite).into_iter();
        cases
            .filter(|about| about.spelling(BIN) == BIN)
            .map(|about| Self {
                suite,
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
        self.written().map(|(input, _)| input)
    }

    /// The features that it tests.
    pub fn features(&self) -> Vec<String> {
        let tested = self.written().map(|(_, needs)| needs.tested(self.about.op));
        texts(tested.unwrap_or_default())
    }

    /// The outcome and its reason, as in a run. `None` if the case is not claimed.
    pub fn run(&self, mut implementation: impl Implementation) -> Option<(Outcome, String)> {
        let hello = implementation.hello();
        if Claims::new(&hello).lack(&self.about).is_some() {
            return None;
        }
        let (input, needs) = self.written()?;
        let mut case = self.case(input);
        let mut plan = Plan {
            statement: Statement::of(&hello),
            ..Plan::default()
        };
        plan.fit(self.suite, needs, &mut case).ok()?;
        let Candidate { op, vector, .. } = self.about;
        let reply = ask(&mut implementation, op.name, &case.input);
        let judged = judge(op, &plan.statement, &case.input, &vector.allowed, &reply);
        Some((judged.outcome, judged.remark.unwrap_or_default()))
    }

    /// The entry that a report has for `reply`, from a product that lacks nothing.
    pub fn entry(&self, reply: Reply) -> moconform_reports::Case {
        let case = self.case(self.input().unwrap_or(&Value::Null));
        record(&case, &Statement::default(), Ok(reply))
    }

    fn case(&self, input: &Value) -> Case<'static> {
        Case {
            about: self.about.clone(),
            input: input.clone(),
            features: Features::new(),
            is_required: false,
        }
    }

    fn written(&self) -> Option<&(Value, Needs)> {
        let written = self.written.get_or_init(|| {
            let input = self.about.input(BIN, &OnceCell::new())?;
            let needs = self.about.needs(&input);
            Some((input, needs))
        });
        written.as_ref()
    }
}
