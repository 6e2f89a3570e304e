//! What passes and what does not.

use rstest::rstest;

use super::{Bench, MOCONFORM, STARTER, finish};

#[test]
fn the_starter_adapter_passes_every_case_that_it_claims() {
    let ended = finish(
        Bench::new()
            .command("run --format json --op hrpd.match,cell.check -- python3")
            .arg(STARTER),
    );
    assert_eq!((ended.status, ended.not_passed()), (0, vec![]));
    assert!(ended.cases().len() > 50);
    assert_eq!(ended.json()["not_claimed"][0]["name"], "andsf-r12");
}

#[test]
fn the_reference_passes_as_a_child_process() {
    Bench::new().call("run").assert(0, "verdict: pass");
}

#[rstest]
#[case("always-ok", "fail")]
#[case("always-reject", "fail")]
#[case("always-error", "fail")]
#[case("always-unsupported", "incomplete")]
fn a_stock_reply_never_passes(#[case] mode: &str, #[case] verdict: &str) {
    let ended = finish(&mut Bench::new().unruly("", mode));
    assert_eq!(
        (ended.status, &ended.json()["verdict"]),
        (1, &verdict.into())
    );
}

#[cfg(unix)]
#[test]
fn an_off_by_one_is_shown_with_its_clause_and_a_command_that_reruns_it() {
    let bench = Bench::new();
    let planted = std::fs::read_to_string(STARTER)
        .unwrap()
        .replace("(128 - netmask)", "(129 - netmask)");
    bench.write("it's mine.py", planted);
    let ended = finish(
        bench
            .command("run --only */hrpd/mask-8-* -- python3")
            .arg("it's mine.py"),
    );
    let failure = ended
        .assert(1, "verdict: fail")
        .stdout
        .split("\n\n")
        .find(|part| part.starts_with("Cause 1"))
        .unwrap();
    insta::assert_snapshot!(failure.replace(MOCONFORM, "moconform"));

    let rerun = failure.split_once("rerun:").unwrap().1;
    let rerun = rerun.lines().next().unwrap();
    let mut shell = std::process::Command::new("sh");
    finish(shell.args(["-c", rerun]).current_dir(bench.path("")))
        .assert(1, "1 of 1 must case failed");
}

#[rstest]
#[case(
    r#"{"ops": ["cell.check", "hrpd.mach"]}"#,
    0,
    r#"unknown operation \"hrpd.mach\"; did you mean \"hrpd.match\"?"#
)]
#[case(r#"{"specs": ["andsf_r9"]}"#, 1, r#"did you mean \"andsf-r9\"?"#)]
#[case(r#"{"encodings": ["TNDS"]}"#, 0, r#"did you mean \"tnds\"?"#)]
#[case(r#"{"bin": "base64"}"#, 1, "unknown bin spelling")]
fn a_misspelt_claim_is_named(#[case] hello: &str, #[case] status: i32, #[case] text: &str) {
    finish(Bench::new().unruly("", "good").env("HELLO", hello)).assert(status, text);
}

#[test]
fn a_request_holds_neither_the_case_id_nor_the_answer() {
    let ended = Bench::new().call("run --vectors vectors --only andsf-r9/n/5 --trace");
    let sent: Vec<_> = ended
        .stderr
        .lines()
        .filter(|line| line.starts_with('>'))
        .collect();
    insta::assert_snapshot!(sent.join("\n"), @r#"
    > {"id":0,"op":"hello","input":{"protocol":1}}
    > {"id":1,"op":"cell.check","input":{"spec":"andsf-r9","leaf":"GERAN_CI","bits":"0000000000000101"}}
    "#);
}

#[test]
fn the_starter_adapter_is_partial_and_meets_no_profile() {
    let bench = Bench::new();
    let plain = finish(bench.command("run --out out -- python3").arg(STARTER));
    plain
        .assert(0, "profile andsf-r9-ue: partial")
        .assert(0, "; partial: no profile is met)");
    assert!(bench.read("out/badge.svg").contains(">partial, "));
    finish(
        bench
            .command("run --profile andsf-r9-ue -- python3")
            .arg(STARTER),
    )
    .assert(1, "missing: the operation andsf.select");
}

#[test]
fn a_retired_id_is_explained_and_still_taken() {
    let bench = Bench::new();
    let retired = &moconform_vectors::retired()[0];
    let id = &retired.cases[0];
    bench
        .call(&format!("show {id}@tnds"))
        .assert(0, &retired.why);
    bench.write(
        "known.txt",
        format!("{id}@json # from an earlier release\n"),
    );
    let run = bench.call(&format!(
        "run --op hrpd.match --skip {id} --known-failures known.txt"
    ));
    run.assert(0, "matches only retired cases");
}
