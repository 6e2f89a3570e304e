//! Runs that are killed, cut off or mended, and then go on with `--resume`.

use std::fs;
use std::process::{Child, Command, Stdio};

use moconform::{Value, json};
use rstest::rstest;

use super::misbehaviour::eventually;
use super::{Bench, Ended, MOCONFORM, UNRULY, finish};

const JOURNAL: &str = "out/journal.jsonl";
const MENDED: &str = r#"{"version":"2"}"#;

/// Starts a run that fails case 7, and waits until it is stuck on case `at`.
fn stalled(bench: &Bench, options: &str, at: usize) -> Child {
    let options = format!("--one-at-a-time --timeout 600 {options}");
    let mut command = bench.unruly(&options, "wrong-answer");
    command.env("STALL", at.to_string());
    command.stdout(Stdio::null()).stderr(Stdio::null());
    let run = command.spawn().unwrap();
    eventually(|| fs::remove_file(bench.path("stalled")).is_ok());
    run
}

fn kill_at(bench: &Bench, options: &str, at: usize) {
    let mut run = stalled(bench, options, at);
    run.kill().unwrap();
    assert_eq!(run.wait().unwrap().code(), None);
}

/// A run that names nothing but the result and the adapter.
fn resume(bench: &Bench, options: &str, mode: &str) -> Command {
    // Experiments would add to the requests that these tests count.
    let mut command = bench.command(&format!(
        "run --experiments 0 --format json --trace --resume {options}"
    ));
    command.args(["--", "python3", "-S", UNRULY, mode]);
    command
}

fn requests(ended: &Ended) -> usize {
    let lines = ended.stderr.lines();
    lines.filter(|line| line.contains("\"bits\"")).count()
}

/// The cases, apart from what depends on how the run was called.
fn outcomes(ended: &Ended) -> Vec<Value> {
    let mut cases = ended.cases();
    for case in cases.iter_mut().filter_map(Value::as_object_mut) {
        case.retain(|member, _| member != "rerun" && member != "stderr");
    }
    cases
}

#[rstest]
fn a_run_killed_half_way_ends_as_an_unbroken_one(
    #[values("out", "out/result.json", JOURNAL)] result: &str,
) {
    let bench = Bench::with_cases(40);
    let unbroken = finish(&mut bench.unruly("", "wrong-answer"));
    kill_at(&bench, "--out out", 20);
    let resumed = finish(&mut resume(&bench, result, "wrong-answer"));
    assert_eq!(outcomes(&resumed), outcomes(&unbroken));
    assert_eq!((resumed.status, requests(&resumed)), (1, 21));
    assert_eq!(resumed.json()["resumed"]["kept"], 19);
    assert_eq!(resumed.json()["limits"], unbroken.json()["limits"]);
    assert_eq!(bench.read("out/result.json"), resumed.stdout);
    assert!(!bench.path(JOURNAL).exists());
    for report in ["report.txt", "report.md", "report.html", "junit.xml"] {
        let text = bench.read(&format!("out/{report}"));
        assert!(text.contains("kept 19 results of unruly"), "{text}");
    }
}

#[test]
fn a_second_kill_and_a_torn_line_lose_one_case() {
    let bench = Bench::with_cases(40);
    finish(&mut bench.unruly("--out out --only */1", "good"));
    kill_at(&bench, "--out out", 10);
    kill_at(&bench, "--resume out", 30);
    let journal = bench.read(JOURNAL);
    bench.write(JOURNAL, &journal[..journal.len() - 9]);
    let resumed = finish(&mut resume(&bench, "out", "wrong-answer"));
    resumed.assert(1, "journal.jsonl:31: passed over a torn");
    assert_eq!((requests(&resumed), resumed.cases().len()), (12, 40));
    assert_eq!(resumed.json()["resumed"]["kept"], 28);
}

#[test]
fn an_interrupted_run_keeps_the_failures_that_it_did_not_reach() {
    let bench = Bench::new();
    kill_at(&bench, "--out out", 9);
    let mut run = stalled(&bench, "--resume out", 10);
    let signal = format!("kill -INT {}", run.id());
    Command::new("sh").args(["-c", &signal]).status().unwrap();
    assert_eq!(run.wait().unwrap().code(), Some(1));
    let cases = bench.call("report out --format json").not_passed();
    let left: Vec<_> = cases.iter().map(|case| &case["outcome"]).collect();
    assert_eq!(left, ["fail", "skipped", "skipped"]);
    let resumed = finish(&mut resume(&bench, "out", "wrong-answer"));
    assert_eq!((requests(&resumed), resumed.not_passed().len()), (3, 1));
}

#[test]
fn a_link_that_is_still_down_costs_no_result() {
    let bench = Bench::new();
    let once = format!("mkdir up && exec python3 -S '{UNRULY}' crash");
    let mut run = bench.command("run --vectors vectors --out out -- sh -c");
    finish(run.arg(once)).assert(1, "run again with `--resume out`");
    let saved = bench.read("out/result.json");
    let down = bench.call("run --resume out -- false");
    down.assert(1, "the handshake failed");
    assert_eq!(bench.read("out/result.json"), saved);
    let resumed = finish(&mut resume(&bench, "out", "good"));
    assert_eq!((resumed.status, requests(&resumed)), (0, 5));
}

#[test]
fn forgetting_to_resume_costs_no_result() {
    let bench = Bench::new();
    kill_at(&bench, "--out out", 6);
    bench.call("run --out out -- false").assert(1, "handshake");
    finish(&mut bench.unruly("--out out", "good")).assert(0, "--resume out/journal.old.jsonl");
    let resumed = finish(&mut resume(&bench, "out/journal.old.jsonl", "good"));
    assert_eq!((resumed.status, requests(&resumed)), (0, 6));
}

