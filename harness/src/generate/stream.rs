//! The cases of a seed, or of a coverage-guided fuzzer's input. An operation's cases depend on that
//! and on the adapter's claims, and on nothing else.

use std::ops::Range;
use std::sync::Arc;

use arbitrary::Unstructured;
use moconform_reference::{Document, Encoding, Finding, Spec};
use moconform_reports::Filter;

use super::case::{Form, FuzzCase};
use super::hostile::{self, HostileCase};
use super::probe::{Material, Probe};
use super::seed::Seed;
use crate::cases::{Claims, encode};
use crate::names::{admits, has};
use crate::ops::{self, DocumentUse, Property, Requests};
use crate::protocol::Hello;
use crate::statement::Product;

/// How often a case is drawn anew while it needs something that the product lacks.
const DRAWS_A_CASE: u32 = 24;
/// How often a probe is drawn anew while its property has nothing to say of the input.
const DRAWS_A_PROBE: u32 = 8;
/// Batches double up to this size, so that a frequent hang costs few waits.
const LARGEST_BATCH: u64 = 64;
/// There is one hostile case for this many ordinary ones.
const ORDINARY_A_HOSTILE: u64 = 4;
/// The same for the probes of each property.
const ORDINARY_A_PROBE: u64 = 16;

/// The next cases of an operation. `None` is a case that the statement or the encodings rule out.
pub(crate) enum Batch {
    Ordinary(&'static str, Vec<Option<FuzzCase>>),
    Hostile(&'static str, Vec<Option<HostileCase>>),
    Probes(&'static str, Vec<Probe>),
}

/// The kinds of case that are sent beside the ordinary ones.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Kinds {
    pub(crate) hostile: bool,
    pub(crate) probes: bool,
}

/// A claimed operation.
pub(crate) struct Claim {
    /// For an input without a tree.
    form: Form,
    specs: Vec<Spec>,
    properties: Vec<&'static Property>,
}

/// An operation, and the numbers of its next ordinary cases.
pub(crate) type Turn<'s> = (&'s Claim, Range<u64>);

pub(crate) struct Stream {
    claims: Vec<Claim>,
    hello: Hello,
    pub(crate) kinds: Kinds,
}

impl Stream {
    /// The cases that `hello` claims and `filter` admits. Adds a warning for each operation that
    /// gets none.
    pub(crate) fn new(
        hello: &Hello,
        filter: &Filter,
        kinds: Kinds,
        warnings: &mut Vec<String>,
    ) -> Self {
        let (bin, product) = (Claims::new(hello).bin, Arc::new(Product::of(hello)));
        let mut claims = Vec::new();
        for op in ops::all().filter(|op| admits(&filter.ops, op.name)) {
            let mut specs = op.specs.to_vec();
            specs.retain(|spec| admits(&filter.specs, spec.as_str()));
            let is_wanted =
                !specs.is_empty() && has(&hello.ops, op.name) || has(&filter.ops, op.name);
            // Most alerts come without a document.
            let needs_encoding = op.document != DocumentUse::None && !op.reports;
            specs.retain(|&spec| {
                has(&hello.specs, spec.as_str())
                    && !(needs_encoding && hello.encodings_of(spec).is_empty())
            });
            if has(&hello.ops, op.name) && !specs.is_empty() {
                let (encoding, product) = (Encoding::Json, Arc::clone(&product));
                let wanted = op.properties.iter().filter(|_| kinds.probes);
                claims.push(Claim {
                    form: Form {
                        op,
                        encoding,
                        bin,
                        product,
                    },
                    specs,
                    properties: wanted.filter(|one| can_test(one, hello)).collect(),
                });
            } else if is_wanted {
                let name = op.name;
                warnings.push(format!(
                    "{name} gets no case: the adapter's claims and the filter leave none"
                ));
            }
        }
        let hello = hello.clone();
        Self {
            claims,
            hello,
            kinds,
        }
    }

    pub(crate) fn operations(&self) -> usize {
        self.claims.len()
    }

