//! `moconform fuzz` against real child processes.

use std::fs;
use std::io::{BufRead, BufReader};
use std::path::Path;
use std::process::{Command, Output, Stdio};

use moconform::{Fuzz, Implementation, Value, from_fn};
use rstest::rstest;
use rustix::process::{Pid, Signal, kill_process};
use tempfile::tempdir;

use crate::planted;

/// The command with these options, in `folder`, against a planted fault or else the reference.
fn moconform(folder: &Path, options: &str, fault: Option<&str>) -> Command {
    let mut command = crate::support::moconform(options);
    command.current_dir(folder).arg("--");
    command.args(fault.map(planted::command).unwrap_or_default());
    command
}

pub(crate) fn result(output: Output) -> (i32, Value) {
    let summary = serde_json::from_slice(&output.stdout).unwrap_or_else(|_| panic!("{output:?}"));
    (output.status.code().unwrap(), summary)
}

fn fuzz_in(folder: &Path, options: &str, fault: Option<&str>) -> (i32, Value) {
    let options = format!("fuzz --format json --seed 1 {options}");
    result(moconform(folder, &options, fault).output().unwrap())
}

fn fuzz(options: &str, fault: Option<&str>) -> (i32, Value) {
    fuzz_in(tempdir().unwrap().path(), options, fault)
}

pub(crate) fn finds(summary: &Value) -> &[Value] {
    summary["finds"].as_array().unwrap()
}

#[test]
fn the_reference_gives_no_find_in_any_operation() {
    let folder = tempdir().unwrap();
    let (status, summary) = fuzz_in(folder.path(), "--cases 1500", None);
    assert_eq!(
        (status, &summary["verdict"], &summary["cases"]),
        (0, &"pass".into(), &1500.into()),
        "{summary}"
    );
    for (op, _) in moconform::generate::operations() {
        assert!(
            summary["operations"][op]["judged"].as_u64() > Some(0),
            "{op}"
        );
        assert!(
            summary["operations"][op]["hostile"].as_u64() > Some(0),
            "{op}"
        );
    }
    assert_eq!(summary["reading_differences"], moconform::json!([]));
    assert_eq!(fs::read_dir(folder.path()).unwrap().count(), 0);
}

#[rstest]
#[case::masking("mask-whole-octets", "hrpd.match", 100, "id-mask")]
#[case::masking_in_rules("rule-mask-whole-octets", "andsf.select", 400, "netmask")]
#[case::time_windows("no-overnight", "andsf.select", 200, "5.4.47:sel-daily")]
#[case::coordinates("no-south", "geo.encode", 20, "latitude")]
#[case::coordinates_in_rules("anchor-no-south", "andsf.select --spec andsf-r9", 300, ":5.36")]
#[case::priorities("highest-priority", "andsf.select", 200, "priority")]
#[case::bit_lengths("short-cell-ids", "cell.check", 50, "id-bits")]
#[case::header_padding("padded-mnc", "pani.encode", 50, "7.2A.4.3")]
#[case::comma_list("first-entry-only", "pani.parse", 50, "list")]
#[case::port_ranges("last-port-left-out", "andsf.route", 600, "port")]
#[ignore = "a long proof"]
fn a_planted_fault_is_found_shrunk_and_replayed(
    #[case] fault: &str,
    #[case] op: &str,
    #[case] cases: u32,
    #[case] cited: &str,
) {
    let folder = tempdir().unwrap();
    let options = format!("--op {op} --cases {cases} --out finds --no-hostile --no-properties");
    let (status, summary) = fuzz_in(folder.path(), &options, Some(fault));
    assert_eq!((status, &summary["verdict"]), (1, &"fail".into()));
    assert!(
        finds(&summary)
            .iter()
            .any(|find| find["requirement"].as_str().unwrap().contains(cited)),
        "{summary}"
    );
    for find in finds(&summary) {
        assert!(
            find["input"]["tree"]["ANDSF"]["Policy"]
                .as_array()
                .map_or(0, Vec::len)
                <= 2,
            "{find}"
        );
    }

    let replay = |fault| {
        result(
            moconform(folder.path(), "run --vectors finds --format json", fault)
                .output()
                .unwrap(),
        )
    };
    let (status, report) = replay(Some(fault));
    let outcomes: Vec<_> = report["cases"]
        .as_array()
        .unwrap()
        .iter()
        .map(|case| &case["outcome"])
        .collect();
    assert_eq!(
        (status, outcomes),
        (1, vec![&"fail".into(); finds(&summary).len()])
    );
    assert_eq!(replay(None).0, 0);
}