#[test]
fn after_a_fix_only_the_failure_runs_and_the_builds_stay_mixed() {
    let bench = Bench::new();
    bench.write("known", "*/7");
    finish(&mut bench.unruly("--out out --known-failures known", "wrong-answer"));
    let mended = finish(resume(&bench, "out", "good").env("HELLO", MENDED));
    assert_eq!((mended.status, requests(&mended)), (0, 1));
    let again = finish(resume(&bench, "out", "good").env("HELLO", MENDED));
    assert_eq!((again.status, requests(&again)), (0, 0));
    assert_eq!(
        again.json()["resumed"],
        json!({"kept": 12, "builds": [
            {"name": "unruly", "version": "", "kept": 11},
            {"name": "unruly", "version": "2", "kept": 1}]})
    );
    bench
        .call("report out")
        .assert(
            0,
            "not a full conformance run: custom vectors, mixed builds",
        )
        .assert(0, "run again without --resume");
}

#[test]
fn a_fix_under_the_old_version_gets_a_warning() {
    let bench = Bench::new();
    bench.write(
        "saved",
        finish(&mut bench.unruly("", "wrong-answer")).stdout,
    );
    finish(&mut resume(&bench, "saved", "good")).assert(0, "hello names the same build");
    assert!(!bench.path("result.json").exists());
}

#[test]
fn the_filter_and_the_shard_are_carried_over_and_merged_builds_stay_mixed() {
    let bench = Bench::new();
    for index in 1..=2 {
        let options = format!("--skip */1? --shard {index}/2 --out {index}");
        finish(&mut bench.unruly(&options, "wrong-answer"));
        let resumed = finish(resume(&bench, &index.to_string(), "good").env("HELLO", MENDED));
        assert_eq!((resumed.status, resumed.cases().len()), (0, 5));
    }
    let merged = bench.call("report 1 2 --format json");
    assert_eq!(
        merged.assert(0, "mixed builds").json()["resumed"]["kept"],
        9
    );
}

#[rstest]
#[case("out --only */1", "{}", "cannot resume out: it has another filter")]
#[case("out --shard 1/2", "{}", "it is not that shard")]
#[case("out --vectors other", "{}", "it was run on other vectors")]
#[case("out", r#"{"ops":[]}"#, "no longer has cell.check in `ops`")]
#[case("out", r#"{"bin":"hex"}"#, "now has hex in `bin`")]
#[case("out", r#"{"without":["clock"]}"#, "now has clock in `without`")]
#[case("out", r#"{"nodes":[]}"#, "now has `nodes`")]
#[case("out --profile andsf-r9-ue", "{}", "it was not run for that profile")]
#[case("out --require all", "{}", "leave out --require")]
#[case("old.json", "{}", "it is from moconform 0.0.1")]
#[case("absent", "{}", "cannot read absent")]
#[case("vectors/n.json", "{}", "not a moconform result")]
#[case("empty.jsonl", "{}", "empty.jsonl:1: not a moconform journal")]
fn what_cannot_be_resumed_is_refused(
    #[case] options: &str,
    #[case] hello: &str,
    #[case] cause: &str,
) {
    let bench = Bench::new();
    let first = finish(&mut bench.unruly("--out out", "wrong-answer"));
    let mut old = first.json();
    old["suite"]["version"] = json!("0.0.1");
    bench.write("old.json", old.to_string());
    bench.write("empty.jsonl", "");
    fs::create_dir(bench.path("other")).unwrap();
    let other = bench.read("vectors/n.json").replace("binary", "base 2");
    bench.write("other/n.json", other);
    finish(resume(&bench, options, "good").env("HELLO", hello)).assert(2, cause);
    assert_eq!(bench.read("out/result.json"), first.stdout);
    assert!(!bench.path(JOURNAL).exists());
}

/// The reference with a statement, as the build `version`, on a link that breaks for good after
/// `lines` requests.
fn stating(bench: &Bench, options: &str, version: &str, lines: usize) -> Ended {
    let hello = json!({"id": 0, "ok": {"protocol": 1, "name": "ue", "version": version,
        "specs": ["andsf-r9"], "ops": ["andsf.select"], "encodings": ["json"],
        "without": ["valid_rules", "geo-location"]}});
    let script = format!(
        "test -e down && exit; read -r _; echo '{hello}'; \
         sed -u {lines}q | '{MOCONFORM}' adapter; touch down"
    );
    let _ = fs::remove_file(bench.path("down"));
    let mut command = bench.command(&format!("run --format json {options} -- sh -c"));
    finish(command.arg(script))
}

#[rstest]
#[case("1", 0, "met")]
#[case("2", 1, "partial")]
#[ignore = "a long proof"]
fn a_profile_is_met_by_one_build_only(
    #[case] version: &str,
    #[case] status: i32,
    #[case] profile: &str,
) {
    let (bench, options) = (Bench::new(), "--profile andsf-r9-ue --require all");
    let unbroken = stating(&bench, options, "1", 99_999);
    stating(&bench, &format!("{options} --out out"), "1", 50).assert(1, "did not start again");
    let resumed = stating(&bench, "--resume out", version, 99_999);
    let result = resumed.json();
    assert_eq!(outcomes(&resumed), outcomes(&unbroken));
    assert_eq!(result["resumed"]["kept"], 50);
    assert_eq!(result["required_readings"], json!(["all"]));
    assert_eq!(result["profiles"][0]["status"], profile);
    assert_eq!(resumed.status, status);
}

#[test]
fn the_reference_does_not_stand_in_for_a_forgotten_adapter() {
    let bench = Bench::new();
    finish(&mut bench.unruly("--out out", "wrong-answer"));
    let ended = bench.call("run --resume out");
    ended.assert(2, "name the adapter after `--`; it was `python3");
}