    /// The first claimed encoding that can hold a document of `spec`.
    pub(crate) fn plainest_encoding(&self, spec: Spec) -> Option<Encoding> {
        self.hello.encodings_of(spec).first().copied()
    }

    /// A turn for each operation, over and over, unless there is no operation.
    pub(crate) fn turns(&self) -> impl Iterator<Item = Turn<'_>> {
        let rounds = std::iter::successors(Some(0..1), |last: &Range<u64>| {
            Some(last.end..last.end + last.end.min(LARGEST_BATCH))
        });
        rounds
            .take_while(|_| !self.claims.is_empty())
            .flat_map(|round| self.claims.iter().map(move |claim| (claim, round.clone())))
    }

    pub(crate) fn batches_of(&self, seed: u64, (claim, round): Turn<'_>) -> Vec<Batch> {
        let op = claim.form.op.name;
        let cases = round.clone().map(|index| {
            let source = Seed::named(&format!("{seed}/{op}/{index}"));
            self.case(claim, source, index.is_multiple_of(4))
        });
        let cases = Vec::from_iter(cases);
        let mut hostile = Vec::new();
        for (index, base) in round.clone().zip(&cases) {
            if self.kinds.hostile && (index + 1).is_multiple_of(ORDINARY_A_HOSTILE) {
                let source = Seed::named(&format!("{seed}/{op}/hostile/{index}"));
                hostile.push(base.as_ref().and_then(|base| mutated(base, source)));
            }
        }
        let mut probes = Vec::new();
        for index in round.start / ORDINARY_A_PROBE..round.end / ORDINARY_A_PROBE {
            probes.extend(claim.properties.iter().filter_map(|property| {
                let source = Seed::named(&format!("{seed}/{op}/{}/{index}", property.name));
                self.probe(claim, property, source)
            }));
        }
        vec![
            Batch::Ordinary(op, cases),
            Batch::Hostile(op, hostile),
            Batch::Probes(op, probes),
        ]
    }

    /// The one case that any `bytes` stand for: an operation, a kind, a seed for the input, a seed
    /// for its mutation, and then edits to the input's choices. So a short input is a whole case too,
    /// and a small mutation is a small change.
    pub(crate) fn batch_from(&self, bytes: &[u8]) -> Option<Batch> {
        let mut u = Unstructured::new(bytes);
        let (op, kind, seed, mutation_seed): (u8, u8, u32, u32) = u.arbitrary().ok()?;
        let claim = self
            .claims
            .get(usize::from(op).checked_rem(self.claims.len())?)?;
        let (op, source) = (claim.form.op.name, Seed::edited(seed.into(), u.take_rest()));
        let property = usize::from(kind / 4).checked_rem(claim.properties.len());
        Some(match (kind % 4, property) {
            (2, _) if self.kinds.hostile => {
                let mutation = Seed::edited(mutation_seed.into(), &[]);
                let base = self.case(claim, source, true);
                Batch::Hostile(op, vec![base.and_then(|base| mutated(&base, mutation))])
            }
            (3, Some(at)) => {
                let probe = self.probe(claim, claim.properties[at], source);
                Batch::Probes(op, Vec::from_iter(probe))
            }
            _ => Batch::Ordinary(op, vec![self.case(claim, source, true)]),
        })
    }

    fn case(&self, claim: &Claim, source: Seed<'_>, takes_any: bool) -> Option<FuzzCase> {
        let draws = if claim.form.product.lacks_nothing() {
            1
        } else {
            DRAWS_A_CASE
        };
        let mut admitted =
            (0..draws).filter_map(|draw| self.case_from(&source.choices(draw), claim)?.fitted());
        // Narrowing leaves empty nodes, which hang on readings, so most such cases are drawn anew.
        let first = admitted.next()?;
        if first.readings.is_empty() || takes_any {
            return Some(first);
        }
        admitted
            .find(|case| case.readings.is_empty())
            .or(Some(first))
    }

