//! Filters, known failures, shards and where the report goes.

use std::process::Stdio;

use rstest::rstest;

use super::{Bench, Ended, finish};

#[rstest]
#[case("--only nothing", 1, "matches no case")]
#[case("--op hrpd.match", 1, "no case ran")]
#[case("--skip *", 1, "no case ran")]
#[case(
    "--only */n/1* --skip */10",
    0,
    "2 of 2 must cases passed; not a full conformance run: filtered"
)]
#[case("--op hrpd.mach", 2, "did you mean \"hrpd.match\"?")]
#[case("--spec r9", 2, "unknown spec")]
#[case("--only [", 2, "is not a glob")]
#[case("--shard 0/2", 2, "I from 1 to N")]
#[case("--timeout 0", 2, "above 0")]
#[case("--jobs 50", 0, "12 of 12")]
#[case("--known-failures absent", 2, "cannot read absent")]
#[case("--out vectors/n.json/out", 2, "cannot write vectors/n.json/out")]
#[case("--write-known-failures absent/list", 2, "cannot write absent/list")]
fn options_are_checked(#[case] options: &str, #[case] status: i32, #[case] text: &str) {
    Bench::new()
        .call(&format!("run --vectors vectors {options}"))
        .assert(status, text);
}

#[test]
fn a_vector_with_an_unknown_operation_is_refused() {
    let bench = Bench::new();
    bench.write(
        "vectors/n.json",
        bench
            .read("vectors/n.json")
            .replacen("cell.check", "cell.chek", 1),
    );
    bench
        .call("run --vectors vectors")
        .assert(2, "vector \"n/0\": unknown operation \"cell.chek\"");
}

#[rstest]
#[case("andsf-r9/n/7 # ticket 12", "", 0, "ticket 12")]
#[case("# ours\r*/7\r", "", 0, "known_failure")]
#[case("\u{FEFF}format: 1\r\n*/7\r\n", "", 0, "known_failure")]
#[case("", "", 1, "fail")]
#[case("*/[78]", "", 1, "andsf-r9/n/8")]
#[case("*/7\n*/gone", "", 1, "*/gone")]
#[case("*/7\n*/8", "--skip */8", 0, "fail")]
#[case("*/7\n*/8", "--shard 2/2", 0, "fail")]
fn known_failures_decide_the_status_and_not_the_verdict(
    #[case] list: &str,
    #[case] options: &str,
    #[case] status: i32,
    #[case] text: &str,
) {
    let bench = Bench::new();
    bench.write("known", list);
    let ended =
        finish(&mut bench.unruly(&format!("--known-failures known {options}"), "wrong-answer"));
    assert_eq!(ended.assert(status, text).json()["verdict"], "fail");
}

#[test]
fn a_written_list_keeps_reasons_and_entries_outside_the_run() {
    let bench = Bench::new();
    let utf16 = "\u{FEFF}*/7 # ours\r\n*/8 # mended\r\n*/9 # elsewhere\r\n"
        .encode_utf16()
        .flat_map(u16::to_le_bytes);
    bench.write("known", Vec::from_iter(utf16));
    finish(&mut bench.unruly("--write-known-failures known --skip */9", "wrong-answer"));
    assert!(
        bench
            .read("known")
            .ends_with("format: 1\n\nandsf-r9/n/7  # ours\nandsf-r9/n/9  # elsewhere\n")
    );

    finish(&mut bench.unruly("--write-known-failures all", "always-ok")).assert(1, "fail");
    finish(&mut bench.unruly("--known-failures all", "always-ok")).assert(0, "fail");
}

#[test]
fn shards_merge_into_the_whole_run() {
    let bench = Bench::new();
    for index in 1..=3 {
        finish(&mut bench.unruly(&format!("--shard {index}/3 --out {index}"), "wrong-answer"));
    }
    let merged = bench.call("report --format json 3/result.json 1 2");
    assert_eq!(
        (
            merged.status,
            merged.cases().len(),
            merged.not_passed().len()
        ),
        (1, 12, 1)
    );
    bench.call("report 1").assert(2, "shard 2/3 is missing");
    bench
        .call("report 1 1 2 3")
        .assert(2, "shard 1/3 is given twice");
    bench.call("report 1 --no-merge").assert(0, "shard 1/3");
}

#[test]
fn saved_results_are_compared() {
    let bench = Bench::new();
    finish(&mut bench.unruly("--out good", "good"));
    finish(&mut bench.unruly("--out bad", "wrong-answer"));
    assert_eq!(std::fs::read_dir(bench.path("good")).unwrap().count(), 6);
    bench
        .call("report bad --baseline good")
        .assert(1, "andsf-r9/n/7");
    bench
        .call("report good --baseline bad")
        .assert(0, "andsf-r9/n/7");
    bench
        .call("report good bad --out both")
        .assert(0, "andsf-r9/n/7");
    assert!(bench.read("both/comparison.html").contains("andsf-r9/n/7"));
    bench
        .call("report good bad --format junit")
        .assert(2, "a comparison is written as");
    bench
        .call("report vectors/n.json")
        .assert(2, "vectors/n.json: ");
}

#[test]
fn a_closed_pipe_changes_nothing() {
    let bench = Bench::new();
    let (reader, writer) = std::io::pipe().unwrap();
    drop(reader);
    let run = bench
        .unruly("", "wrong-answer")
        .stdout(writer)
        .stderr(Stdio::piped())
        .spawn()
        .unwrap();
    let ended = Ended::from(run.wait_with_output().unwrap());
    assert_eq!((ended.status, ended.stderr.as_str()), (1, ""));
}

#[cfg(target_os = "linux")]
#[test]
fn a_full_disk_is_an_error_and_spares_the_other_output() {
    let bench = Bench::new();
    let full = std::fs::File::options()
        .write(true)
        .open("/dev/full")
        .unwrap();
    finish(bench.unruly("--out out", "good").stdout(full)).assert(2, "No space left");
    bench.call("report out").assert(0, "verdict: pass");
}

#[test]
fn the_vectors_folder_of_a_checkout_loads() {
    let mut command = Bench::new().command("list --op geo.decode --vectors");
    let folder = env!("CARGO_MANIFEST_DIR");
    finish(command.current_dir(folder).arg("../vectors")).assert(0, "andsf-r9/geo/decode/");
}
