//! Faulty products that follow from the tables, under statements that follow from the profiles. No
//! list of faults is kept by hand.

use moconform::generate::choices;
use moconform::{
    Hello, Implementation, Level, Outcome, ProfileStatus, Reference, Reply, Run, SingleCase, Value,
    from_fn, json,
};
use moconform_reference::{Feature, Features, Spec, schema};
use moconform_reports::ProfileResult;
use moconform_vectors::{Claim, Profile, profiles, spellings};
use rstest::rstest;

/// How many seeded statements are tried for each profile.
const SEEDS: u64 = 6;

fn profile(id: &str) -> &'static Profile {
    profiles().iter().find(|one| one.id == id).unwrap()
}

fn result(hello: &Hello, answer: impl FnMut(&str, &Value) -> Reply) -> ProfileResult {
    let run = Run::new().profile(&hello.profiles[0]);
    let report = run.against(from_fn(hello.clone(), answer)).unwrap();
    report.profiles().remove(0)
}

/// It has just these `features`, and claims the operations that the profile then needs.
fn statement(profile: &Profile, features: &Features) -> Hello {
    let has = |name: &String| name.parse().is_ok_and(|one| features.contains(&one));
    let needs = profile.needs.iter().filter(|need| {
        need.kind == Claim::Op && (need.with_any_of.is_empty() || need.with_any_of.iter().any(has))
    });
    Hello::new("derived", "1")
        .profiles([&profile.id])
        .specs(&profile.specs[..1])
        .ops(needs.map(|need| &need.any_of[0]))
        .encodings(["tnds"])
        .without(Feature::ALL.iter().filter(|one| !features.contains(one)))
}

/// Each way to meet the first need for a feature with nothing else, and some random ones.
fn statements(profile: &Profile) -> Vec<Hello> {
    let mut needs = profile.needs.iter();
    let first = needs.find(|need| need.kind == Claim::Feature);
    let alone = first.iter().flat_map(|need| &need.any_of);
    let smallest = alone.map(|name| Features::from([name.parse().unwrap()]));
    let random = (0..SEEDS).map(|seed| {
        let pairs = Feature::ALL.iter().zip(choices(seed, &[]));
        Features::from_iter(pairs.filter(|(_, byte)| *byte > 80).map(|(one, _)| *one))
    });
    Vec::from_iter(
        smallest
            .chain(random)
            .map(|features| statement(profile, &features)),
    )
}

/// The statements that the reference meets. Any other has to lack something mandatory.
fn honest_statements(id: &str) -> Vec<Hello> {
    let mut all = statements(profile(id));
    all.retain(|hello| {
        let ours = result(hello, |op, input| Reference.answer(op, input));
        let is_met = ours.status == ProfileStatus::Met;
        let lacks_a_need = ours.missing.iter().any(|what| what.starts_with("the "));
        // The one family of this statement is not in the spec that it claims.
        let is_idle = id == "pani-ue" && ours.must.total < 2;
        assert!(
            is_met || lacks_a_need || is_idle,
            "{ours:?} {:?}",
            hello.without
        );
        is_met
    });
    assert!(all.len() >= 3, "{id}: {} statements", all.len());
    all
}

#[rstest]
fn a_constant_answer_or_a_refusal_of_everything_is_never_met(
    #[values("andsf-r9-ue", "andsf-r12-ue", "pani-ue")] id: &str,
) {
    let constants = match id {
        "pani-ue" => vec![json!({"value": ""})],
        _ => vec![json!({"access": null}), json!({"access": 0})],
    };
    for hello in statements(profile(id)) {
        let replies = constants.iter().cloned().map(Reply::Ok);
        for reply in replies.chain([Reply::reject("no")]) {
            let status = result(&hello, |_, _| reply.clone()).status;
            assert_ne!(status, ProfileStatus::Met, "{reply:?} {:?}", hello.without);
        }
    }
}

#[test]
fn every_honest_header_writer_is_met() {
    honest_statements("pani-ue");
}