    fn case_from(&self, bytes: &[u8], claim: &Claim) -> Option<FuzzCase> {
        let ((head, rest), op) = (bytes.split_at(2), claim.form.op);
        let spec = claim.spec(head[0]);
        let mut input = (op.generator)(&mut Unstructured::new(rest), spec);
        claim.form.product.narrow(&mut input);
        // A required node may have gone with a feature, and a writer only gets valid trees.
        if op.document == DocumentUse::Writes && !claim.form.product.lacks_nothing() {
            let document = Document::from_json(input.tree()?, spec).ok()?;
            (!document.findings().iter().any(Finding::breaks_conformance)).then_some(())?;
        }
        let input = Arc::new(input);
        let encodings = match input.tree() {
            Some(_) => self.encodings_from(spec, head[1]),
            None => vec![Encoding::Json],
        };
        // The next encoding steps in for one that cannot hold the tree.
        encodings.into_iter().find_map(|encoding| {
            // Few trees are what annex B settles, so most CP documents are written as such.
            let is_annex = encoding.text_form() == Encoding::Cp && head[0] >= 64;
            let generator = op.cp_generator.filter(|_| is_annex);
            let of_annex = generator.map(|generate| generate(&mut Unstructured::new(rest), spec));
            let of_annex = of_annex.and_then(|input| encode::pack(input, encoding));
            let input = of_annex.map_or_else(|| Arc::clone(&input), Arc::new);
            claim.form.with_encoding(encoding).unfitted_case(input)
        })
    }

    /// The claimed encodings of `spec`, starting at the one that `choice` stands for.
    fn encodings_from(&self, spec: Spec, choice: u8) -> Vec<Encoding> {
        let mut encodings = self.hello.encodings_of(spec);
        let start = usize::from(choice).checked_rem(encodings.len());
        encodings.rotate_left(start.unwrap_or_default());
        encodings
    }

    fn probe(&self, claim: &Claim, property: &'static Property, source: Seed<'_>) -> Option<Probe> {
        (0..DRAWS_A_PROBE).find_map(|draw| {
            self.material(&source.choices(draw), claim, property)?
                .into_probe()
        })
    }

    fn material(
        &self,
        bytes: &[u8],
        claim: &Claim,
        property: &'static Property,
    ) -> Option<Material> {
        let (head, rest) = bytes.split_at(3);
        let (u, op, spec) = (
            &mut Unstructured::new(rest),
            claim.form.op,
            claim.spec(head[0]),
        );
        let mut input = (op.generator)(u, spec);
        (property.aim)(u, &mut input);
        let mut other_input = (property.is_about_history()).then(|| (op.generator)(u, spec));
        for one in [&mut input].into_iter().chain(&mut other_input) {
            claim.form.product.narrow(one);
        }
        let encodings = self.encodings_from(spec, head[1]);
        let (&encoding, others) = match encodings.split_first() {
            None if op.reports => return None,
            first_and_others => first_and_others.unwrap_or((&Encoding::Json, &[])),
        };
        let other = usize::from(head[2]).checked_rem(others.len());
        Some(Material {
            property,
            form: claim.form.with_encoding(encoding),
            input,
            other_input,
            other_encoding: other.map(|at| others[at]),
        })
    }
}

impl Claim {
    fn spec(&self, choice: u8) -> Spec {
        self.specs[usize::from(choice) % self.specs.len()]
    }
}

fn mutated(base: &FuzzCase, source: Seed<'_>) -> Option<HostileCase> {
    hostile::mutated(&mut Unstructured::new(&source.choices(0)), base)
}

/// Whether the product claims all that the requests of `property` need.
fn can_test(property: &Property, hello: &Hello) -> bool {
    let claimed = |one: &&Encoding| has(&hello.encodings, one.as_str());
    match property.requests {
        Requests::InTwoEncodings => Encoding::ALL.iter().filter(claimed).count() > 1,
        Requests::ReadBack(reader, _) => has(&hello.ops, reader),
        _ => true,
    }
}
