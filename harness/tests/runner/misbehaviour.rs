//! Adapters that break the protocol cost only the case that they broke on.

use std::process::{Command, Stdio};
use std::time::Duration;

use rstest::rstest;

use super::{Bench, Ended, finish};

#[rstest]
#[case("crash", "crash", "signal: 9")]
#[case("exit", "crash", "exit status: 0")]
#[case("half-line", "crash", "ended without a reply")]
#[ignore = "a long proof"]
#[case("close-output", "crash", "closed its standard output")]
#[case("hang", "timeout", "no reply within 2 s")]
#[ignore = "a long proof"]
#[case("drop", "timeout", "no reply within 2 s")]
#[case("endless-line", "error", "limit of 16777216 bytes")]
#[case("garbage", "error", "not a JSON object")]
#[case("log-before", "error", "logs belong on standard error")]
#[case("log-after", "error", "logs belong on standard error")]
#[case("twice", "error", "a second reply")]
#[case("id+1000", "error", "which no open request has")]
#[case("id+1", "error", "which no open request has")]
#[case("id-1", "error", "which no open request has")]
fn only_the_guilty_case_is_lost(#[case] mode: &str, #[case] outcome: &str, #[case] reason: &str) {
    let options = if outcome == "timeout" {
        "--timeout 2 --start-timeout 60"
    } else {
        "--timeout 60"
    };
    let ended = finish(&mut Bench::new().unruly(options, mode));
    let [lost] = &ended.not_passed()[..] else {
        panic!("{ended:#?}")
    };
    assert_eq!(
        (&lost["id"], &lost["outcome"]),
        (&"andsf-r9/n/7".into(), &outcome.into())
    );
    assert!(lost["reason"].as_str().unwrap().contains(reason), "{lost}");
    assert_eq!(lost["stderr"], "about to misbehave");
    assert_eq!((ended.status, ended.cases().len()), (1, 12));
}

#[rstest]
#[ignore = "a long proof"]
fn the_guilty_case_may_stand_anywhere(
    #[values("crash", "twice", "two-members")] mode: &str,
    #[values(("0", ""), ("600", "--jobs 2"), ("1199", ""))] place: (&str, &str),
) {
    let ended = finish(
        Bench::with_cases(1200)
            .unruly(place.1, mode)
            .env("GUILTY", place.0),
    );
    let lost: Vec<_> = ended
        .not_passed()
        .iter()
        .map(|case| case["id"].clone())
        .collect();
    assert_eq!(lost, [format!("andsf-r9/n/{}", place.0)]);
}

#[rstest]
#[case("reverse", "", None)]
#[case("windows", "", None)]
#[case("chatty", "", None)]
#[case("slow", "--timeout 2 --start-timeout 60", None)]
#[case("tires", "", Some("no case caused that when tried alone"))]
#[case("farewell", "", Some("when its input ended, the adapter wrote"))]
fn odd_ways_cost_no_case(#[case] mode: &str, #[case] options: &str, #[case] warning: Option<&str>) {
    let ended = finish(&mut Bench::with_cases(60).unruly(options, mode));
    ended.assert(0, warning.unwrap_or("pass"));
    assert_eq!(ended.json()["warnings"][0].is_string(), warning.is_some());
}

#[test]
fn a_slow_start_does_not_count_against_a_case() {
    let ended = finish(&mut Bench::new().unruly("--timeout 0.9 --only */1", "slow-start"));
    assert_eq!(ended.json()["implementation"]["name"], "unruly");
}

#[rstest]
#[case("always-die", "", "crash")]
#[case("deaf", "--timeout 0.1 --start-timeout 60", "timeout")]
#[ignore = "a long proof"]
fn an_adapter_that_answers_nothing_ends_the_run_early(
    #[case] mode: &str,
    #[case] options: &str,
    #[case] outcome: &str,
) {
    let ended = finish(&mut Bench::with_cases(2000).unruly(options, mode));
    ended.assert(1, "answered none of the");
    assert_eq!(ended.json()["verdict"], "fail");
    let tried: Vec<_> = ended
        .cases()
        .into_iter()
        .filter(|case| case["outcome"] != "skipped")
        .collect();
    assert!(tried.len() < 20 && tried.iter().all(|case| case["outcome"] == outcome));
}

#[test]
#[ignore = "a long proof"]
fn an_adapter_that_forgot_to_flush_is_told_so() {
    finish(&mut Bench::new().unruly("--start-timeout 3", "no-flush"))
        .assert(1, "flush standard output");
}

#[rstest]
#[case(&["./absent"], 2, "cannot start the adapter \"./absent\": No such file")]
#[case(&["python3 adapter.py"], 2, "as separate words")]
#[case(&["sh", "-c", "echo no licence >&2; exit 3"], 1, "(exit status: 3); its standard error ends:\n  | no licence")]
#[case(&["head", "-n1"], 1, "it only echoed the request")]
#[case(&["yes"], 1, "logs belong on standard error): y")]
#[case(&["echo", r#"{"id":0}"#], 1, "exactly one of")]
#[case(&["echo", "Welcome"], 1, "logs belong on standard error): Welcome")]
#[case(&["echo", r#"{"id":0,"ok":{"protocol":2}}"#], 1, "it speaks protocol 2")]
#[case(&["echo", r#"{"id":0,"ok":{}}"#], 1, "missing field `protocol`")]
fn a_failed_start_says_why(#[case] adapter: &[&str], #[case] status: i32, #[case] cause: &str) {
    finish(
        Bench::new()
            .command("run --vectors vectors --")
            .args(adapter),
    )
    .assert(status, cause);
}

/// Waits until `is_done`, for far longer than it should ever take.
pub(super) fn eventually(mut is_done: impl FnMut() -> bool) {
    assert!((0..3000).any(|_| is_done() || {
        std::thread::sleep(Duration::from_millis(20));
        false
    }));
}

fn assert_no_survivor(bench: &Bench) {
    for pid in bench.read("pids").split_whitespace() {
        eventually(|| {
            let state = Command::new("ps")
                .args(["-o", "stat=", "-p", pid])
                .output()
                .unwrap()
                .stdout;
            matches!(state.trim_ascii(), [] | [b'Z', ..])
        });
    }
}

#[rstest]
#[case("crash-with-child", 1, "signal: 9")]
#[case("linger", 0, "did not stop when its input ended")]
#[ignore = "a long proof"]
fn no_child_outlives_the_run(#[case] mode: &str, #[case] status: i32, #[case] text: &str) {
    let bench = Bench::new();
    finish(&mut bench.unruly("", mode)).assert(status, text);
    assert_no_survivor(&bench);
}

#[rstest]
fn a_signal_leaves_a_whole_report(#[values("INT", "TERM")] signal: &str) {
    let bench = Bench::new();
    let run = bench
        .unruly("--timeout 600 --out out", "hang-with-child")
        .stdout(Stdio::piped())
        .spawn()
        .unwrap();
    eventually(|| std::fs::read(bench.path("pids")).is_ok_and(|pids| !pids.is_empty()));
    Command::new("sh")
        .args(["-c", &format!("kill -{signal} {}", run.id())])
        .status()
        .unwrap();
    let ended = Ended::from(run.wait_with_output().unwrap());
    assert_eq!(
        (ended.status, &ended.json()["verdict"]),
        (1, &"incomplete".into())
    );
    assert_eq!(ended.cases()[7]["outcome"], "skipped");
    assert_eq!(bench.read("out/result.json"), ended.stdout);
    assert_no_survivor(&bench);
}
