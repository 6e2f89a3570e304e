//! Lists the cases of the vectors, without writing their requests.

use moconform_reference::{BinSpelling, Encoding, Spec};
use moconform_reports::Level;
use moconform_vectors::{Citation, Spelled, Suite, Vector, spellings};

use super::encode::Writing;
use super::spelling::Spelling;
use crate::expectation::Expectation;
use crate::input::{Input, TREE};
use crate::names::has;
use crate::ops::{self, DocumentUse, Op};

/// How the ids of the requirements of XML 1.0 start.
const OF_XML: &str = "xml:";

/// A case before its document is written, which may show that the encoding cannot hold the tree.
#[derive(Clone)]
pub(crate) struct Candidate<'s> {
    pub(crate) id: String,
    pub(crate) vector: &'s Vector,
    pub(crate) citation: &'s Citation,
    pub(crate) spec: Spec,
    pub(crate) op: &'static Op,
    pub(crate) encoding: Option<Encoding>,
    /// For a document that is not in its plainest form.
    pub(super) spelled: Option<&'static Spelled>,
}

/// A case id without its `@encoding`.
pub(crate) fn base_id(id: &str) -> &str {
    id.split_once('@').map_or(id, |(base, _)| base)
}

/// Every candidate, in the order of the vector files.
pub(crate) fn candidates(suite: &Suite) -> Vec<Candidate<'_>> {
    let mut all = Vec::new();
    for vector in suite.vectors() {
        let Ok(op) = ops::find(&vector.op) else {
            continue;
        };
        for (name, citation) in &vector.specs {
            let Ok(spec) = name.parse() else { continue };
            let own_encoding = vector.input.get("encoding");
            let base = Candidate {
                id: format!("{name}/{}", vector.id),
                vector,
                citation,
                spec,
                op,
                encoding: own_encoding.and_then(|name| name.as_str()?.parse().ok()),
                spelled: None,
            };
            all.extend((!base.has_unwritten_tree()).then(|| base.clone()));
            let sent = Encoding::ALL.iter().filter(|&&one| base.is_sent_in(one));
            all.extend(sent.map(|&encoding| Candidate {
                id: format!("{}@{encoding}", base.id),
                encoding: Some(encoding),
                ..base
            }));
            let rows = spellings()
                .iter()
                .filter(|row| row.vectors.contains(&vector.id));
            all.extend(rows.flat_map(|row| base.respelled(row)));
        }
    }
    all
}

impl<'s> Candidate<'s> {
    pub(crate) fn level(&self) -> Level {
        match self.citation.level {
            moconform_vectors::Level::Must => Level::Must,
            moconform_vectors::Level::Should => Level::Should,
            moconform_vectors::Level::Reading => Level::Reading,
        }
    }

    /// Why its answer is right.
    pub(crate) fn why(&self) -> String {
        let spelled = self.spelled.map(|row| format!(" {}", row.why));
        self.vector.why.clone() + &spelled.unwrap_or_default()
    }

    /// Whether the two differ only in their encodings.
    pub(super) fn asks_the_same(&self, other: &Self) -> bool {
        std::ptr::eq(self.citation, other.citation)
            && std::ptr::eq(self.vector, other.vector)
            && self.spec == other.spec
    }

    pub(super) fn writing(&self, bin: BinSpelling) -> Writing {
        Writing {
            spelling: self.spelled.and_then(|row| Spelling::named(&row.name)),
            ..Writing::new(self.op, self.encoding, self.spelling(bin))
        }
    }

    /// Its cases in this spelling.
    fn respelled(&self, row: &'static Spelled) -> Vec<Self> {
        let holds = row.holds_in(self.spec.as_str());
        let encodings = Encoding::ALL.iter().filter(|&&one| {
            has(&row.encodings, one.as_str())
                && (self.is_sent_in(one) || self.encoding == Some(one))
        });
        Vec::from_iter(encodings.filter(|_| holds).map(|&encoding| Self {
            id: format!("{}/{}@{encoding}", self.id, row.name),
            citation: &row.citation,
            encoding: Some(encoding),
            spelled: Some(row),
            ..*self
        }))
    }

    /// The vector's input and its allowed answers, which loading has checked.
    pub(super) fn parse(&self) -> Option<(Input, Expectation)> {
        let input = self.op.input(self.spec, self.vector.input.clone().into());
        (input.ok()).zip(Expectation::parse(self.op, &self.vector.allowed).ok())
    }

    fn has_unwritten_tree(&self) -> bool {
        self.op.document != DocumentUse::None
            && self.encoding.is_none()
            && self.vector.input.contains_key(TREE)
    }

    /// Whether the vector has a case whose id ends in `encoding`.
    fn is_sent_in(&self, encoding: Encoding) -> bool {
        if !self.has_unwritten_tree() {
            let is_its_wbxml = encoding.is_binary() && self.encoding == Some(encoding.text_form());
            return is_its_wbxml && self.follows_xml();
        }
        match &self.vector.encodings {
            Some(named) if has(named, encoding.as_str()) => true,
            _ if encoding.is_binary() => {
                self.is_sent_in(encoding.text_form()) && self.follows_xml()
            }
            Some(_) => false,
            // CP holds few trees as they are, so a vector has to ask for it.
            None => encoding != Encoding::Cp,
        }
    }

    /// Whether a vector that is sent in some XML container is sent in its WBXML too. A saved find
    /// holds only where it was found, and a point of XML's own syntax is gone in WBXML.
    fn follows_xml(&self) -> bool {
        let main = self.citation.requirements.first();
        let written = self.op.writes().then(|| self.parse()).flatten();
        !self.vector.generated
            && !main.is_some_and(|id| id.starts_with(OF_XML))
            && !written.is_some_and(|(_, all)| all.answers().iter().any(|one| one.is_about_xml()))
    }

    /// The spelling that the case is in: `wanted`, unless its document is fixed in another.
    pub(crate) fn spelling(&self, wanted: BinSpelling) -> BinSpelling {
        let fixed = (self.vector.bin.as_ref()).filter(|names| !has(names, wanted.as_str()));
        (fixed.and_then(|names| names.first()?.parse().ok())).unwrap_or(wanted)
    }
}
