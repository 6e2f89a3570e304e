//! Seed corpora and dictionaries for byte-level fuzz targets, ours and others', made from the
//! vectors and the node tables.

mod dictionary;
mod seeds;

use std::collections::BTreeSet;

use moconform_vectors::Suite;

use crate::fingerprint::fingerprint;

/// What a fuzz target for one format starts from.
pub struct Corpus {
    /// An encoding, or the name of another kind of input.
    pub format: &'static str,
    /// Each is a whole input, valid or not.
    pub seeds: BTreeSet<Vec<u8>>,
    /// In the format of libFuzzer, which AFL++ and Honggfuzz read too.
    pub dictionary: String,
}

/// The corpus of every format.
pub fn corpora(suite: &Suite) -> Vec<Corpus> {
    let each = seeds::of(suite).into_iter().map(|(format, seeds)| Corpus {
        format,
        dictionary: dictionary::of(format, &seeds),
        seeds,
    });
    each.collect()
}

impl Corpus {
    /// Each file's path and content: `NAME.dict`, and the seeds in `NAME/`. A seed is named after
    /// its content, so a later version replaces none.
    pub fn files(self, name: &str) -> Vec<(String, Vec<u8>)> {
        let seeds = self.seeds.into_iter();
        let seeds = seeds.map(|seed| (format!("{name}/{:016x}", fingerprint(&seed)), seed));
        let dictionary = (format!("{name}.dict"), self.dictionary.into_bytes());
        seeds.chain([dictionary]).collect()
    }
}
