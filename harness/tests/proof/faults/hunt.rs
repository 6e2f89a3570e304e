//! Finds a case that a fault fails, under each of its narrowest statements.

use std::cell::OnceCell;
use std::collections::BTreeMap;

use moconform::{Hello, Level, Outcome, Reply, SingleCase, from_fn};
use moconform_reference::Feature;

use super::model::{Fault, NO_DOCUMENT};
use crate::request::{Habit, Request};

/// Features that `pani-base` does not have.
const ONLY_5G: [&str; 3] = ["pani-nr", "pani-nr-u", "pani-eutran-5gc"];

/// The radio types go with `3gpp-location`. The derived faults try products without these.
const NOT_NARROWED: [&str; 4] = [
    "geran-location",
    "utran-location",
    "eutran-location",
    "location-area",
];

/// An operation, a spec and an encoding.
type Claim = (&'static str, &'static str, &'static str);
pub(super) type Cases = BTreeMap<Claim, Vec<Case>>;

pub(super) struct Case {
    single: SingleCase,
    asked: OnceCell<Option<Asked>>,
}

/// A case as a product that lacks nothing gets it.
struct Asked {
    request: Request,
    features: Vec<String>,
    text: String,
}

impl Case {
    fn asked(&self) -> Option<&Asked> {
        let asked = self.asked.get_or_init(|| {
            let input = self.single.input()?;
            Some(Asked {
                request: Request::new(self.single.claim().0, input),
                features: self.single.features(),
                text: input.to_string(),
            })
        });
        asked.as_ref()
    }

    /// The id without its spec and encoding.
    fn vector(&self) -> &str {
        let (_, id) = self.single.id().split_once('/').unwrap();
        id.split('@').next().unwrap()
    }

    fn decides_on(&self, fault: &Fault) -> bool {
        match fault.reading {
            None => self.single.level() == Level::Must,
            Some(reading) => {
                self.single.level() == Level::Reading && self.single.readings() == [reading]
            }
        }
    }

    /// A guess that only orders the search.
    fn is_likely(&self, fault: &Fault, product: &[&str]) -> bool {
        let word = fault.place.rsplit(['/', ' ']).next().unwrap();
        self.asked().is_some_and(|asked| {
            let mut features = product.iter();
            features.all(|name| asked.features.iter().any(|tested| tested == name))
                && asked.text.contains(word)
        })
    }

    /// Whether the fault changes the reply, beyond the reason for a rejection.
    fn shows(&self, fault: &Fault) -> bool {
        self.asked().is_some_and(|Asked { request, .. }| {
            match (fault.faulty_reply(request), request.reference()) {
                (Reply::Reject(_), Reply::Reject(_)) => false,
                (faulty, sound) => faulty != sound,
            }
        })
    }
}

pub(super) fn cases() -> Cases {
    let mut cases = Cases::new();
    for single in SingleCase::all() {
        let (op, spec, encoding) = single.claim();
        let claim = (op, spec, encoding.unwrap_or(NO_DOCUMENT));
        let asked = OnceCell::new();
        cases.entry(claim).or_default().push(Case { single, asked });
    }
    cases
}

/// The features that the cases of an operation take for granted. A UE needs two accesses to choose.
fn always_needed(op: &str) -> &'static [&'static str] {
    match op {
        "andsf.select" | "andsf.route" => &["3gpp-access", "wlan-access"],
        "andsf.discover" | "andsf.timeline" => &["3gpp-access", "wlan-access", "null-access"],
        "cell.check" => &["3gpp-location"],
        "hrpd.match" => &["3gpp2-location"],
        "geo.encode" | "geo.decode" => &["geo-location"],
        _ => &[],
    }
}

pub(super) fn narrowest(fault: &Fault, (op, spec, encoding): Claim, product: &[&str]) -> Hello {
    let features = Feature::ALL.iter().map(|feature| feature.as_str());
    let features = features.filter(|name| !NOT_NARROWED.contains(name));
    let hello = Hello::new(fault.name, "1")
        .ops([op])
        .specs([spec])
        .encodings([encoding].into_iter().filter(|name| *name != NO_DOCUMENT))
        .without(features.filter(|one| !product.contains(one) && !always_needed(op).contains(one)));
    match &fault.leaves {
        Some(leaves) => hello.nodes(leaves),
        None => hello,
    }
}

