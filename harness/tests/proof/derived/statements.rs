//! The statements of a profile: each smallest one, the smallest that has each part of the tables,
//! the largest, and random ones.

use std::collections::BTreeSet;
use std::fmt;

use moconform::generate::choices;
use moconform::{Hello, Implementation, Reference};
use moconform_reference::andsf::MacSpelling;
use moconform_reference::pani::{self, Entry};
use moconform_reference::{BinSpelling, Encoding, Feature, Features, Spec, Subject, schema};
use moconform_vectors::{Claim, Need, Profile};

use crate::request::Habit;

const SEEDS: u64 = 4;

/// Operations, encodings and features. Their names do not clash.
type Claims = BTreeSet<String>;

pub(super) struct Statement {
    pub(super) profile: &'static Profile,
    pub(super) spec: Spec,
    pub(super) hello: Hello,
    pub(super) lacking: Features,
    claims: Claims,
}

impl Statement {
    fn new(profile: &'static Profile, spec: Spec, claims: Claims) -> Self {
        let own = |names: Vec<String>| names.into_iter().filter(|name| claims.contains(name));
        let lacking = (Feature::ALL.iter().copied()).filter(|one| !claims.contains(one.as_str()));
        let hello = Hello::new("derived", "1")
            .profiles([&profile.id])
            .specs([spec]);
        let hello = hello.ops(own(profile.ops.clone())).without(lacking.clone());
        Self {
            hello: hello.encodings(own(Reference.hello().encodings)),
            lacking: Feature::with_dependents(lacking.collect()),
            profile,
            spec,
            claims,
        }
    }

    pub(super) fn has(&self, features: &Features) -> bool {
        features.is_disjoint(&self.lacking)
    }

    pub(super) fn needs(&self) -> impl Iterator<Item = &'static Need> {
        (self.profile.needs.iter()).filter(|need| has_need(need, &self.claims))
    }

    /// The operations that it claims because it has to.
    pub(super) fn needed_ops(&self) -> Vec<&str> {
        let claimed = self.hello.ops.iter();
        let needed = claimed.filter(|op| self.needs().any(|need| need.any_of.contains(op)));
        needed.map(String::as_str).collect()
    }

    pub(super) fn keeps(&self, path: &str) -> bool {
        let nodes = self.hello.nodes.as_ref();
        nodes.is_none_or(|all| all.iter().any(|one| schema::names_node(one, path)))
    }

    /// Whether the profile says that no case can show `name`.
    pub(super) fn excuses(&self, name: &str) -> bool {
        self.profile.cannot_show.iter().any(|row| {
            !row.without.iter().any(|one| self.claims.contains(one))
                && row.names.iter().any(|one| schema::names_node(one, name))
        })
    }

    pub(super) fn may_drop(&self, path: &str) -> bool {
        (self.profile.may_drop.iter()).any(|name| schema::names_node(name, path))
    }

    pub(super) fn habits(&self) -> &'static [Habit] {
        if self.lacking.contains(&Feature::NullAccess) {
            &[Habit::TakesFirst, Habit::TakesLast]
        } else {
            &[Habit::ShowsNone]
        }
    }

    /// The children of the root below which the profile needs every leaf.
    pub(super) fn subtrees(&self) -> impl Iterator<Item = &String> {
        let further = self.needs().flat_map(|need| &need.keeps_leaves_below);
        self.profile.keeps_leaves_below.iter().chain(further)
    }

    fn keeping_the_least(mut self) -> Self {
        if let Some(schema) = schema::of(self.spec).filter(|_| !self.profile.keeps_every_leaf) {
            let required = schema
                .leaf_paths()
                .into_iter()
                .filter(|it| it.is_required && !self.may_drop(&it.path));
            let subtrees = self.subtrees().map(|name| format!("{name}/**"));
            self.hello.nodes = Some(subtrees.chain(required.map(|leaf| leaf.path)).collect());
        }
        self
    }
}

impl fmt::Display for Statement {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let (hello, claims) = (&self.hello, Vec::from_iter(self.claims.clone()).join(" "));
        let others = [&hello.bin, &hello.mac].into_iter().flatten();
        let others = others.chain(hello.nodes.iter().chain(&hello.access_types).flatten());
        let others = Vec::from_iter(others.cloned()).join(" ");
        write!(f, "{} {}: {claims} [{others}]", self.profile.id, self.spec)
    }
}

fn has_need(need: &Need, claims: &Claims) -> bool {
    need.with_any_of.is_empty() || need.with_any_of.iter().any(|one| claims.contains(one))
}

