//! Which cases a run takes, given the implementation's claims, the filter and the shard.

use std::collections::BTreeMap;

use moconform_reference::{BinSpelling, Encoding, Spec};
use moconform_reports::{NotClaimed, Shard};
use moconform_vectors::Suite;

use super::{Candidate, Case, Selector, candidates, render};
use crate::nearest;
use crate::ops::{self, DocumentUse, Op};
use crate::protocol::{Hello, excerpt};

#[derive(Default)]
pub(crate) struct Plan<'s> {
    pub(crate) cases: Vec<Case<'s>>,
    /// Cases of a claimed operation that cannot be sent, as no claimed encoding holds its documents.
    pub(crate) unsendable: Vec<Case<'s>>,
    pub(crate) not_claimed: Vec<NotClaimed>,
    /// The id of every claimed case, whatever the filter and the shard.
    pub(crate) claimed_ids: Vec<String>,
    pub(crate) warnings: Vec<String>,
}

struct Claims<'h> {
    hello: &'h Hello,
    bin: BinSpelling,
}

fn has(names: &[String], name: &str) -> bool {
    names.iter().any(|claimed| claimed == name)
}

impl Claims<'_> {
    /// The kind and name of the first thing that the case needs and the implementation does not claim.
    fn lack(&self, case: &Candidate<'_>) -> Option<(&'static str, &'static str)> {
        let encoding = case.encoding.map(Encoding::as_str);
        if !has(&self.hello.specs, case.spec.as_str()) {
            Some(("spec", case.spec.as_str()))
        } else if !has(&self.hello.ops, case.op.name) {
            Some(("op", case.op.name))
        } else if let Some(encoding) =
            encoding.filter(|encoding| !has(&self.hello.encodings, encoding))
        {
            Some(("encoding", encoding))
        } else {
            Some(case.spelling(self.bin))
                .filter(|&bin| bin != self.bin)
                .map(|bin| ("bin", bin.as_str()))
        }
    }

    fn lacks_any_encoding(&self, op: &Op, spec: Spec) -> bool {
        op.document != DocumentUse::None
            && !Encoding::ALL.iter().any(|&encoding| {
                encoding.holds(spec) && has(&self.hello.encodings, encoding.as_str())
            })
    }

    /// Names that we do not know, and known ones that bring no case in.
    fn warnings(&self, claimed: &[&Candidate<'_>], suite_is_whole: bool) -> Vec<String> {
        let mut warnings = Vec::new();
        let mut check = |what: &str,
                         names: &[String],
                         known: Vec<&str>,
                         name_in: fn(&Candidate<'_>) -> &'static str| {
            for name in names {
                if !known.contains(&name.as_str()) {
                    let (shown, hint) = (
                        excerpt(name.as_bytes()),
                        nearest::hint(name, known.iter().copied()),
                    );
                    warnings.push(format!(
                        "the adapter claims the unknown {what} {shown:?}{hint}"
                    ));
                } else if suite_is_whole
                    && what != "encoding"
                    && !claimed.iter().any(|case| name_in(case) == name)
                {
                    warnings.push(format!(
                            "the claimed {what} {name} is not tested: with the other claims it has no case"
                        ));
                }
            }
        };
        let hello = self.hello;
        check(
            "spec",
            &hello.specs,
            Spec::ALL.iter().map(|spec| spec.as_str()).collect(),
            |case| case.spec.as_str(),
        );
        check(
            "operation",
            &hello.ops,
            ops::all().map(|op| op.name).collect(),
            |case| case.op.name,
        );
        check(
            "encoding",
            &hello.encodings,
            Encoding::ALL.iter().map(|e| e.as_str()).collect(),
            |_| "",
        );
        warnings
    }
}

impl<'s> Plan<'s> {
    pub(crate) fn new(
        suite: &'s Suite,
        suite_is_whole: bool,
        hello: &Hello,
        selector: &Selector,
        shard: Option<Shard>,
    ) -> Self {
        let claims = Claims {
            hello,
            bin: hello.spelling().unwrap_or(BinSpelling::B64),
        };
        let mut all = candidates(suite);
        let claimed: Vec<_> = all
            .iter()
            .filter(|case| claims.lack(case).is_none())
            .collect();
        let mut plan = Self {
            warnings: [
                claims.warnings(&claimed, suite_is_whole),
                selector.idle_globs(&all),
            ]
            .concat(),
            claimed_ids: claimed.iter().map(|case| case.id.clone()).collect(),
            ..Self::default()
        };
        all.retain(|case| selector.admits(case));
        let mut lacks = BTreeMap::new();
        for case in render(&all, claims.bin) {
            match claims.lack(&case.about) {
                None => plan.cases.push(case),
                Some(("encoding", _))
                    if claims.lacks_any_encoding(case.about.op, case.about.spec) =>
                {
                    plan.unsendable.push(case);
                }
                Some(lack) => *lacks.entry(lack).or_insert(0) += 1,
            }
        }
        plan.not_claimed = lacks
            .into_iter()
            .map(|((kind, name), cases)| NotClaimed {
                kind: kind.into(),
                name: name.into(),
                cases,
            })
            .collect();
        if let Some(Case { about, .. }) = plan.unsendable.first() {
            let (op, spec) = (about.op.name, about.spec);
            plan.warnings.push(format!(
                "the adapter claims {op}, but no encoding that holds a document of {spec}"
            ));
        } else if plan.cases.is_empty() && !selector.filter.is_empty() {
            plan.warnings
                .push("the filter matches no case that the adapter claims".into());
        }
        if let Some(Shard { index, count }) = shard {
            for cases in [&mut plan.cases, &mut plan.unsendable] {
                let mut turns = (1..=count).cycle();
                cases.retain(|_| turns.next() == Some(index));
            }
        }
        plan
    }
}
