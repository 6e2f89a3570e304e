//! What a user is told of a planted fault.

use moconform::{Implementation, Reference, Reply, Run, Value, from_fn, json};

use super::{Bench, Ended, MOCONFORM, finish};

const PLANTED: &str = concat!(env!("CARGO_MANIFEST_DIR"), "/tests/runner/planted.py");

fn planted(bench: &Bench, options: &str, faults: &[&str]) -> Ended {
    let mut command = bench.command(&format!("run {options}"));
    command.args(["--", "python3", "-S", PLANTED, MOCONFORM]);
    finish(command.args(faults))
}

fn failed_ids(ended: &Ended) -> Vec<Value> {
    let failed = ended.not_passed().into_iter();
    let must = failed.filter(|case| case["level"] == "must");
    must.map(|case| case["id"].clone()).collect()
}

/// What the command of a case or a cause gives.
fn rerun(of: &Value) -> Ended {
    let command =
        (of["rerun"].as_str().unwrap()).replacen(" run ", " run --experiments 0 --format json ", 1);
    finish(std::process::Command::new("sh").args(["-c", &command]))
}

#[test]
fn one_fault_is_one_cause_in_a_short_report() {
    let bench = Bench::new();
    let ended = planted(&bench, "--out out", &["geo"]);
    ended
        .assert(1, ", 1 cause\n")
        .assert(
            1,
            "shown by experiment): andsf.discover, andsf.select: rejects valid input where",
        )
        .assert(1, "--- fails\n");
    assert!(ended.stdout.lines().count() <= 100, "{}", ended.stdout);
    assert_eq!(bench.call("report out").stdout, ended.stdout);

    let result = bench.call("report out --format json");
    let (failed, full) = (failed_ids(&result), bench.call("report out --full").stdout);
    assert!(failed.iter().all(|id| full.contains(id.as_str().unwrap())));

    let again = rerun(&result.json()["causes"][0]);
    assert_eq!(failed_ids(&again), failed);
    assert!(again.cases().len() < result.cases().len() / 2);
}

#[test]
#[ignore = "a long proof"]
fn two_faults_are_two_causes_and_merged_shards_keep_their_witnesses() {
    let (bench, faults) = (Bench::new(), ["geo", "clock"]);
    let options = "--level must --experiments 20000";
    for shard in [1, 2] {
        planted(
            &bench,
            &format!("{options} --shard {shard}/2 --out {shard}"),
            &faults,
        );
    }
    let whole = planted(&bench, &format!("{options} --format json"), &faults).json();
    let merged = bench.call("report 1 2 --format json").json();
    for result in [whole, merged] {
        let causes = result["causes"].as_array().unwrap();
        assert!(causes.iter().all(|cause| cause["witness"].is_object()));
        let is_geo = |cause: &Value| cause["summary"].to_string().contains("rejects valid input");
        assert!(causes.iter().any(is_geo) && !causes.iter().all(is_geo));
        for cause in causes {
            assert_eq!(rerun(cause).status, 1, "{}", cause["summary"]);
        }
    }
}

#[test]
fn a_failure_that_needs_an_earlier_request_keeps_it_in_the_witness_and_the_rerun() {
    let options = "--op andsf.select --level must --experiments 20000 --format json";
    let ended = planted(&Bench::new(), options, &["leak"]);
    let causes = ended.json()["causes"].clone();
    let [cause] = &causes.as_array().unwrap()[..] else {
        panic!("{causes:#}");
    };
    assert!(
        cause["summary"]
            .to_string()
            .contains("keeps something from an earlier request")
    );
    let fails = cause["witness"]["fails"].as_array().unwrap();
    assert_eq!(
        (fails.len(), &fails[0]["input"]["ue"]["roaming"]),
        (2, &json!(true))
    );
    assert_eq!(cause["witness"]["passes"][0], fails[1]);
    for case in ended.not_passed().iter().step_by(5) {
        assert!(failed_ids(&rerun(case)).contains(&case["id"]), "{case}");
    }
}

#[test]
fn experiments_change_no_outcome_and_the_report_says_when_they_ran_out() {
    let bench = Bench::new();
    let [none, few] = [0, 3].map(|most| {
        let options = format!("--op andsf.discover --experiments {most} --format json");
        planted(&bench, &options, &["geo"])
    });
    assert_eq!((none.status, failed_ids(&none)), (1, failed_ids(&few)));
    assert!(!none.stdout.contains("\"witness\"") && !none.stdout.contains("budget"));
    few.assert(1, "no experiments, since the budget ran out");
}

#[test]
fn a_wrong_bin_in_hello_is_named() {
    let hello = Reference.hello().specs(["andsf-r9"]).ops(["mo.write"]);
    let faulty = from_fn(hello, |op, input| {
        let mut input = input.clone();
        input["bin"] = json!("hex");
        Reference.answer(op, &input)
    });
    let text = Run::new()
        .experiments(20_000)
        .against(faulty)
        .unwrap()
        .text(false);
    assert!(
        text.contains("passes with hex: state that in hello"),
        "{text}"
    );
}

#[test]
fn a_fault_of_one_container_is_told_by_its_encoding() {
    let hello = Reference.hello().specs(["wnds-r9"]).ops(["mo.parse"]);
    let faulty = from_fn(hello, |op, input| match input["encoding"] == "tnds" {
        true => Reply::Error(format!("no handler at line {}", input.to_string().len())),
        false => Reference.answer(op, input),
    });
    let report = Run::new().against(faulty).unwrap();
    let [cause] = &report.causes()[..] else {
        panic!("{}", report.text(false));
    };
    assert!(
        cause
            .summary
            .contains("in tnds, but not in json, saying: no handler"),
        "{cause:?}"
    );
}

#[test]
fn a_wrongly_written_document_is_shown_by_its_leaf() {
    let hello = Reference.hello().specs(["andsf-r9"]).ops(["mo.write"]);
    let faulty = from_fn(hello, |op, input| {
        let mut input = input.clone();
        if let Some(plmn) = input.pointer_mut("/tree/ANDSF/Policy/0/PLMN") {
            *plmn = json!("99999");
        }
        Reference.answer(op, &input)
    });
    let text = Run::new().against(faulty).unwrap().text(false);
    assert!(text.contains("/PLMN = \"99999\"\n"), "{text}");
}
