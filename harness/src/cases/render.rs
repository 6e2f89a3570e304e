//! Writes the requests of many candidates at once.

use std::cell::OnceCell;
use std::sync::Arc;

use moconform_reference::{BinSpelling, Encoding, Features};
use serde_json::{Value, json};

use super::Candidate;
use super::encode::{self, Writing};
use crate::expectation::Expectation;
use crate::input::Input;
use crate::ops::Request;
use crate::protocol::RequestLine;
use crate::statement::Needs;

/// Fewer cases are not worth a thread.
const SMALLEST_PART: usize = 256;

/// A case with its request.
#[derive(Clone)]
pub(crate) struct PlannedCase<'s> {
    pub(crate) about: Candidate<'s>,
    /// The vector's own input.
    pub(crate) source: Arc<Input>,
    pub(crate) request: Request,
    pub(crate) expectation: Arc<Expectation>,
    /// The features that it tests. Only a plan fills them in.
    pub(crate) features: Features,
    /// Whether it decides the verdict because its readings are required.
    pub(crate) is_required: bool,
    /// What was done to its vector for this product, in sentences.
    pub(crate) notes: Vec<&'static str>,
    /// Whether its answers are no longer those of its vector.
    pub(crate) has_own_answers: bool,
}

impl PlannedCase<'_> {
    /// The line that a run of this case alone sends.
    pub(crate) fn request_line(&self) -> Value {
        json!(RequestLine::of(1, &self.request))
    }

    pub(crate) fn writing(&self) -> Writing {
        self.about
            .writing(self.request.input.bin.unwrap_or(BinSpelling::B64))
    }

    /// Its request for another `source`.
    pub(super) fn request_of(&self, source: &Input) -> Option<Request> {
        Some(Request::new(self.about.op, self.writing().input(source)?))
    }

    pub(crate) fn needs(&self) -> Needs {
        Needs::of(&self.request, encode::unwritten_tree(&self.source))
    }
}

/// Writes the requests, on every core. A candidate whose encoding cannot hold its tree is left out.
pub(crate) fn render<'s>(candidates: &[Candidate<'s>], bin: BinSpelling) -> Vec<PlannedCase<'s>> {
    render_for(candidates, bin, &|_| true)
}

/// As [`render`]. A case that `is_sent` refuses is only counted, so it may be left in XML.
pub(super) fn render_for<'s>(
    candidates: &[Candidate<'s>],
    bin: BinSpelling,
    is_sent: &(impl Fn(&Candidate<'_>) -> bool + Sync),
) -> Vec<PlannedCase<'s>> {
    if candidates.len() <= SMALLEST_PART {
        return render_part(bin, candidates, is_sent);
    }
    let cores = std::thread::available_parallelism().map_or(1, usize::from);
    std::thread::scope(|scope| {
        let parts = candidates.chunks(candidates.len().div_ceil(cores).max(SMALLEST_PART));
        let workers: Vec<_> = parts
            .map(|part| scope.spawn(move || render_part(bin, part, is_sent)))
            .collect();
        workers
            .into_iter()
            .flat_map(|worker| worker.join().expect("writing a tree does not panic"))
            .collect()
    })
}

fn render_part<'s>(
    bin: BinSpelling,
    part: &[Candidate<'s>],
    is_sent: impl Fn(&Candidate<'_>) -> bool,
) -> Vec<PlannedCase<'s>> {
    let mut cases: Vec<PlannedCase<'s>> = Vec::with_capacity(part.len());
    for encodings in part.chunk_by(Candidate::asks_the_same) {
        let Some((source, expectation)) = encodings[0].parse() else {
            continue;
        };
        let (source, expectation) = (Arc::new(source), Arc::new(expectation));
        let (document, first) = (OnceCell::new(), cases.len());
        for about @ &Candidate { op, encoding, .. } in encodings {
            // WBXML comes after its XML, which need not be written twice.
            let text_form = encoding.map(Encoding::text_form);
            let writing = about.writing(bin);
            let xml = (cases[first..].iter())
                .find(|case| case.about.encoding == text_form && writing.spelling.is_none());
            let input = match xml.map(|xml| &xml.request.input) {
                None => writing.input_of(&source, &document).map(Arc::new),
                Some(xml) if !is_sent(about) && encode::always_packs(&source) => {
                    Some(Arc::clone(xml))
                }
                Some(xml) => {
                    encode::from_text_form(&source, Input::clone(xml), encoding).map(Arc::new)
                }
            };
            cases.extend(input.map(|input| PlannedCase {
                about: about.clone(),
                source: Arc::clone(&source),
                request: Request { op, input },
                expectation: Arc::clone(&expectation),
                features: Features::new(),
                is_required: false,
                notes: Vec::new(),
                has_own_answers: false,
            }));
        }
    }
    cases
}
