//! Statements and profiles, as a user meets them.

use moconform::{
    Hello, Implementation, Level, ProfileStatus, Reference, Reply, Report, Run, Value, from_fn,
    json,
};
use moconform_reference::{Feature, Spec, schema};
use moconform_reports::{Format, ProfileResult};
use moconform_vectors::{Claim, Profile, profiles};
use rstest::rstest;

fn reference_as(hello: Hello) -> impl Implementation {
    from_fn(hello, |op, input| Reference.answer(op, input))
}

fn ue(spec: &str) -> Hello {
    Hello::new("ue", "1")
        .specs([spec])
        .ops(["andsf.select"])
        .encodings(["tnds"])
}

fn run_profile(id: &str, hello: Hello) -> ProfileResult {
    Run::new()
        .profile(id)
        .against(reference_as(hello))
        .unwrap()
        .profiles()
        .remove(0)
}

/// The least that meets `profile`: its first spec, and the first of each thing that it needs.
fn least_claim(profile: &Profile) -> Hello {
    let ops = profile
        .needs
        .iter()
        .filter(|need| need.kind == Claim::Op)
        .map(|need| &need.any_of[0]);
    Hello::new("least", "1")
        .specs(&profile.specs[..1])
        .ops(ops)
        .encodings(["tnds", "wbxml"])
}

#[test]
#[ignore = "a long proof"]
fn each_profile_is_met_by_its_needs_and_by_nothing_less() {
    for profile in profiles() {
        let least = run_profile(&profile.id, least_claim(profile));
        assert_eq!(
            (least.status, &least.missing[..]),
            (ProfileStatus::Met, &[][..]),
            "{}",
            profile.id
        );
        for need in &profile.needs {
            let mut hello = least_claim(profile);
            let ops = need
                .with_any_of
                .iter()
                .filter(|name| profile.ops.contains(name));
            hello.ops.extend(ops.cloned());
            match need.kind {
                Claim::Op => hello.ops.retain(|op| !need.any_of.contains(op)),
                Claim::Encoding => hello.encodings = vec!["json".into()],
                _ => hello.without.clone_from(&need.any_of),
            }
            // No case has to run for the claim to be judged.
            let report = Run::new()
                .profile(&profile.id)
                .only("none")
                .against(reference_as(hello))
                .unwrap();
            let missing = report.profiles().remove(0).missing.join("; ");
            assert!(missing.contains(&need.clause), "{}: {missing}", profile.id);
        }
    }
}

