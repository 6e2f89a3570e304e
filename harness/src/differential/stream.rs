//! The cases of a seed. An operation's cases depend on the seed and the adapter's claims, and on
//! nothing else.

use std::ops::Range;

use moconform_reference::{BinSpelling, Encoding, Spec};
use moconform_reports::Filter;
use serde_json::Value;

use crate::generate::hostile::{self, HostileCase};
use crate::generate::{self, GeneratedCase, Unstructured};
use crate::ops::{self, DocumentUse};
use crate::protocol::Hello;
use crate::statement::Statement;

/// More than any generator draws for a case of ordinary size.
const BYTES_A_CASE: usize = 2048;
/// How often a case is drawn anew while it needs something that the product lacks.
const DRAWS_A_CASE: u32 = 24;
/// Batches double up to this size, so that a frequent hang costs few waits.
const LARGEST_BATCH: u64 = 64;
/// There is one hostile case for this many ordinary ones.
const ORDINARY_A_HOSTILE: u64 = 4;

/// The next cases of an operation. `None` is a case that the statement or the encodings rule out.
pub(super) enum Batch {
    Ordinary(&'static str, Vec<Option<GeneratedCase>>),
    Hostile(&'static str, Vec<Option<HostileCase>>),
}

pub(crate) struct Stream {
    seed: u64,
    targets: Vec<(&'static str, Vec<Spec>)>,
    encodings: Vec<Encoding>,
    bin: BinSpelling,
    statement: Statement,
    pub(super) is_hostile: bool,
}

/// FNV-1a, which is the same in every build.
pub(super) fn fingerprint(text: &str) -> u64 {
    text.bytes().fold(0xCBF2_9CE4_8422_2325, |hash, byte| {
        (hash ^ u64::from(byte)).wrapping_mul(0x100_0000_01B3)
    })
}

/// SplitMix64. A library's generator may change its output between versions.
fn random_bytes(mut state: u64) -> [u8; BYTES_A_CASE] {
    let mut bytes = [0; BYTES_A_CASE];
    for word in bytes.chunks_exact_mut(8) {
        state = state.wrapping_add(0x9E37_79B9_7F4A_7C15);
        let mixed = (state ^ state >> 30).wrapping_mul(0xBF58_476D_1CE4_E5B9);
        let mixed = (mixed ^ mixed >> 27).wrapping_mul(0x94D0_49BB_1331_11EB);
        word.copy_from_slice(&(mixed ^ mixed >> 31).to_le_bytes());
    }
    bytes
}

impl Stream {
    /// The cases that `hello` claims and `filter` admits. Adds a warning for each operation that
    /// gets none.
    pub(crate) fn new(
        seed: u64,
        hello: &Hello,
        filter: &Filter,
        is_hostile: bool,
        warnings: &mut Vec<String>,
    ) -> Self {
        let encodings = Encoding::ALL
            .iter()
            .copied()
            .filter(|known| has(&hello.encodings, known.as_str()));
        let bin = hello.spelling().unwrap_or(BinSpelling::B64);
        let mut stream = Self {
            seed,
            targets: Vec::new(),
            encodings: encodings.collect(),
            bin,
            statement: Statement::of(hello),
            is_hostile,
        };
        for op in ops::all().filter(|op| admits(&filter.ops, op.name)) {
            let mut specs = op.specs.to_vec();
            specs.retain(|spec| admits(&filter.specs, spec.as_str()));
            let is_wanted =
                !specs.is_empty() && has(&hello.ops, op.name) || has(&filter.ops, op.name);
            // Most alerts come without a document.
            let needs_encoding = op.document != DocumentUse::None && !op.reports;
            specs.retain(|&spec| {
                has(&hello.specs, spec.as_str())
                    && !(needs_encoding && stream.encodings_of(spec).is_empty())
            });
            if has(&hello.ops, op.name) && !specs.is_empty() {
                stream.targets.push((op.name, specs));
            } else if is_wanted {
                let name = op.name;
                warnings.push(format!(
                    "{name} gets no case: the adapter's claims and the filter leave none"
                ));
            }
        }
        stream
    }

    pub(super) fn operations(&self) -> usize {
        self.targets.len()
    }

    /// The claimed encodings that can hold a document of `spec`.
    pub(super) fn encodings_of(&self, spec: Spec) -> Vec<Encoding> {
        let claimed = self.encodings.iter().copied();
        claimed.filter(|encoding| encoding.holds(spec)).collect()
    }

    /// A batch of each operation in turn, without end unless there is no operation.
    pub(super) fn batches(&self) -> impl Iterator<Item = Batch> {
        let rounds = std::iter::successors(Some(0..1), |last: &Range<u64>| {
            Some(last.end..last.end + last.end.min(LARGEST_BATCH))
        });
        rounds
            .take_while(|_| !self.targets.is_empty())
            .flat_map(move |round| {
                self.targets
                    .iter()
                    .flat_map(move |(op, specs)| self.batches_of(op, specs, round.clone()))
            })
    }

    fn batches_of(&self, op: &'static str, specs: &[Spec], round: Range<u64>) -> Vec<Batch> {
        let hostile = round.start / ORDINARY_A_HOSTILE..round.end / ORDINARY_A_HOSTILE;
        let cases = round.map(|index| self.case(op, specs, index));
        let mut batches = vec![Batch::Ordinary(op, cases.collect())];
        if self.is_hostile {
            let cases = hostile.map(|index| self.hostile_case(op, specs, index));
            batches.push(Batch::Hostile(op, cases.collect()));
        }
        batches
    }

    fn hostile_case(&self, op: &str, specs: &[Spec], index: u64) -> Option<HostileCase> {
        let base = self.case(op, specs, index)?;
        let bytes = random_bytes(fingerprint(&format!("{}/{op}/hostile/{index}", self.seed)));
        hostile::harmed(&mut Unstructured::new(&bytes), &base)
    }

    fn case(&self, op: &str, specs: &[Spec], index: u64) -> Option<GeneratedCase> {
        let name = format!("{}/{op}/{index}", self.seed);
        let draws = if self.statement.lacks_nothing() {
            1
        } else {
            DRAWS_A_CASE
        };
        let mut admitted = (0..draws).filter_map(|draw| {
            let bytes = random_bytes(fingerprint(&name).wrapping_add(u64::from(draw) << 32));
            self.case_from(&bytes, op, specs)?.under(&self.statement)
        });
        // Narrowing leaves empty nodes, which hang on readings, so most such cases are drawn anew.
        let first = admitted.next()?;
        if first.readings().is_empty() || index.is_multiple_of(4) {
            return Some(first);
        }
        admitted
            .find(|case| case.readings().is_empty())
            .or(Some(first))
    }

    fn case_from(&self, bytes: &[u8], op: &str, specs: &[Spec]) -> Option<GeneratedCase> {
        let (head, rest) = bytes.split_at(2);
        let spec = specs[usize::from(head[0]) % specs.len()];
        let mut input = generate::input(&mut Unstructured::new(rest), op, spec)?;
        self.statement.narrow(spec, &mut input);
        let mut encodings = self.encodings_of(spec);
        if input.get("tree").is_none() {
            encodings = vec![Encoding::Json];
        }
        // The next encoding steps in for one that cannot hold the tree.
        let mut turns = encodings
            .iter()
            .cycle()
            .skip(head[1].into())
            .take(encodings.len());
        turns.find_map(|&encoding| {
            // Few trees are what annex B settles, so most CP documents are written as such.
            let is_annex = encoding.text_form() == Encoding::Cp && head[0] >= 64;
            let of_annex =
                is_annex.then(|| generate::provisioning_input(&mut Unstructured::new(rest), op));
            let input = of_annex
                .flatten()
                .and_then(|input| crate::cases::binary::pack(input, encoding))
                .unwrap_or_else(|| Value::clone(&input));
            GeneratedCase::new(op, spec, input, encoding, self.bin)
        })
    }
}

fn admits(names: &[String], name: &str) -> bool {
    names.is_empty() || has(names, name)
}

fn has(names: &[String], name: &str) -> bool {
    names.iter().any(|given| given == name)
}

#[cfg(test)]
mod tests {
    #[test]
    fn the_bytes_are_those_of_the_published_algorithms() {
        assert_eq!(super::fingerprint("a"), 0xAF63_DC4C_8601_EC8C);
        assert_eq!(
            super::random_bytes(0)[..8],
            0xE220_A839_7B1D_CDAF_u64.to_le_bytes()
        );
    }
}