fn names(all: impl IntoIterator<Item: ToString>) -> Claims {
    all.into_iter().map(|one| one.to_string()).collect()
}

struct Maker {
    profile: &'static Profile,
    spec: Spec,
}

impl Maker {
    fn features(&self) -> Claims {
        names((Feature::ALL.iter()).filter(|one| one.subject() == self.spec.subject()))
    }

    fn encodings(&self) -> Vec<String> {
        let is_object = Spec::OBJECTS.contains(&self.spec);
        let all = (Encoding::ALL.iter()).filter(|one| is_object && one.holds(self.spec));
        all.map(Encoding::to_string).collect()
    }

    /// Each way to add just what the profile needs.
    fn completions(&self, mut claims: Claims) -> Vec<Claims> {
        if self.profile.has_every_feature {
            claims.extend(self.features());
        }
        let (needs, encodings) = (self.profile.needs.iter(), self.encodings());
        let usable = |need: &Need| {
            let fits = |one: &&String| need.kind != Claim::Encoding || encodings.contains(one);
            Vec::from_iter(need.any_of.iter().filter(fits).cloned())
        };
        let lists = needs.filter(|need| has_need(need, &claims)).map(usable);
        let mut lists = lists
            .chain([encodings.clone()])
            .filter(|all| !all.is_empty());
        let Some(unmet) = lists.find(|all| !all.iter().any(|one| claims.contains(one))) else {
            return vec![claims];
        };
        let each = unmet.into_iter().map(|one| &claims | &Claims::from([one]));
        each.flat_map(|claims| self.completions(claims)).collect()
    }

    /// One completion. Successive `turn`s take different ones.
    fn completed(&self, claims: Claims, turn: usize) -> Statement {
        let mut all = self.completions(claims);
        // A prime, so that each choice changes from one turn to the next.
        let claims = all.swap_remove(turn * 7919 % all.len());
        Statement::new(self.profile, self.spec, claims)
    }

    fn smallest(&self) -> Vec<Statement> {
        let all = BTreeSet::from_iter(self.completions(Claims::new())).into_iter();
        let all = all.map(|claims| Statement::new(self.profile, self.spec, claims));
        all.map(Statement::keeping_the_least).collect()
    }

    /// The smallest with the features of each leaf.
    fn for_each_leaf(&self) -> Vec<Statement> {
        let leaves = schema::of(self.spec).map_or(Vec::new(), |schema| schema.leaf_paths());
        let mut sets = BTreeSet::from_iter(leaves.into_iter().map(|leaf| leaf.features));
        sets.retain(|_| !self.profile.has_every_feature);
        let turns = sets.into_iter().enumerate();
        Vec::from_iter(turns.map(|(turn, features)| self.completed(names(features), turn)))
    }

    /// The smallest with each access type, and the same with every feature.
    fn for_each_access_type(&self) -> Vec<Statement> {
        let is_coder = self.spec.subject() == Subject::Header && !self.profile.has_every_feature;
        let mut all = Vec::new();
        for access in pani::access_types(self.spec).filter(|_| is_coder) {
            for mut claims in [
                names(Entry::new(access).features(self.spec)),
                self.features(),
            ] {
                let coders = ["pani.encode", "pani.decode"].map(String::from).into_iter();
                claims.extend(coders.filter(|op| self.profile.ops.contains(op)));
                let mut statement = self.completed(claims, 0);
                statement.hello.access_types = Some(vec![access.into()]);
                all.push(statement);
            }
        }
        all
    }

    fn largest(&self) -> Statement {
        self.completed(&self.features() | &names(&self.profile.ops), 1)
    }

    fn random(&self, seed: u64) -> Statement {
        let mut bytes = choices(seed, &[]).into_iter().map(usize::from);
        let mut claims = &self.features() | &names(&self.profile.ops);
        claims.retain(|_| bytes.next().unwrap() > 80);
        let mut statement = self.completed(claims, bytes.next().unwrap());
        if self.spec.subject() == Subject::Andsf {
            let mut pick = |count| bytes.next().unwrap() % count;
            let hello = statement
                .hello
                .bin(BinSpelling::ALL[pick(BinSpelling::ALL.len())]);
            statement.hello = hello.mac(MacSpelling::ALL[pick(MacSpelling::ALL.len())]);
        }
        statement
    }
}

pub(super) fn of(profile: &'static Profile, spec: Spec) -> Vec<Statement> {
    let maker = Maker { profile, spec };
    let mut all = maker.smallest();
    all.extend(maker.for_each_leaf());
    all.extend(maker.for_each_access_type());
    all.push(maker.largest());
    all.extend((0..SEEDS).map(|seed| maker.random(seed)));
    all
}
