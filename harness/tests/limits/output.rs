//! Every command with a closed pipe or a full disk for its output.

use std::fs::{self, File};
use std::process::{Command, Stdio};

use rstest::rstest;

use crate::{Folder, assert_ends};

const RUN: &str = "run --vectors vectors";

/// A folder with all that the commands below read.
fn folder() -> Folder {
    let folder = Folder::with_input(r#"{"id": 1, "op": "hello"}"#);
    folder.write("good.xml", "<ANDSF><Name>Home</Name></ANDSF>");
    folder.write("bad.xml", "<ANDSF><Nmae>Home</Nmae></ANDSF>");
    fs::create_dir(folder.0.path().join("vectors")).unwrap();
    folder.write(
        "vectors/one.json",
        r#"{"format": 1, "vectors": [{"id": "one", "op": "cell.check", "generated": true, "why": "It is binary.",
            "specs": {"andsf-r9": {"level": "must"}}, "allowed": [{"ok": {"value": 1}}],
            "input": {"leaf": "GERAN_CI", "bits": "0000000000000001"}}]}"#,
    );
    assert_ends(
        &mut folder.command(&format!("{RUN} --out saved")),
        0,
        "verdict: pass",
    );
    folder
}

fn closed_pipe() -> Stdio {
    std::io::pipe().unwrap().1.into()
}

fn full_disk() -> Stdio {
    File::options()
        .write(true)
        .open("/dev/full")
        .unwrap()
        .into()
}

#[rstest]
#[case::adapter("adapter", 0)]
#[case::check("check good.xml bad.xml", 1)]
#[case::check_json("check --format json good.xml", 0)]
#[case::completions("completions bash", 0)]
#[case::convert("convert good.xml --to tnds", 0)]
#[case::coverage("coverage --vectors vectors --spec pani-5g", 1)]
#[case::ddf("ddf andsf-r12", 0)]
#[ignore = "a long proof"]
#[case::export("export exported", 0)]
#[case::fuzz("fuzz --cases 5 --op cell.check --seed 1", 0)]
#[case::header("header ADSL;;", 1)]
#[case::list("list --vectors vectors", 0)]
#[case::name("name --plmn 00101", 0)]
#[case::report("report saved", 0)]
#[case::select("select good.xml --ue ue.json", 0)]
#[case::show("show andsf-r9/one --vectors vectors", 0)]
#[ignore = "a long proof"]
#[case::smoke("smoke -- /proc/self/exe adapter", 0)]
fn a_closed_pipe_keeps_the_status_and_a_full_disk_is_an_error(
    #[case] words: &str,
    #[case] status: i32,
) {
    let folder = folder();
    assert_eq!(
        assert_ends(folder.command(words).stdout(closed_pipe()), status, ""),
        ""
    );
    assert_ends(
        folder.command(words).stdout(full_disk()),
        2,
        "No space left on device",
    );
    assert_ends(
        folder
            .command(words)
            .stdout(closed_pipe())
            .stderr(closed_pipe()),
        status,
        "",
    );
    assert_ends(
        folder
            .command(words)
            .stdout(full_disk())
            .stderr(full_disk()),
        2,
        "",
    );
}

#[rstest]
fn findings_that_cannot_be_shown_cost_no_output(
    #[values(closed_pipe, full_disk)] stream: fn() -> Stdio,
) {
    assert_ends(
        folder()
            .command("convert bad.xml --to json")
            .stderr(stream()),
        1,
        r#""Nmae": "Home""#,
    );
}

/// A cap on the size of files makes writes fail part of the way, as a disk that fills up does.
#[rstest]
fn a_write_that_fails_leaves_the_older_reports_whole(#[values(RUN, "report saved")] words: &str) {
    let folder = folder();
    let files = || {
        let paths = fs::read_dir(folder.0.path().join("saved"))
            .unwrap()
            .map(|entry| entry.unwrap().path());
        paths
            .map(|path| (fs::read(&path).unwrap(), path))
            .collect::<std::collections::BTreeSet<_>>()
    };
    let before = files();
    let mut capped = Command::new("sh");
    capped.args([
        "-c",
        &format!("trap '' XFSZ; ulimit -f 1; exec \"$0\" {words} --out saved"),
        env!("CARGO_BIN_EXE_moconform"),
    ]);
    assert_ends(capped.current_dir(folder.0.path()), 2, "File too large");
    assert!(files() == before, "the folder has changed");
}
