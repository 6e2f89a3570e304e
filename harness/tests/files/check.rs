use std::fs;

use rstest::rstest;

use crate::moconform;

#[test]
fn findings_stand_under_their_lines() {
    let ran = moconform(&["check", "broken.xml", "message.xml"], "");
    assert_eq!(ran.status, 1);
    insta::assert_snapshot!(ran.stdout);
}

#[test]
fn json_has_every_part_of_a_finding() {
    let ran = moconform(
        &["check", "--format", "json", "-"],
        "<ANDSF>\n <name>a</name></ANDSF>",
    );
    assert_eq!(ran.status, 0);
    insta::assert_snapshot!(format!("{:#}", ran.json()));
}

#[test]
fn the_column_is_true_on_a_long_line() {
    let ran = moconform(
        &["check", "-"],
        &format!("<ANDSF><Name>{}</Name><Own/></ANDSF>", "é".repeat(200)),
    );
    assert!(ran.stdout.contains("--> <stdin>:1:222\n"), "{}", ran.stdout);
}

#[test]
fn a_file_cannot_steer_the_terminal() {
    let ran = moconform(
        &["check", "-"],
        "{\"ANDSF\": {\"\\u001b[2J\u{202E}\u{9B}\": 1}}",
    );
    assert_eq!(ran.status, 1);
    assert!(!ran.stdout.contains(['\u{1B}', '\u{202E}', '\u{9B}']));
}

const CELL: &str = "<ANDSF><UE_Location><_3GPP_Location><c><PLMN>00101</PLMN><GERAN_CI>1234</GERAN_CI></c>\
    </_3GPP_Location></UE_Location></ANDSF>";

#[rstest]
#[case(&[], "<ANDSF><UE_Profile/></ANDSF>", 0, "ok (xml, andsf-r12)")]
#[case(&["--spec", "andsf-r9"], "<ANDSF><UE_Profile/></ANDSF>", 1, "1 error (xml, andsf-r9)")]
#[case(&[], CELL, 1, "1 error (xml, andsf-r9)")]
#[case(&["--bin", "hex"], CELL, 0, "ok (xml, andsf-r9)")]
#[case(&[], "<andsf/>", 0, "ok, 1 warning (xml, andsf-r9)")]
#[case(&[], "<ANDSF>", 2, "not read")]
fn summary_and_status(
    #[case] options: &[&str],
    #[case] input: &str,
    #[case] status: i32,
    #[case] summary: &str,
) {
    let ran = moconform(&[&["check", "-"], options].concat(), input);
    assert_eq!(
        (ran.status, ran.stdout.lines().last().unwrap()),
        (status, &*format!("<stdin>: {summary}"))
    );
}

#[test]
fn a_folder_is_walked_in_order_past_a_file_that_is_missing() {
    let folder = tempfile::tempdir().unwrap();
    fs::create_dir(folder.path().join("sub")).unwrap();
    fs::write(folder.path().join("notes.txt"), "no document").unwrap();
    let files: Vec<_> = (0..500)
        .map(|count| folder.path().join(format!("sub/{count:03}.json")))
        .collect();
    files
        .iter()
        .for_each(|file| fs::write(file, r#"{"ANDSF": {}}"#).unwrap());

    let ran = moconform(
        &[
            "check",
            "--format",
            "json",
            "absent.xml",
            folder.path().to_str().unwrap(),
        ],
        "",
    );
    assert_eq!(ran.status, 2);
    assert!(ran.stderr.starts_with("error: cannot read absent.xml"));
    let json = ran.json();
    let checked = &json["files"].as_array().unwrap()[1..];
    assert!(
        checked
            .iter()
            .map(|entry| std::path::Path::new(entry["file"].as_str().unwrap()))
            .eq(&files)
    );
    assert!(checked.iter().all(|entry| entry["spec"] == "andsf-r9"));
}

#[test]
fn an_empty_folder_is_not_clean() {
    let folder = tempfile::tempdir().unwrap();
    let ran = moconform(&["check", folder.path().to_str().unwrap()], "");
    assert_eq!(ran.status, 2);
    assert!(ran.stderr.contains("holds no *.xml or *.json file"));
}
