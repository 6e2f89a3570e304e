//! Writes the requests of many candidates at once.

use std::cell::OnceCell;

use moconform_reference::{BinSpelling, Encoding, Features};
use serde_json::Value;

use super::{Candidate, Case, binary};

/// Writes the requests, on every core. A candidate whose encoding cannot hold its tree is left out.
pub(crate) fn render<'s>(candidates: &[Candidate<'s>], bin: BinSpelling) -> Vec<Case<'s>> {
    render_for(candidates, bin, &|_| true)
}

/// As [`render`]. A case that `is_sent` refuses is only counted, so it may be left without input.
pub(super) fn render_for<'s>(
    candidates: &[Candidate<'s>],
    bin: BinSpelling,
    is_sent: &(impl Fn(&Candidate<'_>) -> bool + Sync),
) -> Vec<Case<'s>> {
    let cores = std::thread::available_parallelism().map_or(1, usize::from);
    std::thread::scope(|scope| {
        let parts = candidates.chunks(candidates.len().div_ceil(cores).max(256));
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
) -> Vec<Case<'s>> {
    let mut cases: Vec<Case<'s>> = Vec::with_capacity(part.len());
    for encodings in part.chunk_by(|a, b| std::ptr::eq(a.citation, b.citation)) {
        let (document, first) = (OnceCell::new(), cases.len());
        for candidate in encodings {
            // WBXML comes after its XML, which need not be written twice.
            let text_form = candidate.encoding.map(Encoding::text_form);
            let mut earlier = cases[first..].iter();
            let input = match earlier.find(|case| case.about.encoding == text_form) {
                None => candidate.input(bin, &document),
                Some(xml)
                    if !is_sent(candidate)
                        && binary::always_packs(candidate.vector, &xml.input) =>
                {
                    Some(Value::Null)
                }
                Some(xml) => candidate.packed(xml.input.clone()),
            };
            cases.extend(input.map(|input| Case {
                input,
                about: candidate.clone(),
                features: Features::new(),
                is_required: false,
            }));
        }
    }
    cases
}
