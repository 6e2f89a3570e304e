//! Works out the obligations of a statement from the tables.

use moconform_reference::{Encoding, Feature, Spec, ims};
use moconform_vectors::{Spelled, spellings};

use super::header::{self, HeaderPart};
use crate::names::has;
use crate::ops::{DocumentUse, Op};
use crate::statement::Claimant;

const FEW_CASES: &str = "The statement leaves these optional operations too few cases.";
const NO_OPERATION: &str = "No claimed operation of the profile acts on them.";
const NOT_IN_CP: &str = "Annex B of TS 24.167 has no parameter for them.";

/// Something that a product could ignore.
pub(super) enum Obligation<'o> {
    /// The input of an operation.
    Input(&'static Op),
    /// A leaf, by its path.
    Leaf(&'static str),
    /// The Data in the Results for a leaf.
    Get(&'static str),
    Command(&'o str),
    Property(&'o str),
    Spelling(&'static Spelled, Encoding),
    Header(&'static Op, HeaderPart),
}

pub(super) enum Standing<'s> {
    Mandatory,
    /// If no case shows it, it is listed as untested for this reason.
    Optional(&'s str),
    /// A conforming product may ignore it without a sign, for this reason.
    Unshowable(&'s str),
}

impl Obligation<'_> {
    /// Its kind and its name.
    pub(super) fn in_words(&self) -> (&'static str, String) {
        match *self {
            Self::Input(op) => ("an answer that depends on the input in", op.name.into()),
            Self::Leaf(path) => ("the leaves", path.into()),
            Self::Get(path) => ("the Results for", path.into()),
            Self::Command(name) => ("the commands", name.into()),
            Self::Property(name) => ("the properties", name.into()),
            Self::Spelling(row, encoding) => ("the spellings", format!("{}@{encoding}", row.name)),
            Self::Header(_, ref part) => part.in_words(),
        }
    }
}

type Listed<'c> = Vec<(Obligation<'c>, Standing<'c>)>;

pub(super) fn obligations<'c>(claimant: &'c Claimant<'_>, spec: Spec) -> Listed<'c> {
    let profile = claimant.profile;
    let commands = (profile.commands.iter()).map(|name| Obligation::Command(name));
    let properties = (profile.properties.iter()).map(|name| Obligation::Property(name));
    let mandatory = (commands.chain(properties)).chain(of_spellings(claimant, spec));
    let mut all = Vec::from_iter(mandatory.map(|one| (one, Standing::Mandatory)));
    all.extend(of_operations(claimant, spec));
    all.extend(of_leaves(claimant, spec));
    all
}

fn of_operations<'c>(claimant: &'c Claimant<'_>, spec: Spec) -> Listed<'c> {
    let mut all = Vec::new();
    for op in claimant.ops_of(spec) {
        if !claimant.needs_op(op) {
            all.push((Obligation::Input(op), Standing::Optional(FEW_CASES)));
            continue;
        }
        let parts = header::parts(op, spec, &claimant.product);
        let input = (!header::has_one_value(&parts)).then_some(Obligation::Input(op));
        let parts = parts.into_iter().map(|part| Obligation::Header(op, part));
        all.extend(
            input
                .into_iter()
                .chain(parts)
                .map(|one| (one, Standing::Mandatory)),
        );
    }
    all
}

fn of_leaves<'c>(claimant: &'c Claimant<'_>, spec: Spec) -> Listed<'c> {
    let encodings = claimant.hello.encodings_of(spec);
    let has_only_cp = encodings.iter().all(|one| one.text_form() == Encoding::Cp);
    let leaves = claimant.product.leaves_of_its_features(spec);
    let kept = (leaves.map(|leaf| &*leaf.path)).filter(|path| claimant.product.keeps(path));
    let mut all = Vec::new();
    for path in kept {
        let excuse = claimant.excuse(path);
        let standing = match excuse {
            Some(why) => Standing::Unshowable(why),
            None if has_only_cp && !ims::has_cp_parameter(path) => Standing::Optional(NOT_IN_CP),
            None if !claimant.acts_on(path) => Standing::Optional(NO_OPERATION),
            None => Standing::Mandatory,
        };
        all.push((Obligation::Leaf(path), standing));
        if excuse.is_none() && has(&claimant.profile.commands, "Get") {
            all.push((Obligation::Get(path), Standing::Mandatory));
        }
    }
    all
}

/// Each spelling of each encoding that it reads.
fn of_spellings(claimant: &Claimant<'_>, spec: Spec) -> Vec<Obligation<'static>> {
    let reads = |op: &Op| op.document == DocumentUse::Reads && claimant.needs_op(op);
    if !claimant.ops_of(spec).any(reads) {
        return Vec::new();
    }
    let lacks = |name: &String| {
        (name.parse::<Feature>()).is_ok_and(|one| claimant.product.without.contains(&one))
    };
    let rows = spellings()
        .iter()
        .filter(|row| row.holds_in(spec.as_str()) && !row.feature.as_ref().is_some_and(lacks));
    let encodings = claimant.hello.encodings_of(spec);
    Vec::from_iter(rows.flat_map(|row| {
        let own = (encodings.iter()).filter(|one| has(&row.encodings, one.as_str()));
        own.map(move |&encoding| Obligation::Spelling(row, encoding))
    }))
}
