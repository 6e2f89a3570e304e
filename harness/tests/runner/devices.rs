//! Adapters behind a real pseudo-terminal, and the example that drives a modem over one.

use std::process::{Child, Command};

use moconform::{Value, json};
use rstest::rstest;

use super::misbehaviour::eventually;
use super::{Bench, Ended, MOCONFORM, finish};

const HARNESS: &str = env!("CARGO_MANIFEST_DIR");

/// `moconform` with these words, against the reference on a terminal in this mode.
fn through_terminal(bench: &Bench, words: &str, mode: &str) -> Ended {
    let relay = format!("{HARNESS}/tests/runner/terminal/relay.py");
    let mut command = bench.command(&format!("{words} --timeout 60 -- python3 -S"));
    finish(command.args([&relay, mode, MOCONFORM, "adapter"]))
}

#[track_caller]
fn assert_one_warning(ended: &Ended) {
    let result = ended.assert(0, "").json();
    let [Value::String(warning)] = &result["warnings"].as_array().unwrap()[..] else {
        panic!("{ended:#?}")
    };
    assert!(warning.contains("Acme OS") && warning.contains("echo"));
}

#[rstest]
#[case("run --vectors vectors", "canonical")]
#[case("run --vectors vectors --jobs 2", "unbuffered")]
#[case("fuzz --seed 1 --cases 100 --op cell.check", "canonical")]
#[case("smoke", "unbuffered")]
fn a_banner_and_an_echo_cost_one_warning(#[case] words: &str, #[case] mode: &str) {
    let words = format!("{words} --format json");
    assert_one_warning(&through_terminal(&Bench::with_cases(200), &words, mode));
}

#[test]
fn a_line_that_the_terminal_cuts_is_explained() {
    let bench = Bench::new();
    let mut file: Value = serde_json::from_str(&bench.read("vectors/n.json")).unwrap();
    file["vectors"][7]["input"]["padding"] = json!("x".repeat(5000));
    bench.write("vectors/n.json", file.to_string());
    let words = "run --vectors vectors --format json";
    let ended = through_terminal(&bench, words, "canonical");
    assert_eq!(ended.assert(1, "cuts lines at 4096").not_passed().len(), 1);
    assert_one_warning(&through_terminal(&bench, words, "unbuffered"));
}

#[rstest]
fn a_banner_stays_text(#[values("run --vectors vectors", "smoke", "fuzz --cases 5")] words: &str) {
    let bench = Bench::new();
    let mut command = bench.command(words);
    command.args(["--", "python3", "-S", super::UNRULY, "banner"]);
    let ended = finish(&mut command);
    assert_eq!(ended.stdout.matches("booting").count(), 1, "{ended:#?}");
    assert!(!ended.stdout.contains('\x1b'));
}

#[test]
fn one_at_a_time_waits_for_each_reply() {
    let ended = finish(&mut Bench::new().unruly("--one-at-a-time --trace", "good"));
    let marks = ended.stderr.lines().map(|line| &line[..1]);
    let marks: String = marks.filter(|&mark| mark != "!").collect();
    assert_eq!((ended.status, marks), (0, "><".repeat(13)));
    let failed = finish(&mut Bench::new().unruly("--one-at-a-time", "wrong-answer")).not_passed();
    assert!(failed[0]["rerun"].to_string().contains("--one-at-a-time"));
}

struct MockModem(Child);

impl MockModem {
    fn start(bench: &Bench) -> Self {
        let mut command = Command::new("python3");
        command.arg(format!("{HARNESS}/adapters/mock-modem/modem.py"));
        command.arg(bench.path("port")).env("MOCONFORM", MOCONFORM);
        let modem = Self(command.spawn().unwrap());
        eventually(|| bench.path("port").exists());
        modem
    }
}

impl Drop for MockModem {
    fn drop(&mut self) {
        self.0.kill().unwrap();
        self.0.wait().unwrap();
    }
}

fn over_serial_line(bench: &Bench, words: &str) -> Ended {
    let mut command = bench.command(&format!("{words} --timeout 60 -- python3"));
    finish(command.args([&format!("{HARNESS}/adapters/serial/adapter.py"), "port"]))
}

#[test]
#[ignore = "a long proof"]
fn the_example_passes_over_a_serial_line() {
    let bench = Bench::new();
    over_serial_line(&bench, "run").assert(1, "no link to port");
    let _modem = MockModem::start(&bench);
    over_serial_line(&bench, "smoke").assert(0, "protocol: pass");
    let ended = over_serial_line(&bench, "run --one-at-a-time --format json");
    assert_eq!(ended.not_passed(), [Value::Null; 0]);
    assert!(ended.status == 0 && ended.cases().len() > 100);
    assert_eq!(ended.json()["implementation"]["name"], "mock-modem");
}