#[test]
fn a_ue_without_3gpp_access_is_still_tested() {
    let mut requests = Vec::new();
    let hello = ue("andsf-r9").encodings(["json"]);
    let whole = run_profile("andsf-r9-ue", hello.clone());
    let recorder = from_fn(hello.without(["3gpp-access"]), |op, input| {
        requests.push(input["ue"].to_string());
        Reference.answer(op, input)
    });
    let report = Run::new().against(recorder).unwrap();
    let result = report.profiles().remove(0);
    assert_eq!(result.status, ProfileStatus::Met);
    assert!(result.must.total * 10 > whole.must.total * 8, "{result:?}");
    assert!(!requests.concat().contains(r#""AccessTechnology":1"#));
}

#[test]
fn profiles_name_only_what_exists() {
    let everything = Reference.hello();
    for profile in profiles() {
        assert!(
            profile
                .specs
                .iter()
                .all(|spec| everything.specs.contains(spec))
        );
        assert!(profile.ops.iter().all(|op| everything.ops.contains(op)));
        for need in &profile.needs {
            let is_known = need.any_of.iter().all(|name| match need.kind {
                Claim::Op => profile.ops.contains(name),
                Claim::Encoding => everything.encodings.contains(name),
                _ => name.parse::<Feature>().is_ok(),
            });
            assert!(
                is_known
                    && need
                        .with_any_of
                        .iter()
                        .all(|name| name.parse::<Feature>().is_ok() || profile.ops.contains(name)),
                "{need:?}"
            );
        }
        for name in &profile.keeps_leaves_below {
            let spec: Spec = profile.specs[0].parse().unwrap();
            assert!(
                schema::of(spec).unwrap().root().child(name).is_some(),
                "{name}"
            );
        }
    }
    let in_no_profile = everything
        .ops
        .iter()
        .filter(|op| profiles().iter().all(|profile| !profile.ops.contains(op)));
    assert_eq!(in_no_profile.count(), 0);
}

#[rstest]
#[case::few_leaves("andsf-r9-ue", ue("andsf-r9").nodes(["RulePriority"]), "the leaves AccessId,")]
#[case::no_encoding("andsf-r9-ue", ue("andsf-r9").encodings(["cp"]), "an encoding that holds andsf-r9")]
#[case::other_release("andsf-r9-ue", ue("andsf-r12"), "the spec andsf-r9")]
#[case::routing("andsf-r12-ue", ue("andsf-r12").without(["ifom", "mapcon"]), "andsf.route")]
#[case::blind_validator("validator", ue("wnds-r9").specs(["andsf-r9"]).ops(["mo.validate"]).without(["clock"]), "the features clock")]
#[case::half_a_validator("validator", ue("wnds-r9").specs(["wnds-r9", "andsf-r9"]).ops(["cell.check"]), "mo.validate")]
#[case::identity_dropped("ims-r8-ue", ue("ims-r8").ops(["ims.setting", "ims.keep_alive", "ims.identities"]).nodes(["Timer_T1"]), "Keep_Alive_Enabled")]
#[ignore = "a long proof"]
fn no_statement_leaves_out_what_is_mandatory(
    #[case] id: &str,
    #[case] hello: Hello,
    #[case] lacks: &str,
) {
    let result = run_profile(id, hello);
    assert_eq!(result.status, ProfileStatus::Partial);
    assert!(
        result.missing.iter().any(|missing| missing.contains(lacks)),
        "{:?}",
        result.missing
    );
}

#[test]
fn a_ue_without_the_capabilities_needs_no_routing() {
    let hello = ue("andsf-r12").without(["ifom", "mapcon", "nswo"]);
    assert_eq!(
        run_profile("andsf-r12-ue", hello).status,
        ProfileStatus::Met
    );
}

#[test]
fn an_unsupported_case_or_a_filter_leaves_a_profile_partial() {
    let filtered = Run::new()
        .skip("*/geo/*")
        .against(reference_as(ue("andsf-r9")))
        .unwrap();
    assert_eq!(
        filtered.profiles()[0].missing,
        ["a full run (this one: filtered)"]
    );
    let shy = from_fn(ue("andsf-r9"), |op, input| match input["ue"]["roaming"] {
        Value::Bool(true) => Reply::Unsupported("roaming".into()),
        _ => Reference.answer(op, input),
    });
    assert_eq!(
        Run::new().against(shy).unwrap().profiles()[0].status,
        ProfileStatus::Partial
    );
}

#[rstest]
#[case::by_its_operation(&[], &["mo-library"])]
#[case::by_its_own_word(&["dm-client"], &["dm-client"])]
fn a_report_shows_the_kinds_of_product_that_it_is(#[case] stated: &[&str], #[case] shown: &[&str]) {
    let hello = ue("wnds-r9").ops(["mo.parse"]).profiles(stated);
    let report = Run::new().spec("wnds-r9").against(reference_as(hello));
    let results = report.unwrap().profiles();
    assert_eq!(Vec::from_iter(results.iter().map(|one| &*one.id)), shown);
}

#[test]
fn a_header_family_counts_only_in_a_spec_that_has_it() {
    let others = Feature::ALL.iter().filter(|&&one| one != Feature::PaniNr);
    let hello = ue("pani-base").ops(["pani.encode"]).without(others);
    let missing = run_profile("pani-ue", hello).missing.join("; ");
    assert!(missing.contains("an access type of pani-base"), "{missing}");
}

#[test]
fn the_must_cases_alone_meet_a_profile_and_the_report_says_what_is_untested() {
    let mut command = crate::support::moconform("run --profile andsf-sn-ue --level must");
    crate::finish(&mut command).assert(0, "profile andsf-sn-ue: met");
    let run = Run::new().profile("andsf-r9-ue");
    let page = run
        .against(reference_as(ue("andsf-r9")))
        .unwrap()
        .render(Format::Html);
    for text in [
        "Not tested by",
        "DiscoveryInformation/AccessNetworkType",
        "model-labelled",
        "<dt>Date",
    ] {
        assert!(page.contains(text), "{text}");
    }
}

/// The inputs that a product with this `hello` is sent.
fn requests(hello: Hello) -> (Report, Vec<Value>) {
    let mut inputs = Vec::new();
    let recorder = from_fn(hello, |op, input| {
        inputs.push(input.clone());
        Reference.answer(op, input)
    });
    (Run::new().against(recorder).unwrap(), inputs)
}

#[rstest]
#[case("clock", "\"time\"")]
#[case("wlan-location", "WLAN_Location")]
#[case("wimax-access", "\"AccessTechnology\":4")]
#[case("mapcon", "mapcon")]
#[ignore = "a long proof"]
fn a_ue_is_never_put_in_a_state_that_it_lacks(#[case] feature: &str, #[case] sign: &str) {
    let hello = ue("andsf-r12").ops([
        "andsf.select",
        "andsf.route",
        "andsf.timeline",
        "andsf.discover",
    ]);
    let (report, inputs) = requests(hello.without([feature]));
    assert!(report.tally(Level::Must).passed > 300 && report.tally(Level::Must).failed == 0);
    assert!(report.not_claimed.iter().any(|entry| entry.name == feature));
    for input in inputs {
        let states = json!([input["ue"], input["states"]]).to_string();
        assert!(!states.contains(sign), "{states}");
        assert!(feature != "mapcon" || input["flow"].is_null() || states.contains("capabilities"));
    }
}

/// V12.2.0 4.1.2 tells a UE to ignore a rule with a node that it does not support. V9.0.0 is
/// silent.
#[rstest]
#[case("andsf-r12", true)]
#[case("andsf-r9", false)]
#[ignore = "a long proof"]
fn a_policy_mentions_what_the_ue_lacks_only_where_a_clause_says_what_follows(
    #[case] spec: &str,
    #[case] is_sent: bool,
) {
    let (_, inputs) = requests(ue(spec).without(["geo-location"]));
    let mut documents = inputs
        .iter()
        .map(|input| input["document"].as_str().unwrap());
    assert_eq!(
        documents.any(|document| document.contains("Geo_Location")),
        is_sent
    );
}

#[rstest]
#[case::select("andsf.select", json!({}))]
#[case::timeline("andsf.timeline", json!({"steps": [{"update": false}]}))]
fn hiding_members_does_not_excuse_the_access(#[case] op: &str, #[case] answer: Value) {
    let hello = ue("andsf-r9")
        .ops([op])
        .without(["valid_rules", "active_rule"]);
    let report = Run::new()
        .against(from_fn(hello, |_, _| Reply::Ok(answer.clone())))
        .unwrap();
    assert_eq!(report.tally(Level::Must).passed, 0);
}

#[test]
fn an_unknown_name_in_the_statement_is_warned_of() {
    let hello = ue("andsf-r9")
        .without(["geo-locaton"])
        .nodes(["RulePriorty"]);
    let warnings = Run::new()
        .against(reference_as(hello))
        .unwrap()
        .warnings
        .join("\n");
    assert!(
        warnings.contains(r#"feature "geo-locaton"; did you mean "geo-location"?"#),
        "{warnings}"
    );
    assert!(
        warnings.contains(r#"leaf "RulePriorty"; did you mean "RulePriority"?"#),
        "{warnings}"
    );
}

#[test]
fn every_format_shows_the_profile_and_a_saved_result_keeps_it() {
    let report = Run::new()
        .against(reference_as(ue("andsf-r9").without(["wimax-access"])))
        .unwrap();
    let saved = Report::from_json(report.render(Format::Json).as_bytes()).unwrap();
    assert_eq!(saved, report);
    assert!(saved.text(false).starts_with("profile andsf-r9-ue: met ("));
    assert!(saved.render(Format::Badge).contains(">andsf-r9-ue: pass, "));
    for format in [Format::Markdown, Format::Junit, Format::Html] {
        assert!(saved.render(format).contains("andsf-r9-ue"), "{format:?}");
    }
    let page = saved.render(Format::Html);
    let row = page
        .split("<tr>")
        .find(|row| row.starts_with("<td><code>wimax-access"))
        .unwrap();
    assert!(
        row.contains("5.9</td><td>mandatory for andsf-r9-ue (or wlan-access)</td><td>no</td>"),
        "{row}"
    );
    let json: Value = serde_json::from_str(&saved.render(Format::Json)).unwrap();
    assert_eq!(json["profiles"][0]["status"], "met");
}

#[rstest]
#[case(Run::new().profile("andsf-r9"), "unknown profile \"andsf-r9\"")]
#[case(Run::new().require("bad-inputs"), "did you mean \"bad-input\"?")]
fn an_unknown_profile_or_reading_stops_the_run(#[case] run: Run, #[case] message: &str) {
    let error = run.against(Reference).unwrap_err().to_string();
    assert!(error.contains(message), "{error}");
}
