//! Reading saved results, and merging shards.

use std::fs;

use moconform_reports::{
    Format, Level, MergeError, Outcome, Report, Shard, Verdict, merge, write_atomic,
};
use rstest::rstest;

use crate::{case, report, run};

fn failed() -> Report {
    let mut report = run(&[(Level::Must, Outcome::Fail), (Level::Must, Outcome::Pass)]);
    report.cases[0].milliseconds = 7;
    report.implementation.name = "caf\u{e9} \u{1f4f6}".into();
    report
}

#[rstest]
#[case(|text: String| text.into_bytes())]
#[case(|text: String| text.encode_utf16().flat_map(u16::to_le_bytes).collect())]
#[case(|text: String| text.encode_utf16().flat_map(u16::to_be_bytes).collect())]
fn windows_text_and_unknown_members_are_read(#[case] encode: fn(String) -> Vec<u8>) {
    let json = failed()
        .render(Format::Json)
        .replace('\n', "\r\n")
        .replace("\"id\"", "\"new\": 1, \"id\"");
    assert_eq!(
        Report::from_json(&encode(format!("\u{feff}{json}"))).unwrap(),
        failed()
    );
}

#[rstest]
#[case("\"format\": 1", "\"format\": 2", "the result is in format 2")]
#[case(
    "\"verdict\": \"fail\"",
    "\"verdict\": \"pass\"",
    "the stored verdict is pass, but the cases give fail"
)]
#[case("\"s/1\"", "\"s/0\"", "lists the case s/0 twice")]
#[case("\"cases\"", "\"tests\"", "missing field `cases`")]
#[case(
    "\"outcome\": \"pass\"",
    "\"outcome\": \"fine\"",
    "unknown variant `fine`"
)]
fn a_bad_result_is_refused(#[case] from: &str, #[case] to: &str, #[case] message: &str) {
    let error =
        Report::from_json(failed().render(Format::Json).replace(from, to).as_bytes()).unwrap_err();
    assert!(error.to_string().contains(message), "{error}");
}

#[test]
fn the_schema_names_every_saved_member() {
    let saved: serde_json::Value = serde_json::from_str(&failed().render(Format::Json)).unwrap();
    let schema = moconform_reports::result_schema();
    assert!(
        saved
            .as_object()
            .unwrap()
            .keys()
            .all(|key| schema["properties"].get(key).is_some())
    );
}

fn shard(index: u32) -> Report {
    let mut report = report([case(
        &format!("s/{}", index - 1),
        Level::Must,
        Outcome::Pass,
    )]);
    report.shard = Some(Shard { index, count: 2 });
    report
}

#[test]
fn shards_merge_into_the_whole_run() {
    assert_eq!(
        merge(vec![shard(2), shard(1)]).unwrap(),
        run(&[(Level::Must, Outcome::Pass); 2])
    );
    let mut interrupted = shard(2);
    interrupted.interrupted = true;
    assert_eq!(
        merge(vec![shard(1), interrupted]).unwrap().verdict(),
        Verdict::Incomplete
    );
    assert_eq!(merge(vec![shard(1)]), Err(MergeError::Missing(2, 2)));
    assert_eq!(merge(vec![]), Err(MergeError::Empty));
}

#[rstest]
#[case(|report: &mut Report| *report = shard(1), "shard 1/2 is given twice")]
#[case(|report: &mut Report| report.shard = None, "result 2 is not a shard")]
#[case(
    |report: &mut Report| report.shard = Some(Shard { index: 2, count: 3 }),
    "the number of shards",
)]
#[case(|report: &mut Report| report.suite.digest.clear(), "differ in the vectors")]
#[case(|report: &mut Report| report.implementation.version.clear(), "the implementation's version")]
#[case(|report: &mut Report| report.claims.ops.push("a".into()), "the claims")]
#[case(|report: &mut Report| report.filter.skip.push("a".into()), "the filter")]
#[case(|report: &mut Report| report.cases = shard(1).cases, "the case s/0 is in two shards")]
fn shards_of_different_runs_are_refused(#[case] change: fn(&mut Report), #[case] message: &str) {
    let mut second = shard(2);
    change(&mut second);
    let error = merge(vec![shard(1), second]).unwrap_err();
    assert!(error.to_string().ends_with(message), "{error}");
}

#[test]
fn files_are_replaced_whole_with_ordinary_permissions() {
    let folder = tempfile::tempdir().unwrap();
    let (out, ordinary) = (folder.path().join("out"), folder.path().join("ordinary"));
    fs::write(&ordinary, "").unwrap();
    Report::default().write_all(&out).unwrap();
    let reader = fs::File::open(out.join("result.json")).unwrap();
    failed().write_all(&out).unwrap();
    assert_eq!(
        std::io::read_to_string(reader).unwrap(),
        Report::default().render(Format::Json)
    );
    assert_eq!(
        Report::from_json(&fs::read(out.join("result.json")).unwrap()).unwrap(),
        failed()
    );
    assert_eq!(fs::read_dir(&out).unwrap().count(), Format::ALL.len());
    assert_eq!(
        fs::metadata(out.join("badge.svg")).unwrap().permissions(),
        fs::metadata(ordinary).unwrap().permissions()
    );
    assert!(
        write_atomic(out.join("absent/file"), "")
            .unwrap_err()
            .to_string()
            .contains("absent/file: ")
    );
}