/// No ordinary case can show this, since either side of the stop instant is a fair reading.
#[test]
fn validity_that_hangs_on_position_at_the_stop_instant_is_found_and_replayed() {
    let (folder, fault) = (tempdir().unwrap(), Some("stop-by-position"));
    let options = "--op andsf.select --cases 800 --out finds";
    assert_eq!(fuzz(&format!("{options} --no-properties"), fault).0, 0);
    let (status, summary) = fuzz_in(folder.path(), options, fault);
    let mut all = finds(&summary).iter();
    let find = all.find(|find| find["name"] == "andsf.select/fail/rule-order");
    let requests = &find.unwrap()["property"]["requests"];
    let document = requests[0]["input"]["document"].as_str().unwrap();
    assert_eq!((status, document.matches("RulePriority").count()), (1, 2));
    assert_ne!(requests[0]["reply"], requests[1]["reply"]);

    for (adapter, status) in [(fault, 1), (None, 0)] {
        let replay = moconform(folder.path(), "run --vectors finds", adapter).output();
        assert_eq!(replay.unwrap().status.code(), Some(status));
    }
}

#[test]
fn a_crash_file_becomes_a_vector() {
    let folder = tempdir().unwrap();
    let hello = moconform::Reference.hello().encodings(["json"]);
    let southern = from_fn(hello, |op, input| {
        planted::answer("no-south", op, input.clone())
    });
    let mut target = Fuzz::new().target(southern).unwrap();
    // The first byte chooses the operation, and `geo.encode` is the third.
    let mut inputs = (0..50).map(|seed| [2, 0, seed]);
    let crash = inputs.find(|input| target.check(input).is_err()).unwrap();
    fs::write(folder.path().join("crash"), crash).unwrap();

    let options = "fuzz --input crash --out finds --format json";
    let run = moconform(folder.path(), options, Some("no-south")).output();
    let (status, summary) = result(run.unwrap());
    assert_eq!(
        (status, &finds(&summary)[0]["op"]),
        (1, &"geo.encode".into())
    );
    let replay = moconform(folder.path(), "run --vectors finds", Some("no-south")).output();
    assert_eq!(replay.unwrap().status.code(), Some(1));

    let (_, summary) = result(moconform(folder.path(), options, None).output().unwrap());
    assert!(summary["warnings"].to_string().contains("MOCONFORM_SAVE"));
}

#[rstest]
#[case("crash")]
#[case("error")]
fn a_breakdown_is_one_minimal_find(#[case] outcome: &str) {
    let (status, summary) = fuzz("--op pani.parse --cases 100", Some(outcome));
    assert_eq!(
        (status, &finds(&summary)[0]["outcome"]),
        (1, &outcome.into())
    );
    let value = finds(&summary)[0]["input"]["value"].as_str().unwrap();
    assert!(
        value.matches(',').count() == 1 && value.matches([';', ' ']).count() <= 1,
        "{value}"
    );
    assert!(finds(&summary).len() <= 3, "{summary}");
}

#[test]
#[ignore = "a long proof"]
fn a_hang_is_a_find_and_spares_the_other_operations() {
    let (status, summary) = fuzz(
        "--op pani.parse,cell.check --cases 250 --timeout 0.5",
        Some("hang"),
    );
    assert_eq!(
        (status, &finds(&summary)[0]["outcome"]),
        (1, &"timeout".into())
    );
    assert!(
        summary["operations"]["cell.check"]["judged"].as_u64() > Some(150),
        "{summary}"
    );
}

#[rstest]
#[case("wide-netmask", "hrpd.match", "bad-input")]
#[case("lenient", "mo.parse", "bad-input")]
fn another_reading_is_reported_and_passes(
    #[case] fault: &str,
    #[case] op: &str,
    #[case] reading: &str,
) {
    let (status, summary) = fuzz(&format!("--op {op} --cases 300"), Some(fault));
    assert_eq!(
        (status, &summary["reading_differences"][0]["reading"]),
        (0, &reading.into()),
        "{summary}"
    );
}

#[rstest]
#[case("--cases 40", Some("unsupported"))]
#[case("--op cell.check --spec ims-r8", None)]
fn a_run_that_judges_nothing_is_no_pass(#[case] options: &str, #[case] fault: Option<&str>) {
    let (status, summary) = fuzz(options, fault);
    assert_eq!(
        (status, &summary["verdict"], finds(&summary).len()),
        (1, &"incomplete".into(), 0)
    );
}

/// The adapter breaks on what it lacks, so it passes only if it states that.
#[rstest]
#[case::without("modem", "andsf.select,andsf.timeline,andsf.discover")]
#[case::nodes("few-leaves", "ims.setting")]
#[ignore = "a long proof"]
fn cases_keep_within_the_statement(#[case] product: &str, #[case] ops: &str) {
    let options = format!("--op {ops} --cases 90");
    let (status, summary) = fuzz(&options, Some(product));
    assert_eq!(
        (status, &summary["verdict"]),
        (0, &"pass".into()),
        "{summary}"
    );
    for op in ops.split(',') {
        assert!(
            summary["operations"][op]["judged"].as_u64() > Some(5),
            "{summary}"
        );
    }
    let (status, summary) = fuzz(&options, Some(&format!("{product}-unstated")));
    assert_eq!(
        (status, &finds(&summary)[0]["outcome"]),
        (1, &"error".into())
    );
}

