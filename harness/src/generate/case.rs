//! A generated input as it is sent, with the answers that the reference allows.

use std::collections::BTreeSet;
use std::sync::Arc;

use moconform_reference::{BinSpelling, Code, Encoding, Finding, Reading, Readings};
use moconform_vectors::Rejection;

use crate::cases::encode::{self, Writing};
use crate::expectation::Expectation;
use crate::input::Input;
use crate::judge::{Judgement, judge};
use crate::ops::{Op, Refusal, Request};
use crate::protocol::Reply;
use crate::statement::{Needs, Product};

/// All that makes a case of an input.
#[derive(Clone)]
pub(crate) struct Form {
    pub(crate) op: &'static Op,
    /// In which any tree is sent.
    pub(crate) encoding: Encoding,
    pub(crate) bin: BinSpelling,
    pub(crate) product: Arc<Product>,
}

/// A clone shares its input and its answers.
#[derive(Clone)]
pub(crate) struct FuzzCase {
    pub(crate) form: Form,
    /// The input before its tree is written.
    pub(crate) source: Arc<Input>,
    pub(crate) request: Request,
    pub(crate) expectation: Arc<Expectation>,
    /// With any, another answer is no proof of a fault.
    pub(crate) readings: Readings,
    /// The reference's first reason to reject the input.
    pub(crate) fault: Option<Finding>,
    pub(crate) has_winner: Option<bool>,
}

impl Form {
    pub(crate) fn with_encoding(&self, encoding: Encoding) -> Self {
        Self {
            encoding,
            ..self.clone()
        }
    }

    /// The case as the product gets it, unless the encoding or the statement rules it out.
    pub(crate) fn case(&self, source: impl Into<Arc<Input>>) -> Option<FuzzCase> {
        self.unfitted_case(source.into())?.fitted()
    }

    /// Writes the request and asks the reference. `None` when the encoding cannot hold the tree, or
    /// when the operation takes no such input.
    pub(super) fn unfitted_case(&self, source: Arc<Input>) -> Option<FuzzCase> {
        let encoding = source.tree().map(|_| self.encoding);
        self.written_case(&Writing::new(self.op, encoding, self.bin), source)
    }

    /// As [`Self::unfitted_case`], in any spelling.
    pub(crate) fn written_case(&self, writing: &Writing, source: Arc<Input>) -> Option<FuzzCase> {
        let mut case = self.oracle_case(Arc::clone(&source), writing.input(&source)?)?;
        // The reference takes separators in a MAC address only on a reading, so it was asked without.
        if self.product.mac.is_some()
            && !self.op.writes()
            && writing.encoding != Some(Encoding::Json)
        {
            let mut respelled = Input::clone(&source);
            self.product.respell(&mut respelled);
            case.request = Request::new(self.op, writing.input(&respelled)?);
        }
        Some(case)
    }

    /// What the reference allows for `input`, which is `source` as it is written.
    pub(crate) fn oracle_case(&self, source: Arc<Input>, input: Input) -> Option<FuzzCase> {
        let op = self.op;
        let (mut readings, mut rejections, mut fault) = (Readings::NONE, Vec::new(), None);
        let answers = match (op.answer)(&input) {
            Err(Refusal::BadRequest(_)) => return None,
            Err(Refusal::Invalid(findings)) => {
                readings |= readings_behind_rejection(op, &findings);
                rejections.push(rejection(&findings));
                fault = findings.into_iter().next();
                (op.instead_of_refusing)(&input)
            }
            Ok(answers) => Some(answers),
        };
        Some(FuzzCase {
            form: self.clone(),
            source,
            request: Request::new(op, input),
            readings: answers.iter().fold(readings, |all, one| all | one.readings),
            fault,
            has_winner: answers.as_ref().and_then(|answers| answers.has_winner),
            expectation: Arc::new(Expectation::OneOf {
                answers: answers.map_or(Vec::new(), |answers| answers.into_all()),
                rejections,
            }),
        })
    }

    /// A case to whose `input`, which is sent as it is, any answer will do.
    pub(super) fn with_any_answer(&self, input: Input) -> Option<FuzzCase> {
        let request = Request::new(self.op, input);
        let case = FuzzCase {
            form: self.clone(),
            source: Arc::clone(&request.input),
            request,
            expectation: Arc::new(Expectation::AnyAnswer),
            readings: Readings::NONE,
            fault: None,
            has_winner: None,
        };
        case.fitted()
    }
}

impl FuzzCase {
    /// The case without what the product lacks, if it applies to that product.
    pub(crate) fn fitted(mut self) -> Option<Self> {
        let product = &self.form.product;
        if !product.lacks_nothing() {
            let needs = Needs::of(&self.request, self.source.tree());
            (product.admit(&needs, &self.expectation, &mut self.request)).ok()?;
        }
        Some(self)
    }

    pub(crate) fn judge(&self, reply: &Reply) -> Judgement {
        judge(&self.request, &self.form.product, &self.expectation, reply)
    }

    /// The encoding in which the harness wrote its tree, if it had one to write.
    pub(crate) fn tree_encoding(&self) -> Option<Encoding> {
        encode::unwritten_tree(&self.source).map(|_| self.form.encoding)
    }

    pub(crate) fn reading_ids(&self) -> Vec<String> {
        Vec::from_iter(self.readings.iter().map(|reading| reading.id().into()))
    }

    /// The code, if any, with which the reference refuses the request. `None` if the request does
    /// not have the operation's shape.
    pub(crate) fn refusal(&self) -> Option<Option<Code>> {
        match self.request.answer() {
            Ok(_) => Some(None),
            Err(Refusal::Invalid(findings)) => Some(findings.first().map(|first| first.code)),
            Err(Refusal::BadRequest(_)) => None,
        }
    }
}

fn readings_behind_rejection(op: &Op, findings: &[Finding]) -> Readings {
    let readings = findings.iter().map(|finding| finding.reading);
    if op.validates {
        // One fault that a clause names is enough.
        readings.collect::<Option<Readings>>().unwrap_or_default()
    } else if op.writes_values {
        // A writer may overlook one fault and work round another.
        readings.collect()
    } else {
        Reading::BAD_INPUT.into()
    }
}

fn rejection(findings: &[Finding]) -> Rejection {
    let codes = BTreeSet::from_iter(findings.iter().map(|finding| finding.code.to_string()));
    let paths = BTreeSet::from_iter(findings.iter().filter_map(|finding| finding.path.clone()));
    Rejection {
        codes: codes.into_iter().collect(),
        paths: paths.into_iter().collect(),
    }
}