/// The first case that fails. It begins with the vectors that have failed under other statements.
fn first_failure<'c>(
    fault: &Fault,
    (hello, product): (&Hello, &[&str]),
    cases: &'c [Case],
    failed: &[&str],
) -> Result<Option<&'c Case>, String> {
    let decisive = || cases.iter().filter(|case| case.decides_on(fault));
    let known = decisive().filter(|case| failed.contains(&case.vector()));
    let likely = decisive().filter(|case| case.is_likely(fault, product));
    let others = decisive().filter(|case| !case.is_likely(fault, product));
    let suspects = known.chain(likely).chain(others);
    let stays = hello.without.contains(&Feature::NullAccess.to_string());
    let habit = if stays {
        Habit::TakesFirst
    } else {
        Habit::ShowsNone
    };
    for case in suspects.filter(|case| case.shows(fault)) {
        let product = from_fn(hello.clone(), |op, input| {
            let request = Request::new(op, input);
            habit.apply(&request, fault.reply_to(&request))
        });
        match case.single.run(product) {
            None | Some((Outcome::Pass, _)) => {}
            Some((Outcome::Fail, why)) if !why.contains("wrong shape") => return Ok(Some(case)),
            Some(_) if fault.is_blunt => return Ok(Some(case)),
            Some((_, why)) => {
                return Err(format!("gives no answer to {}: {why}", case.single.id()));
            }
        }
    }
    Ok(None)
}

/// The reason why the fault may pass under a statement, which these words describe.
fn excuse(fault: &Fault, words: &[&str]) -> Option<&'static str> {
    let mut excuses = fault.excuses.iter();
    let fitting = excuses.find(|one| one.under.split(' ').all(|word| words.contains(&word)));
    fitting.map(|one| one.reason)
}

/// How many statements a fault fails under, and how many excuse it.
#[derive(Debug, Default)]
pub(super) struct Tally {
    pub(super) caught: usize,
    pub(super) excused: usize,
}

/// The error says under which statements the fault passes, or why it is no subtle fault.
pub(super) fn catch(fault: &Fault, all: &Cases) -> Result<Tally, String> {
    let claims: Vec<_> = (all.iter())
        .filter(|((op, spec, encoding), _)| *op == fault.op && fault.can_be_in(spec, encoding))
        .collect();
    let (mut tally, mut problems, mut failed) = (Tally::default(), Vec::new(), Vec::new());
    for &(&claim @ (_, spec, encoding), cases) in &claims {
        for product in fault.products.iter().filter(|one| exists_in(spec, one)) {
            let words = [&[spec, encoding], &product[..]].concat();
            let hello = narrowest(fault, claim, product);
            let failure = first_failure(fault, (&hello, product), cases, &failed)?;
            match (failure, excuse(fault, &words)) {
                (Some(_), None) => tally.caught += 1,
                (None, Some(_)) => tally.excused += 1,
                (None, None) => problems.push(format!("passes under {}", words.join(" "))),
                (Some(case), Some(reason)) => {
                    problems.push(format!("fails {}, against {reason:?}", case.single.id()));
                }
            }
            failed.extend(failure.map(Case::vector));
        }
    }
    let mut cases = claims.iter().flat_map(|(_, cases)| *cases);
    if !problems.is_empty() {
        Err(problems.join("; "))
    } else if tally.caught == 0 {
        Err("fails under no statement".into())
    } else if !fault.is_blunt && cases.all(|case| case.shows(fault)) {
        Err("agrees with the reference on no case".into())
    } else {
        Ok(tally)
    }
}

fn exists_in(spec: &str, product: &[&str]) -> bool {
    spec != "pani-base" || !product.iter().any(|feature| ONLY_5G.contains(feature))
}
