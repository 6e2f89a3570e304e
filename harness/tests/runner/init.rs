//! `moconform init`. scripts/check-starters.sh builds and runs the projects of every language.

use std::fs;

use moconform::{Value, json};

use crate::{Bench, finish};

/// Claims everything, and answers a request only with the reply of its example.
const REPLAY: &str = r#"
import json, sys
hello = json.loads(sys.argv[1])
for line in sys.stdin.buffer:
    request = json.loads(line)
    reply = {"ok": hello}
    if request["op"] != "hello":
        asked, reply = (json.load(open(f"p/examples/{request['op']}.{kind}.json", "rb"))
                        for kind in ("request", "reply"))
        assert asked["input"] == request["input"]
    print(json.dumps({**reply, "id": request["id"]}), flush=True)
"#;

fn names_in(bench: &Bench, folder: &str) -> Vec<String> {
    let entries = fs::read_dir(bench.path(folder)).unwrap();
    let names = entries.map(|entry| entry.unwrap().file_name().into_string().unwrap());
    names.collect()
}

fn rests_of_lines<'t>(text: &'t str, start: &str) -> Vec<&'t str> {
    let rests = text.lines().filter_map(|line| line.strip_prefix(start));
    rests.collect()
}

#[test]
#[ignore = "a long proof"]
fn the_project_of_each_profile_lacks_only_its_answers() {
    let bench = Bench::new();
    for id in moconform_vectors::profiles().iter().map(|one| &one.id) {
        bench
            .call(&format!("init {id} --lang python --profile {id}"))
            .assert(0, &format!("moconform run --profile {id} --out report"));
        let run = format!("run --profile {id} --format json -- python3 -S {id}/adapter.py");
        let ended = bench.call(&run);
        let result = ended.json();
        assert_eq!(
            (ended.status, &result["verdict"]),
            (1, &json!("incomplete"))
        );
        let missing = result["profiles"][0]["missing"].as_array().unwrap();
        assert!(
            matches!(&missing[..], [Value::String(one)] if one.contains("unsupported")),
            "{id}: {missing:?}"
        );
        let mut warnings = result["warnings"].as_array().into_iter().flatten();
        assert_eq!(warnings.next(), None, "{id}");
    }
}

#[test]
fn every_operation_has_an_example_whose_reply_passes() {
    let bench = Bench::new();
    bench.call("init p --lang c").assert(0, "No --profile");
    let page = bench.read("p/operations.md");
    let (ops, ids) = (
        rests_of_lines(&page, "## "),
        rests_of_lines(&page, "moconform show "),
    );
    assert!(ops.len() > 30 && ids.len() == ops.len(), "{ops:?} {ids:?}");
    assert!(!page.contains(".md#"), "a link leads into the manual");

    let specs = Vec::from_iter(ids.iter().map(|id| id.split('/').next()));
    let hello =
        json!({"protocol": 1, "name": "replay", "specs": specs, "ops": ops, "encodings": ["tnds"]});
    let mut run = bench.command(&format!(
        "run --format json --only {}",
        ids.join(" --only ")
    ));
    let ended = finish(run.args(["--", "python3", "-S", "-c", REPLAY, &hello.to_string()]));
    assert_eq!(
        (ended.cases().len(), ended.not_passed()),
        (ops.len(), vec![])
    );
}

#[test]
fn the_statement_explains_the_features_of_its_profile_and_takes_effect() {
    let bench = Bench::new();
    bench
        .call("init p --lang python --profile andsf-r9-ue")
        .assert(0, "andsf.select");
    let statement = bench.read("p/statement.py");
    let clock = "# Knows the local date and time (TS 24.312 V9.0.0 5.38)\n    \"clock\": True";
    assert!(statement.contains(clock), "{statement}");
    assert!(!statement.contains("\"ifom\""), "that is of Release 12");

    let edited = statement.replace("\"3gpp-location\": True", "\"3gpp-location\": False");
    bench.write("p/statement.py", edited);
    bench
        .call("run --profile andsf-r9-ue -- python3 -S p/adapter.py")
        .assert(
            1,
            "the feature 3gpp-location, for a product with 3gpp-access",
        );
}

#[test]
fn a_file_in_the_way_is_kept_and_nothing_is_written() {
    let bench = Bench::new();
    fs::create_dir(bench.path("p")).unwrap();
    bench.write("p/statement.c", "mine");
    bench
        .call("init p --lang c --profile pani-ue")
        .assert(2, "statement.c: it exists");
    assert_eq!(names_in(&bench, "p"), ["statement.c"]);
    assert_eq!(bench.read("p/statement.c"), "mine");

    bench
        .call("init p --lang java --profile pani-ue")
        .assert(0, "wrote 12 files to p");
}

#[test]
fn a_failure_half_way_leaves_no_file() {
    let bench = Bench::new();
    fs::create_dir(bench.path("p")).unwrap();
    bench.write("p/examples", "mine");
    bench
        .call("init p --lang python --profile pani-ue")
        .assert(2, "examples: it is not a folder");
    assert_eq!(names_in(&bench, "p"), ["examples"]);
}

#[test]
fn an_unknown_profile_gets_the_nearest() {
    let bench = Bench::new();
    bench
        .call("init p --lang rust --profile andsf-r9-eu")
        .assert(2, "did you mean \"andsf-r9-ue\"?");
    assert!(!bench.path("p").exists());
}

#[cfg(unix)]
#[test]
fn the_printed_cd_leads_to_a_folder_of_any_name() {
    let bench = Bench::new();
    let name = "-it's $(echo a) \"{{ b }}\" *";
    let ended = finish(
        bench
            .command("init --lang c --profile pani-ue --")
            .arg(name),
    );
    let cd = rests_of_lines(&ended.stdout, "  cd ")[0];
    let mut shell = std::process::Command::new("sh");
    shell.args(["-c", &format!("cd {cd} && ls")]);
    finish(shell.current_dir(bench.path(""))).assert(0, "statement.c");
}
