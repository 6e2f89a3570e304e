//! Loading a user's folder of vectors.
#![allow(clippy::unwrap_used)]

use std::fs;

use moconform_vectors::{Error, Suite, VectorFile};
use rstest::rstest;
use tempfile::TempDir;

const FILE: &str = r#"{"format": 1, "vectors": [
{"id": "mine", "op": "mo.validate", "specs": {"s": {"level": "must", "requirements": []}},
 "why": "A test.", "input": {"document_file": "wire/a.json"}, "allowed": [{"ok": {}}],
 "generated": true}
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
    "3, \"new\": 0, ",
    1,
    "format 3, and this version reads formats 1 to 2; it needs a newer"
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
    assert_eq!(
        load(&folder).unwrap_err().cause,
        r#"vector "mine": the id "s/mine" is already used in v.json"#
    );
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

#[rstest]
#[case::format_1_names_every_spec(1, None, &["ims-r8"])]
#[case::later_releases_follow(2, None, &["ims-r14", "ims-r18", "ims-r8"])]
#[case::until_ends_it(2, Some("ims-r8"), &["ims-r8"])]
fn a_vector_holds_in_later_releases(
    #[case] format: u32,
    #[case] until: Option<&str>,
    #[case] specs: &[&str],
) {
    let file = serde_json::json!({"format": format, "vectors": [{
        "id": "a", "op": "mo.parse", "specs": {"ims-r8": {"level": "must"}}, "until": until,
        "why": "", "input": {}, "allowed": [{"reject": {}}],
    }]});
    let read: moconform_vectors::VectorFile = serde_json::from_value(file).unwrap();
    let known = ["ims-r8", "ims-r14", "ims-r18"];
    let held = read.vectors[0].specs.keys();
    let held: Vec<_> = held.filter(|spec| known.contains(&spec.as_str())).collect();
    assert_eq!(held, specs);
    assert_eq!(
        read,
        serde_json::from_value(serde_json::json!(read)).unwrap()
    );
}

#[cfg(unix)]
#[test]
fn a_link_to_a_folder_is_refused_unless_it_is_hidden() {
    let folder = folder(FILE, "{}");
    let inside = folder.path().join("in");
    std::os::unix::fs::symlink(".", inside.join(".hidden")).unwrap();
    assert!(load(&folder).is_ok());
    std::os::unix::fs::symlink(".", inside.join("circle")).unwrap();
    let cause = load(&folder).unwrap_err().cause;
    assert_eq!(cause, "a link to a folder is not followed");
}
