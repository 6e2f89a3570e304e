//! `adapter`, `smoke`, `list`, `show`, `export`, `coverage` and `completions`.

use std::fs::File;

use moconform::Value;
use rstest::rstest;

use super::{Bench, STARTER, UNRULY, finish};

#[test]
fn the_adapter_goes_on_after_a_malformed_request() {
    let bench = Bench::new();
    let requests = r#"not JSON
{"id":1,"op":
{"id":2,"op":"cell.check"}
{"id":3,"op":"cell.check","input":{"spec":"andsf-r9"}}
{"id":4,"op":"cell.chek","input":{}}

{"id":5,"op":"cell.check","input":{"spec":"andsf-r9","leaf":"GERAN_CI","bits":"0000000000000011"},"new":1}"#;
    bench.write("requests", requests);
    let ended = finish(
        bench
            .command("adapter")
            .stdin(File::open(bench.path("requests")).unwrap()),
    );
    insta::assert_snapshot!(ended.assert(0, "").stdout, @r#"
    {"id":null,"error":"malformed request: the line is not a JSON object"}
    {"id":null,"error":"malformed request: EOF while parsing a value at line 1 column 13"}
    {"id":2,"error":"malformed request: `input` has to be an object"}
    {"id":3,"error":"not an input of cell.check: missing field `leaf`"}
    {"id":4,"unsupported":"unknown operation \"cell.chek\"; did you mean \"cell.check\"?"}
    {"id":5,"ok":{"value":3}}
    "#);
}

#[rstest]
#[case(&[STARTER], 0, "protocol: pass")]
#[case(&[UNRULY, "always-reject"], 0, "protocol: pass")]
#[case(&[UNRULY, "twice"], 1, "FAIL  replies once to each")]
#[case(&[UNRULY, "farewell"], 1, "FAIL  stops when its input ends")]
#[case(&[UNRULY, "always-die"], 1, "worn out")]
fn smoke_checks_the_protocol(#[case] adapter: &[&str], #[case] status: i32, #[case] text: &str) {
    finish(
        Bench::new()
            .command("smoke -- python3")
            .args(adapter)
            .env("GUILTY", "65535"),
    )
    .assert(status, text);
}

#[test]
fn a_listed_case_is_shown_with_or_without_its_encoding() {
    let bench = Bench::new();
    let listed = bench.call("list --format json --op mo.write --encoding tnds --spec wnds-r9");
    let case: Value = serde_json::from_str(listed.stdout.lines().next().unwrap()).unwrap();
    assert!(
        ["id", "spec", "op", "level", "requirements", "why"]
            .iter()
            .all(|member| !case[member].is_null())
    );
    let id = case["id"].as_str().unwrap();
    let base = id.strip_suffix("@tnds").unwrap();

    let input = &bench
        .call(&format!("show {id} --format json --bin hex"))
        .json()["request"]["input"];
    assert!(
        input["encoding"] == "tnds" && input["bin"] == "hex" && input["tree"].is_object(),
        "{input}"
    );
    bench
        .call(&format!("show {base}"))
        .assert(0, "clause:   TS 24.312");
    bench
        .call(&format!("show {base}x"))
        .assert(2, &format!("did you mean {base}"));
    bench.call(&format!("list --only {base}")).assert(0, id);
    bench
        .call("list --only nothing")
        .assert(1, "matches no case");
}

#[test]
#[ignore = "a long proof"]
fn an_export_runs_and_is_not_overwritten_by_accident() {
    let bench = Bench::new();
    bench.call("export all").assert(0, "wrote");
    bench
        .call("run --vectors all --op cell.check")
        .assert(0, "verdict: pass");
    let schema: Value =
        serde_json::from_str(&bench.read("all/protocol/ops/cell.check.input.schema.json")).unwrap();
    assert_eq!(
        schema["required"],
        moconform::json!(["spec", "leaf", "bits"])
    );
    for (format, word) in [("tnds", "MgmtTree"), ("header", "utran-cell-id-3gpp")] {
        let dictionary = bench.read(&format!("all/corpus/{format}.dict"));
        assert!(dictionary.contains(&format!("\"{word}\"\n")), "{format}");
        let seeds = std::fs::read_dir(bench.path(&format!("all/corpus/{format}"))).unwrap();
        let seeds = seeds.map(|seed| std::fs::read_to_string(seed.unwrap().path()).unwrap());
        assert!(
            seeds.filter(|seed| seed.contains(word)).count() > 50,
            "{format}"
        );
    }
    bench.write("all/protocol/reply.schema.json", "edited");
    bench.call("export all").assert(2, "--force replaces it");
    bench.call("export all --force").assert(0, "wrote");
}

#[test]
fn coverage_fails_on_a_gap() {
    let bench = Bench::new();
    bench.call("coverage").assert(0, "0 with a gap\n");
    bench
        .call("coverage --vectors vectors --spec wnds-r9")
        .assert(1, "GAP: none");
    let matrix = bench.call("coverage --spec wnds-r9 --format json").json();
    assert!(
        matrix["totals"]["covered"].as_u64() > Some(10)
            && matrix["requirements"][0]["clause"].is_string()
    );
}

#[test]
fn completions_know_the_options() {
    Bench::new()
        .call("completions bash")
        .assert(0, "--known-failures");
}
