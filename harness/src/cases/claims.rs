//! The specs, operations and encodings that an implementation claims, and warnings about its
//! `hello`.

use std::collections::BTreeSet;

use moconform_reference::schema::{EXT, names_node};
use moconform_reference::{BinSpelling, Encoding, Feature, Spec, pani};
use moconform_vectors::profiles;

use super::Candidate;
use crate::names::{has, hint, texts};
use crate::ops::{self, DocumentUse, Op, Request};
use crate::protocol::{Hello, excerpt};
use crate::statement::leaves_of;

/// A kind of claim, and a name.
type Unclaimed = (&'static str, &'static str);

pub(crate) struct Claims<'h> {
    hello: &'h Hello,
    pub(crate) bin: BinSpelling,
}

impl<'h> Claims<'h> {
    pub(crate) fn new(hello: &'h Hello) -> Self {
        Self {
            hello,
            bin: hello.bin_spelling(),
        }
    }

    /// The first thing that the case needs and that is not claimed.
    pub(crate) fn lack(&self, case: &Candidate<'_>) -> Option<Unclaimed> {
        let other_spelling = Some(case.spelling(self.bin)).filter(|&bin| bin != self.bin);
        self.unclaimed(case.op, case.spec, case.encoding)
            .or(other_spelling.map(|bin| ("bin", bin.as_str())))
    }

    /// Whether a request that is already written needs nothing that is not claimed.
    pub(crate) fn cover(&self, Request { op, input }: &Request) -> bool {
        let has_spelling = input.encoding.is_some_and(|one| one != Encoding::Json);
        self.unclaimed(op, input.spec, input.encoding).is_none()
            && (!has_spelling || input.bin == Some(self.bin))
    }

    fn unclaimed(&self, op: &Op, spec: Spec, encoding: Option<Encoding>) -> Option<Unclaimed> {
        if !has(&self.hello.specs, spec.as_str()) {
            Some(("spec", spec.as_str()))
        } else if !has(&self.hello.ops, op.name) {
            Some(("op", op.name))
        } else {
            let other = encoding.filter(|one| !has(&self.hello.encodings, one.as_str()));
            other.map(|encoding| ("encoding", encoding.as_str()))
        }
    }

    pub(super) fn lacks_any_encoding(&self, op: &Op, spec: Spec) -> bool {
        op.document != DocumentUse::None && self.hello.encodings_of(spec).is_empty()
    }

    /// A warning for each name in `hello` that we do not know.
    pub(super) fn unknown_names(&self) -> Vec<String> {
        let hello = self.hello;
        let leaves = Vec::from_iter(Spec::OBJECTS.iter().flat_map(|&spec| leaves_of(spec)));
        let mut nodes = hello.nodes.clone().unwrap_or_default();
        nodes.retain(|one| one != EXT && !leaves.iter().any(|leaf| names_node(one, &leaf.path)));
        let names = leaves
            .iter()
            .flat_map(|leaf| leaf.path.rsplit('/').take(1).chain([&*leaf.path]));
        let accesses = pani::SPECS
            .iter()
            .flat_map(|&spec| pani::access_types(spec));
        let (accesses, mut stated) = (
            Vec::from_iter(accesses),
            hello.access_types.clone().unwrap_or_default(),
        );
        stated.retain(|one| !accesses.iter().any(|known| known.eq_ignore_ascii_case(one)));
        let (ops, profiles) = (
            ops::all().map(|op| op.name),
            profiles().iter().map(|one| &one.id),
        );
        [
            unknown("claims the unknown spec", &hello.specs, Spec::ALL),
            unknown("claims the unknown operation", &hello.ops, ops),
            unknown(
                "claims the unknown encoding",
                &hello.encodings,
                Encoding::ALL,
            ),
            unknown("lacks the unknown feature", &hello.without, Feature::ALL),
            unknown("keeps the unknown leaf", &nodes, BTreeSet::from_iter(names)),
            unknown("has the unknown access type", &stated, accesses),
            unknown("names the unknown profile", &hello.profiles, profiles),
        ]
        .concat()
    }

    /// A warning for each known spec and operation that brings none of the `claimed` cases in.
    pub(super) fn idle_claims(&self, claimed: &[&Candidate<'_>]) -> Vec<String> {
        let specs = Spec::ALL
            .iter()
            .filter(|&&spec| !claimed.iter().any(|case| case.spec == spec));
        let specs = specs.map(|spec| ("spec", spec.as_str(), &self.hello.specs));
        let ops = ops::all().filter(|op| !claimed.iter().any(|case| case.op.name == op.name));
        let ops = ops.map(|op| ("operation", op.name, &self.hello.ops));
        let idle = specs
            .chain(ops)
            .filter(|(_, name, claims)| has(claims, name));
        idle.map(|(what, name, _)| {
            format!("the claimed {what} {name} is not tested: with the other claims it has no case")
        })
        .collect()
    }
}

fn unknown(what: &str, names: &[String], known: impl IntoIterator<Item: ToString>) -> Vec<String> {
    let known = texts(known);
    let unknown = names.iter().filter(|name| !known.contains(name));
    Vec::from_iter(unknown.map(|name| {
        let (shown, hint) = (excerpt(name.as_bytes()), hint(name, &known));
        format!("the adapter {what} {shown:?}{hint}")
    }))
}