#[rstest]
fn a_reader_of_cp_alone_is_judged(#[values("mo.parse", "ims.setting")] op: &str) {
    let options = format!("--op {op} --cases 60");
    let (status, summary) = fuzz(&options, Some("cp-sound"));
    let judged = summary["operations"][op]["judged"].as_u64();
    assert!(status == 0 && judged > Some(30), "{summary}");
    let (status, summary) = fuzz(&options, Some("cp-timers-swapped"));
    assert_eq!(
        (status, &finds(&summary)[0]["input"]["encoding"]),
        (1, &"cp".into())
    );
}

#[test]
fn a_seed_gives_the_same_requests() {
    let requests = |options: &str| {
        let options = format!("fuzz --trace --cases 80 {options}");
        let log = moconform(tempdir().unwrap().path(), &options, None)
            .output()
            .unwrap()
            .stderr;
        let log = String::from_utf8(log).unwrap();
        let seed = log
            .lines()
            .find_map(|line| line.strip_prefix("seed "))
            .map(str::to_owned);
        (
            seed,
            log.lines()
                .filter(|line| line.starts_with('>'))
                .map(str::to_owned)
                .collect::<Vec<_>>(),
        )
    };
    let (seed, first) = requests("--format text");
    assert_eq!(first.len(), 81);
    assert_eq!(first, requests(&format!("--seed {}", seed.unwrap())).1);
    assert_ne!(requests("--seed 1").1, requests("--seed 2").1);
}

#[test]
fn a_saved_find_is_never_overwritten() {
    let folder = tempdir().unwrap();
    let first_file = || {
        let (_, summary) = fuzz_in(
            folder.path(),
            "--op geo.encode --cases 20",
            Some("no-south"),
        );
        folder
            .path()
            .join(finds(&summary)[0]["file"].as_str().unwrap())
    };
    let file = first_file();
    assert!(
        fs::read_to_string(&file)
            .unwrap()
            .contains("\"generated\": true")
    );
    assert_eq!(first_file(), file);
    fs::write(&file, "edited").unwrap();
    assert_ne!(first_file(), file);
    assert_eq!(fs::read_to_string(&file).unwrap(), "edited");
}

#[test]
fn a_find_that_cannot_be_saved_is_still_shown_and_safe_for_a_terminal() {
    let folder = tempdir().unwrap();
    fs::write(folder.path().join("moconform-finds"), "").unwrap();
    let output = moconform(
        folder.path(),
        "fuzz --seed 1 --op pani.parse --cases 50",
        Some("error"),
    )
    .output()
    .unwrap();
    let text = String::from_utf8(output.stdout).unwrap();
    assert!(
        text.contains("  input    {\"value\":") && text.contains("cannot write to moconform-finds"),
        "{text}"
    );
    assert!(!text.contains('\u{1b}') && output.status.code() == Some(1));
}

#[test]
fn ctrl_c_keeps_what_was_found() {
    let folder = tempdir().unwrap();
    let options = "fuzz --seed 1 --op geo.encode --cases 100000 --trace --format json";
    let mut command = moconform(folder.path(), options, Some("no-south"));
    let mut child = command
        .stdout(Stdio::piped())
        .stderr(Stdio::piped())
        .spawn()
        .unwrap();
    // The trace fills its pipe, so the run cannot get far ahead of this reader.
    let mut trace = BufReader::new(child.stderr.take().unwrap()).lines();
    trace.nth(2000).unwrap().unwrap();
    kill_process(Pid::from_child(&child), Signal::INT).unwrap();
    trace.for_each(drop);
    let (status, summary) = result(child.wait_with_output().unwrap());
    assert_eq!((status, &summary["interrupted"]), (1, &true.into()));
    assert!(
        folder
            .path()
            .join(finds(&summary)[0]["file"].as_str().unwrap())
            .is_file()
    );
}

#[rstest]
#[case("--op cell.chek", "did you mean \"cell.check\"")]
#[case("--skip */nesting", "matches no kind of case")]
#[case("--known-failures absent", "cannot read absent")]
#[case("--input absent", "cannot read absent")]
#[case("--cases 0", "--cases")]
#[case("--out file/finds", "cannot write file/finds")]
fn a_wrong_call_is_refused(#[case] options: &str, #[case] message: &str) {
    let folder = tempdir().unwrap();
    fs::write(folder.path().join("file"), "").unwrap();
    let output = moconform(folder.path(), &format!("fuzz {options}"), None)
        .output()
        .unwrap();
    assert_eq!(output.status.code(), Some(2));
    assert!(String::from_utf8(output.stderr).unwrap().contains(message));
}
