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

#[test]
fn one_fault_is_one_cause_in_a_short_report() {
    let bench = Bench::new();
    let ended = planted(&bench, "--out out", &["geo"]);
    ended
        .assert(1, ", 1 probable cause\n")
        .assert(
            1,
            "andsf.discover, andsf.select: rejects valid input when the document has",
        )
        .assert(1, ", and none of the ")
        .assert(1, "/Geo_Location");
    assert!(ended.stdout.lines().count() <= 100, "{}", ended.stdout);
    assert_eq!(bench.call("report out").stdout, ended.stdout);

    let result = bench.call("report out --format json");
    let (failed, full) = (failed_ids(&result), bench.call("report out --full").stdout);
    assert!(failed.iter().all(|id| full.contains(id.as_str().unwrap())));

    let rerun = result.json()["causes"][0]["rerun"].clone();
    let rerun = (rerun.as_str().unwrap()).replacen(" run ", " run --format json ", 1);
    let again = finish(std::process::Command::new("sh").args(["-c", &rerun]));
    assert_eq!(failed_ids(&again), failed);
    assert!(again.cases().len() < result.cases().len() / 2);
}

#[test]
#[ignore = "a long proof"]
fn two_faults_are_two_causes_and_shards_find_the_same() {
    let bench = Bench::new();
    for shard in [1, 2] {
        let options = format!("--level must --shard {shard}/2 --out {shard}");
        planted(&bench, &options, &["geo", "clock"]);
    }
    let merged = bench.call("report 1 2 --format json").json();
    let whole = planted(&bench, "--level must --format json", &["geo", "clock"]).json();
    assert_eq!(merged["causes"], whole["causes"]);
    let [first, second] = [0, 1].map(|index| whole["causes"][index]["summary"].to_string());
    let summaries = first + &second;
    assert!(
        summaries.contains("rejects valid input when")
            && summaries.contains("answers wrongly when"),
        "{summaries}"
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
        cause.summary.contains("only in tnds, saying: no handler"),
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
