//! A conforming implementation that takes the other side of every reading and every free choice.
//!
//! It sees requests only. It shares the reference's readers and writers of containers and headers,
//! but makes its own decisions, and never looks at the readings or the alternatives that the
//! reference attaches to an answer.

mod area;
mod binary;
mod clock;
mod dm;
mod documents;
mod header;
mod identifiers;
mod ims;
mod policy;
mod sides;
mod traffic;

use moconform::{
    Implementation, Level, Outcome, Reference, Rejection, Reply, Report, Run, Verdict, from_fn,
};
use rstest::rstest;

use crate::fuzzing::assert_no_find;
use crate::request::Request;
use crate::tree::items;

/// Some points have more than one other side, so there are two contrarians.
#[derive(Clone, Copy, PartialEq)]
pub(crate) enum Temper {
    /// Does as little as the texts allow.
    Idle,
    /// Does all that the texts allow, in another way than the reference.
    Eager,
}

pub(crate) fn answer(request: &Request, temper: Temper) -> Reply {
    if let Some(reply) = binary::answer(request, |in_xml| answer(in_xml, temper)) {
        return reply;
    }
    let reply = match request.op.split_once('.').unwrap() {
        ("mo", "apply") => dm::apply(request, temper),
        ("andsf", "alert") => dm::alert(request),
        ("mo", _) => documents::answer(request),
        ("andsf", _) if items(&request.tree()["ANDSF"]["Policy"]).len() > 32 => {
            Reply::reject("full")
        }
        ("andsf", _) => Reply::Ok(policy::answer(request, temper)),
        ("ims", _) => ims::answer(request),
        ("pani" | "cni", _) => header::answer(request),
        _ => identifiers::answer(request),
    };
    match reply {
        Reply::Reject(_) => Reply::Reject(Rejection::default()),
        reply => reply,
    }
}

fn run(spec: &str, temper: Temper, bin: &str) -> Report {
    let contrarian = from_fn(Reference.hello().specs([spec]).bin(bin), |op, input| {
        answer(&Request::new(op, input), temper)
    });
    Run::new().spec(spec).against(contrarian).unwrap()
}

/// A claim of one encoding has a subset of these cases, so it passes too if any of them is its own.
fn assert_passes(spec: &str, temper: Temper, bin: &str) {
    let report = run(spec, temper, bin);
    let at = |level| report.cases.iter().filter(move |case| case.level == level);
    let failed: Vec<_> = (at(Level::Must).filter(|case| case.outcome != Outcome::Pass))
        .map(|case| {
            format!(
                "{}: {}",
                case.id,
                case.detail.actual.clone().unwrap_or_default()
            )
        })
        .collect();
    assert!(
        report.verdict() == Verdict::Pass,
        "{}\n{}",
        report.verdict_reason(),
        failed.join("\n")
    );

    let has_documents = at(Level::Must).any(|case| case.encoding.is_some());
    for encoding in Reference.hello().encodings {
        let holds_spec = has_documents && (!encoding.starts_with("cp") || spec.starts_with("ims"));
        assert_eq!(
            at(Level::Must).any(|case| case.encoding.as_ref() == Some(&encoding)),
            holds_spec,
            "{encoding}"
        );
    }

    let (readings, opposed) = (
        at(Level::Reading).count(),
        at(Level::Reading)
            .filter(|case| case.outcome == Outcome::Fail)
            .count(),
    );
    println!(
        "{spec} {bin}: passes {} must cases, fails {opposed} of {readings} reading cases",
        at(Level::Must).count()
    );
    assert!(
        2 * opposed >= readings,
        "it takes the other side in only {opposed} of {readings} reading cases"
    );
}

/// Only the ANDSF object has `bin` leaves, so it alone needs a run in every spelling.
#[rstest]
#[case("andsf-r9", Temper::Idle, "bits")]
#[case("andsf-r9", Temper::Idle, "hex")]
#[case("andsf-r9", Temper::Eager, "b64-left")]
#[case("andsf-r12", Temper::Idle, "bits")]
#[case("andsf-r12", Temper::Eager, "hex")]
#[case("andsf-r12", Temper::Eager, "b64-left")]
fn the_contrarians_pass_andsf(#[case] spec: &str, #[case] temper: Temper, #[case] bin: &str) {
    assert_passes(spec, temper, bin);
}

#[test]
fn the_contrarian_passes_every_other_spec() {
    let others = Reference
        .hello()
        .specs
        .into_iter()
        .filter(|spec| !["andsf-r9", "andsf-r12"].contains(&spec.as_str()));
    let failed = others.filter(|spec| {
        std::panic::catch_unwind(|| assert_passes(spec, Temper::Eager, "bits")).is_err()
    });
    assert_eq!(failed.collect::<Vec<_>>(), [""; 0]);
}

#[rstest]
#[case("idle contrarian", Temper::Idle, "bits")]
#[case("eager contrarian", Temper::Eager, "b64")]
fn the_contrarians_give_no_find(#[case] name: &str, #[case] temper: Temper, #[case] bin: &str) {
    let mut hello = Reference.hello().bin(bin);
    hello.name = name.into();
    let contrarian = from_fn(hello, |op, input| answer(&Request::new(op, input), temper));
    assert_no_find(contrarian, 8000);
}
