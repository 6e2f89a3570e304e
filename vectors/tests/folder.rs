//! Loading a user's folder of vectors.
#![allow(clippy::unwrap_used)]

use std::fs;

use moconform_vectors::{Error, Suite, VectorFile};
use rstest::rstest;
use tempfile::TempDir;

const FILE: &str = r#"{"format": 1, "vectors": [
{"id": "mine", "op": "mo.validate", "specs": {"s": {"level": "must", "requirements": []}},
 "why": "A test.", "input": {"document_file": "wire/a.json"}, "allowed": [{"ok": {}}], "generated": true}
]}"#;

fn folder(vectors: &str, wire: &str) -> TempDir {
    let folder = tempfile::tempdir().unwrap();
    fs::create_dir_all(folder.path().join("in/wire")).unwrap();
    fs::write(folder.path().join("in/v.json"), vectors).unwrap();
    fs::write(folder.path().join("in/wire/a.json"), wire).unwrap();
    fs::write(folder.path().join("outside"), "not for the adapter").unwrap();
    folder
}

fn load(folder: &TempDir) -> Result<Suite, Error> {
    Suite::from_dir(folder.path().join("in"))
}

#[rstest]
#[case("\"why\"", "\"reason\"", 3, "unknown field `reason`")]
#[case(
    "1, ",
    "2, \"new\": 0, ",
    1,
    "format 2, and this version reads format 1; it needs a newer"
)]
#[case("\"mine\"", "\"Mine\"", 2, "an id is made of")]
#[case("wire/a.json", "../outside", 2, "outside the folder")]
#[case("wire/a.json", "/outside", 2, "has to be relative")]
#[case("wire/a.json", "wire/b.json", 2, "cannot load \"wire/b.json\"")]
#[case(
    "{\"document_file",
    "{\"document\": \"\", \"document_file",
    2,
    "both in place and as a file"
)]
#[case("true", "false", 2, "cites no requirement")]
#[case("[]", "[\"a:1:b\"]", 2, "defines \"a:1:b\"")]
#[case(
    "\"why\"",
    "\"readings\": [\"x\"], \"why\"",
    2,
    "readings/ defines \"x\""
)]
#[case("[{\"ok\": {}}]", "[]", 2, "holds no answer")]
#[case("{\"ok\": {}}", "{\"ok\": 1}", 2, "has to be an object")]
fn an_error_names_file_line_and_cause(
    #[case] from: &str,
    #[case] to: &str,
    #[case] line: usize,
    #[case] cause: &str,
) {
    let message = load(&folder(&FILE.replace(from, to), ""))
        .unwrap_err()
        .to_string();
    assert!(
        message.contains(&format!("v.json:{line}: ")) && message.contains(cause),
        "{message}"
    );
}

#[test]
fn windows_text_loads_and_wire_files_are_kept_byte_for_byte() {
    let wire = "\u{feff}{\r\n";
    let windows = load(&folder(
        &format!("\u{feff}{}", FILE.replace('\n', "\r\n")),
        wire,
    ))
    .unwrap();
    assert_eq!(windows.vectors()[0].input["document"], wire);
    assert_eq!(
        windows.digest(),
        load(&folder(FILE, wire)).unwrap().digest()
    );
    assert_ne!(
        windows.digest(),
        load(&folder(FILE, "other")).unwrap().digest()
    );
}

#[test]
fn a_saved_copy_is_read_and_its_repeated_id_refused() {
    let folder = folder(FILE, "");
    let copy = VectorFile::new(load(&folder).unwrap().vectors().to_vec());
    fs::write(
        folder.path().join("in/w.json"),
        serde_json::to_vec(&copy).unwrap(),
    )
    .unwrap();
    insta::assert_snapshot!(load(&folder).unwrap_err().cause, @r#"vector "mine": the id "s/mine" is already used in v.json"#);
}

#[test]
fn a_folder_without_vectors_is_refused() {
    assert_eq!(
        Suite::from_dir(tempfile::tempdir().unwrap())
            .unwrap_err()
            .cause,
        "the folder holds no vectors"
    );
}

#[cfg(unix)]
#[test]
fn a_link_may_not_leave_the_folder() {
    let folder = folder(&FILE.replace("a.json", "link"), "");
    std::os::unix::fs::symlink("../../outside", folder.path().join("in/wire/link")).unwrap();
    assert!(
        load(&folder)
            .unwrap_err()
            .cause
            .contains("outside the folder")
    );
}