fn must_cases(hello: &Hello) -> Vec<SingleCase> {
    let mut all = SingleCase::all();
    all.retain(|case| {
        let (op, spec, encoding) = case.claim();
        let is_claimed = hello.ops.iter().any(|own| own == op) && spec == hello.specs[0];
        is_claimed && encoding == Some("tnds") && case.level() == Level::Must
    });
    all
}

/// The reference, after it has lost the leaf at `path`. If that leaves the document invalid, it
/// chooses the first network, as a modem without a policy does.
fn ignoring(spec: Spec, path: &str, op: &str, input: &Value) -> Reply {
    let Reply::Ok(parsed) = Reference.answer("mo.parse", input) else {
        return Reference.answer(op, input);
    };
    let tree = schema::of(spec)
        .unwrap()
        .without_leaf(&parsed["tree"], path);
    let mut input = input.clone();
    (input["encoding"], input["document"]) = ("json".into(), tree.to_string().into());
    match Reference.answer(op, &input) {
        Reply::Reject(_) => Reply::Ok(json!({"access": 0, "value": null})),
        reply => reply,
    }
}

#[rstest]
fn a_ue_that_ignores_a_leaf_of_its_features_fails(
    #[values("andsf-r9-ue", "andsf-r12-ue", "ims-r8-ue", "ims-r14-ue")] id: &str,
) {
    let (profile, everything) = (profile(id), Feature::ALL.iter().copied().collect());
    let (spec, cases) = (
        profile.specs[0].parse().unwrap(),
        must_cases(&statement(profile, &everything)),
    );
    let mut missed = Vec::new();
    for hello in honest_statements(id) {
        let lacking =
            Feature::with_dependents(hello.without.iter().flat_map(|it| it.parse()).collect());
        let routes = hello.ops.iter().any(|op| op == "andsf.route");
        for leaf in schema::of(spec).unwrap().leaf_paths() {
            let (path, name) = (&*leaf.path, leaf.path.rsplit('/').next().unwrap());
            let is_obliged = path.starts_with("Policy/")
                || routes && path.starts_with("ISRP/")
                || profile.acts_on_settings && path == name;
            let mut excused = profile
                .cannot_show
                .iter()
                .flat_map(|row| &row.names)
                .chain(&profile.may_drop);
            if !is_obliged
                || !leaf.features.is_disjoint(&lacking)
                || excused.any(|one| schema::names_node(one, path))
            {
                continue;
            }
            let mut faulty = from_fn(hello.clone(), |op, input| ignoring(spec, path, op, input));
            let holds_it = |case: &&SingleCase| {
                case.input().is_some_and(|it| {
                    it["document"]
                        .as_str()
                        .is_some_and(|text| text.contains(name))
                })
            };
            let mut outcomes = cases
                .iter()
                .filter(holds_it)
                .filter_map(|case| case.run(&mut faulty));
            if !outcomes.any(|(outcome, _)| outcome == Outcome::Fail) {
                missed.push(format!("{path} without {:?}", hello.without));
            }
        }
    }
    assert_eq!(missed, [""; 0]);
}

#[rstest]
fn every_spelling_of_its_encoding_reaches_a_ue_that_has_no_parser_to_show(
    #[values("andsf-r9-ue", "andsf-r12-ue", "ims-r8-ue")] id: &str,
) {
    for hello in honest_statements(id) {
        let has_clock = id.starts_with("andsf") && !hello.without.contains(&"clock".into());
        let run = Run::new().profile(id);
        let report = run
            .against(from_fn(hello, |_, _| Reply::reject("no")))
            .unwrap();
        let rows = spellings()
            .iter()
            .filter(|row| row.encodings.contains(&"tnds".into()));
        for row in rows.filter(|row| row.spec.is_none() || has_clock) {
            let ending = format!("/{}@tnds", row.name);
            let failed = report.cases.iter().filter(|case| case.fails_verdict());
            let count = failed.filter(|case| case.id.ends_with(&ending)).count();
            assert!((1..=3).contains(&count), "{}: {count}", row.name);
        }
    }
}
